// Which kind of list a table is, if it is one.
import { isWrittenDate, weekdayNamed } from '../dates.ts';
import { PLACES, RUNS } from '../fields.ts';
import type { Known } from '../known.ts';
import { type MappedColumn, type MappedTable, SHEET_OF } from '../mapped-column.ts';
import type { Role } from '../recipe/recipe.ts';
import { ALIASES, COMPONENT, NAMED, ON_HAND, PARENT, PER_PIECE } from '../titles/lists.ts';
import { claims, claimTo, STRENGTH } from '../titles/sense.ts';
import { type Meaning, squashed, wordsOf } from '../titles/words.ts';
import { keySet, sharedKeys } from './links.ts';
import { listMeanings } from './lists.ts';

/** The role of a table that lists machines, people, tools or their times, to judge by its name and titles. */
export function listRole(name: string, columns: MappedColumn[]): Role | undefined {
  const named = (Object.keys(ALIASES) as Role[]).find((role) => ALIASES[role]!.test(squashed(name)));
  const any = (...meanings: Meaning[]): boolean =>
    columns.some((column) => claimTo(column, ...meanings) > STRENGTH.inside);
  if (any('job') || /^(jobs|routings|partroutings)$/.test(squashed(name))) return undefined;
  const isNumber = (column: MappedColumn, ...meanings: Meaning[]): boolean =>
    claims(column, ...meanings) && column.values.numeric > 0.5 && column.number === undefined;
  const isList = !any('part', 'due') && !columns.some((column) => isNumber(column, ...RUNS, 'setup', 'step'));
  const lead = columns.find((column) => !claims(column, 'name'));
  const hasDays = columns.some((column) => claims(column, 'from') && column.values.dates > 0.5);
  const isByDay =
    columns.filter(({ title }) => weekdayNamed(title)).length > 3 || columns.some(({ title }) => isWrittenDate(title));
  // Beside a work center, small numbers count its people.
  const isHeadcount = ({ values }: MappedColumn): boolean =>
    claims(lead, 'work-center') && values.judged.every((text) => /^\d\d?$/.test(text));
  const namesPeople =
    (columns.slice(0, 3).some((column) => claims(column, 'person') && !isHeadcount(column)) &&
      !claims(lead, 'machine')) ||
    (claims(columns[0], 'name') && !named && (isByDay || any('runs', 'calendar')) && !any('machine'));
  if (named === 'absences' || named === 'people' || (isList && namesPeople)) {
    return hasDays && !any('runs', 'calendar', ...PLACES) ? 'absences' : 'people';
  }
  // A table with one row for each machine may give its rate, and list what it can make.
  const [first] = columns;
  const isByMachine =
    claims(first, 'machine') &&
    first.values.distinct === first.values.filled &&
    columns.some((column) => isNumber(column, 'rate')) &&
    !any('due', 'step', 'quantity');
  if (
    isByMachine &&
    columns.every((column) => !claims(column, 'part') || column.values.judged.some((text) => /[,;|]/.test(text)))
  )
    return 'machines';
  if (!isList) return named === 'machines' && columns.some((column) => isNumber(column, 'step')) ? undefined : named;
  if (named) return named;
  if (claims(lead, 'tools')) return 'tools';
  if (claims(lead, 'calendar') && any('from') && any('to')) return 'calendars';
  if (!claims(lead, 'machine', 'work-center')) return undefined;
  // Periods may as well be those in which a machine is open.
  if (hasDays && any('to')) return /avail|shift|calend|capacit|open|schedul|plan/i.test(name) ? undefined : 'downtime';
  // One that names a machine on several rows links it to something else.
  const isKey = (column: MappedColumn): boolean =>
    claims(column, 'machine', 'work-center') &&
    column.values.distinct > 0.8 * Math.max(...columns.map(({ values }) => values.filled));
  return columns.some(isKey) ? 'machines' : undefined;
}

export const isNamedList = ({ name, role }: MappedTable): boolean => ALIASES[role!]?.test(squashed(name)) ?? false;
export const namesComponent = ({ title }: MappedColumn): boolean => COMPONENT.test(wordsOf(title).join(' '));
export const isPerPiece = ({ title }: MappedColumn): boolean => PER_PIECE.test(wordsOf(title).join(' '));

/** The role of a table of changeovers, bills, stock or purchases. With `known`, its items may tell which it is. */
export function materialRole(table: MappedTable, known?: Known): Role | undefined {
  const { columns } = table;
  const words = columns.map(({ title }) => wordsOf(title).join(' '));
  const isOfSteps = columns.some(
    (column) => claimTo(column, ...RUNS, 'setup') > STRENGTH.inside && column.values.numeric > 0.5,
  );
  return NAMED.find(([role, names]) => {
    const meanings = new Map(
      [...listMeanings({ columns, role, sheet: SHEET_OF[role] })].map(([column, field]) => [field, column]),
    );
    const holds = (...fields: string[]): boolean => fields.every((field) => meanings.has(field));
    const isNamed = names.test(wordsOf(table.name).join(' '));
    const says = (pattern: RegExp): boolean => words.some((title) => pattern.test(title));
    const hasDue = columns.some((column) => claims(column, 'due', 'customer'));
    if (role === 'changeovers') {
      const [from, to] = [meanings.get('from'), meanings.get('to')];
      if (
        !holds('from', 'to', 'minutes') ||
        holds('job') ||
        columns.some((column) => claims(column, 'step') && ![from, to].includes(column) && !isNamed)
      )
        return false;
      return (
        !/dist|trans(port|fer|it)( |$)|travel|move/.test(words.join(' ') + table.name.toLowerCase()) &&
        !claims(from, 'machine', 'work-center') &&
        (isNamed || sharedKeys(keySet(table, from!), keySet(table, to!)).length > 1)
      );
    }
    if (isOfSteps) return false;
    if (role === 'bill')
      return (
        holds('item') &&
        (holds('perPiece') || holds('quantity')) &&
        !says(ON_HAND) &&
        (isNamed
          ? !hasDue || holds('job')
          : !hasDue && (says(PER_PIECE) || (says(PARENT) && says(COMPONENT)) || (says(COMPONENT) && holds('part'))))
      );
    if (role === 'stock')
      return (
        holds('id', 'onHand') &&
        !hasDue &&
        (isNamed || says(ON_HAND)) &&
        !columns.some((column) => claimTo(column, 'job') > STRENGTH.inside)
      );
    const item = meanings.get('item');
    const isBought =
      !!known &&
      !!item &&
      item.values.judged.every((name) => known.items.has(name) && ![...known.jobs.values()].includes(name));
    return (
      holds('item', 'quantity', 'at') &&
      !columns.some((column) => claims(column, 'customer')) &&
      (isNamed || isBought || says(/^(supplier|vendor|purchase order|lieferant)/))
    );
  })?.[0];
}
