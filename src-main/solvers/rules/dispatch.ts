import { Heap } from '../../../src-shared/heap.ts';
import { ScheduleBuilder } from '../../../src-shared/schedule/builder.ts';
import {
  holdsMachine,
  NONE,
  predecessorsOf,
  type Problem,
  successorsOf,
} from '../../../src-shared/schedule/problem.ts';
import type { Schedule } from '../../../src-shared/schedule/schedule.ts';
import { NEVER } from '../../../src-shared/shop/limits.ts';
import type { Priority } from './priorities.ts';

const ASLEEP = -1;

/** Non-delay dispatching: whenever a machine is free and open, it takes the waiting operation that ranks first. */
export function dispatch(problem: Problem, priority: Priority): Schedule | undefined {
  const builder = new ScheduleBuilder(problem);
  const count = problem.operations.length;
  const waitingFor = Int32Array.from(problem.operations, (_, op) => predecessorsOf(problem, op).length);
  const readyAt = new Int32Array(count);
  const wakeAt = new Int32Array(problem.machines.length).fill(ASLEEP);
  // Operations with the same machines share a queue. Events below `count` are arrivals; the others are machines.
  const queues = new Map<Int32Array, number[]>();
  const queuesOn: Set<number[]>[] = problem.machines.map(() => new Set());
  const events = new Heap();

  function release(op: number): void {
    readyAt[op] = builder.ready(op);
    events.push(Math.max(readyAt[op], problem.fixedStart[op]), op);
  }

  function place(op: number, machine: number): void {
    builder.place(op, machine, readyAt[op]);
    for (const next of successorsOf(problem, op)) if (--waitingFor[next] === 0) release(next);
  }

  function wake(machine: number, time: number): void {
    if (wakeAt[machine] !== ASLEEP && wakeAt[machine] <= time) return;
    wakeAt[machine] = time;
    events.push(time, count + machine);
  }

  function arrive(op: number, now: number): void {
    const eligible = problem.eligible[op];
    if (problem.fixedStart[op] !== NONE) return place(op, eligible[0]);
    if (!holdsMachine(problem, op, eligible[0])) return place(op, builder.bestMachine(op));
    const queue = queues.get(eligible) ?? queues.set(eligible, []).get(eligible)!;
    queue.push(op);
    for (const machine of eligible) {
      if (queue.length === 1) queuesOn[machine].add(queue);
      wake(machine, Math.max(now, builder.free[machine]));
    }
  }

  function decide(machine: number, now: number): void {
    wakeAt[machine] = ASLEEP;
    let [best, bestRank, soonest] = [NONE, Infinity, Infinity];
    for (const queue of queuesOn[machine]) {
      if (queue.length === 0) queuesOn[machine].delete(queue);
      for (const op of queue) {
        const rank = priority(op, now, readyAt[op]);
        if (best !== NONE && (rank > bestRank || (rank === bestRank && op > best))) continue;
        builder.probe(op, machine, readyAt[op]);
        if (builder.start <= now) [best, bestRank] = [op, rank];
        else soonest = Math.min(soonest, builder.start);
      }
    }
    if (best === NONE) return soonest <= NEVER ? wake(machine, soonest) : undefined;
    const queue = queues.get(problem.eligible[best])!;
    queue.splice(queue.indexOf(best), 1);
    place(best, machine);
    wake(machine, Math.max(now, builder.free[machine]));
  }

  waitingFor.forEach((waiting, op) => waiting === 0 && release(op));
  while (events.size) {
    const now = events.topKey;
    const event = events.pop();
    if (event < count) arrive(event, now);
    else if (wakeAt[event - count] === now) decide(event - count, now);
  }
  return builder.overrun === 0 ? builder.schedule : undefined;
}
