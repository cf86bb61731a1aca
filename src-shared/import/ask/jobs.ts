// Doubts about which rows are the jobs, and how far each has come.
import { countWords, someOf } from '../../words.ts';
import { type RowsOf, unlistedSteps } from '../join.ts';
import { keysAt } from '../keys.ts';
import { progressOf } from '../status.ts';
import { isAmong, PLACES, RUNS } from '../fields.ts';
import { periodsIn } from '../layouts/charts.ts';
import { LAYOUTS } from '../recipe/recipe.ts';
import { NO_MACHINE } from '../work/found.ts';
import {
  columnWith,
  has,
  holdsSteps,
  holdsTimes,
  isUnknown,
  type Join,
  type MappedColumn,
  type MappedTable,
} from '../mapped-column.ts';
import type { Question } from '../report.ts';
import { claimTo } from '../titles/sense.ts';
import { askMeaning, askRecipe, askWhich, mildly, type Option, saying } from './question.ts';
import { isKeyLike, isUnique, keySet, sharedKeys } from '../propose/links.ts';
import { isTicked } from '../floor/ticks.ts';
import { textOf } from '../source.ts';

const OF_A_LOT = /^(lot|batch|charge|serial)[ _.-]?(id|no|nr|num|number)?\.?$/i;
const OF_NOW = /curr|next|wip|stage|aktuell/i;

/** Asks about a table that splits each order into lots, which would else be scheduled as one. */
export function doubtLots({ parts: [orders, ...others] }: Join): Question | undefined {
  for (const table of others.filter(
    ({ role, said, links }) => role === 'details' && !said.role && links[0]?.key.field === 'job',
  )) {
    const lot = table.columns.find(
      (column) => OF_A_LOT.test(column.title) && !column.chosen && isUnique(table, [column]),
    );
    if (!lot || has(table, 'line') || holdsSteps(table) || isUnique(table, [table.links[0].column])) continue;
    const { name } = table;
    // The order still gives its lots their due date and customer.
    const parent = { name: orders.name, role: 'details' as const };
    return askRecipe(`${name} has several lots for one order of ${orders.name}. Which are the jobs?`, [
      [`The lots, by ${lot.title}`, { name, role: 'orders', columns: { [lot.name]: { means: 'job' } } }, parent],
      ['The orders', { name, columns: { [lot.name]: { means: 'ignore' } } }],
    ]);
  }
  return undefined;
}

/** Asks about a column of the orders that names steps of their routings, and so may say that the earlier ones are done. */
export function doubtStepReached({ parts: [orders, ...others] }: Join): Question | undefined {
  const steps = others.find(({ role }) => role === 'steps');
  if (!steps || holdsTimes(orders) || has(orders, 'at-step') || has(steps, 'status', 'complete')) return undefined;
  const names = steps.columns.filter(
    ({ field, index }) => index >= 0 && isAmong(['step', 'step-code', 'description', ...PLACES], field),
  );
  const isKey = (column: MappedColumn): boolean => others.some(({ links }) => links.some(({ key }) => key === column));
  const reached = orders.columns.find((column) => {
    const isNamed = OF_NOW.test(column.title) || claimTo(column, 'step') > 0;
    if (!isNamed || column.chosen || column.field === 'job' || isKey(column) || !column.values.filled) return false;
    const keys = keySet(orders, column);
    return names.some((name) => sharedKeys(keys, keySet(steps, name)).length >= 0.8 * keys.size);
  });
  return reached && askMeaning(reached, ['at-step', 'ignore']);
}

/** Asks about steps whose jobs the orders do not list, where they are more than a few. */
export function doubtUnlisted(joins: Join[], rowsOf: RowsOf): Question | undefined {
  const { table, indexes = [] } = unlistedSteps(joins, rowsOf) ?? {};
  if (!table || table.unlisted) return undefined;
  // With no order they have no quantity, which times for a piece need.
  const lackPieces = !has(table, 'quantity', 'step-quantity') && has(table, 'run-per-piece', 'rate');
  if (!lackPieces && indexes.length < Math.max(10, rowsOf(table).length / 5)) return undefined;
  const { column, table: orders } = table.links[0];
  const count = new Set(indexes.map((index) => keysAt(table, column)[index])).size;
  return {
    choice: 'recipe',
    text: `${table.name} has the steps of ${countWords(count, 'job')} that ${orders.name} does not list. Are they to be scheduled?`,
    options: { skip: 'No, only the listed orders', keep: 'Yes, as jobs of their own' },
    patches: { skip: [{ name: table.name, unlisted: 'skip' }], keep: [{ name: table.name, unlisted: 'keep' }] },
  };
}

const MOST_OFFERED = 8;

/** Asks about statuses that mean nothing to us, since one of them may say that the work is over. */
export function doubtStatuses(table: MappedTable): Question | undefined {
  for (const column of table.columns.filter(({ field, chosen }) => /^(job-)?status$/.test(field!) && !chosen)) {
    const { filters = [] } = table.said;
    const [old, others] = [
      filters.find((one) => one.column === column.name),
      filters.filter((one) => one.column !== column.name),
    ];
    const unknown = [...new Set(column.values.texts)].filter(
      (text) => text && !progressOf(text) && !old?.values.includes(text),
    );
    if (column.values.distinct < 2 || unknown.length === 0 || unknown.length > MOST_OFFERED || (old && !old.not))
      continue;
    const without = (text: string): Option => [
      `No: leave out the rows with ${text}`,
      {
        name: table.name,
        filters: [...others, { column: column.name, values: [...(old?.values ?? []), text], not: true }],
      },
    ];
    return mildly(
      askRecipe(`${column.title} holds ${someOf(unknown, MOST_OFFERED)}. Is all that work still to do?`, [
        ...unknown.map(without),
        ['Yes', saying(table, [column], column.field!)],
      ]),
    );
  }
  return undefined;
}

const OF_USE = /^(is[ _]?)?(capable|eligible|allowed|feasible|compatible|qualified|active|enabled|valid)\??$/i;

/** Asks about a yes or no that may say which of the rows count. */
export function doubtSwitch(table: MappedTable): Question | undefined {
  const column = table.columns.find(
    ({ title, field, chosen, values }) => !field && !chosen && values.flags === 1 && OF_USE.test(title),
  );
  const texts = column && [...new Set(table.rows.slice(table.firstIndex).map((row) => textOf(row[column.index])))];
  const values = texts?.filter((text) => text && !isTicked(text));
  if (!column || !values?.length || !texts!.some(isTicked)) return undefined;
  const filters = [...(table.said.filters ?? []), { column: column.name, values, not: true }];
  const settled = saying(table, [column], 'ignore');
  return mildly(
    askRecipe(`Some rows have ${someOf(values)} under ${column.title}. Do they count?`, [
      ['No: leave them out', { ...settled, filters }],
      ['Yes', settled],
    ]),
  );
}

/** Asks about numbers under three or more days, weeks or months, which are more likely orders than anything else. */
export function doubtPeriods(table: MappedTable): Question | undefined {
  const periods = periodsIn(table.columns.map(({ title }) => title));
  const numbers = table.columns.filter(
    ({ values, chosen }, at) => periods.has(at) && !chosen && (values.numeric > 0.9 || !values.filled),
  );
  const holds = (pattern: RegExp): boolean =>
    numbers.some(({ values }) => values.texts.some((text) => pattern.test(text)));
  if (
    numbers.length < 3 ||
    new Set(periods.values()).size < 3 ||
    !holds(/[1-9]/) ||
    table.said.layout ||
    table.said.asItStands
  )
    return undefined;
  const { name } = table;
  const as = (layout: 'demand' | 'shortages'): Option => [LAYOUTS[layout], { name, role: 'orders', layout }];
  return askRecipe(
    `${name || 'The table'} has numbers under ${someOf(
      numbers.map(({ title }) => title),
      3,
    )}. What are they?`,
    [...(holds(/^-.*[1-9]/) ? [as('shortages')] : []), as('demand'), ['No orders', saying(table, numbers, 'ignore')]],
  );
}

/** Asks about a column that names so few jobs that another, with a name for each row, may be meant. */
export function doubtJob(table: MappedTable): Question | undefined {
  const job = columnWith(table, 'job');
  if (!job || job.chosen || table.role !== 'orders' || has(table, 'step', 'step-code', 'line')) return undefined;
  // In a list with no steps the parts stand in for jobs, but a later file of routings needs them as parts.
  const isPart = !claimTo(job, 'job') && claimTo(job, 'part') > 0 && !holdsSteps(table) && !holdsTimes(table);
  const rivals = table.columns.filter(
    (column) =>
      !column.field &&
      !column.chosen &&
      isKeyLike(column) &&
      (isPart ? isUnknown(column) : column.values.distinct > 10 * job.values.distinct) &&
      isUnique(table, [column]),
  );
  return rivals.length ? mildly(askWhich('job', [...rivals.slice(0, MOST_OFFERED), job])!) : undefined;
}

/** Offers a way in for steps that have a time but name no machine, which are else bad rows. */
export function offerNoMachine(table: MappedTable): Question | undefined {
  const [places, time] = [table.columns.filter(({ field }) => isAmong(PLACES, field)), columnWith(table, ...RUNS)];
  const count = time?.values.texts.filter(
    (text, row) => /[1-9]/.test(text) && places.every(({ values }) => /^\/?$/.test(values.texts[row])),
  ).length;
  if (!count || places.length === 0 || time.step !== undefined) return undefined;
  const { name, said } = table;
  const question = askRecipe(
    `${name || 'The table'} has ${countWords(count, 'row')} with a time but no machine. What is meant?`,
    [
      ['The step needs none, and takes that long', { name, constants: { ...said.constants, vendor: NO_MACHINE } }],
      ['A slip', { name }],
    ],
  );
  return { ...question, answer: 'A slip' };
}
