import type { ScheduleBuilder } from '#shared/schedule/builder.ts';
import { NONE, type Problem } from '#shared/schedule/problem.ts';
import { orderByStart, type Schedule } from '#shared/schedule/schedule.ts';
import { worksInLoads } from '#shared/timing/loads.ts';
import { NO_MATES } from '#shared/timing/parts.ts';

/** A schedule as the decisions that make it: the order in which the kernel places the operations, and how. */
export class List {
  readonly problem: Problem;
  /** Every operation comes after its predecessors. */
  readonly order: Int32Array;
  readonly place: Int32Array;
  /** By operation. With the machine NONE it goes where it ends first. */
  readonly machine: Int32Array;
  /** The person who goes first among those who are free as soon, or NONE. */
  readonly favoured: Int32Array;
  /** The minutes that it stands between setup and run, so that its setter can first set up another. */
  readonly stand: Int32Array;
  /** Whether it goes into the load of the operation before it in the order, which then waits for it. */
  readonly joins: Int32Array;
  /** Triples of a list above, an index and its old value. */
  readonly #changes: (Int32Array | number)[] = [];

  constructor(problem: Problem, schedule: Schedule) {
    const count = problem.operations.length;
    this.problem = problem;
    this.order = Int32Array.from(orderByStart(problem, schedule));
    this.place = new Int32Array(count);
    this.order.forEach((op, place) => (this.place[op] = place));
    this.machine = schedule.machine.slice();
    this.favoured = new Int32Array(count).fill(NONE);
    this.stand = new Int32Array(count);
    this.joins = new Int32Array(count);
  }

  set(list: Int32Array, index: number, value: number): void {
    this.#changes.push(list, index, list[index]);
    list[index] = value;
  }

  /** Moves an operation to another place in the order. */
  move(op: number, to: number): void {
    this.#changes.push(this.place, op, this.place[op]);
    this.#shift(op, to);
  }

  get isChanged(): boolean {
    return this.#changes.length > 0;
  }

  keep(): void {
    this.#changes.length = 0;
  }

  undo(): void {
    const changes = this.#changes;
    while (changes.length > 0) {
      const [value, index, list] = [changes.pop() as number, changes.pop() as number, changes.pop() as Int32Array];
      if (list === this.place) this.#shift(index, value);
      else list[index] = value;
    }
  }

  /** Places the operation at this place in the order, once all before it are placed. */
  put(builder: ScheduleBuilder, place: number): void {
    const op = this.order[place];
    const floor = builder.kernel.floor!;
    if (builder.schedule.machine[op] !== NONE && this.problem.fixedStart[op] === NONE) return;
    floor.bookings.people.favoured = this.favoured[op];
    floor.stand = this.stand[op];
    const ready = builder.ready(op);
    const machine = this.machine[op] === NONE ? builder.bestMachine(op, ready) : this.machine[op];
    builder.place(op, machine, ready, worksInLoads(this.problem, machine) ? this.#companyAt(place) : NO_MATES);
  }

  #companyAt(place: number): number[] {
    const company: number[] = [];
    while (++place < this.order.length && this.joins[this.order[place]]) company.push(this.order[place]);
    return company;
  }

  #shift(op: number, to: number): void {
    const { order, place } = this;
    const step = Math.sign(to - place[op]);
    for (let at = place[op]; at !== to; at += step) place[(order[at] = order[at + step])] = at;
    place[(order[to] = op)] = to;
  }
}
