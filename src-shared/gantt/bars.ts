import type { ScheduleView } from '../plan/stored-schedule.ts';
import type { Problem } from '../schedule/problem.ts';
import { minuteOf } from '../shop/clock.ts';
import type { Stretch, Timetable } from '../shop/timetable.ts';

export interface BarPart {
  kind: 'setup' | 'run';
  from: number;
  to: number;
}

/** An operation's working minutes on its machine, by what they are spent on. */
export const minutesOf = (view: ScheduleView, op: number): { changeover: number; setup: number; run: number } =>
  view.stretches.minutesOf(op);

/** The stretches in which an operation is worked on, in order. Setup includes changeover; between parts it pauses. */
export function barParts(view: ScheduleView, op: number): BarPart[] {
  const parts: BarPart[] = [];
  for (const stretch of view.stretches.of(op)) {
    const kind = stretch.kind === 'run' ? 'run' : 'setup';
    const last = parts.at(-1);
    if (last?.kind === kind && last.to === stretch.from) last.to = stretch.to;
    else parts.push({ kind, from: stretch.from, to: stretch.to });
  }
  return parts;
}

/** The closed stretches between two times, downtime included. */
export function closedBetween(timetable: Timetable, from: number, to: number): Stretch[] {
  const closed: Stretch[] = [];
  let last = from;
  for (const [start, end] of [...timetable.openBetween(from, to), [to, to]]) {
    if (start > last) closed.push([last, start]);
    last = end;
  }
  return closed;
}

export const downtimeOf = ({ shop, clock }: Problem, machine: number): Stretch[] =>
  (shop.machines[machine].down ?? []).map(({ from, to }) => [minuteOf(from, clock), minuteOf(to, clock, 'end')]);

/** Minutes past its due date at which a job is complete, or 0. */
export const delayOf = ({ problem, completions }: ScheduleView, job: number): number =>
  Math.max(0, completions[job] - problem.due[job]);
