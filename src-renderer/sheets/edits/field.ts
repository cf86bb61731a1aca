import type { Notation } from '#shared/plan/cell-text-notation.ts';
import { cellText, parseCell } from '#shared/plan/cell-text.ts';
import type { Cell, Column, Row } from '#shared/plan/sheets.ts';

/** A column as a grid reads and writes it. */
export interface Field extends Column {
  id: string;
  readOnly?: boolean;
  value(row: Row): Cell | undefined;
  /** For editing and copying. */
  text(row: Row): string;
  parse(text: string): Cell | undefined;
}

export const fieldOf = (id: string, column: Column, notation: Notation, today?: () => number): Field => ({
  ...column,
  id,
  value: (row) => row.cells[id],
  text: (row) => cellText(row.cells[id], column, notation),
  parse: (text) => parseCell(text, column, notation, column.kind === 'moment' ? today?.() : undefined),
});
