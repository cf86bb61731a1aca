import { LIMITS } from '../../shop/limits.ts';
import { PLACES } from '../fields.ts';
import { skillsMatrix } from '../floor/skills-matrix.ts';
import type { Known } from '../known.ts';
import { looksNumeric } from '../header.ts';
import type { Report } from '../report.ts';
import type { TableRecipe } from '../recipe/recipe.ts';
import { isBlank, type Raw, type SourceTable, textOf } from '../source.ts';
import { namesProcess } from '../titles/lexicon.ts';
import { claimTo, senseOf, STRENGTH } from '../titles/sense.ts';
import type { Meaning } from '../titles/words.ts';
import { changeoverChart, demandChart, withDemandSpread } from './charts.ts';
import { type Outline, outlineOf, rearranged, turned } from './outline.ts';
import { withRoutesSpread } from './routes.ts';
import { withOrderAndTimesJoined } from './two-tables.ts';
import { withWeeksSpread } from './weeks.ts';

const claims = (text: string, ...meanings: Meaning[]): boolean => claimTo(senseOf(text), ...meanings) > STRENGTH.inside;

/** A table with a column for each job: down the side stand machines, or the titles of a one-machine list. */
function isOnItsSide({ titles: [corner = '', ...titles], rows }: Outline): boolean {
  const isJob = (title: string, at: number): boolean =>
    /^(j|job|order|wo)?[ _-]?(\d+|[a-z])$/i.test(title) && rows.some(({ cells }) => looksNumeric(cells[at + 1]));
  if (titles.length < 2 || rows.length > LIMITS.machines || !titles.every(isJob)) return false;
  const names = rows.map(({ cells }) => textOf(cells[0]));
  if (names.some((name) => claims(name, 'run') && senseOf(name).number === undefined)) return true;
  const areMachines = names.every((name) => claims(name, 'machine') || namesProcess(name));
  return /^$|[/\\]/.test(corner) || claims(corner, 'job') ? areMachines : claims(corner, ...PLACES);
}

const PLANNED = /^planned (start|end|machine|people)( \d+)?$/i;

/** Empties the columns that Shopwright wrote its schedule into, in a file that has come back. */
function withoutSchedule(table: SourceTable): SourceTable {
  const hasTitle = (row: Raw[], title: RegExp): boolean => row.some((raw) => title.test(textOf(raw)));
  const header = table.rows
    .slice(0, 60)
    .find((row) => hasTitle(row, /^planned end\b/i) && hasTitle(row, /^planned machine\b/i));
  const isPlanned = header?.map((raw) => PLANNED.test(textOf(raw)));
  return isPlanned
    ? { ...table, rows: table.rows.map((row) => row.map((raw, at) => (isPlanned[at] ? null : raw))) }
    : table;
}

/** Brings tables in other shapes to one of those that have a job, a step or a person on each row. */
export function rearrange(tables: SourceTable[], known: Known, report: Report): SourceTable[] {
  const outlines = withOrderAndTimesJoined(tables.map(withoutSchedule), report).map((table) =>
    outlineOf(table, report.choices),
  );
  return outlines.map((outline) => {
    if (outline.table.origins) return outline.table;
    const list =
      withWeeksSpread(outline) ??
      changeoverChart(outline) ??
      demandChart(outline) ??
      skillsMatrix(outline, known, outlines);
    return list ?? (isOnItsSide(outline) ? turned(outline, 'Job') : (withRoutesSpread(outline) ?? outline.table));
  });
}

/** A table as the planner says that it lies. */
export function laidOutAs(table: SourceTable, { layout, headerRow }: Partial<TableRecipe>): SourceTable {
  if (!layout || layout === 'stacked') return table;
  if (layout !== 'turned') return withDemandSpread(outlineOf(table, { headerRow }), layout === 'demand' ? 1 : -1);
  const outline = outlineOf(table, { headerRow: headerRow ?? 1 + table.rows.findIndex((row) => !row.every(isBlank)) });
  return turned(outline, outline.titles[0] ?? '');
}

/** Whether seven in ten of the first's titles stand in the same places of the second. */
export const hasLikeTitles = (first: string[], second: string[]): boolean =>
  first.filter((title, at) => title && title === second[at]).length >= 0.7 * first.filter(Boolean).length;

function gistOf(title: string): string {
  const { claims, unit, per, base } = senseOf(title);
  return String([claims[0]?.meaning, unit, per, base]);
}

const titlesIn = (header: string[]): string[] => header.map((title) => (looksNumeric(title) ? '' : title));

/**
 * One table in the place of `first` and those like it, with the sheet's name in front of each row. A number among a
 * sheet's titles, such as its quantity, is taken for what each of its rows holds there. Columns go by their titles.
 */
export function stacked(first: SourceTable, tables: SourceTable[]): SourceTable[] {
  const { titles, headerRow } = outlineOf(first, {});
  const like = tables
    .map((table) => outlineOf(table, {}))
    .filter((one) => !one.table.isHidden && hasLikeTitles(titles, one.titles));
  const named = titlesIn(titles);
  const others = like.map((one) =>
    titlesIn(one.titles).map((title, at, own) => {
      const isReworded =
        named[at] && !named.includes(title) && !own.includes(named[at]) && gistOf(title) === gistOf(named[at]);
      return isReworded ? named[at] : title;
    }),
  );
  const all = [...named, ...new Set(others.flat().filter((title) => title && !named.includes(title)))];
  const rows = like.flatMap((one, sheet) => {
    const places = all.map((title, at) => (!title || others[sheet][at] === title ? at : others[sheet].indexOf(title)));
    return one.rows.map(({ cells, origin }) => ({
      cells: [one.table.name, ...places.map((at) => (looksNumeric(titles[at]) ? one.titles[at] : cells[at]))],
      origin,
    }));
  });
  const whole = rearranged(first.name, ['Sheet', ...all], rows, headerRow);
  whole.sources = [first.name, ...like.flatMap((one) => one.rows.map(() => one.table.name))];
  return tables.flatMap((table) => (table === first ? whole : like.some((one) => one.table === table) ? [] : table));
}
