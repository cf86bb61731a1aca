import { operationsOf, type Problem, workOn, usedMachines } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { table, type TableSection } from '#shared/working/working.ts';
import type { Task } from '#main/solvers/task.ts';
import { cannotAimAt, needsExactly } from '#main/solvers/needs.ts';

export const needsOneMachine = (task: Task): string | undefined =>
  needsExactly(1, 'machine', usedMachines(task.problem).length) ?? cannotAimAt('changeover', task);

/** On one machine nothing is gained by putting other work between a job's steps, so they count as one. */
export const jobTimes = (problem: Problem): number[] =>
  problem.jobs.map((_, job) =>
    operationsOf(problem, job).reduce((sum, op) => sum + workOn(problem, op, problem.eligible[op][0]), 0),
  );

/** Jackson (1955): this order has the least maximum lateness. */
export const dueDateOrder = ({ due }: Problem): number[] => [...due.keys()].sort((a, b) => due[a] - due[b]);

export function orderTable(problem: Problem, times: number[], order: number[]): TableSection {
  let end = 0;
  const rows = order.map((job) => {
    end += times[job];
    const due = problem.due[job];
    const dates = due === NEVER ? ['', ''] : [due, Math.max(0, end - due)];
    return [problem.jobs[job].id, times[job], problem.weight[job], end, ...dates];
  });
  return table('The order', ['Job', 'Time', 'Weight', 'Done at', 'Due', 'Late by'], rows);
}
