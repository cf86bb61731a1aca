// What a merge has to show the planner.
import { type Language, language, say, sayIfKnown } from '../../language.ts';
import { quotedCell } from '../../plan/cell-text.ts';
import { columnOf, isOwnColumn } from '../../plan/own-columns.ts';
import { type Cells, type Column, type SheetName, SHEETS } from '../../plan/sheets.ts';
import { isBareDate, parseWall } from '../../shop/clock.ts';
import { type Alternative, WEEKDAYS } from '../../shop/shop.ts';
import { dateWords, dayWords, numberWords, timeWords } from '../../words.ts';

const MOST_LISTED = 1000;

export type Side = 'plan' | 'file';

export interface ConflictWords {
  /** `WO-7 step 20`, and `Due` */
  place: string;
  what: string;
  /** Each side's value, in words. */
  plan: string;
  file: string;
}

/** Something that both the planner and the file have changed. */
export interface Conflict extends ConflictWords {
  /** Its name in the choice `conflicts`. */
  id: string;
  job?: string;
  /** For the brief. */
  translated?: Partial<Record<Language, ConflictWords>>;
  chosen: Side;
  /** A row that the planner deleted and the file still has as it was. It is no news, and is listed as the way back. */
  isOld?: boolean;
}

export const conflictWords = ({ place, what, plan, file, chosen }: Conflict): string =>
  `${place}, ${what}: yours is "${plan}" and the file's "${file}". ${chosen === 'plan' ? 'Yours stands' : "The file's was taken"}.`;

/** A count, with what it counts. */
export interface Tally {
  /** `3 new jobs` */
  words: string;
  count: number;
  /** The first thousand. What is not of a job has its name in the detail. */
  items: { job?: string; detail: string }[];
}

/** Nothing for an empty list. */
export const tallyOf = (items: Tally['items'], one: string, many = one): Tally[] =>
  items.length
    ? [
        {
          words: `${numberWords(items.length)} ${items.length === 1 ? one : many}`,
          count: items.length,
          items: items.slice(0, MOST_LISTED),
        },
      ]
    : [];

/** `WO-7 step 20`, `Downtime: Lathe` */
export function placeWords(sheet: SheetName, cells: Cells): string {
  const step = cells.seq === undefined ? '' : ` ${say('step {seq}', { seq: String(cells.seq) })}`;
  const [first] = Object.keys(SHEETS[sheet].columns);
  const item = first !== 'item' && cells.item !== undefined ? `, ${cells.item}` : '';
  const name = `${cells[first]}${step}${item}`;
  return sheet === 'jobs' || sheet === 'routings' || sheet === 'uses'
    ? name
    : `${sayIfKnown(SHEETS[sheet].title)}: ${name}`;
}

/** A list as it is typed holds English: the names of days, and the words in an alternative's brackets. */
function listedWords(items: (string | Alternative)[], { kind }: Column): string {
  const words = items.map((item) => {
    if (typeof item !== 'string') return item.operator ? `${item.machine} (${item.operator})` : item.machine;
    const day = kind === 'days' ? (WEEKDAYS as readonly string[]).indexOf(item) : -1;
    return day < 0 ? item : dateWords(parseWall(`2024-01-0${day + 1}`)!, 'weekday');
  });
  return words.join(', ') || say('none');
}

export const titleWords = (sheet: SheetName, id: string): string =>
  isOwnColumn(sheet, id) ? columnOf(sheet, id).title : sayIfKnown(columnOf(sheet, id).title);

function cellWords(sheet: SheetName, id: string, cells: Cells): string {
  const [column, cell] = [columnOf(sheet, id), cells[id]];
  const wall = column.kind === 'moment' ? parseWall(String(cell)) : undefined;
  if (wall !== undefined) return isBareDate(String(cell)) ? dayWords(wall) : `${dayWords(wall)} ${timeWords(wall)}`;
  if (typeof cell === 'boolean') return say(cell ? 'yes' : 'no');
  if (column.kind === 'choice') return sayIfKnown(String(cell));
  if (language() !== 'en' && Array.isArray(cell)) return listedWords(cell, column);
  if (column.kind !== 'minutes' || typeof cell !== 'number') return quotedCell(cell, column);
  return cell < 60
    ? say('{minutes} min', { minutes: numberWords(cell, 3) })
    : say('{hours} h', { hours: numberWords(cell / 60, 2) });
}

/** Some cells of a row, each with its title if there are several to tell apart. */
export function valueWords(sheet: SheetName, columns: string[], cells: Cells): string {
  const inSentence = (title: string): string => (language() === 'de' ? title : title.toLowerCase());
  const titled = (id: string): string => (columns.length > 1 ? `${inSentence(titleWords(sheet, id))} ` : '');
  return (
    columns.flatMap((id) => (id in cells ? titled(id) + cellWords(sheet, id, cells) : [])).join(', ') || say('empty')
  );
}

/** `due 2027-05-20 → 2027-05-21` */
export function difference(sheet: SheetName, id: string, before: Cells, after: Cells): string {
  const column = columnOf(sheet, id);
  const [from, to] = [before, after].map((cells) => quotedCell(cells[id], column) || 'empty');
  return `${column.title.toLowerCase()} ${from} → ${to}`;
}
