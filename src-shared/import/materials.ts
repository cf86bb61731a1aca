import { folded } from '../folded.ts';
import { type Cell, type Cells, SHEETS } from '../plan/sheets.ts';
import type { ReadingContext } from './cell-reader.ts';
import { finderOf, linksUnder } from './join.ts';
import { keyOf } from './keys.ts';
import { type Join, type MappedTable } from './mapped-column.ts';
import { listRows } from './sheet-rows.ts';
import type { Incoming } from './source.ts';
import { progressOf } from './status.ts';
import type { Report } from './report.ts';
import type { FoundJob, FoundWork } from './work/found.ts';
import type { UsesOf } from './work/made-parts.ts';

const tidy = (value: number): number => Number(value.toPrecision(12));

/** One spelling for each item, the plan's or the first that is met. */
type Spell = (name: Cell) => string;

/** An item may lie in several places, each on a row. */
function readStock(tables: MappedTable[], spell: Spell, incoming: Incoming, context: ReadingContext): void {
  const items = new Map<string, Cells>();
  for (const table of tables) {
    for (const { at, 'on-order': quantity, ...cells } of listRows(table, context).values()) {
      const id = spell(cells.id);
      if (at !== undefined && Number(quantity) > 0) (incoming.sheets.receipts ??= []).push({ item: id, at, quantity });
      const onHand = Number(items.get(id)?.onHand ?? 0) + Number(cells.onHand ?? 0);
      items.set(id, {
        ...cells,
        ...items.get(id),
        id,
        ...(onHand || 'onHand' in cells ? { onHand: tidy(onHand) } : {}),
      });
    }
    incoming.columns.items = new Set([
      ...(incoming.columns.items ?? []),
      ...table.columns.flatMap(({ field }) => (field! in SHEETS.items.columns ? field! : [])),
    ]);
    incoming.sheets.items = [...items.values()];
  }
}

function readPurchases(table: MappedTable, spell: Spell, incoming: Incoming, context: ReadingContext): void {
  const receipts = (incoming.sheets.receipts ??= []);

  for (const { received = 0, status = '', ...cells } of listRows(table, context).values()) {
    const quantity = tidy(Number(cells.quantity) - Number(received));
    const isOver =
      /done|cancelled/.test(progressOf(String(status))!) || /^(fully )?(received|delivered)$/i.test(String(status));
    if (isOver || !(quantity > 0))
      context.report.note('Passed over purchases with nothing left to come', String(cells.id ?? cells.item));
    else receipts.push({ ...cells, item: spell(cells.item), quantity });
  }
}

/** What a bill's rows use, by their index. Where some amounts have a minus, the others are what is made. */
function linesOf(table: MappedTable, spell: Spell, context: ReadingContext): Map<number, Cells> {
  const rows = listRows(table, context);
  const sign =
    [...rows.values()].filter(({ perPiece, quantity }) => Number(perPiece ?? quantity) < 0).length >= rows.size / 4
      ? -1
      : 1;
  const lines = new Map<number, Cells>();
  for (const [index, { perPiece, quantity, issued = 0, 'base-quantity': base, ...cells }] of rows) {
    const amounts = Object.entries({
      perPiece: (sign * Number(perPiece ?? 0)) / Number(base || 1),
      quantity: sign * Number(quantity ?? 0) - Number(issued),
    }).flatMap(([column, amount]) => (amount > 0 ? [[column, tidy(amount)]] : []));
    if (amounts.length) lines.set(index, { ...cells, item: spell(cells.item), ...Object.fromEntries(amounts) });
  }
  return lines;
}

/** Gives the rows of a bill that belong to a job, each with the step that it was found by. */
function billFinder(
  table: MappedTable,
  lines: Map<number, Cells>,
): (id: string, job: FoundJob) => Map<number, Cell | undefined> {
  const finders = new Map<Join, ((row: number[]) => number[]) | undefined>();
  const byOwner = Map.groupBy(lines.keys(), (index) =>
    keyOf(String(lines.get(index)!.job ?? lines.get(index)!.part ?? '')),
  );
  const isByJob = table.columns.some(({ field }) => field === 'job');
  return (id, { fields, steps }) => {
    const found = new Map<number, Cell | undefined>();
    for (const [at, { trail, fields: step }] of steps.entries()) {
      if (!trail || table.links.length === 0) break;
      const { join, index } = trail;
      if (!finders.has(join)) {
        const links = linksUnder(join.parts[0], table);
        const holds = links.every((link) => join.parts.includes(link.table));
        finders.set(join, holds ? finderOf(table, links, join.parts, [...lines.keys()]) : undefined);
      }
      for (const row of finders.get(join)?.(join.rows[index]) ?? [])
        if (!found.has(row)) found.set(row, at ? step.step : undefined);
    }
    if (table.links.length) return found;
    return new Map(byOwner.get(keyOf(isByJob ? id : String(fields.part ?? '\n')))?.map((index) => [index, undefined]));
  };
}

/** Two lines for the same item at the same step add up. */
function summed(uses: Cells[], owner: 'job' | 'part'): Cells[] {
  return [...Map.groupBy(uses, (use) => `${use[owner]}\n${use.seq}\n${use.item}`).values()].map((same) => {
    const sums = ['perPiece', 'quantity'].map((column) => [
      column,
      tidy(same.reduce((sum, use) => sum + Number(use[column] ?? 0), 0)),
    ]);
    return { ...same[0], ...Object.fromEntries(sums.filter(([, sum]) => sum)) };
  });
}

/** What a job uses by the first bill that has anything for it, and by its own rows. */
function usesFinder(bills: Map<MappedTable, Map<number, Cells>>, spell: Spell): UsesOf {
  const finders = [...bills].map(([table, lines]) => ({ lines, find: billFinder(table, lines) }));
  return (id, job) => {
    const byBill = finders.values().map(({ lines, find }) =>
      [...find(id, job)].flatMap(([index, step]): Cells[] => {
        const { job: _, part: __, seq = step, ...line } = lines.get(index)!;
        const isStep = job.steps.some(({ fields }) => fields.step === seq);
        // Steps that are done drop out of many exports, and have taken their material.
        const isTaken = seq && !isStep && Number(seq) < Number(job.steps[0]?.fields.step);
        return isTaken || job.steps.length === 0 ? [] : [{ job: id, ...(isStep && { seq }), ...line }];
      }),
    );
    const onRows = job.steps.flatMap(({ fields, uses }) =>
      [...(uses?.values() ?? [])].map((line) => ({ job: id, seq: fields.step!, ...line, item: spell(line.item) })),
    );
    const part = folded(String(job.fields.part ?? ''));
    return [...(byBill.find(({ length }) => length) ?? []), ...onRows].filter(
      ({ item }) => folded(String(item)) !== part,
    );
  };
}

/** Without the uses by which an item would need itself, with none on hand to begin. No job of such a circle could start. */
function withoutCircles(uses: Cells[], jobs: Cells[], { sheets }: Incoming, report: Report): Cells[] {
  const makes = new Map(jobs.map(({ id, makes: item }) => [id, item]));
  const stocked = new Set(sheets.items?.flatMap(({ id, onHand }) => (Number(onHand) > 0 ? [id] : [])));
  const byProduct = Map.groupBy(uses, ({ job }) => makes.get(job));
  const [isOnPath, dropped] = [new Map<Cell, boolean>(), new Set<Cells>()];
  function visit(product: Cell): void {
    isOnPath.set(product, true);
    for (const use of byProduct.get(product) ?? []) {
      if (isOnPath.get(use.item)) dropped.add(use);
      else if (!isOnPath.has(use.item) && !stocked.has(use.item)) visit(use.item);
    }
    isOnPath.set(product, false);
  }
  for (const item of makes.values()) if (item !== undefined && !isOnPath.has(item) && !stocked.has(item)) visit(item);
  for (const { job, item } of dropped)
    report.note('The bills go round in a circle, so these uses are left out', `${item} in ${job}`);
  return uses.filter((use) => !dropped.has(use));
}

function addUses(
  { bills, usesOf, spell }: Materials,
  found: FoundWork,
  incoming: Incoming,
  { report, known }: ReadingContext,
): void {
  const { sheets, columns } = incoming;
  const jobs = (sheets.jobs ?? []).filter(({ id }) => !incoming.closed.has(String(id)));
  const [uses, partUses]: Cells[][] = [jobs.flatMap(({ id }) => usesOf(String(id), found.jobs.get(String(id))!)), []];
  for (const { job, part, ...line } of bills.values().flatMap((lines) => lines.values())) {
    if (part !== undefined && job === undefined && folded(String(part)) !== folded(String(line.item)))
      partUses.push({ part, ...line });
    if (job !== undefined && !sheets.jobs && known.jobs.has(String(job))) uses.push({ job, ...line });
  }
  const used = new Set(uses.map(({ item }) => item));
  for (const job of jobs) if (job.part !== undefined && used.has(spell(job.part))) job.makes ??= spell(job.part);
  const made = new Set(jobs.map(({ makes }) => makes));
  const supplied = new Set([...made, ...(sheets.receipts ?? []).map(({ item }) => item)]);
  // With no word of any stock, a bill would hold every job up for a lead time that nobody gave.
  const isCounted = ({ item }: Cells): boolean =>
    sheets.items !== undefined || known.hasStock || known.items.has(String(item)) || supplied.has(item);
  for (const { item } of uses.filter((use) => !isCounted(use)))
    report.note('No stock is listed, so these items are taken to be there', String(item));
  if (sheets.jobs ?? uses.length)
    [sheets.uses, columns.uses] = [
      summed(withoutCircles(uses, jobs, incoming, report).filter(isCounted), 'job'),
      new Set(['job', 'seq', 'item', 'perPiece', 'quantity']),
    ];
  if (partUses.length) sheets.partUses = summed(partUses, 'part');
  columns.jobs?.add('makes');
}

interface Materials {
  bills: Map<MappedTable, Map<number, Cells>>;
  usesOf: UsesOf;
  spell: Spell;
}

/** Reads stock and purchases, and the bills for `addMaterials`, which needs the jobs. */
export function readMaterials(tables: MappedTable[], incoming: Incoming, context: ReadingContext): Materials {
  const { stock = [], purchases = [], bill = [] } = Object.groupBy(tables, ({ role }) => role!);
  const spellings = new Map([...context.known.items].map((id) => [keyOf(id), id]));
  const spell: Spell = (name) =>
    spellings.get(keyOf(String(name))) ?? spellings.set(keyOf(String(name)), String(name)).get(keyOf(String(name)))!;
  readStock(stock, spell, incoming, context);
  for (const table of purchases) readPurchases(table, spell, incoming, context);
  const bills = new Map(bill.map((table) => [table, linesOf(table, spell, context)]));
  return { bills, usesOf: usesFinder(bills, spell), spell };
}

/** Gives the jobs what they use, and lists every item that is named. */
export function addMaterials(
  materials: Materials | undefined,
  found: FoundWork,
  incoming: Incoming,
  context: ReadingContext,
): void {
  if (materials) addUses(materials, found, incoming, context);
  const { sheets } = incoming;
  if (sheets.receipts) incoming.columns.receipts = new Set(Object.keys(SHEETS.receipts.columns));
  const listed = new Set([...context.known.items, ...(sheets.items ?? []).map(({ id }) => id)]);
  const lacking = new Set(
    [...(sheets.uses ?? []), ...(sheets.receipts ?? [])].map(({ item }) => item).filter((item) => !listed.has(item)),
  );
  for (const id of lacking) (sheets.items ??= []).push({ id });
  if (lacking.size) incoming.columns.items ??= new Set(['id']);
}
