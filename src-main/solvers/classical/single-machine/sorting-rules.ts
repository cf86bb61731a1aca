import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { Heap } from '#shared/heap.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { blindSpot, conclude, jobWords } from '../verdict.ts';
import { dueDateOrder, jobTimes, needsOneMachine, orderTable } from './model.ts';

/** Smith (1956): this order has the least sum of weighted completions. */
function ratioOrder(times: number[], weightOf: (job: number) => number): number[] {
  const ratios = times.map((time, job) => (time === 0 ? 0 : Math.min(time / weightOf(job), Number.MAX_VALUE)));
  return [...times.keys()].sort((a, b) => ratios[a] - ratios[b]);
}

/** Moore and Hodgson (1968): in due-date order, whenever a job is late, the longest so far goes to the end. */
function fewestLate(problem: Problem, times: number[]): { onTime: number[]; late: number[] } {
  const order = dueDateOrder(problem);
  const longest = new Heap();
  const late = new Set<number>();
  let end = 0;
  for (const job of order) {
    longest.push(-times[job], job);
    end += times[job];
    if (end <= problem.due[job]) continue;
    end -= times[longest.top];
    late.add(longest.pop());
  }
  return { onTime: order.filter((job) => !late.has(job)), late: [...late] };
}

function tardinessOf({ due, weight }: Problem, times: number[], order: number[]): number {
  let end = 0;
  return order.reduce((sum, job) => sum + weight[job] * Math.max(0, (end += times[job]) - due[job]), 0);
}

function orderFor({ problem, objective }: Task, times: number[]): { order: number[]; rule: Said; doubt?: Said } {
  if (objective === 'flow-time') {
    const rule = "Smith's ratio rule: flow time counts every job alike, so the shortest goes first.";
    return { order: ratioOrder(times, () => 1), rule };
  }
  if (objective === 'late-jobs') {
    const { onTime, late } = fewestLate(problem, times);
    const rule = phrase(
      'Moore-Hodgson: in due-date order, whenever a job is late, the longest so far goes to the end. Moved: {jobs}.',
      { jobs: jobWords(problem, late) || phrase('none') },
    );
    return { order: [...onTime, ...late], rule };
  }
  const byDueDate = {
    order: dueDateOrder(problem),
    rule: phrase("Jackson's rule: the job that is due first goes first."),
  };
  if (objective !== 'weighted-tardiness') return byDueDate;
  const tardiness = tardinessOf(problem, times, byDueDate.order);
  if (tardiness === 0) return byDueDate;
  const byRatio = {
    order: ratioOrder(times, (job) => (problem.due[job] === NEVER ? 0 : problem.weight[job])),
    rule: phrase("Smith's ratio rule: the job with the least time for its weight goes first."),
  };
  // When no job can be early, tardiness is completion less a constant.
  if (problem.due.every((due, job) => due === NEVER || due <= times[job])) return byRatio;
  const doubt =
    'No sorting rule is exact for weighted tardiness here, so this is the better of the ratio and due-date orders. Held-Karp is exact.';
  return { ...(tardinessOf(problem, times, byRatio.order) < tardiness ? byRatio : byDueDate), doubt };
}

export const singleMachine: Method = {
  id: 'single-machine',
  name: 'One-machine rules',
  group: 'One machine',
  summary: 'Sorts the jobs by the rule that suits the goal: shortest for its weight, due first, or fewest late.',
  authors: 'Smith (1956); Jackson (1955); Moore and Hodgson (1968)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: needsOneMachine,
  solve(task, run) {
    const { problem } = task;
    const times = jobTimes(problem);
    const { order, rule, doubt } = orderFor(task, times);
    const verdict = conclude(task, run, timeJobs(problem, order), blindSpot(problem) ?? doubt);
    run.show({ title: singleMachine.name, sections: [text(rule), verdict, orderTable(problem, times, order)] });
  },
};
