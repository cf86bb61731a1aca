import type { Random } from '#shared/random.ts';
import type { RiskSettings } from '#shared/what-if/simulation.ts';
import { exponential, timeFactor } from './statistics.ts';

/** What chance does to an operation in a replay. */
export class Luck {
  readonly #settings: RiskSettings;
  readonly #random: Random;

  constructor(settings: RiskSettings, random: Random) {
    this.#settings = settings;
    this.#random = random;
  }

  workFor(planned: number): number {
    return planned && Math.max(1, Math.round(planned * timeFactor(this.#random, this.#settings.spread)));
  }

  /** The minutes of repair that this much work brings on a machine. */
  repairsIn(work: number): number {
    const { breakdownEvery, repair } = this.#settings;
    const random = this.#random;
    if (breakdownEvery === 0) return 0;
    let repairs = 0;
    for (let at = exponential(random, breakdownEvery); at < work; at += exponential(random, breakdownEvery)) {
      repairs += exponential(random, repair);
    }
    return Math.round(repairs);
  }
}
