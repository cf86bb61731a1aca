import { PLAIN_NOTATION } from '../../plan/cell-text-notation.ts';
import { cellText } from '../../plan/cell-text.ts';
import type { Edit } from '../../plan/edit.ts';
import { columnOf } from '../../plan/own-columns.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Cell, type Cells, newRow, type Row, type SheetName, SHEETS } from '../../plan/sheets.ts';
import type { Incoming } from '../source.ts';

/** Whether two cells, or lists of them, hold the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const entries = Object.entries(a);
  const other = b as Record<string, unknown>;
  return entries.length === Object.keys(b).length && entries.every(([key, value]) => isSame(value, other[key]));
}

/** Collects the edits of a merge, leaving out those that would change nothing. */
export class Draft {
  readonly plan: Plan;
  readonly edits: Edit[] = [];
  readonly #orders = new Map<SheetName, number>();

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** At the end of the sheet, unless an order is given. */
  add(sheet: SheetName, cells: Record<string, Cell | undefined>, order?: number): void {
    const next = this.#orders.get(sheet) ?? this.plan.nextOrder(sheet);
    if (order === undefined) this.#orders.set(sheet, next + 1);
    this.edits.push({ sheet, put: newRow(order ?? next, cells) });
  }

  /** Makes some columns of a row as they are in `cells`, and gives those that differed. */
  update(sheet: SheetName, row: Row, cells: Cells, columns: Iterable<string>): string[] {
    const changed = [...columns].filter((column) => !isSame(row.cells[column], cells[column]));
    const set = Object.fromEntries(changed.map((column) => [column, cells[column] ?? null]));
    if (changed.length) this.edits.push({ sheet, key: row.key, set });
    return changed;
  }

  remove(sheet: SheetName, { key }: Row): void {
    this.edits.push({ sheet, remove: key });
  }
}

const byFirstColumn = <Item>(
  sheet: SheetName,
  items: readonly Item[],
  cellsOf: (item: Item) => Cells,
): Map<Cell, Item[]> => {
  const [column] = Object.keys(SHEETS[sheet].columns);
  return Map.groupBy(items, (item) => cellsOf(item)[column]);
};
export const planGroups = ({ plan }: Draft, sheet: SheetName): Map<Cell, Row[]> =>
  byFirstColumn(sheet, plan.rows(sheet), ({ cells }) => cells);
export const fileGroups = ({ sheets }: Incoming, sheet: SheetName): Map<Cell, Cells[]> =>
  byFirstColumn(sheet, sheets[sheet] ?? [], (cells) => cells);

/** `due 2027-05-20 → 2027-05-21` */
export function difference(sheet: SheetName, id: string, before: Cells, after: Cells): string {
  const column = columnOf(sheet, id);
  const [from, to] = [before, after].map((cells) => cellText(cells[id], column, PLAIN_NOTATION) || 'empty');
  return `${column.title.toLowerCase()} ${from} → ${to}`;
}
