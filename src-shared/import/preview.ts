import type { Plan } from '../plan/plan.ts';
import { type Cells, type SheetName, SHEETS } from '../plan/sheets.ts';
import { readPlan } from '../plan/to-shop.ts';
import { describeFault } from '../shop/fault.ts';
import { LIMITS, MINUTES_A_DAY, MINUTES_A_WEEK } from '../shop/limits.ts';
import type { Shop } from '../shop/shop.ts';
import { spanOf } from './floor/hours.ts';
import { countWords, numberWords } from '../words.ts';
import type { Unit } from './choices.ts';
import { exampleOf, type Followed, type Hours, Work } from './example.ts';
import type { Import } from './import.ts';
import { fieldsOf, has, holdsSteps, type MappedTable, samplesOf } from './mapped-column.ts';
import type { Change } from './merge/jobs.ts';
import type { BadCell, Question } from './report.ts';
import { isBlank, textOf } from './source.ts';

const MOST_SHOWN = 200;
const MOST_JOB_IDS = 5000;
const MOST_VALUES = 500;

export interface TablePreview {
  name: string;
  layout: string;
  headerRow: number;
  /** What a column may mean, by field. */
  fields: Record<string, string>;
  columns: {
    key: string;
    title: string;
    field?: string;
    step?: number;
    /** Whether its title and values leave no doubt of its meaning. */
    isSure: boolean;
    isTime: boolean;
    unit?: Unit;
    samples: string[];
  }[];
}

/** An import as the window shows it before anything changes. Long lists are cut short. */
export interface Preview extends Pick<
  Import,
  | 'obstacle'
  | 'start'
  | 'calendar'
  | 'gone'
  | 'newMachines'
  | 'cards'
  | 'conflicts'
  | 'tallies'
  | 'recipeFile'
  | 'isByPlansRecipe'
> {
  tables: TablePreview[];
  questions: Question[];
  notes: string[];
  badCells: BadCell[];
  badRowCount: number;
  /** Errors that the plan will have afterwards. */
  faults: string[];
  /** Says so if a work center has more work than any schedule can hold. */
  overload?: string;
  summary: string;
  /** One job in words and hours. */
  example?: string;
  followed?: Followed;
  /** The jobs that can be followed. */
  jobIds: string[];
  hours: Hours;
  counts: Record<Change['kind'], number>;
  changes: Change[];
  hasEdits: boolean;
  /** Whether the plan has jobs or steps that the file lacks. */
  hasGone: boolean;
  steps: { job: Cells; step: Cells }[];
  stepCount: number;
  /** In which the plan will show times. */
  timeUnit: 'hours' | 'minutes';
  people: Cells[];
}

function layoutOf(table: MappedTable): string {
  if (table.sheet) return SHEETS[table.sheet].title;
  if (has(table, 'machine-time')) return 'Jobs × machines';
  if (table.columns.some(({ step }) => step !== undefined)) return 'One row a job, with its steps side by side';
  if (table.columns.some(({ constant, field }) => constant && field === 'machine'))
    return 'One row a job, on one machine';
  return holdsSteps(table) || has(table, 'step') ? 'One row an operation' : 'One row a job';
}

function tablePreview(table: MappedTable): TablePreview {
  const fields = fieldsOf(table);
  return {
    name: table.name,
    layout: layoutOf(table),
    headerRow: table.headerIndex + 1,
    fields: Object.fromEntries(Object.entries(fields).map(([field, { title }]) => [field, title])),
    columns: table.columns.slice(0, MOST_SHOWN).map(({ key, title, field, step, unit, values, isSure = false }) => ({
      key,
      title,
      field,
      step,
      unit,
      isSure,
      isTime: field !== undefined && fields[field].kind === 'minutes',
      samples: samplesOf(values),
    })),
  };
}

const ofKind = ({ changes }: Import, kind: Change['kind']): Change[] =>
  changes.filter((change) => change.kind === kind);

/** `3 new jobs, 2 changed, 1 gone, 4 new machines` */
export function importSummary(made: Import): string {
  const [changed, gone] = [ofKind(made, 'changed').length, ofKind(made, 'gone').length];
  const added = (name: SheetName): number => made.edits.filter((edit) => 'put' in edit && edit.sheet === name).length;
  const others = [
    added('people') && countWords(added('people'), 'new person', 'new people'),
    added('absences') && countWords(added('absences'), 'absence'),
    added('tools') && countWords(added('tools'), 'new tool'),
    made.cards.some(({ isWaiting }) => isWaiting) &&
      `${countWords(made.cards.filter(({ isWaiting }) => isWaiting).length, 'table')} kept for later`,
  ].filter(Boolean);
  return [
    (made.incoming.sheets.jobs || !others.length) && countWords(ofKind(made, 'new').length, 'new job'),
    changed && `${numberWords(changed)} changed`,
    gone && made.gone === 'remove' && `${numberWords(gone)} gone`,
    made.newMachines.length && countWords(made.newMachines.length, 'new machine'),
    ...others,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What a column holds, the commonest first, for a filter to choose from. */
export function valuesIn({ tables }: Import, name: string, title: string): { text: string; count: number }[] {
  const table = tables.find((one) => one.name === name);
  const column = table?.columns.find((one) => one.name === title);
  if (!table || !column) return [];
  const rows = table.rows.slice(table.firstIndex).filter((row) => !row.every(isBlank));
  const values = [...Map.groupBy(rows, (row) => textOf(row[column.index]))].map(([text, { length }]) => ({
    text,
    count: length,
  }));
  return values.sort((a, b) => b.count - a.count).slice(0, MOST_VALUES);
}

function overloadOf({ start, machines, calendars = [] }: Shop, { workCenters }: Hours): string | undefined {
  const weekOf = (name: string | undefined): number => {
    const shifts = calendars.find(({ id }) => id === name)?.shifts ?? [];
    const minutes = shifts.map(({ days, from, to }) => {
      const [begins, ends] = spanOf(from, to);
      return (days?.length ?? 7) * (ends - begins);
    });
    return minutes.reduce((sum, one) => sum + one, 0) || MINUTES_A_WEEK;
  };
  const byCenter = Map.groupBy(machines, ({ id, workCenter = id }) => workCenter);
  for (const { name, bound } of start ? workCenters : []) {
    const own = byCenter.get(name) ?? [];
    const week = own.reduce(
      (sum, { calendar, speed = 1, unlimited }) => sum + (unlimited ? Infinity : speed * weekOf(calendar)),
      0,
    );
    const minutes = ((60 * bound) / week) * MINUTES_A_WEEK;
    if (own.length && minutes > LIMITS.horizon)
      return `${name} has ${numberWords(bound, 0)} hours of work, which is ${numberWords(minutes / MINUTES_A_DAY / 365)} years in its working hours. A schedule ends after ten. Check the unit and what the times are for, or choose another calendar.`;
  }
  return undefined;
}

const results = new WeakMap<Import, Plan>();

/** The plan with the import in it. It is shared, so it must not be changed. */
export const resultOf = (made: Import): Plan =>
  results.get(made) ?? results.set(made, made.base.with(made.edits)).get(made)!;

/** The preview of an import, for any job that is to be followed. */
export function previewerOf(made: Import): (job?: string) => Preview {
  const result = resultOf(made);
  const work = new Work(made, result);
  const overview = overviewOf(made, result, work);
  return (job) => {
    const followed = work.follow(job);
    return { ...overview, followed, example: exampleOf(made, followed) };
  };
}

export const previewOf = (made: Import): Preview => previewerOf(made)();

function overviewOf(made: Import, result: Plan, work: Work): Preview {
  const { obstacle, start, calendar, gone, report, incoming, cards, conflicts, tallies } = made;
  const { hours } = work;
  const imported = new Set(incoming.sheets.jobs?.map(({ id }) => id));
  const jobs = new Map(result.rows('jobs').map(({ cells }) => [cells.id, cells]));
  const steps = result.rows('routings').filter(({ cells }) => imported.has(cells.job) && jobs.has(cells.job));
  const [added, changed, lost] = (['new', 'changed', 'gone'] as const).map((kind) => ofKind(made, kind));
  const reading = obstacle ? undefined : readPlan(result);
  const errors = reading?.faults.filter(({ severity }) => severity === 'error') ?? [];
  return {
    obstacle,
    start,
    calendar,
    gone,
    newMachines: made.newMachines.slice(0, MOST_SHOWN),
    tables: made.tables.map(tablePreview),
    questions: report.questions,
    notes: report.notes.slice(0, MOST_SHOWN),
    badCells: report.badCells,
    badRowCount: report.badRowCount,
    faults: errors.slice(0, MOST_SHOWN).map(describeFault),
    overload: reading && overloadOf(reading.shop, hours),
    summary: importSummary(made),
    cards,
    conflicts,
    tallies,
    recipeFile: made.recipeFile,
    isByPlansRecipe: made.isByPlansRecipe,
    jobIds: work.jobIds.slice(0, MOST_JOB_IDS),
    hours: { ...hours, workCenters: hours.workCenters.slice(0, MOST_SHOWN) },
    counts: { new: added.length, changed: changed.length, gone: lost.length },
    changes: [lost, changed, added].flatMap((changes) => changes.slice(0, 5 * MOST_SHOWN)),
    hasGone: made.changes.some(({ lacksSome }) => lacksSome),
    hasEdits: made.edits.length > 0,
    steps: steps.slice(0, MOST_SHOWN).map(({ cells }) => ({ job: jobs.get(cells.job)!, step: cells })),
    stepCount: steps.length,
    timeUnit: result.heading.timeUnit ?? 'minutes',
    people: incoming.sheets.people ?? [],
  };
}
