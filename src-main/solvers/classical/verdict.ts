import type { Problem } from '#shared/problem/problem.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { numberWords } from '#shared/words.ts';
import { type Feature, featuresBeyond } from '#shared/problem/features.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { orderWords, type Section, text } from '#shared/working/working.ts';
import type { Task } from '../task.ts';
import type { Run } from '../run.ts';

export const jobWords = (problem: Problem, jobs: Iterable<number>): string =>
  orderWords(Array.from(jobs, (job) => problem.jobs[job].id));

export const jobOrder = (problem: Problem, jobs: Iterable<number>): Section =>
  text('Job order: {jobs}.', { jobs: jobWords(problem, jobs) });

/** Why a method's result proves nothing about this shop, if the shop has more to it than the method sees. */
export function blindSpot(problem: Problem, modelled: Feature[] = []): Said | undefined {
  const unseen = featuresBeyond(problem, modelled);
  if (unseen.length === 0) return undefined;
  return phrase(
    "The method does not see this shop's {features}. Its sequence was timed on the real shop, so the result is a heuristic one.",
    { features: { list: unseen.map((feature) => phrase(feature)) } },
  );
}

/**
 * Hands in the schedule of a method that is exact on its own model. With no `doubt`, that model is the problem as asked
 * and the schedule's value is proven. Gives the sentence that says which it was.
 */
export function conclude(task: Task, run: Run, schedule: Schedule | undefined, doubt: Said | undefined): Section {
  if (!schedule) return text('The sequence does not fit the calendars.');
  run.offer(schedule);
  if (doubt) return text(doubt);
  const { value } = scoreOf(task.problem, task.objective, schedule);
  run.prove(value);
  return text("No schedule has a better {objective} than this one's {value}.", {
    objective: phrase(task.objective),
    value: numberWords(value, 6),
  });
}

export const OUT_OF_TIME = 'The search stopped before it was complete, so this is the best that it found.';
