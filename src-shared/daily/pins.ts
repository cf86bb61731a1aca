import type { RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { readPlan } from '../plan/to-shop.ts';
import { ScheduleBuilder } from '../schedule/builder.ts';
import { NONE, operationsOf, predecessorsOf, type Problem } from '../schedule/problem.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { clockOf, minuteOf } from '../shop/clock.ts';
import type { Moment } from '../shop/shop.ts';
import { momentWords } from '../words.ts';
import { type Step, stepKey, stepOf, stepWords } from './steps.ts';

/** Serves the pins in order of time, ahead of all other work. Gives that schedule, or the first pin it misses. */
export function pinsFirst(problem: Problem): { schedule: Schedule } | { missed: number } {
  const builder = new ScheduleBuilder(problem);
  const order = [...problem.partsFirst].flatMap((job) => operationsOf(problem, job));
  const position = new Map(order.map((op, index) => [op, index]));
  const placed = new Set<number>();
  const place = (op: number): void => {
    builder.place(op, builder.bestMachine(op));
    placed.add(op);
  };
  const pins = order.filter((op) => problem.fixedStart[op] !== NONE);
  for (const pin of pins.sort((a, b) => problem.fixedStart[a] - problem.fixedStart[b])) {
    const needed = new Set(placed.has(pin) ? [] : [pin]);
    for (const op of needed)
      for (const before of predecessorsOf(problem, op)) if (!placed.has(before)) needed.add(before);
    [...needed].sort((a, b) => position.get(a)! - position.get(b)!).forEach(place);
    if (builder.overrun > 0) return { missed: pin };
  }
  order.filter((op) => !placed.has(op)).forEach(place);
  return { schedule: builder.schedule };
}

/**
 * Takes the time off every pin that can no longer be kept, and leaves it its machine, so that no pin blocks the plan.
 * `keepsPins` may know a schedule that keeps them all where serving the pins first does not.
 */
export function releaseStalePins(
  given: Plan,
  keepsPins: (problem: Problem) => boolean,
): { edits: RowEdit[]; notes: string[] } {
  const plan = given.with([]);
  const clock = clockOf(plan.heading);
  const edits: RowEdit[] = [];
  const notes: string[] = [];

  function release(key: string, why: (minute: number) => string, notBefore = false): void {
    const { cells } = plan.row('routings', key)!;
    const minute = minuteOf(cells.pinStart as Moment, clock);
    const holdsBack = notBefore && minute > Math.max(0, minuteOf((cells.release ?? 0) as Moment, clock));
    const edit: RowEdit = {
      sheet: 'routings',
      key,
      set: { pinStart: null, ...(holdsBack && { release: cells.pinStart }) },
    };
    const step = stepWords(cells as unknown as Step);
    notes.push(
      `${step} was pinned at ${momentWords(minute, clock)}, ${why(minute)}. It keeps ${cells.pinMachine}, but not the time.`,
    );
    edits.push(edit);
    plan.apply([edit]);
  }

  for (;;) {
    const { faults, problem } = readPlan(plan);
    const stale = new Map<string, boolean>();
    for (const { cell, severity } of faults) {
      const pinStart = cell?.column === 'pinStart' ? plan.row('routings', cell.key)!.cells.pinStart : undefined;
      // A pin that cannot be read is the planner's to correct.
      if (pinStart !== undefined && !Number.isNaN(minuteOf(pinStart as Moment, clock)))
        stale.set(cell!.key, severity === 'warning');
    }
    for (const [key, isPastOrClosed] of stale) {
      const closed = isPastOrClosed ? 'when its machine is closed' : 'which it can no longer make';
      release(key, (minute) => (minute < 0 ? 'which is now past' : closed), isPastOrClosed);
    }
    if (stale.size) continue;

    const attempt = problem && !keepsPins(problem) ? pinsFirst(problem) : undefined;
    if (!problem || !attempt || 'schedule' in attempt) return { edits, notes };
    // Running work misses nothing itself: its machine's next pin is in its way.
    const culprit = problem.operations.findIndex(
      (_, op) =>
        !problem.running[op] &&
        problem.fixedStart[op] !== NONE &&
        (problem.running[attempt.missed]
          ? problem.eligible[op][0] === problem.eligible[attempt.missed][0]
          : op === attempt.missed),
    );
    if (culprit === NONE) return { edits, notes };
    const wanted = stepKey(stepOf(problem, culprit));
    release(
      plan.rows('routings').find(({ cells }) => stepKey(cells) === wanted)!.key,
      () => 'which it can no longer make',
    );
  }
}
