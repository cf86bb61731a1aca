import { planOfShop } from '../plan/from-shop.ts';
import { type Cells, SHEET_NAMES, SHEETS } from '../plan/sheets.ts';
import { quote } from '../shop/fault.ts';
import type { Shop } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';
import { CellReader, type ReadingContext } from './cell-reader.ts';
import { dataRows } from './data-rows.ts';
import { looksDated } from './dates.ts';
import { fieldsOf, has, type MappedTable, mapTable, requireColumns } from './mapping.ts';
import { findNotation } from './notation.ts';
import { HELP_SHEET, isOwnCsv, PLAN_SHEET, readHeading } from './own-files.ts';
import { type Report, someOf } from './report.ts';
import { type Incoming, isBlank, nothingIncoming, type Source } from './source.ts';
import { settleRunTimes, settleUnits } from './times.ts';
import { addWork, stepCells } from './work-cells.ts';
import { type FoundWork, readWork } from './work-rows.ts';

export interface Understood {
  tables: MappedTable[];
  /** Why nothing can be imported until the mapping is corrected. */
  obstacle?: string;
  incoming: Incoming;
  hasDates: boolean;
}

/** What the plan that receives the file already settles. */
interface Target {
  hasDates: boolean;
  hasQuantities: boolean;
  timeZone: string;
}

const holdsSteps = (table: MappedTable): boolean =>
  !table.sheet && has(table, 'machine', 'work-center', 'vendor', 'machine-time');
const holdsTimes = (table: MappedTable): boolean =>
  has(table, 'setup', 'run', 'run-lot', 'run-per-piece', 'total', 'wait', 'machine-time');

function incomingShop(shop: Shop): Incoming {
  const { name, timeZone, start } = shop;
  const incoming: Incoming = { ...nothingIncoming(), heading: { name, timeZone, start } };
  const { sheets } = planOfShop(shop);
  for (const sheet of SHEET_NAMES) {
    incoming.sheets[sheet] = sheets[sheet]?.map(({ cells }) => cells);
    incoming.columns[sheet] = new Set(Object.keys(SHEETS[sheet].columns));
  }
  return incoming;
}

/** Maps every worksheet, and keeps those that belong to the import. */
function chooseTables(source: Source, isOwn: boolean, report: Report): MappedTable[] {
  const filled = source.tables.filter(
    ({ name, rows }) => !(isOwn && [PLAN_SHEET, HELP_SHEET].includes(name)) && rows.some((row) => !row.every(isBlank)),
  );
  const mapAll = (isAlone: boolean): MappedTable[] =>
    filled.map((table) => mapTable(table, report.choices, { isOwn, isAlone }));
  let all = mapAll(filled.length === 1);
  if (filled.length > 1 && !isOwn && !all.some(holdsSteps)) all = mapAll(true);
  requireColumns(report.choices, all);

  const isOfJobs = (table: MappedTable): boolean => !isOwn && has(table, 'job');
  const rivals = all.filter((table) => isOfJobs(table) && holdsSteps(table) && holdsTimes(table));
  let wanted = report.choices.sheet;
  if (wanted !== undefined && wanted !== '*' && !all.some(({ name }) => name === wanted)) {
    throw new UserError(
      `There is no sheet ${quote(wanted)} with rows. Choose from ${all.map(({ name }) => quote(name)).join(', ')}.`,
    );
  }
  if (rivals.length > 1) {
    const options = { ...Object.fromEntries(rivals.map(({ name }) => [name, name])), '*': 'All of them' };
    wanted = report.ask('sheet', 'Several sheets hold steps. Which is to be imported?', options) ?? rivals[0].name;
  }
  const isUsed = (table: MappedTable): boolean => {
    if (table.name === wanted) return true;
    if (rivals.includes(table)) return wanted === undefined || wanted === '*';
    if (table.sheet) return table.columns.some(({ field }) => field);
    return holdsSteps(table) ? holdsTimes(table) && has(table, 'part') : isOfJobs(table) && !holdsTimes(table);
  };
  const used = all.filter(isUsed);
  // With no steps in sight, the planner needs to see every sheet in order to say where they are.
  if (!isOwn && !used.some(holdsSteps) && all.some((table) => !isUsed(table) && holdsTimes(table))) return all;
  if (used.length === 0) return all;
  for (const { name } of all.filter((table) => !isUsed(table))) report.note('Passed over sheets', name);
  return used;
}

function obstacleIn(table: MappedTable, all: MappedTable[]): string | undefined {
  const where = `${table.name ? `Sheet ${table.name}` : 'The table'} (columns ${someOf(
    table.columns.map(({ title }) => title),
    12,
  )})`;
  if (table.sheet) {
    const missing = Object.entries(SHEETS[table.sheet].columns).find(
      ([id, { required }]) => required && !table.columns.some(({ field }) => field === id),
    );
    return missing && `${where} has no column for ${missing[1].title}.`;
  }
  const isByPart = holdsSteps(table) && has(table, 'part') && all.some((other) => has(other, 'job'));
  if (!has(table, 'job') && !isByPart) return `${where} has no column that is known to name the job.`;
  if (holdsTimes(table) && !holdsSteps(table)) return `${where} has no column that is known to name the machine.`;
  const hasRun = has(table, 'run', 'run-lot', 'run-per-piece', 'total', 'machine-time');
  return holdsSteps(table) && !hasRun ? `${where} has no column that is known to give the run time.` : undefined;
}

function readSheet(table: MappedTable, incoming: Incoming, context: ReadingContext): void {
  const sheet = table.sheet!;
  const reader = new CellReader(table, context);
  const mapped = table.columns.filter(({ field }) => field);
  const rows = (incoming.sheets[sheet] ??= []);
  incoming.columns[sheet] = new Set(mapped.map(({ field }) => field!));
  let job: Cells[string] | undefined;
  for (const index of dataRows(table, context.isOwn, context.report)) {
    const failures = reader.failures;
    const cells: Cells = {};
    for (const column of mapped) {
      const before = reader.failures;
      let cell = reader.read(index, column);
      if (column.field === 'job') cell = job = cell ?? job;
      if (cell !== undefined) cells[column.field!] = cell;
      else if (SHEETS[sheet].columns[column.field!].required && reader.failures === before) {
        reader.fail(index, column, 'is empty. Fill it in, or delete the row.');
      }
    }
    if (reader.failures === failures) rows.push(cells);
    else if (sheet === 'jobs' || sheet === 'routings') incoming.damaged.add(String(cells.job ?? cells.id));
  }
}

function readTables(tables: MappedTable[], incoming: Incoming, context: ReadingContext): void {
  const nothingFound = (): FoundWork => ({ jobs: new Map(), damaged: new Set(), refused: new Set(), stepCount: 0 });
  const [ofJobs, ofParts] = [nothingFound(), nothingFound()];
  // A list of jobs comes first, so that its order and its values count.
  const work = tables.filter(({ sheet }) => !sheet).sort((a, b) => +holdsSteps(a) - +holdsSteps(b));
  for (const table of tables) if (table.sheet) readSheet(table, incoming, context);
  for (const table of work) {
    if (has(table, 'job')) readWork(table, 'job', ofJobs, context);
    else readWork(table, 'part', ofParts, context);
  }
  if (work.length) addWork(incoming, ofJobs, work, context);
  for (const [part, { steps }] of ofParts.jobs) {
    for (const step of steps) {
      const cells = Object.entries(stepCells(part, { ...step, quantity: undefined }, {}, context));
      const known = cells.filter(([column]) => column in SHEETS.partRoutings.columns);
      (incoming.sheets.partRoutings ??= []).push({ part, ...Object.fromEntries(known) });
    }
  }
}

/** Works out what a file says. Whatever it leaves open or gets wrong goes to the report. */
export function understand(source: Source, target: Target, report: Report): Understood {
  if (source.shop) return { tables: [], incoming: incomingShop(source.shop), hasDates: !!source.shop.start };
  const heading = readHeading(source.tables);
  const tables = chooseTables(source, heading !== undefined, report);
  const isOwn = heading !== undefined || tables.some(isOwnCsv);
  const incoming: Incoming = { ...nothingIncoming(), heading };
  const hasDates =
    heading?.start !== undefined ||
    tables.some((table) =>
      table.columns.some(
        ({ field, samples }) => field && fieldsOf(table)[field].kind === 'moment' && samples.some(looksDated),
      ),
    );
  const obstacle = tables.map((table) => obstacleIn(table, tables)).find(Boolean);
  if (obstacle) return { tables, obstacle, incoming, hasDates };

  for (const { name, columns } of tables) {
    const unused = columns.filter(({ field, samples }) => !field && samples.length);
    for (const { title } of unused) report.note(`Passed over columns${name && ` in ${name}`}`, title);
  }
  const notation = findNotation(tables, report);
  const isDated = hasDates || target.hasDates;
  settleUnits(tables, isDated, report);
  settleRunTimes(tables, target.hasQuantities, report);
  readTables(tables, incoming, { report, notation, timeZone: target.timeZone, hasDates: isDated, isOwn });
  return { tables, incoming, hasDates };
}
