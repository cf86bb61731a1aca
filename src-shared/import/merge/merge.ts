import { leftBehind } from '../../daily/archive.ts';
import { addWork, booked } from '../../daily/stock.ts';
import type { Edit } from '../../plan/edit.ts';
import { fileSideOf } from '../../plan/file-side.ts';
import type { Plan } from '../../plan/plan.ts';
import type { SheetName } from '../../plan/sheets.ts';
import { wallAt, wallText } from '../../shop/clock.ts';
import { type Choices, PASTED } from '../choices.ts';
import type { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import { Draft } from './draft.ts';
import { giveFamilies } from './families.ts';
import { mergeFloor } from './floor.ts';
import { type Change, JobMerger, type StepOrigin } from './jobs.ts';
import { Machines } from './machines.ts';
import { mergeStock, mergeUses, noteCount } from './materials.ts';
import { bringBackNeeded, rememberAliases, takePlansNames } from './names.ts';
import { type Conflict, type Tally, tallyOf } from './outcome.ts';
import { placeProgress } from './progress-report.ts';
import { mergeSheet } from './rows.ts';
import { replaceMachineKeys, replacePartJobs } from './stand-ins.ts';
import type { StepNews } from './steps.ts';

/** Those whose rows need nothing but to be paired with the plan's. */
const PLAIN_SHEETS: SheetName[] = [
  'calendars',
  'downtime',
  'changeovers',
  'partRoutings',
  'sublotPins',
  'archivedJobs',
  'archivedRoutings',
  'archivedUses',
];

export interface MergeSetting {
  fileName: string;
  /** The plan's start once the file is in. */
  start?: string;
  /** A timestamp. */
  now: number;
  /** Present in a morning run: the machine that the last schedule gave a step, by the key of its row. */
  plannedOn?: Map<string, string>;
}

export interface Merged {
  edits: Edit[];
  changes: Change[];
  conflicts: Conflict[];
  tallies: Tally[];
  /** The planner's edits that stand, as the file has not changed those cells. */
  kept: Tally['items'];
  steps: StepNews;
  /** For each step that came from a table, its rows there. */
  origins: StepOrigin[];
  newMachines: string[];
  /** Present when new machines got a calendar. */
  calendar?: { chosen: string; options: string[] };
  gone: NonNullable<Choices['gone']>;
}

function talliesOf({ changes, gone, kept, newMachines }: Omit<Merged, 'tallies'>): Tally[] {
  const ofKind = (kind: Change['kind'], isCancelled = false): Change[] =>
    changes.filter((change) => change.kind === kind && !!change.isCancelled === isCancelled);
  return [
    ...tallyOf(ofKind('new'), 'new job', 'new jobs'),
    ...tallyOf(ofKind('changed'), 'changed'),
    ...tallyOf(ofKind('gone'), gone === 'remove' ? 'gone' : 'not in the file'),
    ...tallyOf(ofKind('gone', true), 'cancelled'),
    ...tallyOf(
      newMachines.map((detail) => ({ detail })),
      'new machine',
      'new machines',
    ),
    ...tallyOf(kept, 'edit of yours stays', 'edits of yours stay'),
  ];
}

/** Merges on three sides: what the file said last time, what it says now, and what the plan says. */
export function mergeInto(given: Plan, incoming: Incoming, report: Report, setting: MergeSetting): Merged {
  const { fileName, start, now, plannedOn } = setting;
  const isPasted = fileName === PASTED;
  const replaced: Edit[] = [];
  let plan = given;
  for (const replace of incoming.isOwn ? [] : [replaceMachineKeys, replacePartJobs]) {
    const edits = replace(plan, incoming, report);
    if (edits.length) plan = plan.with(edits);
    for (const edit of edits) replaced.push(edit);
  }
  // A workbook that Shopwright wrote, or rows that are pasted beside the export, are the planner's own work.
  const isPlanners = !plannedOn && (!!incoming.isOwn || (isPasted && plan.record('imported') !== undefined));
  const draft = new Draft(plan, isPlanners, report.choices.conflicts);
  const after = (): Plan => plan.with(draft.edits);
  if (!(isPlanners && incoming.isOwn)) takePlansNames(incoming, plan, draft.side);
  rememberAliases(draft, incoming);

  // Pasted rows, a list with no steps, and a file with none of the plan's jobs are additions, not tomorrow's whole list.
  const knownJobs = new Set(plan.rows('jobs').map(({ cells }) => cells.id));
  const isWholeList =
    !isPasted && incoming.sheets.routings && incoming.sheets.jobs?.some(({ id }) => knownJobs.has(id));
  const gone = report.choices.gone ?? (isWholeList ? 'remove' : 'keep');
  const merging = { draft, incoming, report };
  if (incoming.isProgressReport) placeProgress(merging);
  for (const sheet of PLAIN_SHEETS) mergeSheet(merging, sheet);
  const machines = new Machines(merging, start !== undefined);
  mergeFloor(merging, machines);
  const { items, ...receipts } = mergeStock(merging);
  const tells = new Set(fileSideOf(plan).tells);
  const jobs = new JobMerger({ ...merging, machines, removesGone: gone === 'remove', start, plannedOn, tells });
  const { exceptions = [] } = incoming.sheets;
  mergeSheet(merging, 'exceptions', incoming.isOwn ? exceptions : machines.calendars.spread(exceptions));
  draft.side.tells = [...tells].sort();
  const { uses, partUses } = incoming.sheets;
  if (uses?.length || partUses?.length || plan.rows('partUses').length || plan.rows('uses').length)
    mergeUses(merging, items, after(), jobs.routed);
  const hasChangeovers = incoming.sheets.changeovers?.length || plan.rows('changeovers').length;
  if (hasChangeovers && !incoming.isOwn && !incoming.columns.routings?.has('family'))
    giveFamilies(merging, after(), jobs.routed);
  for (const id of items.named) report.note('Items that no list of stock has, so there is none on hand', id);
  if (draft.edits.some((edit) => 'remove' in edit && edit.sheet === 'routings'))
    draft.edits.push(...leftBehind(plan, after()));
  bringBackNeeded(draft, report, after);

  const today = [start ?? '', plannedOn ? '' : wallText(wallAt(now, plan.heading.timeZone))].sort()[1].slice(0, 10);
  const gained = noteCount(merging, today, receipts);
  const edits = [...draft.edits, ...draft.records()];
  // A morning counts what its steps took when it has heard all that it will of them.
  if (!isPlanners && plan.rows('items').length) {
    const result = plan.with(edits);
    if (!plannedOn) addWork(gained, plan, result);
    const moves = booked(result, today, gained);
    edits.push(...moves.edits);
    for (const note of moves.notes) report.note(note);
  }
  const { isUsed, chosen, options } = machines.calendars;
  const merged = {
    edits: [...replaced, ...edits],
    changes: jobs.changes,
    conflicts: draft.conflicts,
    kept: draft.kept,
    steps: jobs.news,
    origins: jobs.origins,
    newMachines: machines.added,
    calendar: isUsed ? { chosen, options } : undefined,
    gone,
  };
  return { ...merged, tallies: talliesOf(merged) };
}
