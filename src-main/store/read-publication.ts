import type { StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { UserError } from '#shared/user-error.ts';
import { onFile } from '../file-errors.ts';
import { openDatabase } from './database.ts';
import { MIGRATIONS } from './migrations.ts';

/** Reads a published version without claiming the file, so it works while the plan is open in a window. */
export function readPublication(path: string, wanted: number | 'last'): { number: number; stored: StoredSchedule } {
  return onFile(path, () => {
    const database = openDatabase(path, MIGRATIONS.length);
    try {
      const last = database.prepare<[], number | null>('SELECT max(number) FROM publications').pluck().get();
      if (!last) throw new UserError(`${path} has no published version. Publish one, or leave --published out.`);
      const number = wanted === 'last' ? last : wanted;
      const select = database.prepare<[number], string>('SELECT schedule FROM publications WHERE number = ?');
      const text = select.pluck().get(number);
      if (text === undefined) throw new UserError(`${path} has no version ${number}. Choose one from 1 to ${last}.`);
      return { number, stored: JSON.parse(text) as StoredSchedule };
    } finally {
      database.close();
    }
  });
}
