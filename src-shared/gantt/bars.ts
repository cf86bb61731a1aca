import type { ScheduleView } from '../plan/stored-schedule.ts';
import { timesLeft } from '../schedule/compile.ts';
import { type Problem, workOn } from '../schedule/problem.ts';
import { minuteOf } from '../shop/clock.ts';
import type { Stretch, Timetable } from '../shop/timetable.ts';

export interface BarPart {
  kind: 'setup' | 'run';
  from: number;
  to: number;
}

/** An operation's working minutes on its machine, by what they are spent on. */
export function minutesOf(view: ScheduleView, op: number): { changeover: number; setup: number; run: number } {
  const { problem } = view;
  const machine = view.schedule.machine[op];
  const operation = problem.operations[op];
  const { id } = problem.machines[machine];
  const listed = typeof operation.on === 'string' ? undefined : operation.on.find((option) => option.machine === id);
  const work = workOn(problem, op, machine);
  const setup = Math.min(work, Math.round(timesLeft(problem.jobs[problem.jobOf[op]], operation, listed).setup));
  return { changeover: view.changeovers[op], setup, run: work - setup };
}

/** The stretches in which an operation is worked on, in order. Setup includes changeover; between parts it pauses. */
export function barParts(view: ScheduleView, op: number): BarPart[] {
  const { machine, start, end } = view.schedule;
  const { timetable } = view.problem.machines[machine[op]];
  const { changeover, setup } = minutesOf(view, op);
  const setupEnd = timetable.finish(start[op], changeover + setup);
  const parts = (kind: BarPart['kind'], first: number, last: number): BarPart[] =>
    first < last ? timetable.openBetween(first, last).map(([from, to]) => ({ kind, from, to })) : [];
  return [...parts('setup', start[op], setupEnd), ...parts('run', setupEnd, end[op])];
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
