import { parseMoment } from '../plan/cell-text-dates.ts';
import { nameIndex, type Notation, notationOf, PLAIN_NOTATION } from '../plan/cell-text-notation.ts';
import { parseWall, wallAt, wallText } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import { type Moment, type Weekday, WEEKDAYS } from '../shop/shop.ts';
import { type Raw, textOf } from './source.ts';

/** Excel's day 0, as wall time. */
export const EXCEL_EPOCH = -25_569 * MINUTES_A_DAY;
export const DAYS_TO_1904 = 1462;
/** What databases store for "no date". */
export const NO_DATE = /^(0+[./-]0+[./-]0+|0{8}|(0001|1753|1900)-01-01|9999-12-31|31\.12\.9999|12\/31\/9999)\b/;
/** Excel's days of the years 2000 to 2079. */
export const SERIAL_DAY = /^(3[7-9]|[45]\d|6[0-4])\d{3}([.,]\d+)?$/;
const COMPACT_DAY = /^(20\d\d)(\d\d)(\d\d)$/;
const WITH_OFFSET = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|UTC|[+-]\d\d:?\d\d)$/;
const LANGUAGES = ['de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'pl', 'tr', 'ru'];

let languages: Notation[] | undefined;

/** Whether a number could be a day rather than minutes from the start. */
export const looksLikeDay = (text: string): boolean => SERIAL_DAY.test(text) || COMPACT_DAY.test(text);

/** Whether a cell is a date rather than a plain number of minutes. */
export function looksDated(raw: Raw): boolean {
  const text = textOf(raw);
  if (looksLikeDay(text)) return true;
  return /\d[^\d]+\d+[^\d]+\d|\p{L}{3}.{0,30}\d{2}/u.test(text.slice(0, 60)) && !NO_DATE.test(text);
}

const ORDERS = (['dmy', 'mdy'] as const).map((dateOrder) => ({ ...PLAIN_NOTATION, dateOrder }));

/** Whether a text can only be a date: not a number, and not a name such as `Lathe 01`. */
export const isWrittenDate = (text: string): boolean =>
  /\d\D+\d/.test(text) &&
  !looksLikeDay(text) &&
  (NO_DATE.test(text) || ORDERS.some((notation) => typeof parseExportedDate(text, notation, 'UTC') === 'string'));

function parseAnyLanguage(text: string, notation: Notation): Moment | undefined {
  const moment = parseMoment(text, notation);
  if (moment !== undefined || !/\p{L}{3}/u.test(text)) return moment;
  languages ??= LANGUAGES.map(notationOf);
  const plain = text.replace(/\bmrz\b/i, 'mär').replace(/ de /g, ' ');
  for (const { months, weekdays } of languages) {
    const found = parseMoment(plain, { ...notation, months, weekdays });
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A date as systems export it, or minutes from the start. */
export function parseExportedDate(given: string, notation: Notation, timeZone: string): Moment | undefined {
  if (given.length > 60) return undefined;
  if (/^\d+ min$/.test(given)) return parseInt(given);
  const text = given
    .normalize('NFKC')
    .replace(/^"(.*)"$/, '$1')
    .replace(COMPACT_DAY, '$1-$2-$3')
    // Oracle writes 09-4月 -26 02.30.00.000000 下午.
    .replace(/^(\d\d)-(\d\d?)月 ?-(\d\d)\b/, '20$3-$2-$1')
    .replace(/ (\d\d)\.(\d\d)\.\d\d\.\d{6,9}/, ' $1:$2')
    .replace(/[上下]午$/, (half) => (half === '上午' ? 'AM' : 'PM'))
    .replace(/^(\d\d?)(\p{L}{3})(\d\d|\d{4})$/u, '$1 $2 $3')
    .replace(/[년월일]|, (?=\d\d?:)| at | Uhr$/g, ' ')
    .replace(/^(-?\d+)[.,]0+$/, '$1')
    .trim();
  if (SERIAL_DAY.test(text)) {
    return wallText(EXCEL_EPOCH + Math.round(+text.replace(',', '.') * MINUTES_A_DAY)).replace('T00:00', '');
  }
  if (WITH_OFFSET.test(text) && parseWall(text.slice(0, 16)) !== undefined) {
    const instant = Date.parse(text.replace(/ ?(UTC|Z)$/, 'Z').replace(/ (?=[+-])/, ''));
    if (text.slice(11, 16) === '00:00') return text.slice(0, 10);
    return Number.isNaN(instant) ? undefined : wallText(wallAt(instant, timeZone));
  }
  return parseAnyLanguage(text, notation);
}

const placeAmong = (name: string, list: 'weekdays' | 'months'): number | undefined =>
  [PLAIN_NOTATION, ...(languages ??= LANGUAGES.map(notationOf))]
    .map((notation) => nameIndex(name, list, notation))
    .find((place) => place !== undefined);

/** `mon` for Monday, Mon, Montag or lundi. */
export const weekdayNamed = (title: string): Weekday | undefined => WEEKDAYS[placeAmong(title, 'weekdays') ?? -1];

export const WEEK =
  /^(?:(20\d\d)[ /-]?)?(?:w|wk|week|cw|kw|s|sem|semaine|semana|sett|settimana|tydz)\.? ?-?(\d\d?)(?:[ /'.-]+(?:20)?(\d\d))?$/i;

/** The month, from 0, and any year of `Jul`, `Juli 27` or `2027-07`. */
export function monthOf(text: string): { month: number; year?: number } | undefined {
  const [, inFront, number] = /^(20\d\d)[/.-](0[1-9]|1[0-2])$/.exec(text) ?? [];
  if (inFront) return { month: +number - 1, year: +inFront };
  const [, name, year] = /^(\p{L}{3,10})\.?(?:[ '/-]+(?:20)?(\d\d))?$/u.exec(text) ?? [];
  const month = name ? placeAmong(name, 'months') : undefined;
  return month === undefined ? undefined : { month, year: year ? 2000 + +year : undefined };
}

/** The day, week or month that a title names: `2027-03-15`, `Wk 12`, or the `Jul` of `Jul demand (pairs)`. */
export function periodIn(title: string): string | undefined {
  const words = title.split(/[\s_]+/);
  const isPeriod = (text: string): boolean => isWrittenDate(text) || WEEK.test(text) || !!monthOf(text);
  return [title, words.slice(0, 2).join(' '), words.slice(-2).join(' '), words[0], words.at(-1)!].find(isPeriod);
}
