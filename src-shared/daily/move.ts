import { Heap } from '../heap.ts';
import { ScheduleBuilder } from '../schedule/builder.ts';
import {
  holdsMachine,
  NONE,
  predecessorsOf,
  type Problem,
  readyTime,
  startFrom,
  successorsOf,
  workOn,
} from '../schedule/problem.ts';
import { changeoversIn, machineSequences, type Schedule } from '../schedule/schedule.ts';
import { momentWords } from '../words.ts';
import { stepOf, stepWords } from './steps.ts';

/** To a time, or to a place in the machine's list: in front of `before`, or last with NONE. */
export type Move = { op: number; machine: number } & ({ start: number } | { before: number });
export type MoveResult = { schedule: Schedule } | { refusal: string };

/** The starts that are later than they need be, as after a hand move; 0 for all others. Re-timing keeps such gaps. */
export function deliberateStarts(problem: Problem, schedule: Schedule): Int32Array {
  const changeovers = changeoversIn(problem, schedule);
  const starts = new Int32Array(problem.operations.length);
  machineSequences(problem, schedule).forEach((sequence, machine) => {
    let free = 0;
    for (const op of sequence) {
      const holds = holdsMachine(problem, op, machine);
      const ready = Math.max(readyTime(problem, op, schedule.end), holds ? free : 0);
      const earliest = startFrom(problem, op, machine, ready, workOn(problem, op, machine) + changeovers[op]);
      if (schedule.start[op] > earliest) starts[op] = schedule.start[op];
      if (holds) free = schedule.end[op];
    }
  });
  return starts;
}

/** Tries hand moves on one schedule. A move changes when and where work is done, never how much of it there is. */
export class Mover {
  readonly #problem: Problem;
  readonly #schedule: Schedule;
  readonly #deliberate: Int32Array;
  /** The operations that hold each machine, in order. */
  readonly queues: number[][];

  constructor(problem: Problem, schedule: Schedule) {
    this.#problem = problem;
    this.#schedule = schedule;
    this.#deliberate = deliberateStarts(problem, schedule);
    this.queues = machineSequences(problem, schedule).map((sequence, machine) =>
      sequence.filter((op) => holdsMachine(problem, op, machine)),
    );
  }

  /** Why the operation cannot be moved at all. */
  whyFixed(op: number): string | undefined {
    if (this.#problem.running[op]) return `${this.#name(op)} is running, so it stays where it is.`;
    if (this.#problem.fixedStart[op] !== NONE) return `${this.#name(op)} is pinned. Unpin it to move it.`;
    return undefined;
  }

  try(move: Move): MoveResult {
    const { op, machine } = move;
    const refusal =
      this.whyFixed(op) ??
      this.#whyNotOn(op, machine) ??
      ('start' in move ? this.#whyNotAt(op, machine, move.start) : undefined);
    return refusal ? { refusal } : this.#retime(move);
  }

  #name(op: number): string {
    return stepWords(stepOf(this.#problem, op));
  }

  #whyNotOn(op: number, machine: number): string | undefined {
    const { eligible, machines, operations } = this.#problem;
    if (eligible[op].includes(machine)) return undefined;
    const { pin } = operations[op];
    if (pin) return `${this.#name(op)} is pinned to ${pin.machine}. Unpin it to change its machine.`;
    const choices = [...eligible[op].subarray(0, 4)].map((other) => machines[other].id).join(' or ');
    return `${machines[machine].id} cannot do ${this.#name(op)}. It needs ${choices}.`;
  }

  #whyNotAt(op: number, machine: number, start: number): string | undefined {
    const problem = this.#problem;
    const { end } = this.#schedule;
    const ready = readyTime(problem, op, end);
    const when = (minute: number): string => momentWords(minute, problem.clock);
    if (start < ready) {
      const awaited = predecessorsOf(problem, op).find((before) => end[before] + problem.wait[before] === ready);
      if (awaited !== undefined) return `It must wait for ${this.#name(awaited)}, which is over at ${when(ready)}.`;
      return ready > 0 ? `It is not released until ${when(ready)}.` : `The plan starts at ${when(0)}.`;
    }
    if (!holdsMachine(problem, op, machine)) return undefined;
    const holder = this.queues[machine].find(
      (other) => problem.fixedStart[other] !== NONE && problem.fixedStart[other] <= start && start < end[other],
    );
    if (holder === undefined) return undefined;
    return `${this.#name(holder)} is ${problem.running[holder] ? 'running' : 'pinned'} there until ${when(end[holder])}.`;
  }

  /** The job's later steps and its assemblies. */
  #followersOf(op: number): Set<number> {
    const followers = new Set(successorsOf(this.#problem, op));
    for (const follower of followers) for (const next of successorsOf(this.#problem, follower)) followers.add(next);
    return followers;
  }

  /** The target machine's list after the move. Dropped on the first half of a bar, an operation goes in front of it. */
  #queueAfter(move: Move, followers: Set<number>): number[] {
    const { op, machine } = move;
    if (!holdsMachine(this.#problem, op, machine)) return [op];
    const { start, end } = this.#schedule;
    const { timetable } = this.#problem.machines[machine];
    const open = (minute: number): number => timetable.openBefore(minute);
    const queue = this.queues[machine].filter((other) => other !== op && !('start' in move && followers.has(other)));
    const place = queue.findIndex((other) =>
      'start' in move ? open(start[other]) + open(end[other]) > 2 * open(move.start) : other === move.before,
    );
    return queue.toSpliced(place < 0 ? queue.length : place, 0, op);
  }

  /**
   * Times everything in its old order of start, with the target machine's list as wanted. Only the moved job's later
   * steps give up their turn when they come late, so that no machine stands idle waiting for them.
   */
  #retime(move: Move): MoveResult {
    const problem = this.#problem;
    const old = this.#schedule;
    const count = problem.operations.length;
    const followers = this.#followersOf(move.op);
    const queue = this.#queueAfter(move, followers);
    const nextInQueue = new Int32Array(count).fill(NONE);
    const awaiting = Int32Array.from(problem.operations, (_, op) => predecessorsOf(problem, op).length);
    for (let place = 1; place < queue.length; place++) {
      nextInQueue[queue[place - 1]] = queue[place];
      awaiting[queue[place]]++;
    }

    const builder = new ScheduleBuilder(problem);
    const turns = new Heap();
    const turnOf = (op: number): number => {
      if (op === move.op) return -1;
      // The half minute lets work that was due at the same time go first.
      return followers.has(op) && builder.ready(op) > old.start[op] ? builder.ready(op) + 0.5 : old.start[op];
    };
    const free = (op: number): void => {
      if (--awaiting[op] === 0) turns.push(turnOf(op), op);
    };
    awaiting.forEach((left, op) => left === 0 && turns.push(turnOf(op), op));
    while (turns.size) {
      const op = turns.pop();
      const earliest = op !== move.op ? this.#deliberate[op] : 'start' in move ? move.start : 0;
      builder.place(op, op === move.op ? move.machine : old.machine[op], Math.max(builder.ready(op), earliest));
      if (builder.overrun > 0) return { refusal: this.#whyMissed(builder, op) };
      const behind = nextInQueue[op];
      if (op === move.op && behind !== NONE && builder.schedule.machine[behind] !== NONE) {
        const state = problem.running[behind] ? 'running' : 'pinned';
        return { refusal: `It does not fit in front of ${this.#name(behind)}, which is ${state}.` };
      }
      for (const next of successorsOf(problem, op)) free(next);
      if (behind !== NONE) free(behind);
    }

    if (awaiting[move.op] > 0) {
      return { refusal: `That would put ${this.#name(move.op)} out of order with the steps that it depends on.` };
    }
    return { schedule: builder.schedule };
  }

  #whyMissed(builder: ScheduleBuilder, op: number): string {
    const { fixedStart, clock, machines } = this.#problem;
    if (fixedStart[op] !== NONE) {
      return `${this.#name(op)} would miss its pin at ${momentWords(fixedStart[op], clock)}. Unpin it first.`;
    }
    const { id } = machines[builder.schedule.machine[op]];
    return `${this.#name(op)} would no longer fit the open time and the pins of ${id}.`;
  }
}
