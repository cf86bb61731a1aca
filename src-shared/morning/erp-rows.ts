import { stepKey, stepOf } from '../plan/steps.ts';
import { listedEnd, listedStart } from '../documents/steps.ts';
import type { Import } from '../import/import.ts';
import { fieldsOf, type MappedTable } from '../import/mapped-column.ts';
import { findNotation } from '../import/notation.ts';
import { Report } from '../import/report.ts';
import { folded } from '../folded.ts';
import { type Raw, rowNumber, type SourceTable, textOf } from '../import/source.ts';
import { standingOf } from '../plan/standing.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { stintsOf } from '../problem/staff.ts';
import { minuteOf, wallDate } from '../shop/clock.ts';
import { dateWriter } from './date-style.ts';

const TITLES = ['Planned start', 'Planned end', 'Planned machine', 'Planned people'];
/** Of the step's job, where the shop has a spread. */
const SAFE_TITLES = ['Safe date', 'Outlook'];

/** A spreadsheet would compute such a name. The file's own cells stay as they came. */
const guarded = (raw: Raw): Raw => (typeof raw === 'string' && /^[=+\-@]/.test(raw) ? `'${raw}` : raw);

function textDates({ tables, report }: Import): (wall: number) => string {
  const datesIn = (table: MappedTable): string[] =>
    table.columns.flatMap(({ field, values }) =>
      field && fieldsOf(table)[field].kind === 'moment' ? values.judged.slice(0, 200) : [],
    );
  return dateWriter(tables.flatMap(datesIn), findNotation(tables, new Report(report.choices)).dateOrder);
}

/** A step's cells under TITLES. One that is running began before the plan's start, so it has no planned start. */
function plannedCells(view: ScheduleView, op: number, dateOf: (wall: number) => Raw): Raw[] {
  const { problem, schedule } = view;
  const { clock } = problem;
  const { back } = problem.operations[op];
  const machine = problem.machines[schedule.machine[op]];
  const moment = (minute: number): Raw => (clock ? dateOf(clock.wallOf(minute)) : minute);
  const end =
    back === undefined
      ? Math.max(listedEnd(view, op), machine.unlimited ? schedule.end[op] + problem.wait[op] : 0)
      : minuteOf(back, clock);
  const people = new Set(stintsOf(schedule.staff, op).map(({ person }) => problem.people[person].id));
  const job = problem.jobOf[op];
  return [
    problem.running[op] ? '' : moment(listedStart(view, op)),
    moment(end),
    machine.id,
    ...(problem.people.length ? [[...people].join(', ')] : []),
    ...(view.safe ? [moment(view.safe[job]), standingOf(view, job)] : []),
  ];
}

/**
 * The file's tables with the schedule in further columns, beside the rows that each step came from. A row that holds
 * several steps gets numbered columns for each.
 */
export function rowsWithSchedule(
  tables: SourceTable[],
  made: Import,
  view: ScheduleView,
): { tables: SourceTable[]; placed: Set<number> } {
  const { problem } = view;
  const ops = new Map(problem.operations.map((_, op) => [stepKey(stepOf(problem, op)), op]));
  const titles = [...TITLES.slice(0, problem.people.length ? 4 : 3), ...(view.safe ? SAFE_TITLES : [])];
  const asText = textDates(made);
  const placed = new Set<number>();
  const written = tables.map((table) => {
    const steps = made.origins.flatMap(({ rows, ...step }) =>
      rows.flatMap(({ table: name, row }) => (name === table.name || tables.length === 1 ? { row, ...step } : [])),
    );
    if (steps.length === 0) return table;
    const byRow = Map.groupBy(steps, ({ row }) => row - 1);
    const most = [...byRow.values()].reduce((count, { length }) => Math.max(count, length), 0);
    const mapped = made.tables.find(({ name }) => name === table.name) ?? made.tables[0];
    const headerAt = mapped.headerIndex < 0 ? -1 : rowNumber(mapped, mapped.headerIndex) - 1;
    const rows = table.rows.map((row) => [...row]);
    const header = (byRow.has(headerAt) ? undefined : rows[headerAt]) ?? [];
    let width = rows.reduce((count, { length }) => Math.max(count, length), 0);
    const columns = Array.from({ length: most }, (_, place) =>
      titles.map((stem) => {
        const title = most > 1 ? `${stem} ${place + 1}` : stem;
        const known = header.findIndex((cell) => folded(textOf(cell)) === folded(title));
        if (known < 0) header[width] = title;
        return known < 0 ? width++ : known;
      }),
    );
    for (const [index, own] of byRow) {
      own.forEach((step, place) => {
        const op = ops.get(stepKey(step));
        if (op === undefined) return;
        placed.add(op);
        const cells = plannedCells(view, op, table.isWorksheet ? wallDate : asText);
        columns[place].forEach(
          (column, at) => (rows[index][column] = table.isWorksheet ? cells[at] : guarded(cells[at])),
        );
      });
    }
    return {
      ...table,
      rows: rows.map((row) => (row.length ? Array.from({ length: width }, (_, at) => row[at]) : row)),
    };
  });
  return { tables: written, placed };
}
