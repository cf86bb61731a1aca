import { quote } from '../../shop/fault.ts';
import {
  answerOf,
  askMeaning,
  askRecipe,
  askWhich,
  mildly,
  MOST_OPTIONS,
  type Needed,
  type Option,
  saying,
  withOptions,
} from './question.ts';
import { countWords, someOf } from '../../words.ts';
import { type FieldName, FIELDS, isAmong, isField, PLACES, RUNS } from '../fields.ts';
import {
  columnWith,
  fieldsOf,
  holdsTimes,
  has,
  isUnknown,
  type MappedColumn,
  type MappedTable,
  withSamples,
} from '../mapped-column.ts';
import { type Question, type Report } from '../report.ts';
import { namesCycle } from '../titles/qualifiers.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { LEFT } from '../propose/context.ts';
import { AS_MACHINE, areMachineOrder, unexplainedNumbers } from '../propose/machine-columns.ts';
import { columnFor, type Reading } from '../propose/fit.ts';
import type { Hop } from '../propose/route.ts';
import { Grouping } from '../propose/values.ts';

/** Two scores are close within this. */
const CLOSE = 0.05;
const MOST_REMARKS = 5;
const OF_HOURS: FieldName[] = ['quantity', 'setup', 'cavities', 'base-quantity', 'multiplier', 'status'];
const OF_TIMES: FieldName[] = ['setup', 'wait', 'teardown', 'cavities', 'base-quantity', 'efficiency', 'pieces-done'];
const LOSSES = /scrap|yield|ausschuss|ausbeute|rebut|merma|refugo|scarto|uitval|歩留|良率/i;

const OPEN_HOURS = /(weekly|daily|available|shift).?h(ou)?rs|h(ou)?rs.{0,5}(day|week)|shifts/i;
/** Times that hold no machine, or that only sum others. */
const OF_NO_MACHINE = /labou?r|personal|\bman|operator|total|job|order/i;

const isName = ({ values }: MappedColumn): boolean =>
  values.filled > 0 && values.dates < 0.5 && (values.numeric < 0.5 || values.whole > 0.9);
const recurs = ({ values }: MappedColumn): boolean => values.distinct < values.filled;
const byLikelihood = (columns: MappedColumn[], score: (column: MappedColumn) => number): MappedColumn[] =>
  columns.toSorted((a, b) => score(b) - score(a));

/** Asks for a meaning that the table cannot do without, among the columns whose values could have it. */
export function askForMissing(
  field: Exclude<Needed, 'quantity' | 'due'>,
  columns: MappedColumn[],
): Question | undefined {
  // A step may be named after its machine, and SAP's "Machine" beside a work center is a time.
  const maybe = {
    job: ['own'],
    machine: ['step', 'description', 'own'],
    run: has({ columns }, 'work-center') ? ['machine'] : [],
  }[field] as string[];
  const free = columns.filter(
    (column) => !column.chosen && !(column.field && column.isSure && !maybe.includes(column.field)),
  );
  if (field === 'run') {
    const numbers = free.filter(({ values }) => values.numeric >= 0.5);
    const rates = numbers.filter(({ title, isRate }) => isRate ?? /rate|speed|capacity|output|yield/i.test(title));
    const asRates = rates.map((column) => [answerOf(column, 'rate'), `${withSamples(column)}, as pieces in a time`]);
    return askWhich(
      field,
      byLikelihood(numbers, ({ values, unit }) => +!!unit - values.whole),
      Object.fromEntries(asRates),
    );
  }
  const names = free.filter(isName);
  if (field === 'job') return askWhich(field, names);
  const numbers = unexplainedNumbers(free, []);
  const isMatrix = numbers.length > 1 && !columns.some(({ field }) => isAmong(RUNS, field) && field !== 'total');
  const titles = someOf(numbers.map(({ title }) => title));
  const matrix = isMatrix
    ? { [answerOf(numbers[0], 'machine-time')]: `None: ${titles} are machines, with their times` }
    : {};
  if (isMatrix && areMachineOrder(numbers)) {
    const text = `The rows of ${titles} look like an order of machines, with no times. Bring the table of times with it, or say that these are times.`;
    return { choice: 'columns', text, options: { [answerOf(numbers[0], 'machine-time')]: 'They are times' } };
  }
  if (isMatrix && names.every((column) => numbers.includes(column))) {
    const question = askMeaning(numbers[0], ['machine-time', 'machine', 'run', 'quantity', 'ignore']);
    question.options[answerOf(numbers[0], 'machine-time')] =
      `The times on a machine, and so are the others of ${titles}`;
    return question;
  }
  return askWhich(
    field,
    byLikelihood(names, (column) => +recurs(column) - column.values.numeric),
    matrix,
  );
}

/** A column that could be the machine, in a list that seems to name none. */
export const possibleMachine = (columns: MappedColumn[]): MappedColumn | undefined =>
  columns.find((column) => isUnknown(column) && isName(column) && (column.values.filled < 3 || recurs(column)));

const exceedsOne = ({ values }: MappedColumn): boolean => values.judged.some((text) => +text > 1);
const differ = (a: MappedColumn, b: MappedColumn): boolean =>
  a.values.texts.some((text, row) => text !== b.values.texts[row]);

/** Two columns have about the same claim to a meaning that matters, and neither title is plain. */
function closeCall({ table, readings: [best, ...others] }: Hop, columns: MappedColumn[]): Question | undefined {
  const rival = others.find(({ key, score }) => key !== best.key && best.score - score < CLOSE);
  const isPlain = (column: MappedColumn): boolean =>
    !!column.chosen || best.meanings.get(column)!.score >= STRENGTH.whole;
  if (best.key && rival?.key && !isPlain(best.key) && best.key.values.distinct !== rival.key.values.distinct) {
    return askWhich('job', [best.key, rival.key]);
  }
  // One piece on every row is more likely a base than the order's quantity.
  const quantity = columnFor(best, 'quantity');
  if (quantity && !isPlain(quantity) && quantity.values.judged.every((text) => +text === 1)) {
    const counts = passedOver(columns).filter(
      (one) => claimTo(one, 'quantity') && one.values.whole === 1 && exceedsOne(one),
    );
    if (counts.length) return askWhich('quantity', [...counts, quantity]);
  }
  for (const { column, field, score } of best.layout === 'rows' ? best.meanings.values() : []) {
    const needed = isAmong(RUNS, field) ? 'run' : isAmong(PLACES, field) ? 'machine' : field === 'quantity' && field;
    if (!needed || field === 'vendor' || isPlain(column) || !column.field) continue;
    const close = best.losers.filter(
      (loser) =>
        loser.field === field &&
        !loser.column.field &&
        !loser.column.chosen &&
        score - loser.score < CLOSE &&
        differ(column, loser.column),
    );
    const rivals = [column, ...close.map((loser) => loser.column)];
    if (close.length)
      return withOptions(askWhich(needed, rivals)!, ['Another column', saying(table, rivals, 'ignore')]);
  }
  return undefined;
}

const passedOver = (columns: MappedColumn[]): MappedColumn[] =>
  columns.filter(({ field, chosen, values }) => !field && !chosen && values.filled);

/** The columns of a table that no link or formula uses. */
function unlinked(table: MappedTable, tables: MappedTable[]): MappedColumn[] {
  const keys = new Set(tables.flatMap(({ links }) => links.flatMap(({ column, key }) => [column, key])));
  for (const { formula, field } of tables.flatMap(({ columns }) => columns))
    for (const { column } of (field && formula?.inputs) || []) keys.add(column);
  return table.columns.filter((column) => !keys.has(column));
}

/** What a column of no known meaning may divide the run time by, to judge by its values. */
function divisorIn(column: MappedColumn, reading: Reading): 'base-quantity' | 'cavities' | undefined {
  const time = columnFor(reading, 'run', 'run-per-piece');
  const holdsOnly = (all: RegExp, some: RegExp): boolean =>
    column.values.judged.every((text) => all.test(text)) && column.values.judged.some((text) => some.test(text));
  if (!time || !isUnknown(column) || !columnFor(reading, 'quantity') || columnFor(reading, 'base-quantity', 'cavities'))
    return undefined;
  if (time.field === 'run' && holdsOnly(/^10{0,3}$/, /00/)) return 'base-quantity';
  return namesCycle(time.title) && holdsOnly(/^(1|2|4|6|8|12|16|24|32|48|64)$/, /[468]/) ? 'cavities' : undefined;
}

/** What a column that was passed over may be, if its title or its values say that it would change the steps. */
function overlooked(reading: Reading, column: MappedColumn): string[] | undefined {
  const { grouping, layout } = reading;
  const { values, title } = column;
  const lacks = (...fields: FieldName[]): boolean => !columnFor(reading, ...fields);
  const claim = claimTo(column, 'run');
  const isTime =
    claim > STRENGTH.aside && (claim < STRENGTH.whole || column.number !== undefined) && values.numeric >= 0.5;
  const isOfStep = layout === 'wide' ? column.number !== undefined : layout === 'rows';
  if (
    isTime &&
    isOfStep &&
    !LEFT.test(title) &&
    !OF_NO_MACHINE.test(title) &&
    values.judged.some((text) => /[1-9]/.test(text))
  ) {
    return [...(lacks('setup') ? ['setup'] : []), 'teardown', 'wait', 'run'];
  }
  const isLot =
    /lot|batch|los|批量/i.test(title) && claimTo(column, 'quantity') > STRENGTH.inside && exceedsOne(column);
  if (/multipl/i.test(title) && !/cost|price/i.test(title) && values.texts.some((text) => +text > 0 && +text !== 1))
    return ['multiplier'];
  if (isLot && !reading.key && !lacks('run', 'run-lot') && lacks('base-quantity', 'cavities'))
    return ['base-quantity', 'cavities'];
  if (claimTo(column, 'alt-run')) return ['alt-run'];
  const divisor = layout === 'rows' && divisorIn(column, reading);
  if (divisor) return [divisor];
  const isNumbering =
    isUnknown(column) && values.whole === 1 && grouping.within(values)?.unique === 1 && grouping.isOutOfOrder(values);
  return isNumbering && lacks('step', 'step-code') ? ['step', 'setup'] : undefined;
}

function mayBeDue(column: MappedColumn): boolean {
  const { title, values } = column;
  // An end with a time of day is a booking's.
  const isEnd =
    claimTo(column, 'to') > 0 && !/actual|real/i.test(title) && !values.judged.some((text) => /\d:\d\d/.test(text));
  // We know few words of other scripts.
  return values.dates > 0.5 && (isUnknown(column) || isEnd || /[^\p{sc=Latin}\P{L}]/u.test(title));
}

/** One question, however many columns may have a meaning. */
function askFor(field: 'due' | 'quantity', table: MappedTable, columns: MappedColumn[]): Question | undefined {
  if (columns.length < 2)
    return columns[0] && askMeaning(columns[0], [field, ...(field === 'due' ? ['release'] : []), 'ignore']);
  return withOptions(askWhich(field, columns)!, ['None of them', saying(table, columns, 'ignore')]);
}

/** A column of any table that may be the quantity which times per piece need, or the due date that none gives. */
export function doubtAcross(tables: MappedTable[], planHasQuantities: boolean): Question | undefined {
  const work = tables.filter(({ sheet }) => !sheet);
  const all = { columns: tables.flatMap(({ columns, sheet }) => (sheet && sheet !== 'machines' ? [] : columns)) };
  const isPerPiece =
    has(all, 'run-per-piece', 'rate', 'standard', 'cavities') ||
    work.some(
      (table) =>
        table.links[0]?.key.field === 'part' && table.columns.some(({ field, per }) => field === 'run' && !per),
    ) ||
    all.columns.some(({ field, per }) => field && per === 'piece');
  const lacksQuantity = (isPerPiece || has(all, 'base-quantity')) && !has(all, 'quantity') && !planHasQuantities;
  for (const table of work.filter(({ role, links }) => role === 'orders' || links[0]?.key.field === 'job')) {
    const { columns } = table;
    const dates = has(all, 'due')
      ? []
      : columns.filter(({ field, chosen, values }) => field === 'own' && !chosen && values.dates > 0.5);
    if (dates.length) return askWhich('due', dates, { [answerOf(dates[0], 'own')]: `Not ${dates[0].title}` });
    const grouping = new Grouping(columns.find(({ field }) => field === 'job')?.values);
    const ofJob = passedOver(unlinked(table, tables)).filter(
      ({ values }) => (grouping.within(values)?.same ?? 1) > 0.9,
    );
    const counts = ofJob.filter(
      (column) =>
        column.values.whole === 1 && column.values.flags < 1 && (isUnknown(column) || claimTo(column, 'quantity')),
    );
    if (counts.length && lacksQuantity)
      return askFor(
        'quantity',
        table,
        byLikelihood(counts, (one) => claimTo(one, 'quantity')),
      );
    const question = has(all, 'due') ? undefined : askFor('due', table, ofJob.filter(mayBeDue));
    if (question) return question;
    const others = has(all, 'due')
      ? []
      : ofJob.filter((one) => one.values.dates > 0.5 && !/order|creat|actual|start|end.?time/i.test(one.title));
    if (others.length) return mildly(askFor('due', table, others)!);
  }
  return undefined;
}

/** Asks about the first of some columns, and offers to leave them all out. */
function askFirst(table: MappedTable, [first, ...others]: MappedColumn[], fields: string[]): Question {
  const question = askMeaning(first, [...fields, 'ignore']);
  if (others.length === 0) return question;
  const titles = someOf(others.map(({ title }) => title));
  return withOptions(question, [`Leave it out, and also ${titles}`, saying(table, [first, ...others], 'ignore')]);
}

/** The one thing that must be asked about a table whose steps have a job, a machine and a time, if anything is in doubt. */
export function doubtOf(hop: Hop, tables: MappedTable[], isLinked: boolean): Question | undefined {
  const [{ table }, [best]] = [hop, hop.readings];
  const odd = [...best.meanings.values()].find(({ score, machine }) => machine && score === AS_MACHINE.odd);
  if (odd) return askMeaning(odd.column, ['machine-time', 'quantity', 'due', 'weight', 'ignore']);
  // Among many tables, a time that its title only hints at is too easily the wrong one.
  const guess = table.columns.find(
    (column) =>
      isAmong(RUNS, column.field) && !column.chosen && (best.meanings.get(column)?.score ?? 1) <= STRENGTH.someTime,
  );
  if (guess && isLinked && !guess.unit) return askMeaning(guess, ['run', 'rate', 'ignore']);

  // Of the keys, only one that numbers the steps can change them.
  const free = unlinked(table, tables);
  const doubted = passedOver(table.columns).filter((column) =>
    free.includes(column) ? overlooked(best, column) : overlooked(best, column)?.includes('step'),
  );
  return closeCall(hop, free) ?? (doubted[0] && askFirst(table, doubted, overlooked(best, doubted[0])!));
}

/** Times that add up, of which one has a title that leaves room for doubt. They may as well be the same time twice. */
function doubtSum({ table, meanings }: Hop): Question | undefined {
  const times = table.columns.filter(
    ({ field, step, values }) => isAmong(RUNS, field) && field !== 'total' && step === undefined && values.filled,
  );
  const isVague = (column: MappedColumn): boolean =>
    !column.chosen && (meanings.get(column)?.score ?? 1) < STRENGTH.whole;
  const isAdded = times.some(({ chosen }) => chosen) && times.some(({ chosen }) => !chosen);
  // A time that does not say that it is for the lot may be a part of the time for a piece.
  const isOpen =
    times.some(({ field, per, chosen }) => field === 'run' && !per && !chosen) && has(table, 'run-per-piece');
  if (times.length < 2 || !(isAdded || isOpen || times.some(isVague))) return undefined;
  const only = (kept: MappedColumn[]) =>
    saying(table, times, (one) => ({ means: kept.includes(one) ? one.field : 'ignore' }));
  return askRecipe('Several columns seem to give a run time. Which counts?', [
    ...times.map((one): Option => [withSamples(one), only([one])]),
    ['All of them: a time for the lot and one for a piece add up', only(times)],
  ]);
}

/** A column that is titled as plainly a run time as the one that was taken, and that holds other numbers. */
function doubtOtherRun({ table }: Hop, free: MappedColumn[]): Question | undefined {
  const taken = table.columns.filter(
    ({ field, step, values }) => isAmong(RUNS, field) && step === undefined && values.filled,
  );
  const others = passedOver(free).filter(
    (column) =>
      claimTo(column, 'run', 'run-lot', 'run-per-piece', 'rate') >= STRENGTH.whole &&
      column.values.numeric > 0.5 &&
      column.values.judged.some((text) => /[1-9]/.test(text)) &&
      taken.every((one) => differ(one, column)),
  );
  if (others.length === 0 || taken.length !== 1 || taken[0].chosen) return undefined;
  const all = [...others, ...taken];
  const only = (kept: MappedColumn): Option => [
    withSamples(kept),
    saying(table, all, (one) => ({
      means: one !== kept ? 'ignore' : (one.field ?? one.claims.find(({ meaning }) => isAmong(RUNS, meaning))!.meaning),
    })),
  ];
  return askRecipe('Several columns seem to give a run time. Which counts?', all.map(only));
}

/** A meaning that changes the hours, and that the column's title only hints at. */
function doubtHint({ table, meanings }: Hop, free: MappedColumn[], tables: MappedTable[]): Question | undefined {
  const times = table.columns.filter(({ field, chosen }) => field === 'machine-time' && !chosen);
  if (times.some((one) => meanings.get(one)!.score < AS_MACHINE.named)) {
    return askRecipe(`Are ${someOf(times.map(({ title }) => title))} machines, with their times below them?`, [
      ['No', saying(table, times, 'ignore')],
      ['Yes', saying(table, times, 'machine-time')],
    ]);
  }
  for (const column of table.columns) {
    const { field, chosen, values, claims, step } = column;
    const score = meanings.get(column)?.score ?? 1;
    if (chosen || step !== undefined || !values.judged.some((text) => /[1-9]/.test(text))) continue;
    const isHint = score <= STRENGTH.inside && claimTo(column, 'quantity') === 0;
    const rivals =
      field === 'quantity'
        ? passedOver(free).filter(
            (one) => score < STRENGTH.whole || LEFT.test(one.title) || claimTo(one, 'quantity') >= STRENGTH.whole,
          )
        : [];
    const counts = rivals.filter((one) => claimTo(one, 'quantity') >= STRENGTH.inside && differ(one, column));
    if (counts.length) return askWhich('quantity', [...counts.slice(0, MOST_OPTIONS - 1), column]);
    // On every step, a lead time is more likely a plan's than a vendor's.
    const isLead =
      field === 'wait' && claims[0]?.name === 'leadtime' && values.judged.every((text) => /[1-9]/.test(text));
    // What a machine has achieved is in its logged times already.
    const shares = table.columns.filter((one) => claimTo(one, 'efficiency') && !one.chosen);
    if (field === 'efficiency' && /oee|perf/i.test(column.title)) {
      return askRecipe(`Is the time to be divided by ${withSamples(column)}?`, [
        ['No', saying(table, shares, 'ignore')],
        ['Yes', saying(table, [column], field)],
      ]);
    }
    if (isLead || (isHint && isAmong(OF_TIMES, field))) return askMeaning(column, ['ignore', field!]);
    // Beside quantities, the question of piece or lot offers the same.
    const isAsked = field === 'run' && !column.per && tables.some((one) => has(one, 'quantity'));
    if (isAmong(RUNS, field) && score <= STRENGTH.someTime && !isAsked)
      return askMeaning(column, ['ignore', 'rate', field!]);
  }
  return undefined;
}

/** Numbers beside the times, under titles that say nothing to us. In another language they may be a setup or a factor. */
function doubtUnknown({ table }: Hop, free: MappedColumn[]): Question | undefined {
  const isCode = ({ values: { whole, judged, filled }, title }: MappedColumn): boolean =>
    whole === 1 &&
    (/(idx?|no|nr|code|key|#)\W*$/i.test(title) ||
      judged.every((text) => text.length > 5 || (text.length > 3 && text === judged[0])) ||
      (filled > 5 && judged.every((text, at) => +text > +(judged[at - 1] ?? -1))));
  const numbers = free.filter((column) => {
    const isKnown = !isUnknown(column) || claimTo(column, 'own', 'weight') > 0 || hintedBy(column, table).length > 0;
    return !isKnown && column.values.numeric === 1 && column.values.flags < 1 && !isCode(column);
  });
  if (numbers.length === 0 || !holdsTimes(table)) return undefined;
  const fields: FieldName[] = ['setup', 'wait', 'quantity', 'cavities', 'base-quantity', 'multiplier', 'hands'];
  const question = askFirst(
    table,
    numbers,
    fields.filter((field) => !has(table, field)),
  );
  return { ...question, text: `${question.text} It stands beside the times, and is not used.` };
}

/** Step numbers that jump about, beside a column that rises with the rows. They may only be codes of operations. */
function doubtOrder({ table, readings: [{ grouping }] }: Hop, free: MappedColumn[]): Question | undefined {
  const step = columnWith(table, 'step');
  if (!step || step.chosen || !grouping.isOutOfOrder(step.values)) return undefined;
  const rival = passedOver(free).find(
    ({ values }) =>
      values.whole === 1 &&
      values.distinct < values.filled &&
      grouping.within(values)?.same === 0 &&
      !grouping.isOutOfOrder(values),
  );
  if (!rival) return undefined;
  const by = (kept: MappedColumn): Option => [
    withSamples(kept),
    saying(table, [rival, step], (one) => ({ means: one === kept ? 'step' : 'ignore' })),
  ];
  return askRecipe('Which column gives the order of the steps?', [by(rival), by(step)]);
}

/** What is worth a look in a table, though it has most likely been read rightly. */
export function mildDoubtsOf(hop: Hop, tables: MappedTable[]): Question[] {
  const free = unlinked(hop.table, tables);
  return [
    doubtSum(hop) ?? doubtOtherRun(hop, free) ?? doubtHint(hop, free, tables),
    doubtOrder(hop, free),
    doubtUnknown(hop, free),
  ].flatMap((one) => (one ? mildly(one) : []));
}

/** Asks for a meaning that the recipe gives to a column which the table no longer has, unless another has it now. */
export function doubtLostColumn(tables: MappedTable[]): Question | undefined {
  for (const table of tables.filter(({ sheet }) => !sheet)) {
    for (const [title, { means = 'ignore', step }] of Object.entries(table.said.columns ?? {})) {
      const isLost =
        isField(means) && means !== 'own' && step === undefined && table.columns.every(({ name }) => name !== title);
      if (!isLost || has(table, ...(isAmong(RUNS, means) ? RUNS : [means]))) continue;
      const free = table.columns.filter(({ field, chosen, name }) => !field && !chosen && !table.said.columns![name]);
      const text = `${table.name || 'The table'} no longer has the column ${quote(title)}, which gave ${FIELDS[means].title}. Which has that now?`;
      const { options, patches } = askRecipe(text, [
        ['None', { name: table.name, columns: { [title]: { means: 'ignore' } } }],
      ]);
      const others = free.slice(0, MOST_OPTIONS).map((column) => [answerOf(column, means), withSamples(column)]);
      // With no new column to choose, only what changes the hours is worth stopping for.
      if (others.length || isAmong(OF_HOURS, means))
        return { choice: 'columns', text, options: { ...Object.fromEntries(others), ...options }, patches };
    }
  }
  return undefined;
}

/** What a column that was passed over would do to the work, if it were what its title hints at. */
function hintedBy(column: MappedColumn, { role }: MappedTable): string[] {
  const { title, values, claims } = column;
  const isNumber = values.judged.every((text) => /\d/.test(text)) && values.judged.some((text) => /[1-9]/.test(text));
  if (!isNumber || values.dates) return [];
  if (role === 'machines')
    return /^(capacity|kapazit.t)$/i.test(title) && exceedsOne(column) ? ['machine-count', 'capacity'] : [];
  if (!/^(orders|steps|details)$/.test(role!)) return [];
  if (LOSSES.test(title))
    return /yield|ausbeute|歩留|良率/i.test(title)
      ? ['yield']
      : /%|rate|pct|percent|factor/i.test(title)
        ? ['scrap-share']
        : ['scrapped', 'scrap-share'];
  if (/^(speed|rate)$/.test(claims[0]?.name) && !/cost|hour|hr|lab|pay|[$€£]/i.test(title))
    return ['rate', 'efficiency'];
  return /^(min.?)?(operators|workers|people|persons|men)$/i.test(title) && values.whole === 1 ? ['crew'] : [];
}

/** Names the columns that have no meaning, and offers one for each that may change the work. */
export function mentionPassedOver(tables: MappedTable[], report: Report): void {
  for (const table of tables) {
    const unused = unlinked(table, tables).filter(({ field, values }) => !field && values.filled);
    report.hasUnusedColumns ||= unused.length > 0;
    for (const { title } of unused) report.routine(`Passed over columns${table.name && ` in ${table.name}`}`, title);
    for (const column of passedOver(unused)) {
      const fields = hintedBy(column, table).filter((field) => !columnWith(table, field));
      if (fields.length)
        report.questions.push({
          ...askMeaning(column, ['ignore', ...fields], fieldsOf(table)),
          answer: answerOf(column, 'ignore'),
        });
      if (table.role === 'machines' && OPEN_HOURS.test(column.title) && column.values.numeric > 0.5)
        report.note(
          'These give hours, but not when they are worked, so check the calendar of the machines',
          column.title,
        );
      if (LOSSES.test(column.title))
        report.note('The quantities are taken to include scrap and yield. Not applied', column.title);
    }
  }
}

/** Offers to count a remark that stands in the place of a time or a step's number, such as "varies", as an empty cell. */
export function offerBlanks(tables: MappedTable[], { badCells }: Report): Question[] {
  return tables.flatMap((table) =>
    table.columns.flatMap(({ title, name, field }) => {
      const isOptional = field === 'step' || (field && !table.sheet && fieldsOf(table)[field].kind === 'minutes');
      const cells = isOptional ? badCells.filter(({ sheet, column }) => sheet === table.name && column === title) : [];
      const texts = [...new Set(cells.map(({ value }) => value))].filter((text) => /^[^#].*\p{L}/u.test(text));
      const { formulas = {} } = table.said;
      if (texts.length === 0 || texts.length > MOST_REMARKS || Object.hasOwn(formulas, name)) return [];
      const cases = texts.map((text) => `"${text.replaceAll('"', '""')}", "", `).join('');
      const question = askRecipe(
        `${title} holds ${someOf(texts.map(quote))} in the place of a number. What is meant?`,
        [
          [
            'Nothing: it counts as an empty cell',
            { name: table.name, formulas: { ...formulas, [name]: `SWITCH([${name}], ${cases}[${name}])` } },
          ],
          ['A slip', { name: table.name }],
        ],
      );
      return { ...question, answer: 'A slip' };
    }),
  );
}

/** A reading under which most rows are bad is a wrong reading. Names the column in doubt, in place of all the rows. */
export function doubtBadRows(tables: MappedTable[], report: Report): string | undefined {
  const { badCells, badRowCount, rowCount } = report;
  if (report.choices.skipBadRows || badRowCount < 2 || 2 * badRowCount <= rowCount) return undefined;
  const byColumn = Map.groupBy(badCells, ({ sheet, column }) => `${sheet}!${column}`);
  const [cells] = [...byColumn.values()].sort((a, b) => b.length - a.length);
  const [{ sheet, row, value, message }] = cells;
  const table = tables.find(({ name, sources }) => name === sheet || sources?.includes(sheet))!;
  const column = table.columns.find(({ title }) => title === cells[0].column);
  if (!column?.field || column.chosen || 2 * cells.length <= badCells.length) return undefined;
  const fields = fieldsOf(table);
  const others = column.claims.map(({ meaning }) => meaning).filter((meaning) => meaning in fields);
  const offered = [...new Set([...others, 'own'])].filter((field) => field in fields && field !== column.field);
  const question = askMeaning(column, [...offered, 'ignore', column.field], fields);
  question.options[`${column.key}=${column.field}`] += ', as it was read: list the bad rows';
  report.questions.splice(0, Infinity, ...report.questions.filter(({ answer }) => answer !== undefined), question);
  const example = `In row ${row}, ${value ? `"${value.slice(0, 40)}"` : 'the cell'} ${message}`;
  return `With the column ${column.title} read as ${fields[column.field].title}, ${badRowCount} of ${countWords(rowCount, 'row')} are bad, so that reading is probably wrong. ${example}`;
}
