// An export repeats a few thousand values over half a million cells, so the library is given each only once.
import { columnLetter, type Raw } from '#shared/import/source.ts';
import { MOST_COLUMNS, MOST_LINES, MOST_VALUES, pastLimit } from './file-limits.ts';
import { columnNumber } from './worksheet-xml.ts';

/** For each cell of a worksheet, the place of its value among the distinct ones. */
export type Grid = (number[] | undefined)[];

/** Of the worksheet that holds the distinct cells. */
const WIDTH = 100;
const ADDRESS = /\sr\s*=\s*["'](?:([A-Z]{0,3})(\d{1,7})["'])?/;

/**
 * A worksheet with only its distinct cells, after a first one that holds `mark`. `size` counts the cells up to the
 * last row and the widest one. Some ERPs leave out the addresses of rows and cells, as the format allows.
 */
export function condensed(xml: string, mark: number): { xml: string; grid: Grid; size: number } {
  const { index: from, 0: opening, 1: prefix } = /<(\w+:|)sheetData(?=[\s>])[^<>]*>/.exec(xml)!;
  if (opening.endsWith('/>')) return { xml, grid: [], size: 0 };
  const tag = /<(?:\w+:)?(c|row)(?: r="([A-Z]{0,3})(\d{1,7})")?(?=[\s>/])([^<>]*)>/g;
  const closing = /<\/(?:\w+:)?c\s*>/g;
  const places = new Map([[`><${prefix}v>${mark}</${prefix}v></${prefix}c>`, 0]]);
  const grid: Grid = [];
  let [row, column, width] = [0, 0, 0];
  tag.lastIndex = from;
  for (let found = tag.exec(xml); found; found = tag.exec(xml)) {
    const rest = found[4];
    const late = found[3] === undefined ? ADDRESS.exec(rest) : null;
    const letters = late ? late[1] : found[2];
    const digits = late ? late[2] : found[3];
    row = digits === undefined ? row + +(found[1] === 'row') : +digits;
    column = found[1] === 'row' ? 0 : letters ? columnNumber(letters) : column + 1;
    if ((late && !digits) || row < 1 || row > MOST_LINES) throw new Error('it has a cell outside the sheet');
    if (column === 0 || rest.endsWith('/')) continue;

    closing.lastIndex = tag.lastIndex;
    if (!closing.test(xml)) throw new Error('a cell has no end');
    const written = xml.slice(tag.lastIndex - rest.length - 1, closing.lastIndex);
    const cell = late ? written.replace(ADDRESS, '') : written;
    tag.lastIndex = closing.lastIndex;
    width = Math.max(width, column);
    if (width > MOST_COLUMNS) throw pastLimit('columns', MOST_COLUMNS);
    if (width * Math.max(row, grid.length) > MOST_VALUES) throw pastLimit('cells', MOST_VALUES);
    let place = places.get(cell);
    if (place === undefined) places.set(cell, (place = places.size));
    (grid[row - 1] ??= [])[column - 1] = place;
  }
  const to = xml.lastIndexOf(`</${prefix}sheetData`);
  if (to < from) throw new Error('a sheet has no end');
  const head = xml.slice(0, from).replace(/<(\w+:)?dimension\s[^<>]*\/>/, '');
  return { xml: head + opening + rowsOf([...places.keys()], prefix) + xml.slice(to), grid, size: width * grid.length };
}

function rowsOf(cells: string[], prefix: string): string {
  const rows = Array.from({ length: Math.ceil(cells.length / WIDTH) }, (_, row) => {
    const line = cells.slice(row * WIDTH, (row + 1) * WIDTH);
    const placed = line.map((cell, column) => `<${prefix}c r="${columnLetter(column)}${row + 1}"${cell}`);
    return `<${prefix}row r="${row + 1}">${placed.join('')}</${prefix}row>`;
  });
  return rows.join('');
}

/** Puts the values of the distinct cells where they belong, up to the last row and column that hold any. */
export function expanded(grid: Grid, values: Raw[][]): Raw[][] {
  const valueAt = (place: number | undefined): Raw =>
    place === undefined ? null : (values[Math.floor(place / WIDTH)]?.[place % WIDTH] ?? null);
  const widths = Array.from(grid, (places = []) => 1 + places.findLastIndex((place) => valueAt(place) !== null));
  const blank = new Array<Raw>(widths.reduce((most, width) => Math.max(most, width), 0)).fill(null);
  const height = 1 + widths.findLastIndex(Boolean);
  return Array.from({ length: height }, (_, row) => blank.map((_, column) => valueAt(grid[row]?.[column])));
}
