import { dirname } from 'node:path';
import { UserError } from '#shared/user-error.ts';

export const damaged = (path: string): UserError =>
  new UserError(`${path} is damaged, and was left as it is. Restore one of its backups.`);

export const heldOpen = (path: string, cause: unknown): UserError =>
  new UserError(
    `${path} was not changed: it is open in another program, such as Excel, or is read-only. Close it there and try again, or choose another name.`,
    { cause },
  );

export const hasCode = (error: unknown, ...prefixes: string[]): boolean =>
  prefixes.some((prefix) => String((error as { code?: unknown } | undefined)?.code).startsWith(prefix));

/** Turns a failure of the file system or of SQLite into a message with a remedy. Other errors pass as they are. */
export function explainFileError(error: unknown, path: string): unknown {
  const is = (...prefixes: string[]): boolean => hasCode(error, ...prefixes);
  const say = (message: string): UserError => new UserError(message, { cause: error });
  if (is('ENOSPC', 'EDQUOT', 'EFBIG', 'SQLITE_FULL')) {
    return say(`The disk is full, so ${path} was not changed. Free some space, or save the plan on another disk.`);
  }
  if (is('EACCES', 'EPERM', 'EROFS', 'SQLITE_READONLY', 'SQLITE_CANTOPEN', 'SQLITE_PERM')) {
    return say(`${path} or its folder is read-only or off limits. Use a folder that you may write to.`);
  }
  if (is('ENOENT', 'ENOTDIR')) return say(`${path} was not found. Check the name, and that ${dirname(path)} exists.`);
  if (is('EISDIR')) return say(`${path} is a folder. Name a file.`);
  if (is('ENAMETOOLONG')) return say(`The name ${path} is too long. Choose a shorter one.`);
  if (is('EBUSY', 'SQLITE_BUSY')) return say(`${path} is in use by another program. Close it there and try again.`);
  if (is('SQLITE_CORRUPT', 'SQLITE_NOTADB')) return damaged(path);
  if (is('EIO', 'SQLITE_IOERR')) {
    return say(`The disk failed or is full, so ${path} was not changed. Check the disk, or save the plan on another.`);
  }
  return error;
}

/** Runs work on a file, explaining its failures. */
export function onFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, path);
  }
}
