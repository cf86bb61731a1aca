import { MINUTES_A_WEEK, NEVER } from './limits.ts';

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

/** Sorted, joined where they touch or overlap, and cut to the time from 0 to `horizon`. */
export function merged(stretches: Stretch[], horizon = NEVER): Stretch[] {
  const result: [number, number][] = [];
  for (const stretch of stretches.sort((a, b) => a[0] - b[0])) {
    const start = Math.max(stretch[0], 0);
    const end = Math.min(stretch[1], horizon);
    if (start >= end) continue;
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

function edgesOf(stretches: readonly Stretch[]): Int32Array {
  const edges = new Int32Array(2 * stretches.length);
  for (let index = 0; index < edges.length; index++) edges[index] = stretches[index >> 1][index & 1];
  return edges;
}

/** The first half year is indexed in blocks of 256 minutes; later times need a binary search. */
const BLOCK_BITS = 8;
const BLOCKS = 1024;
const FOUR_WEEKS = 4 * MINUTES_A_WEEK;

/** When a machine is open or a person there, with cumulative open minutes so that "finish this much work from here" is a look-up. */
export class Timetable {
  /** Starts and ends in turn: all that it takes to make it again. */
  readonly edges: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Open minutes before each stretch. */
  readonly before: Int32Array;
  readonly totalOpen: number;
  readonly longestStretch: number;
  readonly alwaysOpen: boolean;
  /** Elapsed minutes for each open minute, on average. */
  readonly pace: number;
  readonly #stretchOfBlock = new Int32Array(BLOCKS);

  /** The stretches are sorted and neither touch nor overlap. */
  constructor(stretches: readonly Stretch[] | Int32Array) {
    const edges = (this.edges = stretches instanceof Int32Array ? stretches : edgesOf(stretches));
    const count = edges.length / 2;
    this.starts = new Int32Array(count);
    this.ends = new Int32Array(count);
    this.before = new Int32Array(count);
    let open = 0;
    let longest = 0;
    for (let index = 0; index < count; index++) {
      const length = (this.ends[index] = edges[2 * index + 1]) - (this.starts[index] = edges[2 * index]);
      this.before[index] = open;
      open += length;
      if (length > longest) longest = length;
    }
    this.totalOpen = open;
    this.longestStretch = longest;
    this.alwaysOpen = open === NEVER;
    for (let block = 0, index = 0; block < BLOCKS; block++) {
      while (index < count && this.ends[index] <= block << BLOCK_BITS) index++;
      this.#stretchOfBlock[block] = index;
    }
    this.pace = FOUR_WEEKS / Math.max(FOUR_WEEKS / 20, this.openBefore(this.nextOpen(0) + FOUR_WEEKS));
  }

  /** The stretch that holds this minute, else the next one; the count of stretches when none is left. */
  stretchFrom(time: number): number {
    const { ends } = this;
    if (time < 0 || time >= BLOCKS << BLOCK_BITS) return lastAtMost(ends, time) + 1;
    let index = this.#stretchOfBlock[time >> BLOCK_BITS];
    while (index < ends.length && ends[index] <= time) index++;
    return index;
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
    const index = this.stretchFrom(time);
    return index < this.starts.length ? this.before[index] + Math.max(0, time - this.starts[index]) : this.totalOpen;
  }

  /** The time at which the count of open minutes reaches `open`, or NEVER. It is quicker from a stretch `near` it. */
  timeAtOpen(open: number, near?: number): number {
    if (open <= 0) return 0;
    if (open > this.totalOpen) return NEVER;
    const { before } = this;
    let index = near === undefined ? lastAtMost(before, open - 1) : Math.min(near, before.length - 1);
    while (index > 0 && before[index] > open - 1) index--;
    while (index + 1 < before.length && before[index + 1] <= open - 1) index++;
    return this.starts[index] + open - before[index];
  }

  /** When `work` minutes begun at `start` end, pausing over closed time. */
  finish(start: number, work: number): number {
    if (this.alwaysOpen || work === 0) return Math.min(start + work, NEVER);
    const index = this.stretchFrom(start);
    if (index === this.starts.length) return NEVER;
    const open = this.before[index] + Math.max(0, start - this.starts[index]) + work;
    return this.timeAtOpen(open, work < FOUR_WEEKS ? index : undefined);
  }

  overlapWith(other: Timetable): Timetable {
    return this.#combined(other, [0, 0, 0, 1]);
  }

  joinedWith(other: Timetable): Timetable {
    return this.#combined(other, [0, 1, 1, 1]);
  }

  without(other: Timetable): Timetable {
    return this.#combined(other, [0, 1, 0, 0]);
  }

  /**
   * Sweeps over the edges of both. `isOpenIn` holds the result where neither is open, this one, the other, and both.
   * A result that is like one of them is that one, so that equal hours stay one object.
   */
  #combined(other: Timetable, isOpenIn: number[]): Timetable {
    const mine = this.edges;
    const theirs = other.edges;
    const edges = new Int32Array(mine.length + theirs.length);
    let count = 0;
    let isLikeThis = true;
    let isLikeOther = true;
    for (let here = 0, there = 0; here + there < edges.length;) {
      const next = here < mine.length ? mine[here] : NEVER;
      const otherNext = there < theirs.length ? theirs[there] : NEVER;
      const time = next < otherNext ? next : otherNext;
      if (next === time && here < mine.length) here++;
      if (otherNext === time && there < theirs.length) there++;
      if (isOpenIn[(here & 1) + 2 * (there & 1)] !== (count & 1)) edges[count++] = time;
      if (count !== here) isLikeThis = false;
      if (count !== there) isLikeOther = false;
    }
    return isLikeThis ? this : isLikeOther ? other : new Timetable(edges.slice(0, count));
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

/** Open where any of them is. */
export const unionOf = (hours: Timetable[]): Timetable =>
  [...new Set(hours)].reduce((all, each) => all.joinedWith(each), new Timetable([]));
