import { NEVER } from '#shared/shop/limits.ts';
import type { Objective } from '#shared/shop/objective.ts';
import {
  addLatest,
  addStarts,
  type Formulation,
  type Frame,
  lastOperations,
  MAKESPAN,
  nameOf,
  timeStarts,
} from './frame.ts';
import { type Said } from '#shared/working/phrase.ts';
import { LinearModel, type Term } from './linear-model.ts';

/** Adds the objective, and says what its variables mean. */
function addObjective(model: LinearModel, frame: Frame, starts: string[], objective: Objective): Said {
  const { problem, work, horizon } = frame;
  const lasts = lastOperations(problem);
  const dueOf = (op: number): number => problem.due[problem.jobOf[op]];
  const rest = (op: number): number => work[op] + problem.wait[op];
  const promised = lasts.filter((op) => dueOf(op) !== NEVER);
  if (objective === 'makespan') {
    addLatest(model, frame, starts);
    return 'T is the makespan.';
  }
  if (objective === 'max-lateness') {
    addLatest(model, frame, starts, { least: -Math.max(0, ...promised.map(dueOf)), ops: promised, allowance: dueOf });
    return 'T is the greatest lateness.';
  }
  if (objective === 'flow-time') {
    model.objective = lasts.map((op) => [1, starts[op]]);
    model.constant = lasts.reduce((sum, op, job) => sum + rest(op) - problem.jobRelease[job], 0);
    return "Flow time is the sum of the last steps' starts, and a constant.";
  }
  const counts = objective === 'late-jobs';
  for (const op of promised) {
    const job = problem.jobOf[op];
    const late = counts ? model.binary(`late_${job + 1}`) : model.continuous(`late_${job + 1}`);
    const excuse: Term = [counts ? -Math.max(1, horizon - dueOf(op)) : -1, late];
    model.objective.push([counts ? 1 : problem.weight[job], late]);
    model.require('due date', [[1, starts[op]], excuse], '<=', dueOf(op) - rest(op));
  }
  return counts ? 'late_j is 1 if job j is late.' : 'late_j is the tardiness of job j.';
}

/** Manne (1960): a start for each operation, and a choice for each pair on a machine. */
export function manneModel(frame: Frame, objective: Objective, tighten: boolean): Formulation {
  const { problem, work, head, tail, horizon } = frame;
  const model = new LinearModel();
  const starts = addStarts(model, frame);
  /** `first` ends before `second` starts, unless the choice is `off`. The constant is the least that frees them. */
  function separate(first: number, second: number, choice: string, off: 0 | 1): void {
    const slack = Math.max(0, horizon - tail[first] + work[first] - head[second]);
    const terms: Term[] = [
      [1, starts[second]],
      [-1, starts[first]],
      [off ? slack : -slack, choice],
    ];
    model.require('one at a time', terms, '>=', work[first] - (off ? 0 : slack));
  }
  const meaning = addObjective(model, frame, starts, objective);
  for (const queue of frame.queues) {
    // For each operation, the work that goes before it on this machine: a sum over choices, and a constant.
    const ahead = queue.map(() => ({ terms: [] as Term[], constant: 0 }));
    queue.forEach((first, index) => {
      for (let other = index + 1; other < queue.length; other++) {
        const second = queue[other];
        if (problem.jobOf[first] === problem.jobOf[second]) {
          ahead[other].constant += work[first];
          continue;
        }
        const choice = model.binary(`y_${nameOf(problem, first)}_${nameOf(problem, second)}`);
        separate(first, second, choice, 0);
        separate(second, first, choice, 1);
        ahead[other].terms.push([work[first], choice]);
        ahead[index].terms.push([-work[second], choice]);
        ahead[index].constant += work[second];
      }
    });
    if (!tighten) continue;
    // Applegate and Cook (1991): work that goes before an operation, or after it, takes its time. Both are implied, but
    // the relaxation does not see that, and without them six jobs already take HiGHS many seconds.
    const opens = Math.min(...queue.map((op) => head[op]));
    const load = queue.reduce((sum, op) => sum + work[op], Math.min(...queue.map((op) => tail[op] - work[op])));
    queue.forEach((op, index) => {
      const { terms, constant } = ahead[index];
      const lessAhead = terms.map(([time, choice]): Term => [-time, choice]);
      model.require('work before', [[1, starts[op]], ...lessAhead], '>=', opens + constant);
      if (objective === 'makespan')
        model.require('work after', [[1, MAKESPAN], [-1, starts[op]], ...terms], '>=', load - constant);
    });
  }
  const legend: Said[] = [
    's_j_k is the start of step k of job j.',
    'y_j_k_i_l is 1 if step k of job j goes before step l of job i on their machine.',
    meaning,
  ];
  return { model, legend, read: (values) => timeStarts(problem, (op) => values(starts[op])) };
}
