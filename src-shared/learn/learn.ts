import { dayLogs } from '../daily/history.ts';
import type { RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { LIMITS } from '../shop/limits.ts';
import type { Shop } from '../shop/shop.ts';
import { spreadsOf, USUAL_SPREAD } from '../shop/spread.ts';
import { workCenterOf } from '../shop/work-centers.ts';
import { countWords } from '../words.ts';
import { type Booking, keptBookings } from './bookings.ts';
import { ratioOf, trustIn } from './estimate.ts';
import { LEFT_OUT, workedSteps } from './worked-steps.ts';

/** The factor is over the routing's own figure, whatever factor the machines have now. */
export interface Lesson {
  id: string;
  steps: number;
  timeFactor: number;
  spread: number;
}

export interface Lessons {
  workCenters: Lesson[];
  /** Parts that stand out from their work center, the most hours first. */
  parts: (Lesson & { workCenter: string })[];
  /** What was left out, in words. */
  leftOut: string | undefined;
}

/** Fewer steps are worth neither an offer nor a word about a part. */
const ENOUGH_STEPS = 5;
/** From this many, bookings say more than any number of mornings. */
const ENOUGH_BOOKED = 20;
/** No smaller change is worth a word. */
const WORTH_SAYING = { factor: 0.05, spread: 0.05, part: 0.15 };

const rounded = (value: number): number => Number(value.toFixed(2));

export function learn(plan: Plan, shop: Shop, bookings: Booking[] = keptBookings(plan)): Lessons {
  const { worked, leftOut } = workedSteps(plan, shop, bookings);
  const byCenter = Map.groupBy(worked, ({ workCenter }) => workCenter);
  const found = new Map([...byCenter].map(([id, steps]) => [id, ratioOf(steps)]));
  const freedom = worked.length - byCenter.size;
  const pooled = [...byCenter].reduce((sum, [id, { length }]) => sum + (length - 1) * found.get(id)!.spread, 0);
  const usual = USUAL_SPREAD + trustIn(freedom) * (pooled / (freedom || 1) - USUAL_SPREAD);
  function lessonOf(id: string, steps: number, { factor, spread } = { factor: 1, spread: usual }): Lesson {
    const timeFactor = Math.max(0.01, rounded(factor ** trustIn(steps)));
    const likely = usual + trustIn(Math.max(0, steps - 1)) * (spread - usual);
    return { id, steps, timeFactor, spread: Math.min(LIMITS.spread, rounded(likely)) };
  }
  const paces = dayLogs(plan).flatMap((log) => log.paces ?? []);
  /** From bookings, or from mornings where there are few bookings and those have seen more steps. Mornings give no spread. */
  function lessonAt(id: string): Lesson {
    const machines = new Set(shop.machines.filter((one) => workCenterOf(one) === id).map((one) => one.id));
    const [steps, minutes, estimate] = (['steps', 'minutes', 'estimate'] as const).map((figure) =>
      paces.reduce((sum, pace) => sum + (machines.has(pace.machine) ? pace[figure] : 0), 0),
    );
    const booked = lessonOf(id, byCenter.get(id)?.length ?? 0, found.get(id));
    if (steps <= booked.steps || booked.steps >= ENOUGH_BOOKED) return booked;
    return { ...lessonOf(id, steps, { factor: minutes / estimate, spread: usual }), spread: booked.spread };
  }
  const parts = [...byCenter].flatMap(([workCenter, all]) =>
    [...Map.groupBy(all, ({ part }) => part)].flatMap(([part, steps]) => {
      if (part === undefined || steps.length < ENOUGH_STEPS) return [];
      const [own, center] = [ratioOf(steps), found.get(workCenter)!];
      const off = Math.abs(Math.log(own.factor / center.factor));
      // Among hundreds of parts, some would pass a milder test by chance.
      if (off < Math.max(WORTH_SAYING.part, (3 * center.spread) / Math.sqrt(steps.length))) return [];
      const lesson = {
        id: part,
        workCenter,
        steps: steps.length,
        timeFactor: rounded(own.factor),
        spread: rounded(own.spread),
      };
      return { lesson, minutes: off * steps.reduce((sum, { minutes }) => sum + minutes, 0) };
    }),
  );
  const reasons = Object.entries(LEFT_OUT).flatMap(([why, words]) => {
    const count = leftOut[why as keyof typeof LEFT_OUT];
    return count ? `${countWords(count, 'step')} ${words}` : [];
  });
  return {
    workCenters: [...new Set(shop.machines.map(workCenterOf))].map(lessonAt),
    parts: parts.sort((a, b) => b.minutes - a.minutes).map(({ lesson }) => lesson),
    leftOut: reasons.length ? `Left out: ${reasons.join('; ')}.` : undefined,
  };
}

/** `Mill takes 30% longer than its routings say, over 84 steps.` */
export function lessonWords({ id, steps, timeFactor, workCenter }: Lesson & { workCenter?: string }): string {
  const percent = Math.round(100 * Math.abs(timeFactor - 1));
  const how = percent ? `${percent}% ${timeFactor > 1 ? 'longer' : 'less time'} than` : 'as long as';
  return `${id}${workCenter ? ` at ${workCenter}` : ''} takes ${how} its routings say, over ${countWords(steps, 'step')}.`;
}

/** Whether the shop plans with nearly that already, or with something else that so few steps might show by chance. */
export function verdictOn({ id, steps, timeFactor, spread }: Lesson, shop: Shop): 'agrees' | 'too few' | 'offer' {
  if (steps < ENOUGH_STEPS) return 'too few';
  const spreads = spreadsOf(shop);
  const differs = (least: number): boolean =>
    shop.machines.some(
      (machine, index) =>
        workCenterOf(machine) === id &&
        (Math.abs(timeFactor / (machine.timeFactor ?? 1) - 1) >= Math.max(least, WORTH_SAYING.factor) ||
          Math.abs(spread - spreads[index]) >= Math.max(least, WORTH_SAYING.spread)),
    );
  // Two standard errors of the factor. That of a skewed spread is about as large.
  return differs((2 * spread) / Math.sqrt(steps)) ? 'offer' : differs(0) ? 'too few' : 'agrees';
}

export const lessonEdits = (plan: Plan, lessons: Lesson[]): RowEdit[] =>
  plan.rows('machines').flatMap(({ key, cells }) => {
    const lesson = lessons.find(({ id }) => id === (cells.workCenter ?? cells.id));
    return lesson ? { sheet: 'machines', key, set: { timeFactor: lesson.timeFactor, spread: lesson.spread } } : [];
  });
