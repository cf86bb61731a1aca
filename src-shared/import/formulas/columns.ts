// Columns that the planner works out from others. One that uses only its own table is filled at once, so it can serve
// as a key or a filter. One that uses linked tables has a value only for each joined row.
import { folded } from '../../folded.ts';
import { parseMinutes, parseNumber } from '../../plan/cell-text-numbers.ts';
import type { Notation } from '../../plan/cell-text-notation.ts';
import { parseWall, wallDate } from '../../shop/clock.ts';
import { quote } from '../../shop/fault.ts';
import { MINUTES_A_DAY } from '../../shop/limits.ts';
import { UserError } from '../../user-error.ts';
import { minutesOfDuration } from '../cell-reader.ts';
import { EXCEL_EPOCH, isWrittenDate, looksLikeDay, parseExportedDate } from '../dates.ts';
import { isTicked } from '../floor/ticks.ts';
import type { Formula, Join, MappedColumn, MappedTable } from '../mapped-column.ts';
import { findNotation } from '../notation.ts';
import { valuesOf } from '../propose/values.ts';
import { isNamedAlike } from '../recipe/fitting.ts';
import type { Report } from '../report.ts';
import { isSheetError } from '../sheet-errors.ts';
import { isBlank, type Raw, textOf } from '../source.ts';
import { senseOf } from '../titles/sense.ts';
import { fail, functionsWith, type NumberReader, tried } from './functions.ts';
import { columnsIn, compiled, parseFormula } from './parse.ts';

type Input = Formula['inputs'][number];

/** Dates and durations count in days, as in Excel. */
function numberReader(notation: Notation): NumberReader {
  const daysOf = (wall: number | undefined): number | undefined => wall && (wall - EXCEL_EPOCH) / MINUTES_A_DAY;
  return (raw) => {
    if (typeof raw === 'number' || typeof raw === 'boolean') return +raw;
    const text = textOf(raw).normalize('NFKC');
    const minutes =
      raw instanceof Date
        ? minutesOfDuration(raw)
        : /^\d+(:\d\d)+$/.test(text)
          ? parseMinutes(text, notation)
          : undefined;
    if (minutes !== undefined) return minutes / MINUTES_A_DAY;
    if (text === '' || text.length > 60) return undefined;
    const number = /^(true|false)$/i.test(text) ? +/true/i.test(text) : parseNumber(text, notation);
    return (
      number ?? (isWrittenDate(text) ? daysOf(parseWall(String(parseExportedDate(text, notation, 'UTC')))) : undefined)
    );
  };
}

/** The column that `Title` or `Table!Title` names. A table's name may hold a date, which is another tomorrow. */
function inputNamed(name: string, own: MappedTable, tables: MappedTable[], what: string): Input {
  const all = tables.flatMap((table) => table.columns.map((column) => ({ table, column })));
  const [, tableName, title = name] = /^(.*?)!(.+)$/s.exec(name) ?? [];
  const titled = all.filter(({ column }) => folded(column.name) === folded(title));
  const [found] = [
    all.filter(({ table, column }) => (table === own && column.name === name) || column.key === name).slice(0, 1),
    titled.filter(({ table }) => (tableName === undefined ? table === own : isNamedAlike(table.name, tableName))),
    titled.filter(({ table }) => !table.isHidden && (tableName === undefined || table !== own)),
  ].filter(({ length }) => length);
  if (found?.length === 1) return found[0];
  throw new UserError(
    found
      ? `${what} uses [${name}], which several tables have. Write ${found.map(({ column }) => `[${column.key}]`).join(' or ')}.`
      : `${what} uses [${name}], and no table has that column. Correct the formula, or add the file that has it.`,
  );
}

function formulaOf(text: string, title: string, table: MappedTable, tables: MappedTable[], report: Report): Formula {
  const what = `The formula for ${quote(title)}`;
  const term = parseFormula(text, what);
  const names = [...new Set(columnsIn(term))];
  const inputs = names.map((name) => inputNamed(name, table, tables, what));
  const isDated = ({ column }: Input): boolean => column.values.dates > 0.5;
  const notation = findNotation(
    inputs.map((input) => ({
      ...input.table,
      sheet: undefined,
      columns: [{ ...input.column, field: isDated(input) ? 'due' : 'run' }],
    })),
    report,
  );
  let row: Raw[] = [];
  const work = compiled(term, functionsWith(numberReader(notation), isTicked), (name) => {
    const raw = row[names.indexOf(name)];
    return isSheetError(textOf(raw))
      ? fail(textOf(raw))
      : isBlank(raw) || /^(null|[-–—])$/i.test(textOf(raw))
        ? null
        : raw;
  });
  const hasDates = inputs.some(isDated);
  return {
    inputs,
    isJoined: inputs.some((input) => input.table !== table || input.column.formula?.isJoined),
    valueOf(cells) {
      row = cells;
      const value = tried(work, ({ message }) => (report.note(`${what} fails on some rows`, message), message));
      if (typeof value === 'boolean') return value ? 'yes' : 'no';
      if (typeof value !== 'number') return value;
      for (const [at, { column }] of inputs.entries())
        if (isBlank(cells[at]) && column.values.numeric > 0.5)
          report.note(`${what} counts empty cells as 0`, column.title);
      return hasDates && looksLikeDay(String(value))
        ? wallDate(Math.round(EXCEL_EPOCH + value * MINUTES_A_DAY))
        : value;
    },
  };
}

const sampled = ({ rows, firstIndex, columns }: MappedTable, index: number): MappedColumn['values'] =>
  valuesOf(
    rows.slice(firstIndex, firstIndex + columns.at(-1)!.values.texts.length).map((row) => row[index]),
    '',
  );

/** With the title of one of the table's columns, the formula corrects that one. */
function addColumn(table: MappedTable, title: string, formula: Formula): void {
  const old = table.columns.find(({ name }) => name === title);
  if (old && formula.isJoined)
    throw new UserError(`The formula for ${quote(title)} uses another table, so it needs a title of its own.`);
  const index = old?.index ?? table.columns.length;
  table.rows = table.rows.map((row, at) => {
    const cells = formula.inputs.map(({ column }) => row[column.index]);
    // Blank rows, headings and repeats of the header are no data.
    const isData =
      at >= table.firstIndex &&
      !formula.isJoined &&
      (cells.length ? formula.inputs.some(({ column }, place) => textOf(cells[place]) !== column.title) : true) &&
      row.filter((raw) => !isBlank(raw)).length > +cells.every(isBlank);
    const padded = Array.from({ length: Math.max(index, row.length) }, (_, place) => row[place]);
    return padded.toSpliced(index, +!!old, isData ? formula.valueOf(cells) : old && row[index]);
  });
  // Until the tables are joined, all that is known is that every row will have a value.
  const values = formula.isJoined
    ? valuesOf(
        table.columns[0].values.texts.map(() => 2),
        '',
      )
    : sampled(table, index);
  const names = { title, name: title, key: (table.name && `${table.name}!`) + title };
  if (old) Object.assign(old, { values, formula });
  else table.columns.push({ ...senseOf(title), ...names, index, values, formula });
}

/** Adds the columns that the recipe works out. A formula may use those before it, and the other tables' own. */
export function addFormulas(
  formulas: Map<MappedTable, Record<string, string>>,
  tables: MappedTable[],
  report: Report,
): void {
  const all = [...formulas].flatMap(([table, own]) => {
    let isLate = false;
    return Object.entries(own).map(([title, text]) => ({
      table,
      title,
      text,
      isLate: (isLate ||= /\[[^\]]*!/.test(text)),
    }));
  });
  for (const { table, title, text } of all.sort((a, b) => +a.isLate - +b.isLate))
    addColumn(table, title, formulaOf(text, title, table, tables, report));
}

/** Where a formula's column stands among joined tables. A second list of orders stands in for the first. */
function placeOf({ table, column }: Input, parts: MappedTable[]): { part: number; column?: MappedColumn } {
  const part = parts.indexOf(table);
  if (part >= 0) return { part, column };
  const isStandIn = table.role === 'orders' && parts[0].role === 'orders';
  return { part: 0, column: isStandIn ? parts[0].columns.find(({ name }) => name === column.name) : undefined };
}

/** A column's cell in each joined row. A formula has none where a table that it needs has no row. */
export function joinedCells(column: MappedColumn, part: number, parts: MappedTable[]): (row: number[]) => Raw {
  const { formula, index } = column;
  if (!formula?.isJoined) return (row) => parts[part].rows[row[part]]?.[index];
  const places = formula.inputs.map((input) => placeOf(input, parts));
  const cells = places.map((place) => (place.column ? joinedCells(place.column, place.part, parts) : () => '#REF!'));
  return (row) =>
    row[part] < 0
      ? undefined
      : formula.valueOf(cells.map((cellOf, at) => (row[places[at].part] < 0 ? '#N/A' : cellOf(row))));
}

/** The first formula of these tables that uses one which is not among them. */
export function looseFormula(
  tables: MappedTable[],
  parts = tables,
): { column: MappedColumn; input: Input } | undefined {
  return tables.flatMap(({ columns }) =>
    columns.flatMap((column) =>
      (column.formula?.isJoined ? column.formula.inputs : []).flatMap((input) =>
        placeOf(input, parts).column ? [] : { column, input },
      ),
    ),
  )[0];
}

/** Gives each row of a table the first value that its formulas have among the joined rows, to be shown and judged. */
export function sampleFormulas({ parts, rows }: Join): void {
  for (const [part, table] of parts.entries()) {
    for (const column of table.columns.filter(({ formula }) => formula?.isJoined)) {
      const cellOf = joinedCells(column, part, parts);
      for (const row of rows) if (row[part] >= 0) table.rows[row[part]][column.index] ??= cellOf(row);
      column.values = sampled(table, column.index);
    }
  }
}
