import { MACHINE_FEATURES } from '#shared/schedule/features.ts';
import { timeOrder } from '#shared/schedule/builder.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import { orderByStart } from '#shared/schedule/schedule.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { numberWords } from '#shared/words.ts';
import type { Method } from '../method.ts';
import type { Task } from '../task.ts';
import { offerRuleSchedules } from '../rules/starts.ts';
import type { Run } from '../run.ts';
import { loadCpSat } from './engine.ts';
import { buildModel } from './model.ts';
import { windowsOf } from './windows.ts';

const MOST_CHOICES = 12_000;
const MOST_PAIRS = 150_000;
/** Flags for "this operation starts in that open stretch" that a model can afford. */
const STRETCH_FLAGS = 20_000;
/** CP-SAT's own measure of work, about a second, for one iteration of a replayable run. */
const WORK_AN_ITERATION = 1e-5;

const choicesOf = ({ eligible }: Problem): number => eligible.reduce((sum, { length }) => sum + length, 0);

function whyNot({ problem, permutation }: Task): string | undefined {
  const tooLarge = (count: number, what: string, most: number): string =>
    `its model would be too large to build: ${numberWords(count)} ${what}, where ${numberWords(most)} is the most`;
  const choices = choicesOf(problem);
  if (choices > MOST_CHOICES) return tooLarge(choices, 'choices of a machine for an operation', MOST_CHOICES);
  const queues = problem.machines.map(() => 0);
  for (const machines of problem.eligible) for (const machine of machines) queues[machine]++;
  const pairs = queues.reduce(
    (sum, queue, machine) => sum + (permutation || problem.machines[machine].changeovers ? queue ** 2 : 0),
    0,
  );
  return pairs > MOST_PAIRS ? tooLarge(pairs, 'pairs of operations to put in order', MOST_PAIRS) : undefined;
}

/** How far ahead the model can look before its calendars make it too large. */
export function reachOf(problem: Problem, makespan = 0): number {
  const stretches = Math.ceil(STRETCH_FLAGS / choicesOf(problem));
  const affordable = Math.min(...problem.machines.map(({ timetable }) => timetable.starts[stretches] ?? NEVER));
  return Math.max(affordable, Math.ceil(1.1 * makespan));
}

async function solve(task: Task, run: Run): Promise<void> {
  if (!run.best) offerRuleSchedules(task, run);
  run.flush();
  await run.pause();
  if (run.proven) return;
  const solveModel = await loadCpSat();
  // It blocks the process and reports only when it returns. Alone, it first takes a short turn, so that Stop has
  // something to keep; each new turn starts its proof over, so they grow quickly.
  for (let turn = run.lanes > 1 ? 30 : 1; ; turn *= 10) {
    await run.pause();
    if (run.proven || !run.spend(0)) return;
    const { best } = run;
    const windows = windowsOf(task, best?.score, reachOf(task.problem, best?.score.makespan));
    const model = buildModel(task, windows, best && { schedule: best.schedule, value: best.score.value });
    const seconds = run.secondsLeft - 0.05 - model.proto.constraints!.length / 200_000;
    if (seconds <= 0) return;
    const limits = run.replayable
      ? { maxDeterministicTime: turn / 10, maxTimeInSeconds: seconds }
      : { maxTimeInSeconds: Math.min(turn, seconds) };
    const { schedule, bound, isFinal } = await solveModel(model, {
      numWorkers: 1,
      // It proves 10 × 10 job shops about three times sooner.
      useStrongPropagationInDisjunctive: true,
      randomSeed: run.random.below(2 ** 30),
      ...limits,
    });
    if (schedule) {
      // CP-SAT leaves work that does not matter to the objective wherever it happens to be.
      const early = timeOrder(task.problem, orderByStart(task.problem, schedule), schedule.machine);
      if (early) run.offer(early);
      run.offer(schedule);
      run.flush();
    }
    if (bound !== undefined && windows.holdOptimum) run.prove(bound);
    if (isFinal || !run.spend(turn / 10 / WORK_AN_ITERATION)) return;
  }
}

export const cpSat: Method = {
  id: 'cp-sat',
  name: 'Constraint solver (CP-SAT)',
  group: 'Optimiser',
  summary: 'Searches the whole shop model with a constraint solver, and proves the best schedule of a small shop.',
  authors: 'Google OR-Tools',
  exact: true,
  features: MACHINE_FEATURES,
  whyNot,
  solve,
};
