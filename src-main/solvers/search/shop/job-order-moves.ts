import type { Random } from '#shared/random.ts';
import type { Draft } from './draft.ts';
import type { Moves } from './moves.ts';

/** Moves that keep one job order on all machines of a flow shop. */
export class JobOrderMoves implements Moves {
  readonly #draft: Draft;
  readonly #random: Random;
  /** The order of the jobs that the draft follows, and each job's place in it. */
  readonly #order: Int32Array;
  readonly #place: Int32Array;
  #from = 0;
  #to = 0;

  constructor(draft: Draft, random: Random, order: Int32Array) {
    this.#draft = draft;
    this.#random = random;
    this.#order = order;
    this.#place = new Int32Array(order.length);
    order.forEach((job, place) => (this.#place[job] = place));
  }

  propose(op: number): void {
    const { problem, sequences } = this.#draft;
    const { jobOf, firstOperation } = problem;
    const job = jobOf[op];
    const jobs = this.#order.length;
    // Every scale of distance is as likely as any other.
    const distance = Math.floor(jobs ** this.#random.next());
    const later = this.#random.next() < 0.5;
    this.#from = this.#place[job];
    const to = (this.#to = later ? Math.min(jobs - 1, this.#from + distance) : Math.max(0, this.#from - distance));
    const { before, after, machine, count, loose } = sequences;
    for (let step = firstOperation[job]; step < firstOperation[job + 1]; step++) {
      let previous = before[step];
      if (later && previous !== loose) {
        for (let next = after[step]; next < count && this.#place[jobOf[next]] <= to; next = after[next])
          previous = next;
      } else while (previous < count && this.#place[jobOf[previous]] >= to) previous = before[previous];
      this.#draft.put(step, machine[step], previous);
    }
  }

  kept(): void {
    const order = this.#order;
    const job = order[this.#from];
    const step = Math.sign(this.#to - this.#from);
    for (let place = this.#from; place !== this.#to; place += step)
      this.#place[(order[place] = order[place + step])] = place;
    this.#place[(order[this.#to] = job)] = this.#to;
  }
}

/** A job order that explains every machine's queue and has parts before their assemblies, if there is one. */
export function jobOrderOf({ problem, sequences }: Draft): Int32Array | undefined {
  const followers = problem.assemblies.map((assemblies) => [...assemblies]);
  problem.jobOf.forEach((job, op) => {
    if (sequences.after[op] < sequences.count) followers[job].push(problem.jobOf[sequences.after[op]]);
  });
  const leaders = new Int32Array(followers.length);
  for (const job of followers.flat()) leaders[job]++;
  const order = [...leaders.keys()].filter((job) => leaders[job] === 0);
  for (const job of order) for (const follower of followers[job]) if (--leaders[follower] === 0) order.push(follower);
  return order.length === followers.length ? Int32Array.from(order) : undefined;
}
