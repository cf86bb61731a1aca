// Real times are skewed, so a median would understate them. What cannot be believed is set aside, and the rest averaged.
import { MINUTES_A_DAY } from '../shop/limits.ts';

/** A step's minutes by its routing and in fact, and those of its longest booking. */
export interface Sample {
  workCenter: string;
  estimate: number;
  minutes: number;
  longest: number;
}

/** In standard deviations of the logarithm. A booking of over a day is suspect, and a rare one of over two more so. */
const FENCE = { usual: 3.5, day: 2.3, weekend: 1.2 };
/** Where the quartiles and the outer deciles of a normal distribution lie, in standard deviations. */
const [QUARTILE, DECILE] = [0.6745, 1.2816];
/** The deviation that a handful of steps is judged by, and the least that any number is. */
const DEVIATION = { usual: 0.35, least: 0.15 };
/** So many steps are believed by half. */
const HALF_TRUSTED = 6;

export function quantile(values: number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/** From 0 to 1: a fifth for 3 steps, three quarters for 10, nearly all from 30. */
export const trustIn = (count: number): number => count ** 2 / (count ** 2 + HALF_TRUSTED ** 2);

const logRatio = ({ minutes, estimate }: Sample): number => Math.log(minutes / estimate);

function meanOf<Item>(
  items: Item[],
  valueOf: (item: Item) => number,
  weightOf: (item: Item) => number = () => 1,
): number {
  const total = items.reduce((sum, item) => sum + weightOf(item), 0);
  return items.reduce((sum, item) => sum + weightOf(item) * valueOf(item), 0) / total;
}

/** Those within fences so wide that honest times hardly ever pass them. Each side has its own, and the second round's are free of the worst dirt. */
export function believable<Step extends Sample>(steps: Step[]): Step[] {
  const isWeekend = ({ longest }: Sample): boolean => longest > 2 * MINUTES_A_DAY;
  const areRare = steps.filter(isWeekend).length < steps.length / 8;
  const fenceOf = (step: Sample): number =>
    areRare && isWeekend(step) ? FENCE.weekend : step.longest > MINUTES_A_DAY ? FENCE.day : FENCE.usual;
  let kept = steps;
  for (let round = 0; round < 2 && kept.length > 0; round++) {
    const [logs, trust] = [kept.map(logRatio), trustIn(kept.length / 2)];
    const median = quantile(logs, 0.5);
    // One or two steps cannot outvote a bad one, so the routing has a vote too.
    const middle = kept.length > 2 ? median : quantile([...logs, 0], 0.5);
    const inShift = [median, ...kept.filter(({ longest }) => longest <= MINUTES_A_DAY / 2).map(logRatio)];
    const [below, above] = [-1, 1].map((side) => {
      const quartile = Math.abs(quantile(logs, 0.5 + 0.25 * side) - median) / QUARTILE;
      // Where most people book a round hour or the standard, the quartiles say nothing of the rest.
      const found = quartile > 0.01 ? quartile : Math.abs(quantile(inShift, 0.5 + 0.4 * side) - median) / DECILE;
      return Math.max(DEVIATION.least, trust * found + (1 - trust) * DEVIATION.usual);
    });
    // Times are skewed the other way in logarithms, and a quartile is a rough measure: no side is narrower than their mean.
    const [low, high] = [below, above].map((side) => Math.max(side, (below + above) / 2));
    kept = steps.filter((step) => {
      const off = logRatio(step) - middle;
      return off > -FENCE.usual * low && off < fenceOf(step) * high;
    });
  }
  return kept;
}

/** Whether some of the steps took less of their estimates than the others at their work centers, beyond chance. */
export function runsShort<Step extends Sample>(steps: Step[], some: Set<Step>): boolean {
  const shorter = [...Map.groupBy(steps, ({ workCenter }) => workCenter).values()].flatMap((own) => {
    const others = own.filter((step) => !some.has(step)).map(logRatio);
    const median = quantile(others, 0.5);
    return others.length < HALF_TRUSTED ? [] : own.flatMap((step) => (some.has(step) ? logRatio(step) < median : []));
  });
  return shorter.filter(Boolean).length > shorter.length / 2 + 1.5 * Math.sqrt(shorter.length);
}

/** Hours worked over hours estimated, and the standard deviation of a step's time as a share of its mean. */
export function ratioOf(steps: Sample[]): { factor: number; spread: number } {
  const [typical, long] = [0.5, 0.9].map((share) =>
    quantile(
      steps.map(({ estimate }) => estimate),
      share,
    ),
  );
  const ratio = ({ minutes, estimate }: Sample): number => minutes / estimate;
  // No one long step decides the factor, and the rounding of short ones does not decide the spread.
  const factor = meanOf(steps, ratio, ({ estimate }) => Math.min(estimate, long));
  const weightOf = ({ estimate }: Sample): number => Math.min(estimate, typical);
  const mean = meanOf(steps, ratio, weightOf);
  const variance = meanOf(steps, (step) => (ratio(step) / mean - 1) ** 2, weightOf);
  return { factor, spread: Math.sqrt((variance * steps.length) / Math.max(1, steps.length - 1)) };
}
