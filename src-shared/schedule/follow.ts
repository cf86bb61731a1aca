import { timeOrder } from './builder.ts';
import { NONE, operationsOf, predecessorsOf, type Problem } from './problem.ts';
import type { Schedule } from './schedule.ts';

/**
 * Times an earlier schedule's sequence on today's problem, or gives nothing if that misses a pin.
 * Operations that are new to it (machine NONE) go in as soon as their job gets there.
 */
export function followSequence(problem: Problem, previous: Schedule): Schedule | undefined {
  const order = [...problem.partsFirst].flatMap((job) => operationsOf(problem, job));
  const rank = new Float64Array(order.length);
  for (const op of order) {
    const isNew = previous.machine[op] === NONE;
    const own =
      problem.fixedStart[op] !== NONE ? problem.fixedStart[op] : isNew ? problem.release[op] : previous.start[op];
    rank[op] = predecessorsOf(problem, op).reduce(
      (latest, before) => Math.max(latest, rank[before] + (isNew ? problem.run[before] + problem.wait[before] : 0)),
      own,
    );
  }
  const machines = previous.machine.map((machine, op) => (problem.eligible[op].includes(machine) ? machine : NONE));
  order.sort((a, b) => rank[a] - rank[b]);
  return timeOrder(problem, order, machines);
}
