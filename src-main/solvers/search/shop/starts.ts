import { followSequence } from '../../../../src-shared/schedule/follow.ts';
import type { Schedule } from '../../../../src-shared/schedule/schedule.ts';
import type { Task } from '../../method.ts';
import { offerRuleSchedules } from '../../rules/methods.ts';
import type { Run } from '../../run.ts';
import { Draft } from './draft.ts';
import { Goal } from './goal.ts';
import { jobOrderOf } from './job-order-moves.ts';

/** Offers the schedule to go on from, as far as it still fits the shop, and those of the rules. */
export function offerStarts(task: Task, run: Run): void {
  const { problem, previous } = task;
  const followed = previous && followSequence(problem, previous);
  if (followed && (!task.permutation || keepsOneJobOrder(task, followed))) run.offer(followed);
  offerRuleSchedules(task, run);
  run.flush();
}

function keepsOneJobOrder({ problem, objective }: Task, schedule: Schedule): boolean {
  const draft = new Draft(problem, new Goal(problem, objective, 'search'));
  return draft.load(schedule) && jobOrderOf(draft) !== undefined;
}
