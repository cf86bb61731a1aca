import { isOwnColumn, ownColumn } from '../../plan/own-columns.ts';
import type { Cells } from '../../plan/sheets.ts';
import { someOf } from '../report.ts';
import type { Origin } from '../source.ts';
import { DUE_AS_WRITTEN } from '../work/vague-dates.ts';
import { difference, fileGroups, planGroups } from './draft.ts';
import { type Merging, StepMerger } from './steps.ts';

export interface Change {
  kind: 'new' | 'changed' | 'gone';
  job: string;
  detail: string;
  /** The file lacks the job, or one of its steps. */
  lacksSome?: boolean;
}

/** The rows of the file that a step of the plan came from. */
export interface StepOrigin {
  job: string;
  seq: number;
  rows: Origin[];
}

const AS_WRITTEN = ownColumn(DUE_AS_WRITTEN);

/** `ASAP` means the day it was first seen, and `TBD` does not take back a date that the plan has. */
function withDueKept(job: Cells, known: Cells): Cells {
  const isKept = job[AS_WRITTEN] !== undefined && (job.due === undefined || job[AS_WRITTEN] === known[AS_WRITTEN]);
  return isKept && known.due !== undefined ? { ...job, due: known.due } : job;
}

/** Merges jobs by id and steps by number. Gives what is new, changed and gone, and where each step came from. */
export function mergeJobs(merging: Merging): { changes: Change[]; origins: StepOrigin[] } {
  const { draft, incoming, machines, removesGone, report } = merging;
  const [changes, origins]: [Change[], StepOrigin[]] = [[], []];
  const merger = new StepMerger(merging);
  const knownJobs = planGroups(draft, 'jobs');
  const [stepsByJob, newParts] = [fileGroups(incoming, 'routings'), fileGroups(incoming, 'partRoutings')];
  const knownParts = planGroups(draft, 'partRoutings');
  const listed = new Set(incoming.sheets.jobs?.map(({ id }) => id));
  const unlisted = [...stepsByJob.keys()].filter((id) => !listed.has(id) && !incoming.damaged.has(String(id)));
  const jobs = [...(incoming.sheets.jobs ?? []), ...unlisted.map((id) => ({ id }) as Cells)];
  const awaited = new Set(jobs.flatMap(({ after }) => (after as string[] | undefined) ?? []));
  const given = new Set(jobs.map(({ id }) => id));

  function stepsOf({ id, part }: Cells, isNew: boolean): Cells[] {
    const ofPart = isNew ? (newParts.get(part) ?? knownParts.get(part)?.map(({ cells }) => cells)) : undefined;
    if (!ofPart || stepsByJob.has(id)) return stepsByJob.get(id) ?? [];
    report.note("Took their part's routing", String(id));
    return ofPart.map((cells) => {
      const { part, ...step }: Cells = { job: id, ...cells };
      if (incoming.facts.has(cells)) incoming.facts.set(step, incoming.facts.get(cells)!);
      return step;
    });
  }

  function mergeSteps(job: Cells, steps: Cells[]): string[] {
    for (const step of steps) step.on = machines.resolve(step.on ?? '', step.status === 'done');
    const details = merger.merge(String(job.id), steps, Number(job.quantity ?? 1));
    for (const step of steps) {
      const rows = incoming.facts.get(step)?.origins;
      if (rows) origins.push({ job: String(job.id), seq: Number(step.seq), rows });
    }
    return details;
  }

  const gone = new Set(
    incoming.sheets.jobs?.length || unlisted.length
      ? [...knownJobs.keys()].filter((id) => id !== undefined && !given.has(id) && !incoming.damaged.has(String(id)))
      : [],
  );
  /** Nothing waits for a job that has left the plan. */
  function withoutGone(cells: Cells): Cells {
    const { after, ...others } = cells;
    if (!removesGone || !Array.isArray(after)) return cells;
    const left = (after as string[]).filter((id) => !gone.has(id));
    return left.length ? { ...cells, after: left } : others;
  }

  for (const job of jobs) {
    const id = String(job.id);
    const row = knownJobs.get(id)?.[0];
    if (row) {
      const columns = new Set(listed.has(id) ? incoming.columns.jobs : []);
      for (const column in job) if (isOwnColumn('jobs', column)) columns.add(column);
      if (columns.has('due') && !incoming.heading) columns.add(AS_WRITTEN);
      const after = columns.has('after') ? job.after : (job.after ?? row.cells.after);
      const cells = withDueKept(withoutGone(after ? { ...job, after } : job), row.cells);
      const details = draft
        .update('jobs', row, cells, columns.add('after'))
        .map((column) => difference('jobs', column, row.cells, cells));
      const all = details.concat(
        incoming.closed.has(id) ? merger.close(id) : mergeSteps({ ...row.cells, ...job }, stepsOf(job, false)),
      );
      if (all.length)
        changes.push({ kind: 'changed', job: id, detail: someOf(all), lacksSome: merger.lacking.has(id) });
    } else if (incoming.closed.has(id) && !awaited.has(id)) report.note('Passed over closed jobs', id);
    else {
      const steps = stepsOf(job, true);
      stepsByJob.delete(id);
      draft.add('jobs', withoutGone(job));
      mergeSteps(job, steps);
      if (steps.length === 0) report.note('Jobs with no steps yet', id);
      changes.push({ kind: 'new', job: id, detail: `${steps.length} step${steps.length === 1 ? '' : 's'}` });
    }
  }
  for (const [id, rows] of knownJobs) {
    if (!gone.has(id)) {
      if (!given.has(id)) draft.update('jobs', rows[0], withoutGone(rows[0].cells), ['after']);
      continue;
    }
    changes.push({
      kind: 'gone',
      job: String(id),
      detail: removesGone ? 'removed' : 'kept in the plan',
      lacksSome: true,
    });
    if (!removesGone) continue;
    for (const row of rows) draft.remove('jobs', row);
    for (const row of merger.known.get(id) ?? []) draft.remove('routings', row);
  }
  return { changes, origins };
}
