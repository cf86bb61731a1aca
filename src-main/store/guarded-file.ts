import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FileTrouble } from '#shared/commands/plan.ts';
import type { Edit } from '#shared/plan/edit.ts';
import { Plan, type PlanData } from '#shared/plan/plan.ts';
import type { Publication, StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { messageOf } from '#shared/user-error.ts';
import { Damage, isThere, lostFile, onFile } from '../file-errors.ts';
import { writeWholeFileNow } from '../replace-file.ts';
import type { Backups } from './backups.ts';
import { noteOpen } from './beside.ts';
import { carriedOver, differences } from './combine.ts';
import { buildsOn, type Marks, writersSince } from './marks.ts';
import { type OpenFile, PlanFile, stampOf } from './plan-file.ts';

/** How the plan's file stood when it was lost. While this is on the disk, the working copy is the true plan. */
interface Parting {
  /** As it was opened, or as another computer last had it. */
  base: PlanData;
  written: PlanData;
  marks: Marks;
}

/** What came in from the file when it was joined again. */
export interface News {
  edits: Edit[];
  writers: string[];
  /** It did not build on what this computer had saved. */
  isFork: boolean;
  /** Versions published here meanwhile, whose numbers the other computer had used. */
  renumbered: { was: number; now: number }[];
}

const copyPathOf = (path: string, backups: Backups): string => join(backups.folderOf(path), 'working-copy');
const partingPathOf = (path: string, backups: Backups): string => `${copyPathOf(path, backups)}.json`;

export const hasWaitingEdits = (path: string, backups: Backups): boolean =>
  existsSync(partingPathOf(path, backups)) && existsSync(copyPathOf(path, backups));

/** Makes a backup of the edits that wait for a plan, once they are saved elsewhere or the plan is replaced on purpose. */
export async function setAsideWaitingEdits(path: string, backups: Backups): Promise<void> {
  if (!hasWaitingEdits(path, backups)) return;
  await backups.take(path, 'apart', (draft) => copyFileSync(copyPathOf(path, backups), draft));
  rmSync(partingPathOf(path, backups));
}

/**
 * A plan whose file may drop away or be replaced. Each edit goes to a working copy on this computer, and then to the
 * file. When the file fails, work goes on in the copy until `rejoin` brings the two together.
 */
export class GuardedFile implements OpenFile {
  readonly path: string;
  readonly plan: Plan;
  trouble: FileTrouble | undefined;
  onTrouble = (): void => {};
  readonly #backups: Backups;
  #copy: PlanFile;
  #file: PlanFile | undefined;
  #base: PlanData;
  #parting: Parting | undefined;
  #isClosed = false;

  private constructor(path: string, backups: Backups, copy: PlanFile, other: PlanFile | Parting) {
    this.path = path;
    this.plan = copy.plan;
    this.#backups = backups;
    this.#copy = copy;
    if (other instanceof PlanFile) {
      [this.#file, this.#base] = [other, other.plan.toData()];
      noteOpen(path, true);
    } else {
      [this.#parting, this.#base] = [other, other.base];
      this.trouble = { kind: 'away', message: `Looking for ${path}…` };
    }
  }

  /** Where no working copy can be made, the plan opens without one, and an edit that its file refuses is refused. */
  static async open(path: string, backups: Backups, written?: PlanData): Promise<OpenFile> {
    const copyPath = copyPathOf(path, backups);
    if (hasWaitingEdits(path, backups)) {
      const parting = JSON.parse(readFileSync(partingPathOf(path, backups), 'utf8')) as Parting;
      return new GuardedFile(path, backups, await PlanFile.open(copyPath, backups), parting);
    }
    const file = await PlanFile.open(path, backups, undefined, written);
    try {
      mkdirSync(dirname(copyPath), { recursive: true });
      rmSync(partingPathOf(path, backups), { force: true });
      return new GuardedFile(path, backups, file.workingCopy(copyPath, file.plan.with([])), file);
    } catch {
      return file;
    }
  }

  /** Those that have written to the plan. */
  get computers(): string[] {
    return Object.keys((this.#file ?? this.#parting!).marks);
  }

  commit(edits: readonly Edit[]): Edit[] {
    const inverse = this.#copy.commit(edits);
    try {
      this.#passOn((file) => file.commit(edits));
    } catch (error) {
      this.#copy.commit(inverse);
      throw error;
    }
    return inverse;
  }

  publish(schedule: StoredSchedule, summary: string): Publication {
    const publication = this.#copy.publish(schedule, summary);
    this.#passOn((file) => file.publish(schedule, summary, publication.publishedAt));
    return publication;
  }

  publications = (): Publication[] => this.#copy.publications();
  publishedSchedule = (number: number): StoredSchedule | undefined => this.#copy.publishedSchedule(number);
  copyTo = (path: string): Promise<void> => this.#copy.copyTo(path);

  #passOn(write: (file: PlanFile) => unknown): void {
    try {
      if (this.#file) write(this.#file);
    } catch (error) {
      this.#part(messageOf(error));
    }
  }

  /** Goes on without the file. It throws, and stays with the file, if this computer cannot keep the edits either. */
  #part(message: string): void {
    if (this.#file) {
      const parting = { base: this.#base, written: this.#file.plan.toData(), marks: this.#file.marks };
      const path = partingPathOf(this.path, this.#backups);
      onFile(this.path, () => {
        this.#copy.beDurable();
        writeWholeFileNow(path, JSON.stringify(parting));
      });
      this.#file.abandon();
      [this.#file, this.#parting] = [undefined, parting];
    }
    this.#report({ kind: 'away', message });
  }

  #report(trouble: FileTrouble | undefined): void {
    if (trouble?.message === this.trouble?.message) return;
    this.trouble = trouble;
    this.onTrouble();
  }

  /** Looks at the file without blocking, as a dead share may take a minute to answer. Gives its stamp, if it is there. */
  async look(): Promise<string | undefined> {
    try {
      const stamp = stampOf(await stat(this.path));
      if (!this.#isClosed && this.#file?.stamp !== stamp) this.#passOn((file) => file.requireUntouched());
      return stamp;
    } catch (error) {
      const message = messageOf(lostFile(error, this.path, await isThere(dirname(this.path))));
      if (!this.#isClosed) this.#part(message);
      return undefined;
    }
  }

  /**
   * Brings the file and the working copy together, and hands what came in to `takeIn`, which must commit its edits.
   * If both have changes of their own, it does so only with a `choice`.
   */
  async rejoin(takeIn: (news: News) => void, choice?: 'both' | 'theirs'): Promise<void> {
    if (!this.#parting) return;
    const { base, marks, ...parting } = this.#parting;
    let theirs: PlanFile | undefined;
    try {
      const file = (theirs = await PlanFile.open(this.path, this.#backups));
      const written = new Plan(parting.written);
      const isChanged = differences(written, file.plan).length > 0;
      const isFork = isChanged && !buildsOn(file.marks, marks);
      const writers = writersSince(file.marks, marks);
      const own = (): Edit[] => carriedOver(this.plan, isFork ? [new Plan(base), written] : [written], file.plan);
      if (isChanged && !choice && own().length) {
        const where = writers.length ? `on ${writers.join(' and ')}` : 'elsewhere';
        return this.#report({
          kind: 'changed',
          message: `${this.path} was changed ${where}, and lacks changes that you made here.`,
        });
      }
      if (isChanged && !this.#isClosed) await this.#backups.take(this.path, 'apart', this.copyTo);
      if (this.#isClosed) return;

      const theirData = file.plan.toData();
      const edits = choice === 'theirs' ? [] : own();
      if (edits.length) file.commit(edits);
      const renumbered = this.#passOnPublications(file);
      takeIn({ edits: differences(this.plan, file.plan), writers, isFork, renumbered });
      rmSync(partingPathOf(this.path, this.#backups));
      [this.#file, this.#parting, theirs] = [file, undefined, undefined];
      if (isChanged) this.#base = theirData;
      if (JSON.stringify(file.publications()) !== JSON.stringify(this.publications())) {
        this.#copy.close();
        this.#copy = file.workingCopy(this.#copy.path, this.plan);
      }
      noteOpen(this.path, true);
      this.#report(undefined);
    } catch (error) {
      // The usual remedy for damage is a backup, which is older than the working copy.
      const damage = `${this.path} is damaged, or has not yet arrived whole. If that lasts, save your version over it with Save as.`;
      if (!this.#isClosed) this.#part(error instanceof Damage ? damage : messageOf(error));
    } finally {
      theirs?.close();
    }
  }

  /** A published version never goes, whichever plan is chosen. */
  #passOnPublications(file: PlanFile): News['renumbered'] {
    const known = new Set(file.publications().map(({ publishedAt }) => publishedAt));
    return this.publications()
      .filter(({ publishedAt }) => !known.has(publishedAt))
      .reverse()
      .map(({ number, summary, publishedAt }) => ({
        was: number,
        now: file.publish(this.publishedSchedule(number)!, summary, publishedAt).number,
      }))
      .filter(({ was, now }) => was !== now);
  }

  close(): void {
    this.#isClosed = true;
    try {
      this.#passOn((file) => file.requireUntouched());
    } finally {
      this.#copy.close();
      this.#file?.close();
    }
    if (this.trouble?.kind !== 'away') noteOpen(this.path, false);
    try {
      if (this.#file) rmSync(this.#copy.path);
    } catch {
      // The next opening replaces it.
    }
  }
}
