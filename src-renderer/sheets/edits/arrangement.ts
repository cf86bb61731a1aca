import type { Cell, Row } from '#shared/plan/sheets.ts';
import type { Field } from './field.ts';

export interface Sorting {
  column: string;
  descending: boolean;
}

/** By column, the texts that are let through. */
export type Filters = Record<string, ReadonlySet<string>>;

const HIDDEN = -1;

/** Puts WO-9 before WO-10. */
export const compareText = new Intl.Collator(undefined, { numeric: true }).compare;

/** Numbers, then text; empty cells come last either way, as in Excel. */
export function sortedBy(rows: readonly Row[], field: Field, descending = false): Row[] {
  const keyOf = (cell: Cell | undefined, row: Row): string | number | undefined =>
    typeof cell === 'object' || typeof cell === 'boolean' ? field.text(row) : cell;
  const compare = (a: string | number, b: string | number): number => {
    if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
    return typeof b === 'number' ? 1 : compareText(a, b);
  };
  const groups = Map.groupBy(rows, (row) => keyOf(field.value(row), row));
  const keys = [...groups.keys()].filter((key) => key !== undefined).sort(compare);
  return [...(descending ? keys.reverse() : keys), undefined].flatMap((key) => groups.get(key) ?? []);
}

export function filteredBy(rows: readonly Row[], fields: readonly Field[], filters: Filters): readonly Row[] {
  const filtering = fields.filter(({ id }) => filters[id]);
  return rows.filter((row) => filtering.every((field) => filters[field.id].has(field.text(row))));
}

/**
 * The order and choice of rows from one sort and filter. As in Excel it then stands, so that a row never jumps or
 * vanishes while it is typed in. The plan's own order is untouched, and a deleted row keeps its place for undo.
 */
export class Arrangement {
  #keys: string[];
  readonly #places = new Map<string, number>();

  constructor(rows: readonly Row[], fields: readonly Field[], filters: Filters, sorting?: Sorting) {
    const kept = filteredBy(rows, fields, filters);
    const sorter = fields.find(({ id }) => id === sorting?.column);
    this.#keys = (sorter ? sortedBy(kept, sorter, sorting!.descending) : kept).map(({ key }) => key);
    for (const { key } of rows) this.#places.set(key, HIDDEN);
    this.#number();
  }

  /** Rows that it has not met before go to the end. */
  show(rows: readonly Row[]): Row[] {
    const slots = new Array<Row | undefined>(this.#keys.length);
    for (const row of rows) {
      let place = this.#places.get(row.key);
      if (place === undefined) this.#places.set(row.key, (place = this.#keys.push(row.key) - 1));
      if (place !== HIDDEN) slots[place] = row;
    }
    return slots.filter((row) => row !== undefined);
  }

  /** Keeps places for rows that are about to be added beside another. */
  reserve(keys: string[], side: 'above' | 'below', neighbour: Row): void {
    const place = this.#places.get(neighbour.key)! + (side === 'below' ? 1 : 0);
    this.#keys = [...this.#keys.slice(0, place), ...keys, ...this.#keys.slice(place)];
    this.#number();
  }

  #number(): void {
    this.#keys.forEach((key, place) => this.#places.set(key, place));
  }
}
