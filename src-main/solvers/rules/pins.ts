import { Heap } from '../../../src-shared/heap.ts';
import type { Random } from '../../../src-shared/random.ts';
import { ScheduleBuilder } from '../../../src-shared/schedule/builder.ts';
import { followSequence } from '../../../src-shared/schedule/follow.ts';
import { NONE, operationsOf, predecessorsOf, successorsOf } from '../../../src-shared/schedule/problem.ts';
import type { Schedule } from '../../../src-shared/schedule/schedule.ts';
import type { Reservation } from './holds.ts';
import { type Outlook, startToEndBy } from './outlook.ts';

/** The search for an order that keeps the pins places at most this many operations, in at most so many tries. */
const MOST_PLACINGS = 300_000;
const MOST_TRIES = 1000;

/** The latest start of every operation that is pinned or that a pinned one waits for. */
function deadlinesFromPins({ problem, work }: Outlook): Map<number, number> {
  const deadlines = new Map<number, number>();
  for (const op of [...problem.partsFirst].flatMap((job) => operationsOf(problem, job)).reverse()) {
    const overBy = successorsOf(problem, op).reduce((a, next) => Math.min(a, deadlines.get(next) ?? a), Infinity);
    const { timetable } = problem.machines[problem.eligible[op][0]];
    if (problem.fixedStart[op] !== NONE) deadlines.set(op, problem.fixedStart[op]);
    else if (overBy < Infinity) deadlines.set(op, startToEndBy(timetable, overBy - problem.wait[op], work[op]));
  }
  return deadlines;
}

/**
 * Lays out the pinned operations and all that they wait for, on the empty shop, the most pressing first.
 * Each try that misses a pin makes the work behind that pin more pressing, and shakes order and machines a little.
 */
export function reserveForPins(outlook: Outlook, random: Random, previous?: Schedule): Reservation | undefined {
  const { problem, work } = outlook;
  const deadlines = deadlinesFromPins(outlook);
  const ops = [...deadlines.keys()];
  if (ops.length === 0) return undefined;
  const tries = Math.min(MOST_TRIES, Math.ceil(MOST_PLACINGS / ops.length));
  const urgency = new Float64Array(work.length);

  for (let attempt = 0; attempt < tries; attempt++) {
    const builder = new ScheduleBuilder(problem);
    const waitingFor = new Map(ops.map((op) => [op, predecessorsOf(problem, op).length]));
    const missedBy = new Map<number, number>();
    const next = new Heap();
    const release = (op: number): void => {
      const deadline = deadlines.get(op)!;
      // Every other try goes by arrival, which leaves no machine idle for a job that is still far off.
      const key = attempt % 2 ? builder.ready(op) + random.next() * work[op] : deadline;
      next.push(problem.fixedStart[op] === NONE ? key - urgency[op] * random.next() : deadline, op);
    };
    for (const op of ops) if (waitingFor.get(op) === 0) release(op);
    while (next.size) {
      const op = next.pop();
      const eligible = problem.eligible[op];
      const strays = attempt > 3 && random.next() < Math.min(0.3, 2 / ops.length);
      if (problem.fixedStart[op] !== NONE) missedBy.set(op, builder.ready(op) - problem.fixedStart[op]);
      builder.place(op, strays ? eligible[random.below(eligible.length)] : builder.bestMachine(op));
      for (const later of successorsOf(problem, op)) {
        if (!waitingFor.has(later)) continue;
        waitingFor.set(later, waitingFor.get(later)! - 1);
        if (waitingFor.get(later) === 0) release(later);
      }
    }
    if (builder.overrun === 0) return { ops, schedule: builder.schedule };
    // Successors come first in `ops`, so a miss reaches all the work behind it in one pass.
    for (const op of ops) {
      const miss = missedBy.get(op) ?? 0;
      urgency[op] += Math.max(0, miss);
      for (const before of predecessorsOf(problem, op)) missedBy.set(before, Math.max(miss, missedBy.get(before) ?? 0));
    }
  }
  // Pins are mostly set on a schedule, which then shows a way to keep them.
  const followed = previous && followSequence(problem, previous);
  return followed && { ops, schedule: followed };
}
