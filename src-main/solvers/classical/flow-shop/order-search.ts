import { MOST_ROWS, ROOT } from '#shared/working/working.ts';
import { TreeLog } from '../tree.ts';
import type { FlowBound } from './bounds.ts';
import type { FlowTimes } from './insertion.ts';
import { append, isNoLater, makespanOf } from './model.ts';

/** A set of jobs is the sum of their powers of two, which a double holds exactly up to here. */
export const MOST_JOBS_IN_A_SET = 53;
const MOST_REMEMBERED = 1_000_000;

export interface OrderSearchSettings {
  bound: FlowBound;
  /** Drops a node when another with the same jobs left every machine no later (Ignall and Schrage, 1965). */
  dominance: boolean;
  label(jobs: Int32Array): string;
  onBetter(order: Int32Array): void;
  goOn(): boolean;
}

/** Depth-first branch and bound over job orders, the child with the least bound first. */
export class OrderSearch {
  readonly tree = new TreeLog();
  best: Int32Array;
  makespan: number;
  readonly #flow: FlowTimes;
  readonly #settings: OrderSearchSettings;
  readonly #order: Int32Array;
  /** By depth: when each machine is free. */
  readonly #free: Int32Array[];
  readonly #seen = new Map<number, Int32Array[]>();
  #remembered = 0;
  #stopped = false;
  /** Set while orders that tie with the best are being listed. */
  #ties: Int32Array[] | undefined;

  constructor(flow: FlowTimes, first: Int32Array, settings: OrderSearchSettings) {
    this.#flow = flow;
    this.#settings = settings;
    this.best = first;
    this.makespan = makespanOf(flow, first);
    this.#order = Int32Array.from(first.keys());
    this.#free = Array.from({ length: flow.jobs + 1 }, () => new Int32Array(flow.machines));
  }

  /** Searches, and gives a makespan that no order beats: the best one's, if the search was completed. */
  minimise(): number {
    const open = this.#branch(0, 0, 0, ROOT);
    return Math.min(open, this.makespan);
  }

  /** The orders that are as good as the best, up to a page or two of them. */
  ties(): { orders: Int32Array[]; complete: boolean } {
    const orders = (this.#ties = []);
    const complete = this.#branch(0, 0, 0, ROOT) === Infinity;
    return { orders, complete };
  }

  /** Gives the least bound of the nodes below that are left unexplored. */
  #branch(length: number, set: number, bound: number, node: number): number {
    const children = this.#children(length, bound, node);
    if (this.#stopped) return bound;
    this.tree.settle(node, 'branched');
    let open = Infinity;
    for (const child of children) {
      if (this.#stopped) return Math.min(open, child.bound);
      if (child.bound >= this.makespan + (this.#ties ? 1 : 0)) {
        this.tree.settle(child.node, 'pruned');
        continue;
      }
      const free = this.#put(child.job, length);
      const childSet = set + 2 ** child.job;
      if (length + 1 === this.#flow.jobs) this.#complete(child.node, child.bound);
      else if (this.#isDominated(childSet, free)) this.tree.settle(child.node, 'dominated');
      else open = Math.min(open, this.#branch(length + 1, childSet, child.bound, child.node));
    }
    return open;
  }

  #children(length: number, parentBound: number, parent: number): { job: number; bound: number; node: number }[] {
    const { bound: boundOf, label, goOn } = this.#settings;
    const order = this.#order;
    const children = [];
    if (!goOn() || this.#ties?.length === MOST_ROWS) this.#stopped = true;
    for (const job of order.slice(length).sort()) {
      const beginning = { order, length: length + 1, free: this.#put(job, length) };
      const isLast = beginning.length === order.length;
      const bound = isLast ? Math.max(...beginning.free) : Math.max(parentBound, boundOf(beginning));
      const node = this.#ties
        ? ROOT
        : this.tree.add(parent, bound, () => {
            const figures: number[] = [];
            boundOf(beginning, figures);
            return { label: label(order.subarray(0, beginning.length)), figures };
          });
      children.push({ job, bound, node, idle: this.#idleIn(job, length) });
    }
    return children.sort((a, b) => a.bound - b.bound || a.idle - b.idle);
  }

  /** How long the machines stand before the job that was just put in this place. It tells equal bounds apart. */
  #idleIn(job: number, place: number): number {
    const { machines, times } = this.#flow;
    let idle = 0;
    for (let machine = 0; machine < machines; machine++) {
      idle += this.#free[place + 1][machine] - this.#free[place][machine] - times[job * machines + machine];
    }
    return idle;
  }

  #put(job: number, place: number): Int32Array {
    const order = this.#order;
    order[order.indexOf(job, place)] = order[place];
    order[place] = job;
    return append(this.#flow, this.#free[place], job, this.#free[place + 1]);
  }

  #complete(node: number, makespan: number): void {
    if (this.#ties) return void this.#ties.push(this.#order.slice());
    this.tree.settle(node, 'complete');
    this.best = this.#order.slice();
    this.makespan = makespan;
    this.#settings.onBetter(this.best);
  }

  #isDominated(set: number, free: Int32Array): boolean {
    // A dominated node is no better, but it may be as good.
    if (!this.#settings.dominance || this.#ties || this.#flow.jobs > MOST_JOBS_IN_A_SET) return false;
    const rivals = this.#seen.get(set);
    if (rivals?.some((rival) => isNoLater(rival, free))) return true;
    if (this.#remembered++ < MOST_REMEMBERED) {
      this.#seen.set(set, [...(rivals?.filter((rival) => !isNoLater(free, rival)) ?? []), free.slice()]);
    }
    return false;
  }
}
