import type { FlowTimes } from '#main/solvers/classical/flow-shop/insertion.ts';
import { larger } from '../larger.ts';

/** A job order with its total flow time, for trying many small changes. A job passes by a machine on which it has no time. */
export class TimedOrder {
  readonly jobs: Int32Array;
  readonly #flow: FlowTimes;
  /** Row p: when the first p jobs have left each machine. Entry p: the sum of their completions. */
  readonly #heads: Int32Array;
  readonly #sums: Float64Array;
  /** The same for the change that is being tried, in the places that it reaches. */
  readonly #newJobs: Int32Array;
  readonly #newHeads: Int32Array;
  readonly #newSums: Float64Array;

  constructor(flow: FlowTimes) {
    this.#flow = flow;
    this.jobs = new Int32Array(flow.jobs);
    this.#heads = new Int32Array((flow.jobs + 1) * flow.machines);
    this.#sums = new Float64Array(flow.jobs + 1);
    this.#newJobs = this.jobs.slice();
    this.#newHeads = this.#heads.slice();
    this.#newSums = this.#sums.slice();
  }

  get flowTime(): number {
    return this.#sums[this.jobs.length];
  }

  load(jobs: Int32Array): this {
    this.#newJobs.set(jobs);
    this.#tryChange(0, jobs.length - 1, Infinity);
    return this;
  }

  /** Moves the job at `from` to the place `to`, unless that adds more than `allowed`. Says whether it did. */
  tryShift(from: number, to: number, allowed: number): boolean {
    const step = from < to ? 1 : -1;
    for (let place = from; place !== to; place += step) this.#newJobs[place] = this.jobs[place + step];
    this.#newJobs[to] = this.jobs[from];
    return this.#tryChange(Math.min(from, to), Math.max(from, to), allowed);
  }

  /** Likewise for exchanging two jobs. */
  trySwap(one: number, other: number, allowed: number): boolean {
    this.#newJobs[one] = this.jobs[other];
    this.#newJobs[other] = this.jobs[one];
    return this.#tryChange(Math.min(one, other), Math.max(one, other), allowed);
  }

  /** Times the new order from `first` until the machines are as before, or it can no longer come within `allowed`. */
  #tryChange(first: number, last: number, allowed: number): boolean {
    const { jobs: count, machines, times } = this.#flow;
    const heads = this.#heads;
    const sums = this.#sums;
    const newJobs = this.#newJobs;
    const newHeads = this.#newHeads;
    const newSums = this.#newSums;
    for (let cell = first * machines; cell < (first + 1) * machines; cell++) newHeads[cell] = heads[cell];
    let sum = sums[first];
    let done = first;
    for (let differs = 1; done <= last || (differs !== 0 && done < count);) {
      const own = newJobs[done++] * machines;
      const row = done * machines;
      let end = 0;
      let lead = 0;
      differs = 0;
      for (let machine = 0; machine < machines; machine++) {
        const time = times[own + machine];
        let free = newHeads[row - machines + machine];
        if (time !== 0) free = end = (larger(end, free) + time) | 0;
        newHeads[row + machine] = free;
        lead = larger(lead, heads[row + machine] - free);
        differs |= heads[row + machine] ^ free;
      }
      newSums[done] = sum += end;
      // No later job can gain more than the machine that is furthest ahead.
      if (done > last && sum - sums[done] - lead * (count - done) > allowed) {
        for (let place = first; place <= last; place++) newJobs[place] = this.jobs[place];
        return false;
      }
    }
    const added = sum - sums[done];
    for (let place = first; place <= last; place++) this.jobs[place] = newJobs[place];
    heads.set(newHeads.subarray(first * machines, (done + 1) * machines), first * machines);
    for (let place = first + 1; place <= count; place++)
      sums[place] = place <= done ? newSums[place] : sums[place] + added;
    return true;
  }
}
