import { renameSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { explainFileError } from './file-errors.ts';

/** Has `write` make the file under another name first, so that a crash or a full disk leaves the old one whole. */
export async function replaceFile(path: string, write: (draft: string) => unknown): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    rmSync(draft, { force: true });
    await write(draft);
    renameSync(draft, path);
  } catch (error) {
    try {
      rmSync(draft, { force: true });
    } catch {
      // The first failure is the one to report.
    }
    throw explainFileError(error, path);
  }
}

export const writeWholeFile = (path: string, content: string | Uint8Array): Promise<void> =>
  replaceFile(path, (draft) => writeFile(draft, content, { flush: true }));
