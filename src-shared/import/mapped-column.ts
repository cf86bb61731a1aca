import { type ColumnKind, type Sheet, type SheetName, SHEETS } from '../plan/sheets.ts';
import { type Values, valuesOf } from './propose/values.ts';
import { type FieldName, FIELDS, isAmong, PLACES, RUNS } from './fields.ts';
import type { Link, Role, TableRecipe } from './recipe/recipe.ts';
import { type Origin, type Raw, rowNumber, shownText, type SourceTable } from './source.ts';
import { STRENGTH, type TitleSense } from './titles/sense.ts';

/** A column with what the recipe says of it. */
export interface MappedColumn extends TitleSense {
  /** -1 for a constant. */
  index: number;
  title: string;
  /** Its title, made unique within its table. A recipe names it so. */
  name: string;
  /** Names it among all the tables. */
  key: string;
  values: Values;
  /** The planner's word on it: a field, or `ignore`. */
  chosen?: string;
  /** One of FIELDS, or in a list, a column of the sheet that the list fills. */
  field?: string;
  /** Whether its title and values leave no doubt of that. */
  isSure?: boolean;
  /** Where a row holds several steps, the one that it belongs to. */
  step?: number;
  /** The machine that this time is on, or the machine or step that this tick is for. */
  machine?: string;
  /** The column that gives this time's unit row by row. */
  unitColumn?: MappedColumn;
  /** What every row holds, for a column that the table does not have. */
  constant?: string;
  /** In tables that were joined, the place of the one that it came from. */
  part?: number;
  formula?: Formula;
}

/** How a column is worked out from others. */
export interface Formula {
  inputs: { table: MappedTable; column: MappedColumn }[];
  /** It uses other tables, so a row has a value for each that it is joined to. */
  isJoined: boolean;
  measure?: 'date' | 'duration';
  valueOf(cells: Raw[]): Raw;
}

export interface MappedLink extends Pick<Link, 'isList' | 'limit' | 'isOr'> {
  column: MappedColumn;
  table: MappedTable;
  key: MappedColumn;
}

/** A table with what the recipe says of it. The reader goes by nothing else. */
export interface MappedTable extends SourceTable {
  /** -1 if there is none. */
  headerIndex: number;
  firstIndex: number;
  columns: MappedColumn[];
  /** What the planner has said of it, today or in the plan's recipe. */
  said: TableRecipe;
  role?: Role;
  /** Why it is left out, if the planner did not say so. */
  reason?: string;
  /** It is left out until the files come that it needs. */
  isWaiting?: boolean;
  /** The sheet of the plan that it fills row for row. Without one, it holds orders, steps or their details. */
  sheet?: SheetName;
  links: MappedLink[];
  rowsAre?: TableRecipe['rows'];
  unlisted?: TableRecipe['unlisted'];
  /** For a table that was made by joining others. */
  join?: Join;
}

/** Tables side by side. Each of its rows has an index into each table, or -1 where that one has no match. */
export interface Join {
  parts: MappedTable[];
  rows: number[][];
}

/** The sheet that each kind of list fills. */
export const SHEET_OF: Partial<Record<Role, SheetName>> = {
  machines: 'machines',
  changeovers: 'changeovers',
  bill: 'uses',
  stock: 'items',
  purchases: 'receipts',
  people: 'people',
  absences: 'absences',
  tools: 'tools',
  calendars: 'calendars',
  exceptions: 'exceptions',
  downtime: 'downtime',
};

export function cast(table: MappedTable, role: Role | undefined, reason?: string): void {
  Object.assign(table, { role, reason, sheet: role && SHEET_OF[role] });
  if (role !== 'ignore') return;
  table.links = [];
  for (const column of table.columns) column.field = undefined;
}

/** A column that holds the same on every row. It stands first, so that a real one with its meaning overrides it. */
export function addConstant(table: MappedTable, field: string, constant: string): void {
  const names = { title: field, name: field, key: field };
  const values = valuesOf(
    table.columns.at(-1)!.values.texts.map(() => constant),
    '',
  );
  table.columns.unshift({ ...names, index: -1, claims: [], values, constant, field, chosen: field, isSure: true });
}

export const rawAt = ({ rows }: SourceTable, index: number, column: Pick<MappedColumn, 'index' | 'constant'>): Raw =>
  column.constant ?? rows[index][column.index];

export const columnWith = ({ columns }: Pick<MappedTable, 'columns'>, ...fields: string[]): MappedColumn | undefined =>
  columns.find(({ field }) => fields.includes(field!));

/** Where a row of a table, joined or not, stands in the file: in the table of a column, or in all. */
export function originsAt(table: MappedTable, index: number, part?: number): Origin[] {
  if (!table.join) return [{ table: table.sources?.[index] ?? table.name, row: rowNumber(table, index) }];
  const { parts, rows } = table.join;
  if (part === undefined) return parts.flatMap((_, at) => originsAt(table, index, at));
  return rows[index][part] >= 0 ? originsAt(parts[part], rows[index][part]) : [];
}

export const has = ({ columns }: Pick<MappedTable, 'columns'>, ...fields: FieldName[]): boolean =>
  columns.some(({ field }) => isAmong(fields, field));

/** It holds something, and neither its title nor the planner says what. */
export const isUnknown = (column: MappedColumn): boolean =>
  !column.field &&
  !column.chosen &&
  column.values.filled > 0 &&
  column.claims.every(({ meaning, strength }) => strength <= STRENGTH.aside && meaning !== 'other');

/** Only the proposal has left it out, so it may yet be wanted. */
export const isSpare = ({ role, said, isHidden, rows, firstIndex }: MappedTable): boolean =>
  role === 'ignore' && !said.role && !isHidden && rows.length > firstIndex;

export const holdsSteps = (table: MappedTable): boolean =>
  !table.sheet &&
  (has(table, ...PLACES, 'machine-time', 'may-run') ||
    table.columns.some(({ field, step, machine }) => field && step && machine));

export const holdsTimes = (table: Pick<MappedTable, 'columns'>): boolean =>
  has(table, ...RUNS) || (has(table, 'start') && has(table, 'end'));

/** What the table's columns may mean, by field. */
export function fieldsOf({ sheet }: Pick<MappedTable, 'sheet'>): Record<string, { title: string; kind: ColumnKind }> {
  return sheet ? SHEET_FIELDS[sheet] : FIELDS;
}

/** What a list of machines can say of the steps that run on each. */
export const MACHINE_TIMES: FieldName[] = [
  'setup',
  'rate',
  'day-hours',
  'run',
  'run-per-piece',
  'run-lot',
  'cavities',
  'base-quantity',
];

const OWN = { own: FIELDS.own };
/** What other files have in their lists, beyond the columns of the plan's sheets. */
const EXTRA_FIELDS: Partial<Record<SheetName, Sheet['columns']>> = {
  jobs: OWN,
  routings: OWN,
  archivedJobs: OWN,
  archivedRoutings: OWN,
  machines: {
    ...Object.fromEntries(
      [...MACHINE_TIMES, ...(['machine-count', 'efficiency', 'crew'] as const)].map((field) => [field, FIELDS[field]]),
    ),
    skill: { title: 'Skill that it needs', kind: 'text' },
  },
  uses: {
    part: { title: 'Part that is made', kind: 'text' },
    'base-quantity': FIELDS['base-quantity'],
    issued: { title: 'Issued already', kind: 'number' },
  },
  items: { 'on-order': { title: 'On order', kind: 'number' }, at: { title: 'Arrives', kind: 'moment' } },
  receipts: { received: { title: 'Received already', kind: 'number' }, status: FIELDS.status },
  calendars: {
    'break-from': { title: 'Break begins', kind: 'time' },
    'break-to': { title: 'Break ends', kind: 'time' },
    'day-off': { title: 'Weekly day off', kind: 'days' },
    'is-off': { title: 'That day is off (yes/no)', kind: 'flag' },
    weekday: { title: 'Worked on this weekday (yes/no)', kind: 'flag' },
  },
  people: {
    code: { title: 'Staff number', kind: 'text' },
    skill: { title: 'Ticks for this work center', kind: 'text' },
    level: { title: 'Level of skill', kind: 'text' },
    days: { title: 'Working days', kind: 'days' },
    from: { title: 'Shift begins', kind: 'time' },
    to: { title: 'Shift ends', kind: 'time' },
    weekday: { title: 'Hours on this weekday', kind: 'text' },
    date: { title: 'Absence on this date', kind: 'text' },
    'away-from': { title: 'Away from', kind: 'moment' },
    'away-to': { title: 'Away until', kind: 'moment' },
  },
};
const SHEET_FIELDS = Object.fromEntries(
  Object.entries(SHEETS).map(([sheet, { columns }]) => [sheet, { ...columns, ...EXTRA_FIELDS[sheet as SheetName] }]),
);

/** `Linja: Linja-1, Linja-2` */
export const withSamples = ({ title, values }: MappedColumn): string =>
  `${title}: ${samplesOf(values).join(', ') || 'empty'}`;

export const samplesOf = ({ texts }: Values): string[] =>
  [...new Set(texts.filter(Boolean))].slice(0, 3).map((text) =>
    shownText(text)
      .replace(/^(\d+\.\d{4})\d{3,}$/, '$1…')
      .slice(0, 40),
  );
