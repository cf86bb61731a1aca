import type { RowEdit } from '../../plan/edit.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Cells, SHEET_NAMES, type SheetName, SHEETS } from '../../plan/sheets.ts';
import { type Clock, parseWall, startOfDay, wallText, weekdayOf } from '../../shop/clock.ts';
import { LIMITS, MINUTES_A_DAY } from '../../shop/limits.ts';

/** The calendar of a vendor whose lead time counts working days. */
export const VENDOR_WEEK = 'Vendor working days';

/** The moments of a row that count minutes from a start, as the dates that they are. */
export function datesOf(sheet: SheetName, cells: Cells, clock: Clock): Cells {
  const counted = Object.entries(cells).filter(
    ([column, cell]) =>
      SHEETS[sheet].columns[column]?.kind === 'moment' &&
      Number.isInteger(cell) &&
      Math.abs(+cell) < 10 * LIMITS.horizon,
  );
  return Object.fromEntries(counted.map(([column, minute]) => [column, wallText(clock.wallOf(+minute))]));
}

/** When a step that left for a vendor at some moment comes back. */
export function returnOf(step: Cells, vendor: Cells, quantity: number, sent: string): string {
  const [run, runPerPiece, wait] = [step.run, step.runPerPiece, step.wait].map((cell) => Number(cell) || 0);
  const share = 1 - (Number(step.doneQuantity) || 0) / (quantity || 1);
  let left = Math.min(LIMITS.horizon, (share * (run + runPerPiece * quantity)) / (Number(vendor.speed) || 1));
  let wall = parseWall(sent)!;
  while (vendor.calendar !== undefined && left > 0) {
    const rest = startOfDay(wall) + MINUTES_A_DAY - wall;
    const worked = weekdayOf(wall) < 5 ? Math.min(left, rest) : 0;
    [wall, left] = [wall + (worked || rest), left - worked];
  }
  return wallText(Math.ceil(wall + left + Math.min(wait, LIMITS.horizon)));
}

/** Whether a step is running at a vendor, with a return that can be told without the vendor's shifts. */
export const isAway = (step: Cells, machine: Cells | undefined): machine is Cells =>
  step.status === 'running' &&
  machine?.unlimited === true &&
  (machine.calendar === undefined || machine.calendar === VENDOR_WEEK || !(step.run || step.runPerPiece));

/** Fixes all that a plan counts from its start, so that the start can move and nothing move with it. */
export function momentsFixed(plan: Plan, clock: Clock): RowEdit[] {
  const machines = new Map(plan.rows('machines').map(({ cells }) => [cells.id, cells]));
  const quantities = new Map(plan.rows('jobs').map(({ cells }) => [cells.id, Number(cells.quantity ?? 1)]));
  return SHEET_NAMES.flatMap((sheet) =>
    plan.rows(sheet).flatMap(({ key, cells }) => {
      const set = datesOf(sheet, cells, clock);
      const vendor = machines.get(cells.machine ?? cells.on);
      if (sheet === 'routings' && cells.back === undefined && isAway(cells, vendor)) {
        set.back = returnOf(cells, vendor, quantities.get(cells.job) ?? 1, plan.heading.start!);
      }
      return Object.keys(set).length ? [{ sheet, key, set }] : [];
    }),
  );
}
