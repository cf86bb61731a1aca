import { scaleLinear } from 'd3-scale';
import { type Clock, startOfDay } from '#shared/shop/clock.ts';
import { MINUTES_A_DAY } from '#shared/shop/limits.ts';
import { dayWords, numberWords } from '#shared/words.ts';

/** At most about `count` marks from the plan's start to `end`: midnights, or round numbers where there are no dates. */
export function timeMarks(end: number, count: number, clock: Clock | undefined): { minute: number; label: string }[] {
  if (!clock)
    return scaleLinear([0, end], [0, 1])
      .ticks(count)
      .map((minute) => ({ minute, label: numberWords(minute) }));
  const days = Math.max(1, Math.ceil(end / MINUTES_A_DAY / count));
  const step = (days > 4 ? 7 * Math.ceil(days / 7) : days) * MINUTES_A_DAY;
  const marks = [];
  for (let wall = startOfDay(clock.wallOf(0)); clock.minuteOf(wall) <= end; wall += step) {
    marks.push({ minute: Math.max(0, clock.minuteOf(wall)), label: dayWords(wall) });
  }
  // The first day is a part of one, and may leave no room for its name.
  return marks.length > 1 && marks[1].minute < (0.7 * end) / count ? marks.slice(1) : marks;
}
