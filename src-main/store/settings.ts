import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';

const settingsSchema = z.object({
  recent: z.array(z.object({ path: z.string(), name: z.string() })).catch([]),
  preferences: z.record(z.string(), z.unknown()).catch({}),
});
type Stored = z.infer<typeof settingsSchema>;

const MOST_RECENT = 10;

/** Where settings and backups are kept, and where new plans go. SHOPWRIGHT_HOME moves both. */
export function userFolders(): { dataFolder: string; plansFolder: string } {
  const { SHOPWRIGHT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SHOPWRIGHT_HOME) return { dataFolder: SHOPWRIGHT_HOME, plansFolder: join(SHOPWRIGHT_HOME, 'plans') };
  const base =
    process.platform === 'darwin'
      ? join(homedir(), 'Library', 'Application Support')
      : (process.platform === 'win32' ? APPDATA : XDG_CONFIG_HOME) || join(homedir(), '.config');
  return { dataFolder: join(base, 'Shopwright'), plansFolder: join(homedir(), 'Documents', 'Shopwright') };
}

/** What is remembered across plans. It is a convenience: a file that cannot be read or written never stops the work. */
export class Settings {
  readonly #folder: string;
  readonly #path: string;
  #stored: Stored = { recent: [], preferences: {} };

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
    this.#read();
    this.#stored = change(this.#stored);
    try {
      const draft = `${this.#path}.${process.pid}`;
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(draft, JSON.stringify(this.#stored));
      renameSync(draft, this.#path);
    } catch {
      // It is remembered until the app closes.
    }
  }
}
