import { isPresumed, type Presumed } from '../../daily/history.ts';
import { isSame } from '../../is-same.ts';
import { inEveryLanguage } from '../../catalogue.ts';
import { say } from '../../language.ts';
import type { Edit } from '../../plan/edit.ts';
import { type FileSide, fileSideOf, PROGRESS, type Typed } from '../../plan/file-side.ts';
import { columnOf, isOwnColumn } from '../../plan/own-columns.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Cell, type Cells, newRow, type Row, type SheetName } from '../../plan/sheets.ts';
import {
  type Conflict,
  type ConflictWords,
  placeWords,
  type Side,
  type Tally,
  titleWords,
  valueWords,
} from './outcome.ts';
import { cellsOf, firstColumn, isNamed, type Pair, Pairs } from './pairs.ts';
import { agree, groupsOf, isFurther, mergedNames } from './three-sides.ts';

/** What even the planner's own file does not take back by leaving it empty. */
const KEPT = /^(pin\w+|machine|back)$/;

/** More conflicts than the brief's one page can hold. */
const MOST_TRANSLATED = 50;

const jobOf = (sheet: SheetName, { id, job }: Cells): string | undefined => (sheet === 'jobs' ? id : job)?.toString();

const groupWords = (sheet: SheetName, group: string[], cells: Cells): string =>
  valueWords(sheet, group[0] === 'due' ? ['due'] : group, cells);

/** Takes some columns from other cells, empty ones too. */
function copy(columns: Iterable<string>, from: Cells, into: Cells): Cells {
  for (const column of columns) {
    if (from[column] === undefined) delete into[column];
    else into[column] = from[column];
  }
  return into;
}

/** A merge as it goes on: its edits, less those that would change nothing, and what the plan is to remember of the file. */
export class Draft {
  readonly plan: Plan;
  readonly edits: Edit[] = [];
  readonly conflicts: Conflict[] = [];
  #translated = 0;
  /** The planner's edits that the file has left alone. */
  readonly kept: Tally['items'] = [];
  /** The file is the planner's own work, so it counts as typing does, and the ERP's side stays as it is. */
  readonly isPlanners: boolean;
  /** Its rows are brought up to date by `records`. */
  readonly side: FileSide;
  readonly presumed: Presumed;
  readonly #last: FileSide;
  readonly #typed: Typed;
  readonly #chosen: Record<string, Side>;
  readonly #orders = new Map<SheetName, number>();
  readonly #pairs = new Map<SheetName, Pairs>();
  readonly #filed = new Map<SheetName, Map<string, Cells>>();
  readonly #groups = new WeakMap<object, string[][]>();

  constructor(plan: Plan, isPlanners: boolean, chosen: Record<string, Side> = {}) {
    [this.plan, this.isPlanners, this.#chosen] = [plan, isPlanners, chosen];
    const last = (this.#last = fileSideOf(plan));
    this.side = { ...last, rows: { ...last.rows }, columns: { ...last.columns }, names: { ...last.names } };
    this.#typed = (!isPlanners && plan.record<Typed>('typed')) || {};
    this.presumed = { ...plan.record<Presumed>('presumed') };
  }

  pairs(sheet: SheetName): Pairs {
    let pairs = this.#pairs.get(sheet);
    if (!pairs) {
      pairs = new Pairs(this.plan, sheet, (!this.isPlanners && this.#last.rows[sheet]) || {});
      this.#pairs.set(sheet, pairs);
      this.#filed.set(sheet, new Map(pairs.all.flatMap(({ key, filed }) => (filed ? [[key, filed]] : []))));
    }
    return pairs;
  }

  /** Whether a job or step may have come from a file. Until one has brought steps, any may that nobody was seen to add. */
  isFiles({ key, filed }: Pair): boolean {
    return !!filed || !(this.#hasHad('routings') || this.#typed[key] === 'row');
  }

  speaksFor(sheet: SheetName, columns: Iterable<string>): void {
    if (sheet === 'routings') delete this.side.isGuessed;
    this.side.columns[sheet] = [...new Set([...(this.side.columns[sheet] ?? []), ...columns])];
  }

  /** Remembers what the file says in some columns of a row. */
  file(sheet: SheetName, { key, row }: Pair, cells: Cells, columns: Iterable<string>): void {
    const filed = this.#filedIn(sheet);
    const name = isNamed(sheet) && row ? { id: row.cells.id } : copy([firstColumn(sheet), 'seq'], cells, {});
    filed.set(key, copy(columns, cells, { ...name, ...filed.get(key) }));
  }

  forget(sheet: SheetName, { key }: Pair): void {
    this.#filedIn(sheet).delete(key);
  }

  /** Forgets the rows under a name, so that the file's count as new. */
  forgetAll(sheet: SheetName, name: Cell): void {
    for (const pair of this.pairs(sheet).group(name)) this.forget(sheet, pair);
    this.pairs(sheet).close(name);
  }

  /** At the end of the sheet, unless an order is given. `filed` is what the file said, where the row has more. */
  add(sheet: SheetName, cells: Cells, order?: number, filed = cells): Row {
    const put = newRow(order ?? this.#nextOrder(sheet), cells);
    this.edits.push({ sheet, put });
    this.#filedIn(sheet).set(put.key, filed === cells ? put.cells : filed);
    return put;
  }

  /** Puts a row back under the key that it had, so that it meets what the file last said of it. */
  restore(sheet: SheetName, key: string, cells: Cells): void {
    const put = { key, order: this.#nextOrder(sheet), cells };
    this.edits.push({ sheet, put });
    this.pairs(sheet).adopt(put);
  }

  /** Makes a row's cells these, and gives the columns that differed. */
  update(sheet: SheetName, row: Row, cells: Cells): string[] {
    const changed = Object.keys({ ...row.cells, ...cells }).filter((id) => !isSame(row.cells[id], cells[id]));
    const set = Object.fromEntries(changed.map((column) => [column, cells[column] ?? null]));
    if (changed.length) this.edits.push({ sheet, key: row.key, set });
    return changed;
  }

  remove(sheet: SheetName, pair: Pair): void {
    if (pair.row) this.edits.push({ sheet, remove: pair.key });
    this.forget(sheet, pair);
  }

  /** The cells of a pair's row once the file has had its say in some columns. */
  merged(sheet: SheetName, pair: Pair, given: Cells, columns: Set<string>): Cells {
    const { row, filed: last = {} } = pair as Pair & { row: Row };
    const [cells, file] = [{ ...row.cells }, { ...given }];
    if (!this.#groups.has(columns)) this.#groups.set(columns, groupsOf(columns));
    for (const group of this.#groups.get(columns)!) {
      const [column] = group;
      // An empty cell takes back no text in a column of the planner's own.
      if (isOwnColumn(sheet, column) && !(column in file)) {
        copy(group, last, file);
        continue;
      }
      const isChanged = !agree(group, file, last);
      const wasPresumed = isChanged && this.confirm(row, column);
      if (agree(group, file, cells)) continue;
      const isOfFloor = sheet === 'routings' ? PROGRESS.includes(column) : sheet === 'machines' && column === 'family';
      if (this.isPlanners) {
        if (column in file || !KEPT.test(column)) copy(group, file, cells);
      } else if (!isChanged) {
        if (!pair.filed || isOfFloor) continue;
        if (!this.#last.isGuessed) this.#noteKept(sheet, group, cells, file);
        else if (this.#askOfCells(sheet, pair, group, file)) copy(group, file, cells);
      } else if (agree(group, cells, last) || wasPresumed) copy(group, file, cells);
      else {
        const sides = [file[column], cells[column], last[column]] as const;
        const names = /^(runs|sets|tools)$/.test(column) ? mergedNames(...sides) : undefined;
        const follows = isOfFloor ? sheet === 'machines' || isFurther(column, ...sides) : undefined;
        if (names) cells[column] = names;
        else if (follows ?? this.#askOfCells(sheet, pair, group, file)) copy(group, file, cells);
      }
    }
    this.file(sheet, pair, file, columns);
    return cells;
  }

  /** The file has spoken of this cell, so it is no longer taken from the plan. Tells whether it was. */
  confirm(row: Row, column: string): boolean {
    if (!isPresumed(this.presumed, row, column)) return false;
    this.presumed[row.key] = copy([column], {}, { ...this.presumed[row.key] });
    return true;
  }

  /** The columns in which the file says something new, progress aside. */
  news({ filed = {} }: Pair, file: Cells, columns: Iterable<string>): string[] {
    return [...columns].filter((column) => !PROGRESS.includes(column) && !isSame(file[column], filed[column]));
  }

  /** Whether a row that the planner deleted comes back. `news` is what the file has changed in it, in words. */
  comesBack(sheet: SheetName, pair: Pair, news: (() => string) | undefined): boolean {
    const what = sheet === 'jobs' ? 'The job' : sheet === 'routings' ? 'The step' : 'The row';
    return this.#ask(sheet, pair, 'row', { chosen: 'plan', isOld: !news }, () => ({
      what: say(what),
      plan: say('Deleted'),
      file: news ? say('Bring it back: {news}', { news: news() }) : say('Bring it back'),
    }));
  }

  /** Whether a row that the file no longer has leaves the plan. One that the planner has edited is a conflict. */
  leaves(sheet: SheetName, pair: Pair, chosen: Side = 'plan'): boolean {
    const edited = pair.row && pair.filed ? this.news(pair, pair.row.cells, this.side.columns[sheet] ?? []) : [];
    if (edited.length === 0) return true;
    return this.#ask(sheet, pair, 'row', { chosen }, () => ({
      what: say('The row'),
      plan: say('Keep it: {edits}', { edits: valueWords(sheet, edited, pair.row!.cells) }),
      file: say('No longer listed'),
    }));
  }

  /** The edits of the plan's records. */
  records(): Edit[] {
    for (const [sheet, filed] of this.#filed)
      if (filed.size || sheet in this.side.rows) this.side.rows[sheet] = Object.fromEntries(filed);
    const presumed = this.plan.record('presumed') && this.presumed;
    return Object.entries({ presumed, ...(!this.isPlanners && { fileSide: this.side }) }).flatMap(([record, value]) =>
      isSame(value, this.plan.record(record)) ? [] : { record, value },
    );
  }

  #hasHad(sheet: SheetName): boolean {
    return !this.isPlanners && sheet in this.#last.columns;
  }

  #nextOrder(sheet: SheetName): number {
    const next = this.#orders.get(sheet) ?? this.plan.nextOrder(sheet);
    this.#orders.set(sheet, next + 1);
    return next;
  }

  #filedIn(sheet: SheetName): Map<string, Cells> {
    this.pairs(sheet);
    return this.#filed.get(sheet)!;
  }

  #noteKept(sheet: SheetName, group: string[], cells: Cells, file: Cells): void {
    const [job, what] = [jobOf(sheet, cells), columnOf(sheet, group[0]).title];
    const place = placeWords(sheet, cells).slice(job?.length).trim();
    const values = `${groupWords(sheet, group, cells)} (in the file: ${groupWords(sheet, group, file)})`;
    this.kept.push({ job, detail: `${place && `${place}, `}${what}: ${values}` });
  }

  #askOfCells(sheet: SheetName, pair: Pair, group: string[], file: Cells): boolean {
    const typed = this.#typed[pair.key];
    const isTyped = group.some((column) => (typed === 'row' ? column in pair.row!.cells : typed?.includes(column)));
    const chosen = pair.filed || this.#hasHad(sheet) || isTyped ? 'plan' : 'file';
    return this.#ask(sheet, pair, group[0], { chosen }, () => ({
      what: titleWords(sheet, group[0]),
      plan: groupWords(sheet, group, pair.row!.cells),
      file: groupWords(sheet, group, file),
    }));
  }

  /** Tells whether the file's side counts. */
  #ask(
    sheet: SheetName,
    pair: Pair,
    topic: string,
    asked: Pick<Conflict, 'chosen' | 'isOld'>,
    sides: () => Omit<ConflictWords, 'place'>,
  ): boolean {
    const [id, cells] = [`${pair.key} ${topic}`, pair.row?.cells ?? cellsOf(pair)];
    const chosen = this.#chosen[id] ?? asked.chosen;
    const words = (): ConflictWords => ({ ...sides(), place: placeWords(sheet, cells) });
    const translated = !asked.isOld && this.#translated++ < MOST_TRANSLATED ? inEveryLanguage(words) : undefined;
    this.conflicts.push({ ...asked, ...words(), translated, id, job: jobOf(sheet, cells), chosen });
    return chosen === 'file';
  }
}
