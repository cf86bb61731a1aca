import type { RowEdit } from '../plan/edit.ts';
import { type Cell, newRow } from '../plan/sheets.ts';
import { wallText } from '../shop/clock.ts';
import { countWords } from '../words.ts';
import type { Day } from './day.ts';

/** Moves the jobs whose steps are all done to the archive. Nothing waits for a job that is there. */
export function archiveFinished(day: Day): void {
  const { plan, last } = day;
  const steps = day.stepsByJob();
  const finished = plan
    .rows('jobs')
    .filter(({ cells }) => steps.get(cells.id)?.every((step) => step.cells.status === 'done'));
  const completions = new Map<Cell, number>(
    last?.problem.jobs.map(({ id }, job) => [id, last.completions[job] - day.age]),
  );
  let [jobOrder, stepOrder] = [plan.nextOrder('archivedJobs'), plan.nextOrder('archivedRoutings')];
  for (const { key, cells } of finished) {
    const when = wallText(day.clock.wallOf(Math.min(0, completions.get(cells.id) ?? 0)));
    plan.apply([
      { sheet: 'jobs', remove: key },
      { sheet: 'archivedJobs', put: newRow(jobOrder++, { ...cells, finished: when }) },
      ...steps.get(cells.id)!.flatMap((step): RowEdit[] => [
        { sheet: 'routings', remove: step.key },
        { sheet: 'archivedRoutings', put: newRow(stepOrder++, step.cells) },
      ]),
    ]);
  }
  const gone = new Set(plan.rows('archivedJobs').map(({ cells }) => cells.id));
  for (const { cells } of plan.rows('jobs')) gone.delete(cells.id);
  for (const { key, cells } of plan.rows('jobs')) {
    const parts = Array.isArray(cells.after) ? (cells.after as string[]) : [];
    const left = parts.filter((part) => !gone.has(part));
    if (left.length < parts.length) day.set('jobs', key, { after: left.length ? left : undefined });
  }
  if (finished.length) day.notes.push(`${countWords(finished.length, 'job is', 'jobs are')} finished and archived.`);
}
