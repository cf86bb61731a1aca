import { timesAlone } from '../../../src-shared/schedule/alone.ts';
import { completionsIn } from '../../../src-shared/schedule/schedule.ts';
import { valueOfCompletions } from '../../../src-shared/schedule/score.ts';
import type { Task } from '../method.ts';

/** A value that no schedule of this task can beat. It runs before every solve, so it must be quick. */
export function lowerBound({ problem, objective }: Pick<Task, 'problem' | 'objective'>): number {
  if (objective === 'changeover') return 0;
  return valueOfCompletions(problem, objective, completionsIn(problem, timesAlone(problem)));
}
