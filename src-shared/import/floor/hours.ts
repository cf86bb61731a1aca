// Shifts with their breaks and days off, and holidays, which other files keep in tables of their own.
import { folded } from '../../folded.ts';
import { type Cells, SHEETS } from '../../plan/sheets.ts';
import { parseTimeOfDay, wallText } from '../../shop/clock.ts';
import { MINUTES_A_DAY } from '../../shop/limits.ts';
import { type Weekday, WEEKDAYS } from '../../shop/shop.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { weekdayNamed } from '../dates.ts';
import { columnWith, type MappedTable } from '../mapped-column.ts';
import { listRows } from '../sheet-rows.ts';
import { type Incoming, textOf } from '../source.ts';
import { isTicked } from './ticks.ts';

const OFF = /holiday|off\b|closed|no[nt]?.?work/i;
const WORKED = /work|open/i;

type Span = [from: number, to: number];

/** In minutes from the midnight before it begins. */
export function spanOf(from: unknown, to: unknown): Span {
  const [start, end] = [from, to].map((time) => parseTimeOfDay(String(time))!);
  return [start, end > start ? end : end + MINUTES_A_DAY];
}

/** The parts of a shift between its breaks. One that begins after midnight belongs to the next days. */
function withoutBreaks(shift: Cells, breaks: Span[]): Cells[] {
  const cuts = breaks.flatMap(([from, to]): Span[] => [
    [from, to],
    [from + MINUTES_A_DAY, to + MINUTES_A_DAY],
  ]);
  const parts = cuts.reduce(
    (spans, [from, to]) =>
      spans
        .flatMap(([start, end]): Span[] => [
          [start, Math.min(end, from)],
          [Math.max(start, to), end],
        ])
        .filter(([start, end]) => start < end),
    [spanOf(shift.from, shift.to)],
  );
  return parts.map(([start, end]) => ({
    ...shift,
    days: (shift.days as Weekday[]).map((day) => WEEKDAYS[(WEEKDAYS.indexOf(day) + +(start >= MINUTES_A_DAY)) % 7]),
    from: wallText(start).slice(11),
    to: end % MINUTES_A_DAY ? wallText(end).slice(11) : '24:00',
  }));
}

function shiftsIn(tables: MappedTable[], context: ReadingContext): Cells[] {
  const rows = tables.flatMap((table) => {
    const week = table.columns.filter(({ field }) => field === 'weekday');
    return [...listRows(table, context)].map(([index, cells]): Cells => {
      const ticked = week.flatMap(
        ({ title, index: at }) => (isTicked(textOf(table.rows[index][at])) && weekdayNamed(title)) || [],
      );
      const isOff = cells['is-off'] ?? !columnWith(table, 'is-off');
      return {
        ...cells,
        ...(week.length && { days: ticked }),
        'is-off': isOff,
        namesDays: !!columnWith(table, 'days'),
      };
    });
  });
  return rows.flatMap(({ namesDays, ...row }): Cells[] => {
    if (row.from === undefined && (row['break-from'] ?? row['day-off']) !== undefined) return [];
    const own = rows.filter(({ id = row.id }) => folded(String(id)) === folded(String(row.id)));
    const shift = Object.fromEntries(Object.entries(row).filter(([column]) => column in SHEETS.calendars.columns));
    const off = own.flatMap((one) => (one['is-off'] ? ((one['day-off'] ?? []) as string[]) : []));
    // Shifts that name no days are worked from Monday to Friday, unless the days off are listed.
    if (shift.from && !shift.first && !namesDays)
      shift.days ??= off.length ? WEEKDAYS.filter((day) => !off.includes(day)) : WEEKDAYS.slice(0, 5);
    const breaks = (row['break-from'] ? [row] : own.filter(({ from }) => !from)).filter(
      (one) => one['break-from'] && one['break-to'],
    );
    if (!shift.days || !shift.to || breaks.length === 0) return [shift];
    return withoutBreaks(
      shift,
      breaks.map((one) => spanOf(one['break-from'], one['break-to'])),
    );
  });
}

/** One of no kind is a holiday, unless the list marks it as worked. */
function exceptionsIn(table: MappedTable, context: ReadingContext): Cells[] {
  const mark = table.columns.find(
    ({ field, chosen, values, title }) =>
      !field && !chosen && values.flags === 1 && (OFF.test(title) || WORKED.test(title)),
  );
  return [...listRows(table, context)].flatMap(([index, cells]): Cells[] => {
    if (cells.kind) return [cells];
    const text = mark && textOf(table.rows[index][mark.index]);
    const isWorked = text && isTicked(text) !== OFF.test(mark.title);
    context.report.note(
      isWorked ? `These days are worked, as ${mark.title} says` : 'Taken as holidays, on which nothing runs',
      [...new Set([cells.from, cells.to ?? cells.from])].join(' to '),
    );
    return isWorked ? [] : [{ kind: 'holiday', ...cells }];
  });
}

/** Reads calendars, and their exceptions. */
export function readHours(
  calendars: MappedTable[],
  exceptions: MappedTable[],
  incoming: Incoming,
  context: ReadingContext,
): void {
  const { sheets, columns } = incoming;
  const fill = (sheet: 'calendars' | 'exceptions', tables: MappedTable[], rows: Cells[]): void => {
    const fields = tables.flatMap((table) =>
      table.columns.flatMap(({ field }) => (field! in SHEETS[sheet].columns ? field! : [])),
    );
    if (tables.length) [sheets[sheet], columns[sheet]] = [rows, new Set(fields)];
  };
  fill('calendars', calendars, shiftsIn(calendars, context));
  fill(
    'exceptions',
    exceptions,
    exceptions.flatMap((table) => exceptionsIn(table, context)),
  );
}
