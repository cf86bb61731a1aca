import { isAmong, PLACES, RUNS } from '../fields.ts';
import type { Joined } from '../join.ts';
import { keysAt } from '../keys.ts';
import { columnWith, has, holdsSteps, holdsTimes, type MappedTable, withSamples } from '../mapped-column.ts';
import { ROWS } from '../recipe/recipe.ts';
import { type Question, unanswered } from '../report.ts';
import { someOf } from '../../words.ts';
import { textOf } from '../source.ts';
import { namesProcess } from '../titles/lexicon.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { materialsIn } from '../work/lines.ts';
import { stemOf } from '../work/row-fields.ts';
import { chartOptions } from './offers.ts';
import { askRecipe, mildly, type Option, saying, withOptions } from './question.ts';
import { spansIn } from './times.ts';
import { systemOf } from '../propose/systems.ts';

type RowsAre = keyof typeof ROWS;
/** What the rows prove themselves to be, or what they may be, with some that show the doubt. */
type Verdict =
  | RowsAre
  | undefined
  | { maybe: RowsAre[]; names: string[]; usual?: RowsAre; meanwhile?: RowsAre; isSlip?: boolean };

const ROWS_JUDGED = 3000;
/** So many machines in the same order for every order are more likely a choice than a flow shop. */
const MANY = 8;

/** Lathe 1, Lathe 2. M1 and M2 say nothing of what they do. */
const areOneKind = (names: string[]): boolean =>
  names.every((name) => stemOf(name) === stemOf(names[0])) &&
  (namesProcess(names[0]) || /^(line|linie|l[ií]nea)/i.test(names[0]));

const isLog = (table: MappedTable): boolean =>
  table.role === 'orders' && (has(table, 'start') || spansIn(table).length > 0);

function keysWith(table: MappedTable, ...fields: string[]): string[] | undefined {
  const column = table.columns.find(({ field, index }) => index >= 0 && fields.includes(field!));
  return column && keysAt(table, column);
}

/** The rows of each job in a table of orders with steps. */
function groupsOf(table: MappedTable, indexes: number[]): number[][] {
  const lists = ['job', 'assembly', 'line', 'part'].map((field) => keysWith(table, field));
  const above = lists.map(() => '');
  const nameOf = (index: number): string =>
    lists.map((keys, at) => (above[at] = keys?.[index] || above[at])).join('\n');
  return [...Map.groupBy(indexes.slice(0, has(table, 'step') ? ROWS_JUDGED : undefined), nameOf).values()].filter(
    ({ length }) => length > 1,
  );
}

function placesAt(table: MappedTable, rows: number[]): string[] {
  const filled = { columns: table.columns.filter(({ values }) => values.filled) };
  const place =
    columnWith(filled, 'machine', 'machines') ??
    columnWith(filled, ...PLACES) ??
    columnWith(filled, 'description') ??
    table.links[0]?.column;
  return [...new Set(rows.map((row) => textOf(table.rows[row][place?.index])))].filter(Boolean);
}

/** Judges rows that share a step's number. */
function ofNumbered(table: MappedTable, groups: number[][]): Verdict {
  const [steps, names] = [keysWith(table, 'step', 'step-code')!, keysWith(table, 'description')];
  const [places, times] = [
    keysWith(table, 'machine', 'machines') ?? keysWith(table, ...PLACES),
    keysWith(table, ...RUNS),
  ];
  const countIn = (rows: number[], ...lists: (string[] | undefined)[]): number =>
    new Set(
      rows.flatMap((row) =>
        lists.some((list) => list && !list[row]) ? [] : lists.map((list) => list?.[row]).join('\n'),
      ),
    ).size;
  const shared = groups
    .flatMap((rows) => [
      ...Map.groupBy(
        rows.filter((row) => steps[row]),
        (row) => steps[row],
      ).values(),
    ])
    .filter((rows) => rows.length > 1 && [names, places, times].some((list) => countIn(rows, list) > 1));
  if (systemOf(table) === 'ERPNext' || (shared.length && has(table, 'after-steps')))
    return shared.length ? 'parallel' : undefined;
  // Rows that differ in no cell at all are not there to list a material or a delivery.
  const twins = groups
    .flatMap((rows) => [...Map.groupBy(rows, (row) => String(table.rows[row])).values()])
    .filter(({ length }) => length > 1);
  if (twins.length > 2 && twins.flat().length > groups.flat().length / 4)
    return { maybe: ['repeats', 'steps'], names: placesAt(table, twins.flat()) };
  const others = shared.filter(
    (rows) => countIn(rows, names) > 1 || countIn(rows, places, times) > countIn(rows, places),
  );
  // In a report of orders, one such case is a slip, which is told as a bad row.
  const isHabit = (cases: number[][], share: number): boolean =>
    cases.length > 0 &&
    (table.role !== 'orders' || cases.flat().length - cases.length > Math.max(1, share * groups.flat().length));
  if (isHabit(others, 0.03) && has(table, 'step'))
    return {
      maybe: ['steps', 'parallel', 'choices', ...(isLog(table) ? (['bookings'] as const) : [])],
      names: placesAt(table, others[0]),
    };
  if (others.length)
    return has(table, 'step')
      ? { maybe: ['steps', 'parallel'], names: placesAt(table, others[0]), isSlip: true }
      : undefined;
  if (shared.length === 0) return undefined;
  const meanwhile = isHabit(shared, 0.15) ? 'choices' : undefined;
  // Lathe 1 and Lathe 2 are a choice, but a left and a right jig may both be needed.
  const unlike = shared.map((rows) => placesAt(table, rows)).find((list) => new Set(list.map(stemOf)).size > 1);
  if (unlike && has(table, 'step'))
    return { maybe: ['parallel', 'steps', 'choices'], names: unlike, usual: 'choices', meanwhile };
  return meanwhile;
}

/** Judges rows of one job or part that have no step numbers. */
function ofUnnumbered(table: MappedTable, groups: number[][]): Verdict {
  const isByJob = table.role === 'orders' || table.links[0]?.key.field === 'job';
  const lists = groups.map((rows) => placesAt(table, rows)).filter(({ length }) => length > 1);
  const names = keysWith(table, 'description');
  const areNamedApart = names && groups.every((rows) => new Set(rows.map((row) => names[row])).size === rows.length);
  const repeating = groups.filter((rows) => placesAt(table, rows).length < rows.length);
  if (isLog(table) && 2 * repeating.length > groups.length)
    return { maybe: ['bookings', 'repeats', 'steps'], names: placesAt(table, repeating[0]) };
  // The same work twice in a row is more often a row for each material or booking than two steps.
  const [times, materials] = [keysWith(table, ...RUNS), materialsIn(table).map((column) => keysAt(table, column))];
  const reach = materials.length ? MANY : 1;
  const isTwin = (row: number, before: number): boolean =>
    placesAt(table, [row, before]).length === 1 &&
    [times, names, ...materials].every((list) => list?.[row] === list?.[before]);
  const twins =
    columnWith(table, ...RUNS)?.values.numeric === 1 &&
    !isLog(table) &&
    repeating.find((rows) =>
      rows.some((row, at) => rows.slice(Math.max(0, at - reach), at).some((before) => isTwin(row, before))),
    );
  if (twins && table.role === 'orders')
    return {
      maybe: ['repeats', 'steps'],
      names: placesAt(table, twins),
      usual: 'steps',
    };
  if (areNamedApart || lists.length === 0 || has(table, 'start') || (!names && has(table, 'after-steps')))
    return undefined;
  const doubt = { maybe: ['steps', 'choices', ...(names ? ['together'] : [])] as RowsAre[], names: lists[0] };
  if (isByJob) {
    const isSameList = lists.every((list) => list.length >= MANY && String(list) === String(lists[0]));
    return lists.every(areOneKind) || (isSameList && has(table, 'quantity')) ? doubt : undefined;
  }
  if (lists.every(areOneKind)) return 'choices';
  return lists.every((list) => list.every(namesProcess) && new Set(list.map(stemOf)).size === list.length)
    ? 'steps'
    : doubt;
}

/** Judges rows of orders that share no order number, but only a part or some other name. */
function ofNamesakes(table: MappedTable, groups: number[][]): Verdict {
  const key = columnWith(table, 'job') ?? columnWith(table, 'part');
  if (!key || key.index < 0 || claimTo(key, 'job') > STRENGTH.aside) return undefined;
  if (has(table, 'step', 'step-code', 'description', 'line', 'start')) return undefined;
  // With no work on them, rows that differ are jobs of their own anyway.
  const doubted =
    holdsSteps(table) || holdsTimes(table)
      ? groups
      : groups.filter((rows) => new Set(rows.map((row) => String(table.rows[row]))).size < rows.length);
  // Where most names have several rows, those are its steps or its machines.
  if (doubted.length === 0 || (holdsSteps(table) && 5 * groups.length > key.values.distinct)) return undefined;
  return {
    maybe: holdsSteps(table) ? ['jobs', 'steps', 'choices'] : ['jobs', holdsTimes(table) ? 'steps' : 'repeats'],
    names: doubted.map(([row]) => textOf(table.rows[row][key.index])),
  };
}

/** Judges columns for each machine, in a table of parts. */
function ofColumns(table: MappedTable): Verdict {
  const names = [...new Set(table.columns.flatMap(({ machine }) => machine ?? []))];
  const isStated = Object.values(table.said.columns ?? {}).some(({ step }) => step !== undefined);
  if (names.length < 2 || isStated || has(table, 'step', 'step-code')) return undefined;
  const isByJob = table.role === 'orders' || table.links[0]?.key.field === 'job';
  if (areOneKind(names) && !isByJob) return 'choices';
  return (isByJob ? !areOneKind(names) : names.every(namesProcess))
    ? undefined
    : { maybe: ['steps', 'choices'], names };
}

/** Judges the machines that a table links to one step. With times of their own they are a choice. */
function ofDetails(table: MappedTable, groups: number[][]): Verdict {
  const lists = holdsSteps(table) && !holdsTimes(table) ? groups.map((rows) => placesAt(table, rows)) : [];
  const odd = lists.find((names) => new Set(names.map(stemOf)).size > 1);
  return odd && !/elig|alt|allow|compat|capab/i.test(table.name)
    ? { maybe: ['choices', 'together'], names: odd }
    : undefined;
}

/** A table that names its machines only by a key into a list of them is judged as if that key were the machine. */
function withLinkedPlace(table: MappedTable, parts: MappedTable[]): MappedTable {
  const link = parts
    .flatMap(({ role, links }) => links.filter(({ column }) => role === 'machines' || isAmong(PLACES, column.field)))
    .find(({ table: other, key }) => other === table && !key.field);
  return link && !holdsSteps(table)
    ? { ...table, columns: [...table.columns, { ...link.key, field: 'machine' }] }
    : table;
}

/** Says of each joined table what its several rows are, where they prove it, and asks about the first that does not. */
export function judgeRows({ parts, rows, several }: Joined): Question | undefined {
  const questions: Question[] = [];
  parts.forEach((table, at) => {
    const isWide = table.columns.some(({ step }) => step !== undefined);
    const isOfSteps = holdsSteps(table) || holdsTimes(table) || table.role === 'steps';
    if (table.rowsAre || table.role === 'machines' || (!isOfSteps && table.role !== 'orders')) return;
    const groups = at ? several.get(table)! : groupsOf(table, [...new Set(rows.map(([index]) => index))]);
    const isDetail = parts
      .slice(0, at)
      .some((one) => one.role === 'steps' || has(one, 'step', 'step-code', ...PLACES, ...RUNS));
    const ofOrders = table.role === 'orders' && !isWide ? ofNamesakes(table, groups) : undefined;
    let verdict: Verdict;
    if (ofOrders || !isOfSteps) verdict = ofOrders;
    else if (isWide) verdict = isDetail && has(table, 'machine-time') ? 'choices' : ofColumns(table);
    else if (has(table, 'step', 'step-code') && !isDetail)
      verdict = table.columns.some(({ field, index }) => field === 'step' && index < 0)
        ? undefined
        : ofNumbered(table, groups);
    else
      verdict =
        isDetail && table.role !== 'steps'
          ? ofDetails(table, groups)
          : ofUnnumbered(withLinkedPlace(table, parts), groups);
    if (typeof verdict !== 'object') return void (table.rowsAre = verdict);
    table.rowsAre = verdict.meanwhile;
    const what = has(table, 'step')
      ? 'several rows with one step number'
      : isWide
        ? 'times on several machines'
        : 'several rows';
    const asked: Question = {
      choice: 'recipe',
      text: `${table.name || 'The table'} has ${what} for one ${isDetail ? 'step' : at ? 'part or order' : 'job'}, such as ${someOf(verdict.names, 4)}. What are they?`,
      options: Object.fromEntries(verdict.maybe.map((rows) => [rows, ROWS[rows]])),
      usual: verdict.usual,
      patches: Object.fromEntries(verdict.maybe.map((rows) => [rows, [{ name: table.name, rows }]])),
    };
    const times = table.columns.filter(({ field }) => field === 'machine-time');
    const slip = verdict.isSlip && { ...withOptions(asked, ['A slip', { name: table.name }]), answer: 'A slip' };
    questions.push(slip || withOptions(asked, ...chartOptions(table, times).slice(2)));
  });
  return unanswered(questions)[0] ?? questions.find(({ usual }) => usual) ?? questions[0];
}

const OF_ROUTES = /^(rout(e|ing)|r[ou]ta|alt(ernat\w+)?|variante?|version)( ?(no|id|code))?\.?$/i;

/** Asks about a column that may tell a job's alternative routings apart, whose steps would else all be done. */
export function doubtRoutes({ parts, several }: Joined): Question | undefined {
  for (const [at, table] of parts.entries()) {
    const column = table.columns.find(({ title, field, chosen }) => !field && !chosen && OF_ROUTES.test(title));
    if (!column || column.values.distinct > MANY || !holdsTimes(table) || table.said.filters?.length) continue;
    const keys = keysAt(table, column);
    const groups = at ? several.get(table)! : groupsOf(table, [...table.rows.keys()].slice(table.firstIndex));
    if (groups.every((rows) => rows.every((row) => keys[row] === keys[rows[0]]))) continue;
    const names = [...new Set(column.values.texts)].filter(Boolean);
    const question = askRecipe(`One job has rows with ${withSamples(column)}. Which are to be done?`, [
      ...names.map((name): Option => [
        `Only ${name}, or the first where there is none`,
        { name: table.name, filters: [{ column: column.name, values: [name], isPreferred: true }] },
      ]),
      ['All', saying(table, [column], 'ignore')],
    ]);
    return at ? question : mildly(question);
  }
  return undefined;
}
