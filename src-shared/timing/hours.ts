import { NEVER } from '../shop/limits.ts';
import type { Timetable } from '../shop/timetable.ts';

/** Times work that needs nothing but its machine: the core of the kernel, which the hottest loops call directly. */
export class Hours {
  /** The result of the last call of `time`. `openEnd` is the end, counted in open minutes. */
  start = 0;
  end = 0;
  openEnd = 0;

  /** Times `work` minutes that may begin at `ready`. Work that never fits ends at NEVER or later. */
  time(timetable: Timetable, ready: number, work: number, uninterrupted: number): void {
    if (timetable.alwaysOpen || work === 0) {
      this.start = ready;
      this.end = this.openEnd = ready + work;
      return;
    }
    const { starts, ends } = timetable;
    const needed = uninterrupted ? work : 1;
    let stretch = needed > timetable.longestStretch ? ends.length : timetable.stretchFrom(ready);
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

/** Counts back over open time. Before the plan's start every minute counts as open. */
export function startToEndBy(timetable: Timetable, end: number, work: number): number {
  if (timetable.alwaysOpen || work === 0 || end <= 0 || end >= NEVER / 2) return end - work;
  const open = timetable.openBefore(end) - work;
  return open < 0 ? open : timetable.timeAtOpen(open + 1, timetable.stretchFrom(end)) - 1;
}

/** The last start from which work ends by `end`. It is negative if there is none. */
export function latestStartBy(timetable: Timetable, end: number, work: number, uninterrupted: number): number {
  for (;;) {
    const start = startToEndBy(timetable, end, work);
    if (!uninterrupted || work === 0 || start < 0 || end >= NEVER / 2) return start;
    const closing = timetable.ends[timetable.stretchFrom(start)];
    if (start + work <= closing) return start;
    end = closing;
  }
}
