import { NEVER } from '#shared/shop/limits.ts';
import { lastAtMost, type Timetable } from '#shared/shop/timetable.ts';

/** Sums of decimal speeds leave dust, which must never round a bound up. */
const DUST = 1e-4;

/** A machine, a person or all copies of a tool. */
export interface Source {
  timetable: Timetable;
  speed: number;
}

/** The work that some sources can do together from the start, in minutes at speed 1, as a function of time. */
export class Capacity {
  readonly #times: number[] = [0];
  readonly #done: number[] = [0];
  /** The rate from each of the times on. */
  readonly #rates: number[] = [0];

  /** It reaches far enough for `work` that begins no later than `from`. */
  constructor(sources: Source[], from: number, work: number) {
    const kinds = [...Map.groupBy(sources, ({ timetable }) => timetable)].map(([timetable, group]) => ({
      timetable,
      rate: group.reduce((sum, { speed }) => sum + speed, 0),
    }));
    const until = Math.min(...kinds.map(({ timetable, rate }) => timetable.finish(from, Math.ceil(work / rate) + 1)));
    const changes = kinds.flatMap(({ timetable, rate }) =>
      timetable.openBetween(0, until).flatMap(([start, end]) => [
        [start, rate],
        [end, -rate],
      ]),
    );
    for (const [time, change] of changes.sort((a, b) => a[0] - b[0])) {
      const rate = this.#rates.at(-1)!;
      this.#done.push(this.#done.at(-1)! + rate * (time - this.#times.at(-1)!));
      this.#times.push(time);
      this.#rates.push(rate + change < DUST ? 0 : rate + change);
    }
  }

  doneBy(time: number): number {
    const index = lastAtMost(this.#times, Math.max(time, 0));
    return this.#done[index] + this.#rates[index] * (Math.max(time, 0) - this.#times[index]);
  }

  /** The first whole minute by which this much can be done. */
  timeFor(work: number): number {
    const index = lastAtMost(this.#done, work - DUST);
    if (index < 0) return 0;
    const minutes = Math.ceil((work - DUST - this.#done[index]) / this.#rates[index]);
    return this.#rates[index] > 0 ? Math.min(this.#times[index] + minutes, NEVER) : this.#times[index];
  }
}
