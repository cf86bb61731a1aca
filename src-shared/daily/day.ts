import { isSame } from '../is-same.ts';
import type { Edit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { type Cell, type Cells, type Row, SHEET_NAMES, type SheetName } from '../plan/sheets.ts';
import { type ScheduleView, type StoredSchedule, viewOf } from '../plan/stored-schedule.ts';
import { type Clock, clockOf, minuteOf } from '../shop/clock.ts';
import { quote, quoteMoment } from '../shop/fault.ts';
import { LIMITS } from '../shop/limits.ts';
import type { Placement } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';
import { momentWords } from '../words.ts';
import { minutesBetween } from '../plan/carry-over.ts';
import { isPresumed, type Presumed } from './history.ts';
import { momentsKeptInRecords, momentsKeptInSheets } from './moments.ts';
import { stepKey } from '../plan/steps.ts';
import { returnsFixed } from './vendors.ts';

/** The plan's record `returns`: when the wait after a step that is done will be over, by the key of its row. */
export type Returns = Record<string, string>;

/** Nothing where there is no schedule, or one that the checker refuses. */
export function viewIfValid(stored: StoredSchedule | undefined): ScheduleView | undefined {
  try {
    return stored && viewOf(stored);
  } catch {
    return undefined;
  }
}

const differ = (a: unknown, b: unknown): boolean => !isSame(a, b);

/** A copy of the plan with its start moved on, which the stages of a new day work on one after another. */
export class Day {
  readonly plan: Plan;
  readonly clock: Clock;
  /** The clock of the plan as it was, and the minutes from its start to the new one. */
  readonly oldClock: Clock;
  readonly shift: number;
  readonly notes: string[] = [];
  /** Those of the notes that tell of something overdue, which a new date may put right later in the day. */
  readonly overdueNotes: string[] = [];
  /** The last schedule, and the minutes from its start to the new one. */
  readonly last: ScheduleView | undefined;
  readonly age: number;
  /** Where it had each step, in minutes from the new start. A split one spans its sublots. */
  readonly planned = new Map<string, Placement>();
  readonly returns: Returns;
  /** Whether the plan is on this date already. */
  readonly isSameDay: boolean;
  /** The plan as it was. */
  readonly before: Plan;
  readonly presumed: Presumed;
  /** By the key of its row, the machine of each step that is running or newly done; and those that somebody named. */
  readonly worked = new Map<string, Cell | undefined>();
  readonly reportedOn = new Map<string, Cell>();

  constructor(plan: Plan, start: string) {
    const before = clockOf(plan.heading);
    if (!before) throw new UserError('This plan has no dates. Give it a start in Plan settings first.');
    const shift = minuteOf(start, before);
    if (Number.isNaN(shift))
      throw new UserError(`The start ${quote(start)} is not a real date. Write it as 2027-03-15T06:00.`);
    if (shift < 0 || shift > LIMITS.horizon) {
      throw new UserError(
        `The start ${quoteMoment(start)} must lie within ten years from ${momentWords(0, before)}. Correct it.`,
      );
    }
    const heading = { ...plan.heading, start };
    const stored = plan.record<StoredSchedule>('schedule');
    const age = (this.age = stored ? minutesBetween(stored.shop, heading) : 0);
    this.last = viewIfValid(stored);
    for (const old of stored?.operations ?? []) {
      const other = this.planned.get(stepKey(old));
      const [start, end] = [
        Math.min(old.start - age, other?.start ?? Infinity),
        Math.max(old.end - age, other?.end ?? -Infinity),
      ];
      this.planned.set(stepKey(old), { ...old, start, end });
    }
    this.presumed = { ...plan.record<Presumed>('presumed') };
    [this.before, this.oldClock, this.shift] = [plan, before, shift];
    this.clock = clockOf(heading)!;
    this.returns = { ...plan.record<Returns>('returns') };
    this.isSameDay = plan.heading.start!.slice(0, 10) === start.slice(0, 10);
    this.plan = plan.with(returnsFixed(plan));
    this.plan.apply([
      { record: 'heading', value: heading },
      ...momentsKeptInSheets(this.plan, shift, this.clock),
      ...momentsKeptInRecords(this.plan, shift, this.clock),
    ]);
    // However often a day is begun, it is compared with the day before.
    const isTodays = stored?.shop.start?.slice(0, 10) === start.slice(0, 10) && plan.record('earlierSchedule');
    if (stored && !isTodays) this.plan.apply([{ record: 'earlierSchedule', value: stored }]);
  }

  /** Empties or sets cells. */
  set(sheet: SheetName, key: string, wanted: Record<string, Cell | undefined>): void {
    const set = Object.fromEntries(Object.entries(wanted).map(([column, cell]) => [column, cell ?? null]));
    this.plan.apply([{ sheet, key, set }]);
  }

  /** Sets a step's progress from the plan, not from a report. A cell that it leaves as it is stays what it was. */
  presume(key: string, wanted: Record<string, Cell | undefined>): void {
    const { cells } = this.plan.row('routings', key)!;
    const changed = Object.entries(wanted).filter(([column, cell]) => cell !== undefined && cell !== cells[column]);
    this.presumed[key] = { ...this.presumed[key], ...(Object.fromEntries(changed) as Cells) };
    this.set('routings', key, wanted);
  }

  /** Somebody has said what these cells of a step hold. */
  confirm(key: string, ...columns: string[]): void {
    const left = Object.entries(this.presumed[key] ?? {}).filter(([column]) => !columns.includes(column));
    this.presumed[key] = Object.fromEntries(left);
  }

  /** Stores which cells are still presumed. */
  keepPresumed(): void {
    const live = Object.entries(this.presumed).flatMap(([key, cells]) => {
      const row = this.plan.row('routings', key);
      const left = Object.entries(cells).filter(([column]) => row && isPresumed(this.presumed, row, column));
      return left.length ? [[key, Object.fromEntries(left)]] : [];
    });
    this.plan.apply([{ record: 'presumed', value: live.length ? Object.fromEntries(live) : undefined }]);
  }

  /** The edits that keep the notes, after `earlier` ones of the same day. */
  keptNotes(earlier: string[] = []): Edit[] {
    const stale = new Set(this.before.record<string[]>('overdueNotes'));
    const overdue = this.overdueNotes.length ? this.overdueNotes : undefined;
    return [
      { record: 'dayNotes', value: [...new Set([...earlier.filter((note) => !stale.has(note)), ...this.notes])] },
      ...(overdue || stale.size ? [{ record: 'overdueNotes', value: overdue }] : []),
    ];
  }

  stepsByJob(): Map<Cell, Row[]> {
    const rows = this.plan.rows('routings').toSorted((a, b) => Number(a.cells.seq) - Number(b.cells.seq));
    return Map.groupBy(rows, ({ cells }) => cells.job);
  }

  /** All that makes the plan into this copy, and nothing that would leave it as it is. */
  edits(): Edit[] {
    const [before, after] = [this.before, this.plan];
    const records = [...new Set([...before.recordNames(''), ...after.recordNames('')])];
    return [
      ...records.flatMap((record) =>
        differ(before.record(record), after.record(record)) ? { record, value: after.record(record) } : [],
      ),
      ...SHEET_NAMES.flatMap((sheet): Edit[] => [
        ...before.rows(sheet).flatMap(({ key }) => (after.row(sheet, key) ? [] : { sheet, remove: key })),
        ...after.rows(sheet).flatMap((put) => (differ(before.row(sheet, put.key), put) ? { sheet, put } : [])),
      ]),
    ];
  }
}
