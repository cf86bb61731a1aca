import type { Graph } from './graph.ts';

const PAIR_BITS = 15;

/** Pairs share a small table, which stays in the cache; the rare clash only forbids a move too many. */
const slotOf = (first: number, second: number): number =>
  ((Math.imul(first, 0x9e3779b1) >>> (32 - PAIR_BITS)) + second) & ((1 << PAIR_BITS) - 1);

/** What recent moves undid, and may not come back for a while: the order of two operations, or a choice of machine. */
export class TabuList {
  #now = 0;
  readonly #orderUntil = new Int32Array(1 << PAIR_BITS);
  readonly #optionUntil: Int32Array;

  constructor(graph: Graph) {
    this.#optionUntil = new Int32Array(graph.optionWork.length);
  }

  clear(): void {
    this.#now = 0;
    this.#orderUntil.fill(0);
    this.#optionUntil.fill(0);
  }

  tick(): void {
    this.#now++;
  }

  forbidOrder(first: number, second: number, moves: number): void {
    this.#orderUntil[slotOf(first, second)] = this.#now + moves;
  }

  forbidsOrder(first: number, second: number): boolean {
    return this.#orderUntil[slotOf(first, second)] > this.#now;
  }

  forbidOption(option: number, moves: number): void {
    this.#optionUntil[option] = this.#now + moves;
  }

  forbidsOption(option: number): boolean {
    return this.#optionUntil[option] > this.#now;
  }
}
