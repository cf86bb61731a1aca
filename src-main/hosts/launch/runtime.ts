import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import type { Settings } from '#main/store/settings.ts';
import { downloadRuntime } from './download.ts';
import { mirror, namedProxy } from './proxy.ts';

/** Why there is no desktop window, and what would bring one. */
export interface Obstacle {
  reason: string;
  remedy?: string;
}

const failureSchema = z.object({ attempt: z.string(), reason: z.string() });
const RETRY =
  'To try again, run "npm start -- --retry-download". HTTPS_PROXY names a proxy, and ELECTRON_MIRROR another source.';

/** Found by its files: importing the package would start a download of its own. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's installer writes path.txt last, so a runtime that is half unpacked does not count. */
function installedRuntime(folder: string): string | undefined {
  const note = join(folder, 'path.txt');
  const runtime = existsSync(note) && join(folder, 'dist', readFileSync(note, 'utf8').trim());
  return runtime && existsSync(runtime) ? runtime : undefined;
}

/** What a failure holds for. It is a digest, since a proxy's address may hold a password. */
const attemptFor = (folder: string): string =>
  createHash('sha256')
    .update(JSON.stringify([readFileSync(join(folder, 'package.json'), 'utf8'), mirror(), namedProxy()]))
    .digest('hex')
    .slice(0, 8);

/** The path of Electron's program, downloaded if need be. A download that failed is not tried again unasked. */
export async function readyRuntime(folder: string, settings: Settings, retry = false): Promise<string | Obstacle> {
  const present = installedRuntime(folder);
  if (present) return present;
  const attempt = attemptFor(folder);
  const earlier = failureSchema.safeParse(settings.preferences.failedDownload).data;
  if (!retry && earlier?.attempt === attempt) {
    return { reason: `Electron's runtime could not be downloaded earlier (${earlier.reason})`, remedy: RETRY };
  }
  const reason = (await downloadRuntime(folder)) ?? 'its program is missing';
  const runtime = installedRuntime(folder);
  settings.setPreference('failedDownload', runtime ? undefined : { attempt, reason });
  return runtime ?? { reason: `Electron's runtime could not be downloaded (${reason})`, remedy: RETRY };
}
