import { MINUTES_A_DAY, MINUTES_A_WEEK } from './limits.ts';
import type { Moment, Shop } from './shop.ts';

const MS_A_MINUTE = 60_000;
const WALL_TEXT = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::00(?:\.0+)?)?)?$/;

/** Wall time is counted in minutes from 1970-01-01 00:00 on the wall, so that date arithmetic needs no time zone. */
export function parseWall(text: string): number | undefined {
  const match = WALL_TEXT.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1900 || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  const time = match[4] ? parseTimeOfDay(`${match[4]}:${match[5]}`) : 0;
  return time === undefined ? undefined : date.getTime() / MS_A_MINUTE + time;
}

/** `06:00` to `24:00` as minutes of the day. */
export function parseTimeOfDay(text: string): number | undefined {
  const match = /^(\d\d?):([0-5]\d)$/.exec(text);
  const minutes = match ? Number(match[1]) * 60 + Number(match[2]) : Infinity;
  return minutes <= MINUTES_A_DAY ? minutes : undefined;
}

/** A Date whose UTC fields read as the wall time. */
export const wallDate = (wall: number): Date => new Date(wall * MS_A_MINUTE);

/** `2027-03-15T06:00` */
export const wallText = (wall: number): string => wallDate(wall).toISOString().slice(0, 16);

export const startOfDay = (wall: number): number => Math.floor(wall / MINUTES_A_DAY) * MINUTES_A_DAY;

/** 0 for Monday. */
export const weekdayOf = (wall: number): number => (wallDate(wall).getUTCDay() + 6) % 7;

export const isBareDate = (moment: Moment): boolean => typeof moment === 'string' && moment.length === 10;

export function isTimeZone(name: string): boolean {
  try {
    zoneOffsets(name);
    return true;
  } catch {
    return false;
  }
}

const offsetsByZone = new Map<string, (instant: number) => number>();

/** Minutes ahead of UTC at an instant. Intl is slow, so it is asked once a week unless the clocks change that week. */
function zoneOffsets(timeZone: string): (instant: number) => number {
  const known = offsetsByZone.get(timeZone);
  if (known) return known;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const asked = new Map<number, number>();
  const ask = (instant: number): number => {
    let offset = asked.get(instant);
    if (offset === undefined) {
      const match = /GMT([+−-])(\d\d):(\d\d)/.exec(format.format(instant * MS_A_MINUTE));
      offset = match ? (match[1] === '+' ? 1 : -1) * (Number(match[2]) * 60 + Number(match[3])) : 0;
      asked.set(instant, offset);
    }
    return offset;
  };
  const offsetAt = (instant: number): number => {
    const week = Math.floor(instant / MINUTES_A_WEEK) * MINUTES_A_WEEK;
    return ask(week) === ask(week + MINUTES_A_WEEK) ? ask(week) : ask(instant);
  };
  offsetsByZone.set(timeZone, offsetAt);
  return offsetAt;
}

/** The wall time in a zone at a JavaScript timestamp. */
export function wallAt(timestamp: number, timeZone = 'UTC'): number {
  const instant = Math.floor(timestamp / MS_A_MINUTE);
  return instant + zoneOffsets(timeZone)(instant);
}

/** Converts between wall time in the shop's zone and elapsed minutes from the plan's start. */
export class Clock {
  readonly #offsetAt: (instant: number) => number;
  readonly #startInstant: number;

  constructor(start: string, timeZone = 'UTC') {
    this.#offsetAt = zoneOffsets(timeZone);
    this.#startInstant = this.#instantOf(parseWall(start) ?? NaN);
  }

  /** A repeated wall time means its first occurrence; a skipped one is read with the offset before the change. */
  #instantOf(wall: number): number {
    const before = this.#offsetAt(wall - MINUTES_A_DAY);
    const after = this.#offsetAt(wall + MINUTES_A_DAY);
    const isPastChange = this.#offsetAt(wall - before) !== before && this.#offsetAt(wall - after) === after;
    return wall - (isPastChange ? after : before);
  }

  minuteOf(wall: number): number {
    return this.#instantOf(wall) - this.#startInstant;
  }

  wallOf(minute: number): number {
    const instant = this.#startInstant + minute;
    return instant + this.#offsetAt(instant);
  }
}

/** A shop with no start has no dates, and so no clock. */
export const clockOf = (shop: Pick<Shop, 'start' | 'timeZone'>): Clock | undefined =>
  shop.start === undefined ? undefined : new Clock(shop.start, shop.timeZone);

/** Minutes from the plan's start, or NaN. `edge` says which end of the day a bare date stands for. */
export function minuteOf(moment: Moment, clock: Clock | undefined, edge: 'start' | 'end' = 'start'): number {
  if (typeof moment === 'number') return moment;
  const wall = parseWall(moment);
  if (wall === undefined || !clock) return NaN;
  return clock.minuteOf(edge === 'end' && isBareDate(moment) ? wall + MINUTES_A_DAY : wall);
}

/** The moment to store for a minute: wall time, unless the shop has none or the clocks repeat that time. */
export function momentOf(minute: number, clock: Clock | undefined): Moment {
  return clock && clock.minuteOf(clock.wallOf(minute)) === minute ? wallText(clock.wallOf(minute)) : minute;
}

/** Whether a return lies before the start. One that is only a date has until the end of its day. */
export const isOverdue = (back: Moment | undefined, clock: Clock | undefined): boolean =>
  !!back && minuteOf(back, clock, 'end') < 0;
