import type { FlowTimes } from '#main/solvers/classical/flow-shop/insertion.ts';
import { larger } from '../larger.ts';

/**
 * A job order for repeated removal and best insertion, with Taillard's (1990) acceleration. Unlike NEH's one pass, a
 * search changes little at a time, so heads and tails that a change does not reach are kept.
 * A job passes by a machine on which it has no time.
 */
export class JobOrder {
  readonly jobs: Int32Array;
  length = 0;
  /** As of the last load or insertion. */
  makespan = 0;

  readonly #flow: FlowTimes;
  /** Row p: when the first p jobs have left each machine, and how long the last p jobs need from each machine. */
  readonly #heads: Int32Array;
  readonly #tails: Int32Array;
  #validHeads = 0;
  #validTails = 0;

  constructor(flow: FlowTimes) {
    this.#flow = flow;
    this.jobs = new Int32Array(flow.jobs);
    this.#heads = new Int32Array((flow.jobs + 1) * flow.machines);
    this.#tails = new Int32Array((flow.jobs + 1) * flow.machines);
  }

  load(jobs: Int32Array): void {
    const { machines } = this.#flow;
    this.jobs.set(jobs);
    this.length = jobs.length;
    this.#validHeads = this.#validTails = 0;
    this.#updateHeads();
    this.makespan = this.#heads.subarray(this.length * machines, (this.length + 1) * machines).reduce(larger, 0);
  }

  remove(place: number): number {
    const job = this.jobs[place];
    this.jobs.copyWithin(place, place + 1, this.length--);
    this.#validHeads = Math.min(this.#validHeads, place);
    this.#validTails = Math.min(this.#validTails, this.length - place);
    return job;
  }

  /** Puts the job in its best place. Some place must be known to give `atMost`. */
  insert(job: number, atMost = 2 ** 30 - 1): void {
    this.#updateHeads();
    this.#updateTails();
    const { machines, times } = this.#flow;
    const { length } = this;
    const heads = this.#heads;
    const tails = this.#tails;
    const own = job * machines;
    let least = atMost;
    let best = 0;
    let leastStrain = Infinity;
    for (let place = 0; place <= length; place++) {
      const front = place * machines;
      const back = (length - place) * machines;
      let makespan = 0;
      for (let machine = 0, end = 0; machine < machines && makespan <= least; machine++) {
        const time = times[own + machine];
        let free = heads[front + machine];
        if (time !== 0) free = end = (larger(end, free) + time) | 0;
        makespan = larger(makespan, free + tails[back + machine]);
      }
      if (makespan > least) continue;
      const strain = this.#strain(job, place);
      if (makespan === least && strain >= leastStrain) continue;
      leastStrain = strain;
      least = makespan;
      best = place;
    }
    this.jobs.copyWithin(best + 1, best, this.length++);
    this.jobs[best] = job;
    this.makespan = least;
    this.#validHeads = best;
    this.#validTails = length - best;
  }

  /** Tells places of equal makespan apart: the sum of the longest paths through the job on each machine. */
  #strain(job: number, place: number): number {
    const { machines, times } = this.#flow;
    let strain = 0;
    for (let machine = 0, end = 0; machine < machines; machine++) {
      const time = times[job * machines + machine];
      let free = this.#heads[place * machines + machine];
      if (time !== 0) free = end = larger(end, free) + time;
      strain += free + this.#tails[(this.length - place) * machines + machine];
    }
    return strain;
  }

  #updateHeads(): void {
    const { machines, times } = this.#flow;
    const { jobs, length } = this;
    const heads = this.#heads;
    for (let count = this.#validHeads; count < length; count++) {
      const own = jobs[count] * machines;
      const row = count * machines;
      for (let machine = 0, end = 0; machine < machines; machine++) {
        const time = times[own + machine];
        let free = heads[row + machine];
        if (time !== 0) free = end = (larger(end, free) + time) | 0;
        heads[row + machines + machine] = free;
      }
    }
    this.#validHeads = length;
  }

  #updateTails(): void {
    const { machines, times } = this.#flow;
    const { jobs, length } = this;
    const tails = this.#tails;
    for (let count = this.#validTails; count < length; count++) {
      const own = jobs[length - 1 - count] * machines;
      const row = count * machines;
      for (let machine = machines - 1, need = 0; machine >= 0; machine--) {
        const time = times[own + machine];
        let rest = tails[row + machine];
        if (time !== 0) rest = need = (larger(need, rest) + time) | 0;
        tails[row + machines + machine] = rest;
      }
    }
    this.#validTails = length;
  }
}
