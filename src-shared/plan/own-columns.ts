import type { Cells, SheetName } from './sheets.ts';

/** A column of the planner's own is kept in the cells under its title, behind this mark. It holds text. */
const MARK = 'own:';

const SHEETS_WITH_OWN: SheetName[] = ['jobs', 'routings', 'archivedJobs', 'archivedRoutings'];

export const isOwnColumn = (sheet: SheetName, column: string): boolean =>
  column.startsWith(MARK) && SHEETS_WITH_OWN.includes(sheet);

export const ownCells = (own: Record<string, string> = {}): Cells =>
  Object.fromEntries(Object.entries(own).map(([title, text]) => [MARK + title, text]));

/** The row's own cells by title, or nothing if it has none. */
export function ownOf(cells: Cells): Record<string, string> | undefined {
  let own: [string, string][] | undefined;
  for (const column in cells) {
    if (column.startsWith(MARK)) (own ??= []).push([column.slice(MARK.length), String(cells[column])]);
  }
  return own && Object.fromEntries(own);
}
