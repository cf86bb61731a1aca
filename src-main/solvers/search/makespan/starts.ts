import type { Random } from '../../../../src-shared/random.ts';
import { leastWork, type Problem, successorsOf, operationsOf } from '../../../../src-shared/schedule/problem.ts';
import type { Schedule } from '../../../../src-shared/schedule/schedule.ts';
import { dispatch } from '../../rules/dispatch.ts';

/** Dispatches by most work remaining, which `random` blurs so that every call gives another schedule. */
export function mostWorkRemaining(problem: Problem, random?: Random): Schedule | undefined {
  const work = leastWork(problem);
  const left = new Float64Array(work.length);
  for (const job of problem.partsFirst.toReversed()) {
    const blur = random ? 0.5 + random.next() : 1;
    for (const op of operationsOf(problem, job).reverse()) {
      const later = successorsOf(problem, op).reduce((most, next) => Math.max(most, left[next]), 0);
      left[op] = later + blur * (work[op] + problem.wait[op]);
    }
  }
  return dispatch(problem, (op) => work[op] - left[op]);
}
