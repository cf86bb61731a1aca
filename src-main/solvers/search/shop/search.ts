import { ScheduleBuilder } from '../../../../src-shared/schedule/builder.ts';
import { operationsOf } from '../../../../src-shared/schedule/problem.ts';
import type { Schedule } from '../../../../src-shared/schedule/schedule.ts';
import type { Task } from '../../method.ts';
import type { Run } from '../../run.ts';
import { Annealer } from './annealer.ts';
import { Draft } from './draft.ts';
import { Goal } from './goal.ts';
import { JobOrderMoves, jobOrderOf } from './job-order-moves.ts';
import { OperationMoves } from './moves.ts';

/** Loads the jobs one after the other, whatever that does to the pins. */
function loadAnyhow(draft: Draft): boolean {
  const { problem } = draft;
  const order = [...problem.partsFirst].flatMap((job) => operationsOf(problem, job));
  const builder = new ScheduleBuilder(problem);
  for (const op of order) builder.place(op, builder.bestMachine(op));
  return draft.load(builder.schedule, order);
}

/** An annealer that stands at this schedule. With none, it starts from one that may miss pins. */
export function annealerAt(task: Task, run: Run, goal: Goal, schedule: Schedule | undefined): Annealer | undefined {
  const draft = new Draft(task.problem, goal);
  if (!(schedule ? draft.load(schedule) : loadAnyhow(draft))) return undefined;
  if (!task.permutation) return new Annealer(draft, new OperationMoves(draft, run.random), run);
  const order = jobOrderOf(draft);
  if (!order) return schedule && annealerAt(task, run, goal, undefined);
  return new Annealer(draft, new JobOrderMoves(draft, run.random, order), run);
}

/** Improves the run's best schedule until the budget is spent or it is proven optimal. */
export async function searchShop(task: Task, run: Run): Promise<void> {
  const goal = new Goal(task.problem, task.objective);
  const count = task.problem.operations.length;
  for (let round = 0; run.spend() && !run.proven; round++) {
    const annealer = annealerAt(task, run, goal, run.best?.schedule);
    if (!annealer) return;
    await annealer.cool({ from: round % 2 ? 1000 : 4, to: 0.15, moves: 200 * count * count }, () => run.proven);
  }
}

/** Keeps the value of the run's best schedule, and makes its work finish sooner. */
export async function polish(task: Task, run: Run): Promise<void> {
  if (!run.best) return;
  const annealer = annealerAt(task, run, new Goal(task.problem, task.objective, true), run.best.schedule);
  await annealer?.cool({ from: 0.05, to: 0.0005, moves: 300 * task.problem.operations.length }, () => false);
}
