import { isSame } from '../../is-same.ts';
import type { ReadingContext } from '../cell-reader.ts';
import { type FieldName, FIELDS, isAmong, PLACES, TICKS } from '../fields.ts';
import { has, holdsSteps, type MappedColumn, type MappedTable, originsAt, rawAt } from '../mapped-column.ts';
import { folded } from '../../folded.ts';
import { isTicked } from '../floor/ticks.ts';
import { isBlank, type Raw, textOf } from '../source.ts';
import { progressOf } from '../status.ts';
import { type Fields, type FoundJob, type FoundWork, NO_MACHINE, placeOf } from './found.ts';
import { lineNames, materialsIn } from './lines.ts';
import { keepOwn, liftToJobs } from './own-texts.ts';
import { RowFields } from './row-fields.ts';
import { orderByCode } from './sequence.ts';
import { Steps, TIMES } from './steps.ts';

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

/** With no step numbers the rows give the route, which a report that is sorted by machine has lost. */
function isSortedByMachine(table: MappedTable): boolean {
  const places = table.columns.find(({ field }) => isAmong(PLACES, field))?.values;
  if (!places || places.distinct < 3 || places.filled < 3 * places.distinct) return false;
  const names = places.texts.filter(Boolean);
  return (
    !has(table, 'step', 'step-code') && names.filter((name, row) => name !== names[row - 1]).length === places.distinct
  );
}

/** Leaves a step the machines that its row ticks, and any that have no column. Gives whether one is left. */
function keepTicked(step: Fields, ticks: MappedColumn[], row: Raw[]): boolean {
  const { yes = [], no = [] } = Object.groupBy(ticks, ({ index }) => (isTicked(textOf(row[index])) ? 'yes' : 'no'));
  const named = [step.machine ?? [], step.machines ?? []].flat() as string[];
  const left = named.length
    ? named.filter((name) => no.every(({ machine }) => folded(machine!) !== folded(name)))
    : yes.map(({ machine }) => machine!);
  if (left.length !== named.length) [step.machine, step.machines] = [undefined, left];
  return left.length > 0 || named.length === 0;
}

/** Reads a flattened table of jobs, steps or both, in any layout. `key` is the field that its steps belong to. */
export function readRows(table: MappedTable, key: 'job' | 'part', found: FoundWork, context: ReadingContext): void {
  const { report, isOwn } = context;
  const { rows } = table;
  const reader = new RowFields(table, context);
  const gathered = new Steps(table, found, report);
  const mapped = table.columns.filter(({ field }) => field && !isAmong(['unit', 'own', ...TICKS], field));
  const ticks = table.columns.filter(({ field }) => field === 'may-run');
  const own = table.columns.filter(({ field }) => field === 'own');
  const columnOf = (field: keyof Fields): MappedColumn | undefined => mapped.find((column) => column.field === field);
  const [keyColumn, assembly, status] = [columnOf(key)!, columnOf('assembly'), columnOf('status')];
  const hasSteps = holdsSteps(table);

  const groups = [
    ...Map.groupBy(hasSteps ? mapped.filter(isOfStep) : [], ({ step, machine }) =>
      step === undefined ? '' : `${step} ${machine}`,
    ),
  ].map(([, columns]) => [columns[0].step, columns] as const);
  const isWide = groups.some(([number]) => number !== undefined);
  const stepGroups = groups.filter(([number]) => !isWide || number !== undefined).sort(([a], [b]) => a! - b!);
  // Beside a column for each machine, a step's number says that the row is one step with a choice of machines.
  const ofRow = isWide
    ? mapped.filter((column) => isOfStep(column) && column !== status && column.step === undefined)
    : [];
  const sharedNumbers = new Set(
    stepGroups.flatMap(([number], at) => (number === stepGroups[at + 1]?.[0] ? number : [])),
  );
  const materials = materialsIn(table);
  const isOneStep =
    isWide &&
    table.join!.parts.some(
      ({ rowsAre, columns }) => rowsAre === 'choices' && columns.some(({ step }) => step !== undefined),
    );

  // Steps side by side come after those that an earlier table gave.
  const lastSteps = new Map(found.jobs.values().map((job) => [job, Number(job.steps.at(-1)?.fields.step ?? 0)]));

  const indexes = [...rows.keys()];
  const lines =
    key === 'job' || table.role === 'orders'
      ? lineNames(table, indexes, keyColumn, context.known.jobs, report)
      : undefined;
  function passOver(what: string, index: number, part?: number): void {
    const [origin] = [...originsAt(table, index, part), ...originsAt(table, index).reverse()];
    report.passOver(what, origin.table, origin.row);
  }
  const isFilled = (index: number, column: MappedColumn): boolean => !isBlank(rows[index][column.index]);
  const holdsStep = (index: number, columns: MappedColumn[]): boolean =>
    columns.some((column) => column !== status && isFilled(index, column) && textOf(rows[index][column.index]) !== '-');
  const holdsAny = (index: number): boolean => stepGroups.some(([, columns]) => holdsStep(index, columns));
  const isLone = (index: number): boolean =>
    table.join!.parts.length === 1 && rows[index].filter((raw) => !isBlank(raw)).length === 1;
  const hasHeadingRows = !indexes.some((index) => isFilled(index, keyColumn) && holdsAny(index));
  const statusIsJobs = !hasSteps || isWide || (status && isJobStatus(table, indexes, keyColumn, status));
  const jobColumns = mapped.filter(
    (column) => !isOfStep(column) && column !== keyColumn && column !== assembly && column.field !== 'line',
  );

  const ofJob = [keyColumn, ...jobColumns];
  let last: { row: Raw[]; given: Fields; addedTo?: Fields } | undefined;
  /** Most exports repeat a job's cells on each of its rows, which are then read once. */
  function jobFieldsAt(index: number): Fields {
    const [row, failures] = [rows[index], reader.failures];
    if (last && ofJob.every(({ index: at }) => row[at] === last!.row[at])) return last.given;
    const given = reader.fieldsAt(index, ofJob);
    last = reader.failures > failures ? undefined : { row, given };
    return given;
  }

  function addJobFields(id: string, { fields }: FoundJob, given: Fields): void {
    if (last?.given === given && last.addedTo === fields) return;
    if (last?.given === given) last.addedTo = fields;
    for (const field of Object.keys(given) as (keyof Fields)[]) {
      const old = fields[field];
      const cell = given[field]!;
      if (old === cell) continue;
      if (old === undefined || (field === 'quantity' && !old)) fields[field] = cell;
      else if (isSame(old, cell) || (field === 'part' && materials.length) || field === 'due-text') continue;
      else if (field === 'material-due') fields[field] = cell > old ? cell : old;
      else if (field === 'due') {
        if (cell < old) fields.due = cell;
        report.note('Took the earliest of several due dates', id);
      } else report.note(`Took the first of several values of ${columnOf(field)?.title ?? 'Status'}`, id);
    }
  }

  function stepsAt(index: number, job: FoundJob | undefined, given: Fields): Fields[] {
    const failures = reader.failures;
    const shared = ofRow.length ? reader.fieldsAt(index, ofRow) : undefined;
    return stepGroups.flatMap(([number, columns]) => {
      if (!holdsStep(index, columns)) return [];
      const step = Object.assign(reader.fieldsAt(index, columns), shared);
      const charted = ticks.filter(({ part }) => originsAt(table, index, part).length);
      if (charted.length && !keepTicked(step, charted, rows[index])) {
        passOver('machines that are not ticked', index);
        return [];
      }
      const isOutside = step.wait && !step.setup && !step['run-lot'] && !step['run-per-piece'];
      const isTimed = TIMES.some((time) => step[time]);
      const isOneOfSeveral = isOneStep || (shared?.step ?? shared?.['step-code']) !== undefined;
      if (isWide && !isTimed && (!placeOf(step) || isOneOfSeveral || sharedNumbers.has(number))) return [];
      if (!placeOf(step) && !isOutside && !gathered.has(job, step) && reader.failures === failures) {
        const isOver = [given['job-status'], step.status].some((text) =>
          /done|cancelled/.test(progressOf(String(text))!),
        );
        const place = columns.find(({ field }) => isAmong(PLACES, field)) ?? columns[0];
        const isUnlinked = originsAt(table, index, place.part).length === 0;
        if (!isOwn && (isOver || !isTimed)) {
          passOver(
            isUnlinked ? 'steps to which no machine and time are linked' : 'steps with no machine and no work left',
            index,
            place.part,
          );
          return [];
        }
        const fault = isFilled(index, place) ? 'is of a step that names no machine' : 'is empty';
        if (isUnlinked) step.vendor = NO_MACHINE;
        else reader.fail(index, place, `${fault}. Enter the machine or work center.`);
      }
      if (statusIsJobs && !isWide) delete step.status;
      if (!isOneOfSeveral) step.step ??= number && number + (lastSteps.get(job!) ?? 0);
      step.quantity = given.quantity;
      step['material-due'] = given['material-due'];
      return step;
    });
  }

  /** Whether a row with no job cannot be the next step of the job above, since it is for another part or customer. */
  const isOfOtherJob = (index: number, above: string): boolean =>
    !assembly &&
    jobColumns.some(({ field, title, index: at }) => {
      const known = (field === 'part' || field === 'customer') && found.jobs.get(above)?.fields[field];
      return (
        known && !materials.some((column) => column.title === title) && ![known, ''].includes(textOf(rows[index][at]))
      );
    });

  let [jobName, assemblyName, id] = ['', '', ''];
  function readRow(index: number): void {
    const named = textOf(rawAt(table, index, keyColumn));
    if (hasSteps && !isOwn && !holdsAny(index) && (!named || (isLone(index) && !hasHeadingRows))) {
      passOver('rows with no step', index, 0);
      return;
    }
    if (!named && (!jobName || (isWide && !ofRow.length) || !hasSteps || isOfOtherJob(index, id))) {
      reader.fail(index, keyColumn, `is empty. Enter the ${key}, or delete the row.`);
      return;
    }
    if (named && named !== jobName) [jobName, assemblyName] = [named, ''];
    assemblyName = (assembly && textOf(rows[index][assembly.index])) || assemblyName;
    const isSubassembly = !/^0*(\.0+)?$/.test(assemblyName);
    id = isSubassembly ? `${jobName}/${assemblyName}` : (lines?.get(index) ?? jobName);

    let failures = reader.failures;
    reader.checkWidth(index);
    const isShifted = reader.failures > failures;
    let given = isShifted ? {} : jobFieldsAt(index);
    if (reader.failures > failures) {
      found.damaged.add(id);
      if (!isShifted || (named && !found.jobs.has(id))) found.refused.add(id);
      return;
    }
    if (isSubassembly) given = { ...given, assembly: jobName };
    if (status && statusIsJobs && isFilled(index, status))
      given = { 'job-status': textOf(rows[index][status.index]), ...given };

    failures = reader.failures;
    const steps = stepsAt(index, found.jobs.get(id), given);
    if (!found.jobs.has(id)) found.jobs.set(id, { fields: {}, steps: [] });
    const job = found.jobs.get(id)!;
    addJobFields(id, job, given);
    if (isWide || steps.length === 0) keepOwn(job, rows[index], own);
    for (const fields of reader.failures > failures ? [] : steps) {
      const step = gathered.add(index, id, job, fields);
      if (step && !isWide) keepOwn(step, rows[index], own);
      else if (!step && columnOf('step') && columnOf('step')!.index >= 0)
        reader.fail(
          index,
          columnOf('step')!,
          `is already a step of job ${id}, with other values. Renumber or delete one.`,
        );
      else if (!step) reader.fail(index, keyColumn, 'has a row already, with other values. Rename or delete one.');
    }
    if (reader.failures > failures) found.damaged.add(id);
  }

  indexes.forEach(readRow);
  if (columnOf('step-code')) for (const job of found.jobs.values()) orderByCode(job);
  if (hasSteps) liftToJobs([...found.jobs.values()], own, context.ownLevels);
  if (
    !isWide &&
    table.join!.parts.some((part) => !part.rowsAre && part.role !== 'details' && isSortedByMachine(part))
  ) {
    report.note(
      'The rows are sorted by machine and have no step numbers, so the order of steps may be wrong. Export the step numbers too.',
    );
  }
}
