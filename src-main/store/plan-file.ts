import Database from 'better-sqlite3';
import { rmSync } from 'node:fs';
import type { Edit } from '#shared/plan/edit.ts';
import { Plan, type PlanData } from '#shared/plan/plan.ts';
import { SHEET_NAMES } from '#shared/plan/sheets.ts';
import type { Publication, StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { explainFileError, onFile } from '../file-errors.ts';
import { replaceFile, whenFree } from '../replace-file.ts';
import type { Backups } from './backups.ts';
import { commitDurably, openDatabase, readData, requirePlanHeader, writeChanges } from './database.ts';
import { lockPlan } from './lock.ts';
import { formatVersion, migrate, MIGRATIONS } from './migrations.ts';

export const PLAN_EXTENSION = '.shopplan';
export const isPlanPath = (path: string): boolean => path.toLowerCase().endsWith(PLAN_EXTENSION);

/** A plan that is open for editing. Every edit is on the disk by the time `commit` returns. */
export class PlanFile {
  readonly path: string;
  readonly plan: Plan;
  readonly #database: Database.Database;
  readonly #closeDatabase: () => void;
  readonly #unlock: () => void;

  private constructor(path: string, database: Database.Database, unlock: () => void) {
    this.path = path;
    this.plan = new Plan(readData(database, path));
    this.#database = database;
    this.#closeDatabase = commitDurably(database);
    this.#unlock = unlock;
  }

  static async open(path: string, backups: Backups, migrations = MIGRATIONS): Promise<PlanFile> {
    onFile(path, () => requirePlanHeader(path));
    const unlock = lockPlan(path);
    let database: Database.Database | undefined;
    try {
      const opened = (database = openDatabase(path, migrations.length));
      if (formatVersion(opened) < migrations.length) {
        await backups.take(path, 'upgrade', (draft) => opened.backup(draft));
        migrate(opened, migrations);
      }
      return new PlanFile(path, opened, unlock);
    } catch (error) {
      database?.close();
      unlock();
      throw explainFileError(error, path);
    }
  }

  /** The one write path. Applies all the edits or none, and gives the edits that undo them. */
  commit(edits: readonly Edit[]): Edit[] {
    const inverse = this.plan.apply(edits);
    try {
      writeChanges(this.#database, this.plan, edits);
    } catch (error) {
      this.plan.apply(inverse);
      throw explainFileError(error, this.path);
    }
    return inverse;
  }

  /** Publications stand outside undo: the database itself refuses to change one. */
  publish(schedule: StoredSchedule, summary: string): Publication {
    const publishedAt = Date.now();
    const insert = this.#database.prepare('INSERT INTO publications VALUES (NULL, ?, ?, ?)');
    const { lastInsertRowid } = onFile(this.path, () => insert.run(publishedAt, summary, JSON.stringify(schedule)));
    return { number: Number(lastInsertRowid), publishedAt, summary };
  }

  /** Newest first. */
  publications(): Publication[] {
    const query = 'SELECT number, published_at AS publishedAt, summary FROM publications ORDER BY number DESC';
    return this.#database.prepare<[], Publication>(query).all();
  }

  publishedSchedule(number: number): StoredSchedule | undefined {
    const select = this.#database.prepare<[number], string>('SELECT schedule FROM publications WHERE number = ?');
    const text = select.pluck().get(number);
    return text === undefined ? undefined : (JSON.parse(text) as StoredSchedule);
  }

  /** Through SQLite's backup API, which gives a whole, self-contained file even while edits go on. */
  async copyTo(path: string): Promise<void> {
    await this.#database.backup(path);
  }

  close(): void {
    this.#closeDatabase();
    this.#unlock();
  }
}

/** Replaces the plan at `path`, unless it is open somewhere. */
export async function replacePlan(path: string, write: (draft: string) => unknown): Promise<void> {
  const unlock = lockPlan(path);
  try {
    await replaceFile(path, async (draft) => {
      await write(draft);
      // A journal that a crash left behind belongs to the old file, and would be rolled into the new one.
      await whenFree(() => rmSync(`${path}-journal`, { force: true }));
    });
  } finally {
    unlock();
  }
}

export function writePlanFile(path: string, data: PlanData): Promise<void> {
  const everything: Edit[] = [
    ...Object.keys(data.records).map((record) => ({ record })),
    ...SHEET_NAMES.flatMap((sheet) => data.sheets[sheet]?.map((put) => ({ sheet, put })) ?? []),
  ];
  return replacePlan(path, (draft) => {
    const database = new Database(draft);
    try {
      migrate(database, MIGRATIONS);
      writeChanges(database, new Plan(data), everything);
    } finally {
      database.close();
    }
  });
}

/** Reads a plan without claiming or upgrading the file, so it works while the plan is open in a window. */
export function readPlanFile(path: string): Plan {
  return onFile(path, () => {
    const file = openDatabase(path, MIGRATIONS.length);
    let database = file;
    try {
      if (formatVersion(file) < MIGRATIONS.length) migrate((database = new Database(file.serialize())), MIGRATIONS);
      return new Plan(database.transaction(() => readData(database, path))());
    } finally {
      database.close();
      file.close();
    }
  });
}
