import { originOf, originWords } from '#shared/explain/supplies.ts';
import { timesAlone } from '#shared/schedule/alone.ts';
import { operationsOf, type Problem } from '#shared/problem/problem.ts';
import { completionsIn, type Schedule } from '#shared/problem/schedule.ts';
import { relaxed } from '#shared/problem/unpegged.ts';
import { onFallbacks } from '#shared/schedule/score.ts';
import { arrivalIn } from '#shared/schedule/stock-flow.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { hasSpread } from '#shared/shop/spread.ts';
import { Stretches } from '#shared/timing/stretches.ts';
import { UserError } from '#shared/user-error.ts';
import {
  dueOf,
  type Offer,
  promisedDays,
  type Promises,
  type QuotedMaterial,
  type QuotedStep,
  type Setback,
} from '#shared/what-if/promise.ts';
import { safeDatesOf } from '../simulation/safe-dates.ts';
import { withFreeStock } from './free-stock.ts';
import { insertJob } from './insertion.ts';

/** The lateness that others may be asked to bear, as shares of what the new job could gain at most. */
const SACRIFICES = [0, 1 / 256, 1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
/** Or it goes ahead of everything, once the others have had this much of a head start. */
const HEAD_STARTS = [0, 1 / 8, 1 / 4, 1 / 2, 3 / 4];
/** Safe dates take a second an offer at 1,000 operations, so no more offers get them than make this many, or four. */
const MOST_REPLAYED = 4000;

export interface Quotation extends Promises {
  /** One for each offer. */
  schedules: Schedule[];
}

function quotedSteps(problem: Problem, schedule: Schedule, job: number): QuotedStep[] {
  const stretches = new Stretches(problem, schedule);
  return operationsOf(problem, job).map((op) => {
    const { seq, name } = problem.operations[op];
    const { setup, run } = stretches.minutesOf(op);
    const sublot = problem.sublot[op] || undefined;
    return {
      seq,
      sublot,
      name,
      machine: problem.machines[schedule.machine[op]].id,
      setup,
      run,
      wait: problem.wait[op],
    };
  });
}

function quotedMaterials(problem: Problem, schedule: Schedule, job: number): QuotedMaterial[] {
  const pegs = problem.pegs.filter(({ op }) => problem.jobOf[op] === job);
  return [...Map.groupBy(pegs, ({ supply }) => supply)].map(([supply, served]) => {
    const { id: item, unit } = problem.stock!.items[served[0].item].item;
    const quantity = served.reduce((sum, peg) => sum + peg.quantity, 0);
    const origin = originOf(problem, supply);
    return { item, unit, quantity, origin, source: originWords(origin), at: arrivalIn(problem, schedule, supply) };
  });
}

/** Dates for `job`, which is the only one that the schedule `others` leaves out. */
export function quoteDates(compiled: Problem, others: Schedule, job: number): Quotation {
  const problem = withFreeStock(compiled, others, job);
  const before = completionsIn(problem, others);
  const dayFor = promisedDays(problem);

  function offerOf(schedule: Schedule): Offer & { schedule: Schedule } {
    const after = completionsIn(problem, schedule);
    const setbacks: Setback[] = [];
    let cost = 0;
    problem.jobs.forEach(({ id, customer }, other) => {
      if (other === job || after[other] <= before[other]) return;
      const due = problem.due[other];
      const addedLateness = Math.max(0, after[other] - Math.max(due, before[other]));
      cost += problem.weight[other] * addedLateness;
      setbacks.push({
        job: id,
        customer,
        due: due === NEVER ? null : due,
        before: before[other],
        after: after[other],
        addedLateness,
      });
    });
    setbacks.sort((a, b) => b.addedLateness - a.addedLateness || b.after - b.before - (a.after - a.before));
    return { finish: after[job], day: dayFor(after[job]), cost, setbacks, schedule };
  }

  const harmless = insertJob(problem, others, job, { deadlines: before, untouchedUntil: 0 });
  if (!harmless) throw new UserError('The job does not fit in before the calendars end. Check its quantity and times.');
  const offers = [offerOf(harmless)];
  const alone = completionsIn(problem, timesAlone(relaxed(problem)))[job];
  const gain = offers[0].finish - alone;
  const allowing = (sacrifice: number): Int32Array =>
    before.map((time, other) =>
      Math.min(NEVER, Math.max(time, problem.due[other]) + sacrifice / Math.max(1, problem.weight[other])),
    );
  const fallsBack = operationsOf(problem, job).some((op) => problem.fallbacks?.has(op));
  const sooner = [
    ...(fallsBack ? [{ deadlines: before, untouchedUntil: 0 }] : []),
    ...SACRIFICES.map((share) => ({ deadlines: allowing(share * gain), untouchedUntil: 0 })),
    ...HEAD_STARTS.map((share) => ({ deadlines: before.map(() => NEVER), untouchedUntil: share * gain })),
  ].flatMap((limits) => {
    const ways = fallsBack ? [limits, { ...limits, fallsBack }] : [limits];
    return ways.flatMap((way) => insertJob(problem, others, job, way) ?? []).map(offerOf);
  });
  for (const offer of sooner.sort((a, b) => a.cost - b.cost || a.finish - b.finish)) {
    // A promise names a day, so a few hours sooner are not worth a price, nor a fallback machine.
    const last = offers.at(-1)!;
    const isFree =
      offer.setbacks.length === 0 &&
      onFallbacks(problem, offer.schedule).length <= onFallbacks(problem, last.schedule).length;
    if (offer.finish < last.finish && (dueOf(offer) !== dueOf(last) || isFree)) offers.push(offer);
  }
  // A sooner date that happens to move nobody is the true harmless one.
  const all = offers.slice(offers.findLastIndex(({ setbacks }) => setbacks.length === 0));
  const most = hasSpread(problem.shop) ? Math.max(4, Math.floor(MOST_REPLAYED / problem.operations.length)) : Infinity;
  const spaced = (_: unknown, at: number) => all[Math.round((at * (all.length - 1)) / (most - 1))];
  const kept: typeof offers = [];
  for (const offer of all.length > most ? Array.from({ length: most }, spaced) : all) {
    const safe = safeDatesOf(problem, offer.schedule)?.[job].safe;
    const [dated, last] = [safe === undefined ? offer : { ...offer, safe, day: dayFor(safe) }, kept.at(-1)];
    // A sooner finish that cannot be promised any sooner is not worth its price.
    if (safe === undefined || !last || (safe < last.safe! && dueOf(dated) !== dueOf(last))) kept.push(dated);
  }
  return {
    alone,
    steps: quotedSteps(problem, kept[0].schedule, job),
    materials: quotedMaterials(problem, kept[0].schedule, job),
    offers: kept.map(({ schedule, ...offer }) => offer),
    schedules: kept.map(({ schedule }) => schedule),
  };
}
