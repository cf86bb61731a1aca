import Database from 'better-sqlite3';
import { closeSync, openSync, readSync } from 'node:fs';
import { keyOf, type Plan, type PlanData } from '#shared/plan/plan.ts';
import type { Edit } from '#shared/plan/edit.ts';
import { type Cells, type Row, SHEET_NAMES, type SheetName } from '#shared/plan/sheets.ts';
import { UserError } from '#shared/user-error.ts';
import { Damage, damaged } from '../file-errors.ts';
import { MARK } from './marks.ts';
import { APPLICATION_ID, formatVersion } from './migrations.ts';

export const DURABLE = 'PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON';

/** Read by hand, because SQLite may write to a file that it opens, and a foreign one must stay untouched. */
export function requirePlanHeader(path: string): void {
  const header = Buffer.alloc(72);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0' || header.readUInt32BE(68) !== APPLICATION_ID) {
    throw new Damage(`${path} is not a Shopwright plan, or is damaged. Choose another file, or restore a backup.`);
  }
}

/** Opens a plan's database if it is sound and of a format version up to `newest`. */
export function openDatabase(path: string, newest: number): Database.Database {
  requirePlanHeader(path);
  const database = new Database(path, { fileMustExist: true });
  try {
    database.exec(`PRAGMA trusted_schema = OFF; ${DURABLE}`);
    const version = formatVersion(database);
    if (version > newest) {
      throw new UserError(
        `${path} was saved by a newer Shopwright (format ${version}; this one reads up to ${newest}). Update Shopwright to open it.`,
      );
    }
    if (version < 1 || database.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(path);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/**
 * Has each commit outlast a power cut, and gives the function that closes the database. By default SQLite commits by
 * deleting its journal, which it cannot force to the disk on Windows; a journal that came back would undo the edit.
 * Emptying the journal is forced to the disk everywhere.
 */
export function commitDurably(database: Database.Database): () => void {
  database.pragma('journal_mode = TRUNCATE');
  return () => {
    try {
      database.pragma('journal_mode = DELETE');
    } catch {
      // An empty journal that stays behind is ignored.
    }
    database.close();
  };
}

export function readData(database: Database.Database, path: string): PlanData {
  const sheets = new Map<SheetName, Row[]>();
  const records: PlanData['records'] = {};
  try {
    const rows = database.prepare<[], [SheetName, string, number, string]>(
      'SELECT sheet, key, position, cells FROM rows',
    );
    for (const [sheet, key, order, text] of rows.raw().iterate()) {
      const cells = JSON.parse(text) as Cells | null;
      if (typeof cells !== 'object' || cells === null) throw damaged(path);
      if (!sheets.has(sheet)) sheets.set(sheet, []);
      sheets.get(sheet)!.push({ key, order, cells });
    }
    const named = database.prepare<[], [string, string]>('SELECT name, value FROM records');
    for (const [name, value] of named.raw().iterate()) if (!name.startsWith(MARK)) records[name] = JSON.parse(value);
  } catch (error) {
    // Pages can be sound while a table, or the JSON in it, is not.
    throw error instanceof SyntaxError || (error as { code?: string }).code === 'SQLITE_ERROR' ? damaged(path) : error;
  }
  return { sheets: Object.fromEntries(sheets), records };
}

const ROWS_AT_ONCE = 50;

/** Fills an empty database. SQLite takes rows twice as fast if they come many at once, in the order of their keys. */
export function writeData(database: Database.Database, { sheets, records }: PlanData): void {
  const putting = (count: number): Database.Statement =>
    database.prepare(`INSERT OR REPLACE INTO rows VALUES ${new Array(count).fill('(?, ?, ?, ?)')}`);
  const [putMany, putRecord] = [
    putting(ROWS_AT_ONCE),
    database.prepare('INSERT OR REPLACE INTO records VALUES (?, ?)'),
  ];
  database.transaction(() => {
    for (const [name, value] of Object.entries(records))
      if (value !== undefined) putRecord.run(name, JSON.stringify(value));
    for (const sheet of SHEET_NAMES.toSorted()) {
      const rows = sheets[sheet]?.toSorted((a, b) => (a.key < b.key ? -1 : +(a.key > b.key))) ?? [];
      for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
        const [some, values] = [rows.slice(at, at + ROWS_AT_ONCE), [] as unknown[]];
        for (const { key, order, cells } of some) values.push(sheet, key, order, JSON.stringify(cells));
        (some.length === ROWS_AT_ONCE ? putMany : putting(some.length)).run(...values);
      }
    }
  })();
}

/** Stores, in one transaction, what the plan now holds in every place that the edits name. */
export function writeChanges(database: Database.Database, plan: Plan, edits: readonly Edit[]): void {
  const putRow = database.prepare('INSERT OR REPLACE INTO rows VALUES (?, ?, ?, ?)');
  const removeRow = database.prepare('DELETE FROM rows WHERE sheet = ? AND key = ?');
  const putRecord = database.prepare('INSERT OR REPLACE INTO records VALUES (?, ?)');
  const removeRecord = database.prepare('DELETE FROM records WHERE name = ?');
  database.transaction(() => {
    for (const edit of edits) {
      if ('record' in edit) {
        const value = plan.record(edit.record);
        if (value === undefined) removeRecord.run(edit.record);
        else putRecord.run(edit.record, JSON.stringify(value));
        continue;
      }
      const row = plan.row(edit.sheet, keyOf(edit));
      if (row) putRow.run(edit.sheet, row.key, row.order, JSON.stringify(row.cells));
      else removeRow.run(edit.sheet, keyOf(edit));
    }
  })();
}
