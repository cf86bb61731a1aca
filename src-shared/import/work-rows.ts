import type { Cell } from '../plan/sheets.ts';
import { LIMITS } from '../shop/limits.ts';
import { UserError } from '../user-error.ts';
import { numberWords } from '../words.ts';
import { CellReader, type ReadingContext } from './cell-reader.ts';
import { withoutUnit } from './column-titles.ts';
import { dataRows } from './data-rows.ts';
import { isSame } from './draft.ts';
import { type FieldName, FIELDS } from './fields.ts';
import type { MappedColumn } from './mapped-column.ts';
import { has, type MappedTable } from './mapping.ts';
import { isBlank, textOf } from './source.ts';
import { progressOf } from './status.ts';
import { systemOf } from './times.ts';

/** Values by field. */
export type Fields = Partial<Record<FieldName, Cell>>;

export interface FoundJob {
  fields: Fields;
  /** Each has a `step` number. Its `quantity` is its row's. */
  steps: Fields[];
}

/** Jobs by id, in the order of the file, gathered from one table or several. */
export interface FoundWork {
  jobs: Map<string, FoundJob>;
  damaged: Set<string>;
  /** Jobs whose own cells are bad. Their steps cannot be trusted without them. */
  refused: Set<string>;
  stepCount: number;
}

const MATERIAL = /material|component|komponente|mtl|required.?item|ingredient/i;
const TIMES = ['setup', 'run-lot', 'run-per-piece', 'total', 'wait'] as const;
const IDENTITY = ['machine', 'work-center', 'vendor', 'description', ...TIMES] as const;

/** A repeat may leave its times out. */
const repeats = (step: Fields, earlier: Fields): boolean =>
  IDENTITY.every((field) => !step[field] || isSame(step[field], earlier[field]));

const isOfStep = ({ field }: MappedColumn): boolean => field !== undefined && FIELDS[field as FieldName].of === 'step';

/**
 * A status given only on each job's first row is the job's if it stands among the job's columns, or is given for
 * every job, open ones too. Otherwise it may just be that only first steps are done.
 */
function isJobStatus(
  { rows, columns }: MappedTable,
  indexes: number[],
  key: MappedColumn,
  status: MappedColumn,
): boolean {
  const { first = [], later = [] } = Object.groupBy(indexes, (index) =>
    isBlank(rows[index][key.index]) ? 'later' : 'first',
  );
  const statusAt = (index: number): string => textOf(rows[index][status.index]);
  if (later.length === 0 || later.some(statusAt)) return false;
  return (
    columns.find(isOfStep) === status ||
    (first.every(statusAt) && first.some((index) => progressOf(statusAt(index)) === 'open'))
  );
}

function countStep(found: FoundWork): void {
  if (++found.stepCount <= LIMITS.operations) return;
  throw new UserError(`The file holds over ${numberWords(LIMITS.operations)} operations, the limit. Split it.`);
}

/** Reads a table of jobs, steps or both, in any layout. `key` is the field that its steps belong to. */
export function readWork(table: MappedTable, key: 'job' | 'part', found: FoundWork, context: ReadingContext): void {
  const { report, isOwn } = context;
  const { rows, name: sheet } = table;
  const reader = new CellReader(table, context);
  const mapped = table.columns.filter(({ field }) => field && field !== 'unit');
  const columnOf = (field: FieldName): MappedColumn | undefined => mapped.find((column) => column.field === field);
  const [keyColumn, assembly, status] = [columnOf(key)!, columnOf('assembly'), columnOf('status')];
  const hasSteps = has(table, 'machine', 'work-center', 'vendor', 'machine-time');

  const groups = [...Map.groupBy(hasSteps ? mapped.filter(isOfStep) : [], ({ step }) => step)];
  const isWide = groups.some(([number]) => number !== undefined);
  const stepGroups = groups.filter(([number]) => !isWide || number !== undefined).sort(([a], [b]) => a! - b!);
  const materials = table.columns.filter(({ title }) => MATERIAL.test(title));
  const sharesNumbers = systemOf(table) === 'ERPNext';

  const indexes = dataRows(table, isOwn, report);
  const isFilled = (index: number, column: MappedColumn): boolean => !isBlank(rows[index][column.index]);
  const holdsStep = (index: number, columns: MappedColumn[]): boolean =>
    columns.some((column) => column !== status && isFilled(index, column) && textOf(rows[index][column.index]) !== '-');
  const holdsSteps = (index: number): boolean => stepGroups.some(([, columns]) => holdsStep(index, columns));
  const hasHeadingRows = !indexes.some((index) => isFilled(index, keyColumn) && holdsSteps(index));
  const statusIsJobs = !hasSteps || isWide || (status && isJobStatus(table, indexes, keyColumn, status));
  const jobColumns = mapped.filter((column) => !isOfStep(column) && column !== keyColumn && column !== assembly);

  function readFields(index: number, columns: MappedColumn[]): Fields {
    const fields: Fields = {};
    for (const column of columns) {
      const cell = reader.read(index, column);
      if (cell === undefined) continue;
      const field = column.field as FieldName;
      if (field === 'machine-time') fields.machine = column.machine ?? withoutUnit(column.title);
      const run = column.per === 'piece' ? 'run-per-piece' : 'run-lot';
      if (field === 'wait') fields.wait = Number(fields.wait ?? 0) + Number(cell);
      else fields[field === 'machine-time' || field === 'run' ? run : field] = cell;
    }
    return fields;
  }

  function addJobFields(id: string, { fields }: FoundJob, given: Fields): void {
    for (const field of Object.keys(given) as FieldName[]) {
      const [old, cell] = [fields[field], given[field]!];
      if (old === undefined || (field === 'quantity' && !old)) fields[field] = cell;
      else if (isSame(old, cell) || (field === 'part' && materials.length)) continue;
      else if (field === 'due') {
        if (cell > old) fields.due = cell;
        report.note('Took the latest of several due dates', id);
      } else report.note(`Took the first of several values of ${columnOf(field)?.title ?? 'Status'}`, id);
    }
  }

  const numbered = new Map<FoundJob, Map<Cell, Fields>>();
  function addStep(index: number, id: string, job: FoundJob, step: Fields): void {
    if (!numbered.has(job)) numbered.set(job, new Map(job.steps.map((known) => [known.step!, known])));
    const byNumber = numbered.get(job)!;
    const last = job.steps.at(-1);
    const isOtherMaterial = (): boolean =>
      materials.some(
        (column) => isFilled(index, column) && rows[index][column.index] !== rows[index - 1]?.[column.index],
      );
    const earlier = step.step === undefined ? (isOtherMaterial() ? last : undefined) : byNumber.get(step.step);
    if (earlier && (repeats(step, earlier) || (sharesNumbers && repeats(step, last!)))) {
      return report.passOver('repeats of a step', sheet, index + 1);
    }
    if (earlier && step.step !== undefined) {
      if (!sharesNumbers) {
        found.damaged.add(id);
        return reader.fail(
          index,
          columnOf('step') ?? keyColumn,
          `is already a step of job ${id}, with other values. Renumber or delete one.`,
        );
      }
      report.note('Steps that share a number are done one after another', id);
    }
    if (step.step === undefined || earlier) {
      const gap = columnOf('step') ? 0.01 : 10;
      step.step = Number((Number(last?.step ?? 0) + gap).toFixed(2));
    }
    countStep(found);
    job.steps.push(step);
    byNumber.set(step.step, step);
  }

  /** Whether a row with no job cannot be the next step of the job above, since it is for another part or customer. */
  const isOfOtherJob = (index: number, above: string): boolean =>
    !assembly &&
    jobColumns.some(({ field, title, index: at }) => {
      const known = (field === 'part' || field === 'customer') && found.jobs.get(above)?.fields[field];
      return known && !MATERIAL.test(title) && ![known, ''].includes(textOf(rows[index][at]));
    });

  let [jobName, assemblyName] = ['', ''];
  for (const index of indexes) {
    const named = textOf(rows[index][keyColumn.index]);
    const isLone = rows[index].filter((raw) => !isBlank(raw)).length === 1;
    if (hasSteps && !isOwn && !holdsSteps(index) && (!named || (isLone && !hasHeadingRows))) {
      report.passOver('rows with no step', sheet, index + 1);
      continue;
    }
    if (!named && (!jobName || isWide || !hasSteps || isOfOtherJob(index, jobName))) {
      reader.fail(index, keyColumn, `is empty. Enter the ${key}, or delete the row.`);
      continue;
    }
    if (named && named !== jobName) [jobName, assemblyName] = [named, ''];
    assemblyName = (assembly && textOf(rows[index][assembly.index])) || assemblyName;
    const isSubassembly = !/^0*(\.0+)?$/.test(assemblyName);
    const id = isSubassembly ? `${jobName}/${assemblyName}` : jobName;

    let failures = reader.failures;
    reader.checkWidth(index);
    const isShifted = reader.failures > failures;
    const given = isShifted ? {} : readFields(index, [keyColumn, ...jobColumns]);
    if (reader.failures > failures) {
      found.damaged.add(id);
      if (!isShifted || (named && !found.jobs.has(id))) found.refused.add(id);
      continue;
    }
    if (isSubassembly) given.assembly = jobName;
    if (status && statusIsJobs && isFilled(index, status)) given['job-status'] ??= textOf(rows[index][status.index]);

    failures = reader.failures;
    const steps = stepGroups.flatMap(([number, columns]) => {
      if (!holdsStep(index, columns)) return [];
      const step = readFields(index, columns);
      const isPlaced = step.machine ?? step['work-center'] ?? step.vendor;
      const isOutside = step.wait && !step.setup && !step['run-lot'] && !step['run-per-piece'];
      if (isWide && !isPlaced && !TIMES.some((time) => step[time])) return [];
      const isRepeat = numbered.get(found.jobs.get(id)!)?.has(step.step!);
      if (!isPlaced && !isOutside && !isRepeat && reader.failures === failures) {
        const place = columns.find(({ field }) => field === 'machine' || field === 'work-center') ?? columns[0];
        reader.fail(index, place, 'is empty. Enter the machine or work center.');
      }
      if (statusIsJobs && !isWide) delete step.status;
      step.step ??= number;
      step.quantity = given.quantity;
      return step;
    });
    if (!found.jobs.has(id)) found.jobs.set(id, { fields: {}, steps: [] });
    const job = found.jobs.get(id)!;
    addJobFields(id, job, given);
    if (reader.failures > failures) found.damaged.add(id);
    else for (const step of steps) addStep(index, id, job, step);
  }
}
