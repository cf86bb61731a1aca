import { folded } from '../folded.ts';
import { ownColumn } from '../plan/own-columns.ts';
import { type Cells, SHEETS } from '../plan/sheets.ts';
import { CellReader, type ReadingContext } from './cell-reader.ts';
import { dataRows } from './data-rows.ts';
import { type MappedColumn, type MappedTable } from './mapped-column.ts';
import { unmarked } from './own-titles.ts';
import { type Incoming, rowNumber, textOf } from './source.ts';
import { claimTo, STRENGTH } from './titles/sense.ts';
import { asFactor } from './work/step-times.ts';

const cellOf = ({ field, title }: MappedColumn): string =>
  field === 'own' ? ownColumn(unmarked(title)) : field === 'efficiency' ? 'speed' : field!;

/** The good rows of a list, by their index. `damaged` gets the jobs of the others. */
export function listRows(table: MappedTable, context: ReadingContext, damaged?: Set<string>): Map<number, Cells> {
  const known = SHEETS[table.sheet!].columns;
  const reader = new CellReader(table, context);
  const mapped = table.columns.filter(({ field }) => field);
  const rows = new Map<number, Cells>();
  const above: Partial<Cells> = {};
  for (const index of dataRows(table, context.isOwn, context.report)) {
    const failures = reader.failures;
    const cells: Cells = {};
    for (const column of mapped) {
      const [before, field] = [reader.failures, column.field!];
      let cell = reader.read(index, column);
      if (field === 'job' || (field === 'part' && table.role === 'bill')) cell = above[field] = cell ?? above[field];
      if (field === 'efficiency' && cell !== undefined) cell = asFactor(Number(cell)) || undefined;
      if (cell !== undefined) cells[cellOf(column)] = cell;
      else if (known[field]?.required && !(field in cells) && reader.failures === before) {
        reader.fail(index, column, 'is empty. Fill it in, or delete the row.');
      }
    }
    if (reader.failures === failures) rows.set(index, cells);
    else damaged?.add(String(cells.job ?? cells.id));
  }
  return rows;
}

/** Reads a table that is one of the plan's sheets, row for row. Gives its rows with all that they say. */
export function readSheet(table: MappedTable, incoming: Incoming, context: ReadingContext): Cells[] {
  const sheet = table.sheet!;
  const rows = (incoming.sheets[sheet] ??= []);
  // What a list of machines says of the steps on them is read where the steps link to it.
  const isCell = (name: string): boolean => sheet !== 'machines' || name in SHEETS.machines.columns;
  incoming.columns[sheet] = new Set(
    table.columns
      .filter(({ field }) => field)
      .map(cellOf)
      .filter(isCell),
  );
  const aliases = table.columns.filter(
    (column) =>
      sheet === 'machines' &&
      !column.field &&
      claimTo(column, 'name', 'machine') >= STRENGTH.whole &&
      column.values.distinct === column.values.filled,
  );
  const ids = new Set(rows.map(({ id }) => id));
  const listed = listRows(table, context, /^(jobs|routings)$/.test(sheet) ? incoming.damaged : undefined);
  for (const [index, cells] of listed) {
    const row = Object.fromEntries(Object.entries(cells).filter(([name]) => isCell(name)));
    if (sheet === 'machines' && !context.isOwn && ids.size === ids.add(row.id).size) continue;
    if (Number(cells['machine-count']) > 1) incoming.machineCounts.set(String(row.id), Number(cells['machine-count']));
    for (const { index: at } of aliases)
      incoming.machineAliases.set(folded(textOf(table.rows[index][at])), String(row.id));
    if (sheet === 'routings')
      incoming.facts.set(row, { origins: [{ table: table.name, row: rowNumber(table, index) }] });
    rows.push(row);
  }
  return [...listed.values()];
}
