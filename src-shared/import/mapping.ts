import { type ColumnKind, SHEET_NAMES, type SheetName, SHEETS } from '../plan/sheets.ts';
import { quote } from '../shop/fault.ts';
import { LIMITS } from '../shop/limits.ts';
import { UserError } from '../user-error.ts';
import type { Choices } from './choices.ts';
import { senseOf, squashed, wordsOf } from './column-titles.ts';
import { type FieldName, FIELDS } from './fields.ts';
import { guessFields, isMachinesByJobs } from './guess-fields.ts';
import { columnLetter, findHeader, isUnitsRow } from './header.ts';
import type { MappedColumn } from './mapped-column.ts';
import { folded, isBlank, type Raw, type SourceTable, textOf } from './source.ts';

export interface MappedTable extends SourceTable {
  /** -1 if there is none. */
  headerIndex: number;
  firstIndex: number;
  columns: MappedColumn[];
  /** The sheet of the plan that it matches column for column. Without one, it holds jobs or steps in any layout. */
  sheet?: SheetName;
}

const SAMPLES = 40;
const ROWS_SAMPLED = 5000;

const SHEET_ALIASES: Partial<Record<SheetName, RegExp>> = {
  machines: /^(machines?|workcent(er|re)s?|resources?|workstations?|maschinen|arbeitsplatze)$/,
  calendars: /^(calendars?|shifts|kalender|schichten)$/,
};

export const has = ({ columns }: Pick<MappedTable, 'columns'>, ...fields: FieldName[]): boolean =>
  columns.some(({ field }) => fields.includes(field as FieldName));

/** What the table's columns may mean, by field. */
export const fieldsOf = ({ sheet }: Pick<MappedTable, 'sheet'>): Record<string, { title: string; kind: ColumnKind }> =>
  sheet ? SHEETS[sheet].columns : FIELDS;

const isNamedBy = (name: string, { key, title }: MappedColumn): boolean =>
  [key, title].some((known) => folded(known) === folded(name));

/** The planner's choice for a column, given by its title or else its letter. */
function chosen<Value>(
  byName: Record<string, Value> = {},
  column: MappedColumn,
  all: MappedColumn[],
): Value | undefined {
  if (Object.hasOwn(byName, column.key)) return byName[column.key];
  const matches = (name: string): boolean =>
    all.some(({ key }) => key === name)
      ? false
      : isNamedBy(name, column) || (name === columnLetter(column.index) && !all.some((one) => isNamedBy(name, one)));
  return Object.entries(byName).find(([name]) => matches(name))?.[1];
}

/** Refuses a choice that names no column, since ignoring it would hide a slip of the pen. */
export function requireColumns({ columns, units }: Choices, tables: MappedTable[]): void {
  const all = tables.flatMap((table) => table.columns);
  for (const name of Object.keys({ ...columns, ...units })) {
    if (all.some((column) => isNamedBy(name, column) || name === columnLetter(column.index))) continue;
    throw new UserError(`There is no column ${quote(name)}. Name one of: ${all.map(({ key }) => key).join(', ')}.`);
  }
}

function columnsOf({ name, rows }: SourceTable, headerIndex: number, firstIndex: number): MappedColumn[] {
  const sampled = rows.slice(firstIndex, firstIndex + ROWS_SAMPLED);
  const header = rows[headerIndex] ?? [];
  const units = firstIndex - headerIndex > 1 ? rows[headerIndex + 1] : [];
  const width = (headerIndex < 0 ? sampled : [header]).reduce((most, row) => Math.max(most, row.length), 0);
  const titles = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const [given, unit] = [textOf(header[index]).replace(/\s+/g, ' ').slice(0, 200), textOf(units[index])];
    const title = given || `Column ${columnLetter(index)}`;
    const key = (name && `${name}!`) + (titles.has(title) ? `${title} (${columnLetter(index)})` : title);
    titles.add(title);
    const samples: Raw[] = [];
    for (const row of sampled) {
      if (!isBlank(row[index]) && textOf(row[index]) !== given && samples.push(row[index]) === SAMPLES) break;
    }
    const sense = senseOf(given);
    const withUnit = unit ? senseOf(`${given} (${unit})`) : sense;
    return { ...sense, unit: sense.unit ?? withUnit.unit, per: sense.per ?? withUnit.per, index, title, key, samples };
  });
}

/** The plan's sheet that a table stands for. Only Shopwright's own workbook has jobs and routings in just that form. */
function sheetOf(name: string, columns: MappedColumn[], isOwn: boolean): SheetName | undefined {
  const named = SHEET_NAMES.find(
    (sheet) => squashed(SHEETS[sheet].title) === squashed(name) || SHEET_ALIASES[sheet]?.test(squashed(name)),
  );
  if (isOwn && named) return named;
  if (has({ columns }, 'job')) return undefined;
  if (named) return named === 'jobs' || named === 'routings' || named === 'partRoutings' ? undefined : named;
  const isTimed = columns.some(({ field }) => field && FIELDS[field as FieldName].kind === 'minutes');
  const isList = columns[0]?.field === 'machine' || columns[0]?.field === 'work-center';
  return isList && !isTimed && !has({ columns }, 'part', 'step', 'due') ? 'machines' : undefined;
}

function mapToSheet(sheet: SheetName, columns: MappedColumn[]): void {
  const known = Object.entries(SHEETS[sheet].columns);
  const machine =
    columns.find(({ field }) => field === 'machine') ??
    columns.find(({ title }) => /^(id|name|code)$/i.test(title)) ??
    columns.find(({ field }) => field === 'work-center');
  for (const column of columns) {
    const bare = squashed(column.title.replace(/ ?[([]\w+[)\]]$/, (end) => (senseOf(end).unit ? '' : end)));
    const own = known.find(([id, { title }]) => squashed(title) === bare || squashed(id) === bare)?.[0];
    if (sheet !== 'machines') column.field = own;
    else column.field = column === machine ? 'id' : column.field === 'work-center' ? 'workCenter' : own;
    if (sheet === 'machines' && column !== machine && column.field === 'id') column.field = undefined;
    column.step = undefined;
  }
}

function applyChoices(table: MappedTable, choices: Choices): void {
  const { columns } = table;
  const fields = fieldsOf(table);
  const picked = new Map(columns.map((column) => [column, chosen(choices.columns, column, columns)]));
  for (const [column, field] of picked) {
    column.unit = chosen(choices.units, column, columns) ?? column.unit;
    if (field === undefined) continue;
    if (field !== 'ignore' && !Object.hasOwn(fields, field)) {
      const known = Object.keys(fields).join(', ');
      throw new UserError(`Column ${column.title} cannot be ${quote(field)}. Choose from ignore, ${known}.`);
    }
    Object.assign(column, { field: field === 'ignore' ? undefined : field, per: undefined, name: undefined });
    if (field === 'wait' || field === 'machine-time') continue;
    for (const other of columns) {
      if (other.field === field && other.step === column.step && !picked.get(other)) other.field = undefined;
    }
  }
}

/** Finds a table's header and what its columns mean. `isAlone` says that no other table could hold the steps. */
export function mapTable(source: SourceTable, choices: Choices, { isOwn = false, isAlone = true }): MappedTable {
  const { name, rows } = source;
  // In Shopwright's own workbook a full first row is the header, whatever the names below it look like.
  const isOnTop = isOwn && rows[0].filter((raw) => !isBlank(raw)).length > 2;
  const headerIndex = choices.headerRow === undefined ? (isOnTop ? 0 : findHeader(rows).index) : choices.headerRow - 1;
  const firstIndex = headerIndex + (headerIndex >= 0 && !isOwn && isUnitsRow(rows[headerIndex + 1]) ? 2 : 1);
  const columns = columnsOf(source, headerIndex, firstIndex);
  if (isAlone && !isOwn && rows.length <= LIMITS.machines && isMachinesByJobs(columns)) {
    const turned = columns.map(({ index }) => rows.slice(headerIndex).map((row) => row[index]));
    turned[0][0] = 'Job';
    return mapTable({ name, rows: turned }, { ...choices, headerRow: 1 }, { isAlone });
  }
  const isChosenWork = columns.some((column) => chosen(choices.columns, column, columns) === 'job');
  const sheet = isChosenWork && !isOwn ? undefined : sheetOf(name, columns, isOwn);
  const table = { name, rows, headerIndex, firstIndex, columns, sheet };
  if (sheet) mapToSheet(sheet, columns);
  else guessFields(columns, isAlone);
  applyChoices(table, choices);
  if (sheet) return table;
  numberSteps(columns);
  linkUnits(columns);
  return table;
}

/** A time takes the unit column that is named after it, else the only one, else its neighbour. */
function linkUnits(columns: MappedColumn[]): void {
  const times = columns.filter(({ field }) => field && FIELDS[field as FieldName].kind === 'minutes');
  const byFirstWord = Map.groupBy(times, ({ title }) => wordsOf(title)[0]);
  const free = columns.filter((column) => {
    if (column.field !== 'unit') return false;
    const named = wordsOf(column.title).flatMap((word) => (word === 'time' ? [] : (byFirstWord.get(word) ?? [])));
    for (const time of named) time.unitColumn = column;
    return named.length === 0;
  });
  for (const time of times) {
    time.unitColumn ??= free.length === 1 ? free[0] : free.find(({ index }) => index === time.index + 1);
  }
}

/** Where a row holds several steps, gives each step's columns its number. Equal titles count off from the left. */
function numberSteps(columns: MappedColumn[]): void {
  const ofSteps = columns.filter(({ field }) => field && FIELDS[field as FieldName].of === 'step');
  const onMachines = ofSteps.filter(({ field }) => field === 'machine-time');
  const repeats = (field: FieldName): boolean => ofSteps.filter((column) => column.field === field).length > 1;
  const isWide = repeats('machine') || repeats('work-center');
  for (const column of columns) if (!isWide || !ofSteps.includes(column)) column.step = undefined;
  onMachines.forEach((column, index) => (column.step = index + 1));
  if (!isWide && onMachines.length === 0) return;
  const unnumbered = (): MappedColumn[] =>
    ofSteps.filter(({ field, step }) => step === undefined && field !== 'status' && field !== 'unit');
  if (isWide) {
    for (const column of unnumbered()) column.step = Number(/\d+/.exec(column.title)?.[0]) || undefined;
    // "Machine, Time, Machine 2, Time 2" leaves only its first step without a number.
    const least = Math.min(2, ...ofSteps.map(({ step }) => step ?? 2));
    const holdsStep = has({ columns: unnumbered() }, 'machine', 'work-center');
    for (const same of Map.groupBy(holdsStep ? unnumbered() : [], ({ field }) => field).values()) {
      same.forEach((column, index) => (column.step = least - 1 + index));
    }
  }
  // What belongs to no one step is passed over, and so is reported.
  for (const column of unnumbered()) column.field = undefined;
}
