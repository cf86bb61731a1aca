import { type FieldName, FIELDS, isAmong, isField, PLACES, RUNS, SHARED, TICKS } from '../fields.ts';
import {
  cast,
  columnWith,
  has,
  holdsSteps,
  holdsTimes,
  type MappedColumn,
  type MappedTable,
} from '../mapped-column.ts';
import { withoutUnit } from '../titles/qualifiers.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { wordsOf } from '../titles/words.ts';
import { LEFT } from './context.ts';
import { countKeys, isKeyLike, isUnique } from './links.ts';
import { mapList } from './lists.ts';
import { FIRM, gives, type Hop, type Route } from './route.ts';

/** What a table of parts or routings cannot know. */
const OF_PROGRESS: FieldName[] = [
  'status',
  'complete',
  'pieces-done',
  'scrapped',
  'sent',
  'back',
  'step-quantity',
  'running-on',
  'step-release',
  'own',
];
/** What a table that is looked up by something other than the job may say of it. */
const LOOKED_UP: FieldName[] = ['part', 'part-description', 'customer', 'due', 'release', 'priority'];
const LINE = /^(line|pos|position|posicao|posicion|riga|ligne|regel|zeile|行号|行)$/;

const isOfJob = (field: string | undefined): boolean =>
  field !== undefined && isField(field) && FIELDS[field].of === 'job';

/** A time takes the unit column that is named after it, else the only one, else its neighbour. */
function linkUnits(columns: MappedColumn[]): void {
  const times = columns.filter(({ field }) => field && isField(field) && FIELDS[field].kind === 'minutes');
  const byFirstWord = Map.groupBy(times, ({ title }) => wordsOf(title)[0]);
  const free = columns.filter((column) => {
    if (column.field !== 'unit') return false;
    const named = wordsOf(column.title).flatMap((word) => (word === 'time' ? [] : (byFirstWord.get(word) ?? [])));
    for (const time of named) time.unitColumn ??= column;
    return named.length === 0;
  });
  for (const time of times) {
    time.unitColumn ??= free.length === 1 ? free[0] : free.find(({ index }) => index === time.index + 1);
    // The times on an alternative machine are counted as those on the first.
    if (time.field === 'alt-setup') time.unit ??= columnWith({ columns }, 'setup')?.unit;
    if (time.field === 'alt-run') time.unit ??= columnWith({ columns }, ...RUNS)?.unit;
    if (isAmong(RUNS, time.field) && LEFT.test(time.title)) time.per ??= 'lot';
  }
}

/** Writes a table's reading into its columns. What the planner has said of one stands. */
function take({ table, readings: [{ meanings }] }: Hop): void {
  const said = table.said.columns ?? {};
  const lastSaid = Math.max(0, ...Object.values(said).map(({ step }) => step ?? 0));
  for (const column of table.columns) {
    const { chosen, name, index, title } = column;
    const { field, score = 0, number, machine } = meanings.get(column) ?? {};
    // A lookup was joined for certain columns, and a recipe that knows its others leaves them be.
    const isPassed =
      table.said.role === 'details' && table.said.links && said[name] && Object.keys(said[name]).length === 0;
    column.field = chosen === 'ignore' || isPassed ? undefined : (chosen ?? field);
    column.isSure = score > STRENGTH.head + 0.05 || !!chosen;
    const isNewMachine = lastSaid > 0 && machine !== undefined && said[name]?.step === undefined;
    column.step = !column.field
      ? undefined
      : (said[name]?.step ?? (isNewMachine ? lastSaid + number! : lastSaid && chosen ? undefined : number));
    column.machine = said[name]?.machine ?? machine;
    if (isAmong(TICKS, column.field)) column.machine ??= title;
    if (column.field !== 'machine-time') continue;
    column.machine ??= withoutUnit(title);
    column.step ??= lastSaid + index + 1;
  }
  // A step's columns are of the one machine that any of them names.
  for (const [step, own] of Map.groupBy(table.columns, (column) => column.step)) {
    const names = [...new Set(own.flatMap(({ machine }) => machine ?? []))];
    for (const column of step !== undefined && names.length === 1 ? own : []) column.machine ??= names[0];
  }
}

function give(column: MappedColumn | undefined, field: FieldName | undefined): void {
  if (column && !column.chosen) Object.assign(column, { field, isSure: false });
}

/** The column that numbers an order's lines, where it is needed to tell rows apart. */
function findLine(table: MappedTable): void {
  const job = columnWith(table, 'job') ?? table.links[0]?.column;
  if (!job || has(table, 'line', 'assembly') || table.columns.some(({ step }) => step !== undefined)) return;
  const step = holdsSteps(table) || holdsTimes(table) ? columnWith(table, 'step', 'step-code') : undefined;
  if (!table.columns.some(({ title }) => wordsOf(title).some((word) => LINE.test(word)))) return;
  if (step ? isUnique(table, [job, step]) : holdsSteps(table) || isUnique(table, [job])) return;
  const line = table.columns.find((column) => {
    const isFree = !column.field || (column.field === 'step' && !step);
    if (!isFree || column.values.whole < 1 || !wordsOf(column.title).some((word) => LINE.test(word))) return false;
    const { distinct, filled } = countKeys(table, [job, column, ...(step ? [step] : [])]);
    // A number on each row of the file tells everything apart.
    return distinct === filled && !(step && (isUnique(table, [column]) || isUnique(table, [job, column])));
  });
  give(line, 'line');
}

/** A table at its place in a route. */
interface Place {
  table: MappedTable;
  before: MappedTable[];
  after: Route;
  /** The column from which the route goes on. */
  next?: MappedColumn;
}

const saysWork = (table: MappedTable): boolean =>
  holdsSteps(table) || holdsTimes(table) || has(table, 'step', 'step-code');

/** Whether a table has several rows for each order, each of which leads to a routing of its own. */
function holdsLines({ table, next }: Place): boolean {
  const [link] = table.links;
  if (!link || !next || saysWork(table) || link.table.role !== 'orders' || link.key.field === 'part') return false;
  return isUnique(link.table, [link.key]) && !isUnique(table, [link.column]) && !claimTo(next, 'step', 'description');
}

/** The first table with step numbers holds the steps; with none, the first that speaks of work. */
function holdsTheSteps({ table, before, next }: Place): boolean {
  if (has(table, 'step', 'step-code')) return !before.some((one) => has(one, 'step', 'step-code'));
  return (
    !before.some((one) => one.role === 'steps' || saysWork(one)) &&
    (saysWork(table) || (!!next && claimTo(next, 'step', 'description') > 0))
  );
}

/** Takes from a linked table what its link shows that it cannot say, or what the tables before it have said. */
function prune({ table, before }: Place, isLines: boolean): void {
  const links = table.links.filter((link) => link.table !== table);
  const keys = links.map(({ column }) => column);
  const isByJob = links.some(({ key }) => key.field === 'job') || isLines;
  const isLookup = keys.length > 0 && isUnique(table, keys);
  const isOfJobs = table.role === 'details' && isByJob && !saysWork(table);
  // A second table of steps stands beside the first, and owes it nothing.
  const earlier = table.role === 'steps' ? before.filter(({ role }) => role === 'orders') : before;
  const isSaid = (...fields: FieldName[]): boolean =>
    earlier.some((one) =>
      one.columns.some(
        ({ field, values, isSure }) => isAmong(fields, field) && values.filled && (isSure || !isAmong(RUNS, field)),
      ),
    );

  function meaningOf(field: FieldName): FieldName | undefined {
    if (isOfJobs && !isOfJob(field)) return field === 'status' && !isSaid('job-status') ? 'job-status' : undefined;
    if (isLines) return field;
    if (field === 'quantity' && isByJob && table.role === 'steps' && isSaid('quantity'))
      return has(table, 'step-quantity') ? undefined : 'step-quantity';
    const isLookedUp = isLookup && table.role === 'details' && isAmong(LOOKED_UP, field);
    if (!isByJob && (isOfJob(field) ? !isLookedUp : isAmong(OF_PROGRESS, field))) return undefined;
    if (field === 'part' && isOfJobs && !isLookup) return undefined;
    // Times by machine are more exact than the step's own; a list of operations only has the usual ones.
    const isExact = (table.role === 'steps' || (!isLookup && holdsSteps(table))) && !isOfJob(field);
    return isExact || isAmong(SHARED, field) || !isSaid(...(isAmong(RUNS, field) ? RUNS : [field])) ? field : undefined;
  }
  for (const column of table.columns) {
    const field = column.field as FieldName | undefined;
    if (field && !keys.includes(column) && meaningOf(field) !== field) give(column, meaningOf(field));
  }
}

/** In a list of orders that has no steps, everything is said of the job. */
function readAsList({ table, after, next }: Place): void {
  if (!has(table, 'job-status')) give(columnWith(table, 'status'), 'job-status');
  if (after.length) give(columnWith(table, 'complete'), 'job-closed');
  for (const column of after.length ? table.columns : [])
    if (isAmong(['pieces-done', 'scrapped', 'description'], column.field)) give(column, undefined);
  const rows = Math.max(...table.columns.map(({ values }) => values.filled));
  const isFree = ({ field, title }: MappedColumn): boolean =>
    !field || (field === 'own' && /(no|nr|id|number)$/i.test(title));
  const names = table.columns.filter(
    (column) => isFree(column) && isKeyLike(column) && column.values.distinct === rows,
  );
  if (!has(table, 'job') && table.role === 'orders' && (after.length || has(table, 'part')))
    give(names.find((column) => column !== next) ?? names[0], 'job');
}

function readAsSteps(table: MappedTable): void {
  const free = table.columns.filter(({ field }) => !field);
  const name = free.find(({ title }) => /^name$/i.test(title));
  if (!has(table, 'description')) give(name, 'description');
  // Among the steps of one routing, a priority is their order.
  const priority = free.find((column) => claimTo(column, 'priority') && column.values.whole === 1);
  if (table.links.some((link) => link.table === table) && !has(table, 'step')) give(priority, 'step');
}

/** A guess at the machine or the time gives way to a later table that names it. */
function dropGuesses({ table, after }: Place, { meanings }: Hop): void {
  for (const column of table.columns) {
    const kin = [PLACES, RUNS].find((fields) => isAmong(fields, column.field));
    if (!kin || (meanings.get(column)?.score ?? FIRM) >= FIRM || gives(after, kin) < FIRM) continue;
    give(column, kin === PLACES && claimTo(column, 'step', 'description') ? 'description' : undefined);
  }
}

/** An order with one row, whose routing has steps of its own, can only name the step and the place that it has reached. */
function dropStepReached({ table, after }: Place): void {
  const job = columnWith(table, 'job');
  const isForAll = after.some((hop) => hop.table.role === 'steps' && hop.links.length === 0);
  const hasOwnSteps = isForAll || gives(after, ['step', 'step-code']) >= FIRM;
  if (!job || holdsTimes(table) || !hasOwnSteps || !isUnique(table, [job])) return;
  const reached: FieldName[] = ['step', 'step-code', ...(gives(after, PLACES) >= FIRM ? PLACES : [])];
  const isKey = (column: MappedColumn): boolean => after.some(({ links }) => links.some(({ key }) => key === column));
  for (const column of table.columns) if (isAmong(reached, column.field) && !isKey(column)) give(column, undefined);
}

/** Gives some tables of a route their roles, links and meanings. */
export function adopt(route: Route, from = 0, to = route.length): void {
  for (let at = from; at < to; at++) {
    const { table, links } = route[at];
    if (at > 0) table.links = links;
    if (table.role === 'machines') {
      mapList(table, false);
      continue;
    }
    take(route[at]);
    const after = route.slice(at + 1);
    const onward = after.find((hop) => hop.links.some((link) => link.table === table && !link.limit));
    const next = onward?.links.find((link) => link.table === table)!.key;
    const place = { table, before: route.slice(0, at).map((hop) => hop.table), after, next };
    dropGuesses(place, route[at]);
    if (at === 0) dropStepReached(place);
    const isLines = holdsLines(place);
    cast(table, table.role ?? (at === 0 ? 'orders' : !isLines && holdsTheSteps(place) ? 'steps' : 'details'));

    const [link] = table.links.filter((one) => one.table !== table);
    if (link && /^(job|part|line)$/.test(link.key.field!)) give(link.column, link.key.field as FieldName);
    if (at > 0) prune(place, isLines);
    else if (!saysWork(table)) readAsList(place);
    // What routings hang on is the part, whatever it is called.
    const isOwner =
      onward && (gives([onward], [...RUNS, 'step', 'step-code']) || isUnique(onward.table, [onward.links[0].column]));
    if (
      (at === 0 || isLines) &&
      isOwner &&
      !saysWork(table) &&
      next!.field !== 'job' &&
      !next!.formula &&
      !has(table, 'part')
    )
      give(next, 'part');
    if (table.role === 'steps') readAsSteps(table);
    if (at === 0 || isLines) findLine(table);
    linkUnits(table.columns);
  }
}
