// The simulated floor's own reading of a shop. It shares nothing with the product but the wall clock.
import { Clock, minuteOf, parseTimeOfDay, startOfDay, wallText, weekdayOf } from '#shared/shop/clock.ts';
import { type Job, type Machine, type Operation, type Period, type Shop, WEEKDAYS } from '#shared/shop/shop.ts';

export const DAY = 1440;
export const HORIZON = 200 * DAY;

export interface Step {
  job: Job;
  operation: Operation;
  /** Its real time over its routing's, which the planner never sees. */
  factor: number;
  release: number;
  before: Step[];
  /** As today's lists have it. */
  listed: { machine: string; start: number; end: number; staff: { operator: string; from: number; to: number }[] };
  /** Once it has begun: where, its real minutes, and how many of them are worked. */
  machine?: Machine;
  setup: number;
  run: number;
  worked: number;
  /** Each is Infinity until it has happened: its first pieces are with the next step, it ends, and its wait is over. */
  sent: number;
  end: number;
  over: number;
}

export const roundUp = (minutes: number): number => Math.max(0, Math.ceil(minutes - 1e-7));

export const clockFor = (shop: Shop): Clock => new Clock(shop.start!, shop.timeZone);

/** A 1 for each open minute. */
export function openMinutes(shop: Shop, calendarId: string | undefined, closed: Period[] = []): Uint8Array {
  const clock = clockFor(shop);
  const calendar = shop.calendars.find(({ id }) => id === calendarId);
  const open = new Uint8Array(HORIZON).fill(calendar ? 0 : 1);
  const mark = (from: number, to: number, value: number): unknown =>
    open.fill(value, Math.max(0, from), Math.max(0, to));
  const first = startOfDay(clock.wallOf(0));
  for (let day = first - DAY; day < first + HORIZON; day += DAY) {
    if (calendar?.holidays?.includes(wallText(day).slice(0, 10))) continue;
    for (const shift of calendar?.shifts.filter(({ days }) => days!.includes(WEEKDAYS[weekdayOf(day)])) ?? []) {
      const [from, to] = [parseTimeOfDay(shift.from)!, parseTimeOfDay(shift.to)!];
      mark(clock.minuteOf(day + from), clock.minuteOf(day + to + (to <= from ? DAY : 0)), 1);
    }
  }
  for (const { from, to } of calendar?.overtime ?? []) mark(minuteOf(from, clock), minuteOf(to, clock, 'end'), 1);
  for (const { from, to } of closed) mark(minuteOf(from, clock), minuteOf(to, clock, 'end'), 0);
  return open;
}

/** Lognormal with mean 1, where the product assumes gamma. */
function factors(seed: number, spread: number): () => number {
  let state = Math.imul(seed + 77, 2654435761) | 1;
  const uniform = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const sigma = Math.sqrt(Math.log(1 + spread ** 2));
  return () =>
    Math.exp(sigma * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) - sigma ** 2 / 2);
}

const UNKNOWN_HERE = ['after', 'split', 'crew', 'uses', 'quantity', 'pin', 'status', 'size', 'release'] as const;

/** By job. The same seed gives the same real times, whoever plans. */
export function stepsOf(shop: Shop, seed: number, spread: number): Map<string, Step[]> {
  const [clock, draw] = [clockFor(shop), factors(seed, spread)];
  const byJob = new Map<string, Step[]>();
  for (const job of shop.jobs) {
    const steps = job.operations.map((operation): Step => {
      const field = UNKNOWN_HERE.find((name) => operation[name] !== undefined);
      if (field) throw new Error(`The simulated floor knows no ${field}, which ${job.id} has.`);
      const release = minuteOf(job.release ?? 0, clock);
      const listed = { machine: '', start: 0, end: 0, staff: [] };
      const [sent, end, over] = [Infinity, Infinity, Infinity];
      return {
        job,
        operation,
        factor: draw(),
        release,
        before: [],
        listed,
        setup: 0,
        run: 0,
        worked: 0,
        sent,
        end,
        over,
      };
    });
    byJob.set(job.id, steps);
  }
  for (const steps of byJob.values()) {
    const parts = steps[0].job.after?.map((id) => byJob.get(id)!.at(-1)!) ?? [];
    steps.forEach((step, index) => (step.before = index ? [steps[index - 1]] : parts));
  }
  return byJob;
}

/** The shop with this seed's real times in its routings, for a planner with foresight. */
export function withRealTimes(shop: Shop, seed: number, spread: number): Shop {
  const real = structuredClone(shop);
  for (const { operation, factor } of [...stepsOf(real, seed, spread).values()].flat()) {
    for (const times of [operation, ...(typeof operation.on === 'string' ? [] : operation.on)])
      for (const part of ['setup', 'run', 'runPerPiece'] as const) if (times[part]) times[part] *= factor;
  }
  return real;
}

/** Whole minutes of setup and of run, at this factor on the routing's times. */
export function minutesOn({ job, operation }: Step, machine: Machine, factor: number): [setup: number, run: number] {
  const listed = typeof operation.on === 'string' ? {} : operation.on.find((one) => one.machine === machine.id);
  const { setup = 0, run = 0, runPerPiece = 0 } = { ...operation, ...listed };
  const pieces = job.quantity ?? 1;
  const fillings = machine.capacity ? Math.ceil(pieces / machine.capacity) : 1;
  const all = roundUp(factor * (setup + (fillings * (run + runPerPiece * pieces)) / (machine.speed ?? 1)));
  return [roundUp(factor * setup), all - roundUp(factor * setup)];
}

export function changeoverTo({ changeovers }: Shop, machine: Machine, from: string | undefined, step: Step): number {
  const to = step.operation.family ?? '';
  if (from === undefined || machine.unlimited) return 0;
  const own = changeovers.filter(({ on }) => on === (machine.workCenter ?? machine.id));
  const pairs = [
    [from, to],
    ...(from === to
      ? []
      : [
          [from, '*'],
          ['*', to],
          ['*', '*'],
        ]),
  ];
  return pairs.flatMap(([a, b]) => own.filter((one) => one.from === a && one.to === b)).at(0)?.minutes ?? 0;
}
