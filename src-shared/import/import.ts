import type { Edit, Heading } from '../plan/edit.ts';
import { fileSideOf } from '../plan/file-side.ts';
import { ownOf } from '../plan/own-columns.ts';
import { Plan } from '../plan/plan.ts';
import type { SheetName } from '../plan/sheets.ts';
import { emptyShop } from '../samples/sample-shop.ts';
import { isTimeZone, parseWall } from '../shop/clock.ts';
import { quote } from '../shop/fault.ts';
import { UserError } from '../user-error.ts';
import { type Choices, PASTED } from './choices.ts';
import { type Merged, mergeInto, type MergeSetting } from './merge/merge.ts';
import { fixFileMoments, momentsFixed } from './merge/moments.ts';
import { keepRecipe, recipeFileOf, savedRecipe } from './recipe/saved.ts';
import { Report } from './report.ts';
import { folded } from '../folded.ts';
import { type Source } from './source.ts';
import { usualUnit } from './ask/times.ts';
import { type Target, understand, type Understood } from './understand.ts';
import { keptAfter, settleKept, withKeptTables } from './kept/joining.ts';

interface ImportSetting extends Pick<MergeSetting, 'plannedOn'> {
  /** The plan to merge into; without one, a new plan is made. */
  into?: Plan;
  /** A timestamp and a zone, for the start of a plan whose file has dates but no start. */
  now: number;
  timeZone: string;
}

export interface Import extends Omit<Understood, 'hasDates' | 'all' | 'needed'>, Merged {
  report: Report;
  /** The recipe in force, as a file holds it. */
  recipeFile?: string;
  /** The plan that the edits apply to, which is empty for a new one. */
  base: Plan;
  /** Present when the import chose the start. */
  start?: Required<Pick<Heading, 'start' | 'timeZone'>>;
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

function targetOf(plan: Plan, isNew: boolean, start: string, timeZone: string): Target {
  const namesIn = (sheet: SheetName, ...columns: string[]): Set<string> =>
    new Set(
      plan.rows(sheet).flatMap(({ cells }) => columns.flatMap((id) => (id in cells ? folded(String(cells[id])) : []))),
    );
  const parts = new Map(plan.rows('jobs').map(({ cells }) => [String(cells.id), String(cells.part ?? '')]));
  const otherNames = fileSideOf(plan).names.machines?.map(([inFiles]) => folded(inFiles)) ?? [];
  const ownLevels: Target['ownLevels'] = new Map();
  for (const [sheet, level] of [
    ['routings', 'step'],
    ['jobs', 'job'],
  ] as const) {
    for (const { cells } of plan.rows(sheet)) for (const title in ownOf(cells)) ownLevels.set(title, level);
  }
  return {
    isNew,
    hasDates: plan.heading.start !== undefined,
    hasQuantities: plan.rows('jobs').some(({ cells }) => (cells.quantity ?? 1) !== 1),
    hasTools: plan.rows('tools').length > 0,
    today: parseWall(start) ?? 0,
    timeZone,
    known: {
      machines: new Set([...namesIn('machines', 'id', 'workCenter'), ...otherNames]),
      people: namesIn('people', 'id'),
      workCenters: new Map(
        plan.rows('machines').map(({ cells }) => [folded(String(cells.id)), String(cells.workCenter ?? cells.id)]),
      ),
      jobs: parts,
      items: new Set(plan.rows('items').map(({ cells }) => String(cells.id))),
      hasStock: plan.rows('items').some(({ cells }) => 'onHand' in cells),
      hasBills: plan.rows('uses').length + plan.rows('partUses').length > 0,
      stepsWithFamilies: [...plan.rows('routings'), ...plan.rows('partRoutings')]
        .map(({ cells: { on, part, job, family = part ?? parts.get(String(job))! } }) => ({ on, family }))
        .filter(({ family }) => family),
    },
    ownLevels,
  };
}

/** Works out an import from end to end, and changes nothing: its edits are the caller's to apply. */
export function planImport(source: Source, choices: Choices, setting: ImportSetting): Import {
  const { into, now, timeZone, plannedOn } = setting;
  requireStart(choices);
  const base = into ?? new Plan({ sheets: {}, records: {} });
  const report = new Report(choices);
  report.questions.push(...source.questions);
  for (const warning of source.warnings ?? []) report.note(warning);
  const zone = choices.timeZone ?? base.heading.timeZone ?? timeZone;
  const usualStart = emptyShop(now, zone).start!;
  const target = targetOf(base, !into, choices.start ?? base.heading.start ?? usualStart, zone);
  const saved = choices.fresh ? undefined : savedRecipe(base);
  const joining = withKeptTables(source, base, { ...target, saved }, report);
  const whole = understand(joining.source, { ...target, saved }, report);
  settleKept(whole, base, report);
  const { hasDates, all, needed, ...understood } = whole;
  const { incoming, recipe } = understood;

  const knownJobs = new Set(base.rows('jobs').map(({ cells }) => cells.id));
  const takesHeading = incoming.heading && (!into || (knownJobs.size === 0 && !!incoming.sheets.machines?.length));
  const heading = { ...(takesHeading ? incoming.heading : into ? into.heading : { name: source.name }) } as Heading;
  const choosesStart = heading.start === undefined && hasDates;
  if (choosesStart) Object.assign(heading, { start: incoming.heading?.start ?? usualStart, timeZone: zone });
  if (choices.start) Object.assign(heading, { start: choices.start, timeZone: heading.timeZone ?? zone });
  if (choices.timeZone && heading.start) heading.timeZone = choices.timeZone;
  if (knownJobs.size === 0 && !incoming.heading && usualUnit(understood.tables) === 'h' && heading.start)
    heading.timeUnit ??= 'hours';

  const fixed = momentsFixed(base, heading.start);
  if (!takesHeading) fixFileMoments(incoming, heading.start);
  const headed: Edit[] =
    JSON.stringify(heading) === JSON.stringify(base.heading) ? [] : [{ record: 'heading', value: heading }];
  if (incoming.heading?.start && incoming.heading.start !== heading.start && !choices.start) {
    report.note(`The plan keeps its start, ${heading.start}; the file's is ${incoming.heading.start}.`);
  }

  const merging = { fileName: source.name, start: heading.start, now, plannedOn };
  const merged = mergeInto(fixed.length ? base.with(fixed) : base, incoming, report, merging);

  if (
    !incoming.sheets.routings &&
    base.rows('routings').length &&
    merged.edits.some((edit) => 'sheet' in edit && edit.sheet === 'partRoutings') &&
    !incoming.heading
  )
    report.note(
      'Jobs that have steps already keep them. These routings of parts are for the others, and for new jobs.',
    );
  const isEmpty = !incoming.isProgressReport && Object.values(incoming.sheets).every((rows) => !rows?.length);
  const hasSteps =
    base.rows('routings').length > 0 || merged.edits.some((edit) => 'sheet' in edit && edit.sheet === 'routings');
  let { obstacle } = understood;
  const waits = all.some(({ isWaiting }) => isWaiting);
  if (isEmpty && !waits && !source.shop && !report.badRowCount)
    obstacle ??= 'There are no rows to import below the header.';
  // Files may come in any order, so a plan may begin with any table that the planner has vouched for.
  const isBeginning = understood.tables.some(({ role, said }) =>
    role === 'orders'
      ? said.role && !incoming.closed.size
      : (said.role ?? /^(people|stock|purchases|bill|steps|machines|tools|calendars)$/.test(role!)),
  );
  if (
    !hasSteps &&
    !incoming.heading &&
    !into &&
    !isBeginning &&
    !waits &&
    !report.choices.keepForLater &&
    !report.badRowCount
  ) {
    obstacle ??= incoming.closed.size
      ? 'Every job in the file is closed.'
      : 'No column is known to name a machine and its time, so there are no steps.';
  }
  return {
    ...understood,
    recipeFile: recipe && recipeFileOf(recipe),
    obstacle,
    report,
    base,
    ...merged,
    edits: [
      ...fixed,
      ...headed,
      ...merged.edits,
      ...(recipe && source.name !== PASTED && !obstacle && !joining.isRenewal ? keepRecipe(base, recipe) : []),
      ...(obstacle ? [] : keptAfter(joining, whole, () => base.with([...fixed, ...merged.edits]), report)),
    ],
    start: choosesStart ? { start: heading.start!, timeZone: heading.timeZone! } : undefined,
  };
}
