import { folded } from '../../folded.ts';
import type { Cells } from '../../plan/sheets.ts';
import { sendAhead } from '../work/progress.ts';
import { cellsOf } from './pairs.ts';
import type { Merging } from './rows.ts';

/** Makes a report of progress into steps of the plan's jobs, of which it speaks for nothing else. */
export function placeProgress({ draft, incoming, report }: Merging): void {
  const jobs = new Map(draft.plan.rows('jobs').map(({ cells }) => [folded(String(cells.id)), cells]));
  const [steps, listed]: Cells[][] = [[], []];
  for (const [name, given] of Map.groupBy(incoming.sheets.routings!, ({ job }) => folded(String(job)))) {
    const { id = '', quantity } = jobs.get(name) ?? {};
    const own = draft
      .pairs('routings')
      .group(id)
      .filter(({ row }) => row);
    const reported = new Map<Cells, Cells>();
    for (const { job, seq, name, ...progress } of given) {
      const pair = own.find((one) => (seq === undefined ? cellsOf(one).name === name : cellsOf(one).seq === seq));
      if (!pair) {
        report.note('The plan has no such steps, so their progress is left out', `${job} step ${seq ?? name}`);
        continue;
      }
      const { cells } = pair.row!;
      if (!quantity && progress.doneQuantity) {
        report.note('Left out the pieces done of jobs with no quantity', String(id));
        delete progress.doneQuantity;
      }
      if (Number(progress.doneQuantity) >= Number(cells.quantity ?? quantity)) progress.status = 'done';
      const earlier = reported.get(cells);
      if (earlier)
        report.note(
          'Steps with several rows, of which the furthest counts. They are not added up',
          `${id} step ${cells.seq}`,
        );
      if (earlier && (earlier.status === 'done' || Number(earlier.doneQuantity) > Number(progress.doneQuantity ?? 0)))
        continue;
      const unsaid = Object.entries(pair.filed ?? {}).filter(
        ([column]) => /^(status|sendAhead)$/.test(column) && !incoming.columns.routings!.has(column),
      );
      reported.set(cells, {
        job: id,
        seq: cellsOf(pair).seq,
        on: cellsOf(pair).on,
        ...Object.fromEntries(unsaid),
        ...progress,
      });
    }
    if (reported.size) listed.push({ id, ...(quantity && { quantity }) });
    const routing = own.map(({ row }) => row!.cells).sort((a, b) => Number(a.seq) - Number(b.seq));
    const today = routing.map((cells) => ({ ...cells, ...reported.get(cells) }));
    sendAhead(String(id), today, report);
    routing.forEach((cells, at) => {
      const step = reported.get(cells);
      if (step && today[at].sendAhead && !cells.sendAhead) step.sendAhead = today[at].sendAhead;
      if (step) steps.push(step);
    });
  }
  incoming.sheets.routings = steps;
  incoming.sheets.jobs = listed;
  // What the report does not list is neither done nor gone.
  for (const pair of draft.pairs('jobs').all) incoming.damaged.add(String(cellsOf(pair).id));
}
