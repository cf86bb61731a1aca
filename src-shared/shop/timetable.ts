import { NEVER } from './limits.ts';

export type Stretch = readonly [start: number, end: number];

/** The last index whose value is at most `target`, or -1. */
export function lastAtMost(values: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** When a machine is open, with cumulative open minutes so that "finish this much work from here" is a look-up. */
export class Timetable {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Open minutes before each stretch. */
  readonly before: Int32Array;
  readonly totalOpen: number;
  readonly longestStretch: number;
  readonly alwaysOpen: boolean;

  /** The stretches are sorted and neither touch nor overlap. */
  constructor(stretches: readonly Stretch[]) {
    this.starts = new Int32Array(stretches.length);
    this.ends = new Int32Array(stretches.length);
    this.before = new Int32Array(stretches.length);
    let open = 0;
    let longest = 0;
    stretches.forEach(([start, end], index) => {
      this.starts[index] = start;
      this.ends[index] = end;
      this.before[index] = open;
      open += end - start;
      longest = Math.max(longest, end - start);
    });
    this.totalOpen = open;
    this.longestStretch = longest;
    this.alwaysOpen = open === NEVER;
  }

  /** The stretch that holds this minute, else the next one; the count of stretches when none is left. */
  stretchFrom(time: number): number {
    return lastAtMost(this.ends, time) + 1;
  }

  /** The first open minute at or after `time`, or NEVER. */
  nextOpen(time: number): number {
    const index = this.stretchFrom(time);
    return index < this.starts.length ? Math.max(time, this.starts[index]) : NEVER;
  }

  /** The first minute at or after `time` from which `work` minutes fit with no pause, or NEVER. */
  nextFit(time: number, work: number): number {
    if (work > this.longestStretch) return NEVER;
    for (let index = this.stretchFrom(time); index < this.starts.length; index++) {
      const start = Math.max(time, this.starts[index]);
      if (start + work <= this.ends[index]) return start;
    }
    return NEVER;
  }

  /** Open minutes from 0 up to `time`. */
  openBefore(time: number): number {
    const index = lastAtMost(this.starts, time);
    return index < 0 ? 0 : this.before[index] + Math.min(time, this.ends[index]) - this.starts[index];
  }

  /** The time at which the count of open minutes reaches `open`, or NEVER. */
  timeAtOpen(open: number): number {
    if (open <= 0) return 0;
    if (open > this.totalOpen) return NEVER;
    const index = lastAtMost(this.before, open - 1);
    return this.starts[index] + open - this.before[index];
  }

  /** When `work` minutes begun at `start` end, pausing over closed time. */
  finish(start: number, work: number): number {
    if (this.alwaysOpen || work === 0) return Math.min(start + work, NEVER);
    return this.timeAtOpen(this.openBefore(start) + work);
  }

  /** The open stretches that lie between two times, cut to them. */
  openBetween(from: number, to: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let index = this.stretchFrom(from); index < this.starts.length && this.starts[index] < to; index++) {
      stretches.push([Math.max(from, this.starts[index]), Math.min(to, this.ends[index])]);
    }
    return stretches;
  }
}
