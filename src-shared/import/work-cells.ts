import type { Cells } from '../plan/sheets.ts';
import { quote } from '../shop/fault.ts';
import type { ReadingContext } from './cell-reader.ts';
import { type FieldName, FIELDS } from './fields.ts';
import { has, type MappedTable } from './mapping.ts';
import type { Report } from './report.ts';
import { folded, type Incoming } from './source.ts';
import { type Progress, progressOf } from './status.ts';
import type { Fields, FoundJob, FoundWork } from './work-rows.ts';

const UNNAMED_VENDOR = 'Outside vendor';

const cellsFilled = (of: 'job' | 'step'): [FieldName, string][] =>
  Object.entries(FIELDS).flatMap(([name, field]) =>
    field.of === of && field.cell ? [[name, field.cell] as [FieldName, string]] : [],
  );
const CELLS = { job: cellsFilled('job'), step: cellsFilled('step') };

function cellsOf(fields: Fields, of: 'job' | 'step'): Cells {
  const cells: Cells = {};
  for (const [field, cell] of CELLS[of]) if (fields[field] !== undefined) cells[cell] = fields[field];
  return cells;
}

/** The columns of the Jobs and Routings sheets that these tables speak for. */
function columnsGiven(tables: MappedTable[]): Record<'jobs' | 'routings', Set<string>> {
  const hasAny = (...fields: FieldName[]): boolean => tables.some((table) => has(table, ...fields));
  const given = (of: 'job' | 'step'): string[] => CELLS[of].flatMap(([field, cell]) => (hasAny(field) ? cell : []));
  const routings = new Set([...given('step'), 'on']);
  // A run time replaces the plan's, whichever way either is counted.
  if (hasAny('run', 'run-lot', 'run-per-piece', 'total', 'machine-time')) routings.add('run').add('runPerPiece');
  if (hasAny('complete')) routings.add('status');
  return { jobs: new Set(given('job')), routings };
}

function statusReader(report: Report): (status: unknown) => Progress {
  const known = new Map<unknown, Progress | undefined>([[undefined, 'open']]);
  return (status) => {
    if (!known.has(status)) known.set(status, progressOf(String(status)));
    if (!known.get(status)) report.note('Took these unknown statuses as still to do', quote(status));
    return known.get(status) ?? 'open';
  };
}

/** A step's machine, times and progress, with the habits of ERP reports taken out. */
export function stepCells(id: string, step: Fields, job: Fields, { report, isOwn }: ReadingContext): Cells {
  const cells = cellsOf(step, 'step');
  delete cells.status;
  cells.on = step.machine ?? step['work-center'] ?? step.vendor ?? UNNAMED_VENDOR;
  if (isOwn) return cells;
  if (step.total && !cells.run && !cells.runPerPiece) {
    cells.run = Math.max(0, Number((Number(step.total) - Number(cells.setup ?? 0)).toPrecision(12)));
  }
  // Scrap allowances give each step a quantity of its own.
  if (cells.runPerPiece && step.quantity !== undefined && step.quantity !== job.quantity) {
    cells.run = Number((Number(cells.run ?? 0) + Number(cells.runPerPiece) * Number(step.quantity)).toPrecision(12));
    delete cells.runPerPiece;
  }
  if (cells.doneQuantity && !job.quantity) report.note('Left out the pieces done of jobs with no quantity', id);
  if (!cells.doneQuantity || !job.quantity) delete cells.doneQuantity;
  if (!cells.wait) delete cells.wait;
  return cells;
}

/** Turns what the tables said into rows of the Jobs, Routings and Machines sheets. */
export function addWork(incoming: Incoming, found: FoundWork, tables: MappedTable[], context: ReadingContext): void {
  const { report, isOwn } = context;
  const [jobs, routings]: Cells[][] = [[], []];
  const progress = statusReader(report);
  const hasSteps = found.stepCount > 0;
  const grouped = new Map<string, Cells>();
  const inHouse = new Set<string>();

  function routingOf(id: string, { fields, steps }: FoundJob): Cells[] {
    const isClosed = fields['job-closed'] || /done|cancelled/.test(progress(fields['job-status']));
    const routing = steps.map((step) => {
      const cells: Cells = { job: id, ...stepCells(id, step, fields, context) };
      const status = progress(step.status);
      const isAllMade = !isOwn && Number(cells.doneQuantity) >= Number(step.quantity || fields.quantity);
      if (isClosed || step.complete || isAllMade || status === 'done' || status === 'cancelled') cells.status = 'done';
      else if (status === 'running') cells.status = 'running';
      if (typeof cells.on !== 'string') return cells;

      if (cells.setup || cells.run || cells.runPerPiece) inHouse.add(folded(cells.on));
      else if (step.vendor || cells.wait) incoming.vendors.add(folded(cells.on));
      else if (!cells.status) report.note('Steps with no time', `${id} step ${cells.seq}`);
      const group = step.machine && step['work-center'];
      if (group && !isClosed) grouped.set(folded(cells.on), { id: cells.on, workCenter: group });
      for (const id of [cells.pinMachine, cells.machine]) {
        if (id && id !== cells.on) grouped.set(folded(String(id)), { id, workCenter: cells.on });
      }
      return cells;
    });
    const running = routing.filter(({ status }) => status === 'running');
    if (running.length > 1 && !isOwn) {
      report.note('Several steps are marked as started, so none is taken as running', id);
      for (const cells of running) delete cells.status;
    }
    if (!isOwn && (isClosed || (routing.length && routing.every(({ status }) => status === 'done')))) {
      incoming.closed.add(id);
    }
    return routing.sort((a, b) => Number(a.seq) - Number(b.seq));
  }

  for (const [id, { fields }] of found.jobs) {
    const parent = found.jobs.get(fields.assembly as string)?.fields;
    if (!parent || found.refused.has(id)) continue;
    parent.after = ((parent.after ?? []) as string[]).concat(id);
    report.note('Each subassembly is a job of its own, which its main job waits for', id);
  }
  for (const [id, job] of found.jobs) {
    if (found.refused.has(id)) continue;
    if (hasSteps && !isOwn && !job.steps.length && !job.fields.part) {
      if (!found.damaged.has(id)) report.note('Passed over jobs with no steps', id);
      found.damaged.add(id);
      continue;
    }
    if (!job.steps.length && found.damaged.has(id)) continue;
    jobs.push({ ...cellsOf(job.fields, 'job'), id });
    for (const cells of routingOf(id, job)) routings.push(cells);
    if (job.fields.quantity === 0 && !incoming.closed.has(id)) report.note('Jobs with a quantity of 0', id);
  }
  for (const id of found.refused) report.note('A bad cell of the job itself leaves out all its rows', id);
  for (const name of inHouse) incoming.vendors.delete(name);
  for (const id of found.damaged) incoming.damaged.add(id);

  const given = columnsGiven(tables);
  incoming.sheets.jobs = jobs;
  incoming.columns.jobs = given.jobs;
  if (hasSteps) [incoming.sheets.routings, incoming.columns.routings] = [routings, given.routings];
  incoming.groupedMachines = [...grouped.values()];
  incoming.isNumberedByRow = !tables.some(({ columns }) => columns.some(({ field, step }) => field === 'step' || step));
}
