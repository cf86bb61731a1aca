import type { RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { type Cell, type Cells, newRow, type Row, type SheetName, SHEETS } from '../plan/sheets.ts';
import { clockOf, minuteOf } from '../shop/clock.ts';
import { quote } from '../shop/fault.ts';
import type { Alternative, Moment } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';
import { dayWords, momentWords, timeWords } from '../words.ts';

export const added = (plan: Plan, sheet: SheetName, cells: Cells): RowEdit => ({
  sheet,
  put: newRow(plan.nextOrder(sheet), cells),
});

export function rowNamed(plan: Plan, sheet: SheetName, id: string): Row {
  const row = plan.rows(sheet).find(({ cells }) => cells.id === id);
  if (!row) throw new UserError(`The ${SHEETS[sheet].title} sheet has no ${quote(id)}. Choose from the list.`);
  return row;
}

export function periodWords(plan: Plan, from: Moment, to: Moment): string {
  const clock = clockOf(plan.heading);
  const [first, last] = [minuteOf(from, clock), minuteOf(to, clock)];
  if (!(last > first)) throw new UserError('The period must end after it begins. Correct From or To.');
  const isOneDay = clock && dayWords(clock.wallOf(first)) === dayWords(clock.wallOf(last));
  return `${momentWords(first, clock)} to ${isOneDay ? timeWords(clock.wallOf(last)) : momentWords(last, clock)}`;
}

export const namesIn = (cell: Cell | undefined): string[] =>
  Array.isArray(cell) ? cell.filter((item) => typeof item === 'string') : [];

export const alternativesIn = (cell: Cell | undefined): Alternative[] =>
  Array.isArray(cell) ? cell.filter((item) => typeof item !== 'string') : [];

/** The stem with the first number from `number` on that makes it a new name. */
export function nameAfter(stem: string, taken: Set<Cell>, number: number): string {
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
