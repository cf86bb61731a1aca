import { wallDate } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';

/** How numbers and dates are written somewhere. */
export interface Notation {
  decimal: '.' | ',';
  dateOrder: 'dmy' | 'mdy' | 'ymd';
  dateSeparator: string;
  /** Local names in lower case, from January and from Monday. English ones are always understood. */
  months: string[];
  weekdays: string[];
  /** What a time with no unit is in. Without it, minutes. */
  timeUnit?: 'hours' | 'minutes';
}

const A_MONDAY = 4 * MINUTES_A_DAY;

export function notationOf(locale: string): Notation {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  const names = (options: Intl.DateTimeFormatOptions, count: number, daysApart: number): string[] => {
    const named = format(options);
    const dayAt = (index: number): Date => wallDate(A_MONDAY + index * daysApart * MINUTES_A_DAY);
    return Array.from({ length: count }, (_, index) => named.format(dayAt(index)).toLowerCase());
  };
  const parts = format({}).formatToParts(0);
  const first = parts.find(({ type }) => type !== 'literal')?.type;
  const separator = /[./-]/.exec(parts.find(({ type }) => type === 'literal')?.value ?? '')?.[0] ?? '/';
  return {
    decimal: (1.5).toLocaleString(locale).includes(',') ? ',' : '.',
    dateOrder: first === 'year' ? 'ymd' : first === 'month' ? 'mdy' : 'dmy',
    dateSeparator: first === 'year' ? '-' : separator,
    months: names({ month: 'long' }, 12, 31),
    weekdays: names({ weekday: 'long' }, 7, 1),
  };
}

/** `1.5` and `2027-03-15`: for files, which must read the same everywhere. */
export const PLAIN_NOTATION: Notation = { ...notationOf('en'), dateOrder: 'ymd', dateSeparator: '-' };

/** The place of the one name that begins with this word, among the local names or else the English ones. */
export function nameIndex(word: string, list: 'months' | 'weekdays', notation: Notation): number | undefined {
  const start = word.toLowerCase().replace(/\.$/, '');
  if (start.length < 2) return undefined;
  for (const names of [notation[list], PLAIN_NOTATION[list]]) {
    const matches = names.filter((name) => name.startsWith(start));
    if (matches.length === 1) return names.indexOf(matches[0]);
  }
  return undefined;
}
