import type { Edit, Heading } from '../plan/edit.ts';
import { Plan } from '../plan/plan.ts';
import { emptyShop } from '../samples/sample-shop.ts';
import { isTimeZone, parseWall } from '../shop/clock.ts';
import { quote } from '../shop/fault.ts';
import { UserError } from '../user-error.ts';
import { type Choices, PASTED } from './choices.ts';
import { Draft } from './draft.ts';
import { Machines } from './merge-machines.ts';
import { type Change, mergeJobs, mergeOtherSheets } from './merge.ts';
import { Report } from './report.ts';
import type { Source } from './source.ts';
import { understand, type Understood } from './understand.ts';

interface ImportSetting {
  /** The plan to merge into; without one, a new plan is made. */
  into?: Plan;
  /** A timestamp and a zone, for the start of a plan whose file has dates but no start. */
  now: number;
  timeZone: string;
}

export interface Import extends Omit<Understood, 'hasDates'> {
  report: Report;
  /** The plan that the edits apply to, which is empty for a new one. */
  base: Plan;
  edits: Edit[];
  changes: Change[];
  newMachines: string[];
  /** Present when the import chose the start. */
  start?: Required<Pick<Heading, 'start' | 'timeZone'>>;
  /** Present when new machines got a calendar. */
  calendar?: { chosen: string; options: string[] };
  gone: NonNullable<Choices['gone']>;
}

/** Refuses a start or zone that no plan could have. */
function requireStart({ start, timeZone }: Choices): void {
  if (timeZone !== undefined && !isTimeZone(timeZone)) {
    throw new UserError(`The time zone ${quote(timeZone)} is unknown. Use a name such as Europe/Berlin.`);
  }
  if (start !== undefined && parseWall(start) === undefined) {
    throw new UserError(`The start ${quote(start)} is not a real date. Write it as 2027-03-15T06:00.`);
  }
}

/** Works out an import from end to end, and changes nothing: its edits are the caller's to apply. */
export function planImport(source: Source, choices: Choices, { into, now, timeZone }: ImportSetting): Import {
  requireStart(choices);
  const base = into ?? new Plan({ sheets: {}, records: {} });
  const report = new Report(choices);
  report.questions.push(...source.questions);
  const zone = choices.timeZone ?? base.heading.timeZone ?? timeZone;
  const target = {
    hasDates: (choices.start ?? base.heading.start) !== undefined,
    hasQuantities: base.rows('jobs').some(({ cells }) => (cells.quantity ?? 1) !== 1),
    timeZone: zone,
  };
  const { hasDates, ...understood } = understand(source, target, report);
  const { incoming } = understood;
  const draft = new Draft(base);

  const knownJobs = new Set(base.rows('jobs').map(({ cells }) => cells.id));
  const takesHeading = incoming.heading && (!into || (knownJobs.size === 0 && !!incoming.sheets.machines?.length));
  const heading = { ...(takesHeading ? incoming.heading : into ? into.heading : { name: source.name }) };
  const choosesStart = heading.start === undefined && hasDates;
  if (choosesStart)
    Object.assign(heading, { start: incoming.heading?.start ?? emptyShop(now, zone).start, timeZone: zone });
  if (choices.start) Object.assign(heading, { start: choices.start, timeZone: heading.timeZone ?? zone });
  if (choices.timeZone && heading.start) heading.timeZone = choices.timeZone;
  if (JSON.stringify(heading) !== JSON.stringify(base.heading)) draft.edits.push({ record: 'heading', value: heading });
  if (incoming.heading?.start && incoming.heading.start !== heading.start && !choices.start) {
    report.note(`The plan keeps its start, ${heading.start}; the file's is ${incoming.heading.start}.`);
  }

  // Pasted rows, a list with no steps, and a file with none of the plan's jobs are additions, not tomorrow's whole list.
  const isWholeList =
    source.name !== PASTED && incoming.sheets.routings && incoming.sheets.jobs?.some(({ id }) => knownJobs.has(id));
  const gone = choices.gone ?? (isWholeList ? 'remove' : 'keep');
  mergeOtherSheets(draft, incoming, report);
  const machines = new Machines(draft, incoming, heading.start !== undefined, report);
  const changes = mergeJobs(draft, incoming, machines, gone === 'remove', report);

  const isEmpty = Object.values(incoming.sheets).every((rows) => !rows?.length);
  const hasSteps =
    base.rows('routings').length > 0 || draft.edits.some((edit) => 'sheet' in edit && edit.sheet === 'routings');
  let { obstacle } = understood;
  if (isEmpty && !source.shop && !report.badRowCount) obstacle ??= 'There are no rows to import below the header.';
  if (!hasSteps && !incoming.heading && !into && !report.badRowCount) {
    obstacle ??= incoming.closed.size
      ? 'Every job in the file is closed.'
      : 'No column is known to name a machine and its time, so there are no steps.';
  }
  return {
    ...understood,
    obstacle,
    report,
    base,
    edits: draft.edits,
    changes,
    newMachines: machines.added,
    start: choosesStart ? { start: heading.start!, timeZone: heading.timeZone! } : undefined,
    calendar: machines.usesCalendar ? { chosen: machines.calendar, options: machines.calendars } : undefined,
    gone,
  };
}
