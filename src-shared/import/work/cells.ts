import { ownCells } from '../../plan/own-columns.ts';
import type { Cell, Cells } from '../../plan/sheets.ts';
import { parseWall } from '../../shop/clock.ts';
import type { Alternative } from '../../shop/shop.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { type FieldName, FIELDS, RUNS } from '../fields.ts';
import { has, type MappedTable, originsAt } from '../mapped-column.ts';
import { isSame } from '../../is-same.ts';
import { folded } from '../../folded.ts';
import type { Incoming, Origin } from '../source.ts';
import { type Fields, type FoundJob, type FoundStep, type FoundWork, placeOf } from './found.ts';
import { countLeadDays } from './lead-days.ts';
import { ownCellsOf } from './own-texts.ts';
import { weighPriorities } from './priorities.ts';
import { countPieces, finishEarlierSteps, sendAhead, statusReader } from './progress.ts';
import { stepsAwaited } from './sequence.ts';
import { dropProducts, onAlternative, type Times, timesOf } from './step-times.ts';
import { DUE_AS_WRITTEN } from './vague-dates.ts';

const UNNAMED_VENDOR = 'Outside vendor';
const OUTSIDE =
  /^(out-?so?u?rc(ed?|ing)?|sub-?con(tract\w*)?|outside(process\w*|service|vendor)?|fremd(vergabe|fertigung))$/;
/** So many machines are how a system says that there is no limit. */
const COUNTLESS = 999;
const EMPTY_IF_0 = ['doneQuantity', 'wait', 'sendAhead', 'size'];
const EMPTY_IF_1 = ['crew', 'split'];

const trailOf = ({ trail }: FoundStep): Origin[] | undefined =>
  trail?.join.parts.length === 1
    ? undefined
    : trail?.join.parts.flatMap((part, at) =>
        trail.join.rows[trail.index][at] < 0 ? [] : originsAt(part, trail.join.rows[trail.index][at]),
      );

const hasWork = ({ setup, run, runPerPiece }: Cells): boolean => Boolean(setup || run || runPerPiece);

const cellsFilled = (of: 'job' | 'step'): [FieldName, string][] =>
  Object.entries(FIELDS).flatMap(([name, field]) =>
    field.of === of && field.cell ? [[name, field.cell] as [FieldName, string]] : [],
  );
const CELLS = { job: cellsFilled('job'), step: cellsFilled('step') };
/** Those that go into their cell as they are. */
const COPIED = {
  job: new Map(CELLS.job),
  step: new Map(CELLS.step.filter(([, cell]) => !/^(status|setup|run|runPerPiece)$/.test(cell))),
};

function cellsOf(fields: Fields, of: 'job' | 'step', cells: Cells): Cells {
  for (const field in fields) {
    const cell = COPIED[of].get(field as FieldName);
    if (cell && fields[field as FieldName] !== undefined) cells[cell] = fields[field as FieldName]!;
  }
  return cells;
}

/** The columns of the Jobs and Routings sheets that these tables speak for. */
function columnsGiven(tables: MappedTable[]): Record<'jobs' | 'routings', Set<string>> {
  const hasAny = (...fields: FieldName[]): boolean => tables.some((table) => has(table, ...fields));
  const given = (of: 'job' | 'step'): string[] => CELLS[of].flatMap(([field, cell]) => (hasAny(field) ? cell : []));
  const routings = new Set([...given('step'), 'on']);
  // A run time replaces the plan's, whichever way either is counted.
  if (hasAny(...RUNS)) routings.add('run').add('runPerPiece');
  if (hasAny('complete', 'at-step')) routings.add('status');
  if (hasAny('quantity', 'scrapped')) routings.add('quantity');
  if (hasAny('pieces-done')) routings.add('sendAhead');
  if (hasAny('material-due')) routings.add('release');
  const rowsAre = tables.flatMap(({ join }) => join!.parts.map((part) => part.rowsAre));
  if (hasAny('after-steps') || rowsAre.includes('parallel')) routings.add('after');
  if (rowsAre.includes('together')) routings.add('tools');
  const jobs = new Set(given('job'));
  if (hasAny('status', 'job-status')) jobs.add('hold');
  if (hasAny('priority')) jobs.add('weight');
  if (hasAny('material-due')) jobs.add('release');
  if (hasAny('step-code')) routings.add('name');
  return { jobs, routings };
}

/** The machines that may do a step. Where their times differ, each has its own. */
function machinesAndTimes({ fields, others }: FoundStep, quantity: number | undefined): Cells {
  if (!others.length && !fields.machines)
    return { on: placeOf(fields) ?? UNNAMED_VENDOR, ...timesOf(fields, quantity) };
  const options = [fields, ...others].flatMap((one) => {
    const first = one.machines ? (one.machine ?? []) : (placeOf(one) ?? UNNAMED_VENDOR);
    const optionsOf = (names: Cell, step: Fields): { machine: string; times: Times }[] =>
      ([names].flat() as string[]).map((machine) => ({ machine, times: timesOf(step, quantity) }));
    return [...optionsOf(first, one), ...optionsOf(one.machines ?? [], onAlternative(one))];
  });
  // Among machines with times, one with a rate or a time of 0 is one that cannot do the step.
  const timed = options.filter(({ times }) => times.run || times.runPerPiece);
  const distinct = [...Map.groupBy(timed.length ? timed : options, ({ machine }) => folded(machine)).values()].map(
    ([first]) => first,
  );
  const [{ machine, times }] = distinct;
  if (distinct.length === 1) return { on: machine, ...times };
  const isAlike = distinct.every((option) => isSame(option.times, times));
  const on = distinct.map((option): Alternative => ({ machine: option.machine, ...(!isAlike && option.times) }));
  return { on, ...(isAlike && times) };
}

/** A step's machine, times and progress, with the habits of ERP reports taken out. */
export function stepCells(
  id: string,
  step: FoundStep,
  job: Fields,
  { report, isOwn }: ReadingContext,
  cells: Cells = {},
): Cells {
  cellsOf(step.fields, 'step', cells);
  Object.assign(cells, machinesAndTimes(step, job.quantity as number | undefined), ownCellsOf(step.own));
  if (isOwn) return cells;
  if (step.fields['step-code']) cells.name ??= step.fields['step-code'];
  if (cells.runPerPiece && job.quantity === undefined && 'job' in job) {
    report.note('The file gives times per piece but no quantity, which is 1 unless the plan has one', id);
  }
  if (cells.doneQuantity && !job.quantity) report.note('Left out the pieces done of jobs with no quantity', id);
  // Taking a cell out makes the row slow to read, so only one that is there is taken.
  if ('doneQuantity' in cells && !job.quantity) delete cells.doneQuantity;
  for (const column of EMPTY_IF_0) if (cells[column] === 0) delete cells[column];
  for (const column of EMPTY_IF_1) {
    if (Number(cells[column]) > 1) cells[column] = Math.ceil(Number(cells[column]));
    else if (column in cells) delete cells[column];
  }
  return cells;
}

export const inOrder = ({ steps }: FoundJob): FoundStep[] =>
  steps.sort((a, b) => Number(a.fields.step) - Number(b.fields.step));

/** Material holds up the job if its first step needs it, and else only the step that does. */
function awaitMaterial({ fields: job, steps }: FoundJob): void {
  if (!steps.some(({ fields }) => fields['material-due'] !== undefined)) return;
  let awaited = (job['material-due'] = steps[0].fields['material-due']);
  for (const { fields } of steps) {
    const due = fields['material-due'];
    if (due === undefined || (awaited !== undefined && due <= awaited)) continue;
    if (!(fields['step-release']! > due)) fields['step-release'] = due;
    awaited = due;
  }
}

function jobCells(id: string, { fields, own }: FoundJob): Cells {
  const cells: Cells = Object.assign(cellsOf(fields, 'job', {}), { id }, ownCellsOf(own));
  const material = fields['material-due'];
  if (material !== undefined && !(cells.release > material)) cells.release = material;
  return fields['due-text'] ? { ...cells, ...ownCells({ [DUE_AS_WRITTEN]: String(fields['due-text']) }) } : cells;
}

/** Turns what the tables said into rows of the Jobs, Routings and Machines sheets. */
export function addWork(incoming: Incoming, found: FoundWork, tables: MappedTable[], context: ReadingContext): void {
  const { report, isOwn } = context;
  const [jobs, routings]: Cells[][] = [[], []];
  const progress = statusReader(report);
  const hasSteps = found.stepCount > 0;
  const grouped = new Map<string, Cells>();
  const [inHouse, countless] = [new Set<string>(), new Set<string>()];
  const leads = new Map<Cells, number>();

  /** What a step says of its machines: their work center, and how many there are. */
  function learnMachines({ on, pinMachine, machine }: Cells, { fields, others }: FoundStep): void {
    const group = (id: Cell | undefined, workCenter: Cell | undefined): void => {
      if (id && workCenter && id !== workCenter) grouped.set(folded(String(id)), { id, workCenter });
    };
    if (typeof on !== 'string') {
      for (const option of others.length ? [] : (on as Alternative[])) group(option.machine, fields['work-center']);
      return;
    }
    group(on, fields['work-center']);
    for (const id of [pinMachine, machine]) group(id, on);
    const count = Number(fields['machine-count']);
    if (count >= COUNTLESS) countless.add(folded(on));
    else if (count > (incoming.machineCounts.get(on) ?? 1)) incoming.machineCounts.set(on, count);
  }

  function routingOf(id: string, { fields, steps }: FoundJob): Cells[] {
    const isClosed = fields['job-closed'] || /done|cancelled/.test(progress(fields['job-status']));
    const awaited = stepsAwaited(steps, isOwn, report);
    const routing = steps.map((found) => {
      const step = found.fields;
      const cells = stepCells(id, found, fields, context, { job: id });
      if (awaited.has(found)) cells.after = awaited.get(found)!;
      const isOutside = step.vendor === cells.on || (!hasWork(cells) && (step.vendor ?? cells.wait) !== undefined);
      const sent = isOutside && parseWall(String(step.sent))! <= context.today ? String(step.sent) : undefined;
      incoming.facts.set(cells, { origins: found.origins, trail: trailOf(found), sent });
      if (step.lead && context.hasDates) leads.set(cells, Number(step.lead));
      const status = progress(step.status);
      const isAllMade = !isOwn && Number(cells.doneQuantity) >= Number(step['step-quantity'] || fields.quantity);
      if (isClosed || step.complete || isAllMade || status === 'done' || status === 'cancelled') cells.status = 'done';
      else if (status === 'running' || sent) cells.status = 'running';
      if (!isClosed) learnMachines(cells, found);
      if (typeof cells.on !== 'string') return cells;

      if (isOutside) incoming.vendors.add(folded(cells.on));
      else if (hasWork(cells)) inHouse.add(cells.on);
      else if (!cells.status) report.note('Steps with no time', `${id} step ${cells.seq}`);
      return cells;
    });
    if (!isOwn && (isClosed || (routing.length && routing.every(({ status }) => status === 'done')))) {
      incoming.closed.add(id);
    }
    if (isOwn) return routing;
    const left = steps.map(({ fields }) => progress(fields.status)).filter((status) => status !== 'done');
    const isCancelled =
      progress(fields['job-status']) === 'cancelled' ||
      (left.length > steps.length / 2 && left.every((status) => status === 'cancelled'));
    if (isCancelled) incoming.cancelled.add(id);
    if (!incoming.closed.has(id) && (progress(fields['job-status']) === 'held' || left.includes('held')))
      fields.hold = true;
    if (fields.hold) report.note('On hold, so not scheduled', id);
    // Some systems put the order's status on every step, though a step cannot run beside the one that it waits for.
    if (
      routing.every(({ status }) => status === 'running') &&
      routing.some(({ after }) => (after as string[] | undefined)?.length)
    ) {
      report.note('Several steps are marked as started, so none is taken as running', id);
      for (const cells of routing) delete cells.status;
    }
    sendAhead(id, routing, report);
    return routing;
  }

  for (const [id, { fields }] of found.jobs) {
    const parent = found.jobs.get(fields.assembly as string)?.fields;
    if (!parent || found.refused.has(id)) continue;
    parent.after = ((parent.after ?? []) as string[]).concat(id);
    report.note('Each subassembly is a job of its own, which its main job waits for', id);
  }
  for (const [id, job] of found.jobs) {
    inOrder(job);
    awaitMaterial(job);
    finishEarlierSteps(id, job, report);
    if (!isOwn) countPieces(id, job, progress, report);
  }
  if (!isOwn && dropProducts([...found.jobs.values()])) {
    report.note('The run time for the lot is the time per piece multiplied out, so it counts only once.');
  }
  weighPriorities(
    [...found.jobs.values()].map(({ fields }) => fields),
    report,
  );
  for (const [id, job] of found.jobs) {
    if (found.refused.has(id)) continue;
    if (hasSteps && !isOwn && !job.steps.length && !job.fields.part) {
      if (!found.damaged.has(id)) report.note('Passed over jobs with no steps', id);
      found.damaged.add(id);
      continue;
    }
    if (!job.steps.length && found.damaged.has(id)) continue;
    for (const cells of routingOf(id, job)) routings.push(cells);
    jobs.push(jobCells(id, job));
    if (job.fields.quantity === 0 && !incoming.closed.has(id)) report.note('Jobs with a quantity of 0', id);
  }
  for (const id of found.refused) report.note('A bad cell of the job itself leaves out all its rows', id);
  for (const name of [...inHouse, ...countless].map(folded)) {
    if (countless.has(name) || (!isOwn && OUTSIDE.test(name))) incoming.vendors.add(name);
    else incoming.vendors.delete(name);
  }
  countLeadDays(leads, tables, incoming, report);
  for (const id of found.damaged) incoming.damaged.add(id);

  const given = columnsGiven(tables);
  incoming.sheets.jobs = jobs;
  incoming.columns.jobs = given.jobs;
  if (hasSteps) [incoming.sheets.routings, incoming.columns.routings] = [routings, given.routings];
  // What is needed beside a machine is a tool, of which there are as many as the list of machines says.
  for (const id of new Set(routings.flatMap(({ tools }) => (tools ?? []) as string[]))) {
    if (!incoming.machineCounts.has(id)) continue;
    (incoming.sheets.tools ??= []).push({ id, count: incoming.machineCounts.get(id)! });
    incoming.columns.tools ??= new Set(['id', 'count']);
  }
  incoming.groupedMachines = [...grouped.values()];
  incoming.isNumberedByRow = !tables.some(({ columns }) => columns.some(({ field, step }) => field === 'step' || step));
}
