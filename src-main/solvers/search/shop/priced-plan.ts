import type { Random } from '#shared/random.ts';
import { isFirstStep, lastOperation, NONE, operationsOf, type Problem, workOn } from '#shared/schedule/problem.ts';
import type { Goal } from './goal.ts';
import { type Grid, Pool } from './pool.ts';

/** The minutes of changeover that an operation is likely to pay, from a sample of those that may come before it. */
function likelyChangeover(problem: Problem, op: number, peers: number[], random: Random): number {
  const table = problem.machines[problem.eligible[op][0]].changeovers;
  let sum = 0;
  for (let draw = 0; table && draw < 8; draw++)
    sum += table.between(problem.family[peers[random.below(peers.length)]], problem.family[op]);
  return sum / 8;
}

/**
 * A rough plan in which work centers charge for their time, and each job finds its cheapest way through them.
 * Prices rise where a center is overbooked, until the jobs that gain least have given way: Lagrangian relaxation
 * (Luh and Hoitomt, 1993), with a penalty on overbooking that keeps jobs from all rushing to the same cheap slot.
 */
export class PricedPlan {
  readonly #problem: Problem;
  readonly #goal: Goal;
  readonly #random: Random;
  readonly #pools: Pool[];
  readonly #poolOf: Pool[] = [];
  /** Each operation's length in slots, the first slot that its release allows, and the slot that it has booked. */
  readonly #length: Float64Array;
  readonly #firstSlot: Int32Array;
  readonly #slot: Int32Array;
  /** The operations that are planned together: a job with all its parts, parts first. */
  readonly #trees: number[][] = [];
  readonly #treeOrder: Int32Array;
  /** How many trees take part so far, and how many of the whole shop each of them stands for. */
  #admitted = 0;
  #standsFor = 1;
  /** The operations that each one waits for, within its tree. */
  readonly #feeders: number[][];
  /** For the tree in hand, a row an operation: the least cost of starting by each slot, and the slot that gives it. */
  readonly #row: Int32Array;
  readonly #least: Float64Array;
  readonly #cheapest: Int16Array;
  readonly #cost: Float64Array;
  readonly #charges: Float64Array;
  readonly #slots: number;
  readonly #priceScale: number;

  constructor(problem: Problem, goal: Goal, random: Random, grid: Grid) {
    const { slots } = grid;
    this.#slots = slots;
    this.#cost = new Float64Array(slots);
    this.#charges = new Float64Array(slots + 2);
    const count = problem.operations.length;
    const { eligible, machines } = problem;
    this.#problem = problem;
    this.#goal = goal;
    this.#random = random;
    this.#length = new Float64Array(count);
    this.#firstSlot = new Int32Array(count);
    this.#slot = new Int32Array(count).fill(NONE);
    const members = Map.groupBy(machines.keys(), (machine) => machines[machine].workCenter);
    let totalWork = 0;
    this.#pools = [...Map.groupBy(eligible.keys(), (op) => machines[eligible[op][0]].workCenter)].map(([name, ops]) => {
      const pool = new Pool(problem, members.get(name)!, grid);
      for (const op of ops) {
        const machine = eligible[op][0];
        const work = (workOn(problem, op, machine) * machines[machine].speed) / pool.speed;
        totalWork += work;
        this.#poolOf[op] = pool;
        this.#length[op] = (work + likelyChangeover(problem, op, ops, random)) / pool.slotMinutes;
        const release = Math.max(problem.release[op], problem.fixedStart[op]);
        this.#firstSlot[op] = release === 0 ? 0 : Math.min(slots - 1, Math.round(pool.slotAt(release)));
      }
      return pool;
    });
    this.#priceScale = grid.horizon / Math.max(1, totalWork / count);

    // A part of several assemblies is planned with the first of them.
    this.#feeders = Array.from(problem.jobOf, (_, op) => (isFirstStep(problem, op) ? [] : [op - 1]));
    const unclaimed = new Map<number, number[]>();
    for (const job of problem.partsFirst) {
      const parts = problem.parts[job].filter((part) => unclaimed.has(part));
      unclaimed.set(job, [...parts.flatMap((part) => unclaimed.get(part)!), ...operationsOf(problem, job)]);
      for (const part of parts) unclaimed.delete(part);
      this.#feeders[problem.firstOperation[job]] = parts.map((part) => lastOperation(problem, part));
    }
    this.#trees = [...unclaimed.values()];
    this.#treeOrder = random.shuffle(Int32Array.from(this.#trees.keys()));
    this.#row = new Int32Array(count);
    for (const tree of this.#trees) tree.forEach((op, index) => (this.#row[op] = index * slots));
    const largest = this.#trees.reduce((most, tree) => Math.max(most, tree.length), 0);
    this.#least = new Float64Array(largest * slots);
    this.#cheapest = new Int16Array(largest * slots);
  }

  /**
   * Lets a share of the jobs choose again, then moves the prices. The share may grow from call to call, but not shrink.
   * The stiffer the penalty, the less overbooking is left.
   */
  negotiate(stiffness: number, step: number, share: number): void {
    const slots = this.#slots;
    const penalty = stiffness * this.#priceScale;
    const order = this.#treeOrder;
    const wanted = Math.ceil(share * order.length);
    this.#admitted ||= wanted;
    this.#random.shuffle(order.subarray(0, this.#admitted));
    for (let index = 0; index < wanted; index++) {
      const tree = this.#trees[order[index]];
      this.#admitted = Math.max(this.#admitted, index + 1);
      this.#standsFor = order.length / this.#admitted;
      for (const op of tree) if (this.#slot[op] !== NONE) this.#poolOf[op].book(this.#slot[op], this.#length[op], -1);
      for (const op of tree) this.#weigh(op, penalty);
      this.#choose(tree);
    }
    for (const { price, load, capacity, slotMinutes, size, unlimited } of this.#pools) {
      if (unlimited) continue;
      const rate = (step * this.#priceScale * slotMinutes) / size;
      for (let slot = 0; slot < slots; slot++)
        price[slot] = Math.max(0, price[slot] + rate * (load[slot] * this.#standsFor - capacity[slot]));
    }
  }

  /** When each operation is planned to start. */
  starts(): Float64Array {
    return Float64Array.from(this.#slot, (slot, op) => this.#poolOf[op].timeAt(slot));
  }

  /** Fills the operation's row, from the rows of those it waits for. */
  #weigh(op: number, penalty: number): void {
    const problem = this.#problem;
    const pool = this.#poolOf[op];
    const length = this.#length[op];
    const [cost, charges, least, cheapest] = [this.#cost, this.#charges, this.#least, this.#cheapest];
    const slots = this.#slots;
    const first = this.#firstSlot[op];
    const { price, load, capacity } = pool;
    const rate = pool.unlimited ? 0 : (penalty * pool.slotMinutes) / pool.size;
    const standsFor = this.#standsFor;
    const own = Math.min(1, length) / 2;
    let sum = (charges[first] = 0);
    for (let slot = first; slot < slots - 1; slot++) {
      const charge = price[slot] + rate * ((load[slot] + own) * standsFor - capacity[slot]);
      charges[slot + 1] = sum += charge > 0 ? charge : 0;
    }
    // The last slot is free: it stands for everything past the horizon.
    charges[slots] = charges[slots + 1] = sum;
    const whole = Math.floor(length);
    const rest = length - whole;
    for (let slot = first; slot < slots; slot++) {
      const last = Math.min(slot + whole, slots);
      cost[slot] = charges[last] + rest * (charges[last + 1] - charges[last]) - charges[slot];
    }
    for (const feeder of this.#feeders[op]) {
      const row = this.#row[feeder];
      const from = this.#poolOf[feeder];
      const wait = problem.wait[feeder];
      const feederLength = this.#length[feeder];
      for (let slot = first; slot < slots - 1; slot++) {
        const latest = from.slotAt(pool.timeAt(slot) - wait) - feederLength;
        cost[slot] += latest < 0 ? Infinity : least[row + Math.min(latest | 0, slots - 1)];
      }
      cost[slots - 1] += least[row + slots - 1];
    }
    const job = problem.jobOf[op];
    if (op === lastOperation(problem, job)) {
      const wait = problem.wait[op];
      for (let slot = first; slot < slots; slot++)
        cost[slot] += this.#goal.cost(job, pool.timeAt(slot + length) + wait);
    }
    const row = this.#row[op];
    let best = first;
    least.fill(Infinity, row, row + first);
    for (let slot = first; slot < slots; slot++) {
      if (cost[slot] < cost[best]) best = slot;
      least[row + slot] = cost[best];
      cheapest[row + slot] = best;
    }
  }

  /** Books the cheapest slots, from the tree's last operation back. */
  #choose(tree: number[]): void {
    const chosen = this.#slot;
    const slots = this.#slots;
    chosen[tree[tree.length - 1]] = slots - 1;
    for (let index = tree.length - 1; index >= 0; index--) {
      const op = tree[index];
      const pool = this.#poolOf[op];
      const slot = (chosen[op] = this.#cheapest[this.#row[op] + chosen[op]]);
      pool.book(slot, this.#length[op], 1);
      for (const feeder of this.#feeders[op]) {
        const latest =
          this.#poolOf[feeder].slotAt(pool.timeAt(slot) - this.#problem.wait[feeder]) - this.#length[feeder];
        chosen[feeder] = slot === slots - 1 ? slot : Math.min(latest | 0, slots - 1);
      }
    }
  }
}
