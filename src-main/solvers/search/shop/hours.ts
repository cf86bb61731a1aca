import type { Problem } from '#shared/schedule/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Timetable } from '#shared/shop/timetable.ts';

/** The first half year is indexed in blocks of 256 minutes; later times need a binary search. */
const BLOCK_BITS = 8;
const BLOCKS = 1024;
const FOUR_WEEKS = 28 * 1440;

/** A timetable made for hot loops: one call times a piece of work with no search. */
export class Hours {
  /** The result of the last call of `time`. `openEnd` is the end, counted in open minutes. */
  start = 0;
  end = 0;
  openEnd = 0;
  /** Elapsed minutes for each open minute, on average. */
  readonly pace: number;
  readonly #timetable: Timetable;
  readonly #stretchOfBlock: Int32Array;

  constructor(timetable: Timetable) {
    this.#timetable = timetable;
    this.#stretchOfBlock = Int32Array.from({ length: timetable.alwaysOpen ? 0 : BLOCKS }, (_, block) =>
      timetable.stretchFrom(block << BLOCK_BITS),
    );
    const opens = timetable.nextOpen(0);
    this.pace = FOUR_WEEKS / Math.max(FOUR_WEEKS / 20, timetable.openBefore(opens + FOUR_WEEKS));
  }

  /** Times `work` minutes that may begin at `ready`. Work that never fits ends at NEVER or later. */
  time(ready: number, work: number, uninterrupted: number): void {
    const timetable = this.#timetable;
    if (timetable.alwaysOpen || work === 0) {
      this.start = ready;
      this.end = this.openEnd = ready + work;
      return;
    }
    const { starts, ends } = timetable;
    const block = ready >> BLOCK_BITS;
    let stretch = block < BLOCKS ? this.#stretchOfBlock[block] : timetable.stretchFrom(ready);
    const needed = uninterrupted ? work : 1;
    while (stretch < ends.length && Math.max(ready, starts[stretch]) + needed > ends[stretch]) stretch++;
    if (stretch < ends.length) {
      let end = (this.start = Math.max(ready, starts[stretch])) + work;
      while (end > ends[stretch] && ++stretch < ends.length) end += starts[stretch] - ends[stretch - 1];
      if (stretch < ends.length) {
        this.end = end;
        this.openEnd = timetable.before[stretch] + end - starts[stretch];
        return;
      }
    }
    this.start = this.end = this.openEnd = NEVER;
  }
}

/** Each machine's hours. Machines with one timetable share them. */
export function hoursOf({ machines }: Problem): Hours[] {
  const known = new Map<Timetable, Hours>();
  return machines.map(
    ({ timetable }) => known.get(timetable) ?? known.set(timetable, new Hours(timetable)).get(timetable)!,
  );
}
