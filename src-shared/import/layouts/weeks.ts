import { WEEKDAYS } from '../../shop/shop.ts';
import { weekdayNamed } from '../dates.ts';
import { type Raw, type SourceTable, textOf } from '../source.ts';
import { type Outline, rearranged } from './outline.ts';

const TIME = /^\d\d?:\d\d/;

/** `06:00-14:00` or `off`, for a day as a program stores it: `{"enabled": true, "start": "06:00", "end": "14:00"}`. */
function hoursOf(day: unknown): string {
  if (typeof day === 'string') return day;
  const parts = Object.entries(day ?? {});
  const timeAt = (key: RegExp): unknown =>
    parts.find(([name, value]) => key.test(name) && TIME.test(String(value)))?.[1];
  const isOff =
    parts.length === 0 || parts.some(([name, value]) => /enabled|active|work/i.test(name) && value === false);
  return isOff ? 'off' : [timeAt(/start|from|begin/i), timeAt(/end|to|until/i)].join('-');
}

/** The hours from Monday to Sunday, if the cell is a JSON object of weekdays. */
function weekIn(raw: Raw): string[] | undefined {
  const text = textOf(raw);
  if (!text.startsWith('{"')) return undefined;
  try {
    const days = new Map(Object.entries(JSON.parse(text) as object).map(([name, day]) => [weekdayNamed(name), day]));
    return days.has(undefined) ? undefined : WEEKDAYS.map((day) => hoursOf(days.get(day)));
  } catch {
    return undefined;
  }
}

/** A roster that holds each person's week in one cell, with a column for each weekday. Nothing for any other table. */
export function withWeeksSpread({ table, titles, rows, headerRow }: Outline): SourceTable | undefined {
  const column = titles.findIndex((_, at) => rows.slice(0, 10).some(({ cells }) => weekIn(cells[at])));
  if (column < 0) return undefined;
  const made = rows.map(({ cells, origin }) => ({
    cells: cells.toSpliced(
      column,
      1,
      ...(weekIn(cells[column]) ?? WEEKDAYS.map(() => textOf(cells[column]).replace('{}', ''))),
    ),
    origin,
  }));
  return rearranged(table.name, titles.toSpliced(column, 1, ...WEEKDAYS), made, headerRow);
}
