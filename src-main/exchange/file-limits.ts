import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '#shared/shop/limits.ts';
import { UserError } from '#shared/user-error.ts';
import { numberWords } from '#shared/numbers.ts';
import { onFile } from '../file-errors.ts';

/** One an operation, and some for titles and totals. */
export const MOST_ROWS = LIMITS.operations + 1000;
/** A worksheet's rows, blank ones included. */
export const MOST_LINES = 2 ** 20;
/** One a machine, and some for the job. */
export const MOST_COLUMNS = LIMITS.machines + 100;
/** Values of any kind in one file. This is what bounds the memory that reading takes. */
export const MOST_VALUES = 40 * LIMITS.operations;

const CHUNK_BYTES = 2 ** 20;

export const pastLimit = (what: string, limit: number): UserError =>
  new UserError(`The file holds more than ${numberWords(limit)} ${what}, the limit. Split it, or export less.`);

export const tooManyRows = (): UserError => pastLimit('rows or operations', LIMITS.operations);

export function requireSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw pastLimit('MB', LIMITS.fileBytes / 2 ** 20);
}

/** Counts a character or a word, and stops just past `most`. */
export function countUpTo(text: string, wanted: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(wanted); at >= 0 && count <= most; at = text.indexOf(wanted, at + 1)) count++;
  return count;
}

/** A pipe has no size to ask for, so the limit is also kept while reading. */
export function readLimited(path: string): Buffer {
  return onFile(path, () => {
    const file = openSync(path, 'r');
    try {
      const { size } = fstatSync(file);
      requireSize(size);
      const chunks: Buffer[] = [];
      for (let total = 0; ;) {
        const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
        const length = readSync(file, chunk);
        if (length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
        chunks.push(length < CHUNK_BYTES ? Buffer.from(chunk.subarray(0, length)) : chunk.subarray(0, length));
        requireSize((total += length));
      }
    } finally {
      closeSync(file);
    }
  });
}
