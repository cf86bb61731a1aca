import type { Table } from '../documents/table.ts';
import { skillWords, type Usage } from '../explain/floor-load.ts';
import type { ShopLoad } from '../explain/load.ts';
import { originWords } from '../explain/supplies.ts';
import { USES, type UseOfTime } from '../explain/time-split.ts';
import { type Explanation, USES_OF_TIME } from '../explain/why-late.ts';
import { language, type Message, say, sayIfKnown, type Values } from '../language.ts';
import { type Measure, MEASURE_NAMES, MEASURES } from '../schedule/measures.ts';
import type { Problem } from '../problem/problem.ts';
import { type Clock, minuteOf } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Contender } from './comparison.ts';
import { dueOf, type Offer, type Promises, type QuotedMaterial, type QuotedStep, quotedStepWords } from './promise.ts';
import { type Risk, type Study, STUDY_MEASURE_NAMES, STUDY_MEASURES } from './simulation.ts';

type Column = Table['columns'][number];
type Clocked = Clock | undefined;
type Quantity = Pick<Measure, 'title' | 'unit'>;

/** Tables give times in hours and shares in percent. A shop with no dates keeps its own unit of time. */
export const inTableUnits = (value: number, unit: Measure['unit'], clock: Clocked): number =>
  unit === 'share' ? 100 * value : unit === 'time' && clock ? value / 60 : value;

export const unitSign = (unit: Measure['unit'], clock: Clocked): string =>
  unit === 'share' ? '%' : unit === 'time' && clock ? 'h' : '';

export const titleWithUnit = ({ title, unit }: Quantity, clock: Clocked): string =>
  unit === 'share' ? `${say(title)} (%)` : unitSign(unit, clock) ? say('{name} (h)', { name: say(title) }) : say(title);

/** A column with the way to get its cell from a row's item. */
interface Field<Item> extends Column {
  cell(item: Item): string | number | null;
}

function fieldsFor<Item>(clock: Clocked) {
  return {
    text: (title: Message, of: (item: Item) => string | undefined): Field<Item> => ({
      title: say(title),
      kind: 'text',
      cell: (item) => of(item) ?? null,
    }),
    quantity: (quantity: Quantity, of: (item: Item) => number | undefined): Field<Item> => ({
      title: titleWithUnit(quantity, clock),
      kind: 'number',
      cell(item) {
        const value = of(item);
        if (value === undefined) return null;
        const shown = inTableUnits(value, quantity.unit, clock);
        return Number(shown.toFixed(Math.abs(shown) < 1000 ? 2 : 0));
      },
    }),
    moment: (title: Message, of: (item: Item) => number | null): Field<Item> => ({
      title: say(title),
      kind: clock ? 'moment' : 'number',
      cell(item) {
        const minute = of(item);
        return minute === null || !clock ? minute : clock.wallOf(minute);
      },
    }),
    table: (title: Message, items: readonly Item[], fields: Field<Item>[], values?: Values): Table => ({
      title: say(title, values),
      columns: fields.map(({ title, kind }) => ({ title, kind })),
      rows: items.map((item) => fields.map(({ cell }) => cell(item))),
    }),
  };
}

/** A due date at midnight is the end of the day before, and must not read as the day after. */
const withinItsDay = (due: number | null, clock: Clocked): number | null =>
  due !== null && clock && clock.wallOf(due) % MINUTES_A_DAY === 0 ? due - 1 : due;

const time = (title: Message): Quantity => ({ title, unit: 'time' });

const FAILURES = {
  faults: 'Its sheets have errors, which must be corrected first.',
  stop: 'Stopped before there was a schedule.',
  search: 'It found no valid schedule. Pins or calendars may leave no room.',
} as const;

/** The error itself may be any of the window's, so other languages are told its kind. */
const failureWords = ({ failure, failedBy }: Contender): string | undefined =>
  failure && (language() === 'en' ? failure : say(FAILURES[failedBy ?? 'search']));

export function comparisonTable(kind: 'Method' | 'Scenario', contenders: Contender[], clock: Clocked): Table {
  const { table, text, quantity } = fieldsFor<Contender>(clock);
  return table(kind === 'Method' ? 'Methods compared' : 'Scenarios compared', contenders, [
    text(kind, ({ name }) => sayIfKnown(name)),
    ...MEASURE_NAMES.map((name) => quantity(MEASURES[name], ({ measures }) => measures?.[name])),
    ...(contenders.some(({ failure }) => failure) ? [text('No schedule', failureWords)] : []),
  ]);
}

export function offerTables({ offers, steps, materials }: Promises, clock: Clocked): Table[] {
  const bill = fieldsFor<QuotedMaterial>(clock);
  const used = bill.table('Materials used', materials, [
    bill.text('Item', ({ item }) => item),
    bill.quantity({ title: 'Quantity', unit: 'number' }, ({ quantity }) => quantity),
    bill.text('Unit', ({ unit }) => unit),
    bill.text('From|place', ({ origin }) => originWords(origin)),
    bill.moment('There by', ({ at }) => at),
  ]);
  const hours = fieldsFor<QuotedStep>(clock);
  const dates = fieldsFor<Offer>(clock);
  const setbacks = offers.flatMap(({ finish, setbacks }) => setbacks.map((setback) => ({ finish, ...setback })));
  const { table, text, moment, quantity } = fieldsFor<(typeof setbacks)[number]>(clock);
  return [
    dates.table('Dates', offers, [
      dates.moment('Finish', ({ finish }) => finish),
      ...(offers[0].safe === undefined ? [] : [dates.moment('Safe date', ({ safe }) => safe!)]),
      dates.moment('Promise by', (offer) => withinItsDay(minuteOf(dueOf(offer), clock, 'end'), clock)),
      dates.quantity({ title: 'Jobs that finish later', unit: 'number' }, (offer) => offer.setbacks.length),
      dates.quantity(time('Added weighted lateness'), ({ cost }) => cost),
    ]),
    table('Who pays', setbacks, [
      moment('For a finish on', ({ finish }) => finish),
      text('Job', ({ job }) => job),
      text('Customer', ({ customer }) => customer),
      moment('Due', ({ due }) => withinItsDay(due, clock)),
      moment('Finishes now', ({ before }) => before),
      moment('Would finish', ({ after }) => after),
      quantity(time('Added lateness'), ({ addedLateness }) => addedLateness),
    ]),
    hours.table('Hours used', steps, [
      hours.text('Step', quotedStepWords),
      hours.text('Machine', ({ machine }) => machine),
      hours.quantity(time('Setup'), ({ setup }) => setup),
      hours.quantity(time('Run'), ({ run }) => run),
      hours.quantity(time('Wait'), ({ wait }) => wait),
    ]),
    ...(materials.length ? [used] : []),
  ];
}

export function explanationTable(problem: Problem, explained: [job: number, Explanation][]): Table {
  const { jobs, clock, people, tools, operations, shop } = problem;
  const applies: Partial<Record<UseOfTime, boolean>> = {
    person: people.length > 0,
    tool: tools.length > 0,
    down: shop.machines.some(({ down }) => down?.length),
    material: problem.release.some((minute) => minute > 0),
    away: operations.some(({ back }) => back !== undefined),
  };
  const { table, text, moment, quantity } = fieldsFor<[number, Explanation]>(clock);
  return table('Where the time goes', explained, [
    text('Job', ([job]) => jobs[job].id),
    moment('Finish', ([, { completion }]) => completion),
    quantity(time('Late'), ([, { delay }]) => delay),
    ...USES.filter((use) => applies[use] ?? true).map((use) =>
      quantity(time(USES_OF_TIME[use]), ([, { split }]) => split[use]),
    ),
    text('Main cause', ([, { cause }]) => cause),
  ]);
}

/** A row for each of them in each period. `more` are further times by period. */
function usageTable<Used extends Usage>(
  [title, noun]: [Message, Message],
  used: Used[],
  nameOf: (item: Used) => string,
  edges: number[],
  clock: Clocked,
  ...more: [Message, (item: Used) => number[]][]
): Table {
  const cells = used.flatMap((item) => item.load.map((_, period) => ({ item, period })));
  const { table, text, moment, quantity } = fieldsFor<(typeof cells)[number]>(clock);
  const times: typeof more = [['Capacity', ({ capacity }) => capacity], ['Load', ({ load }) => load], ...more];
  return table(title, cells, [
    text(noun, ({ item }) => nameOf(item)),
    moment('From', ({ period }) => edges[period]),
    ...times.map(([name, of]) => quantity(time(name), ({ item, period }) => of(item)[period])),
  ]);
}

export const loadTable = ({ edges, centers }: ShopLoad, clock: Clocked): Table =>
  usageTable(['Load against capacity', 'Work center'], centers, ({ workCenter }) => workCenter, edges, clock, [
    'Left waiting',
    ({ backlog }) => backlog,
  ]);

/** Of work centers, and of their machines, people and tools where the shop has any. */
export function loadTables(load: ShopLoad, clock: Clocked): Table[] {
  const machines = load.centers.flatMap((center) => (center.machines.length > 1 ? center.machines : []));
  const others = [
    usageTable(['Machines', 'Machine'], machines, ({ machine }) => machine, load.edges, clock, [
      'Left waiting',
      ({ backlog }) => backlog,
    ]),
    usageTable(['People by skill', 'Skill'], load.skills, skillWords, load.weeks.edges, clock, [
      'At other work',
      ({ elsewhere }) => elsewhere,
    ]),
    usageTable(['Tools', 'Tool'], load.tools, ({ tool }) => tool, load.edges, clock),
  ];
  return [loadTable(load, clock), ...others.filter(({ rows }) => rows.length > 0)];
}

export function riskTable({ runs, jobs }: Risk, clock: Clocked): Table {
  const { table, text, moment, quantity } = fieldsFor<Risk['jobs'][number]>(clock);
  return table(
    'Risk over {runs} replays',
    jobs,
    [
      text('Job', ({ job }) => job),
      moment('Due', ({ due }) => withinItsDay(due, clock)),
      moment('Planned finish', ({ planned }) => planned),
      quantity({ title: 'Chance on time', unit: 'share' }, ({ onTime }) => onTime),
      moment('50% finish', ({ finish50 }) => finish50),
      moment('90% finish', ({ finish90 }) => finish90),
    ],
    { runs },
  );
}

export function studyTable({ rules }: Study, clock: Clocked): Table {
  const { table, text, quantity } = fieldsFor<Study['rules'][number]>(clock);
  return table('Rule study, 95% intervals', rules, [
    text('Rule', ({ name }) => sayIfKnown(name)),
    ...STUDY_MEASURE_NAMES.flatMap((name) => [
      quantity(STUDY_MEASURES[name], ({ measures }) => measures[name].mean),
      quantity({ ...STUDY_MEASURES[name], title: '±' }, ({ measures }) => measures[name].margin),
    ]),
  ]);
}
