import { Heap } from '../heap.ts';
import { ScheduleBuilder } from '../schedule/builder.ts';
import { holdsMachine, NONE, predecessorsOf, type Problem, successorsOf } from '../schedule/problem.ts';
import { machineSequences, type Schedule } from '../schedule/schedule.ts';
import { worksInLoads } from '../timing/loads.ts';
import { Shifter } from '../timing/shifter.ts';
import { Stretches } from '../timing/stretches.ts';
import { momentWords } from '../words.ts';
import { stepOf, stepWords } from './steps.ts';

/** To a time, or to a place in the machine's list: in front of `before`, or last with NONE. */
export type Move = { op: number; machine: number } & ({ start: number } | { before: number });
export type MoveResult = { schedule: Schedule } | { refusal: string };

/** The starts that are later than they need be, as after a hand move; 0 for all others. Re-timing keeps such gaps. */
export const deliberateStarts = (problem: Problem, schedule: Schedule): Int32Array =>
  new Shifter(problem, schedule).deliberate;

/** Tries hand moves on one schedule. A move changes when and where work is done, never how much of it there is. */
export class Mover {
  readonly #problem: Problem;
  readonly #schedule: Schedule;
  readonly #deliberate: Int32Array;
  readonly #stretches: Stretches;
  /** The operations that hold each machine, in order. */
  readonly queues: number[][];

  constructor(problem: Problem, schedule: Schedule) {
    this.#problem = problem;
    this.#schedule = schedule;
    this.#deliberate = deliberateStarts(problem, schedule);
    this.#stretches = new Stretches(problem, schedule);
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
    const ready = this.#stretches.readyAt(op);
    const when = (minute: number): string => momentWords(minute, problem.clock);
    if (start < ready) {
      const awaited = predecessorsOf(problem, op).find((before) => end[before] + problem.wait[before] === ready);
      if (awaited !== undefined) return `It must wait for ${this.#name(awaited)}, which is over at ${when(ready)}.`;
      if (ready > problem.release[op])
        return `It must wait for the first pieces of ${this.#name(op - 1)}, at ${when(ready)}.`;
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
    const isBehind = (other: number): boolean =>
      'start' in move ? open(start[other]) + open(end[other]) > 2 * open(move.start) : other === move.before;
    // Dropped at the very start of a load, it goes behind the load's members, and so joins them if it can.
    const joins = (other: number): boolean =>
      'start' in move && start[other] === move.start && worksInLoads(this.#problem, machine);
    const place = queue.findIndex((other) => isBehind(other) && !joins(other));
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

    // The moved operation leaves its load and its people.
    const earlier = problem.floor && { ...old, machine: old.machine.with(move.op, NONE) };
    const builder = new ScheduleBuilder(problem, false, earlier);
    const turns = new Heap();
    const turnOf = (op: number): number => {
      // Where people are shared, what is placed first has first call on them, and that is the work that starts first.
      if (op === move.op) return problem.floor ? ('start' in move ? move.start : builder.ready(op)) - 0.5 : -1;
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
      if (
        op === move.op &&
        behind !== NONE &&
        problem.fixedStart[behind] !== NONE &&
        builder.schedule.machine[behind] !== NONE
      ) {
        const state = problem.running[behind] ? 'running' : 'pinned';
        return { refusal: `It does not fit in front of ${this.#name(behind)}, which is ${state}.` };
      }
      for (const next of successorsOf(problem, op)) free(next);
      if (behind !== NONE) free(behind);
    }

    if (awaiting[move.op] > 0) {
      return { refusal: `That would put ${this.#name(move.op)} out of order with the steps that it depends on.` };
    }
    return { schedule: { ...builder.schedule } };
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
