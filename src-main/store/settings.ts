import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { writeWholeFileNow } from '../replace-file.ts';

export { userFolders } from './user-folders.ts';

const settingsSchema = z.object({
  recent: z.array(z.object({ path: z.string(), name: z.string() })).catch([]),
  preferences: z.record(z.string(), z.unknown()).catch({}),
});
type Stored = z.infer<typeof settingsSchema>;

const MOST_RECENT = 10;

/** What is remembered across plans. It is a convenience: a file that cannot be read or written never stops the work. */
export class Settings {
  readonly #folder: string;
  readonly #path: string;
  #stored: Stored = { recent: [], preferences: {} };
  #isUnwritten = false;

  constructor(dataFolder: string) {
    this.#folder = dataFolder;
    this.#path = join(dataFolder, 'settings.json');
    this.#read();
  }

  get recent(): Stored['recent'] {
    return this.#stored.recent;
  }

  get preferences(): Stored['preferences'] {
    return this.#stored.preferences;
  }

  setPreference(name: string, value: unknown): void {
    this.#update((stored) => ({ ...stored, preferences: { ...stored.preferences, [name]: value } }));
  }

  noteRecent(path: string, name: string): void {
    this.#update((stored) => ({
      ...stored,
      recent: [{ path, name }, ...stored.recent.filter((plan) => plan.path !== path)].slice(0, MOST_RECENT),
    }));
  }

  #read(): void {
    try {
      this.#stored = settingsSchema.parse(JSON.parse(readFileSync(this.#path, 'utf8')));
    } catch {
      // What is in memory stands.
    }
  }

  /** Reads first, since another window may have written meanwhile. */
  #update(change: (stored: Stored) => Stored): void {
    if (!this.#isUnwritten) this.#read();
    this.#stored = change(this.#stored);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeWholeFileNow(this.#path, JSON.stringify(this.#stored));
      this.#isUnwritten = false;
    } catch {
      // It goes to the disk with the next change.
      this.#isUnwritten = true;
    }
  }
}
