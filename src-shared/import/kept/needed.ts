import { FIELDS, isField } from '../fields.ts';
import { has, type Join, type MappedTable } from '../mapped-column.ts';
import type { Kept } from '../source.ts';

/** Rows that name their job are today's news, as is all that hangs on them by the job. */
const isByJob = ({ links, role }: MappedTable): boolean =>
  role === 'orders' || links.some(({ key, table }) => key.field === 'job' && table.role !== 'machines');

/**
 * The linked tables that tomorrow's orders would lack. `stored` are the joins that went into the routings of parts. If
 * those hold all that the tables say, tomorrow's orders take them, with the planner's edits.
 */
export function neededTables(joins: Join[], stored: Join[]): Map<MappedTable, Kept> {
  const lasting = new Set(joins.flatMap(({ parts }) => parts.filter((table) => !isByJob(table))));
  const inStore = new Set(stored.flatMap(({ parts }) => parts));
  const bearsOnSteps = (table: MappedTable): boolean =>
    has(table, 'at-step', 'has-step') ||
    table.columns.some(({ field }) => field && isField(field) && FIELDS[field].of === 'step');
  const isStored =
    [...lasting].every((table) => inStore.has(table) && !has(table, 'cavities')) &&
    !joins.some(({ parts }) => parts.some((table) => isByJob(table) && bearsOnSteps(table)));
  if (lasting.size && !isStored) return new Map([...lasting].map((table) => [table, 'needed']));
  // A newer copy of one of several tables has to find the others.
  return new Map(
    stored.flatMap(({ parts }) => (parts.length > 1 ? parts.map((table) => [table, 'stored'] as const) : [])),
  );
}
