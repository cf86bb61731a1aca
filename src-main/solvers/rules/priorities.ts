import { leastWork, type Problem } from '../../../src-shared/schedule/problem.ts';
import { NEVER } from '../../../src-shared/shop/limits.ts';

/** Of the operations that wait for a machine, the one with the least number goes first. */
export type Priority = (op: number, now: number, readyAt: number) => number;

export interface Rule {
  id: string;
  name: string;
  summary: string;
  priority(problem: Problem): Priority;
}

function apparentTardinessCost(problem: Problem): Priority {
  const work = leastWork(problem);
  const left = new Float64Array(work.length);
  for (let op = work.length - 1; op >= 0; op--) {
    const later = problem.jobOf[op + 1] === problem.jobOf[op] ? left[op + 1] : 0;
    left[op] = later + 2 * work[op] + problem.wait[op];
  }
  const reach = (10 * work.reduce((a, b) => a + b, 1)) / work.length;
  return (op, now) => {
    const job = problem.jobOf[op];
    const slack = Math.max(0, Math.min(problem.due[job], NEVER) - now - left[op]);
    return slack / reach - Math.log((problem.weight[job] + 1e-9) / (work[op] + 1));
  };
}

export const RULES: Rule[] = [
  {
    id: 'fcfs',
    name: 'First come, first served',
    summary: 'Takes the operation that has waited longest at the machine.',
    priority: () => (_op, _now, readyAt) => readyAt,
  },
  {
    id: 'edd',
    name: 'Earliest due date',
    summary: 'Takes the operation whose job is due first.',
    priority: (problem) => (op) => problem.due[problem.jobOf[op]],
  },
  {
    id: 'spt',
    name: 'Shortest operation',
    summary: 'Takes the operation that is quickest to do.',
    priority(problem) {
      const work = leastWork(problem);
      return (op) => work[op];
    },
  },
  {
    id: 'atc',
    name: 'Apparent tardiness cost',
    summary: 'Weighs importance, length and slack, so that short, important, urgent work goes first.',
    priority: apparentTardinessCost,
  },
];
