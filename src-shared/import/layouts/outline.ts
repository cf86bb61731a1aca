import type { Choices } from '../choices.ts';
import { findHeader } from '../header.ts';
import { isBlank, type Raw, rowNumber, type SourceTable, textOf } from '../source.ts';
import { senseOf } from '../titles/sense.ts';

/** A table's titles and the filled rows below them, each with its number in the file. */
export interface Outline {
  table: SourceTable;
  titles: string[];
  headerRow: number;
  rows: { cells: Raw[]; origin: number }[];
}

export function outlineOf(table: SourceTable, { headerRow }: Choices): Outline {
  const index = table.origins ? 0 : headerRow === undefined ? findHeader(table.rows).index : headerRow - 1;
  const rows = table.rows
    .map((cells, at) => ({ cells, origin: rowNumber(table, at) }))
    .filter(({ cells }, at) => at > index && !cells.every(isBlank));
  return { table, titles: (table.rows[index] ?? []).map(textOf), headerRow: index + 1, rows };
}

/** A table made from another. */
export function rearranged(name: string, titles: Raw[], rows: Outline['rows'], headerRow = 1): SourceTable {
  const origins = [headerRow, ...rows.map(({ origin }) => origin)];
  return { name, isWorksheet: true, rows: [titles, ...rows.map(({ cells }) => cells)], origins };
}

/** Rows become columns. Each new row is traced to the header, where its name stands. */
export function turned({ table, titles, headerRow, rows }: Outline, corner: string): SourceTable {
  const [first, ...others] = titles.map((title, at) => [title, ...rows.map(({ cells }) => cells[at])]);
  const lines = others.map((cells) => ({ cells, origin: headerRow }));
  const turnedRows = [headerRow, ...rows.map(({ origin }) => origin)];
  return { ...rearranged(table.name, [corner, ...first.slice(1)], lines), turnedRows };
}

/** The title of a time that is counted as another title says. */
export function timeTitle(like: string): string {
  const { unit, per } = senseOf(like);
  return ['Time', per && `per ${per}`, unit && `(${unit})`].filter(Boolean).join(' ');
}
