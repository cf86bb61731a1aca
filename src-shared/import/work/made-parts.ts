// Jobs for the parts that bills need, that have routings of their own, and that no order makes.
import type { Cells } from '../../plan/sheets.ts';
import { someOf } from '../../words.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { flattened, joinsFrom, type RowsOf } from '../join.ts';
import { keyOf } from '../keys.ts';
import { columnWith, holdsSteps, type MappedTable } from '../mapped-column.ts';
import { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import { progressOf } from '../status.ts';
import { inOrder } from './cells.ts';
import { type FoundJob, type FoundWork, nothingFound } from './found.ts';
import { finishEarlierSteps } from './progress.ts';
import { readRows } from './rows.ts';

/** What a job uses, by the bills. */
export type UsesOf = (id: string, job: FoundJob) => Cells[];

interface Order {
  id: string;
  item: string;
  quantity: number;
  /** The parts that it goes into, so that a circle in the bills ends. */
  above: string[];
}

/** Reads orders as if they stood in a second list like `root`, so that they find their steps by the same links. */
function readOrders(
  orders: Order[],
  root: MappedTable,
  tables: MappedTable[],
  rowsOf: RowsOf,
  found: FoundWork,
  context: ReadingContext,
): void {
  const part = columnWith(root, 'part')!;
  const columns = ['job', 'part', 'quantity'].map((field, index) => {
    const name = field === 'part' ? part.name : `${field} of a made part`;
    return { ...part, index, field, name, title: name, constant: undefined };
  });
  const rows = orders.map(({ id, item, quantity }) => [id, item, quantity]);
  const list: MappedTable = {
    name: 'Made parts',
    role: 'orders',
    said: { name: '' },
    isWorksheet: true,
    headerIndex: -1,
    firstIndex: 0,
    rows,
    columns,
    links: [],
  };
  // A link by anything else of an order finds nothing for these.
  const blanks = root.columns.flatMap((column) =>
    column === part ? [] : { ...column, index: columns.length, field: undefined, constant: undefined },
  );
  list.columns = [...columns, ...blanks];
  for (const join of joinsFrom(list, tables, (table) => (table === list ? [...rows.keys()] : rowsOf(table))))
    readRows(flattened(join), 'job', found, context);
}

/** What is there or on its way, by item. */
function supplyOf({ sheets }: Incoming, jobs: FoundJob[]): Map<string, number> {
  const amounts = [
    ...(sheets.items ?? []).map(({ id, onHand }) => [id, onHand]),
    ...(sheets.receipts ?? []).map(({ item, quantity }) => [item, quantity]),
    ...jobs.map(({ fields }) => [fields.makes ?? fields.part, fields.quantity ?? 1]),
  ];
  const supply = new Map<string, number>();
  for (const [item, amount = 0] of amounts)
    supply.set(keyOf(String(item)), (supply.get(keyOf(String(item))) ?? 0) + Number(amount));
  return supply;
}

const isOpen = ({ fields, steps }: FoundJob): boolean =>
  !fields['job-closed'] && !/done|cancelled/.test(progressOf(String(fields['job-status']))!) && steps.length > 0;

/** A step that has begun has taken its material. */
function stillNeeded(uses: Cells[], job: FoundJob): Cells[] {
  inOrder(job);
  finishEarlierSteps('', job, new Report({}));
  const begun = job.steps.findLast(
    ({ fields }) => fields.complete || /done|running/.test(progressOf(String(fields.status))!),
  );
  return begun ? uses.filter(({ seq }) => Number(seq) > Number(begun.fields.step)) : uses;
}

/** Asks whether such parts are to be made, and then adds a job for what each order lacks of each, level by level. */
export function addMadeParts(
  found: FoundWork,
  tables: MappedTable[],
  rowsOf: RowsOf,
  usesOf: UsesOf,
  incoming: Incoming,
  context: ReadingContext,
): void {
  const root = tables.find((table) => table.role === 'orders' && columnWith(table, 'part'));
  if (!root) return;
  const { report } = context;
  const dueOf = ([, { fields }]: [string, FoundJob]): string => String(fields.due ?? '~');
  const open = [...found.jobs]
    .filter(([, job]) => isOpen(job))
    .sort((a, b) => dueOf(a).localeCompare(dueOf(b), 'en', { numeric: true }));
  const supply = supplyOf(
    incoming,
    open.map(([, job]) => job),
  );

  function lackOf({ id, above }: Pick<Order, 'id' | 'above'>): Order[] {
    const job = found.jobs.get(id)!;
    const chain = [...above, keyOf(String(job.fields.part))];
    return [...Map.groupBy(stillNeeded(usesOf(id, job), job), ({ item }) => String(item))].flatMap(([item, uses]) => {
      const need = uses.reduce(
        (sum, use) => sum + Number(use.quantity ?? 0) + Number(use.perPiece ?? 0) * Number(job.fields.quantity ?? 1),
        0,
      );
      const had = Math.max(0, supply.get(keyOf(item)) ?? 0);
      supply.set(keyOf(item), had - need);
      const quantity = Math.ceil(Number((need - had).toPrecision(12)));
      return quantity > 0 && !chain.includes(keyOf(item)) ? { id: `${id}/${item}`, item, quantity, above: chain } : [];
    });
  }

  function routedAmong(orders: Order[]): Order[] {
    const [tried, items] = [nothingFound(), [...new Set(orders.map(({ item }) => item))]];
    const samples = items.map((item) => ({ id: item, item, quantity: 1, above: [] }));
    readOrders(samples, root!, tables, rowsOf, tried, { ...context, report: new Report(report.choices) });
    return orders.filter(({ id, item }) => tried.jobs.get(item)?.steps.length && !found.jobs.has(id));
  }

  // Steps that any order would get are no routing of the part.
  const isByPart = tables.some(
    ({ role, links }) =>
      /^(steps|details)$/.test(role!) && links.some(({ table, key }) => table === root && key.field === 'part'),
  );
  const isForAll = tables.some(
    ({ role, said }) => /^(steps|machines)$/.test(role!) && said.links?.every(({ limit }) => limit),
  );
  let level =
    isByPart && !isForAll && !holdsSteps(root) ? routedAmong(open.flatMap(([id]) => lackOf({ id, above: [] }))) : [];
  if (level.length === 0) return;
  const items = someOf([...new Set(level.map(({ item }) => item))], 4);
  const ordered = new Set(open.map(([, { fields }]) => keyOf(String(fields.part))));
  const answer = report.choices.madeParts;
  report.questions.push({
    choice: 'madeParts',
    text: `The bills need more of some parts that have routings than stock and orders give, such as ${items}. Are they to be made?`,
    options: { jobs: 'Yes: add a job for what each order lacks', short: 'No: schedule only the listed orders' },
    answer,
    // A shop that lists orders for such parts plans them itself.
    usual: level.some(({ item }) => ordered.has(keyOf(item))) ? 'short' : undefined,
  });
  if (answer !== 'jobs') report.note(`No order makes enough of ${items}, so those hours are not planned.`);
  for (; answer === 'jobs' && level.length; level = routedAmong(level.flatMap(lackOf))) {
    readOrders(level, root, tables, rowsOf, found, context);
    for (const { id } of level) report.note('Added jobs for parts that the bills need', id);
  }
}
