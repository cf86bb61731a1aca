// Columns that the planner works out from others. One that uses only its own table is filled at once, so it can serve
// as a key or a filter. One that uses linked tables has a value only for each joined row.
import { folded } from '../../folded.ts';
import { quote } from '../../shop/fault.ts';
import { UserError } from '../../user-error.ts';
import { RUNS } from '../fields.ts';
import { isTicked } from '../floor/ticks.ts';
import type { Formula, Join, MappedColumn, MappedTable } from '../mapped-column.ts';
import { findNotation } from '../notation.ts';
import { valuesOf } from '../propose/values.ts';
import { isNamedAlike } from '../recipe/fitting.ts';
import type { Report } from '../report.ts';
import { isSheetError } from '../sheet-errors.ts';
import { isBlank, type Raw, textOf } from '../source.ts';
import { claims, senseOf } from '../titles/sense.ts';
import { fail, functionsWith, tried } from './functions.ts';
import { isDuration, measured, measureIn, measureOf, numberReader } from './measures.ts';
import { columnsIn, compiled, parseFormula } from './parse.ts';

type Input = Formula['inputs'][number];

/** A column's cells. One that a report fills only on the first row of each job holds for the rows below too. */
function cellsOf({ table: { rows, columns, firstIndex }, column }: Input): Raw[] {
  const cells = rows.map((row) => row[column.index]);
  const key = columns.find((one) => claims(one, 'job')) ?? columns[0];
  const goesOn = (at: number): boolean => at > firstIndex && isBlank(rows[at][key.index]);
  // A time belongs to its step, though only first steps may have one.
  if (claims(column, 'setup', 'wait', 'teardown', ...RUNS) || cells.some((raw, at) => goesOn(at) && !isBlank(raw)))
    return cells;
  for (const at of cells.keys()) if (goesOn(at)) cells[at] = cells[at - 1];
  return cells;
}

/** The columns that `Title` or `Table!Title` may name. A table's name may hold a date, which is another tomorrow. */
function inputsNamed(name: string, own: MappedTable, tables: MappedTable[]): Input[] {
  const all = tables.flatMap((table) => table.columns.map((column) => ({ table, column })));
  const [, tableName, title = name] = /^(.*?)!(.+)$/s.exec(name) ?? [];
  const titled = all.filter(({ column }) => folded(column.name) === folded(title));
  const [found = []] = [
    all.filter(({ table, column }) => (table === own && column.name === name) || column.key === name).slice(0, 1),
    titled.filter(({ table }) => (tableName === undefined ? table === own : isNamedAlike(table.name, tableName))),
    titled.filter(({ table }) => !table.isHidden && (tableName === undefined || table !== own)),
  ].filter(({ length }) => length);
  return found;
}

const nameOf = (title: string): string => `The formula for ${quote(title)}`;

function inputNamed(name: string, own: MappedTable, tables: MappedTable[], what: string): Input {
  const found = inputsNamed(name, own, tables);
  if (found.length === 1) return found[0];
  throw new UserError(
    found.length
      ? `${what} uses [${name}], which several tables have. Write ${found.map(({ column }) => `[${column.key}]`).join(' or ')}.`
      : `${what} uses [${name}], and no table has that column. Correct the formula, or add the file that has it.`,
  );
}

function formulaOf(text: string, title: string, table: MappedTable, tables: MappedTable[], report: Report): Formula {
  const what = nameOf(title);
  const term = parseFormula(text, what);
  const names = [...new Set(columnsIn(term))];
  const inputs = names.map((name) => inputNamed(name, table, tables, what));
  const measures = inputs.map(({ column }) => (column.formula?.isJoined ? column.formula.measure : measureIn(column)));
  const measure = measureOf(term, (name) => measures[names.indexOf(name)]);
  const notation = findNotation(
    inputs.map((input, at) => ({
      ...input.table,
      sheet: undefined,
      columns: [{ ...input.column, field: measures[at] === 'date' ? 'due' : 'run' }],
    })),
    report,
  );
  let row: Raw[] = [];
  const numberOf = numberReader(notation);
  const work = compiled(term, functionsWith(numberOf, isTicked), (name) => {
    const at = names.indexOf(name);
    const [raw, cell] = [row[at], textOf(row[at])];
    if (isSheetError(cell)) fail(cell);
    // Among durations, a bare 45 has no known unit.
    if (measures[at] === 'duration' && !isDuration(raw) && numberOf(raw)) fail('#VALUE!');
    return /^(|null|[-–—])$/i.test(cell) ? null : raw;
  });
  return {
    inputs,
    measure,
    isJoined: inputs.some((input) => input.table !== table || input.column.formula?.isJoined),
    valueOf(cells) {
      row = cells;
      const value = tried(work, ({ message }) => (report.note(`${what} fails on some rows`, message), message));
      if (typeof value === 'boolean') return value ? 'yes' : 'no';
      if (typeof value !== 'number') return value;
      for (const [at, { column }] of inputs.entries())
        if (isBlank(cells[at]) && column.values.numeric > 0.5)
          report.note(`${what} counts empty cells as 0`, column.title);
      return measured(value, measure);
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
    throw new UserError(`${nameOf(title)} uses another table, so it needs a title of its own.`);
  const index = old?.index ?? table.columns.length;
  const inputs = formula.isJoined ? [] : formula.inputs.map(cellsOf);
  table.rows = table.rows.map((row, at) => {
    const cells = inputs.map((column) => column[at]);
    // Blank rows, headings and repeats of the header are no data.
    const isData =
      at >= table.firstIndex &&
      !formula.isJoined &&
      (cells.length ? formula.inputs.some(({ column }, place) => textOf(cells[place]) !== column.title) : true) &&
      row.filter((raw) => !isBlank(raw)).length > +formula.inputs.every(({ column }) => isBlank(row[column.index]));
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
  for (const { table, title, text } of all.sort((a, b) => +a.isLate - +b.isLate)) {
    const isKnown = (name: string): boolean => inputsNamed(name, table, tables).length > 0;
    // The table that it uses may come on another day.
    if (report.choices.keepForLater && !columnsIn(parseFormula(text, nameOf(title))).every(isKnown))
      table.isWaiting = true;
    else addColumn(table, title, formulaOf(text, title, table, tables, report));
  }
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
  const cells = places.map(({ part: at, column: input }): ((row: number[]) => Raw) => {
    if (!input) return () => '#REF!';
    if (input.formula?.isJoined) return joinedCells(input, at, parts);
    const own = cellsOf({ table: parts[at], column: input });
    return (row) => own[row[at]];
  });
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
