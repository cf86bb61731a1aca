// What each morning leaves in the plan for later: the finishes as they stood, and what the floor reported.
import type { Plan } from '../plan/plan.ts';
import type { Cells, Row } from '../plan/sheets.ts';
import { stepKey } from '../plan/steps.ts';
import type { ScheduleView, StoredSchedule } from '../plan/stored-schedule.ts';
import { wallText } from '../shop/clock.ts';

/** What a file, a scan or the planner said of a step. Nothing that was only taken from the plan is one. */
export interface Sighting {
  job: string;
  seq: number;
  /** `planned` is a step that is not running, with pieces made or with an earlier report taken back. */
  status: 'planned' | 'running' | 'done';
  pieces?: number;
  /** Only where it was said, or could be no other. */
  machine?: string;
  /** Where the last schedule had the step, in wall time. */
  planned?: { machine: string; start: string; end: string };
}

/** Why a step was not over when its list said; `unknown` where its progress was only taken from the plan. */
export type Slip =
  | 'unknown'
  | 'hold'
  | 'down'
  | 'absent'
  | 'begun'
  | 'vendor'
  | 'earlier step'
  | 'passed over'
  | 'behind'
  | 'not begun';

/** A step that was to be over by a morning. */
export interface Listed {
  job: string;
  seq: number;
  machine: string;
  slip?: Slip;
}

/** A day on which a machine never lacked work: the steps that it finished, its minutes, and the routings' minutes for what it did. */
export interface Pace {
  machine: string;
  steps: number;
  minutes: number;
  estimate: number;
}

/** The record `day:START`. Its sightings are true by `at`, and were not known at `since`, the start before it. */
export interface DayLog {
  since: string;
  at: string;
  /** The day that the last schedule was made for. */
  day?: string;
  /** That schedule's finishes by the key of the job's row, where they differ from the last that was logged. */
  finishes: Record<string, string>;
  /** Its safe dates, likewise. */
  safe?: Record<string, string>;
  listed?: Listed[];
  paces?: Pace[];
  steps: Sighting[];
}

export const LOG_PREFIX = 'day:';

/** Oldest first. */
export const dayLogs = (plan: Plan): DayLog[] =>
  plan
    .recordNames(LOG_PREFIX)
    .sort()
    .map((name) => plan.record<DayLog>(name)!);

/** A job's finish in wall time, as it stood on each day that had a schedule. With `view`, that one comes last. */
export function finishHistory(plan: Plan, id: string, view?: ScheduleView): { day: string; finish: string }[] {
  const isIt = ({ cells }: Row): boolean => cells.id === id;
  const row = plan.rows('jobs').find(isIt) ?? plan.rows('archivedJobs').findLast(isIt);
  const byDay = new Map<string, string>();
  let finish: string | undefined;
  for (const { day, finishes } of row ? dayLogs(plan) : []) {
    finish = finishes[row!.key] ?? finish;
    if (day && finish) byDay.set(day, finish);
  }
  const [clock, job = -1] = [view?.problem.clock, view?.problem.jobs.findIndex((one) => one.id === id)];
  if (clock && job >= 0)
    byDay.set(wallText(clock.wallOf(0)).slice(0, 10), wallText(clock.wallOf(view!.completions[job])));
  return [...byDay].map(([day, finish]) => ({ day, finish }));
}

/** The record `presumed`: by the key of a step's row, the cells of progress that were taken from the plan. */
export type Presumed = Record<string, Cells>;

/** A value that has been typed over since is no longer presumed. */
export const isPresumed = (presumed: Presumed | undefined, { key, cells }: Row, column: string): boolean =>
  cells[column] !== undefined && presumed?.[key]?.[column] === cells[column];

type Made = 'status' | 'doneQuantity';

/** Once a step is done, it no longer matters how its pieces were counted. */
const madeBy = (status: unknown): Made[] => (status === 'done' ? ['status'] : ['status', 'doneQuantity']);

/** Whether a step's status or pieces were only taken from the plan. */
export const presumedOf = (plan: Plan, row: Row): boolean =>
  madeBy(row.cells.status).some((column) => isPresumed(plan.record<Presumed>('presumed'), row, column));

/**
 * The schedule, saying which of its progress is presumed. While the plan is on its day, a report of the very same
 * figures makes them facts. After that it keeps what it says.
 */
export function withPresumed(stored: StoredSchedule, plan: Plan): StoredSchedule {
  const presumed = plan.record<Presumed>('presumed');
  if (!(presumed ?? stored.presumed) || stored.shop.start !== plan.heading.start) return stored;
  const rows = new Map(plan.rows('routings').map((row) => [stepKey(row.cells), row]));
  const were = new Set(stored.presumed);
  const steps = stored.shop.jobs.flatMap(({ id, operations }) =>
    operations.flatMap((step) => {
      const key = stepKey({ job: id, seq: step.seq });
      const row = rows.get(key);
      const isGuess = (column: Made): boolean =>
        step[column] !== undefined &&
        ((row && presumed?.[row.key]?.[column]) === step[column] ||
          (were.has(key) && row?.cells[column] !== step[column]));
      return madeBy(step.status).some(isGuess) ? key : [];
    }),
  );
  return { ...stored, presumed: steps.length ? steps : undefined };
}

export const isTakenAsPlanned = ({ stored, problem }: ScheduleView, job: number, seq: number): boolean =>
  stored.presumed?.includes(stepKey({ job: problem.jobs[job].id, seq })) ?? false;
