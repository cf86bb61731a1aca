import type { Random } from '#shared/random.ts';
import { exponential, timeFactor } from './statistics.ts';

/** What may go otherwise than planned. */
export interface Hazards {
  /** By machine. */
  spreads: number[];
  /** Mean working minutes between a machine's breakdowns, or 0; and the mean minutes of a repair. */
  breakdownEvery: number;
  repair: number;
}

/** What chance does to the steps of one replay. It is drawn beforehand, so that two schedules can meet the same. */
export class Luck {
  /** By operation: its real time over its planned time. */
  readonly #factors: Float64Array;
  readonly #hazards: Hazards;
  readonly #random: Random;

  constructor(hazards: Hazards, machines: Int32Array, random: Random) {
    this.#hazards = hazards;
    this.#random = random;
    this.#factors = new Float64Array(machines.length);
    for (let op = 0; op < machines.length; op++) this.#factors[op] = timeFactor(random, hazards.spreads[machines[op]]);
  }

  /** The real minutes of a part of a step. A part that takes time never takes none. */
  varied(op: number, minutes: number): number {
    return minutes && Math.max(1, Math.round(minutes * this.#factors[op]));
  }

  /** The minutes of repair that this much work brings on a machine. */
  repairsIn(work: number): number {
    const { breakdownEvery, repair } = this.#hazards;
    const random = this.#random;
    if (breakdownEvery === 0) return 0;
    let repairs = 0;
    for (let at = exponential(random, breakdownEvery); at < work; at += exponential(random, breakdownEvery)) {
      repairs += exponential(random, repair);
    }
    return Math.round(repairs);
  }
}
