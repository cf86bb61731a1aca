import { Heap } from '#shared/heap.ts';

/** One machine by itself: each operation has an earliest start, its work, and the time that must follow its end. */
export interface OneMachine {
  head: number[];
  work: number[];
  tail: number[];
}

export interface Sequence {
  order: number[];
  makespan: number;
}

/** Carlier's search is nearly always short. This cuts off the rare long one, at so many operations handled. */
const MOST_EFFORT = 50_000;
const MOST_NODES = 1000;

function makespanOf({ head, work, tail }: OneMachine, order: number[]): number {
  let [time, makespan] = [0, 0];
  for (const op of order) {
    time = Math.max(time, head[op]) + work[op];
    makespan = Math.max(makespan, time + tail[op]);
  }
  return makespan;
}

/** Schrage's rule: whenever the machine is free, it takes the waiting operation with the longest tail. */
export function schrage(machine: OneMachine): Sequence {
  const { head, work, tail } = machine;
  const arrivals = [...head.keys()].sort((a, b) => head[a] - head[b]);
  const waiting = new Heap();
  const order: number[] = [];
  for (let arrived = 0, time = 0; order.length < arrivals.length;) {
    if (waiting.size === 0) time = Math.max(time, head[arrivals[arrived]]);
    for (; arrived < arrivals.length && head[arrivals[arrived]] <= time; arrived++) {
      waiting.push(-tail[arrivals[arrived]], arrivals[arrived]);
    }
    time += work[waiting.top];
    order.push(waiting.pop());
  }
  return { order, makespan: makespanOf(machine, order) };
}

/**
 * The busy stretch that decides a Schrage sequence's makespan, from its last operation whose tail is shorter than the
 * final one's. With no such operation the sequence is optimal.
 */
function conflictIn({ head, work, tail }: OneMachine, { order, makespan }: Sequence): number[] | undefined {
  let [time, stretch] = [0, 0];
  for (const [place, op] of order.entries()) {
    if (head[op] > time) [time, stretch] = [head[op], place];
    time += work[op];
    if (time + tail[op] < makespan) continue;
    const critical = order.slice(stretch, place + 1);
    const intruder = critical.findLastIndex((other) => tail[other] < tail[op]);
    return intruder < 0 ? undefined : critical.slice(intruder);
  }
  return undefined;
}

/** Carlier's (1982) branch and bound: the intruder in a conflict goes either after all the others or before them. */
export function carlier(given: OneMachine): Sequence {
  const machine = { ...given, head: [...given.head], tail: [...given.tail] };
  const { head, work, tail } = machine;
  let best: Sequence = { order: [], makespan: Infinity };
  let nodesLeft = Math.min(MOST_NODES, MOST_EFFORT / work.length);

  function branch(bound: number): void {
    const sequence = schrage(machine);
    const makespan = makespanOf(given, sequence.order);
    if (makespan < best.makespan) best = { order: sequence.order, makespan };
    const conflict = conflictIn(machine, sequence);
    if (!conflict) return;
    const [intruder, ...others] = conflict;
    const least = (times: number[]): number => others.reduce((low, op) => Math.min(low, times[op]), Infinity);
    const [first, last] = [least(head), least(tail)];
    const total = others.reduce((sum, op) => sum + work[op], 0);
    for (const [times, raised] of [
      [head, first + total],
      [tail, last + total],
    ] as const) {
      const own = times[intruder];
      times[intruder] = Math.max(own, raised);
      const together = Math.min(first, head[intruder]) + total + work[intruder] + Math.min(last, tail[intruder]);
      const lower = Math.max(bound, together, head[intruder] + work[intruder] + tail[intruder]);
      if (lower < best.makespan && nodesLeft-- > 0) branch(lower);
      times[intruder] = own;
    }
  }

  branch(0);
  return best;
}
