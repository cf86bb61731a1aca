import { planOfShop } from '../plan/from-shop.ts';
import { SHEET_NAMES, SHEETS } from '../plan/sheets.ts';
import type { Shop } from '../shop/shop.ts';
import { countWords, someOf } from '../words.ts';
import type { ReadingContext } from './cell-reader.ts';
import { dataRows } from './data-rows.ts';
import { looksDated, monthOf, WEEK } from './dates.ts';
import { type Joined, joinsFrom, type RowsOf } from './join.ts';
import { cast, fieldsOf, type MappedTable } from './mapped-column.ts';
import { findNotation } from './notation.ts';
import { isOwnCsv, readHeading } from './own-files.ts';
import { doubtsIn } from './ask/ask.ts';
import { doubtBadRows, mentionPassedOver, offerBlanks } from './ask/columns.ts';
import { obstacleIn } from './ask/obstacles.ts';
import { proveTimes } from './propose/proof.ts';
import { propose } from './propose/propose.ts';
import { settleRunTimes, settleUnits, usualUnit } from './ask/times.ts';
import { read } from './read.ts';
import { type Card, cardsOf } from './recipe/cards.ts';
import { fitted, isNamedAlike } from './recipe/fitting.ts';
import { choicesOf, recipeOf, type SavedRecipe } from './recipe/saved.ts';
import { type Report, unanswered } from './report.ts';
import { type Incoming, type Kept, nothingIncoming, type Source } from './source.ts';
import { openTables } from './tables.ts';
import { sampleFormulas } from './formulas/columns.ts';
import { neededTables } from './kept/needed.ts';
import { areOrders } from './propose/orders.ts';
import type { Route } from './propose/route.ts';
import { withLater } from './ask/question.ts';
import { FIELDS, type FieldName } from './fields.ts';

export const KEPT_NOTE = 'Kept in the plan until the other files come';

export interface Understood {
  /** Those that are read. */
  tables: MappedTable[];
  /** With those that are left out. */
  all: MappedTable[];
  /** Those that tomorrow's files will need. */
  needed: Map<MappedTable, Kept>;
  /** Every table, the orders first and those left out last. */
  cards: Card[];
  /** The recipe in force. A file that Shopwright wrote needs none. */
  recipe?: SavedRecipe;
  /** Whether the plan's recipe knew any of the tables. */
  isByPlansRecipe?: boolean;
  /** Why nothing can be imported until the recipe is corrected. */
  obstacle?: string;
  incoming: Incoming;
  hasDates: boolean;
}

/** What the plan that receives the file already settles. */
export interface Target extends Pick<ReadingContext, 'timeZone' | 'today' | 'ownLevels' | 'known'> {
  /** There is no plan yet, so the file must bring steps. */
  isNew: boolean;
  hasDates: boolean;
  hasQuantities: boolean;
  hasTools: boolean;
  saved?: SavedRecipe;
}

function incomingShop(shop: Shop): Incoming {
  const { name, timeZone, start, spread } = shop;
  const incoming: Incoming = {
    ...nothingIncoming(),
    heading: { name, timeZone, start, ...(spread !== undefined && { spread }) },
    isOwn: true,
  };
  const { sheets } = planOfShop(shop);
  for (const sheet of SHEET_NAMES) {
    const rows = (incoming.sheets[sheet] = sheets[sheet]?.map(({ cells }) => cells));
    // A program that knows nothing of a column that few shops use does not mean to empty it.
    const usual = Object.entries(SHEETS[sheet].columns).flatMap(([id, { isExtra }]) => (isExtra ? [] : id));
    incoming.columns[sheet] = new Set([...usual, ...(rows ?? []).flatMap(Object.keys)]);
  }
  return incoming;
}

const momentsIn = (tables: MappedTable[]) =>
  tables.flatMap((table) => table.columns.filter(({ field }) => field && fieldsOf(table)[field].kind === 'moment'));

function holdDates(tables: MappedTable[], isOwn: boolean): boolean {
  const hasShifts = ({ sheet, columns }: MappedTable): boolean =>
    sheet === 'people' && columns.some(({ field }) => /^(calendar|from|weekday|date)$/.test(field!));
  return (
    momentsIn(tables).some(({ values }) =>
      values.judged.some((text) => looksDated(text) || WEEK.test(text) || monthOf(text)),
    ) ||
    (!isOwn && tables.some(hasShifts))
  );
}

function absentWords({ tables }: SavedRecipe, all: MappedTable[]): string {
  const absent = tables.flatMap(({ name, role }) =>
    /^(steps|details)$/.test(role!) && !all.some((one) => isNamedAlike(one.name, name)) ? name : [],
  );
  return absent.length ? ` The plan's recipe also reads ${someOf(absent)}. If that has it, add the file.` : '';
}

/** Opens the tables, and completes the recipe for them. */
export function proposalFor(source: Source, target: Target, report: Report) {
  const heading = readHeading(source.tables);
  const { known, ownLevels, hasTools } = target;
  const { recipe: saved, ...habits } = target.saved ? choicesOf(target.saved) : { recipe: undefined };

  const all = openTables(source, { isOwn: heading !== undefined, known, saved, habits }, report);
  const remembered = heading ? [] : fitted(saved, all);
  if (remembered.some(({ role }) => role === 'orders' || role === 'people')) report.assume(habits);
  const isOwn = heading !== undefined || all.some(isOwnCsv);
  const ownTitles = new Set(ownLevels.keys());
  const setting = { fileName: source.name, isOwn: heading !== undefined, isPlain: isOwn, known, hasTools, ownTitles };
  return { ...propose(all, setting, report), all, heading, isOwn, isByPlansRecipe: remembered.length > 0 };
}

/** Leaves only the lists and the orders themselves to be read. Gives the routes that are left. */
function putAside(all: MappedTable[], routes: Route[]): Route[] {
  for (const table of all.filter(({ said, isHidden }) => said.role !== 'ignore' && !isHidden)) {
    if (table.role === 'machines') [table.links, table.said] = [[], { ...table.said, links: undefined }];
    table.isWaiting = table.role === 'machines' ? undefined : !table.sheet && !areOrders(table);
    if (table.isWaiting) cast(table, 'ignore', 'It waits in the plan for the files that it needs.');
    if (table.role !== 'orders') continue;
    for (const column of table.columns) if (FIELDS[column.field as FieldName]?.of === 'step') column.field = undefined;
  }
  return routes.flatMap(([root]) => (root.table.role === 'orders' ? [[root]] : []));
}

/** Works out what a file says: completes the recipe, then runs it. Whatever is open or wrong goes to the report. */
export function understand(source: Source, target: Target, report: Report): Understood {
  const needed: Understood['needed'] = new Map();
  if (source.shop)
    return {
      tables: [],
      all: [],
      needed,
      cards: [],
      incoming: incomingShop(source.shop),
      hasDates: !!source.shop.start,
    };
  const { known, ownLevels, timeZone, today } = target;
  const { all, heading, isOwn, isByPlansRecipe, ...proposal } = proposalFor(source, target, report);
  const used = (): MappedTable[] => all.filter(({ role }) => role !== 'ignore');
  const indexes = new Map<MappedTable, number[]>();
  const rowsOf: RowsOf = (table) =>
    indexes.get(table) ?? indexes.set(table, dataRows(table, isOwn, report)).get(table)!;
  const joinsOf = (): Joined[] => proposal.routes.flatMap(([{ table }]) => joinsFrom(table, used(), rowsOf));
  let joins = joinsOf();
  let obstacle = obstacleIn(all, proposal.routes, joins, target.isNew);
  if ((obstacle?.question || all.some(({ isWaiting }) => isWaiting)) && report.choices.keepForLater) {
    [proposal.routes, proposal.maybeMachine] = [putAside(all, proposal.routes), undefined];
    [joins, obstacle] = [joinsOf(), undefined];
  }
  joins.forEach(sampleFormulas);
  const incoming: Incoming = { ...nothingIncoming(), heading, isOwn };
  const hasDates = heading?.start !== undefined || holdDates(used(), isOwn);
  const result = (obstacle?: string): Understood => {
    for (const { name, isHidden, isWaiting, kept, reason } of all) {
      if (isWaiting) report.note(KEPT_NOTE, name || source.name);
      else if (reason && !kept) report.note(isHidden ? 'Left out hidden sheets' : 'Passed over sheets', name);
    }
    const cards = cardsOf(all, new Map(joins.toReversed().flatMap(({ matched }) => [...matched])));
    return {
      tables: used(),
      all,
      needed,
      cards,
      recipe: isOwn ? undefined : recipeOf(all, report.choices),
      isByPlansRecipe,
      obstacle,
      incoming,
      hasDates,
    };
  };

  for (const [table, { found, of }] of joins.flatMap(({ matched }) => [...matched])) {
    if (table.said.unmatched === 'skip' && found < of)
      report.note(`Left out ${countWords(of - found, 'row')} for which ${table.name} has nothing.`);
  }

  if (obstacle?.question) report.questions.push(withLater(obstacle.question));
  if (obstacle) return result(obstacle.text + (isByPlansRecipe ? absentWords(target.saved!, all) : ''));
  for (const join of isOwn ? [] : joins) proveTimes(join, report);
  const doubts = isOwn ? [] : doubtsIn({ ...proposal, all, joins, rowsOf, planHasQuantities: target.hasQuantities });
  report.questions.push(...doubts);

  const notation = findNotation(used(), report);
  const isDated = hasDates || target.hasDates;
  settleUnits(used(), isDated, report);
  settleRunTimes(used(), target.hasQuantities, report);
  mentionPassedOver(used(), report);
  // With no dates, a due date of 40 counts what the times count.
  for (const column of isDated || isOwn ? [] : momentsIn(used())) column.unit ??= usualUnit(used());
  const orders = joins.filter(({ parts }) => parts[0].role === 'orders');
  const stored = read(used(), orders, rowsOf, incoming, {
    report,
    notation,
    timeZone,
    today,
    ownLevels,
    known,
    hasDates: isDated,
    isOwn,
  });
  // Such as a bill, changeovers or a routing, before there is anything that they could be about.
  if (
    !isOwn &&
    !report.badRowCount &&
    !incoming.closed.size &&
    Object.values(incoming.sheets).every((rows) => !rows?.length)
  )
    for (const table of used())
      table.isWaiting = /^(bill|changeovers|steps|details)$/.test(table.role!) && table.rows.length > table.firstIndex;
  for (const [table, kept] of neededTables(orders, stored)) needed.set(table, kept);
  if (!isOwn) report.questions.push(...offerBlanks(used(), report));
  return result(isOwn || unanswered(doubts).length ? undefined : doubtBadRows(used(), report));
}
