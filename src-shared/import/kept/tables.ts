// Tables that the plan keeps from one import for the next, so that linked files may come on different days.
import type { Edit } from '../../plan/edit.ts';
import type { Plan } from '../../plan/plan.ts';
import { numberWords } from '../../words.ts';
import { findHeader } from '../header.ts';
import { likeness } from '../recipe/fitting.ts';
import type { TableRecipe } from '../recipe/recipe.ts';
import type { Report } from '../report.ts';
import { isBlank, type Kept, type Raw, type SourceTable, textOf } from '../source.ts';

const RECORD = 'keptTables';
/** The plan travels to the window whole, and into every backup. */
const MOST_CELLS = 500_000;

export interface KeptTable extends SourceTable {
  kept: Kept;
  /** The titles of the orders that needed it. */
  neededBy?: string[];
}

/** A date is a list of its one timestamp. */
type Stored = Omit<KeptTable, 'rows'> & { rows: (Exclude<Raw, Date | undefined> | [number])[][] };

const opened = new WeakMap<Stored[], KeptTable[]>();

export function keptTables(plan: Plan): KeptTable[] {
  const stored = plan.record<Stored[]>(RECORD) ?? [];
  const rowsOf = ({ rows }: Stored): Raw[][] =>
    rows.map((row) => row.map((raw) => (Array.isArray(raw) ? new Date(raw[0]) : raw)));
  if (!opened.has(stored))
    opened.set(
      stored,
      stored.map((table) => ({ ...table, rows: rowsOf(table) })),
    );
  return opened.get(stored)!;
}

export function keepTables(plan: Plan, tables: KeptTable[], report: Report): Edit[] {
  let room = MOST_CELLS;
  const stored = tables.flatMap(({ name, rows, isWorksheet, isFrom1904, kept, neededBy }): Stored | [] => {
    const filled = rows.map((row) => Array.from(row.slice(0, 1 + row.findLastIndex((raw) => !isBlank(raw)))));
    const cells = filled.reduce((sum, { length }) => sum + length, 0);
    if (cells > room) {
      report.note(
        `The plan keeps ${numberWords(MOST_CELLS)} cells of tables at most, so bring these with the orders each time`,
        name,
      );
      return [];
    }
    room -= cells;
    const plain = filled.map((row) => row.map((raw) => (raw instanceof Date ? ([+raw] as [number]) : (raw ?? null))));
    return {
      name,
      kept,
      ...(neededBy && { neededBy }),
      ...(isWorksheet && { isWorksheet }),
      ...(isFrom1904 && { isFrom1904 }),
      rows: plain,
    };
  });
  const value = stored.length ? stored.sort((a, b) => a.name.localeCompare(b.name, 'en')) : undefined;
  return JSON.stringify(value) === JSON.stringify(plan.record(RECORD)) ? [] : [{ record: RECORD, value }];
}

export const titlesOf = ({ rows }: SourceTable): string[] =>
  (rows[findHeader(rows).index] ?? []).map(textOf).filter(Boolean);

/** How much a table is today's copy of one that had this name and these titles. */
export function sameness(name: string, titles: string[], table: SourceTable): number {
  const said: TableRecipe = { name, columns: Object.fromEntries(titles.map((title) => [title, {}])) };
  return likeness(said, table.name, titlesOf(table));
}

/** For each of today's tables, the kept one whose place it takes. */
export function replacedBy(today: SourceTable[], kept: KeptTable[]): Map<string, KeptTable> {
  const pairs = kept.flatMap((old) =>
    today.map((table) => ({ old, table, fit: sameness(old.name, titlesOf(old), table) })),
  );
  const replaced = new Map<string, KeptTable>();
  for (const { old, table, fit } of pairs.sort((a, b) => b.fit - a.fit))
    if (fit && !table.isHidden && !replaced.has(table.name) && ![...replaced.values()].includes(old))
      replaced.set(table.name, old);
  return replaced;
}
