import { movedOperations } from '../../../src-shared/daily/changes.ts';
import { Random } from '../../../src-shared/random.ts';
import { followSequence } from '../../../src-shared/schedule/follow.ts';
import {
  lastOperation,
  NONE,
  operationsOf,
  predecessorsOf,
  type Problem,
} from '../../../src-shared/schedule/problem.ts';
import { copySchedule, machineSequences, type Schedule } from '../../../src-shared/schedule/schedule.ts';
import { scoreOf, VALUE_TOLERANCE } from '../../../src-shared/schedule/score.ts';
import type { Objective } from '../../../src-shared/shop/objective.ts';

export interface CalmTask {
  objective: Objective;
  /** The schedule that the floor knows, and the best that a free search found. */
  previous: Schedule;
  best: Schedule;
  /** The worst value that the result may have; `best` meets it. */
  limit: number;
  seed: number;
}

interface Rated {
  schedule: Schedule;
  value: number;
  moved: number[];
}

/** Tries in a row, for each operation, after which a direction counts as exhausted. */
const PATIENCE = 40;

/**
 * Looks for the schedule within the limit that moves the least work, from both ends as in path relinking (Glover, 1997):
 * forward from the old sequence by changes that gain, and back from a good schedule by undoing changes that do not.
 * A change rewrites some starts and machines, and followSequence times the order that results.
 */
class Calmer {
  readonly #problem: Problem;
  readonly #task: CalmTask;
  readonly #random: Random;
  readonly #oldSequences: number[][];

  constructor(problem: Problem, task: CalmTask) {
    this.#problem = problem;
    this.#task = task;
    this.#random = new Random(task.seed);
    this.#oldSequences = problem.machines.map(() => []);
    const known = [...problem.operations.keys()].filter((op) => task.previous.machine[op] !== NONE);
    for (const op of known.sort((a, b) => task.previous.start[a] - task.previous.start[b])) {
      this.#oldSequences[task.previous.machine[op]].push(op);
    }
  }

  rate(schedule: Schedule): Rated {
    const { objective, previous } = this.#task;
    return {
      schedule,
      value: scoreOf(this.#problem, objective, schedule).value,
      moved: movedOperations(this.#problem, previous, schedule),
    };
  }

  /** Times a changed copy, and rates it unless its value is above `worst`. */
  #tried(from: Rated, worst: number, change: (draft: Schedule) => void): Rated | undefined {
    const draft = copySchedule(from.schedule);
    change(draft);
    const timed = followSequence(this.#problem, draft);
    return timed && scoreOf(this.#problem, this.#task.objective, timed).value <= worst ? this.rate(timed) : undefined;
  }

  #pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.#random.below(items.length)];
  }

  #adopt(draft: Schedule, source: Schedule, ops: number[]): void {
    for (const op of ops) {
      if (source.machine[op] !== NONE) [draft.machine[op], draft.start[op]] = [source.machine[op], source.start[op]];
    }
  }

  /** Mostly a job that is late, or later than in the best schedule. */
  #needyJob({ end }: Schedule): number {
    const problem = this.#problem;
    for (let tries = 0; ; tries++) {
      const job = this.#random.below(problem.jobs.length);
      const last = lastOperation(problem, job);
      if (tries === 4 || end[last] > Math.min(problem.due[job], this.#task.best.end[last])) return job;
    }
  }

  #venture(draft: Schedule): void {
    const problem = this.#problem;
    const kind = this.#random.below(6);
    const ops = operationsOf(problem, kind === 5 ? this.#random.below(problem.jobs.length) : this.#needyJob(draft));
    const op = this.#pick(ops);
    if (kind === 0) return this.#adopt(draft, this.#task.best, ops);
    if (kind === 1) return this.#adopt(draft, this.#task.best, [op]);
    if (kind === 5) {
      // Out of the way of others; its later steps follow.
      draft.start[op] += Math.ceil((draft.end[op] - draft.start[op] + 1) * 20 ** this.#random.next());
      return;
    }
    if (kind === 2) draft.machine[op] = this.#pick(problem.eligible[op]);
    const share = this.#random.next();
    for (const step of kind === 4 ? ops.slice(ops.indexOf(op)) : [op]) {
      const ready = Math.max(0, ...predecessorsOf(problem, step).map((before) => draft.start[before]));
      draft.start[step] = ready + share * (draft.start[step] - ready);
    }
  }

  #undo(draft: Schedule, op: number): void {
    const problem = this.#problem;
    const { previous } = this.#task;
    const kind = this.#random.below(8);
    if (kind === 0) return this.#adopt(draft, previous, operationsOf(problem, problem.jobOf[op]));
    if (kind === 1) {
      const later = [...problem.operations.keys()].filter((other) => previous.start[other] >= previous.start[op]);
      return this.#adopt(draft, previous, later);
    }
    const machine = previous.machine[op];
    if (kind < 4) {
      // Its neighbours take their old order again, in the slots that they now fill.
      const sequence = machineSequences(problem, draft)[draft.machine[op]].filter(
        (other) => previous.machine[other] !== NONE,
      );
      const reach = 1 + this.#random.below(8);
      const near = sequence.slice(Math.max(0, sequence.indexOf(op) - reach), sequence.indexOf(op) + reach + 1);
      const slots = near.map((other) => draft.start[other]);
      near
        .sort((a, b) => previous.start[a] - previous.start[b])
        .forEach((other, slot) => (draft.start[other] = slots[slot]));
      return;
    }
    // Back beside an old neighbour that is still on that machine.
    const old = this.#oldSequences[machine];
    const side = kind % 2 ? 1 : -1;
    let place = old.indexOf(op) + side;
    while (old[place] !== undefined && draft.machine[old[place]] !== machine) place += side;
    draft.machine[op] = machine;
    draft.start[op] = old[place] === undefined ? previous.start[op] : draft.start[old[place]] - side;
  }

  /** Takes only changes that pay their way, at a price for each moved operation that falls as good ones run out. */
  forward(from: Rated, goesOn: () => boolean): Rated {
    const count = this.#problem.operations.length;
    const { limit } = this.#task;
    let current = from;
    let price = (from.value - limit) / 4;
    for (let idle = 0; current.value > limit && idle < PATIENCE * count && goesOn(); idle++) {
      if (idle % 40 === 39) price *= 0.7;
      const next = this.#tried(current, current.value - VALUE_TOLERANCE, (draft) => this.#venture(draft));
      if (!next || current.value - next.value < price * (next.moved.length - current.moved.length)) continue;
      current = next;
      idle = 0;
    }
    return current;
  }

  /** Changes that gain without moving more work are taken too: they make room for undoing others. */
  back(from: Rated, goesOn: () => boolean): Rated {
    let current = from;
    for (let idle = 0; current.moved.length && idle < PATIENCE * (current.moved.length + 10) && goesOn(); idle++) {
      const op = this.#pick(current.moved);
      const next = this.#tried(current, this.#task.limit, (draft) =>
        idle % 5 === 4 ? this.#venture(draft) : this.#undo(draft, op),
      );
      if (!next || (next.moved.length - current.moved.length || next.value - current.value) > 0) continue;
      if (next.moved.length < current.moved.length) idle = 0;
      current = next;
    }
    return current;
  }
}

/** `progress` gives the share of the budget that is spent; it is asked once for each try. */
export function calm(problem: Problem, task: CalmTask, progress: () => number): Schedule {
  const calmer = new Calmer(problem, task);
  const until = (share: number) => (): boolean => progress() < share;
  const followed = followSequence(problem, task.previous);
  const forward = followed && calmer.forward(calmer.rate(followed), until(0.35));
  const near = forward && forward.value <= task.limit ? calmer.back(forward, until(0.6)) : undefined;
  const far = calmer.back(calmer.rate(task.best), until(1));
  return (near && near.moved.length <= far.moved.length ? near : far).schedule;
}
