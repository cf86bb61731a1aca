import { FIELDS, isField } from '../fields.ts';
import { columnWith, has, holdsSteps, type MappedColumn, type MappedTable, rawAt } from '../mapped-column.ts';
import type { Report } from '../report.ts';
import { textOf } from '../source.ts';

const MATERIAL = /material|component|komponente|mtl|required.?item|ingredient/i;

/** The columns for which a report repeats its rows. */
export const materialsIn = ({ columns }: Pick<MappedTable, 'columns'>): MappedColumn[] =>
  columns.filter(
    ({ title, index, field }) => index >= 0 && field !== 'line' && (field === 'uses' || MATERIAL.test(title)),
  );

/** A column's text on some rows, where a row that leaves it empty goes on with the order above. */
function filledDown(
  table: MappedTable,
  indexes: number[],
  column: MappedColumn | undefined,
  orders?: string[],
): string[] {
  let above = '';
  return indexes.map((index, at) => {
    if (orders && orders[at] !== orders[at - 1]) above = '';
    return (above = (column && textOf(rawAt(table, index, column))) || above);
  });
}

/** Counts the different things that share a name, row by row: nothing for the first, then 2, 3… */
function numbered(names: string[], thingAt: (row: number) => unknown): string[] {
  const seen = new Map<string, Map<unknown, number>>();
  return names.map((name, row) => {
    const [known, thing] = [seen.get(name) ?? seen.set(name, new Map()).get(name)!, thingAt(row)];
    const place = known.get(thing) ?? known.set(thing, known.size + 1).size;
    return place > 1 ? String(place) : '';
  });
}

/** What tells an order's lines apart, row by row; nothing if the table shows that an order is one job. */
function linesOf(table: MappedTable, indexes: number[], key: MappedColumn, orders: string[]): string[] | undefined {
  const [line, part] = ['line', 'part'].map((field) => table.columns.findLast((column) => column.field === field));
  const { parts, rows } = table.join!;
  if (parts[0].rowsAre === 'jobs') return numbered(orders, (row) => rows[indexes[row]][0]);
  const at = (line ?? part)?.part ?? 0;
  const source = parts[at];
  // Steps that name only the order are for all its lines together.
  const isByOrder = parts.some(
    ({ role, links }, place) =>
      place > at && role === 'steps' && links.length > 0 && links.every(({ key }) => key.field === 'job'),
  );
  if (isByOrder || has(table, 'assembly') || !(line ?? part ?? parts[1])) return undefined;
  const lines = filledDown(table, indexes, line ?? (part === key ? undefined : part), orders);
  const listsMaterials = materialsIn(source).some(({ field }) => field !== 'part' || holdsSteps(source));
  const countOf = (...lists: string[][]): number =>
    new Set(orders.map((order, row) => order + lists.map((list) => `\n${list[row]}`))).size;

  if (holdsSteps(source) || has(source, 'step', 'step-code')) {
    if (line) return lines;
    const lineOf = new Map(orders.map((order, row) => [order, lines[row]]));
    if (!part || listsMaterials || orders.every((order, row) => lineOf.get(order) === lines[row])) return undefined;
    // One run of step numbers across several parts is one routing.
    const step = columnWith(table, 'step', 'step-code');
    const steps = step && step.step === undefined ? filledDown(table, indexes, step) : undefined;
    return !steps || countOf(steps, lines) > countOf(steps) ? lines : undefined;
  }
  // The same part on several rows is several deliveries, unless the rows only list its materials.
  const telling = source.columns.filter(
    ({ field }) => !listsMaterials || (field && isField(field) && FIELDS[field].cell),
  );
  const texts: string[] = [];
  const places = numbered(
    orders.map((order, row) => `${order}\n${lines[row]}`),
    (row, own = rows[indexes[row]][at]) =>
      (texts[own] ??= telling.map((column) => textOf(source.rows[own]?.[column.index])).join('\n')),
  );
  return places.map((place, row) => [lines[row], place].filter(Boolean).join('/'));
}

/**
 * The job of each row that is a line of its order: `S1/2` where the order has several. A line keeps the name that the
 * plan knows it by, whatever lines come and go beside it. `known` has the part of each of the plan's jobs.
 */
export function lineNames(
  table: MappedTable,
  indexes: number[],
  key: MappedColumn,
  known: Map<string, string>,
  report: Report,
): Map<number, string> {
  const orders = filledDown(table, indexes, key);
  const lines = linesOf(table, indexes, key, orders);
  const part = table.columns.findLast(({ field }) => field === 'part');
  const names = new Map<number, string>();
  for (const [order, rows] of Map.groupBy(lines?.keys() ?? [], (row) => orders[row])) {
    const byLine = Map.groupBy(rows, (row) => lines![row]);
    let isFree = true;
    for (const [line, own] of byLine) {
      const name = `${order}/${line}`;
      const isKnownBare = isFree && part && known.get(order) === textOf(rawAt(table, indexes[own[0]], part));
      if (!line || (!known.has(name) && (byLine.size === 1 || isKnownBare))) isFree = false;
      else for (const row of own) names.set(indexes[row], name);
    }
    if (byLine.size > 1) report.note('Each line of these orders is a job of its own', order);
  }
  return names;
}
