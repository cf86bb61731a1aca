import { countWords, someOf } from '../../words.ts';
import { isAmong, RUNS } from '../fields.ts';
import { isJoined, type Joined, MOST_JOINED } from '../join.ts';
import { has, holdsSteps, holdsTimes, isSpare, type MappedTable } from '../mapped-column.ts';
import type { TableRecipe } from '../recipe/recipe.ts';
import { type Question } from '../report.ts';
import { claimTo } from '../titles/sense.ts';
import { linkRecipe } from '../recipe/saved.ts';
import { askForMissing } from './columns.ts';
import { doubtPeriods } from './jobs.ts';
import { offerChart, offerMachineColumns, offerTicks } from './offers.ts';
import { askRecipe, type Option, withOptions } from './question.ts';
import { listMeanings } from '../propose/lists.ts';
import { spansIn } from './times.ts';
import { hasRival, limitLinks, linksTo } from '../propose/links.ts';
import { areMachineOrder } from '../propose/machine-columns.ts';
import { endsOf, isComplete, linkedHop, type Route, waysFrom } from '../propose/route.ts';
import { areOrders, isLikeOrders } from '../propose/orders.ts';
import { isProgressReport } from '../work/progress-report.ts';
import { missingIn } from '../propose/side-tables.ts';
import { looseFormula } from '../formulas/columns.ts';

export interface Obstacle {
  text: string;
  /** What would clear it. */
  question?: Question;
}

const MOST_OPTIONS = 8;

function where({ name, columns }: MappedTable): string {
  const titles = columns.flatMap(({ title, index }) => (index < 0 ? [] : title));
  return `${name ? `Sheet ${name}` : 'The table'} (columns ${someOf(titles, 12)})`;
}

function askLink(table: MappedTable, route: Route): Obstacle {
  const { name } = table;
  const role = table.role === 'machines' || table.role === 'details' ? table.role : 'steps';
  const place = route.findIndex((hop) => hop.table === table);
  const ends = endsOf(place > 0 ? route.slice(0, place) : route);
  const limits = limitLinks(table, ends);
  const options = linksTo(table, ends)
    .slice(0, MOST_OPTIONS)
    .map((link): [string, TableRecipe] => [
      `Where ${link.column.title} is ${link.key.title} of ${link.table.name}`,
      { name, role, links: [linkRecipe(link)] },
    ]);
  if (place > 0 && !table.said.links && table.links.length) {
    const [by, links] = [someOf(table.links.map(({ column }) => column.title)), table.links.map(linkRecipe)];
    options.unshift(
      [`Those that were found, by ${by}`, { name, role, links }],
      ['The same, and leave out the orders that find none', { name, role, links, unmatched: 'skip' }],
    );
  }
  if (limits.length)
    options.unshift([
      `Those whose ${someOf(limits.map(({ column }) => column.title))} allow the order`,
      { name, role, links: limits.map(linkRecipe) },
    ]);
  options.push([
    role === 'machines' ? 'Any of them may do any order' : 'All its rows, for every order',
    { name, role, links: [] },
  ]);
  options.push([`None: leave ${name} out`, { name, role: 'ignore' }]);
  return {
    text: `No column of ${name} is known to link it to ${route[0].table.name}.`,
    question: askRecipe(`Which rows of ${name} belong to an order?`, options),
  };
}

const WORDS = { job: 'name the job', machine: 'name the machine', run: 'give the run time' };

/** Asks for a meaning among the columns of some tables, with some other ways to supply it. */
function askFor(field: keyof typeof WORDS, among: MappedTable[], more: Option[]): Obstacle {
  const keys = new Set(
    field === 'job' ? [] : among.flatMap(({ links }) => links.flatMap(({ column, key }) => [column, key])),
  );
  const columns = among.flatMap((table) => table.columns).filter((column) => column.index >= 0 && !keys.has(column));
  const asked = askForMissing(field, columns);
  const other = more.length ? askRecipe(`No column seems to ${WORDS[field]}. What is meant?`, more) : undefined;
  const question = asked ? withOptions(asked, ...more) : other;
  const hint = field === 'run' ? ' If it takes several columns, work it out by a formula.' : '';
  return { text: `${where(among[0])} has no column that is known to ${WORDS[field]}.${hint}`, question };
}

const withConstant = ({ name, said }: MappedTable, field: string, text: string): TableRecipe => ({
  name,
  constants: { ...said.constants, [field]: text },
});

function spanOptions(table: MappedTable): Option[] {
  return spansIn(table).map(([start, end]) => [
    `None: it is ${end.title} less ${start.title}`,
    { name: table.name, columns: { [start.name]: { means: 'start' }, [end.name]: { means: 'end' } } },
  ]);
}

/** What the orders of one route lack. `open` are the tables that nothing uses yet. */
function obstacleOn(
  route: Route,
  parts: MappedTable[],
  others: MappedTable[],
  open: MappedTable[],
  isNew: boolean,
): Obstacle | undefined {
  const [root] = parts;
  const reached = (): MappedTable[] => waysFrom(route, open).map((way) => way.at(-1)!.table);
  if (
    root.role === 'orders' &&
    !has(root, 'job') &&
    !(has(root, 'part') && (parts.length > 1 || open.length > 0 || others.length > 0))
  ) {
    const unnamed = withConstant(root, 'job', root.name || 'Job');
    return askFor(
      'job',
      [root],
      [
        ['None: the whole table is one job', unnamed],
        ['None: each row is a job', { ...unnamed, rows: 'jobs' }],
      ],
    );
  }
  const stranded =
    others.find((table) => table.role === 'details' || (table.role === 'steps' && !has(table, 'part'))) ??
    parts.slice(1).find(({ links, said }) => links.length === 0 && !said.links);
  if (stranded) return askLink(stranded, route);
  const hasPlace = parts.some((table) => holdsSteps(table) || table.role === 'machines');
  const hasTime = parts.some(holdsTimes);
  if ((hasPlace && hasTime) || (!isNew && parts.length === 1 && isProgressReport(root))) return undefined;
  const offer =
    offerTicks(route, open.concat(others)) ??
    (hasTime ? undefined : (parts.map(offerMachineColumns).find(Boolean) ?? offerChart(route, open, false)));
  if (offer)
    return {
      text: `No ${hasPlace ? 'times' : 'machines'} are known for the orders of ${root.name || 'the table'} yet.`,
      question: offer,
    };
  const latestFirst = parts.toReversed().sort((a, b) => +(b.role === 'steps') - +(a.role === 'steps'));
  if (hasPlace) {
    const among = [
      ...parts.toReversed().filter((table) => table.role === 'machines' || holdsSteps(table)),
      ...latestFirst,
      ...reached(),
    ];
    return askFor('run', [...new Set(among)], parts.flatMap(spanOptions));
  }

  const isBare = parts.length === 1 && !hasTime && !has(root, 'setup', 'step');
  const machines = others.find(
    (table) =>
      table.role === 'machines' && (hasTime || [...listMeanings(table).values()].some((field) => isAmong(RUNS, field))),
  );
  const unlinked = machines ?? open.find((table) => isComplete([linkedHop(route, table, [])]));
  if (unlinked && (isBare || machines)) return askLink(unlinked, route);
  // Orders alone find their steps in the plan, or get them on another day.
  const isOrder = open.some(({ columns }) => areMachineOrder(columns.filter(({ number }) => number !== undefined)));
  const isSaidAlone = root.said.role !== undefined && root.said.links !== undefined;
  if (
    isBare &&
    !isOrder &&
    (isSaidAlone || others.some(({ role }) => role === 'steps') || (!isNew && reached().length === 0))
  )
    return undefined;

  const among = [...new Set([...latestFirst, ...reached()])].sort(
    (a, b) => +holdsTimes(b) - +holdsTimes(a) || +(a === root) - +(b === root),
  );
  const more: Option[] = [['None: one machine does it all', withConstant(latestFirst[0], 'machine', 'Machine')]];
  for (const { name, role } of others)
    if (role === 'machines') more.push([`None: any machine of ${name} may do any order`, { name, role, links: [] }]);
  if (isBare && has(root, 'part'))
    more.push(["None: the parts' routings come in another file", { name: root.name, role: 'orders', links: [] }]);
  return askFor(
    'machine',
    among.filter(({ role }) => role !== 'machines'),
    more,
  );
}

/** A table of machines or times that many orders do not reach, by a link that nobody has vouched for. */
function thinlyLinked({ parts, rows }: Joined): { table: MappedTable; text: string } | undefined {
  const countOf = (some: number[][]): number => new Set(some.map(([order]) => order)).size;
  const all = countOf(rows);
  for (const [at, table] of parts.entries()) {
    if (
      at === 0 ||
      parts.some((one, place) => place <= at && one.said.links) ||
      !(holdsSteps(table) || holdsTimes(table))
    )
      continue;
    const found = countOf(rows.filter((row) => row[at] >= 0));
    // Lists of orders often go back further than their steps do.
    const least = table.links[0]?.key.field === 'job' ? 0.25 : 0.8;
    if (all < 10 ? all > 0 && found === 0 : found < least * all)
      return { table, text: `Only ${found} of ${countWords(all, 'order')} find anything in ${table.name}.` };
  }
  return undefined;
}

/** A formula that uses a table to which no link leads, or that is wanted before the links are followed. */
function formulaAdrift(tables: MappedTable[], joins: Joined[]): Obstacle | undefined {
  for (const table of tables.filter(({ role }) => role !== 'ignore')) {
    const { column, input } = looseFormula([table], joins.find(({ parts }) => parts.includes(table))?.parts) ?? {};
    if (column && input)
      return {
        text: `The formula for ${column.title} uses ${input.column.key}, but no link joins ${input.table.name} and ${table.name}. Add one.`,
      };
    const filtered = table.columns.filter(({ name }) => table.said.filters?.some(({ column }) => column === name));
    const early = [...filtered, ...table.links.flatMap(({ column, key }) => [column, key])].find(
      ({ formula }) => formula?.isJoined,
    );
    if (early) return { text: `The formula for ${early.title} uses another table, so no link or filter can go by it.` };
  }
  return undefined;
}

/** What the tables lack in order to be read. With `isNew`, there is no plan that has steps already. */
export function obstacleIn(
  tables: MappedTable[],
  routes: Route[],
  joins: Joined[],
  isNew: boolean,
): Obstacle | undefined {
  const open = tables.filter(isSpare);
  const lacking = tables.find((table) => table.sheet && missingIn(table));
  if (lacking) return { text: `${where(lacking)} has no column for ${missingIn(lacking)}.` };
  if (joins.some(({ rows }) => rows.length > MOST_JOINED)) {
    return {
      text: `The links give over ${countWords(MOST_JOINED, 'row')}, so one of them is too loose. Give it a second column, or filter the rows.`,
    };
  }
  const [root] = routes[0] ?? [];
  const hasOrders = root && has(root.table, 'job') && has(root.table, 'step', 'due');
  const ofPeriods = hasOrders ? undefined : [...(root ? [root.table] : []), ...open].map(doubtPeriods).find(Boolean);
  if (ofPeriods) return { text: 'The orders may stand in a chart.', question: ofPeriods };
  // A list of parts with some amount in it leads to steps and times as well as any orders do.
  const isGuess =
    root?.table.role === 'orders' &&
    !root.table.said.role &&
    routes[0].length > 1 &&
    open.length > 0 &&
    !isLikeOrders(root) &&
    !has(root.table, 'due');
  const isOfParts =
    !isNew &&
    root?.table.role === 'orders' &&
    !root.table.said.role &&
    routes[0].length === 1 &&
    !areOrders(root.table) &&
    !holdsSteps(root.table) &&
    !holdsTimes(root.table);
  if (!root || isGuess || isOfParts) {
    const isAside = !isNew && tables.some(({ sheet }) => sheet);
    if (!root && (open.length === 0 || isAside)) return undefined;
    const likeOrders = ({ columns }: MappedTable): number =>
      +columns.some(({ values }) => values.dates > 0.5) + +columns.some((column) => claimTo(column, 'quantity'));
    const options = [...(root ? [root.table] : []), ...open.toSorted((a, b) => likeOrders(b) - likeOrders(a))].map(
      (table): Option => [where(table), { name: table.name, role: 'orders' }],
    );
    if (!root && open.length < tables.length)
      options.push(['None of them', ...open.map(({ name }) => ({ name, role: 'ignore' as const }))]);
    return {
      text: 'No table has a column that is known to name the job.',
      question: askRecipe('Which table holds the orders?', options),
    };
  }

  const joined = new Set(joins.flatMap(({ parts }) => parts));
  // The routings of parts that no order links to have joins of their own.
  const isStored = (table: MappedTable, depth = 0): boolean =>
    table.links.every((link) => link.table === table)
      ? table.role === 'steps' && has(table, 'part')
      : depth < tables.length && table.links.some((link) => link.table !== table && isStored(link.table, depth + 1));
  const adrift = tables.find(
    (table) => isJoined(table) && table.said.links?.length && !joined.has(table) && !isStored(table),
  );
  const thin = joins.length === 1 ? thinlyLinked(joins[0]) : undefined;
  if (adrift) return askLink(adrift, routes[0]);
  const twofold = [...joined].find(
    (table) => !table.said.links && table.links.length === 1 && hasRival(table, table.links[0]),
  );
  if (twofold)
    return {
      ...askLink(twofold, routes[0]),
      text: `${twofold.name} can be linked in two ways, which find different rows.`,
    };
  if (thin) return { ...askLink(thin.table, routes[0]), text: thin.text };
  const others = tables.filter(
    (table) => !joined.has(table) && table.role !== 'orders' && !(table.role === 'details' && isStored(table)),
  );
  const obstacles = joins.map(({ parts }) =>
    obstacleOn(
      routes.find(([{ table }]) => table === parts[0])!,
      parts,
      others,
      open,
      isNew,
    ),
  );
  return obstacles.find(Boolean) ?? formulaAdrift(tables, joins);
}
