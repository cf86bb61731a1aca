import { LIMITS } from '../shop/limits.ts';
import { isTicked } from './floor/ticks.ts';
import { keyOf, keysAt, keysIn } from './keys.ts';
import {
  columnWith,
  holdsTimes,
  type Join,
  MACHINE_TIMES,
  type MappedColumn,
  type MappedLink,
  type MappedTable,
  has,
  rawAt,
} from './mapped-column.ts';
import { textOf } from './source.ts';
import { joinedCells } from './formulas/columns.ts';
import { limitTest } from './limits.ts';

/** More rows than this come from a link that is too loose. */
export const MOST_JOINED = 4 * LIMITS.operations;

/** Of the rows that a table's links start from, how many find a row in it. */
export interface Matched {
  found: number;
  of: number;
  /** Some keys that find none. */
  missing: string[];
}

export interface Joined extends Join {
  matched: Map<MappedTable, Matched>;
  /** By table: some of its rows that one row found together. */
  several: Map<MappedTable, number[][]>;
}

export type RowsOf = (table: MappedTable) => number[];

const MOST_KEPT = 200;

const outward = (table: MappedTable): MappedLink[] => table.links.filter((link) => link.table !== table);

/** Whether a table adds to the rows of the orders, rather than filling a sheet of its own. */
export function isJoined(table: MappedTable): boolean {
  if (table.role === 'machines') return has(table, ...MACHINE_TIMES) || outward(table).length > 0 || !!table.said.links;
  // With no link, routings by part are only kept for later, and any other rows are for every order.
  return (
    table.role === 'details' || (table.role === 'steps' && (outward(table).length > 0 || !has(table, 'part', 'job')))
  );
}

/** For each row that names another of its table, that row. */
function parentsIn(table: MappedTable): Map<number, number> {
  const link = table.links.find((one) => one.table === table);
  if (!link) return new Map();
  const byKey = new Map(keysAt(table, link.key).map((key, index) => [key, index]));
  return new Map(
    keysAt(table, link.column).flatMap((key, index) => (key && byKey.has(key) ? [[index, byKey.get(key)!]] : [])),
  );
}

/** No key holds this, so it can part the names of a row's ticks. */
const TICKED = '\t';

/** A column's keys, where a report names each job on its first row only. A column of ticks stands for all of them. */
function keysOf(table: MappedTable, column: MappedColumn): string[] {
  if (column.field === 'has-step') {
    const ticks = table.columns.filter(({ field }) => field === 'has-step');
    return table.rows.map((row) =>
      ticks.flatMap(({ index, machine }) => (isTicked(textOf(row[index])) ? keyOf(machine!) : [])).join(TICKED),
    );
  }
  let above = '';
  const keys = keysAt(table, column);
  return column.field === 'job' && table.role !== 'details' ? keys.map((key) => (above = key || above)) : keys;
}

const combined = (lists: string[][]): string[] =>
  lists.reduce((keys, list) => keys.flatMap((key) => list.map((item) => `${key}\n${item}`)), ['']);
/** With lists, one side's whole cell must be the other's, or one of its items. */
function spread(key: string, { isList }: MappedLink, side: 'own' | 'other'): string[] {
  if (!key || !isList || key.includes(TICKED)) return key ? key.split(TICKED) : [];
  const items = keysIn(key);
  return side === 'own' ? [key, ...items.map((item) => `in ${item}`)] : [key, `in ${key}`, ...items];
}

/** Finds the rows of a table that belong to a row of those before it. */
export function finderOf(
  table: MappedTable,
  links: MappedLink[],
  parts: MappedTable[],
  indexes: number[],
): (row: number[]) => number[] {
  const or = links.findLastIndex(({ isOr }) => isOr);
  if (or > 0) {
    const finders = [links.slice(0, or), links.slice(or)].map((some) => finderOf(table, some, parts, indexes));
    return (row) => [...new Set(finders.flatMap((find) => find(row)))];
  }
  const parents = parentsIn(table);
  const heads = new Set(parents.values());
  const sides = links.map((link) => ({
    link,
    at: parts.indexOf(link.table),
    own: keysOf(table, link.column),
    other: keysOf(link.table, link.key),
  }));
  const { equal = [], limits = [] } = Object.groupBy(sides, ({ link }) => (link.limit ? 'limits' : 'equal'));
  const tests = limits.map(({ link, at, own, other }) => ({ at, allows: limitTest(link.limit!, own, other) }));
  const byKey = new Map<string, number[]>();
  for (const index of indexes) {
    if (heads.has(index)) continue;
    const keys = equal.map(({ link, own }) =>
      [...new Set([own[index], own[parents.get(index) ?? index]])].flatMap((key) => spread(key, link, 'own')),
    );
    for (const key of combined(keys)) (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(index);
  }
  return (row) => {
    const keys = combined(equal.map(({ link, at, other }) => spread(other[row[at]] ?? '', link, 'other')));
    const found =
      keys.length === 1 ? (byKey.get(keys[0]) ?? []) : [...new Set(keys.flatMap((key) => byKey.get(key) ?? []))];
    // The order of the columns of ticks says nothing of the order of the steps.
    if (links[0]?.key.field === 'has-step') found.sort((a, b) => a - b);
    return tests.length ? found.filter((index) => tests.every(({ at, allows }) => allows(index, row[at]))) : found;
  };
}

/** A table's links as they hold under a root that takes the place of the orders: a second list of them, or the parts. */
export function linksUnder(root: MappedTable, table: MappedTable): MappedLink[] {
  return outward(table).map((link) => {
    if (link.table.role !== 'orders' || link.table === root) return link;
    if (root.role === 'orders' && holdsTimes(root) && !holdsTimes(link.table) && table.role === 'steps') return link;
    const key =
      root.role === 'orders'
        ? (root.columns.find(({ name }) => name === link.key.name) ??
          (link.key.field ? columnWith(root, link.key.field) : undefined))
        : root.links.find((one) => one.key === link.key)?.column;
    return key ? { ...link, table: root, key } : link;
  });
}

/** A step that another waits for belongs to the job too, though no link leads to it. */
function withAwaited(steps: MappedTable, tables: MappedTable[], rowsOf: RowsOf): (found: number[]) => number[] {
  const waits = tables.find(
    (table) =>
      isJoined(table) && has(table, 'after-steps') && table.links.length === 1 && table.links[0].table === steps,
  );
  const keys = waits && keysAt(steps, waits.links[0].key);
  const byKey = new Map(keys && rowsOf(steps).map((index) => [keys[index], index]));
  if (!waits || !keys || byKey.size < rowsOf(steps).length) return (found) => found;
  const [own, awaited] = [waits.links[0].column, columnWith(waits, 'after-steps')!].map((column) =>
    keysAt(waits, column),
  );
  const before = Map.groupBy(rowsOf(waits), (index) => own[index]);
  return (found) => {
    const all = new Set(found);
    for (const index of all) for (const row of before.get(keys[index]) ?? []) all.add(byKey.get(awaited[row]) ?? index);
    return [...all];
  };
}

/** Follows the links from a root, and gives each of its rows every row that belongs to it. A row of the root is lost only by `unmatched`. */
export function joinFrom(root: MappedTable, tables: MappedTable[], rowsOf: RowsOf): Joined {
  const heads = new Set(parentsIn(root).values());
  const rows = rowsOf(root).flatMap((index) => (heads.has(index) ? [] : [[index]]));
  const joined: Joined = { parts: [root], rows, matched: new Map(), several: new Map() };
  const { parts } = joined;
  const isReady = (table: MappedTable): boolean => {
    const links = linksUnder(root, table);
    // Machines that nothing links to can only be the choice for steps that name none.
    const isLoose = links.length === 0 && table.role === 'machines' && !table.said.links;
    return !parts.includes(table) && isJoined(table) && !isLoose && links.every((link) => parts.includes(link.table));
  };
  const inTurn = tables.toSorted((a, b) => +!outward(a).length - +!outward(b).length);
  for (let table; (table = inTurn.find(isReady)) && joined.rows.length <= MOST_JOINED; parts.push(table)) {
    const links = linksUnder(root, table);
    const [find, complete] = [finderOf(table, links, parts, rowsOf(table)), withAwaited(table, tables, rowsOf)];
    const [first] = links;
    const from = first ? parts.indexOf(first.table) : 0;
    const [seen, missed, several, next] = [new Set<number>(), new Set<number>(), [] as number[][], [] as number[][]];
    for (const row of joined.rows) {
      const found = complete(find(row));
      if (row[from] >= 0) (found.length ? seen : missed).add(row[from]);
      if (found.length > 1 && several.length < MOST_KEPT) several.push(found);
      for (const index of found.length || table.said.unmatched === 'skip' ? found : [-1]) next.push([...row, index]);
      if (next.length > MOST_JOINED) break;
    }
    const lost = [...missed].filter((index) => !seen.has(index));
    const missing = first
      ? [...new Set(lost.slice(0, MOST_KEPT).map((index) => textOf(rawAt(first.table, index, first.key))))]
      : [];
    joined.matched.set(table, {
      found: seen.size,
      of: seen.size + lost.length,
      missing: missing.filter(Boolean).slice(0, 6),
    });
    joined.several.set(table, several);
    joined.rows = next;
  }
  return joined;
}

/** Tables of steps that lie side by side each add steps of their own, so each has a join to itself. */
export function joinsFrom(root: MappedTable, tables: MappedTable[], rowsOf: RowsOf): Joined[] {
  const leadsTo = (table: MappedTable, seen: MappedTable[] = []): MappedTable[] =>
    seen.includes(table)
      ? []
      : outward(table).flatMap((link) => [link.table, ...leadsTo(link.table, [...seen, table])]);
  const firsts = tables.filter(
    (table) =>
      table !== root &&
      table.role === 'steps' &&
      isJoined(table) &&
      leadsTo(table).every(({ role }) => role !== 'steps'),
  );
  if (firsts.length < 2) return [joinFrom(root, tables, rowsOf)];
  return firsts.map((first) =>
    joinFrom(
      root,
      tables.filter((table) => table === first || !firsts.includes(table)),
      rowsOf,
    ),
  );
}

/** The table of steps that name their job themselves, and those of its rows whose job no list of orders has. */
export function unlistedSteps(joins: Join[], rowsOf: RowsOf): { table: MappedTable; indexes: number[] } | undefined {
  const table = joins[0]?.parts.find(
    ({ role, links }) => role === 'steps' && links[0]?.column.field === 'job' && links[0].table.role === 'orders',
  );
  if (!table) return undefined;
  const { column, key } = table.links[0];
  // An order that a filter leaves out is listed all the same.
  const listed = new Set(
    joins.flatMap(({ parts: [root] }) =>
      keysAt(root, linksUnder(root, table)[0].table === root ? linksUnder(root, table)[0].key : key),
    ),
  );
  const keys = keysOf(table, column);
  const indexes = rowsOf(table).filter((index) => !listed.has(keys[index]));
  return indexes.length ? { table, indexes } : undefined;
}

/** What a table gives to the joined one, each column under its meaning there. */
function givenBy(table: MappedTable, isRoot: boolean): MappedColumn[] {
  if (table.role === 'machines') {
    const isNamed = table.links.some(
      ({ column, key }) => column.field === 'id' && (key.field === 'machine' || key.field === 'machines'),
    );
    return table.columns.flatMap((column) =>
      column.field === 'id' && !isNamed
        ? { ...column, field: 'machine' }
        : (MACHINE_TIMES as string[]).includes(column.field!)
          ? column
          : [],
    );
  }
  const isRepeat = (column: MappedColumn): boolean =>
    !isRoot &&
    (column.field === 'job' ||
      table.links.some(
        (link) =>
          link.column === column && link.key.field === column.field && (!link.isList || column.field === 'part'),
      ));
  return table.columns.map((column) => (isRepeat(column) ? { ...column, field: undefined } : column));
}

/** Where a cell lists machines whose times stand in another table, that table's column of them. Each has its own row. */
function timedApart({ key, field }: MappedColumn, parts: MappedTable[]): { part: number; index: number } | undefined {
  if (field !== 'machine' && field !== 'machines') return undefined;
  return parts.flatMap((table, part) =>
    table.links.flatMap((link) =>
      link.isList && link.key.key === key && has(table, ...MACHINE_TIMES) ? { part, index: link.column.index } : [],
    ),
  )[0];
}

/** One flat table of all that the joined ones say. Where two say the same of a row, the later column counts. */
export function flattened(join: Join): MappedTable {
  const { parts, rows } = join;
  const [root] = parts;
  if (parts.length === 1 && parentsIn(root).size === 0) {
    return { ...root, rows: rows.map(([index]) => root.rows[index]), headerIndex: -1, firstIndex: 0, join };
  }
  const given = parts.flatMap((table, part) =>
    givenBy(table, part === 0).flatMap((column) =>
      column.field || table.role === 'steps' || part === 0 ? { ...column, part } : [],
    ),
  );
  // A machine's own times only fill in for the step's.
  const isFallback = ({ part, field }: MappedColumn): number =>
    +(parts[part!].role === 'machines' && field !== 'machine');
  given.sort((a, b) => isFallback(b) - isFallback(a));
  const columns = given.map((column, index) => ({ ...column, index: column.index < 0 ? -1 : index }));
  for (const column of columns) {
    column.unitColumn &&= columns.find(({ key, part }) => key === column.unitColumn!.key && part === column.part);
  }
  const parents = parts.map(parentsIn);
  const timed = given.map((column) => timedApart(column, parts));
  const readers = given.map((column) => joinedCells(column, column.part, parts));
  const cells = rows.map((row) =>
    given.map(({ part, index, field }, at) => {
      const own = readers[at](row);
      const one = timed[at] && parts[timed[at].part].rows[row[timed[at].part]]?.[timed[at].index];
      if (one && keysIn(keyOf(textOf(own))).includes(keyOf(textOf(one)))) return one;
      return field === 'part' ? own || parts[part].rows[parents[part].get(row[part]) ?? -1]?.[index] : own;
    }),
  );
  return { ...root, rows: cells, origins: undefined, headerIndex: -1, firstIndex: 0, columns, join };
}
