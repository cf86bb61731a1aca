import { unitNamed } from './column-titles.ts';
import { type FieldName, FIELDS } from './fields.ts';
import { looksNumeric } from './header.ts';
import type { MappedColumn } from './mapped-column.ts';
import { type Raw, textOf } from './source.ts';

/** Numeric columns of a list of jobs, which must not be taken for machines. */
const NO_MACHINE =
  /\b(total|sum|summe|gesamt|priority|priorit.t|prio|price|cost|amount|line|rev|revision|no|nr|id|po)\b/i;
const STEP_NUMBER = /^(?:op|ag|step)?[ .-]?\d+([.,]\d+)?$/i;

const mostly = ({ samples }: MappedColumn, test: (raw: Raw) => boolean): boolean =>
  samples.length > 0 && samples.filter(test).length * 2 >= samples.length;
const kindOf = ({ field }: MappedColumn): string | undefined => field && FIELDS[field as FieldName].kind;

/** A jobs × machines table turned on its side. */
export function isMachinesByJobs([first, ...others]: MappedColumn[]): boolean {
  const isJob = (column: MappedColumn): boolean =>
    !column.field && /^(j|job|order)?[ -]?(\d+|[a-z])$/i.test(column.title) && mostly(column, looksNumeric);
  return first?.field === 'machine' && others.length > 1 && others.every(isJob);
}

/** Of several columns with a claim to one field, the best keeps it, and some of the others have a second meaning. */
function settleRivals(columns: MappedColumn[]): void {
  for (const field of Object.keys(FIELDS) as FieldName[]) {
    if (field === 'wait' || field === 'unit') continue;
    const claimants = columns.filter((column) => column.field === field);
    for (const rivals of Map.groupBy(claimants, ({ step }) => step).values()) {
      const [best, ...others] = rivals.toSorted((a, b) => +!a.samples.length - +!b.samples.length || a.rank - b.rank);
      for (const other of others) {
        if (FIELDS[field].of === 'step' && other.title === best.title && repeatsSteps(columns)) continue;
        other.field = undefined;
        // Odoo calls an operation a work order. Beside a step's status, a plain status is the job's.
        if (other.name === 'workorder') Object.assign(other, { field: 'description', rank: 0 });
        if (other.name === 'status' && !columns.some((one) => one.field === 'job-status')) other.field = 'job-status';
      }
    }
  }
}

function repeatsSteps(columns: MappedColumn[]): boolean {
  const count = (test: (column: MappedColumn) => boolean): number => columns.filter(test).length;
  const places = count(({ field }) => field === 'machine' || field === 'work-center');
  return places > 1 && count((column) => kindOf(column) === 'minutes') > 1;
}

function guessMachineTimes(columns: MappedColumn[]): void {
  const candidates = columns.filter(
    (column) =>
      column.index !== columns.find(({ field }) => field === 'job')?.index &&
      (!column.field || column.step !== undefined) &&
      !NO_MACHINE.test(column.title) &&
      (column.samples.length ? mostly(column, looksNumeric) : column.unit),
  );
  const withUnits = candidates.filter(({ unit }) => unit);
  const machines = withUnits.length > 1 ? withUnits : candidates;
  if (machines.length > 1 || withUnits.length) for (const column of machines) column.field = 'machine-time';
}

/** Turns what each title says into one mapping, with the help of the values below it. */
export function guessFields(columns: MappedColumn[], isAlone: boolean): void {
  const find = (...fields: FieldName[]): MappedColumn | undefined =>
    columns.find(({ field }) => fields.includes(field as FieldName));
  for (const column of columns) {
    const { field, per, samples } = column;
    if (
      field === 'step' &&
      samples.length &&
      !mostly(column, (raw) => STEP_NUMBER.test(textOf(raw).normalize('NFKC')))
    ) {
      Object.assign(column, { field: 'description', rank: 6.5 });
    }
    if (per && (field === 'run' || field === 'run-lot')) column.field = per === 'lot' ? 'run-lot' : 'run-per-piece';
    if (field === 'complete' && samples.some((raw) => looksNumeric(raw) && Number(raw) > 1)) column.field = undefined;
    if (!field && samples.length && samples.every((raw) => unitNamed(textOf(raw)))) {
      if (/unit|uom|einh|^eh$|^column/i.test(column.title)) column.field = 'unit';
    }
    if (column.name === 'expectedduration' || column.name === 'erwartetedauer') column.unit ??= 'min';
  }
  const reference = columns.find(({ field, title }) => !field && /^(reference|id|name)$/i.test(title));
  // Odoo's manufacturing order is its "Reference", and its work order is no job.
  if (reference && find('job')?.name === 'workorder' && find('run-lot')?.name === 'expectedduration') {
    Object.assign(reference, { field: 'job', rank: 0 });
  }
  settleRivals(columns);
  if (find('run-lot') && find('run')) find('run')!.field = undefined;

  const isTimed = columns.some((column) => kindOf(column) === 'minutes' && column.field !== 'total');
  if (isAlone && !find('job')) {
    const stand = reference ?? find('part') ?? (!isTimed && !columns[0]?.field ? columns[0] : undefined);
    if (stand) stand.field = 'job';
  }
  const places = columns.filter(({ field }) => field === 'machine' || field === 'work-center');
  if (
    !isTimed &&
    isAlone &&
    places.every((column) => column.step !== undefined && (!column.samples.length || mostly(column, looksNumeric)))
  )
    guessMachineTimes(columns);
  if (isTimed && !places.length) {
    // Small shops name a step after its machine.
    const isAllKnown = columns.every((column) => column.field || !column.samples.length);
    const named = columns.filter(({ field }) => field === 'description');
    const code = columns.find(({ name }) => name === 'opcode');
    for (const column of code ? [code] : isAllKnown ? named : []) column.field = 'machine';
    // A textbook's single-machine problem names no machine at all.
    const times = columns.filter((column) => kindOf(column) === 'minutes');
    if (isAlone && isAllKnown && times.length === 1 && !find('machine', 'step', 'vendor') && times[0].field === 'run') {
      Object.assign(times[0], { field: 'machine-time', machine: 'Machine' });
    }
  }
}
