import { PLAIN_NOTATION } from '../plan/cell-text-notation.ts';
import { cellText } from '../plan/cell-text.ts';
import type { RowEdit } from '../plan/edit.ts';
import { columnOf } from '../plan/own-columns.ts';
import { keyOf, type Plan } from '../plan/plan.ts';
import { type Cells, newRow, type Row, type SheetName, SHEETS } from '../plan/sheets.ts';
import { clockOf, minuteOf, parseWall } from '../shop/clock.ts';
import { quote } from '../shop/fault.ts';
import type { Moment } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';
import { countWords, dayWords, dueWords, momentWords, timeWords } from '../words.ts';
import { type NewJob, newJobEdits } from './new-job.ts';
import type { Change } from './scenario.ts';

// The usual changes of a scenario, as edits of the plan with that scenario's earlier changes made.

const added = (plan: Plan, sheet: SheetName, cells: Cells): RowEdit => ({
  sheet,
  put: newRow(plan.nextOrder(sheet), cells),
});

function rowNamed(plan: Plan, sheet: 'jobs' | 'machines', id: string): Row {
  const row = plan.rows(sheet).find(({ cells }) => cells.id === id);
  if (!row) throw new UserError(`The ${SHEETS[sheet].title} sheet has no ${quote(id)}. Choose from the list.`);
  return row;
}

function periodWords(plan: Plan, from: Moment, to: Moment): string {
  const clock = clockOf(plan.heading);
  const [first, last] = [minuteOf(from, clock), minuteOf(to, clock)];
  if (!(last > first)) throw new UserError('The period must end after it begins. Correct From or To.');
  const isOneDay = clock && dayWords(clock.wallOf(first)) === dayWords(clock.wallOf(last));
  return `${momentWords(first, clock)} to ${isOneDay ? timeWords(parseWall(String(to))!) : momentWords(last, clock)}`;
}

function dueText(plan: Plan, due: Moment): string {
  const clock = clockOf(plan.heading);
  return dueWords(minuteOf(due, clock, 'end'), clock);
}

export const machineDown = (plan: Plan, machine: string, from: Moment, to: Moment): Change => ({
  label: `${machine} down ${periodWords(plan, from, to)}`,
  edits: [added(plan, 'downtime', { machine, from, to })],
});

export const overtime = (plan: Plan, calendars: string[], from: Moment, to: Moment): Change => ({
  label: `Overtime ${periodWords(plan, from, to)}${calendars.length === 1 && plan.rows('calendars').some(({ cells }) => cells.id !== calendars[0]) ? ` (${calendars[0]})` : ''}`,
  edits: calendars.map((calendar) => added(plan, 'exceptions', { calendar, kind: 'overtime', from, to })),
});

/** A twin of a machine, which can do whatever that one can. */
export function oneMoreMachine(plan: Plan, like: string): Change {
  const { family, ...cells } = rowNamed(plan, 'machines', like).cells;
  const workCenter = String(cells.workCenter ?? like);
  const taken = new Set(plan.rows('machines').flatMap(({ cells }) => [cells.id, cells.workCenter]));
  let number = 2;
  while (taken.has(`${workCenter} ${number}`)) number++;
  const id = `${workCenter} ${number}`;
  // Steps that ask for the work center get the twin by themselves; those that name the machine must be told.
  const told = plan.rows('routings').flatMap(({ key, cells: { on } }): RowEdit[] => {
    const listed = on === like && like !== workCenter ? [{ machine: like }] : on;
    if (!Array.isArray(listed)) return [];
    const alternatives = listed.filter((item) => typeof item !== 'string');
    const original = alternatives.find(({ machine }) => machine === like);
    return original ? [{ sheet: 'routings', key, set: { on: [...alternatives, { ...original, machine: id }] } }] : [];
  });
  return { label: `One more like ${like}`, edits: [added(plan, 'machines', { ...cells, id, workCenter }), ...told] };
}

export const rushOrder = (plan: Plan, job: NewJob, due: Moment, weight: number): Change => ({
  label: `Rush order ${job.id}, due ${dueText(plan, due)}`,
  edits: newJobEdits(plan, job, { due, weight }),
});

export const anotherDueDate = (plan: Plan, job: string, due: Moment): Change => ({
  label: `${job} due ${dueText(plan, due)}`,
  edits: [{ sheet: 'jobs', key: rowNamed(plan, 'jobs', job).key, set: { due } }],
});

/** Edits made in a sheet, named by the first of them. */
export function sheetChange(plan: Plan, edits: RowEdit[]): Change {
  const [edit] = edits;
  const { title, columns } = SHEETS[edit.sheet];
  const cells = 'put' in edit ? edit.put.cells : (plan.row(edit.sheet, keyOf(edit))?.cells ?? {});
  const row =
    [cells[Object.keys(columns)[0]], cells.seq].filter((cell) => cell !== undefined).join(' step ') || 'a row';
  const values = Object.entries('set' in edit ? edit.set : {}).map(([id, cell]) => {
    const column = columnOf(edit.sheet, id);
    // The label outlasts a change of the plan's unit.
    const unit =
      column.kind === 'minutes' && typeof cell === 'number' && plan.heading.timeUnit === 'hours' ? ' min' : '';
    return `${column.title} ${cellText(cell ?? undefined, column, PLAIN_NOTATION) || 'empty'}${unit}`;
  });
  const what = 'set' in edit ? `${row}, ${values.join(', ')}` : `${'put' in edit ? 'add' : 'delete'} ${row}`;
  const more = edits.length > 1 ? ` and ${countWords(edits.length - 1, 'more edit')}` : '';
  return { label: `${title}: ${what.slice(0, 150)}${more}`, edits };
}
