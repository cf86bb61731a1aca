import { SHEETS } from '../../plan/sheets.ts';
import { type FieldName, PLACES } from '../fields.ts';
import type { Known } from '../known.ts';
import { folded } from '../../folded.ts';
import { keyOf } from '../keys.ts';
import type { Role } from '../recipe/recipe.ts';
import { materialsIn } from '../work/lines.ts';
import { addConstant, cast, columnWith, has, type MappedColumn, type MappedTable } from '../mapped-column.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { adopt } from './adopt.ts';
import { type End, isKeyLike, isUnique, keySet, linksTo, plainLink, sharedKeys } from './links.ts';
import { isNamedList, isPerPiece, materialRole, namesComponent } from './list-roles.ts';
import { mapList } from './lists.ts';
import { endsOf, gives, type Hop, hopTo, isComplete, ownEndsOf, type Route } from './route.ts';

/** What a table that is looked up may add to the steps, if its title leaves no doubt. */
const OF_STEPS: FieldName[] = ['setup', 'cavities', 'base-quantity', 'family', 'after-steps'];
const OF_JOBS: FieldName[] = [
  'part',
  'due',
  'quantity',
  'customer',
  'priority',
  'release',
  'material-due',
  'job-status',
  'status',
  'weight',
  'value',
  'own',
];

/** The columns that a sheet needs, but that a list may leave to its links or to the reader. */
const IMPLIED = ['bill job', 'changeovers on', 'exceptions calendar', 'exceptions kind'];

const UNRELATED = 'It names nothing that the orders or their steps have.';

/** The title of the first column that a list needs and lacks. */
export function missingIn(table: MappedTable): string | undefined {
  const { sheet, role } = table;
  if (role === 'bill' && !columnWith(table, 'perPiece', 'quantity')) return 'Per piece';
  if (role === 'bill' && !columnWith(table, 'job', 'part') && table.links.length === 0)
    return 'the part or job that uses the item';
  if (role === 'calendars' && !columnWith(table, 'from'))
    return columnWith(table, 'break-from', 'day-off') ? undefined : 'From';
  const isNeeded = (id: string, required = false): boolean => required && !IMPLIED.includes(`${role} ${id}`);
  return Object.entries(SHEETS[sheet!].columns).find(
    ([id, { required }]) => isNeeded(id, required) && !columnWith(table, id),
  )?.[1].title;
}

const settledEnds = (route: Route): End[] => ownEndsOf(route).map((end) => ({ ...end, field: end.column.field }));

function placesOf(routes: Route[]): Set<string> {
  const columns = routes.flatMap(endsOf).filter(({ column: { field } }) => PLACES.includes(field as FieldName));
  const titles = routes.flatMap(endsOf).flatMap(({ column }) => (column.machine ? keyOf(column.machine) : []));
  return new Set([
    ...titles,
    ...columns.flatMap(({ table, column }) => [...keySet(table, column), ...keySet(table, column, true)]),
  ]);
}

const coverOf = (table: MappedTable, column: MappedColumn | undefined, names: Set<string>): number =>
  column ? sharedKeys(keySet(table, column), names).length / Math.min(names.size, keySet(table, column).size) || 0 : 0;

/** Steps may know their machines, or their work centers, by another column than the titled one. */
function keyMachines(table: MappedTable, places: Set<string>): void {
  const id = columnWith(table, 'id');
  if (id?.chosen || coverOf(table, id, places) || coverOf(table, columnWith(table, 'workCenter'), places)) return;
  const other = table.columns.find(
    (column) =>
      !column.field &&
      !column.chosen &&
      isKeyLike(column) &&
      coverOf(table, column, places) > 0.5 &&
      (column.values.numeric < 1 || claimTo(column, 'name', 'machine') > STRENGTH.someTime),
  );
  if (!other) return;
  const isGroup = id && !isUnique(table, [other]);
  for (const column of table.columns) if (column.field === (isGroup ? 'workCenter' : 'id')) column.field = undefined;
  other.field = isGroup ? 'workCenter' : 'id';
}

/** A table with a row for each machine that the steps name is a list of them, whatever its titles. */
function listsMachines(table: MappedTable, places: Set<string>): boolean {
  const isKey = (column: MappedColumn): boolean => {
    if (!isKeyLike(column) || !isUnique(table, [column])) return false;
    const shared = sharedKeys(keySet(table, column), places);
    return shared.length >= 0.8 * places.size && shared.some((key) => !/^\d{1,3}$/.test(key));
  };
  return (
    table.columns.slice(0, 2).some(isKey) &&
    table.columns.every((column) => claimTo(column, 'job', 'part') <= STRENGTH.inside)
  );
}

function linkBill(table: MappedTable, route: Route): boolean {
  const [item, owner] = [columnWith(table, 'item'), columnWith(table, 'job', 'part')];
  const others = table.columns.filter((column) => column !== item && (!column.field || column === owner));
  const link = linksTo(table, settledEnds(route), others).find(({ isProven }) => isProven);
  if (!link) return false;
  const { field } = link.key;
  if (field === 'job' || field === 'part') {
    if (owner && !owner.chosen && owner !== link.column) owner.field = undefined;
    link.column.field = field;
  } else if (owner?.field === 'job' && !owner.chosen) owner.field = undefined;
  table.links = [plainLink(link)];
  return true;
}

function linkChangeovers(table: MappedTable, route: Route, tables: MappedTable[]): boolean {
  const sides = table.columns.filter(({ field }) => field === 'from' || field === 'to');
  const linkAt = (ends: End[]) =>
    linksTo(table, ends, sides).find(
      ({ isProven, share, key }) => (isProven || /^(part|family)$/.test(key.field!)) && share >= 0.3,
    );
  const ends = settledEnds(route).filter(
    ({ table: { role }, field }) => role !== 'machines' && field !== 'job' && !PLACES.includes(field as FieldName),
  );
  const families = ends.filter(({ field }) => field === 'family');
  if (linkAt(families)) return true;
  let link = linkAt(ends);
  // The families may stand in a list of parts that nothing else needs.
  for (const other of link ? [] : tables.filter(({ role }) => !role)) {
    link = linkAt(other.columns.map((column) => ({ table: other, column })));
    const hop = link && hopTo(route, route, other);
    if (
      hop &&
      isUnique(
        other,
        hop.links.map(({ column }) => column),
      )
    ) {
      adopt(route, route.push(hop) - 1);
      break;
    }
    link = undefined;
  }
  if (link) table.links = [plainLink(link)];
  return !!link;
}

/** What a table may add, by how it is linked. */
function wantedOf(hop: Hop): FieldName[] {
  const [{ key }] = hop.links;
  if (key.field === 'job') return gives([hop], ['step', ...PLACES]) ? [] : OF_JOBS;
  const keys = hop.links.map(({ column }) => column);
  if (!isUnique(hop.table, keys)) return ['after-steps'];
  // The head of a routing says how many pieces its times are for.
  const base = [...hop.meanings].find(([, { field }]) => field === 'quantity')?.[0];
  if (claimTo(key, 'route') && base?.values.judged.some((text) => +text > 1)) base.chosen ??= 'base-quantity';
  return [...OF_STEPS, 'due'];
}

/** Joins a table that says more of the jobs or steps: an order's due date, a part's setup. */
function lookUp(table: MappedTable, route: Route): void {
  const hop = hopTo(
    route,
    route.filter((one) => one.table.role !== 'machines'),
    table,
  );
  if (!hop || isComplete([hop])) return;
  const wanted = wantedOf(hop).filter((field) => field === 'own' || route.every((one) => !has(one.table, field)));
  const isChosen = table.columns.some(({ chosen }) => chosen && chosen !== 'ignore');
  const [{ column: own, table: other, key }] = hop.links;
  // A table that knows few of the parts is likely about something else, unless its title leaves no doubt.
  const isThin = 2 * sharedKeys(keySet(other, key), keySet(table, own)).length < keySet(other, key).size;
  if (!isChosen && gives([hop], wanted) <= (key.field === 'job' ? 0 : isThin ? STRENGTH.head : STRENGTH.inside)) return;
  cast(table, 'details');
  adopt(route, route.push(hop) - 1);
  for (const column of table.columns) {
    const isKept = column.chosen ?? hop.links.some((link) => link.column === column);
    if (!isKept && !wanted.includes(column.field as FieldName)) column.field = undefined;
  }
}

const keysWith = (tables: MappedTable[], role: Role, field: string): string[] =>
  tables.flatMap((table) =>
    table.role === role && columnWith(table, field) ? [...keySet(table, columnWith(table, field)!)] : [],
  );

/** A report may list each step's materials on its own rows. They count if they are made here, or if stock is listed. */
function findUses(table: MappedTable, supplied: Set<string>): void {
  const free = table.columns.filter(({ field, chosen }) => !chosen && (field ?? 'own') === 'own');
  const item = free.find(
    (column) =>
      namesComponent(column) && coverOf(table, column, supplied) > 0.1 && column !== columnWith(table, 'part'),
  );
  const amount = materialsIn({ columns: free })
    .concat(free.filter(isPerPiece))
    .find((column) => (isPerPiece(column) || claimTo(column, 'quantity')) && column.values.numeric > 0.9);
  if (item && amount && !has(table, 'uses'))
    [item.field, amount.field] = ['uses', isPerPiece(amount) ? 'uses-per-piece' : 'uses-lot'];
}

/** Whether a list has to do with the orders. It gets the link that shows so. */
function isRelated(table: MappedTable, route: Route, tables: MappedTable[], places: Set<string>): boolean {
  if (table.said.links) return true;
  switch (table.role) {
    case 'machines':
      keyMachines(table, places);
      return (
        isNamedList(table) ||
        places.size === 0 ||
        ['id', 'workCenter'].some((field) => coverOf(table, columnWith(table, field), places))
      );
    case 'downtime':
      return (
        coverOf(table, columnWith(table, 'machine'), new Set([...places, ...keysWith(tables, 'machines', 'id')])) > 0
      );
    case 'calendars':
      // Breaks and days off need shifts to be taken from.
      return tables.some((one) => one.role === 'calendars' && columnWith(one, 'from'));
    case 'bill':
      return linkBill(table, route);
    case 'changeovers':
      return placeChangeovers(table, tables, route) && linkChangeovers(table, route, tables);
    default:
      return true;
  }
}

/** Of several charts that name no machine, each is of the machine that its sheet is named after. */
function placeChangeovers(table: MappedTable, tables: MappedTable[], route: Route): boolean {
  if (columnWith(table, 'on')) return true;
  const names = endsOf(route).flatMap(
    ({ column }) => column.machine ?? (PLACES.includes(column.field as FieldName) ? column.values.judged : []),
  );
  const place = names.find((name) => name.length > 1 && folded(table.name).endsWith(folded(name)));
  if (place) addConstant(table, 'on', place);
  return (
    !!place ||
    tables.filter(({ role, reason }) => role === 'changeovers' || reason === UNRELATED).length === 1 ||
    !table.origins
  );
}

/** Finds what the tables beside the orders are, and leaves out those that have nothing to do with them. */
export function proposeSideTables(tables: MappedTable[], routes: Route[], known: Known): void {
  const [route] = routes;
  const others = tables.filter((table) => routes.flat().every((hop) => hop.table !== table) && table.role !== 'ignore');
  const places = placesOf(routes);
  for (const table of others) {
    if (!table.role)
      cast(table, materialRole(table) ?? (places.size && listsMachines(table, places) ? 'machines' : undefined));
    if (table.sheet) mapList(table, false, false);
  }
  const people = new Set([...keysWith(others, 'people', 'id'), ...known.people]);
  for (const table of others.filter(({ role, said }) => role === 'exceptions' && !said.role)) {
    // Staff have holidays too, and those do not close the shop.
    if (!coverOf(table, columnWith(table, 'name'), people)) continue;
    for (const column of table.columns) column.field = undefined;
    cast(table, 'absences');
    mapList(table, false, false);
  }
  if (!route) return;

  for (const table of others.filter(({ sheet }) => sheet)) {
    const isKept = isRelated(table, route, others, new Set([...places, ...known.machines])) || table.said.role;
    if (missingIn(table)) cast(table, table.said.role ?? 'ignore', `It has no column for ${missingIn(table)}.`);
    else if (!isKept) cast(table, table.role === 'bill' ? undefined : 'ignore', UNRELATED);
  }
  const supplied = new Set([
    ...keysWith(others, 'stock', 'id'),
    ...keysWith(tables, 'orders', 'part'),
    ...[...known.items].map(keyOf),
  ]);
  for (const { table } of routes.flat())
    if (has(table, 'job') && !others.some(({ role }) => role === 'bill')) findUses(table, supplied);
  const used = new Set([
    ...keysWith(others, 'bill', 'item'),
    ...keysWith(tables, 'orders', 'uses'),
    ...keysWith(tables, 'steps', 'uses'),
  ]);
  for (const table of others) {
    const item =
      table.role === 'stock'
        ? columnWith(table, 'id')
        : table.role === 'purchases'
          ? columnWith(table, 'item')
          : undefined;
    if (item && !table.said.role && !known.hasBills && !coverOf(table, item, used))
      cast(table, 'ignore', 'No bill of material uses its items.');
    if (!table.role) lookUp(table, route);
  }
}
