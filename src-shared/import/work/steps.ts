import { isSame } from '../../is-same.ts';
import type { Cell } from '../../plan/sheets.ts';
import { LIMITS } from '../../shop/limits.ts';
import { UserError } from '../../user-error.ts';
import { numberWords } from '../../words.ts';
import { has, holdsSteps, holdsTimes, type MappedColumn, type MappedTable, originsAt } from '../mapped-column.ts';
import type { Report } from '../report.ts';
import { textOf } from '../source.ts';
import { type Fields, type FoundJob, type FoundStep, type FoundWork, placeOf } from './found.ts';
import { materialsIn } from './lines.ts';

export const TIMES = ['setup', 'run-lot', 'run-per-piece', 'total', 'wait'] as const;
const IDENTITY = ['machine', 'machines', 'work-center', 'vendor', 'description', ...TIMES] as const;

/** A repeat may leave its times out. */
const repeats = (step: Fields, earlier: Fields): boolean =>
  IDENTITY.every((field) => !step[field] || isSame(step[field], earlier[field]));
const isRepeatOf = (fields: Fields, step: FoundStep): boolean =>
  repeats(fields, step.fields) || step.others.some((one) => repeats(fields, one));
/** Whether each of a table's rows is a step, rather than a detail of one. */
const makesSteps = (table: MappedTable): boolean =>
  table.role === 'steps' ||
  /^(steps|parallel)$/.test(table.rowsAre!) ||
  (table.role === 'orders' && (holdsSteps(table) || holdsTimes(table) || has(table, 'step', 'step-code')));

interface Gathered {
  byName: Map<Cell | undefined, FoundStep>;
  /** By the rows of joined tables that make it. */
  byRows: Map<string, FoundStep>;
}

/** Gathers a table's rows into steps. Several rows are one step if they list its materials, or its machines. */
export class Steps {
  readonly #table: MappedTable;
  readonly #found: FoundWork;
  readonly #report: Report;
  /** Of joined tables, the places of those whose rows are steps. */
  readonly #parts: number[];
  /** The last of those. */
  readonly #own: number;
  readonly #awaits: boolean;
  readonly #rowsAre: MappedTable['rowsAre'];
  readonly #detailsAre: MappedTable['rowsAre'];
  readonly #materials: MappedColumn[];
  readonly #deliveries: MappedColumn[];
  readonly #isNumbered: boolean;
  readonly #countsOnce: boolean;
  readonly #gathered = new Map<FoundJob, Gathered>();
  readonly #materialsOf = new Map<FoundStep, Set<string>>();
  readonly #places = new Map<FoundStep, Set<string>>();
  #last: { step?: FoundStep; index: number } | undefined;

  constructor(table: MappedTable, found: FoundWork, report: Report) {
    [this.#table, this.#found, this.#report] = [table, found, report];
    const parts = table.join!.parts;
    this.#parts = [...parts.keys()].filter((at) => makesSteps(parts[at]));
    const own = (this.#own = this.#parts.at(-1) ?? 0);
    this.#rowsAre = parts[own].rowsAre === 'repeats' ? undefined : parts[own].rowsAre;
    this.#detailsAre = parts.some(({ rowsAre }, at) => at > own && rowsAre === 'together') ? 'together' : 'choices';
    const columns = table.columns.filter(({ part = 0 }) => part === own);
    const keys = new Set(parts[own].links.map(({ column }) => column.key));
    this.#materials = materialsIn({ columns }).filter(({ key }) => !keys.has(key));
    this.#deliveries = columns.filter(({ field }) => field === 'due');
    this.#awaits = has(table, 'after-steps');
    this.#isNumbered = has(table, 'step');
    this.#countsOnce = parts[own].rowsAre === 'repeats';
  }

  #of(job: FoundJob): Gathered {
    if (!this.#gathered.has(job)) {
      this.#gathered.set(job, {
        byName: new Map(job.steps.map((step) => [this.#nameOf(step.fields), step])),
        byRows: new Map(),
      });
    }
    return this.#gathered.get(job)!;
  }

  #nameOf(step: Fields): Cell | undefined {
    if (this.#rowsAre === 'bookings') return step['step-code'] ?? step.step ?? String(placeOf(step));
    const isOfSeveralRows = this.#rowsAre === 'choices' || this.#rowsAre === 'together';
    return step['step-code'] ?? step.step ?? (isOfSeveralRows ? (step.description ?? '') : undefined);
  }

  has(job: FoundJob | undefined, step: Fields): boolean {
    return job !== undefined && this.#of(job).byName.has(this.#nameOf(step));
  }

  /** With no number, a row repeats a step if it lists a further material for the same work on the same machine. */
  #withOtherMaterial({ steps }: FoundJob, fields: Fields, material: string): FoundStep | undefined {
    const from = steps.findLastIndex((step) => !isSame(placeOf(step.fields), placeOf(fields) ?? placeOf(step.fields)));
    const isOther = (step: FoundStep): boolean => !this.#materialsOf.get(step)?.has(material);
    return steps.slice(from + 1).find((step) => isOther(step) && repeats(fields, step.fields));
  }

  /** Whether a row comes straight after one of this step's. */
  #follows(step: FoundStep, index: number): boolean {
    return this.#last?.step === step && this.#last.index >= index - 1;
  }

  /** Gives the step that the row belongs to; nothing if the job has its number already, for other work. */
  add(index: number, id: string, job: FoundJob, fields: Fields): FoundStep | undefined {
    const table = this.#table;
    const textsOf = (columns: MappedColumn[]): string[] =>
      columns.map(({ index: at }) => textOf(table.rows[index][at]));
    const listed = this.#materials.length ? textsOf(this.#materials).join('\n').trim() : '';
    // A report that repeats a step for each material does so for each delivery too.
    const material = listed && listed + textsOf(this.#deliveries).join('\n');
    const rows =
      table.join!.parts.length === 1
        ? undefined
        : `${this.#parts.map((at) => table.join!.rows[index][at])} ${fields.step}`;
    const known = rows === undefined ? undefined : this.#of(job).byRows.get(rows);
    const step = known ? this.#widen(known, fields, this.#detailsAre) : this.#place(id, job, fields, material, index);
    this.#last = { step, index };
    if (!step) return undefined;

    if (rows !== undefined) this.#of(job).byRows.set(rows, step);
    const [origin] = originsAt(table, index, this.#own);
    if (origin && step.origins.at(-1)?.row !== origin.row) step.origins.push(origin);
    step.trail ??= { join: table.join!, index };
    const { uses: item, 'uses-lot': quantity, 'uses-per-piece': perPiece } = fields;
    if (item && (quantity || perPiece))
      (step.uses ??= new Map()).set(item, perPiece ? { item, perPiece } : { item, quantity: quantity! });
    if (fields['after-steps']) (step.awaits ??= new Set()).add(String(fields['after-steps']));
    if (fields['material-due']! > (step.fields['material-due'] ?? ''))
      step.fields['material-due'] = fields['material-due'];
    if (this.#awaits)
      step.names ??= textsOf(
        table.columns.filter(({ field, part = 0 }) => field !== 'after-steps' && part === this.#own),
      );
    if (material && !this.#isNumbered)
      this.#materialsOf.set(step, (this.#materialsOf.get(step) ?? new Set<string>()).add(material));
    return step;
  }

  #isElsewhere(fields: Fields, step: FoundStep): boolean {
    if (!this.#places.has(step))
      this.#places.set(step, new Set([step.fields, ...step.others].map((one) => String(placeOf(one)))));
    return !this.#places.get(step)!.has(String(placeOf(fields)));
  }

  /** A further row of a step names a further machine, which is a choice or is needed too. */
  #widen(step: FoundStep, fields: Fields, rowsAre: MappedTable['rowsAre']): FoundStep {
    const place = placeOf(fields);
    if (place === undefined || !this.#isElsewhere(fields, step)) return step;
    this.#places.get(step)!.add(String(place));
    if (rowsAre !== 'together') step.others.push(fields);
    else step.fields.tools = [...new Set([step.fields.tools ?? [], place].flat() as string[])];
    return step;
  }

  #place(id: string, job: FoundJob, fields: Fields, material: string, index: number): FoundStep | undefined {
    const [name, last, rowsAre] = [this.#nameOf(fields), job.steps.at(-1), this.#rowsAre];
    const { byName } = this.#of(job);
    const earlier =
      name !== undefined
        ? byName.get(name)
        : this.#countsOnce
          ? job.steps.find((step) => repeats(fields, step.fields))
          : material
            ? this.#withOtherMaterial(job, fields, material)
            : undefined;
    if (earlier && rowsAre === 'bookings') {
      for (const field of ['setup', 'run-lot', 'pieces-done'] as const)
        if (fields[field]) earlier.fields[field] = Number(earlier.fields[field] ?? 0) + Number(fields[field]);
      return earlier;
    }
    const isEachAStep = rowsAre === 'steps' || rowsAre === 'parallel';
    const sharers =
      earlier && isEachAStep && name !== undefined ? job.steps.filter(({ stage }) => stage === name) : [earlier];
    const repeated = isEachAStep && !material ? undefined : sharers.find((step) => step && isRepeatOf(fields, step));
    if (repeated) {
      const [{ table, row }] = originsAt(this.#table, index, this.#own);
      this.#report.passOver('repeats of a step', table, row, 'routine');
      return repeated;
    }
    if (earlier && isEachAStep) {
      this.#report.note(
        `Steps that share a number are done ${rowsAre === 'steps' ? 'one after another' : 'side by side'}`,
        id,
      );
    } else if (earlier) {
      const { description = earlier.fields.description } = fields;
      // One step on two machines, straight after each other, is no slip of the pen.
      const isChoice =
        this.#isElsewhere(fields, earlier) &&
        description === earlier.fields.description &&
        this.#follows(earlier, index);
      if (rowsAre !== 'together' && (rowsAre || isChoice))
        this.#report.note(
          'A step that is listed on several machines may run on any one of them',
          name === '' ? id : `${id} step ${name}`,
        );
      if (rowsAre || isChoice) return this.#widen(earlier, fields, rowsAre);
      if (!fields['step-code']) return undefined;
    }

    if (++this.#found.stepCount > LIMITS.operations) {
      throw new UserError(`The file holds over ${numberWords(LIMITS.operations)} operations, the limit. Split it.`);
    }
    if (fields.step === undefined || earlier) {
      const before = earlier && this.#isNumbered ? earlier : last;
      fields.step = Number((Number(before?.fields.step ?? 0) + (this.#isNumbered ? 0.01 : 10)).toFixed(2));
    }
    const step: FoundStep = { fields, others: [], origins: [], stage: name, isParallel: rowsAre === 'parallel' };
    byName.set(name ?? fields.step, step);
    job.steps.push(step);
    return step;
  }
}
