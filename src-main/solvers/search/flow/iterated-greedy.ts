import type { Random } from '#shared/random.ts';
import type { FlowTimes } from '#main/solvers/classical/flow-shop/insertion.ts';
import type { JobOrder } from './job-order.ts';

const REMOVED_JOBS = 2;
/** The temperature, as a share of the mean time of a step. */
const WARMTH = 0.07;

/**
 * Iterated greedy (Ruiz and Stützle, 2007), which also improves the order while the jobs are out of it (Dubois-Lacoste,
 * Pagnozzi and Stützle, 2017). It changes `order` for ever, and yields after every insertion.
 */
export function* iteratedGreedy(flow: FlowTimes, order: JobOrder, random: Random): Generator<void, never> {
  function* descend(): Generator<void> {
    const { length } = order;
    for (let place = random.below(length), idle = 0; idle < length; place = (place + 1) % length) {
      const before = order.makespan;
      order.insert(order.remove(place), before);
      idle = order.makespan < before ? 0 : idle + 1;
      yield;
    }
  }

  const temperature = (WARMTH * flow.times.reduce((a, b) => a + b, 0)) / flow.times.length;
  yield* descend();
  for (;;) {
    const { makespan } = order;
    const jobs = order.jobs.slice();
    const removed = Array.from({ length: Math.min(REMOVED_JOBS, flow.jobs) }, () =>
      order.remove(random.below(order.length)),
    );
    order.load(order.jobs.subarray(0, order.length));
    yield* descend();
    for (const job of removed) order.insert(job);
    yield* descend();
    if (order.makespan - makespan > -temperature * Math.log(1 - random.next())) order.load(jobs);
  }
}
