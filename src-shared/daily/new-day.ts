import type { Edit, RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { type Cell, newRow, type Row } from '../plan/sheets.ts';
import type { StoredSchedule } from '../plan/stored-schedule.ts';
import { readPlan } from '../plan/to-shop.ts';
import { followSequence } from '../schedule/follow.ts';
import { type Clock, clockOf, minuteOf, parseWall, wallText } from '../shop/clock.ts';
import { describeFault, quote } from '../shop/fault.ts';
import { LIMITS } from '../shop/limits.ts';
import { timetablesOf } from '../shop/open-time.ts';
import { settleShop } from '../shop/settle.ts';
import type { Moment, Operation, Placement } from '../shop/shop.ts';
import { validateShop } from '../shop/validate.ts';
import { UserError } from '../user-error.ts';
import { countWords, momentWords } from '../words.ts';
import { carriedOver, minutesBetween } from './carry-over.ts';
import { momentsKeptInScenarios, momentsKeptInSheets } from './moments.ts';
import { releaseStalePins } from './pins.ts';
import type { Report, Returns } from './progress.ts';
import { type Step, stepKey, stepWords } from './steps.ts';

const wordsOf = ({ cells }: Row): string => stepWords(cells as unknown as Step);

/** The edits that begin a new day, made one stage after another on a copy of the plan. */
class NewDay {
  readonly edits: Edit[] = [];
  readonly notes: string[] = [];
  readonly #plan: Plan;
  readonly #clock: Clock;
  /** Where the last schedule had each step, in minutes from the new start. */
  readonly #planned: Map<string, Placement>;

  constructor(plan: Plan, start: string) {
    const before = clockOf(plan.heading);
    if (!before) throw new UserError('This plan has no dates. Give it a start in Plan settings first.');
    const shift = minuteOf(start, before);
    if (Number.isNaN(shift))
      throw new UserError(`The start ${quote(start)} is not a real date. Write it as 2027-03-15T06:00.`);
    if (shift < 0 || shift > LIMITS.horizon) {
      throw new UserError(
        `The start ${quote(start)} must lie within ten years from ${momentWords(0, before)}. Correct it.`,
      );
    }
    const heading = { ...plan.heading, start };
    const stored = plan.record<StoredSchedule>('schedule');
    const age = stored ? minutesBetween(stored.shop, heading) : 0;
    this.#planned = new Map(
      stored?.operations.map((old) => [stepKey(old), { ...old, start: old.start - age, end: old.end - age }]),
    );
    this.#plan = plan.with([]);
    this.#clock = clockOf(heading)!;
    this.#apply([
      { record: 'heading', value: heading },
      ...momentsKeptInSheets(plan, shift, this.#clock),
      ...momentsKeptInScenarios(plan, shift, this.#clock),
    ]);
    if (stored) this.#apply([{ record: 'earlierSchedule', value: stored }]);
  }

  #apply(edits: Edit[]): void {
    this.#plan.apply(edits);
    for (const edit of edits) this.edits.push(edit);
  }

  /** Empties or sets cells, where that changes anything. */
  #set(sheet: 'routings' | 'jobs' | 'machines', key: string, wanted: Record<string, Cell | undefined>): void {
    const { cells } = this.#plan.row(sheet, key)!;
    const changes = Object.entries(wanted).filter(([column, cell]) => cells[column] !== cell);
    if (changes.length)
      this.#apply([{ sheet, key, set: Object.fromEntries(changes.map(([column, cell]) => [column, cell ?? null])) }]);
  }

  #stepsByJob(): Map<Cell, Row[]> {
    const rows = this.#plan.rows('routings').toSorted((a, b) => Number(a.cells.seq) - Number(b.cells.seq));
    return Map.groupBy(rows, ({ cells }) => cells.job);
  }

  record(reports: Report[]): void {
    const lastOn = new Map<Cell | undefined, { start: number; family: Cell | undefined }>();
    for (const { key, status, machine, doneQuantity } of reports) {
      const row = this.#plan.row('routings', key);
      if (!row) throw new UserError('A step of the progress sheet is no longer in the plan. Open the sheet again.');
      if (row.cells.status === 'done' && status === 'done') continue;
      this.#set('routings', key, {
        status: status === 'planned' ? undefined : status,
        machine: status === 'running' ? machine : undefined,
        doneQuantity: (status !== 'done' && doneQuantity) || undefined,
        ...(status !== 'planned' && { pinMachine: undefined, pinStart: undefined, pinOperator: undefined }),
      });
      const planned = this.#planned.get(stepKey(row.cells));
      if (status === 'planned' || (planned && planned.start === planned.end)) continue;
      const start = status === 'running' ? Infinity : (planned?.start ?? 0);
      if (start >= (lastOn.get(machine)?.start ?? -Infinity)) lastOn.set(machine, { start, family: row.cells.family });
    }
    // A machine stays set up for the last thing it did.
    for (const { key, cells } of this.#plan.rows('machines')) {
      const last = lastOn.get(cells.id);
      if (last && !cells.unlimited) this.#set('machines', key, { family: last.family });
    }
  }

  /** A step that is done leaves the schedule with its wait, so what follows it is released at its return instead. */
  keepReturns(reports: Report[]): void {
    const earlier = this.#plan.record<Returns>('returns') ?? {};
    const backs = { ...earlier };
    for (const { key, back } of reports) {
      if (back && parseWall(back) === undefined) {
        const step = wordsOf(this.#plan.row('routings', key)!);
        throw new UserError(
          `${step} is back at ${quote(back)}, which is not a real date. Write it as 2027-03-15T06:00.`,
        );
      }
      backs[key] = back ?? '';
    }
    const returns: Returns = {};
    const steps = this.#stepsByJob();
    const isAway = ({ key, cells }: Row): boolean =>
      cells.status === 'done' && minuteOf(backs[key] || 0, this.#clock) > 0;
    for (const { cells: job } of this.#plan.rows('jobs')) {
      const own = steps.get(job.id) ?? [];
      const next = own.findLastIndex(({ cells }) => cells.status !== undefined) + 1;
      if (next > 0 && isAway(own[next - 1])) returns[own[next - 1].key] = backs[own[next - 1].key];
      if (next === own.length) continue;
      const parts = Array.isArray(job.after) ? (job.after as string[]) : [];
      const awaited = next > 0 ? [own[next - 1]] : parts.flatMap((part) => steps.get(part)?.slice(-1) ?? []);
      const given = own[next].cells.release as Moment | undefined;
      // A release that came from an earlier return date gives way to the new one.
      const kept = awaited.some(({ key }) => earlier[key] === given) ? undefined : given;
      const candidates = [
        ...(kept === undefined ? [] : [kept]),
        ...awaited.filter(isAway).map(({ key }) => backs[key]),
      ];
      const release = candidates.sort((a, b) => minuteOf(a, this.#clock) - minuteOf(b, this.#clock)).at(-1);
      this.#set('routings', own[next].key, { release });
    }
    this.#apply([{ record: 'returns', value: Object.keys(returns).length ? returns : undefined }]);
  }

  /** Writes into the sheets what settling would otherwise conclude again before every solve. */
  settleProgress(): void {
    const { shop } = readPlan(this.#plan);
    if (validateShop(shop).length) return;
    const { warnings, entered } = settleShop(shop, this.#clock, timetablesOf(shop, this.#clock));
    const settledOf = new Map([...entered].map(([settled, given]) => [given, settled as Operation]));
    const rows = new Map(this.#plan.rows('routings').map((row) => [stepKey(row.cells), row]));
    const contradictions = warnings.filter(({ field }) => field !== 'pin start');
    const reported = new Set(contradictions.map(({ record }) => record));
    for (const { id, operations } of shop.jobs) {
      for (const operation of operations) {
        const settled = reported.has(operation) && settledOf.get(operation);
        if (!settled || settled.status === operation.status) continue;
        const { key } = rows.get(stepKey({ job: id, seq: operation.seq }))!;
        const pinMachine = settled.status === 'done' ? undefined : settled.pin?.machine;
        this.#set('routings', key, {
          status: settled.status,
          machine: undefined,
          pinMachine,
          pinStart: undefined,
          pinOperator: undefined,
        });
      }
    }
    for (const fault of contradictions) this.notes.push(describeFault(fault).replace(' Correct either status.', ''));
  }

  archive(): void {
    const steps = this.#stepsByJob();
    const away = this.#plan.record<Returns>('returns') ?? {};
    const finished = this.#plan
      .rows('jobs')
      .filter(({ cells }) => steps.get(cells.id)?.every((step) => step.cells.status === 'done' && !away[step.key]));
    let [jobOrder, stepOrder] = [this.#plan.nextOrder('archivedJobs'), this.#plan.nextOrder('archivedRoutings')];
    for (const { key, cells } of finished) {
      const own = steps.get(cells.id)!;
      const last = own.at(-1)!.cells;
      const complete = Math.ceil((this.#planned.get(stepKey(last))?.end ?? 0) + (Number(last.wait) || 0));
      const when = wallText(this.#clock.wallOf(Math.min(0, complete)));
      this.#apply([
        { sheet: 'jobs', remove: key },
        { sheet: 'archivedJobs', put: newRow(jobOrder++, { ...cells, finished: when }) },
        ...own.flatMap((step): RowEdit[] => [
          { sheet: 'routings', remove: step.key },
          { sheet: 'archivedRoutings', put: newRow(stepOrder++, step.cells) },
        ]),
      ]);
    }
    const gone = new Set(finished.map(({ cells }) => cells.id));
    for (const { key, cells } of this.#plan.rows('jobs')) {
      const parts = Array.isArray(cells.after) ? (cells.after as string[]) : [];
      const left = parts.filter((part) => !gone.has(part));
      if (left.length < parts.length) this.#set('jobs', key, { after: left.length ? left : undefined });
    }
    if (finished.length) this.notes.push(`${countWords(finished.length, 'job is', 'jobs are')} finished and archived.`);
  }

  releasePins(): void {
    const stored = this.#plan.record<StoredSchedule>('schedule');
    const { edits, notes } = releaseStalePins(
      this.#plan,
      (problem) => stored !== undefined && followSequence(problem, carriedOver(problem, stored)) !== undefined,
    );
    this.#apply(edits);
    for (const note of notes) this.notes.push(note);
  }
}

/** Moves the plan's start and takes in the floor's reports. The record `dayNotes` says what was resolved on the way. */
export function newDay(plan: Plan, start: string, reports: Report[]): Edit[] {
  const day = new NewDay(plan, start);
  day.record(reports);
  day.settleProgress();
  day.keepReturns(reports);
  day.archive();
  day.releasePins();
  return [...day.edits, { record: 'dayNotes', value: day.notes }];
}
