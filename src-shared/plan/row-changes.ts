import type { RowEdit } from './edit.ts';
import { keyOf, Plan } from './plan.ts';
import type { Row, SheetName } from './sheets.ts';

/** A row that is new has no `before`, and one that is deleted no `after`. */
export interface RowChange {
  before?: Row;
  after?: Row;
}

/** What edits would do to the rows of one sheet, worked out on those rows alone. */
export function changesTo(
  sheet: SheetName,
  rowOf: (key: string) => Row | undefined,
  edits: readonly RowEdit[],
): RowChange[] {
  const own = edits.filter((edit) => edit.sheet === sheet);
  const keys = [...new Set(own.map(keyOf))];
  const trial = new Plan({ sheets: { [sheet]: keys.flatMap((key) => rowOf(key) ?? []) }, records: {} });
  trial.apply(own);
  return keys.map((key) => ({ before: rowOf(key), after: trial.row(sheet, key) }));
}

export const rowChanges = (plan: Plan, sheet: SheetName, edits: readonly RowEdit[]): RowChange[] =>
  changesTo(sheet, (key) => plan.row(sheet, key), edits);

/** The sheet's rows once the changes are made, in order. */
export function rowsAfter(plan: Plan, sheet: SheetName, changes: RowChange[]): Row[] {
  const replaced = new Set(changes.map(({ before }) => before));
  const kept = plan.rows(sheet).filter((row) => !replaced.has(row));
  return [...kept, ...changes.flatMap(({ after }) => after ?? [])].sort((a, b) => a.order - b.order);
}

export const isBlank = (row: Row | undefined): boolean => !row || Object.keys(row.cells).length === 0;
