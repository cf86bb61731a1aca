import type { Raw, SourceTable } from '#shared/import/source.ts';
import { MOST_COLUMNS, MOST_LINES, MOST_ROWS, MOST_VALUES, pastLimit, tooManyRows } from '../file-limits.ts';

/** The column of `B7`, from 0. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < address.length && address.charCodeAt(at) > 64; at++)
    column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

export const placeOf = (address: string): [row: number, column: number] => [
  Number(address.replace(/^[A-z]*/, '')) - 1,
  columnOf(address),
];

/** An array that has ever had a gap is several times slower to send to another process. */
function padded(row: Raw[], length: number): Raw[] {
  while (row.length < length) row.push(null);
  return row;
}

/** Gathers the cells of one sheet, of whatever kind of workbook, within the limits. Places count from 0. */
export class Worksheet {
  readonly name: string;
  isHidden = false;
  isFrom1904 = false;
  readonly hiddenRows: number[] = [];
  readonly merged: { top: number; left: number; bottom: number }[] = [];
  readonly rows: (Raw[] | undefined)[] = [];
  #width = 0;
  #filledRows = 0;
  /** The cells of the sheets before this one. */
  readonly #before: number;

  constructor(name: string, previous?: Worksheet) {
    this.name = name;
    this.#before = previous ? previous.#cellCount : 0;
  }

  get #cellCount(): number {
    return this.#before + this.#width * this.rows.length;
  }

  put(row: number, column: number, raw: Raw): void {
    if (!(row >= 0 && row < MOST_LINES && column >= 0)) throw new Error('it has a cell outside the sheet');
    if (raw === null || raw === undefined || raw === '') return;
    if (column >= MOST_COLUMNS) throw pastLimit('columns', MOST_COLUMNS);
    if (!this.rows[row] && ++this.#filledRows > MOST_ROWS) throw tooManyRows();
    padded((this.rows[row] ??= []), column)[column] = raw;
    this.#width = Math.max(this.#width, column + 1);
    if (this.#cellCount > MOST_VALUES) throw pastLimit('cells', MOST_VALUES);
  }

  toTable(): SourceTable {
    const rows = Array.from(this.rows, (row = []) => padded(row, this.#width));
    // A cell that is merged downwards speaks for each of its rows. One that is merged across is a title, and stays one cell.
    let budget = rows.length * this.#width;
    for (const { top, left, bottom } of this.merged) {
      const raw = rows[top]?.[left] ?? null;
      for (let row = top + 1; raw !== null && row <= bottom && row < rows.length && budget-- > 0; row++)
        rows[row][left] = raw;
    }
    const hiddenRows = this.hiddenRows.filter((row) => rows[row]?.some((raw) => raw !== null)).map((row) => row + 1);
    const { name, isHidden, isFrom1904 } = this;
    return {
      name,
      rows,
      isWorksheet: true,
      hiddenRows,
      ...(isHidden && { isHidden }),
      ...(isFrom1904 && { isFrom1904 }),
    };
  }
}
