import type { RowEdit } from '#shared/plan/edit.ts';
import { isOwnColumn } from '#shared/plan/own-columns.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { type Cell, type Cells, newRow, type Row, SHEETS } from '#shared/plan/sheets.ts';
import { perRows } from '#shared/plan/names.ts';

/** The column that says whose step a row is. */
export const OWNER_COLUMNS = { routings: 'job', partRoutings: 'part' } as const;
export type StepSheet = keyof typeof OWNER_COLUMNS;

const STEP_COLUMNS = Object.keys(SHEETS.partRoutings.columns).filter((column) => column !== 'part');

const grouped = perRows((rows, column) => Map.groupBy(rows, ({ cells }): Cell | undefined => cells[column]));

/** The steps of a job, or of a part's saved routing, in the sheet's order. */
export function stepsOf(plan: Plan, sheet: StepSheet, owner: Cell | undefined): readonly Row[] {
  return owner === undefined ? [] : (grouped(plan.rows(sheet), OWNER_COLUMNS[sheet]).get(owner) ?? []);
}

/** A step as it would be for new work in that sheet: with no progress, pin or release. */
export function freshStep(sheet: StepSheet, cells: Cells): Cells {
  const isKept = (id: string): boolean =>
    STEP_COLUMNS.includes(id) || isOwnColumn(sheet, id) || (id === 'size' && sheet === 'routings');
  return Object.fromEntries(Object.entries(cells).filter(([id]) => isKept(id)));
}

/** Gives each owner fresh copies of some steps, in place of those it has. */
export function replaceSteps(plan: Plan, sheet: StepSheet, routings: Map<Cell, readonly Row[]>): RowEdit[] {
  let order = plan.nextOrder(sheet);
  return [...routings].flatMap(([owner, steps]): RowEdit[] => [
    ...stepsOf(plan, sheet, owner).map(({ key }) => ({ sheet, remove: key })),
    ...steps.map(({ cells }) => ({
      sheet,
      put: newRow(order++, { [OWNER_COLUMNS[sheet]]: owner, ...freshStep(sheet, cells) }),
    })),
  ]);
}

/** By part, the steps of the first of these jobs that makes it. */
export function routingsOfParts(plan: Plan, jobs: readonly Row[]): Map<Cell, readonly Row[]> {
  const routings = new Map<Cell, readonly Row[]>();
  for (const { cells } of jobs) {
    const steps = stepsOf(plan, 'routings', cells.id);
    if (cells.part !== undefined && steps.length && !routings.has(cells.part)) routings.set(cells.part, steps);
  }
  return routings;
}

/** By job, the routing that is saved for its part, where there is one. */
export function savedRoutings(plan: Plan, jobs: readonly Row[]): Map<Cell, readonly Row[]> {
  const routings = jobs.map(({ cells }) => [cells.id, stepsOf(plan, 'partRoutings', cells.part)] as const);
  return new Map(routings.filter(([id, steps]) => id !== undefined && steps.length > 0));
}
