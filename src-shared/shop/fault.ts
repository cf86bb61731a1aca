import { isPlain } from '../region.ts';
import { UserError } from '../user-error.ts';
import { writtenWords } from '../words.ts';

export interface Fault {
  /** An error blocks scheduling; a warning says how something was resolved. */
  severity: 'error' | 'warning';
  /** In the planner's words: "Job WO-1, step 20". */
  place: string;
  /** The value and the remedy. */
  message: string;
  /** The record of the shop that is at fault (a job, an operation, a shift…), so that a sheet can find its row. */
  record: object;
  field: string;
  /** Of a warning: the message without a remedy that no longer applies once the sheets say what was concluded. */
  resolved?: string;
  /** It is of a return or a receipt whose date has passed. */
  isOverdue?: boolean;
}

const MOST_LISTED = 20;

/** An error that lists the first few lines and counts the rest. */
export function errorListing(lines: string[]): UserError {
  const more = lines.length > MOST_LISTED ? [`…and ${lines.length - MOST_LISTED} more.`] : [];
  return new UserError([...lines.slice(0, MOST_LISTED), ...more].join('\n'));
}

export const describeFault = (fault: Pick<Fault, 'place' | 'message'>): string => `${fault.place}: ${fault.message}`;

export const stepPlace = (job: { id: string }, operation: { seq: number }): string =>
  `Job ${job.id}, step ${operation.seq}`;

/** A user's value for a message, cut short so that a stray novel in a cell stays readable. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? 'nothing');
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

/** A date as the sheets show it. Where programs may read the message, it is as in a file. */
export const quoteMoment = (value: unknown): string =>
  quote(typeof value === 'string' && !isPlain() ? writtenWords(value) : value);
