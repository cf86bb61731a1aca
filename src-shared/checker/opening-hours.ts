import { type Clock, minuteOf, parseTimeOfDay, startOfDay, wallText, weekdayOf } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import { type Calendar, type Machine, type Period, WEEKDAYS } from '../shop/shop.ts';

type Span = [from: number, to: number];

/** A machine's open time up to `until`, found by sweeping over all openings and closings. */
export class OpeningHours {
  readonly #spans: Span[] = [];

  constructor(machine: Machine, calendar: Calendar | undefined, clock: Clock | undefined, until: number) {
    const spanOf = ({ from, to }: Period): Span => [minuteOf(from, clock), minuteOf(to, clock, 'end')];
    const open: Span[] = calendar
      ? [...shiftSpans(calendar, clock, until), ...(calendar.overtime ?? []).map(spanOf)]
      : [[0, Infinity]];
    const closed: Span[] = [[-Infinity, 0], ...(machine.down ?? []).map(spanOf)];

    // One closure outweighs any number of openings.
    const changes = new Map<number, number>();
    const add = ([from, to]: Span, weight: number): void => {
      if (from >= to) return;
      changes.set(from, (changes.get(from) ?? 0) + weight);
      changes.set(to, (changes.get(to) ?? 0) - weight);
    };
    for (const span of open) add(span, 1);
    for (const span of closed) add(span, -open.length);
    let level = 0;
    for (const [time, change] of [...changes].sort((a, b) => a[0] - b[0])) {
      if (level <= 0 && level + change > 0) this.#spans.push([time, Infinity]);
      if (level > 0 && level + change <= 0) this.#spans.at(-1)![1] = time;
      level += change;
    }
  }

  get firstOpenMinute(): number | undefined {
    return this.#spans[0]?.[0];
  }

  openMinutes(from: number, to: number): number {
    let first = 0;
    for (let step = 1 << 20; step > 0; step >>= 1) {
      if (first + step < this.#spans.length && this.#spans[first + step][0] <= from) first += step;
    }
    let minutes = 0;
    for (let index = first; index < this.#spans.length && this.#spans[index][0] < to; index++) {
      minutes += Math.max(0, Math.min(to, this.#spans[index][1]) - Math.max(from, this.#spans[index][0]));
    }
    return minutes;
  }

  isOpen(minute: number): boolean {
    return this.openMinutes(minute, minute + 1) === 1;
  }
}

function shiftSpans(calendar: Calendar, clock: Clock | undefined, until: number): Span[] {
  if (!clock) return [];
  const spans: Span[] = [];
  const last = clock.wallOf(until) + MINUTES_A_DAY;
  for (let day = startOfDay(clock.wallOf(0)) - 2 * MINUTES_A_DAY; day <= last; day += MINUTES_A_DAY) {
    if (calendar.holidays?.includes(wallText(day).slice(0, 10))) continue;
    for (const shift of calendar.shifts) {
      if (!shift.days.includes(WEEKDAYS[weekdayOf(day)])) continue;
      const from = day + parseTimeOfDay(shift.from)!;
      const to = day + parseTimeOfDay(shift.to)!;
      spans.push([clock.minuteOf(from), clock.minuteOf(to > from ? to : to + MINUTES_A_DAY)]);
    }
  }
  return spans;
}
