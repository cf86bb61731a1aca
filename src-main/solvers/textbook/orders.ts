import { timeJobOrder, timeOrder } from '#shared/schedule/builder.ts';
import { flowRoute } from '#shared/schedule/flow-shop.ts';
import { NONE, predecessorsOf, type Problem } from '#shared/schedule/problem.ts';
import type { Schedule } from '#shared/schedule/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { type Feature, featuresBeyond, listWords } from '#shared/working/features.ts';
import { orderWords, type Section, text } from '#shared/working/working.ts';
import type { Task } from '../method.ts';
import type { Run } from '../run.ts';

/** The same order, except that whatever an item must follow is pulled in front of it. */
export function pullForward(order: Iterable<number>, before: (item: number) => number[]): number[] {
  const placed = new Set<number>();
  for (const item of order) {
    const pending = [item];
    while (pending.length) {
      const missing = before(pending.at(-1)!).find((other) => !placed.has(other));
      if (missing === undefined) placed.add(pending.pop()!);
      else pending.push(missing);
    }
  }
  return [...placed];
}

export const timeOperations = (problem: Problem, order: Iterable<number>): Schedule | undefined =>
  timeOrder(
    problem,
    pullForward(order, (op) => predecessorsOf(problem, op)),
  );

/** Running jobs lead on their machines, so in one job order they come first, the one furthest along in front. */
function runningJobs(problem: Problem): number[] {
  const running = [...problem.running.keys()].filter((op) => problem.running[op]);
  const flow = running.length ? flowRoute(problem) : undefined;
  const stage = (op: number): number => (flow && 'route' in flow ? flow.route.indexOf(problem.eligible[op][0]) : NONE);
  return running.sort((a, b) => stage(b) - stage(a)).map((op) => problem.jobOf[op]);
}

/** Times a job order on the real shop, with running work and parts moved to where they must be. */
export const timeJobs = (problem: Problem, jobs: Iterable<number>): Schedule | undefined =>
  timeJobOrder(
    problem,
    pullForward([...runningJobs(problem), ...jobs], (job) => problem.parts[job]),
  );

/** The jobs of a schedule in the order of their starts, on every machine. */
export function inOneJobOrder(problem: Problem, { start }: Schedule): Schedule | undefined {
  const startOf = (job: number): number => start[problem.firstOperation[job]];
  return timeJobs(
    problem,
    problem.partsFirst.toSorted((a, b) => startOf(a) - startOf(b)),
  );
}

export const jobWords = (problem: Problem, jobs: Iterable<number>): string =>
  orderWords(Array.from(jobs, (job) => problem.jobs[job].id));

/** Why a method's result proves nothing about this shop, if the shop has more to it than the method sees. */
export function blindSpot(problem: Problem, modelled: Feature[] = []): string | undefined {
  const unseen = featuresBeyond(problem, modelled);
  if (unseen.length === 0) return undefined;
  return `The method does not see this shop's ${listWords(unseen)}. Its sequence was timed on the real shop, so the result is a heuristic one.`;
}

/**
 * Hands in the schedule of a method that is exact on its own model. With no `doubt`, that model is the problem as asked
 * and the schedule's value is proven. Gives the sentence that says which it was.
 */
export function conclude(task: Task, run: Run, schedule: Schedule | undefined, doubt: string | undefined): Section {
  if (!schedule) return text('The sequence does not fit the calendars.');
  run.offer(schedule);
  if (doubt) return text(doubt);
  const { value } = scoreOf(task.problem, task.objective, schedule);
  run.prove(value);
  return text(`No schedule has a better ${task.objective} than this one's ${Number(value.toFixed(6))}.`);
}

export const OUT_OF_TIME = 'The search stopped before it was complete, so this is the best that it found.';
