import type { RowEdit } from '#shared/plan/edit.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { newRow, type Row } from '#shared/plan/sheets.ts';
import { compareText } from './arrangement.ts';
import { eachName } from '#shared/plan/names.ts';

// One work center's changeovers as a from-to chart: a row and a column for each family, and last those for any other.

export const ANY_OTHER = '*';
const [FROM, TO] = ['from:', 'to:'];

export const rowKeyOf = (family: string): string => FROM + family;
export const columnIdOf = (family: string): string => TO + family;

const rulesOn = (plan: Plan, workCenter: string): Row[] =>
  plan.rows('changeovers').filter(({ cells }) => cells.on === workCenter);

/** An empty cell stands for work with no family. */
export const pairOf = ({ cells }: Row): [from: string, to: string] => [
  String(cells.from ?? ''),
  String(cells.to ?? ''),
];

/** Those of its changeovers, of its machines and of the steps that can run there. */
export function familiesOn(plan: Plan, workCenter: string): string[] {
  const machines = plan.rows('machines').filter(({ cells }) => (cells.workCenter ?? cells.id) === workCenter);
  const names = new Set([workCenter, ...machines.map(({ cells }) => cells.id)]);
  const families = new Set(rulesOn(plan, workCenter).flatMap(pairOf));
  for (const { cells } of machines) if (cells.family) families.add(String(cells.family));
  for (const { cells } of plan.rows('routings')) {
    if (cells.family) eachName(cells.on, 'resource', (name) => names.has(name) && families.add(String(cells.family)));
  }
  families.delete(ANY_OTHER);
  return [...[...families].sort(compareText), ANY_OTHER];
}

export function matrixRows(plan: Plan, workCenter: string, families: string[]): Row[] {
  const rows = new Map<string, Row>(
    families.map((from, order) => [from, { key: rowKeyOf(from), order, cells: { from } }]),
  );
  for (const rule of rulesOn(plan, workCenter)) {
    const [from, to] = pairOf(rule);
    if (rule.cells.minutes !== undefined) rows.get(from)!.cells[columnIdOf(to)] ??= rule.cells.minutes;
  }
  return [...rows.values()];
}

/** Edits of the chart's cells, as edits of the changeovers. */
export function matrixEdits(plan: Plan, on: string, edits: readonly RowEdit[]): RowEdit[] {
  const sheet = 'changeovers';
  const rules = Map.groupBy(rulesOn(plan, on), (rule) => JSON.stringify(pairOf(rule)));
  let order = plan.nextOrder(sheet);
  return edits.flatMap((edit) =>
    Object.entries('set' in edit ? edit.set : {}).flatMap(([column, minutes]): RowEdit[] => {
      const [from, to] = [(edit as { key: string }).key.slice(FROM.length), column.slice(TO.length)];
      const found = rules.get(JSON.stringify([from, to])) ?? [];
      if (minutes === null) return found.map(({ key }) => ({ sheet, remove: key }));
      if (found.length) return [{ sheet, key: found[0].key, set: { minutes } }];
      return [{ sheet, put: newRow(order++, { on, from: from || undefined, to: to || undefined, minutes }) }];
    }),
  );
}
