import { PLAIN_NOTATION } from '../plan/cell-text-notation.ts';
import { cellText } from '../plan/cell-text.ts';
import { type Cell, type Cells, type Row, SHEET_NAMES, type SheetName, SHEETS } from '../plan/sheets.ts';

import { type Draft, isSame } from './draft.ts';
import type { Machines } from './merge-machines.ts';
import { type Report, someOf } from './report.ts';
import type { Incoming } from './source.ts';

export interface Change {
  kind: 'new' | 'changed' | 'gone';
  job: string;
  detail: string;
  /** The file lacks the job, or one of its steps. */
  lacksSome?: boolean;
}

/** The planner's own decisions and reports, which an empty cell in a file does not take back. */
const KEPT = ['pinMachine', 'pinStart', 'machine'];

const byFirstColumn = <Item>(
  sheet: SheetName,
  items: readonly Item[],
  cellsOf: (item: Item) => Cells,
): Map<Cell, Item[]> => {
  const [column] = Object.keys(SHEETS[sheet].columns);
  return Map.groupBy(items, (item) => cellsOf(item)[column]);
};
const planGroups = ({ plan }: Draft, sheet: SheetName): Map<Cell, Row[]> =>
  byFirstColumn(sheet, plan.rows(sheet), ({ cells }) => cells);
const fileGroups = ({ sheets }: Incoming, sheet: SheetName): Map<Cell, Cells[]> =>
  byFirstColumn(sheet, sheets[sheet] ?? [], (cells) => cells);

function difference(sheet: SheetName, id: string, before: Cells, after: Cells): string {
  const column = SHEETS[sheet].columns[id];
  const [from, to] = [before, after].map((cells) => cellText(cells[id], column, PLAIN_NOTATION) || 'empty');
  return `${column.title.toLowerCase()} ${from} → ${to}`;
}

/** Calendars, downtime and the like: the file replaces the rows of each calendar, machine or part that it names. */
export function mergeOtherSheets(draft: Draft, incoming: Incoming, report: Report): void {
  for (const sheet of SHEET_NAMES.filter((name) => !/^(jobs|routings|machines)$/.test(name))) {
    const known = planGroups(draft, sheet);
    const valuesOf = (cells: Cells): unknown[] => Object.keys(SHEETS[sheet].columns).map((column) => cells[column]);
    for (const [name, rows] of fileGroups(incoming, sheet)) {
      const old = known.get(name) ?? [];
      if (
        isSame(
          old.map(({ cells }) => valuesOf(cells)),
          rows.map(valuesOf),
        )
      )
        continue;
      for (const row of old) draft.remove(sheet, row);
      for (const cells of rows) draft.add(sheet, cells);
      if (old.length) report.note(`${SHEETS[sheet].title} replaced by those in the file`, String(name));
    }
  }
}

/** With no step numbers, and finished steps left out of tomorrow's file, steps are recognised by their machines. */
function renumber(steps: Cells[], known: Row[]): void {
  const left = known.map(({ cells }) => cells).sort((a, b) => Number(a.seq) - Number(b.seq));
  const numbers: Cell[] = [];
  for (const { on } of steps.toReversed()) {
    const place = left.findLastIndex((cells) => isSame(cells.on, on));
    if (place < 0) return;
    numbers.push(left.splice(place)[0].seq);
  }
  for (const step of steps) step.seq = numbers.pop()!;
}

/** Merges jobs by id and steps by number. Gives what is new, changed and gone. */
export function mergeJobs(
  draft: Draft,
  incoming: Incoming,
  machines: Machines,
  removesGone: boolean,
  report: Report,
): Change[] {
  const changes: Change[] = [];
  const lacking = new Set<string>();
  const [knownJobs, knownSteps] = [planGroups(draft, 'jobs'), planGroups(draft, 'routings')];
  const [stepsByJob, newParts] = [fileGroups(incoming, 'routings'), fileGroups(incoming, 'partRoutings')];
  const knownParts = planGroups(draft, 'partRoutings');
  const listed = new Set(incoming.sheets.jobs?.map(({ id }) => id));
  const unlisted = [...stepsByJob.keys()].filter((id) => !listed.has(id) && !incoming.damaged.has(String(id)));
  const jobs = [...(incoming.sheets.jobs ?? []), ...unlisted.map((id) => ({ id }) as Cells)];
  const awaited = new Set(jobs.flatMap(({ after }) => (after as string[] | undefined) ?? []));
  const given = new Set(jobs.map(({ id }) => id));
  const governed = [...(incoming.columns.routings ?? [])].filter((column) => !KEPT.includes(column));
  const saysRunning = incoming.heading || incoming.sheets.routings?.some(({ status }) => status === 'running');

  function stepsOf({ id, part }: Cells, isNew: boolean): Cells[] {
    const ofPart = isNew ? (newParts.get(part) ?? knownParts.get(part)?.map(({ cells }) => cells)) : undefined;
    if (ofPart && !stepsByJob.has(id)) report.note("Took their part's routing", String(id));
    const steps = stepsByJob.get(id) ?? ofPart?.map(({ part, ...step }) => ({ job: id, ...step }) as Cells) ?? [];
    return steps.map((step) => ({ ...step, on: machines.resolve(step.on ?? '', step.status === 'done') }));
  }

  /** A running step needs its machine, which a report by work center does not give. */
  function placeRunning(step: Cells): void {
    if (step.status !== 'running' || incoming.heading || step.machine || step.pinMachine) return;
    if (machines.eligible(step.on).length < 2) return;
    delete step.status;
    report.note('Started, but on an unknown machine, so planned again', `${step.job} step ${step.seq}`);
  }

  function updateStep(row: Row, step: Cells): string[] {
    const cells: Cells = { ...step };
    for (const column of KEPT) if (column in row.cells) cells[column] ??= row.cells[column];
    if (row.cells.status === 'running' && !saysRunning) cells.status ??= 'running';
    for (const column of isSame(row.cells.on, step.on) ? [] : ['pinMachine', 'machine']) {
      if (!cells[column] || machines.eligible(step.on).includes(String(cells[column]))) continue;
      delete cells[column];
      if (column === 'machine') continue;
      delete cells.pinStart;
      report.note('Unpinned, because the step moved to another machine', `${step.job} step ${step.seq}`);
    }
    placeRunning(cells);
    const changed = draft.update('routings', row, cells, [...governed, ...KEPT]);
    return changed.map((column) => `step ${step.seq} ${difference('routings', column, row.cells, cells)}`);
  }

  function mergeSteps(id: string, steps: Cells[]): string[] {
    const rows = knownSteps.get(id) ?? [];
    if (incoming.isNumberedByRow) renumber(steps, rows);
    const bySeq = new Map(rows.map((row) => [row.cells.seq, row]));
    let order = rows.length ? rows[0].order - 1e-3 : undefined;
    const details = steps.flatMap((step) => {
      const row = bySeq.get(step.seq);
      bySeq.delete(step.seq);
      if (row) order = row.order;
      if (row) return updateStep(row, step);
      placeRunning(step);
      draft.add('routings', step, order === undefined ? undefined : (order += 1e-5));
      return `step ${step.seq} is new`;
    });
    for (const row of steps.length && !incoming.damaged.has(id) ? bySeq.values() : []) {
      // Reports of open work leave out what is done, and the plan keeps that record.
      if (row.cells.status === 'done' && !incoming.heading) continue;
      if (removesGone) draft.remove('routings', row);
      details.push(`step ${row.cells.seq} is gone${removesGone ? '' : ' (kept)'}`);
      lacking.add(id);
    }
    return details;
  }

  function close(id: string): string[] {
    const open = (knownSteps.get(id) ?? []).filter(({ cells }) => cells.status !== 'done');
    for (const row of open) draft.update('routings', row, { status: 'done' }, ['status']);
    return open.length ? ['closed: every step is done'] : [];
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
      const after = columns.has('after') ? job.after : (job.after ?? row.cells.after);
      const cells = withoutGone(after ? { ...job, after } : job);
      const details = draft
        .update('jobs', row, cells, columns.add('after'))
        .map((column) => difference('jobs', column, row.cells, cells));
      const all = details.concat(incoming.closed.has(id) ? close(id) : mergeSteps(id, stepsOf(job, false)));
      if (all.length) changes.push({ kind: 'changed', job: id, detail: someOf(all), lacksSome: lacking.has(id) });
    } else if (incoming.closed.has(id) && !awaited.has(id)) report.note('Passed over closed jobs', id);
    else {
      const steps = stepsOf(job, true);
      stepsByJob.delete(id);
      draft.add('jobs', withoutGone(job));
      mergeSteps(id, steps);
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
    for (const row of knownSteps.get(id) ?? []) draft.remove('routings', row);
  }
  return changes;
}
