import { type Cells, type Column, type SheetName, SHEETS } from './sheets.ts';

/** A column of the planner's own is kept in the cells under its title, behind this mark. It holds text. */
const MARK = 'own:';

const SHEETS_WITH_OWN: SheetName[] = ['jobs', 'routings', 'archivedJobs', 'archivedRoutings'];

export const takesOwnColumns = (sheet: SheetName): boolean => SHEETS_WITH_OWN.includes(sheet);

export const isOwnColumn = (sheet: SheetName, column: string): boolean =>
  column.startsWith(MARK) && takesOwnColumns(sheet);

/** The id of the column with this title. */
export const ownColumn = (title: string): string => MARK + title;

/** A column of the sheet, be it one of the planner's own or not. */
export const columnOf = (sheet: SheetName, id: string): Column =>
  isOwnColumn(sheet, id) ? { title: id.slice(MARK.length), kind: 'text' } : SHEETS[sheet].columns[id];

export const ownCells = (own: Record<string, string> = {}): Cells =>
  Object.fromEntries(Object.entries(own).map(([title, text]) => [ownColumn(title), text]));

/** The row's own cells by title, or nothing if it has none. */
export function ownOf(cells: Cells): Record<string, string> | undefined {
  let own: [string, string][] | undefined;
  for (const column in cells) {
    if (column.startsWith(MARK)) (own ??= []).push([column.slice(MARK.length), String(cells[column])]);
  }
  return own && Object.fromEntries(own);
}
