import { appendStint } from '../problem/staff.ts';
import type { Staff } from '../problem/floor.ts';
import { NONE, type Problem } from '../problem/problem.ts';
import { People } from './people.ts';
import type { Profile } from './profile.ts';
import { STINT, Stints } from './stints.ts';
import { Tools } from './tools.ts';

/** What the operations that are booked hold of people and tools. */
export class Bookings {
  readonly people: People;
  readonly tools: Tools;
  /** By operation: the member that heads its load, which alone books the people; else itself. */
  readonly lead: Int32Array;
  /** Where its stints begin and end in the list of all. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly stints = new Stints();
  readonly #profiles: Profile[];
  readonly #markedLengths: number[] = [];

  constructor(problem: Problem) {
    const count = problem.operations.length;
    this.people = new People(problem);
    this.tools = new Tools(problem);
    this.lead = Int32Array.from({ length: count }, (_, op) => op);
    this.first = new Int32Array(count);
    this.last = new Int32Array(count);
    this.#profiles = [...this.people.profiles, ...this.tools.profiles];
  }

  /** Notes who is at an operation. They are not yet taken. */
  note(op: number, { numbers, length }: Stints): void {
    this.lead[op] = op;
    this.first[op] = this.stints.length;
    for (let at = 0; at < length; at += STINT) {
      if (numbers[at] !== NONE) this.stints.add(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
    }
    this.last[op] = this.stints.length;
  }

  /** Takes what an operation holds from its start to its end, or with -1 gives it back. */
  take(op: number, start: number, end: number, sign: number): void {
    this.tools.take(op, start, end, sign);
    if (this.lead[op] !== op) return;
    const { numbers } = this.stints;
    const { profiles } = this.people;
    for (let at = this.first[op]; at < this.last[op]; at += STINT) {
      profiles[numbers[at]].take(numbers[at + 1], numbers[at + 2], sign * numbers[at + 3]);
    }
  }

  changesOfPerson(op: number): number {
    return this.stints.changesOfPerson(this.first[op], this.last[op]);
  }

  mark(level: number): void {
    this.#markedLengths[level] = this.stints.length;
    for (const profile of this.#profiles) profile.mark(level);
  }

  rewind(level: number): void {
    this.stints.length = this.#markedLengths[level];
    for (const profile of this.#profiles) profile.rewind(level);
  }

  /** Of the operations that have a machine. One person's setup and run that touch are one stint. */
  staff(machine: Int32Array): Staff {
    const { numbers } = this.stints;
    const first = new Int32Array(machine.length + 1);
    const stints: number[] = [];
    this.lead.forEach((lead, op) => {
      for (let at = this.first[lead]; at < this.last[lead] && machine[op] !== NONE; at += STINT) {
        appendStint(stints, first[op], numbers[at], numbers[at + 1], numbers[at + 2]);
      }
      first[op + 1] = stints.length;
    });
    return { first, stints: Int32Array.from(stints) };
  }
}
