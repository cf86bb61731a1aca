import { type Option, withOptions } from '../ask/question.ts';
import { hasLikeTitles } from '../layouts/rearrange.ts';
import { RUNS } from '../fields.ts';
import { columnWith, has, type MappedTable } from '../mapped-column.ts';
import type { Report } from '../report.ts';
import { claimTo, senseOf, STRENGTH } from '../titles/sense.ts';
import { isUnique, keySet, sharedKeys } from './links.ts';
import { materialRole } from './list-roles.ts';
import { readingsOf } from './readings.ts';
import { FIRM, gives, type Hop, hopOf, isComplete, type Route, routeFrom } from './route.ts';

const MOST_TRIED = 8;
const OF_ORDERS =
  /order|demand|forecast|^po[A-Z_ ]?list|job|backlog|auftr|ordre|orden|ordin|pedido|订单|工单|作业单|受注/i;

const keyOf = ({ readings }: Hop) => readings[0].key;
const hopAs = (table: MappedTable, standing: 'alone' | 'beside'): Hop =>
  hopOf(table, readingsOf(table.columns, standing));
const hasTitles = (a: MappedTable, b: MappedTable): boolean =>
  String(a.columns.map(({ name }) => name)) === String(b.columns.map(({ name }) => name));

/** How much a table looks like a list of orders. */
function likeOrders(hop: Hop): number {
  const key = keyOf(hop);
  const isNamed = OF_ORDERS.test(hop.table.name) || claimTo(senseOf(hop.table.name), 'job') > STRENGTH.inside;
  const facts = [
    [key && hop.meanings.get(key)!.score > STRENGTH.inside, 3],
    [key, 1],
    [gives([hop], ['due']), 2],
    [gives([hop], ['quantity']), 1],
    [gives([hop], ['part']), 1],
    [gives([hop], ['customer']), 1],
    [isNamed, 2],
    [hop.table.columns.some(({ values }) => values.dates > 0.5) && !gives([hop], ['due']), 1],
    [materialRole(hop.table), -1],
  ] as const;
  return facts.reduce((sum, [fact, points]) => sum + (fact ? points : 0), 0);
}

export const isLikeOrders = (hop: Hop): boolean => likeOrders(hop) >= 4;

/** Whether a table holds real orders, and not steps whose parts stand in for jobs. */
export function areOrders(table: MappedTable): boolean {
  const job = columnWith(table, 'job');
  const isOfJobs = has(table, 'due', 'quantity') || (!!job && (job.index < 0 || claimTo(job, 'job') > STRENGTH.aside));
  return table.role === 'orders' && has(table, 'job', 'part') && isOfJobs;
}

/** Whether a list only says something of a few of the jobs whose steps it leads to, as notes do. */
function isAside([root, steps]: Route): boolean {
  const link = steps?.links[0];
  if (!link || link.key !== keyOf(root) || gives([root], ['due', 'quantity'])) return false;
  return keySet(root.table, link.key).size < keySet(steps.table, link.column).size || !isUnique(root.table, [link.key]);
}

function sharesJobs([a]: Route, [b]: Route): boolean {
  const [first, second] = [keyOf(a), keyOf(b)];
  return !!first && !!second && sharedKeys(keySet(a.table, first), keySet(b.table, second)).length > 0;
}

/** Of several routes, those that are not just another view of an earlier one. */
function rivalsAmong(routes: Route[]): Route[] {
  const rivals: Route[] = [];
  for (const route of routes) {
    const isInside = rivals.some((other) => other.some(({ table }) => table === route[0].table));
    const isWeak =
      route.length > 1 &&
      rivals.some(
        (other) =>
          sharesJobs(other, route) ||
          (materialRole(route[0].table) && isLikeOrders(other[0])) ||
          (likeOrders(route[0]) < likeOrders(other[0]) - 3 &&
            !(keyOf(route[0]) && OF_ORDERS.test(route[0].table.name))),
      );
    if (!isInside && !isWeak) rivals.push(route);
  }
  return rivals;
}

/** The route of a table that is said to hold orders. With nothing to link to, it may be read as one that stands alone. */
function saidRoute(table: MappedTable, linkable: MappedTable[]): Route {
  const [route, flat] = [routeFrom(hopAs(table, 'beside'), linkable), routeFrom(hopAs(table, 'alone'), linkable)];
  const isWhole = (one: Route): boolean => isComplete(one) && (!!keyOf(one[0]) || !isComplete(one.slice(0, 1)));
  return isWhole(route) || (!isComplete(flat.slice(0, 1)) && linkable.length > 1) ? route : flat;
}

/** The routes from the tables that may hold orders, those from plain lists first. */
function triedRoutes(tables: MappedTable[], linkable: MappedTable[], sheet: string | undefined): Route[] {
  const mayBe = (hop: Hop): boolean =>
    isLikeOrders(hop) ||
    hop.table.name === sheet ||
    (!!keyOf(hop) && isComplete([hop])) ||
    (gives([hop], ['quantity']) > 0 &&
      gives([hop], ['due', 'part']) > 0 &&
      !/bill|stock/.test(materialRole(hop.table)!));
  // Purchases have items, quantities and dates too, and a bill links them to the steps.
  const isPlainList = (hop: Hop): boolean =>
    gives([hop], [...RUNS, 'step', 'step-code']) < FIRM && materialRole(hop.table) !== 'purchases';
  const rankOf = (hop: Hop): number => likeOrders(hop) + (isPlainList(hop) ? 100 : 0);
  return tables
    .filter(({ rows, firstIndex }) => rows.length > firstIndex)
    .map((table) => hopAs(table, 'beside'))
    .filter(mayBe)
    .sort((a, b) => rankOf(b) - rankOf(a))
    .filter((hop, at) => at < MOST_TRIED || isComplete([hop]))
    .map((hop) => routeFrom(hop, linkable))
    .filter((route) => !isAside(route));
}

function chosenAmong(rivals: Route[], tables: MappedTable[], report: Report): Route[] {
  const [first] = rivals;
  // A list that is split over two sheets is one list, unless they hold the same jobs.
  const isSplit = (route: Route): boolean =>
    route.length > 1 && hasTitles(route[0].table, first[0].table) && !sharesJobs(route, first);
  if (rivals.slice(1).every(isSplit)) return rivals;
  const names = rivals
    .map(([{ table }]) => table)
    .sort((a, b) => tables.indexOf(a) - tables.indexOf(b))
    .map(({ name }) => name);
  const options = { ...Object.fromEntries(names.map((name) => [name, name])), '*': 'All of them' };
  const answer =
    report.ask('sheet', 'Several sheets hold orders or their steps. Which is to be imported?', options) ?? names[0];
  const [head, ...others] = names.map((name) => tables.find((table) => table.name === name)!);
  const titlesOf = ({ columns }: MappedTable): string[] => columns.map(({ title }) => title);
  if (!report.choices.sheet && others.every((other) => hasLikeTitles(titlesOf(head), titlesOf(other)))) {
    const each: Option = [
      'All of them, and each sheet is one job',
      { name: head.name, role: 'orders', layout: 'stacked' },
    ];
    report.questions.push(withOptions(report.questions.pop()!, each));
  }
  const wanted = rivals.filter(
    (route) =>
      answer === '*' || route.slice(0, answer in options ? 1 : undefined).some(({ table }) => table.name === answer),
  );
  return wanted.length ? wanted : [first];
}

/**
 * Finds the tables of orders, each with its route to machines and times. `linkable` are those that a route may use.
 * A route that is not complete comes alone.
 */
export function findOrders(tables: MappedTable[], linkable: MappedTable[], report: Report): Route[] {
  const others = linkable.filter(({ role }) => role !== 'orders');
  if (others.length < linkable.length)
    return tables.filter(({ role }) => role === 'orders').map((table) => saidRoute(table, [table, ...others]));
  const open = tables.filter(({ role }) => !role);
  const routes = linkable.length > 1 ? triedRoutes(open, linkable, report.choices.sheet) : [];
  const rivals = rivalsAmong(routes.filter(isComplete));
  if (rivals.length) return chosenAmong(rivals, tables, report);

  const begun = routes.find((route) => route.length > 1) ?? routes.find(([{ table }]) => !materialRole(table));
  const alone = open.filter((table) => !materialRole(table)).map((table) => [hopAs(table, 'alone')]);
  const whole = alone.filter((route) => isComplete(route) && keyOf(route[0]));
  // Routings that no order seems to reach need a link, and must not be taken for the orders.
  if (whole.some(([{ table }]) => table === (begun?.[0].table ?? table))) return chosenAmong(whole, tables, report);
  return begun ? [begun] : alone.length === 1 && linkable.length === 1 ? alone : [];
}
