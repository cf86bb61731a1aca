import { NEVER } from '../shop/limits.ts';
import {
  changeoverOn,
  holdsMachine,
  NONE,
  operationsOf,
  type Problem,
  readyTime,
  startFrom,
  workOn,
} from './problem.ts';
import { emptySchedule, type Schedule } from './schedule.ts';

/** Each machine's pinned and running operations, in order of start. */
export function fixedByMachine(problem: Problem): number[][] {
  const fixed: number[][] = problem.machines.map(() => []);
  problem.fixedStart.forEach((start, op) => {
    const machine = problem.eligible[op][0];
    if (start !== NONE && holdsMachine(problem, op, machine)) fixed[machine].push(op);
  });
  for (const ops of fixed) ops.sort((a, b) => problem.fixedStart[a] - problem.fixedStart[b]);
  return fixed;
}

/**
 * Times operations one by one, each as early as it can go after the work already on its machine, stepping over pinned
 * and running work. Place an operation only after its predecessors.
 */
export class ScheduleBuilder {
  readonly problem: Problem;
  readonly schedule: Schedule;
  /** When each machine's placed work ends, and what it is then set up for. */
  readonly free: Int32Array;
  readonly family: Int32Array;
  /** The result of the last probe. */
  start = 0;
  end = 0;
  changeover = 0;
  /** Minutes by which pins were missed or work ran past the horizon. The schedule is valid only with 0. */
  overrun = 0;

  readonly #fixed: number[][];
  readonly #nextFixed: Int32Array;
  readonly #trustsOrder: boolean;
  #fixedAfterProbe = 0;

  /** Unless it `trustsOrder`, it puts nothing before a pin whose changeover would then no longer fit. */
  constructor(problem: Problem, trustsOrder = false) {
    this.#trustsOrder = trustsOrder;
    this.problem = problem;
    this.schedule = emptySchedule(problem.operations.length);
    this.free = new Int32Array(problem.machines.length);
    this.family = Int32Array.from(problem.machines, ({ family }) => family);
    this.#fixed = fixedByMachine(problem);
    this.#nextFixed = new Int32Array(problem.machines.length);
  }

  ready(op: number): number {
    return readyTime(this.problem, op, this.schedule.end);
  }

  /** Sets start, end and changeover to what placing an unpinned operation next on this machine would give. */
  probe(op: number, machine: number, ready = this.ready(op)): void {
    const { problem } = this;
    const { timetable, unlimited } = problem.machines[machine];
    const work = workOn(problem, op, machine);
    if (unlimited || work === 0) {
      this.changeover = 0;
      this.start = startFrom(problem, op, machine, ready, work);
      this.end = timetable.finish(this.start, work);
      return;
    }
    const fixed = this.#fixed[machine];
    let free = this.free[machine];
    let family = this.family[machine];
    for (let next = this.#nextFixed[machine]; ; next++) {
      this.changeover = changeoverOn(problem, op, machine, family);
      this.start = startFrom(problem, op, machine, Math.max(ready, free), work + this.changeover);
      this.end = timetable.finish(this.start, work + this.changeover);
      this.#fixedAfterProbe = next;
      if (next === fixed.length) return;
      const fits = this.end <= problem.fixedStart[fixed[next]];
      if (fits && (this.#trustsOrder || this.#fixedOverrun(machine, next, problem.family[op]) === 0)) return;
      free = this.#fixedEnd(fixed[next], machine, family);
      family = problem.family[fixed[next]];
    }
  }

  /** The eligible machine on which the operation would end first. */
  bestMachine(op: number, ready = this.ready(op)): number {
    const eligible = this.problem.eligible[op];
    let best = eligible[0];
    if (eligible.length === 1) return best;
    let bestEnd = Infinity;
    for (const machine of eligible) {
      if (this.free[machine] >= bestEnd && holdsMachine(this.problem, op, machine)) continue;
      this.probe(op, machine, ready);
      if (this.end >= bestEnd) continue;
      best = machine;
      bestEnd = this.end;
    }
    return best;
  }

  place(op: number, machine: number, ready = this.ready(op)): void {
    if (this.problem.fixedStart[op] !== NONE) return this.#placeFixed(op, machine, ready);
    this.probe(op, machine, ready);
    if (this.end >= NEVER) this.overrun += NEVER;
    if (holdsMachine(this.problem, op, machine)) {
      while (this.#nextFixed[machine] < this.#fixedAfterProbe) this.#passFixed(machine);
      this.free[machine] = this.end;
      this.family[machine] = this.problem.family[op];
    }
    this.#write(op, machine, this.start, this.end);
  }

  #placeFixed(op: number, machine: number, ready: number): void {
    const start = this.problem.fixedStart[op];
    this.overrun += Math.max(0, ready - start);
    if (holdsMachine(this.problem, op, machine)) {
      while (this.schedule.machine[op] === NONE) this.#passFixed(machine);
    } else {
      const work = workOn(this.problem, op, machine);
      this.#write(op, machine, start, this.problem.machines[machine].timetable.finish(start, work));
    }
  }

  /** Times the machine's next fixed operation, now that nothing more can go before it. */
  #passFixed(machine: number): void {
    const position = this.#nextFixed[machine]++;
    const op = this.#fixed[machine][position];
    this.overrun += this.#fixedOverrun(machine, position, this.family[machine]);
    this.free[machine] = this.#fixedEnd(op, machine, this.family[machine]);
    this.family[machine] = this.problem.family[op];
    this.#write(op, machine, this.problem.fixedStart[op], this.free[machine]);
  }

  #fixedEnd(op: number, machine: number, family: number): number {
    const work = workOn(this.problem, op, machine) + changeoverOn(this.problem, op, machine, family);
    return this.problem.machines[machine].timetable.finish(this.problem.fixedStart[op], work);
  }

  /** How far a changeover from `family` would push a fixed operation into the next one, or past its open stretch. */
  #fixedOverrun(machine: number, position: number, family: number): number {
    const { problem } = this;
    const fixed = this.#fixed[machine];
    const op = fixed[position];
    const { timetable } = problem.machines[machine];
    let latest = position + 1 < fixed.length ? problem.fixedStart[fixed[position + 1]] : NEVER - 1;
    if (problem.uninterrupted[op]) {
      latest = Math.min(latest, timetable.ends[timetable.stretchFrom(problem.fixedStart[op])]);
    }
    return Math.max(0, this.#fixedEnd(op, machine, family) - latest);
  }

  #write(op: number, machine: number, start: number, end: number): void {
    this.schedule.machine[op] = machine;
    this.schedule.start[op] = start;
    this.schedule.end[op] = end;
  }
}

/**
 * The schedule of an order in which every operation follows its predecessors, or nothing if that order misses a pin.
 * An operation with no machine given goes where it ends first.
 */
export function timeOrder(problem: Problem, order: Iterable<number>, machines?: Int32Array): Schedule | undefined {
  const ops = [...order];
  // Only the last operation before a pin decides its changeover, so the order is first taken at its word.
  for (const trustsOrder of [true, false]) {
    const builder = new ScheduleBuilder(problem, trustsOrder);
    for (const op of ops) {
      const given = machines ? machines[op] : NONE;
      builder.place(op, given === NONE ? builder.bestMachine(op) : given);
    }
    if (builder.overrun === 0) return builder.schedule;
  }
  return undefined;
}

/** The schedule with the jobs in this order on every machine. Parts must come before their assemblies. */
export function timeJobOrder(problem: Problem, jobs: Iterable<number>): Schedule | undefined {
  return timeOrder(
    problem,
    [...jobs].flatMap((job) => operationsOf(problem, job)),
  );
}
