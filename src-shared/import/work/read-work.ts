import { type Cells, SHEETS } from '../../plan/sheets.ts';
import { countWords } from '../../words.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { giveFamilies } from '../changeovers.ts';
import { flattened, joinFrom, type RowsOf, unlistedSteps } from '../join.ts';
import { columnWith, has, holdsSteps, holdsTimes, type Join, type MappedTable } from '../mapped-column.ts';
import { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import { addWork, inOrder, stepCells } from './cells.ts';
import { type FoundWork, nothingFound } from './found.ts';
import { addMadeParts, type UsesOf } from './made-parts.ts';
import { isProgressReport, readProgress } from './progress-report.ts';
import { readRows } from './rows.ts';
import { stepsAwaited } from './sequence.ts';
import { looseFormula } from '../formulas/columns.ts';

/** The routings of parts that no order wants are kept only up to this many rows. */
const MOST_STORED = 20_000;

function readJoin(join: Join, key: 'job' | 'part', found: FoundWork, context: ReadingContext): MappedTable {
  const table = flattened(join);
  readRows(table, key, found, context);
  return table;
}

/** The tables at which the routings of parts begin: those that link to the orders by the part alone, or to nothing. */
function partRoots(tables: MappedTable[]): MappedTable[] {
  return tables.filter((table) => {
    const links = table.links.filter((link) => link.table !== table);
    const isByPart = links.every(
      ({ table: other, key, isList }) => other.role === 'orders' && key.field === 'part' && !isList,
    );
    return /^(steps|details)$/.test(table.role!) && has(table, 'part') && !has(table, 'job') && isByPart;
  });
}

/** Keeps the routings of parts, for orders that come without them. Gives the joins that they come from. */
export function addPartRoutings(
  tables: MappedTable[],
  rowsOf: RowsOf,
  incoming: Incoming,
  context: ReadingContext,
): Join[] {
  const stored: Join[] = [];
  for (const root of partRoots(tables)) {
    const join = joinFrom(root, tables, rowsOf);
    if (!join.parts.some(holdsSteps) || !join.parts.some(holdsTimes) || looseFormula(join.parts)) continue;
    const isLinked = root.links.some(({ table }) => table !== root);
    if (isLinked && join.rows.length > MOST_STORED) continue;
    stored.push(join);
    // Beside orders, what matters of the routings has been said where the orders met them.
    const own =
      isLinked || incoming.sheets.routings ? { ...context, report: new Report(context.report.choices) } : context;
    const found = nothingFound();
    readJoin(join, 'part', found, own);
    const kept = new Set(incoming.sheets.partRoutings?.map(({ part }) => part));
    for (const [part, job] of found.jobs) {
      if (kept.has(part) || found.damaged.has(part)) continue;
      const awaited = stepsAwaited(inOrder(job), false, own.report);
      for (const step of job.steps) {
        const cells = Object.entries({ ...stepCells(part, step, {}, own), after: awaited.get(step) });
        const row = {
          part,
          ...Object.fromEntries(
            cells.filter(([column, cell]) => cell !== undefined && column in SHEETS.partRoutings.columns),
          ),
        } as Cells;
        (incoming.sheets.partRoutings ??= []).push(row);
        incoming.facts.set(row, { origins: step.origins });
      }
    }
  }
  return stored;
}

/** Reads the orders with all that is linked to them, as jobs and steps. */
export function readWork(
  joins: Join[],
  tables: MappedTable[],
  rowsOf: RowsOf,
  usesOf: UsesOf | undefined,
  incoming: Incoming,
  context: ReadingContext,
): FoundWork {
  const found = nothingFound();
  if (
    joins.length === 1 &&
    joins[0].parts.length === 1 &&
    isProgressReport(joins[0].parts[0]) &&
    context.known.jobs.size
  ) {
    readProgress(flattened(joins[0]), incoming, context);
    return found;
  }
  const read = joins.map((join) => readJoin(join, columnWith(join.parts[0], 'job') ? 'job' : 'part', found, context));
  const unlisted = unlistedSteps(joins, rowsOf);
  if (unlisted) {
    const { table, indexes } = unlisted;
    const before = found.jobs.size;
    if (table.unlisted === 'skip')
      context.report.note(
        `Left out ${countWords(indexes.length, 'row')} of ${table.name}, whose jobs the orders do not list.`,
      );
    else
      readJoin(
        joinFrom(table, tables, (one) => (one === table ? indexes : rowsOf(one))),
        'job',
        found,
        context,
      );
    for (const id of [...found.jobs.keys()].slice(before))
      context.report.note('Jobs that have steps, but are not among the orders', id);
  }
  if (usesOf) addMadeParts(found, tables, rowsOf, usesOf, incoming, context);
  const hasFamilies = giveFamilies(tables, found);
  if (read.length) addWork(incoming, found, read, context);
  if (hasFamilies) incoming.columns.routings?.add('family');
  return found;
}
