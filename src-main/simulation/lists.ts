import type { Choice } from '#shared/problem/floor.ts';
import { holdsMachine, NONE, predecessorCounts, type Problem } from '#shared/problem/problem.ts';
import { orderByStart, type Schedule } from '#shared/problem/schedule.ts';
import { choiceIn } from '#shared/timing/booked.ts';
import { Stretches } from '#shared/timing/stretches.ts';

/** A stretch of work as a person's list has it. */
export interface Turn {
  from: number;
  /** The step's working minutes up to the end of this turn. */
  upTo: number;
  people: number[];
  /** The schedule could have begun it sooner and did not, so neither does the floor. */
  isHeld: boolean;
}

/** A step as its machine's list has it. The members of a load share their times. */
export interface Entry {
  choice: Choice;
  /** Working minutes before the run, changeover included. */
  setup: number;
  load: number[];
  turns: Turn[];
}

/** A schedule as the floor gets it: a list for each machine, and the people for each step. */
export class Lists {
  readonly order: number[];
  /** By operation. */
  readonly entries: Entry[] = [];
  /**
   * By operation, and flat since every event reads them: its start; its place among all steps, where the earlier has the
   * first pick of people and tools; and whether it keeps other work off its machine, which a morning never changes.
   */
  readonly start: Int32Array;
  readonly rank: Int32Array;
  readonly holds: Uint8Array;
  /** By operation: how many steps it waits for. */
  readonly awaited: Int32Array;
  /** By operation, where machines are all that work needs: the start that the schedule put it off to, or 0. */
  readonly heldUntil: Int32Array;
  /** By machine: the steps that hold it, in order. */
  readonly ofMachine: number[][];

  constructor(problem: Problem, schedule: Schedule) {
    const stretches = new Stretches(problem, schedule);
    this.order = orderByStart(problem, schedule);
    this.start = schedule.start;
    this.awaited = predecessorCounts(problem);
    this.rank = new Int32Array(this.order.length);
    this.heldUntil = new Int32Array(this.order.length);
    this.holds = Uint8Array.from(schedule.machine, (machine, op) => Number(holdsMachine(problem, op, machine)));
    this.ofMachine = problem.machines.map(() => []);
    this.order.forEach((op, rank) => {
      const [machine, start] = [schedule.machine[op], schedule.start[op]];
      const { changeover, setup } = stretches.minutesOf(op);
      let upTo = 0;
      const turns = stretches.of(op).map(({ from, to, person, mates }) => ({
        from,
        upTo: (upTo += to - from),
        people: person === NONE ? [] : [person, ...mates],
        isHeld: false,
      }));
      if (turns.length === 0) turns.push({ from: start, upTo, people: [], isHeld: false });
      const choice = choiceIn(problem, schedule, stretches, op);
      this.rank[op] = rank;
      this.entries[op] = { choice, setup: changeover + setup, load: stretches.loadOf(op), turns };
      if (this.holds[op]) this.ofMachine[machine].push(op);
    });
  }
}
