import { isWrittenDate } from '../dates.ts';
import { looksNumeric } from '../header.ts';
import { type Raw, textOf } from '../source.ts';

/** What a column holds, judged from the first few thousand rows. Shares run from 0 to 1, of the filled cells. */
export interface Values {
  /** Row by row; empty for a blank cell or a placeholder. */
  texts: string[];
  filled: number;
  distinct: number;
  /** Numbers and durations. */
  numeric: number;
  whole: number;
  dates: number;
  flags: number;
  /** Some of the filled cells, from all over. */
  judged: string[];
}

const MOST_JUDGED = 120;
const PLACEHOLDER = /^([-–—=_]+|:?-+:?|null|n\/a|none|nan)$/i;
const FLAG = /^(y|n|yes|no|true|false|x|0|-?1|✓|ja|nein|wahr|falsch|oui|non|vrai|faux|s[ií])$/i;

export const shareOf = <Item>(items: Item[], test: (item: Item) => unknown): number =>
  items.length && items.filter(test).length / items.length;

export function valuesOf(cells: Raw[], title: string): Values {
  const texts = cells.map(textOf).map((text) => (text === title || PLACEHOLDER.test(text) ? '' : text.slice(0, 200)));
  const filled = cells.filter((_, row) => texts[row]);
  const stride = Math.ceil(filled.length / MOST_JUDGED);
  const some = filled.filter((_, index) => index % stride === 0);
  const judged = some.map((raw) => textOf(raw).slice(0, 200).normalize('NFKC'));
  const dates = shareOf(some, (raw) => !(raw instanceof Date && looksNumeric(raw)) && isWrittenDate(textOf(raw)));
  return {
    texts,
    filled: filled.length,
    distinct: new Set(texts).add('').size - 1,
    numeric: Math.min(1 - dates, shareOf(some, looksNumeric)),
    whole: shareOf(judged, (text) => /^\d+([., ]\d{3})*([.,]0+)?$/.test(text)),
    dates,
    flags: shareOf(judged, (text) => FLAG.test(text)),
    judged,
  };
}

/** How the rows fall into jobs, if one column names them. A row that names none belongs to the job above. */
export class Grouping {
  /** The rows of each job that has several. */
  readonly #groups: number[][];
  readonly #names: Set<string>;
  readonly #shares = new Map<Values, { same: number; unique: number } | undefined>();

  constructor(key: Values | undefined) {
    let job = '';
    const jobs = key?.texts.map((text) => (job = text || job)) ?? [];
    this.#names = new Set(jobs);
    const groups = Map.groupBy(jobs.keys(), (row) => jobs[row]);
    this.#groups = [...groups].flatMap(([name, rows]) => (name && rows.length > 1 ? [rows] : []));
  }

  /**
   * Of the jobs that fill a column more than once, the share in which its cells are all the same, and the share in
   * which no two are. Nothing if no job does.
   */
  within(values: Values): { same: number; unique: number } | undefined {
    if (!this.#shares.has(values)) {
      const lists = this.#groups.map((rows) => rows.map((row) => values.texts[row]).filter(Boolean));
      const sizes = lists.filter(({ length }) => length > 1).map((list) => [new Set(list).size, list.length]);
      const same = shareOf(sizes, ([distinct]) => distinct === 1);
      const unique = shareOf(sizes, ([distinct, length]) => distinct === length);
      this.#shares.set(values, sizes.length ? { same, unique } : undefined);
    }
    return this.#shares.get(values);
  }

  get hasSeveral(): boolean {
    return this.#groups.length > 0;
  }

  /** Whether a column's cells list jobs, and the same ones on all of a job's rows. */
  namesJobs(values: Values): boolean {
    const names = values.judged.flatMap((text) => (this.#names.has(text) ? text : text.split(/\s*[,;|]\s*/)));
    return (
      shareOf(names, (name) => this.#names.has(name)) >= 0.5 ||
      ((this.within(values)?.same ?? 0) > 0.9 && !this.startsLate(values))
    );
  }

  /** Whether some job fills a column on a later row, but not on its first. */
  startsLate({ texts }: Values): boolean {
    return this.#groups.some((rows) => !texts[rows[0]] && rows.some((row) => texts[row]));
  }

  /** Whether some job's numbers do not rise with its rows. */
  isOutOfOrder({ texts }: Values): boolean {
    return this.#groups.some((rows) =>
      rows.some((row, at) => at > 0 && texts[row] !== '' && +texts[row] < +texts[rows[at - 1]]),
    );
  }
}

/** Whether each row holds the numbers 1…m, or 0…m-1, in some order. That is an order of machines, not their times. */
export function arePermutations(rows: string[][]): boolean {
  const isPermutation = (row: string[]): boolean => {
    const numbers = row.map((text) => (text === '' ? NaN : Number(text))).sort((a, b) => a - b);
    return row.length > 1 && numbers[0] <= 1 && numbers.every((number, place) => number === numbers[0] + place);
  };
  return rows.length > 0 && rows.every(isPermutation);
}
