// What the columns of a list mean. They are scored and assigned as those of jobs and steps are.
import { type ColumnKind, SHEETS } from '../../plan/sheets.ts';
import { isWrittenDate, looksDated, weekdayNamed } from '../dates.ts';
import { tickOf } from '../floor/ticks.ts';
import { fieldsOf, MACHINE_TIMES, type MappedColumn, type MappedTable } from '../mapped-column.ts';
import { OWN_MARK } from '../own-titles.ts';
import { MEANINGS } from '../titles/lists.ts';
import { claims, claimTo, senseOf, STRENGTH } from '../titles/sense.ts';
import { type Meaning, squashed, wordsOf } from '../titles/words.ts';
import { assign, type Candidate, CHOSEN } from './assign.ts';
import { kindFit } from './fit.ts';
import { shareOf } from './values.ts';

type ListTable = Pick<MappedTable, 'columns' | 'sheet' | 'role'> & { name?: string };

/** The score of the title that the plan's own sheet has. */
const OWN_TITLE = 1.5;

/** Whether a column's values suit a column of a sheet, where only its title's meaning suggests it. */
function suits(field: string, kind: ColumnKind, { values, title }: MappedColumn): boolean {
  const { whole, flags, distinct, filled, numeric, dates, judged } = values;
  if (/^(id|item)$/.test(field) && whole === 1 && (flags === 1 || distinct < filled / 4)) return false;
  if (kind === 'text' && /^(item|part|from|to|id)$/.test(field)) return dates <= 0.5 && filled > 0;
  if (field === 'workCenter') return whole < 1 || !/(^|[^a-z])(num|count|qty)$/i.test(title);
  if (field === 'machine-count' && distinct === filled && filled > 3) return false;
  // `[1,2]` lists the numbers of shifts, which say nothing of their hours.
  if (field === 'calendar') return numeric < 0.5 && !judged.some((text) => /^[[{]/.test(text));
  if (kind === 'moment') return field !== 'at' || numeric < 0.5 || judged.every(looksDated);
  if (kind === 'names') return shareOf(judged, tickOf) < 0.5 || whole === 1;
  return /^attend/.test(field) ? filled > 0 : kindFit(kind, values) > 0;
}

/** The column that has a title of the plan's own sheet. */
function ownField({ title }: MappedColumn, { role, sheet }: ListTable, isOwn: boolean): string | undefined {
  // In other files, "Id" may be a key of the database, "Capacity" hours a day, and a bill's "Item" what is made.
  const isAmbiguous = (id: string): boolean =>
    !isOwn && (/^(id|capacity)$/.test(id) || (role === 'bill' && /^(item|quantity)$/.test(id)));
  const bare = squashed(title.replace(/ ?[([]\w+[)\]]$/, (end) => (senseOf(end).unit ? '' : end)));
  if (OWN_MARK.test(title) || (role === 'purchases' && !isOwn)) return undefined;
  return Object.entries(SHEETS[sheet!].columns).find(
    ([id, column]) =>
      (squashed(column.title) === bare && !(role === 'bill' && isAmbiguous(id))) ||
      (squashed(id) === bare && !isAmbiguous(id) && !(isOwn && column.isExtra)),
  )?.[0];
}

/** Every meaning that a list's titles put up. An earlier field, and an earlier way to name it, outweigh a stronger title. */
function listCandidates(
  table: ListTable,
  ways: [field: string, ways: (Meaning | RegExp)[]][],
  isOwn: boolean,
): Candidate<string>[] {
  const fields = fieldsOf(table);
  const places = ways.flatMap(([field, own]) => own.map((way) => ({ field, way })));
  // A list of work centers is a list of machines.
  const isOfCenters =
    table.role === 'machines' &&
    !isOwn &&
    !table.columns.some((one) =>
      one.chosen ? one.chosen === 'id' : claims(one, 'machine', 'name') && suits('id', 'text', one),
    );
  return table.columns.flatMap((column): Candidate<string>[] => {
    if (column.chosen) return column.chosen === 'ignore' ? [] : [{ column, field: column.chosen, score: CHOSEN }];
    const [own, words] = [ownField(column, table, isOwn), wordsOf(column.title).join(' ')];
    const others = places.flatMap(({ field, way }, at) => {
      const claim =
        way instanceof RegExp
          ? way.test(words) && { strength: 1, rank: 0 }
          : claims(column, way) && column.claims.find(({ meaning }) => meaning === way);
      return claim && suits(field, fields[field].kind, column)
        ? { column, field, rank: claim.rank, score: 1 - (at - claim.strength) / 1000 }
        : [];
    });
    return own
      ? [{ column, field: own === 'workCenter' && isOfCenters ? 'id' : own, score: OWN_TITLE }, ...others]
      : others;
  });
}

/** What a table of people has beyond the columns of the People sheet. */
function mapRoster(columns: MappedColumn[]): void {
  const find = (field: string): MappedColumn | undefined => columns.find((column) => column.field === field);
  const free = (): MappedColumn[] => columns.filter(({ field, chosen }) => !field && !chosen);
  // Lists for the floor should show names, not staff numbers.
  const name = free().find((column) => claims(column, 'person', 'name') && /name|nom|naam/i.test(column.title));
  if (name && find('id') && !find('id')!.chosen) [find('id')!.field, name.field] = ['code', 'id'];
  if (!find('id') && !columns[0].chosen) columns[0].field = 'id';
  const isWeek = free().filter(({ title }) => weekdayNamed(title)).length >= 4;
  for (const column of free()) {
    const { title, values } = column;
    const isTicked = values.filled
      ? shareOf(values.judged, (text) => tickOf(text) !== undefined) >= 0.6
      : !column.claims.length;
    if (isWeek && weekdayNamed(title)) column.field = 'weekday';
    else if (isWrittenDate(title)) column.field = 'date';
    else if (values.dates > 0.5 && /away|absen|leave|off|vacation|holiday|urlaub|^(from|to)$/i.test(title)) {
      column.field = claimTo(column, 'to') ? 'away-to' : 'away-from';
    } else if (find('runs'))
      column.field = isTicked && /level|skill|role|stufe|niveau/i.test(title) && !find('level') ? 'level' : undefined;
    else if (
      isTicked &&
      !/^column |active|overtime|willing|level|role|total|count|years?\b|^(no|id|#)\W*$/i.test(title)
    )
      column.field = 'skill';
  }
  // A level beside a list of several machines is the person's grade, not a skill.
  if (find('runs')?.values.judged.some((text) => /[,;|]/.test(text)) && find('level')) find('level')!.field = undefined;
}

/** What a table of shifts has beyond the columns of the Calendars sheet, and what the tables beside it have. */
function mapHours({ name = '', columns }: ListTable, meanings: Map<MappedColumn, string>): void {
  const isOfBreaks = /break|paus[ae]/i.test(name);
  const isOfDaysOff = /(week|day).*off/i.test(name);
  for (const column of columns.filter(({ chosen }) => !chosen)) {
    const { values, title } = column;
    if (isOfDaysOff && !claims(column, 'calendar')) meanings.delete(column);
    if (isOfDaysOff && values.filled && values.judged.every(weekdayNamed)) meanings.set(column, 'day-off');
    else if (isOfDaysOff && values.flags === 1 && /off/i.test(title)) meanings.set(column, 'is-off');
    else if (weekdayNamed(title) && values.flags === 1) meanings.set(column, 'weekday');
    else if (isOfBreaks && /^(from|to)$/.test(meanings.get(column)!))
      meanings.set(column, `break-${meanings.get(column)}`);
  }
}

/** What each column of a list means: as the planner says, by the sheet's own title, or by what its title means. */
export function listMeanings(table: ListTable, isOwn = false): Map<MappedColumn, string> {
  const { role } = table;
  const ways = isOwn ? [] : Object.entries(MEANINGS[role!] ?? {});
  const assigned = (): Map<MappedColumn, string> =>
    new Map([...assign(listCandidates(table, ways, isOwn)).meanings].map(([column, { field }]) => [column, field]));
  const holder = (field: string): MappedColumn | undefined => [...meanings].find(([, one]) => one === field)?.[0];
  if (role === 'machines' && !isOwn) ways.push(['workCenter', [/^(type|group)$/]]);
  let meanings = assigned();
  if (isOwn) return meanings;

  if (role === 'machines' && holder('workCenter')?.values.judged.every((text) => text === 'default'))
    meanings.delete(holder('workCenter')!);
  if (role === 'machines' && !holder('id') && holder('workCenter')) meanings.set(holder('workCenter')!, 'id');
  if (role === 'stock' && !(holder('at') && holder('on-order')))
    for (const field of ['at', 'on-order']) if (!holder(field)?.chosen) meanings.delete(holder(field)!);
  if (role === 'calendars') mapHours(table, meanings);
  if (role !== 'bill') return meanings;

  // Of two columns of parts, the first is what is made.
  const parts = table.columns.filter(
    (one) => !meanings.has(one) && !one.chosen && claims(one, 'part') && suits('item', 'text', one),
  );
  if (holder('item') || (!holder('part') && !holder('job') && parts.length > 1)) ways.push(['part', ['part']]);
  ways.push(['item', ['part']]);
  // A bill of a part is for one piece, and that of a job for all of it.
  const amount = holder('quantity')?.chosen ? undefined : holder('quantity');
  const isFixed = /^fixed/i.test(amount?.title ?? '');
  if (isFixed) ways.push(['perPiece', ['quantity']]);
  meanings = assigned();
  if (!amount || isFixed) return meanings;
  if (holder('perPiece')) meanings.delete(amount);
  else if (!holder('job') && amount.title !== SHEETS.uses.columns.quantity.title) meanings.set(amount, 'perPiece');
  return meanings;
}

/** Gives the columns of a list their meanings. A machine's times count only with `areTimesWanted`. */
export function mapList(table: MappedTable, isOwn: boolean, areTimesWanted = true): void {
  const meanings = listMeanings(table, isOwn);
  for (const column of table.columns) {
    Object.assign(column, {
      field: meanings.get(column),
      isSure: isOwn || !!column.chosen || !(column.claims[0]?.strength < STRENGTH.whole),
    });

    if (
      table.role === 'machines' &&
      !areTimesWanted &&
      !column.chosen &&
      (MACHINE_TIMES as string[]).includes(column.field!)
    )
      column.field = undefined;
  }
  if (table.role === 'people' && !isOwn) mapRoster(table.columns);
}
