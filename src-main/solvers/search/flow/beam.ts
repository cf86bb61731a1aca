import type { FlowTimes } from '#main/solvers/classical/flow-shop/insertion.ts';
import { stageTimes } from '#main/solvers/classical/flow-shop/model.ts';
import { larger } from '../larger.ts';
import { Shortlist } from './shortlist.ts';

/** Only so many of the shortest jobs that are left are tried next, so that huge shops take linear time. */
const MOST_CHOICES = 512;
/** Candidates for each place in the beam, since some turn out to be dominated. */
const SPARE = 1.3;

/** What a partial order is charged, beside its jobs' completions, for the harm that it does to the jobs that are left. */
export interface Guide {
  /** For each minute that the mean machine idles, and each job that is left. */
  idle: number;
  /** How much more idling costs on the first machine than on the middle one, and less on the last. */
  tilt: number;
  /** The power of a machine's load by which its minutes count. */
  focus: number;
  /** For each minute by which a job is longer than one that it overtakes. */
  regret: number;
}

/** The work of a step for each order in the beam, in jobs tried. Keeping an order costs as much as trying some tens. */
export const stepWork = (jobsLeft: number): number => Math.min(jobsLeft, MOST_CHOICES) + 20;

/** Partial orders of one length. */
class Layer {
  size = 0;
  /** A row an order: its jobs, and then those that are left, shortest first. */
  readonly jobs: Int32Array;
  /** A row an order: when each machine is free. */
  readonly free: Int32Array;
  readonly flowTime: Float64Array;
  readonly cost: Float64Array;
  /** Equal for orders of the same jobs, and hardly ever else. */
  readonly hash: Int32Array;

  constructor({ jobs, machines }: FlowTimes, width: number) {
    this.jobs = new Int32Array(width * jobs);
    this.free = new Int32Array(width * machines);
    this.flowTime = new Float64Array(width);
    this.cost = new Float64Array(width);
    this.hash = new Int32Array(width);
  }
}

function hashOf(job: number): number {
  const mixed = Math.imul(job + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/**
 * Beam search for the total flow time (after Libralesso, Focke, Secardin and Jost, 2022). It grows many job orders from
 * the front, one job a step, and keeps those that the guide likes best. A job passes by a machine on which it has no time.
 */
export class Beam {
  /** How many jobs each order has so far. */
  length = 0;
  readonly #flow: FlowTimes;
  readonly #guide: Guide;
  /** How much each machine counts, each job's time by that measure, and what an idle minute costs in this step. */
  readonly #weight: Float64Array;
  readonly #size: Float64Array;
  readonly #price: Float64Array;
  readonly #shortlist: Shortlist;
  /** A hash table of the new layer: the last order in each slot, and the one before each order. */
  readonly #lastIn: Int32Array;
  readonly #earlier: Int32Array;
  #layer: Layer;
  #next: Layer;

  constructor(flow: FlowTimes, guide: Guide, mostWidth: number) {
    const { jobs, machines, times } = flow;
    this.#flow = flow;
    this.#guide = guide;
    const weight = Float64Array.from({ length: machines }, (_, machine) => {
      const load = stageTimes(flow, machine).reduce((a, b) => a + b, 1);
      return load ** guide.focus * (1 + guide.tilt * (1 - (2 * machine + 1) / machines));
    });
    const whole = weight.reduce((a, b) => a + b);
    this.#weight = weight.map((share) => share / whole);
    this.#size = Float64Array.from({ length: jobs }, (_, job) =>
      this.#weight.reduce((sum, share, machine) => sum + share * times[job * machines + machine], 0),
    );
    this.#price = new Float64Array(machines);
    this.#shortlist = new Shortlist(Math.ceil(SPARE * mostWidth));
    this.#lastIn = new Int32Array(2 ** Math.ceil(Math.log2(2 * mostWidth)));
    this.#earlier = new Int32Array(mostWidth);
    this.#layer = new Layer(flow, mostWidth);
    this.#next = new Layer(flow, mostWidth);
    this.#layer.size = 1;
    this.#layer.jobs.set([...this.#size.keys()].sort((a, b) => this.#size[a] - this.#size[b]));
  }

  get width(): number {
    return this.#layer.size;
  }

  /** The order with the least flow time so far, with the jobs that are left behind it. */
  best(): { jobs: Int32Array; flowTime: number } {
    const { size, jobs, flowTime } = this.#layer;
    let best = 0;
    for (let order = 1; order < size; order++) if (flowTime[order] < flowTime[best]) best = order;
    return { jobs: jobs.slice(best * this.#flow.jobs, (best + 1) * this.#flow.jobs), flowTime: flowTime[best] };
  }

  /** Adds one job to every order in every way, and keeps at most `width` of the results. */
  step(width: number): void {
    const shortlist = this.#shortlist;
    const price = this.#guide.idle * (this.#flow.jobs - this.length - 1);
    this.#price.set(this.#weight.map((share) => share * price));
    shortlist.begin(Math.ceil(SPARE * width));
    for (let order = 0; order < this.#layer.size; order++) this.#branch(order);

    const next = this.#next;
    next.size = 0;
    this.#lastIn.fill(-1);
    for (let rank = 0, count = shortlist.close(); rank < count && next.size < width; rank++) {
      const tag = shortlist.tags[rank];
      this.#admit((tag / MOST_CHOICES) | 0, tag % MOST_CHOICES, shortlist.keys[rank]);
    }
    [this.#layer, this.#next] = [next, this.#layer];
    this.length++;
  }

  #branch(order: number): void {
    const { jobs: count, machines, times } = this.#flow;
    const { jobs, free } = this.#layer;
    const shortlist = this.#shortlist;
    const price = this.#price;
    const size = this.#size;
    const { regret } = this.#guide;
    const row = order * machines;
    const first = order * count + this.length;
    const choices = Math.min(count - this.length, MOST_CHOICES);
    const base = this.#layer.cost[order];
    for (let choice = 0, shorter = 0; choice < choices; choice++) {
      const job = jobs[first + choice];
      const own = job * machines;
      let cost = base + regret * (choice * size[job] - shorter);
      shorter += size[job];
      // A job that ends on the last machine cannot end before that is free.
      const room = shortlist.limit - (times[own + machines - 1] === 0 ? 0 : free[row + machines - 1]);
      let end = 0;
      for (let machine = 0; machine < machines && cost < room; machine++) {
        const time = times[own + machine];
        if (time === 0) continue;
        const start = larger(end, free[row + machine]);
        cost += price[machine] * (start - free[row + machine]);
        end = (start + time) | 0;
      }
      if (cost < room && cost + end < shortlist.limit) shortlist.add(cost + end, order * MOST_CHOICES + choice);
    }
  }

  #admit(parent: number, choice: number, cost: number): void {
    const { jobs: count, machines, times } = this.#flow;
    const layer = this.#layer;
    const next = this.#next;
    const order = next.size;
    const job = layer.jobs[parent * count + this.length + choice];
    let end = 0;
    for (let machine = 0; machine < machines; machine++) {
      const time = times[job * machines + machine];
      let free = layer.free[parent * machines + machine];
      if (time !== 0) free = end = larger(end, free) + time;
      next.free[order * machines + machine] = free;
    }
    next.flowTime[order] = layer.flowTime[parent] + end;
    const hash = (next.hash[order] = layer.hash[parent] ^ hashOf(job));
    const slot = hash & (this.#lastIn.length - 1);
    for (let other = this.#lastIn[slot]; other >= 0; other = this.#earlier[other]) {
      if (next.hash[other] === hash && this.#dominates(other, order)) return;
    }
    this.#earlier[order] = this.#lastIn[slot];
    this.#lastIn[slot] = next.size++;
    next.cost[order] = cost;
    const place = order * count + this.length;
    next.jobs.set(layer.jobs.subarray(parent * count, (parent + 1) * count), order * count);
    next.jobs.copyWithin(place + 1, place, place + choice);
    next.jobs[place] = job;
  }

  /** Of two orders of the same jobs, one is no worse if its lead outweighs the most that it can delay the rest. */
  #dominates(one: number, other: number): boolean {
    const { jobs, machines } = this.#flow;
    const { free, flowTime } = this.#next;
    let delay = 0;
    for (let machine = 0; machine < machines; machine++) {
      delay = larger(delay, free[one * machines + machine] - free[other * machines + machine]);
    }
    return flowTime[one] + delay * (jobs - this.length - 1) <= flowTime[other];
  }
}
