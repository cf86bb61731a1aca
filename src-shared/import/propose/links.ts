import { type FieldName, isAmong, PLACES, RUNS } from '../fields.ts';
import { keyOf, keysAt, keysIn } from '../keys.ts';
import type { MappedColumn, MappedLink, MappedTable } from '../mapped-column.ts';
import { isFiller } from '../titles/lexicon.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { joined, type Meaning, wordsOf } from '../titles/words.ts';
import { folded } from '../../folded.ts';

/** A column of a table that is linked already, with its meaning there. */
export interface End {
  table: MappedTable;
  column: MappedColumn;
  field?: string;
}

/** A link that the values allow, and how well they and the titles speak for it. */
export interface FoundLink extends MappedLink {
  /** The larger of the shares of each side's keys that the other has. */
  share: number;
  score: number;
  /** Small numbers match by chance, so they need titles that agree. */
  isProven: boolean;
}

const MOST_COLUMNS = 60;
const MANY_KEYS = 20;
const MEASURES: Meaning[] = [
  ...RUNS,
  'setup',
  'wait',
  'quantity',
  'step-quantity',
  'priority',
  'status',
  'job-status',
  'weight',
  'value',
  'due',
  'cavities',
  'efficiency',
  'unit',
  'scrapped',
  'pieces-done',
];
const KINDS: Meaning[][] = [['job'], ['part'], ['route'], ['step', 'step-code'], PLACES, ['tools']];
/** Titles that many tables have, for things of their own. */
const GENERIC =
  /^(|name|type|description|category|location|plant|site|notes?|row|index|column[a-z]{0,2}|customer|class|group)$/;

const REMARKS = /^(material|notes?|remarks?|comments?|operator|next|previous|prev|actual|price|cost)$/;

const sets = new WeakMap<MappedColumn, Set<string>[]>();

/** A column's different keys; with `asLists`, those that its cells list. */
export function keySet(table: MappedTable, column: MappedColumn, asLists = false): Set<string> {
  if (!sets.has(column)) {
    const keys = new Set(keysAt(table, column));
    keys.delete('');
    sets.set(column, [keys]);
  }
  const both = sets.get(column)!;
  if (asLists)
    both[1] ??= column.values.judged.some((text) => /[,;|/、[]/.test(text))
      ? new Set([...both[0]].flatMap(keysIn))
      : both[0];
  return both[+asLists];
}

export function sharedKeys(a: Set<string>, b: Set<string>): string[] {
  return a.size > b.size ? sharedKeys(b, a) : [...a].filter((key) => b.has(key));
}

type Counted = { distinct: number; filled: number };
const counts = new WeakMap<MappedColumn, Map<string, Counted>>();

/** How many different combinations of keys some columns hold, and on how many rows. */
export function countKeys(table: MappedTable, [first, ...others]: MappedColumn[]): Counted {
  if (!first) return { distinct: 0, filled: 0 };
  const known = counts.get(first) ?? counts.set(first, new Map()).get(first)!;
  const name = String(others.map(({ index }) => index));
  if (!known.has(name)) {
    let keys = keysAt(table, first);
    for (const list of others.map((column) => keysAt(table, column)))
      keys = keys.map((key, row) => key && `${key}\n${list[row]}`);
    const filled = keys.filter(Boolean);
    known.set(name, { distinct: new Set(filled).size, filled: filled.length });
  }
  return known.get(name)!;
}

export function isUnique(table: MappedTable, columns: MappedColumn[]): boolean {
  const { distinct, filled } = countKeys(table, columns);
  return distinct === filled;
}

export function isKeyLike(column: MappedColumn): boolean {
  const { values, chosen, claims, index } = column;
  const isMeasure = chosen
    ? MEASURES.includes(chosen as FieldName)
    : claims[0]?.strength > STRENGTH.someTime &&
      MEASURES.includes(claims[0].meaning) &&
      (values.numeric > 0.5 || claims[0].strength >= STRENGTH.whole);
  const isFlag =
    values.flags === 1 && values.numeric === 0 && values.judged.some((text) => text.length > 1 || /[yn]/i.test(text));
  return (
    index >= 0 &&
    index < MOST_COLUMNS &&
    values.filled > 0 &&
    values.dates < 0.5 &&
    !isMeasure &&
    !claimTo(column, 'after-steps') &&
    !isFlag &&
    !values.judged.some((text) => /^\d+\.\d*[1-9]$/.test(text) && values.numeric === 1)
  );
}

const stemOf = (title: string): string =>
  joined(wordsOf(title).filter((word) => !isFiller(word))).replace(/(?<=...)(no|nr|id|cd|code|key|list|s)$/, '');

/** Whether two titles speak of the same thing: `Item` and `item_no`, `Part` and `SKU`, or `order_id` and the `id` of `orders`. */
function areAkin(a: End, b: End): boolean {
  const [first, second] = [a, b].map(({ column }) => stemOf(column.title));
  const namesTable = (stem: string, { table, column }: End): boolean =>
    stem.length > 2 &&
    /^(|name)$/.test(stemOf(column.title)) &&
    (stemOf(table.name).includes(stem) || (table.name.length > 3 && stem.endsWith(stemOf(table.name))));
  const isOf = ({ column, field }: End, kind: Meaning[]): boolean =>
    kind.includes((column.chosen ?? field) as Meaning) || claimTo(column, ...kind) > STRENGTH.inside;
  return (
    (first === second && !GENERIC.test(first)) ||
    namesTable(first, b) ||
    namesTable(second, a) ||
    KINDS.some((kind) => isOf(a, kind) && isOf(b, kind))
  );
}

function linkOf(from: End, to: End): FoundLink | undefined {
  const [a, b] = [from, to].map(({ table, column }) => keySet(table, column));
  const [listedA, listedB] = [from, to].map(({ table, column }) => keySet(table, column, true));
  const whole = sharedKeys(a, b);
  const listed =
    listedA === a && listedB === b
      ? whole
      : [...new Set([...whole, ...sharedKeys(listedA, b), ...sharedKeys(a, listedB)])];
  if (listed.length === 0) return undefined;
  const lists = ({ column }: End, keys: Set<string>): boolean =>
    column.values.judged.some(
      (text) => !keys.has(keyOf(text)) && keysIn(keyOf(text)).filter((key) => keys.has(key)).length > 1,
    );
  const isList =
    listed.length > 1.1 * whole.length || (listedA !== a && lists(from, b)) || (listedB !== b && lists(to, a));
  const shared = isList ? listed : whole;

  const [share, both] = [Math.min, Math.max].map((pick) => Math.min(1, shared.length / pick(a.size, b.size)));

  const isAkin = areAkin(from, to);
  const owner = from.field === 'job' ? 0.4 : claimTo(from.column, 'route') ? 0.3 : from.field === 'part' ? 0.2 : 0;
  const isUniqueKey = ({ column: { values } }: End): boolean => values.distinct === values.filled;
  // Small numbers match by chance, and so do a few classes that both tables use.
  const isTelling =
    shared.some((key) => !/^\d{1,3}$/.test(key)) &&
    (owner > 0 || shared.length > 3 || isUniqueKey(from) || isUniqueKey(to));
  // A plant's name on every row links everything to everything.
  const isConstant =
    !owner &&
    GENERIC.test(stemOf(from.column.title)) &&
    [from, to].some(({ column: { values } }) => values.distinct === 1 && values.filled > 1);
  // A machine may name the order that it is running, but does not take only that.
  const isStray = to.table.role === 'machines' && shared.length < Math.min(a.size, listedA.size) / 2;
  // Two tables may both note a material or an operator, without being linked by it.
  const isRemark = !owner && [from, to].some(({ column: { claims } }) => claims.some(({ name }) => REMARKS.test(name)));
  // Long numbers of parts do not match by chance, however few of them do.
  const isLong = from.field === 'part' && shared.filter((key) => key.length > 5 && /\d/.test(key)).length > 4;
  const isProven =
    !isConstant &&
    !isStray &&
    !isRemark &&
    (isAkin
      ? share >= 0.3 || owner > 0
      : isTelling && (share >= 0.5 || isLong) && (shared.length > 1 || owner > 0 || both === 1));
  // A name is less exact than a number.
  const isName = /.(name|desc\w*)$/i.test(to.column.title);
  const score =
    (isName ? -0.25 : 0) +
    share +
    both / 10 +
    owner +
    (isAkin ? 0.5 : 0) +
    (isTelling ? 0.1 : 0) +
    (isUniqueKey(from) ? 0.25 : 0);
  return { column: to.column, table: from.table, key: from.column, ...(isList && { isList }), share, score, isProven };
}

const found = new WeakMap<MappedColumn, Map<string, FoundLink | undefined>>();

function knownLink(from: End, to: End): FoundLink | undefined {
  const known = found.get(to.column) ?? found.set(to.column, new Map()).get(to.column)!;
  const name = `${from.column.key}\n${from.field}`;
  if (!known.has(name)) known.set(name, linkOf(from, to));
  return known.get(name);
}

/** Every link from some columns to a table that its values allow, the likeliest first. */
export function linksTo(table: MappedTable, ends: End[], columns = table.columns): FoundLink[] {
  const [own, others] = [columns.filter(isKeyLike), ends.filter(({ column }) => isKeyLike(column))];
  return own
    .flatMap((column) => others.flatMap((from) => knownLink(from, { table, column }) ?? []))
    .sort((a, b) => b.score - a.score);
}

export const plainLink = ({ column, table, key, isList, limit }: MappedLink): MappedLink => ({
  column,
  table,
  key,
  isList,
  limit,
});

/** A link, with the further ones that tell apart the rows which it finds. `ends` are those that may narrow it. */
export function withSecondKeys(table: MappedTable, first: MappedLink, ends: End[]): MappedLink[] {
  const links = [plainLink(first)];
  for (const link of linksTo(table, ends)) {
    const columns = links.map(({ column }) => column);
    if (links.length > 2 || isUnique(table, columns)) break;
    const end = ends.find(({ column }) => column === link.key)!;
    const isNew = links.every(({ column, key }) => column !== link.column && key !== link.key);
    if (!isNew || !link.isProven || link.share < 0.5 || !areAkin(end, { table, column: link.column })) continue;
    // Every order needs its rows, so a key that most of them do not find is another thing's.
    const wanted = keySet(link.table, link.key);
    if (
      end.field === 'part' &&
      sharedKeys(wanted, keySet(table, link.column)).length < 0.8 * Math.min(wanted.size, MANY_KEYS)
    )
      continue;
    if (countKeys(table, [...columns, link.column]).distinct > countKeys(table, columns).distinct)
      links.push(plainLink(link));
  }
  return links;
}

/** Whether another link is as well borne out as this one, and would find other rows. */
export function hasRival(table: MappedTable, { column, table: other, key }: MappedLink): boolean {
  if (key.field === 'job' || claimTo(key, 'part', 'route') > STRENGTH.someTime) return false;
  const links = linksTo(
    table,
    other.columns.map((one) => ({ table: other, column: one })),
  ).filter(({ isProven }) => isProven);
  const own = links.find((link) => link.column === column && link.key === key);
  const pairsIn = (one: MappedTable, first: MappedColumn, second: MappedColumn): Set<string> =>
    new Set(keysAt(one, first).flatMap((text, row) => (text ? `${text}\n${keysAt(one, second)[row]}` : [])));
  return links.some((link) => {
    if (
      !own ||
      link.column === column ||
      link.key === key ||
      link.share < own.share ||
      link.isList ||
      table.links.some((one) => one.column === link.column)
    )
      return false;
    const [a, b] = [pairsIn(table, column, link.column), pairsIn(other, key, link.key)];
    return link.score > own.score - 0.3 && sharedKeys(a, b).length < 0.8 * own.share * Math.min(a.size, b.size);
  });
}

/** The link by which rows name the routing that they are steps of, where both stand in one table. */
export function linkToItself(table: MappedTable): MappedLink | undefined {
  const ends = table.columns
    .filter((column) => isKeyLike(column) && isUnique(table, [column]))
    .map((column) => ({ table, column }));
  const owners = table.columns.filter(({ title }) => /owner|parent|belongs/i.test(title));
  const link = linksTo(table, ends.slice(0, 1), owners).find(({ column, key, share }) => column !== key && share === 1);
  return link && plainLink(link);
}

/** Links such as that of an order's width to a machine's least and greatest, or to a range such as `>4, <8`. */
export function limitLinks(table: MappedTable, ends: End[]): MappedLink[] {
  return table.columns.flatMap((column): MappedLink | [] => {
    const ranged = ends.find(
      ({ column: key }) => key.values.numeric === 1 && folded(key.title) === folded(column.title),
    );
    if (ranged && column.values.judged.some((text) => /^[<>≤≥]=? ?\d|^[\d.]+ ?[-–] ?[\d.]+$/.test(text)))
      return { column, table: ranged.table, key: ranged.column, limit: 'range' as const };
    const words = wordsOf(column.title);
    const at = words.findLastIndex((word) => /^(min|max)(imum)?$/.test(word));
    const measure = words
      .slice(at + 1)
      .concat(words.slice(0, at))
      .find((word) => word.length > 3 && /^[a-z]+$/.test(word));
    const end = ends.find(
      ({ column: key }) =>
        key.values.numeric === 1 && wordsOf(key.title).includes(measure!) && !isAmong(RUNS, key.field),
    );
    if (at < 0 || !end || column.values.numeric < 1) return [];
    return {
      column,
      table: end.table,
      key: end.column,
      limit: words[at].startsWith('min') ? ('least' as const) : ('most' as const),
    };
  });
}
