// A report from the floor names steps and says how far they are, but not where they run or how long.
import type { Cells } from '../../plan/sheets.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { columnWith, has, holdsSteps, holdsTimes, type MappedTable } from '../mapped-column.ts';
import type { Incoming } from '../source.ts';
import { statusReader } from './progress.ts';
import { RowFields } from './row-fields.ts';

const OF_PROGRESS = ['status', 'complete', 'pieces-done'] as const;

export const isProgressReport = (table: MappedTable): boolean =>
  has(table, 'job') &&
  has(table, 'step', 'step-code') &&
  has(table, ...OF_PROGRESS) &&
  !has(table, 'due') &&
  !holdsSteps(table) &&
  !holdsTimes(table);

/** Gives the steps with their progress alone. The merge finds the rest in the plan. */
export function readProgress(table: MappedTable, incoming: Incoming, context: ReadingContext): void {
  const reader = new RowFields(table, context);
  const columns = ['job', 'step', 'step-code', ...OF_PROGRESS].flatMap((field) => columnWith(table, field) ?? []);
  const progress = statusReader(context.report);
  let above: Cells['job'] = '';
  const steps = [...table.rows.keys()].flatMap((index): Cells[] => {
    const failures = reader.failures;
    const { job = above, step, 'step-code': name, status, complete, ...more } = reader.fieldsAt(index, columns);
    above = job;
    if (reader.failures > failures) return [];
    const cells: Cells = step === undefined ? { job, name: name ?? '' } : { job, seq: step };
    if (complete || /done|cancelled/.test(progress(status))) cells.status = 'done';
    else if (progress(status) === 'running') cells.status = 'running';
    if (more['pieces-done']) cells.doneQuantity = more['pieces-done'];
    return [cells];
  });
  incoming.isProgressReport = true;
  incoming.sheets.routings = steps;
  incoming.columns.routings = new Set([
    ...(has(table, 'status', 'complete') ? ['status'] : []),
    ...(has(table, 'pieces-done') ? ['doneQuantity'] : []),
  ]);
}
