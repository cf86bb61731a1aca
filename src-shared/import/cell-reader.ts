import type { Notation } from '../plan/cell-text-notation.ts';
import { parseMinutes, parseNumber } from '../plan/cell-text-numbers.ts';
import { parseCell } from '../plan/cell-text.ts';
import type { Cell, Column, ColumnKind } from '../plan/sheets.ts';
import { parseTimeOfDay, parseWall } from '../shop/clock.ts';
import { LIMITS, MINUTES_A_DAY } from '../shop/limits.ts';
import { MINUTES_IN } from './choices.ts';
import { DAYS_TO_1904, EXCEL_EPOCH, NO_DATE, parseExportedDate, SERIAL_DAY } from './dates.ts';
import { fieldsOf, type MappedColumn, type MappedTable, originsAt, rawAt } from './mapped-column.ts';
import type { Known } from './known.ts';
import type { Report } from './report.ts';
import { isSheetError, sheetErrorWords } from './sheet-errors.ts';
import { columnLetter, isBlank, type Raw, textOf } from './source.ts';
import { unitNamed } from './titles/qualifiers.ts';
import { BASES } from './work/standards.ts';

const MOST_CHARACTERS = 32_767;
const NOTHING = /^([-–—]|null)$/i;
/** Day 0 of a workbook that counts from 1904. */
const MAC_EPOCH = parseWall('1904-01-01')!;

/** Some bills write what is used with a minus, and stock can be overdrawn. */
const MAY_BE_NEGATIVE = new Set(['bill perPiece', 'bill quantity', 'stock onHand']);

const FORMULA_FAILS = 'is what its formula gives. Correct the cells that it uses, or put IFERROR around it.';

const REMEDIES: Partial<Record<ColumnKind, string>> = {
  number: 'is not a number. Enter one.',
  minutes: 'is not a time. Enter one such as 90, 1.5h or 1:30.',
  moment: 'is not a real date. Write it as 2027-03-15.',
  flag: 'is neither yes nor no. Enter one of the two.',
  time: 'is not a time of day. Write it as 06:00.',
  days: 'does not name days. Write them as Mon-Fri.',
};

/** Programs print a list as `["Saw", "Mill"]` or `['Saw', 'Mill']`. */
export const unbracketed = (text: string): string =>
  /^[[{].*[\]}]$/s.test(text) ? text.slice(1, -1).replace(/(^|,)\s*'([^']*)'/g, '$1"$2"') : text;

/** A workbook holds 26:00 as a moment just after its day 0. Nothing for a real date. */
export function minutesOfDuration(date: Date, isExact = false): number | undefined {
  const wall = (isExact ? date.getTime() / 1000 : Math.round(date.getTime() / 1000)) / 60;
  const minutes = wall - (wall >= MAC_EPOCH ? MAC_EPOCH : EXCEL_EPOCH);
  return minutes < 365 * MINUTES_A_DAY ? Number(minutes.toFixed(4)) : undefined;
}

export interface ReadingContext {
  report: Report;
  notation: Notation;
  timeZone: string;
  hasDates: boolean;
  /** The plan's start as wall time, for dates such as `Wk 12`. */
  today: number;
  known: Known;
  /** Whether each of the planner's own columns belongs to jobs or to steps, where the plan has it. */
  ownLevels: Map<string, 'job' | 'step'>;
  /** Shopwright wrote the file, so it means just what it says. */
  isOwn: boolean;
}

type CellContext = Omit<ReadingContext, 'today' | 'known' | 'ownLevels'>;

/** Reads a table's cells as what their columns mean, and reports those that cannot be. */
export class CellReader {
  /** How many cells were bad so far. */
  failures = 0;
  readonly #table: MappedTable;
  readonly #context: CellContext;

  /** Exports repeat their dates, times and words endlessly. */
  readonly #known = new Map<MappedColumn, Map<Raw, Cell | undefined>>();

  constructor(table: MappedTable, context: CellContext) {
    this.#table = table;
    this.#context = context;
  }

  fail(index: number, column: Pick<MappedColumn, 'index' | 'title' | 'part' | 'constant'>, message: string): undefined {
    const [{ table: sheet, row }] = [...originsAt(this.#table, index, column.part), ...originsAt(this.#table, index)];
    const value = textOf(rawAt(this.#table, index, column));
    const { parts = [this.#table], rows } = this.#table.join ?? {};
    const { turnedRows, columns } = parts[column.part ?? 0];
    const line = turnedRows?.[columns.find(({ title }) => title === column.title)?.index ?? -1];
    const letter = line && columnLetter(rows ? rows[index][column.part ?? 0] : index);
    this.#context.report.bad({
      sheet,
      row: line ?? row,
      column: column.title,
      ...(letter && { letter }),
      value,
      message,
    });
    this.failures++;
  }

  /** A separator inside an unquoted text pushes every later cell into the wrong column. */
  checkWidth(index: number): void {
    const { parts = [this.#table], rows } = this.#table.join ?? {};
    parts.forEach((table, part) => {
      const row = table.isWorksheet ? undefined : table.rows[rows ? rows[index][part] : index];
      const last = row?.findLastIndex((raw) => !isBlank(raw)) ?? -1;
      if (last <= table.columns.at(-1)!.index) return;
      const remedy = 'Put quotes around any text or number that holds the separator.';
      const column = { index: last, title: columnLetter(last), part, constant: textOf(row![last]) };
      this.fail(index, column, `lies past the last column of the header. ${remedy}`);
    });
  }

  /** Nothing for an empty cell, and for a bad one. */
  read(index: number, column: MappedColumn): Cell | undefined {
    return this.#read(index, column, (message) => this.fail(index, column, message));
  }

  /** Like `read`, but a cell that cannot be read is the caller's to deal with. */
  attempt(index: number, column: MappedColumn): Cell | undefined | null {
    return this.#read(index, column, () => null);
  }

  #read<Bad>(index: number, column: MappedColumn, fail: (message: string) => Bad): Cell | undefined | Bad {
    const raw = rawAt(this.#table, index, column);
    const known = this.#known.get(column) ?? this.#known.set(column, new Map()).get(column)!;
    let cell: Cell | undefined | Bad = known.get(raw);
    if (cell !== undefined) return cell;
    const failures = this.failures;
    cell = this.#readAnew(index, column, raw, fail);
    if (cell !== null && !column.unitColumn && this.failures === failures) known.set(raw, cell as Cell);
    return cell;
  }

  #readAnew<Bad>(
    index: number,
    column: MappedColumn,
    raw: Raw,
    fail: (message: string) => Bad,
  ): Cell | undefined | Bad {
    const field = fieldsOf(this.#table)[column.field!];
    const { isOwn } = this.#context;
    if (isOwn && this.#table.sheet && field.kind === 'text' && typeof raw === 'string') return raw || undefined;
    const text = textOf(raw);
    if (text === '') return undefined;
    if (text.length > MOST_CHARACTERS) return fail('is too long for a cell. Shorten it.');
    if (!isOwn && isSheetError(text)) return fail(column.formula ? FORMULA_FAILS : sheetErrorWords(text));
    if (field.kind === 'text' || (field.kind === 'machines' && !isOwn)) return text === 'NULL' ? undefined : text;
    const isOwnList = field.kind === 'machines' || (field.kind === 'names' && (isOwn || column.field === 'sets'));
    if (!isOwnList && NOTHING.test(text)) return undefined;
    if (field.kind === 'moment' && !isOwn && NO_DATE.test(text)) return undefined;

    const understood = this.#understood(index, column, field, text);
    const isCounted = field.kind === 'moment' && typeof understood === 'number' && column.unit;
    const cell = isCounted ? Math.round(understood * MINUTES_IN[column.unit!]) : understood;
    if (cell === undefined) {
      const { choices } = field as Column;
      return fail(REMEDIES[field.kind] ?? `is not understood. Enter ${choices?.join(' or ')}.`);
    }
    const fault = typeof cell === 'number' ? this.#rangeFault(cell, field.kind, column.field!) : undefined;
    return fault ? fail(fault) : cell;
  }

  #rangeFault(value: number, kind: ColumnKind, field: string): string | undefined {
    const { hasDates, isOwn } = this.#context;
    if (kind === 'moment') return hasDates && !isOwn ? REMEDIES.moment : undefined;
    if (
      field === 'value' ||
      field === 'seq' ||
      field === 'step' ||
      (this.#table.role && MAY_BE_NEGATIVE.has(`${this.#table.role} ${field}`))
    )
      return undefined;
    if (value < 0) return 'is negative. Enter 0 or more.';
    if (/^attend/.test(field) && value > 1 && !isOwn) return 'is no share of a person. Enter 0 to 1, or a percentage.';
    const most = kind !== 'minutes' ? LIMITS.quantity : hasDates ? LIMITS.horizon : LIMITS.plainTime;
    return value > most ? `is too large. Check the value${kind === 'minutes' ? ' and its unit' : ''}.` : undefined;
  }

  #minutes(index: number, column: MappedColumn, raw: Raw, text: string): number | undefined {
    if (raw instanceof Date) return minutesOfDuration(raw, !!column.formula);
    const { notation } = this.#context;
    if (text.length > 60) return undefined;
    const plain = text.normalize('NFKC');
    const amount =
      typeof raw === 'number' ? raw : /[^\d.,' e+−-]/i.test(plain) ? undefined : parseNumber(plain, notation);
    if (amount === undefined) {
      const isMinutesAndSeconds = /^\d+:\d\d$/.test(plain) && /mm:ss|expected.?duration/i.test(column.title);
      return parseMinutes(isMinutesAndSeconds ? `${plain.replace(':', 'm')}s` : plain, notation);
    }
    const unitColumn = column.unit ? undefined : column.unitColumn;
    const unit = unitColumn ? unitNamed(textOf(rawAt(this.#table, index, unitColumn))) : (column.unit ?? 'min');
    const factor = MINUTES_IN[unit ?? this.#context.report.choices.unit!];
    if (factor === undefined && amount !== 0) this.fail(index, unitColumn!, 'is not a unit of time. Enter min or h.');
    if (factor === undefined || amount === 0) return amount;
    // A rate is kept as the time for one piece.
    if (column.field === 'rate' || column.per === 'rate') return Number((factor / amount).toPrecision(14));
    return factor === 1 ? amount : Number((amount * factor).toPrecision(14));
  }

  #understood(index: number, column: MappedColumn, field: Column, text: string): Cell | undefined {
    const raw = rawAt(this.#table, index, column);
    if (field.kind === 'minutes') return this.#minutes(index, column, raw, text);
    if (field.kind === 'number' && /^attend/.test(column.field!)) return this.#share(column, text);
    if (column.field === 'base-quantity' && BASES.has(text)) return BASES.get(text);
    if (field.kind === 'number' && typeof raw === 'number') return raw;
    const { isFrom1904 } = this.#table.join?.parts[column.part!] ?? this.#table;
    if (field.kind === 'moment' && isFrom1904 && typeof raw === 'number' && SERIAL_DAY.test(text))
      return this.#parse(column, field, String(raw + DAYS_TO_1904));
    if (field.kind === 'time' && raw instanceof Date)
      return text.slice(11) || (+raw > EXCEL_EPOCH * 60_000 ? '24:00' : '00:00');
    return this.#parse(column, field, text);
  }

  /** `0.5`, `50%`, `50` under a title with `%`, or yes and no. */
  #share({ title }: MappedColumn, text: string): number | undefined {
    const { notation } = this.#context;
    const share = parseNumber(text, notation);
    if (share !== undefined) return share > 1 && title.includes('%') ? share / 100 : share;
    const flag = parseCell(text, { title, kind: 'flag' }, notation);
    return typeof flag === 'boolean' ? +flag : undefined;
  }

  #parse(column: MappedColumn, field: Column, text: string): Cell | undefined {
    const { notation, timeZone, isOwn } = this.#context;
    if (field.kind === 'machines') return parseCell(text, field, notation);
    if (field.kind === 'names') return parseCell(isOwn ? text : unbracketed(text), field, notation);
    if (text.length > 200) return undefined;
    if (field.kind === 'moment') {
      const moment = parseExportedDate(text, notation, timeZone);
      // Other systems print a bare date with the time 0:00.
      return typeof moment === 'string' && !isOwn ? moment.replace('T00:00', '') : moment;
    }
    // OP10, 2nd, and 25 pcs.
    const plain = text
      .normalize('NFKC')
      .replace(/^(op|ag|step)[ .-]?(?=\d)|(?<=\d) ?(pcs?|ea|stk?|stück|nd|rd|th)\.?$/i, '');
    const cell = parseCell(column.field === 'complete' && plain === '-1' ? 'yes' : plain, field, notation);
    if (typeof cell !== 'string') return cell;

    if (field.kind === 'time') return parseTimeOfDay(cell) === undefined ? undefined : cell;
    return field.choices?.includes(cell) ? cell : undefined;
  }
}
