import { isAmong, PLACES, RUNS } from '../fields.ts';
import { isUnknown, type MappedColumn } from '../mapped-column.ts';
import { namesProcess } from '../titles/lexicon.ts';
import { withoutUnit } from '../titles/qualifiers.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import type { Candidate } from './assign.ts';
import { arePermutations } from './values.ts';

/** The scores of a column as a machine's times: its title says so; it only looks like the others; it does not even that. */
export const AS_MACHINE = { named: 0.9, alike: 0.6, odd: 0.46 };

const SETUP_OR_RUN = /[\s_-]*\b(set ?up|run|processing)([ _]time)?\b[\s_-]*/i;

function medianOf(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}
const sizeOf = ({ values }: MappedColumn): number =>
  medianOf(values.judged.map((text) => parseFloat(text.replace(',', '.'))).filter((number) => number > 0));

/** The columns of numbers that no title explains, or that are named as one of several. */
export function unexplainedNumbers(columns: MappedColumn[], candidates: Candidate[]): MappedColumn[] {
  const best = Map.groupBy(candidates, ({ column }) => column);
  return columns.filter((column) => {
    const { values, unit, number, chosen, title } = column;
    if (chosen) return chosen === 'machine-time';
    if (values.filled ? values.numeric < 0.5 : !unit && number === undefined) return false;
    const meanings = (best.get(column) ?? []).map(({ field }) => field);
    const isOfWork = meanings.every((field) => isAmong([...RUNS, ...PLACES, 'setup', 'step', 'description'], field));
    if (!isOfWork || meanings.includes('total') || meanings.includes('rate')) return false;
    if (number !== undefined) return claimTo(column, 'other') < STRENGTH.someTime || /line/i.test(title);
    const { strength = 0, name } = column.claims[0] ?? {};
    if (claimTo(column, 'step', ...PLACES) > STRENGTH.someTime && !namesProcess(title)) return false;
    if (name === 'finish' || (name === 'line' && namesProcess(title))) return true;
    return claimTo(column, 'other', 'from', 'to', 'name', 'job') < STRENGTH.someTime && strength < STRENGTH.whole;
  });
}

/** Whether some columns hold an order of machines. One short row is not enough to tell. */
export function areMachineOrder(columns: MappedColumn[]): boolean {
  const rows = (columns[0]?.values.texts ?? []).map((_, row) => columns.map(({ values }) => values.texts[row]));
  const filled = rows.filter((row) => row.some(Boolean));
  return filled.length * columns.length > 4 && arePermutations(filled);
}

/** Tells whether a title names a machine. A unit is enough, unless an unknown column could be naming the machines. */
function namerOf(times: MappedColumn[], hasStranger: boolean): (column: MappedColumn) => boolean {
  const first = parseInt(times[0]?.title);
  const isCounting = first <= 1 && times.every(({ title }, at) => withoutUnit(title) === String(first + at));
  const isLettered = times.every(({ title }, at) => title === String.fromCharCode(65 + at));
  return (column) => {
    const { title, unit, number, chosen } = column;
    if (chosen || isCounting || isLettered || namesProcess(title)) return true;
    const isNumbered = number !== undefined && /\p{L}/u.test(title) && !title.startsWith('Column ');
    if (isNumbered && claimTo(column, 'machine')) return true;
    return !hasStranger && Boolean(isNumbered || unit || claimTo(column, 'run'));
  };
}

/**
 * Whether columns with names of their own, such as Alpha and Beta, hold one kind of number. A quantity or a due date
 * beside a time is of another size, or the larger on every row.
 */
function areOfOneKind(columns: MappedColumn[]): boolean {
  const sizes = columns.map(sizeOf);
  const isLargest = (column: MappedColumn): boolean =>
    column.values.texts.every((text, row) => columns.every(({ values }) => !(+values.texts[row] > +text)));
  const isBare = ({ title, claims }: MappedColumn): boolean =>
    !claims.length && /^(?!Column )[A-Z][\w -]*$/.test(title);
  return columns.every(isBare) && Math.max(...sizes) <= 3 * Math.min(...sizes) && !columns.some(isLargest);
}

/** In "Op 1, Time 1, Op 2, Time 2" each number is a step, with its machine and its time. */
function areSideBySide(columns: MappedColumn[]): boolean {
  const numbered = columns.filter((column) => column.number !== undefined && !claimTo(column, 'setup'));
  return [...Map.groupBy(numbered, ({ number }) => number).values()].some(
    (same) => same.some((one) => claimTo(one, 'run', 'rate')) && same.some((one) => !claimTo(one, 'run', 'rate')),
  );
}

/** The columns of a jobs × machines table, if the table convinces as one. */
export function machineColumns(columns: MappedColumn[], key: MappedColumn, candidates: Candidate[]): Candidate[] {
  const numbers = unexplainedNumbers(columns, candidates).filter((column) => column !== key);
  const withUnits = numbers.filter(({ unit, chosen }) => unit ?? chosen);
  const times = numbers.filter(({ unit }) => unit).length > 1 ? withUnits : numbers;
  const isChosen = times.some(({ chosen }) => chosen);
  const timed = new Set([...times, key]);
  const hasSteps = candidates.some(
    ({ column, field, score }) =>
      !timed.has(column) && field !== 'total' && isAmong([...PLACES, ...RUNS], field) && score > STRENGTH.someTime,
  );
  const isStranger = (column: MappedColumn): boolean =>
    column !== key &&
    isUnknown(column) &&
    column.values.dates < 0.5 &&
    !(timed.has(column) && (column.number !== undefined || namesProcess(column.title)));
  const isNamed = namerOf(times, columns.some(isStranger));
  const named = times.filter(isNamed);
  const isEnough = times.length > 1 || (withUnits.length === 1 && namesProcess(times[0].title));
  const isUniform =
    isEnough &&
    /^jobs?\b/i.test(key.title) &&
    columns.filter(isStranger).every((one) => timed.has(one)) &&
    areOfOneKind(times);
  // A plant's number is the same on every row, and beside a part 0 and 1 say where it may run.
  const areCodes = times.every(
    ({ values }) => (values.distinct === 1 && values.filled > 5) || (values.flags === 1 && !claimTo(key, 'job')),
  );
  // Among many unknown texts, a title that sounds like a process is a chance.
  const isMixed = columns.filter((one) => isStranger(one) && one.values.numeric < 0.5).length > 2;
  const convinces =
    isEnough && !areCodes && !hasSteps && (named.length >= (isMixed ? 1 : 0.5) * times.length || isUniform);
  if (!isChosen && (!convinces || areSideBySide(columns) || areMachineOrder(times))) return [];

  const usual = medianOf(named.map(sizeOf).filter(Boolean));
  const isSetup = (column: MappedColumn): boolean => claimTo(column, 'setup') > STRENGTH.aside;
  const isPaired = times.some(isSetup);
  const nameOf = ({ title }: MappedColumn): string =>
    (isPaired && withoutUnit(title).replaceAll('_', ' ').replace(SETUP_OR_RUN, ' ').trim()) || withoutUnit(title);
  const machines = [...new Set(times.map(nameOf))];
  return times.map((column, at) => {
    const isAlike = isChosen || isUniform || Math.abs(Math.log(sizeOf(column) / usual)) < Math.log(4);
    const score = isNamed(column) ? AS_MACHINE.named : isAlike ? AS_MACHINE.alike : AS_MACHINE.odd;
    const number = 1 + (isPaired ? machines.indexOf(nameOf(column)) : at);
    return { column, field: isSetup(column) ? 'setup' : 'machine-time', score, number, machine: nameOf(column) };
  });
}
