import { SHEET_NAMES, SHEETS } from '../../plan/sheets.ts';
import { quote } from '../../shop/fault.ts';
import { UserError } from '../../user-error.ts';
import { type FieldName, FIELDS, PLACES, RUNS } from '../fields.ts';
import { keyOf } from '../keys.ts';
import type { Known } from '../known.ts';
import {
  addConstant,
  cast,
  columnWith,
  fieldsOf,
  has,
  holdsTimes,
  type MappedColumn,
  type MappedTable,
  SHEET_OF,
} from '../mapped-column.ts';
import { OWN_MARK } from '../own-titles.ts';
import type { Role } from '../recipe/recipe.ts';
import type { Report } from '../report.ts';
import { claimTo } from '../titles/sense.ts';
import { squashed } from '../titles/words.ts';
import { adopt } from './adopt.ts';
import { possibleMachine } from '../ask/columns.ts';
import { keySet, sharedKeys } from './links.ts';
import { listRole, materialRole } from './list-roles.ts';
import { mapList } from './lists.ts';
import { findOrders } from './orders.ts';
import { readingsOf } from './readings.ts';
import { hopOf, isComplete, isFirm, type Route, routeFrom } from './route.ts';
import { proposeSideTables } from './side-tables.ts';
import { spansIn } from '../ask/times.ts';
import { applyHabits } from './systems.ts';
import { hasLikeTitles } from '../layouts/rearrange.ts';
import { answerOf, askMeaning } from '../ask/question.ts';

/** The machine of a one-machine shop. */
const ONLY_MACHINE = 'Machine';

export interface Setting {
  /** Shopwright wrote the workbook. */
  isOwn: boolean;
  /** Or it wrote the CSV, which then means just what it says. */
  isPlain: boolean;
  /** Tells what a table is that has no name of its own. */
  fileName: string;
  known: Known;
  hasTools: boolean;
  /** The titles of the planner's own columns in the plan. */
  ownTitles: Set<string>;
}

export interface Proposal {
  /** From each table of orders, or from the routings of parts where there are no orders. */
  routes: Route[];
  /** A column that may name machines after all, in what is taken for a shop of one. */
  maybeMachine?: MappedColumn;
}

function requireMeanings(table: MappedTable): void {
  const fields = fieldsOf(table);
  const said = [
    ...table.columns.map(({ title, chosen }) => [`Column ${title}`, chosen]),
    ...Object.keys(table.said.constants ?? {}).map((field) => ['A constant', field]),
  ];
  for (const [what, meaning] of table.role === 'ignore' ? [] : said) {
    if (meaning === undefined || meaning === 'ignore' || Object.hasOwn(fields, meaning)) continue;
    throw new UserError(`${what} cannot be ${quote(meaning)}. Choose from ignore, ${Object.keys(fields).join(', ')}.`);
  }
}

/** In a table that stands alone and gives no other time, an end less a start is the time. */
function takeSpan([{ table }, ...others]: Route): void {
  const spans = others.length || holdsTimes(table) ? [] : spansIn(table);
  if (spans.length === 1) [spans[0][0].field, spans[0][1].field] = ['start', 'end'];
}

/** A list of jobs with one time each, and no machine in sight, is a shop of one machine. */
function takeOneMachine(route: Route, tables: MappedTable[], known: Known): MappedColumn | undefined {
  const { table, readings } = route.at(-1)!;
  const time = columnWith(table, ...RUNS);
  const hasSteps = tables.some(
    (one) =>
      one.role === 'machines' || has(one, ...PLACES, 'machine-time', 'step') || one.columns.some(({ step }) => step),
  );
  const isList = time && time.number === undefined && !hasSteps && !readings[0].grouping.within(time.values);
  if (!isList || !has(table, 'job') || [...known.machines].some((name) => name !== 'machine')) return undefined;
  const machine = possibleMachine(table.columns);
  addConstant(table, 'machine', ONLY_MACHINE);
  addConstant(table, 'step', '1');
  return machine;
}

/** Routings by part that no order here uses are kept for orders to come. */
function proposeRoutings(tables: MappedTable[], routes: Route[]): Route[] {
  const isFree = (table: MappedTable): boolean =>
    !table.sheet && table.role !== 'ignore' && ![...routes, ...found].flat().some((hop) => hop.table === table);
  const found: Route[] = [];
  const parts = routes
    .flat()
    .flatMap(({ table }) => (columnWith(table, 'part') ? [...keySet(table, columnWith(table, 'part')!)] : []));
  for (const table of tables.filter(({ role }) => role).concat(tables)) {
    if (!isFree(table) || table.role === 'orders' || table.links.some((link) => link.table !== table)) continue;
    // Another copy of the orders is no routing.
    const titlesOf = ({ columns }: MappedTable): string[] => columns.map(({ title }) => title);
    if (!table.role && routes.some(([orders]) => hasLikeTitles(titlesOf(orders.table), titlesOf(table)))) continue;
    const root = hopOf(table, readingsOf(table.columns, 'beside'));
    const part = [...root.meanings].find(([, { field }]) => field === 'part')?.[0];
    if (!part || (root.readings[0].key && !table.role)) continue;
    const route = routeFrom(
      hopOf(table, readingsOf(table.columns, { column: part, field: 'part' })),
      table.role ? tables.filter(isFree) : [],
    );
    // Beside routings, a chart may hold any numbers, so it is asked about.
    if (!table.role && route[0].readings[0].layout === 'matrix' && routes.some(isComplete)) continue;
    if (
      table.role
        ? route.length === 1 && table.role !== 'steps'
        : !isFirm(route) || !sharedKeys(keySet(table, part), new Set(parts)).length
    )
      continue;
    table.role ??= 'steps';
    adopt(route);
    found.push(route);
  }
  return found;
}

/**
 * Many exports name a fixture or a person only for the record. Such a column binds the schedule if the shop lists its
 * tools or people, or if the title says that the step needs them. Otherwise it is kept as text.
 */
function keepUnlisted(tables: MappedTable[], { hasTools, known }: Setting, report: Report): void {
  const lists = (role: Role): boolean => tables.some((table) => table.role === role);
  for (const column of tables.flatMap(({ sheet, columns }) => (sheet ? [] : columns))) {
    const { field, title, chosen, values } = column;
    const isUnlisted =
      field === 'tools'
        ? !hasTools && !lists('tools') && !/^tools$|needed|required/i.test(title)
        : field === 'given-to' && !known.people.size && !lists('people');
    if (!isUnlisted || chosen || !values.filled) continue;
    column.field = 'own';
    if (field === 'tools')
      report.questions.push({ ...askMeaning(column, ['own', field]), answer: answerOf(column, 'own') });
    report.note(
      `Kept ${title} as your own column. To schedule by it, change its meaning to ${FIELDS[field as FieldName].title}.`,
    );
  }
}

/** What a table's name and titles show at once: that it is a list, not orders or steps. */
function castList(table: MappedTable, { isOwn, fileName, known }: Setting): void {
  const sheet = isOwn ? SHEET_NAMES.find((name) => squashed(SHEETS[name].title) === squashed(table.name)) : undefined;
  if (sheet)
    return void Object.assign(table, {
      sheet,
      role: Object.keys(SHEET_OF).find((role) => SHEET_OF[role as Role] === sheet) ?? 'details',
    });
  if (table.role || table.columns.some(({ chosen }) => chosen === 'job')) return;
  const named = { ...table, name: table.name || fileName };
  const ofMaterials = materialRole(named, known);
  // Beside other tables, what looks like a bill or like purchases may yet lead to the steps.
  cast(
    table,
    ofMaterials === 'changeovers'
      ? ofMaterials
      : (listRole(named.name, table.columns) ?? (table.name ? undefined : ofMaterials)),
  );
}

/** In a table that comes alone, parts stand in for jobs, unless the plan has orders that want those parts. */
function awaitedRoutings(routes: Route[], { jobs }: Known): boolean {
  const [
    {
      table,
      readings: [{ key }],
    },
  ] = routes[0];
  const wanted = new Set([...jobs].flatMap(([job, part]) => (job === part ? [] : keyOf(part))));
  if (!key || table.role || key.chosen || claimTo(key, 'job') || sharedKeys(keySet(table, key), wanted).length === 0)
    return false;
  [table.role, key.chosen] = ['steps', 'part'];
  return true;
}

/** A second list of orders uses the links of the first. */
function adoptAll(routes: Route[]): Route[] {
  const taken = new Set<MappedTable>();
  return routes.map((route) => {
    const isSecond = route.some(({ table }) => taken.has(table));
    adopt(isSecond ? [route[0], ...routes[0].slice(1)] : route, 0, isSecond ? 1 : route.length);
    takeSpan(route);
    for (const { table } of route) taken.add(table);
    return isSecond ? route.slice(0, 1) : route;
  });
}

/** Keeps columns with no meaning as the planner's own, where they or the plan want that. */
function keepOthers(table: MappedTable, { isOwn, ownTitles }: Setting, report: Report): void {
  const keepsAll = isOwn || (report.choices.otherColumns === 'keep' && table.role !== 'details');
  for (const column of table.role !== 'ignore' && 'own' in fieldsOf(table) ? table.columns : []) {
    const isKept = (keepsAll && column.values.filled > 0) || ownTitles.has(column.title);
    if (isKept && !column.field && !column.chosen) Object.assign(column, { field: 'own', isSure: true });
  }
}

/** Gives every table a role, links and meanings, wherever nobody has said what they are. */
export function propose(tables: MappedTable[], setting: Setting, report: Report): Proposal {
  const { isOwn, known } = setting;
  for (const table of tables) {
    castList(table, setting);
    if (table.role === 'ignore') continue;
    for (const [field, text] of Object.entries(table.said.constants ?? {})) addConstant(table, field, text);
    for (const column of table.columns)
      if (OWN_MARK.test(column.title) && 'own' in fieldsOf(table)) column.chosen ??= 'own';
    if (!table.sheet) applyHabits(table.columns);
  }
  const work = tables.filter(({ sheet, role }) => !sheet && role !== 'ignore');
  const found = findOrders(work, [...work, ...tables.filter(({ role }) => role === 'machines' && !isOwn)], report);
  const orders = found.length && awaitedRoutings(found, known) ? [] : adoptAll(found);
  const maybeMachine = orders.length === 1 ? takeOneMachine(orders[0], tables, known) : undefined;
  const routings = proposeRoutings(tables, orders);
  if (isOwn) for (const table of tables.filter(({ sheet }) => sheet)) mapList(table, true);
  else proposeSideTables(tables, [...orders, ...routings], known);

  for (const table of tables) {
    if (!table.role) cast(table, 'ignore', 'Nothing that the schedule needs was found in it.');
    requireMeanings(table);
    keepOthers(table, setting, report);
  }
  if (!setting.isPlain) keepUnlisted(tables, setting, report);
  return { routes: orders.length ? orders : routings, maybeMachine };
}
