import { numberWords } from '../words.ts';
import { type Clock, minuteOf, parseWall } from './clock.ts';
import { type Fault, quote, quoteMoment } from './fault.ts';
import { LIMITS, MINUTES_A_DAY, NEVER } from './limits.ts';
import type { Moment, Period } from './shop.ts';

/** Judges the fields of one record, and files what is wrong under that record's place. */
export class FieldRules {
  readonly faults: Fault[] = [];
  readonly #clock: Clock | undefined;
  #record: object = {};
  #place = '';

  constructor(clock: Clock | undefined) {
    this.#clock = clock;
  }

  at(record: object, place: string): this {
    this.#record = record;
    this.#place = place;
    return this;
  }

  error(field: string, message: string): void {
    this.faults.push({ severity: 'error', place: this.#place, message, record: this.#record, field });
  }

  range(field: string, value: number | undefined, least: number, most: number): void {
    if (value === undefined || (value >= least && value <= most)) return;
    const bounds = `${numberWords(least, 3)} to ${numberWords(most, 3)}`;
    this.error(field, `${field} is ${value}. Enter a number from ${bounds}.`);
  }

  /** Whether it is a whole number within the bounds, or is not given. */
  count(field: string, value: number | undefined, least: number, most: number): boolean {
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return true;
    this.error(field, `${field} is ${value}. Enter a whole number from ${least} to ${numberWords(most, 3)}.`);
    return false;
  }

  /** The days between the repeats of a shift or a period. */
  every(days: number | undefined): boolean {
    return this.count('every', days, 1, LIMITS.horizon / MINUTES_A_DAY);
  }

  minutes(field: string, value: number | undefined): void {
    if (value === undefined) return;
    if (!(value >= 0)) this.error(field, `${field} is ${value}. A time cannot be negative: enter 0 or more.`);
    else if (value > (this.#clock ? LIMITS.horizon : LIMITS.plainTime)) {
      const limit = this.#clock ? 'ten years' : numberWords(LIMITS.plainTime);
      this.error(field, `${field} is ${value} minutes, past the limit of ${limit}. Check the value and its unit.`);
    }
  }

  /** `reach` is how late the moment may be: a due date may lie past the horizon, a release may not. */
  moment(field: string, value: Moment | undefined, reach: 'horizon' | 'any' = 'horizon'): boolean {
    if (value === undefined) return true;
    const problem = this.#momentProblem(value, reach);
    if (problem) this.error(field, `${field} ${quoteMoment(value)} ${problem}`);
    return !problem;
  }

  #momentProblem(value: Moment, reach: 'horizon' | 'any'): string | undefined {
    if (typeof value === 'number') {
      if (!Number.isInteger(value)) return 'is not a whole number of minutes. Round it, or enter a date.';
    } else if (parseWall(value) === undefined) {
      return 'is not a real date. Write it as 2027-03-15 or 2027-03-15T06:00.';
    } else if (!this.#clock) {
      return 'is a date, but the shop has no start. Give the plan a start, or use plain minutes.';
    }
    const minute = minuteOf(value, this.#clock);
    if (Math.abs(minute) >= NEVER / 2) return 'is centuries away from the start. Check the year, or leave it empty.';
    if (reach === 'horizon' && this.#clock && minute > LIMITS.horizon) {
      return 'is more than ten years after the start. Check the year.';
    }
    return undefined;
  }

  period({ from, to, every }: Period): void {
    const readable = [this.moment('from', from, 'any'), this.moment('to', to, 'any')].every(Boolean);
    const length = readable ? minuteOf(to, this.#clock, 'end') - minuteOf(from, this.#clock) : 0;
    if (length < 0)
      this.error(
        'to',
        `it ends at ${quoteMoment(to)}, before it begins at ${quoteMoment(from)}. Swap or correct the two.`,
      );
    // An hour's grace, for the night on which the clocks go back.
    if (this.every(every) && every !== undefined && length > every * MINUTES_A_DAY + 60) {
      const remedy = 'Enter when its first time ends, not its last.';
      this.error('to', `it comes again before it ends at ${quoteMoment(to)}, so it would never end. ${remedy}`);
    }
  }

  /** Files an empty or repeated id, and notes it in `seen`. */
  id(noun: string, id: string, seen: Set<string>): void {
    if (id.trim() === '') this.error('id', `the ${noun} has no name. Give it one.`);
    else if (seen.has(id)) this.error('id', `another ${noun} is also called ${quote(id)}. Rename or delete one.`);
    seen.add(id);
  }
}
