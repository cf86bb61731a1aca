import type { Edit, Heading, RowEdit } from './edit.ts';
import { type Cells, type Row, SHEET_NAMES, type SheetName } from './sheets.ts';

/** A plan as plain data, as it is stored and sent. */
export interface PlanData {
  sheets: Partial<Record<SheetName, readonly Row[]>>;
  records: Record<string, unknown>;
}

/** Everything in a plan that can be edited. Rows and records are replaced, never changed in place. */
export class Plan {
  readonly #rows = new Map<SheetName, Map<string, Row>>();
  readonly #sorted = new Map<SheetName, readonly Row[]>();
  readonly #records: Map<string, unknown>;

  constructor(data: PlanData) {
    for (const sheet of SHEET_NAMES) {
      const rows = new Map<string, Row>();
      for (const row of data.sheets[sheet] ?? []) rows.set(row.key, row);
      this.#rows.set(sheet, rows);
    }
    this.#records = new Map(Object.entries(data.records));
  }

  /** In order. The same array comes back until the sheet changes. */
  rows(sheet: SheetName): readonly Row[] {
    let rows = this.#sorted.get(sheet);
    if (!rows) {
      rows = [...this.#rows.get(sheet)!.values()].sort((a, b) => a.order - b.order || (a.key < b.key ? -1 : 1));
      this.#sorted.set(sheet, rows);
    }
    return rows;
  }

  row(sheet: SheetName, key: string): Row | undefined {
    return this.#rows.get(sheet)!.get(key);
  }

  /** The order for a row at the end of a sheet. */
  nextOrder(sheet: SheetName): number {
    return Math.floor(this.rows(sheet).at(-1)?.order ?? 0) + 1;
  }

  record<Value>(name: string): Value | undefined {
    return this.#records.get(name) as Value | undefined;
  }

  recordNames(prefix: string): string[] {
    return [...this.#records.keys()].filter((name) => name.startsWith(prefix));
  }

  get heading(): Heading {
    return this.record<Heading>('heading') ?? {};
  }

  /** Applies the edits in order, and gives the edits that undo them. */
  apply(edits: readonly Edit[]): Edit[] {
    return edits.map((edit) => this.#applyOne(edit)).reverse();
  }

  /** A copy with the edits applied. */
  with(edits: readonly Edit[]): Plan {
    const copy = new Plan({ sheets: {}, records: Object.fromEntries(this.#records) });
    for (const [sheet, rows] of this.#rows) copy.#rows.set(sheet, new Map(rows));
    for (const [sheet, rows] of this.#sorted) copy.#sorted.set(sheet, rows);
    for (const edit of edits) copy.#applyOne(edit);
    return copy;
  }

  toData(): PlanData {
    return {
      sheets: Object.fromEntries(SHEET_NAMES.map((sheet) => [sheet, this.rows(sheet)])),
      records: Object.fromEntries(this.#records),
    };
  }

  #applyOne(edit: Edit): Edit {
    if ('record' in edit) {
      const before = this.#records.get(edit.record);
      if (edit.value === undefined) this.#records.delete(edit.record);
      else this.#records.set(edit.record, edit.value);
      return { record: edit.record, value: before };
    }
    const { sheet } = edit;
    const rows = this.#rows.get(sheet)!;
    const key = keyOf(edit);
    const before = rows.get(key);
    if ('put' in edit) rows.set(key, edit.put);
    else if ('remove' in edit) rows.delete(key);
    else if (before) rows.set(key, { ...before, cells: withCells(before.cells, edit.set) });
    this.#sorted.delete(sheet);
    return before ? { sheet, put: before } : { sheet, remove: key };
  }
}

export const keyOf = (edit: RowEdit): string =>
  'put' in edit ? edit.put.key : 'remove' in edit ? edit.remove : edit.key;

function withCells(cells: Cells, changes: Extract<RowEdit, { set: unknown }>['set']): Cells {
  return Object.fromEntries(Object.entries({ ...cells, ...changes }).filter(([, cell]) => cell !== null)) as Cells;
}
