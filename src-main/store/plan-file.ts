import Database from 'better-sqlite3';
import { chmodSync, copyFileSync, rmSync, type Stats, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Edit } from '#shared/plan/edit.ts';
import { Plan, type PlanData } from '#shared/plan/plan.ts';
import type { Publication, StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { changedElsewhere, explainFileError, lostFile, onFile } from '../file-errors.ts';
import { flush, replaceFile, whenFree } from '../replace-file.ts';
import type { Backups } from './backups.ts';
import {
  commitDurably,
  DURABLE,
  openDatabase,
  readData,
  requirePlanHeader,
  writeChanges,
  writeData,
} from './database.ts';
import { lockPlan } from './lock.ts';
import { addMark, type Marks, readMarks } from './marks.ts';
import { formatVersion, migrate, MIGRATIONS } from './migrations.ts';

export const PLAN_EXTENSION = '.shopplan';
export const isPlanPath = (path: string): boolean => path.toLowerCase().endsWith(PLAN_EXTENSION);

/** Differs once a file has been written to or replaced. Its last part is the time. */
export const stampOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

export type OpenFile = Pick<
  PlanFile,
  'path' | 'plan' | 'commit' | 'publish' | 'publications' | 'publishedSchedule' | 'copyTo' | 'close'
>;

/** A plan that is open for editing. Every edit is on the disk by the time `commit` returns. */
export class PlanFile {
  readonly path: string;
  readonly plan: Plan;
  /** Both as of the last write from here. */
  marks: Marks;
  stamp: string;
  readonly #database: Database.Database;
  readonly #closeDatabase: () => void;
  readonly #unlock: (isLost?: boolean) => void;

  private constructor(path: string, database: Database.Database, unlock: () => void, plan?: Plan) {
    this.path = path;
    this.plan = plan ?? new Plan(readData(database, path));
    this.marks = readMarks(database);
    this.stamp = stampOf(statSync(path));
    this.#database = database;
    this.#closeDatabase = commitDurably(database);
    this.#unlock = unlock;
  }

  /** `written` is what the file has just been given, which spares reading it back. */
  static async open(path: string, backups: Backups, migrations = MIGRATIONS, written?: PlanData): Promise<PlanFile> {
    // The first touch does not block, since a dead share may take a minute to fail.
    await stat(path).catch((error: unknown) => Promise.reject(explainFileError(error, path)));
    onFile(path, () => requirePlanHeader(path));
    const unlock = lockPlan(path);
    let database: Database.Database | undefined;
    try {
      const opened = (database = openDatabase(path, migrations.length));
      if (formatVersion(opened) < migrations.length) {
        await backups.take(path, 'upgrade', (draft) => opened.backup(draft));
        migrate(opened, migrations);
      }
      return new PlanFile(path, opened, unlock, written && new Plan(written));
    } catch (error) {
      database?.close();
      unlock();
      throw explainFileError(error, path);
    }
  }

  /** Opens a copy for `plan`, which must be the same as this one's. It is not forced to the disk until `beDurable`. */
  workingCopy(path: string, plan: Plan): PlanFile {
    const unlock = lockPlan(path);
    try {
      for (const stale of [path, `${path}-journal`]) rmSync(stale, { force: true });
      copyFileSync(this.path, path);
      chmodSync(path, 0o600);
      const database = new Database(path);
      database.exec('PRAGMA trusted_schema = OFF; PRAGMA synchronous = OFF');
      return new PlanFile(path, database, unlock, plan);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  beDurable(): void {
    this.#database.exec(DURABLE);
    for (const path of [this.path, `${this.path}-journal`]) flush(path, 'r+');
  }

  /** SQLite would write on into a file that has been replaced, or over changes that it has not seen. */
  requireUntouched(): void {
    let stamp: string;
    try {
      stamp = stampOf(statSync(this.path));
    } catch (error) {
      throw lostFile(error, this.path);
    }
    if (stamp === this.stamp) return;
    // A share may set the time of our own write late, so the time alone proves nothing.
    const timeless = (text: string): string => text.slice(0, text.lastIndexOf(' '));
    if (timeless(stamp) !== timeless(this.stamp) || !this.#hasOurMarks()) throw changedElsewhere(this.path);
    this.stamp = stamp;
  }

  /** Through a connection that has nothing cached. */
  #hasOurMarks(): boolean {
    let database: Database.Database | undefined;
    try {
      return isDeepStrictEqual(readMarks((database = new Database(this.path, { readonly: true }))), this.marks);
    } catch {
      return false;
    } finally {
      database?.close();
    }
  }

  #write(work: () => void): void {
    this.requireUntouched();
    const transaction = this.#database.transaction(() => (work(), addMark(this.#database, this.marks)));
    onFile(this.path, () => {
      this.marks = transaction();
      this.stamp = stampOf(statSync(this.path));
    });
  }

  /** The one write path. Applies all the edits or none, and gives the edits that undo them. */
  commit(edits: readonly Edit[]): Edit[] {
    const inverse = this.plan.apply(edits);
    try {
      this.#write(() => writeChanges(this.#database, this.plan, edits));
    } catch (error) {
      this.plan.apply(inverse);
      throw error;
    }
    return inverse;
  }

  /** Publications stand outside undo: the database itself refuses to change one. */
  publish(schedule: StoredSchedule, summary: string, publishedAt = Date.now()): Publication {
    const insert = 'INSERT INTO publications VALUES (NULL, ?, ?, ?)';
    let number = 0;
    this.#write(() => {
      number = Number(
        this.#database.prepare(insert).run(publishedAt, summary, JSON.stringify(schedule)).lastInsertRowid,
      );
    });
    return { number, publishedAt, summary };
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

  /** Closes a file that is lost or replaced, and touches nothing at its path. */
  abandon(): void {
    this.#database.close();
    this.#unlock(true);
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
  return replacePlan(path, (draft) => {
    const database = new Database(draft);
    try {
      migrate(database, MIGRATIONS);
      writeData(database, data);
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
