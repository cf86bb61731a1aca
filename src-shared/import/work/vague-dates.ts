import { parseMoment } from '../../plan/cell-text-dates.ts';
import { parseWall, startOfDay, wallDate, wallText, weekdayOf } from '../../shop/clock.ts';
import { MINUTES_A_DAY, MINUTES_A_WEEK } from '../../shop/limits.ts';
import type { Moment } from '../../shop/shop.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { monthOf, parseExportedDate, WEEK } from '../dates.ts';

/** The planner's own column that keeps a due date which was no date. */
export const DUE_AS_WRITTEN = 'Due as written';

const AT_ONCE =
  /^(asap|a\.s\.a\.p\.?|now|urgent[e]?|rush|hot|immediate(ly)?|overdue|sofort|subito|z\.?s\.?m\.?|至急|尽快)\W*$/i;
const DATE_INSIDE = /\d{1,4}([./-])\d\d?\1\d{2,4}/;
/** It was meant as a date, so it is a slip to correct, not a remark. */
export const isMistypedDate = (text: string): boolean => /^\d{1,4}([./-])\d\d?\1\d{1,4}([ T][\d:]+)?$/.test(text);

const dayText = (wall: number): string => wallText(wall).slice(0, 10);

/** The Friday of an ISO week, in the year given or else the nearest. */
function endOfWeek(week: number, year: number | undefined, today: number): string | undefined {
  const thisYear = wallDate(today).getUTCFullYear();
  const fridays = (year ? [year] : [thisYear - 1, thisYear, thisYear + 1]).map((one) => {
    const fourth = parseWall(`${one}-01-04`)!;
    return fourth + (4 - weekdayOf(fourth)) * MINUTES_A_DAY + (week - 1) * MINUTES_A_WEEK;
  });
  const [nearest] = fridays.sort((a, b) => Math.abs(a - today) - Math.abs(b - today));
  return week >= 1 && week <= 53 ? dayText(nearest) : undefined;
}

/** The last day of a month, in the year given or else the next time that it comes. Last month is overdue. */
function endOfMonth(month: number, year: number | undefined, today: number): string {
  const now = wallDate(today);
  const first = now.getUTCMonth() - 1;
  const next = first + ((month - first + 12) % 12);
  return dayText(Date.UTC(year ?? now.getUTCFullYear(), (year ? month : next) + 1, 0) / 60_000);
}

/** What can be made of `ASAP`, `Wk 12`, `July`, `25 Mar` or `3/25/2027 (firm)`. `minutes` is what a bare number counts, if known. */
export function readVagueDate(given: string, minutes: number | undefined, context: ReadingContext): Moment | undefined {
  const { today, notation, timeZone, hasDates } = context;
  const text = given.slice(0, 100).normalize('NFKC');
  if (AT_ONCE.test(text)) return hasDates ? dayText(today) : 0;
  if (!hasDates) return undefined;
  if (/^\d{1,4}$/.test(text)) {
    if (minutes === undefined) return undefined;
    return minutes === MINUTES_A_DAY ? dayText(today + +text * minutes) : wallText(today + Math.round(+text * minutes));
  }
  const [, year, week, shortYear] = WEEK.exec(text) ?? [];
  if (week) return endOfWeek(+week, year ? +year : shortYear ? 2000 + +shortYear : undefined, today);
  const named = /\p{L}\.? \d\d$/u.test(text) ? undefined : monthOf(text);
  // The 15 of Feb-15 is a day, as no order is that old.
  if (named && !(named.year! < wallDate(today).getUTCFullYear() - 2)) return endOfMonth(named.month, named.year, today);
  const inside = DATE_INSIDE.exec(text)?.[0];
  if (inside) return parseExportedDate(inside, notation, timeZone);
  // With no year, the order of day and month must show in the date itself.
  const days = (['dmy', 'mdy'] as const).map((dateOrder) =>
    parseMoment(text, { ...notation, dateOrder }, startOfDay(today)),
  );
  const found = [...new Set(days)].filter((day) => typeof day === 'string');
  return found.length === 1 && /\p{L}|\//u.test(text) ? found[0] : undefined;
}
