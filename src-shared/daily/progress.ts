import * as z from 'zod';
import type { Plan } from '../plan/plan.ts';
import type { Row } from '../plan/sheets.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { type Problem, wholeMinutes } from '../schedule/problem.ts';
import { Clock, parseWall, startOfDay, wallAt, wallText } from '../shop/clock.ts';
import { LIMITS, MINUTES_A_DAY } from '../shop/limits.ts';
import type { Job, Operation, Shop } from '../shop/shop.ts';
import { machinesByName } from '../shop/work-centers.ts';
import { minutesBetween } from './carry-over.ts';
import { stepKey, stepOf } from './steps.ts';

export const reportSchema = z.object({
  /** Of the step's row in the routings. */
  key: z.string().max(64),
  status: z.enum(['planned', 'running', 'done']),
  machine: z.string().max(32_767).optional(),
  doneQuantity: z.number().min(0).max(LIMITS.quantity).optional(),
  /** When the wait after a step that is done will be over: a vendor's return, or cooling. */
  back: z.string().max(30).optional(),
});
/** How far one step has come. */
export type Report = z.infer<typeof reportSchema>;

/** The plan's record `returns`: the `back` of each step that is still away, by the key of its row. */
export type Returns = Record<string, string>;

export interface ProgressLine {
  job: Job;
  operation: Operation;
  machines: string[];
  /** In minutes from the new start. */
  planned?: { machine: string; start: number; end: number };
  recorded: Report;
  asPlanned: Report;
}

/** The pieces done after some of the run: whole ones, unless rounding would change the minutes that are left. */
function piecesDone(view: ScheduleView, op: number, now: number): number | undefined {
  const { problem, stretches } = view;
  const { quantity = 1 } = problem.jobs[problem.jobOf[op]];
  const { doneQuantity = 0 } = problem.operations[op];
  const { run } = stretches.minutesOf(op);
  const left = stretches.minutesWithin(op, now, Infinity);
  if (left >= run) return doneQuantity || undefined;
  const perMinute = (quantity - doneQuantity) / run;
  const exact = quantity - left * perMinute;
  const roundings = [1, 10, 100, 1e3, 1e4, 1e5].map((factor) => Math.ceil(exact * factor - 1e-9) / factor);
  return roundings.find((pieces) => pieces - exact < perMinute / 2) ?? exact;
}

function recordedIn({ key }: Row, { status, machine, doneQuantity }: Operation): Report {
  return { key, status: status ?? 'planned', machine, doneQuantity };
}

/** Every step that is open or away, in order, with what the plan says of it and what its schedule expects by `start`. */
export function progressLines(plan: Plan, shop: Shop, view: ScheduleView | undefined, start: string): ProgressLine[] {
  const clock = new Clock(start, shop.timeZone);
  const now = view ? minutesBetween(view.stored.shop, { ...shop, start }) : 0;
  const rows = new Map(plan.rows('routings').map((row) => [stepKey(row.cells), row]));
  const ops = new Map(view?.problem.operations.map((_, op) => [stepKey(stepOf(view.problem, op)), op]));
  const returns = plan.record<Returns>('returns') ?? {};
  const names = machinesByName(shop.machines);

  function lineOf(job: Job, operation: Operation): ProgressLine[] {
    const step = stepKey({ job: job.id, seq: operation.seq });
    const recorded = recordedIn(rows.get(step)!, operation);
    if (recorded.status === 'done') {
      recorded.back = returns[recorded.key];
      return recorded.back ? [{ job, operation, machines: [], recorded, asPlanned: recorded }] : [];
    }
    const { on, pin, wait } = operation;
    const machines =
      typeof on === 'string'
        ? (names.get(on) ?? []).map((index) => shop.machines[index].id)
        : on.map((one) => one.machine);
    const op = ops.get(step);
    const planned =
      view && op !== undefined
        ? {
            machine: view.problem.machines[view.schedule.machine[op]].id,
            start: view.schedule.start[op] - now,
            end: view.schedule.end[op] - now,
          }
        : undefined;
    const wanted = [recorded.status === 'running' && recorded.machine, pin?.machine, planned?.machine];
    recorded.machine = wanted.find((id): id is string => machines.includes(id as string)) ?? machines[0];
    if (wait) recorded.back = wallText(clock.wallOf(Math.min(0, planned?.end ?? 0) + wholeMinutes(wait)));
    const asPlanned = { ...recorded };
    if (planned && planned.start < 0) {
      asPlanned.status = planned.end <= 0 ? 'done' : 'running';
      // What the floor has reported since the schedule was made is not taken back.
      const pieces = planned.end > 0 ? piecesDone(view!, op!, now) : undefined;
      asPlanned.doneQuantity = Math.max(pieces ?? 0, recorded.doneQuantity ?? 0) || undefined;
    }
    return [{ job, operation, machines, planned, recorded, asPlanned }];
  }

  return shop.jobs.flatMap((job) =>
    job.operations.toSorted((a, b) => a.seq - b.seq).flatMap((operation) => lineOf(job, operation)),
  );
}

/** The morning of the next working day, or of today if the plan is older than that. */
export function nextStart(
  start: string,
  timeZone: string | undefined,
  problem: Problem | undefined,
  now: number,
): string {
  const clock = new Clock(start, timeZone);
  const timeOfDay = parseWall(start)! - startOfDay(parseWall(start)!);
  const day = Math.max(startOfDay(parseWall(start)!) + MINUTES_A_DAY, startOfDay(wallAt(now, timeZone)));
  const own = problem?.machines.filter(({ unlimited }) => !unlimited) ?? [];
  const opening = own.reduce(
    (first, { timetable }) => Math.min(first, timetable.nextOpen(clock.minuteOf(day))),
    Infinity,
  );
  const opens = opening < LIMITS.horizon ? clock.wallOf(opening) : day;
  // A shop that is at work at midnight has no morning of its own.
  return wallText(opens === startOfDay(opens) ? opens + timeOfDay : Math.min(opens, startOfDay(opens) + timeOfDay));
}
