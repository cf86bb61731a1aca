import { folded } from '../folded.ts';
import type { MappedColumn, MappedTable } from './mapped-column.ts';
import { isSheetError } from './sheet-errors.ts';
import { textOf } from './source.ts';

/** One system writes 0010 where another writes 10 or 10.0. */
export const keyOf = (text: string): string =>
  /^\d+(\.0+)?$/.test(text)
    ? text.replace(/^0+(?=\d)|\.0+$/g, '')
    : /^(null|none|nan|-)$/i.test(text) || isSheetError(text)
      ? ''
      : folded(text);

/** The keys of `Cola|Tonic` or `["M1", "M2"]`. */
export const keysIn = (key: string): string[] =>
  key.split(/[,;|/、\n]/).flatMap((item) => keyOf(item.replace(/^[[{"']+|[\]}"']+$/g, '')) || []);

const known = new WeakMap<MappedColumn, string[]>();

/** A column's keys, by the index of the row. */
export function keysAt({ rows, firstIndex }: MappedTable, column: MappedColumn): string[] {
  if (!known.has(column)) {
    const made = new Map<unknown, string>();
    const keys = rows.map((row, index) => {
      const raw = index < firstIndex ? '' : (column.constant ?? row[column.index]);
      return made.get(raw) ?? made.set(raw, keyOf(textOf(raw).slice(0, 2000))).get(raw)!;
    });
    known.set(column, keys);
  }
  return known.get(column)!;
}
