import { meanWithMargin } from '#main/simulation/statistics.ts';
import { DAY } from './steps.ts';
import type { JobResult, Trial } from './trial.ts';

export interface Result extends Trial {
  /** Who planned, and the kind and size of shop. */
  label: string;
  shop: string;
  seed: number;
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const latenessOf = ({ jobs }: Trial, time: 'finish' | 'real'): number =>
  sum(jobs.map((job) => job.weight * Math.max(0, job[time] - job.due))) / DAY;

/** 0.9 for each day that a job ends after its safe date, and 0.1 for each day before. */
const costOf = ({ safe, real }: JobResult): number => Math.max(0.9 * (real - safe), 0.1 * (safe - real)) / DAY;

/** Against the same seeds of another planner: the ratio of the totals, with its 95% interval where there are three or more. */
function against(own: Result[], others: Result[], measure: (result: Result) => number): string {
  const pairs = own.flatMap((one) =>
    others.filter(({ seed }) => seed === one.seed).map((other) => [measure(one), measure(other)]),
  );
  if (pairs.length === 0 || own === others) return '';
  const base = sum(pairs.map(([, other]) => other));
  const ratio = sum(pairs.map(([one]) => one)) / base;
  const { margin } = meanWithMargin(pairs.map(([one, other]) => ((one - ratio * other) * pairs.length) / base));
  const [low, middle, high] = [ratio - margin, ratio, ratio + margin].map((value) => value.toFixed(2));
  return pairs.length < 3 ? middle : `${middle} (${low}–${high})`;
}

/** A line for each shop and planner. Ratios are to the planner `base`. */
export function report(results: Result[], base: string): void {
  const rows = [...Map.groupBy(results, ({ shop }) => shop)].flatMap(([shop, ofShop]) => {
    const byLabel = Map.groupBy(ofShop, ({ label }) => label);
    const bases = byLabel.get(base) ?? [];
    return [...byLabel].map(([label, own]) => {
      const jobs = own.flatMap((one) => one.jobs);
      const mean = (measure: (job: JobResult) => number | boolean): number =>
        sum(jobs.map((job) => Number(measure(job)))) / jobs.length;
      const lateness = (time: 'finish' | 'real'): number =>
        Math.round(sum(own.map((one) => latenessOf(one, time))) / own.length);
      return {
        shop,
        planner: label,
        seeds: own.length,
        planned: lateness('finish'),
        real: lateness('real'),
        'real ratio': against(own, bases, (one) => latenessOf(one, 'real')),
        'due kept': percent(mean(({ real, due }) => real <= due)),
        'safe kept': percent(mean(({ real, safe }) => real <= safe)),
        margin: +mean(({ safe, finish }) => (safe - finish) / DAY).toFixed(1),
        cost: +mean(costOf).toFixed(3),
        'cost ratio': against(own, bases, (one) => sum(one.jobs.map(costOf))),
        moved: percent(sum(own.map(({ moved }) => moved)) / sum(own.map(({ steps }) => steps))),
      };
    });
  });
  console.table(rows);
}
