import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { type BenchmarkFormat, parseBenchmarkText } from '#main/exchange/benchmark-text.ts';
import type { Objective } from '#shared/shop/objective.ts';
import type { Shop } from '#shared/shop/shop.ts';
import { onDayShift, onMixedShifts } from './shifts.ts';

export interface Case {
  set: string;
  name: string;
  file: string;
  format?: BenchmarkFormat;
  permutation?: boolean;
  objective?: Objective;
  /** The best known value, where the set is judged by its mean distance from that. */
  best?: number;
  /** Whether the makespan is compared with that in the minutes of the day shift. */
  isOnShift?: boolean;
  /** The value to reach, where each case has its own. */
  target?: number;
  /** Six for the largest instances, which get a minute. */
  timeFactor?: number;
  /** The product's result is the median of this many seeds; one, unless given. */
  seeds?: number;
}

/** The mean percentage above the best known values that each set is to stay within. */
export const SET_TARGETS: Record<string, number> = {
  taillard: 0.18,
  demirkol: 0.83,
  flexible: 0.32,
  'shift-taillard': 2,
  'shift-flexible': 2,
  workers: 1,
  flow: 0.43,
  'flow-time': 1.2,
  small: 0,
  industrial: 0,
  'industrial-100k': 0.99,
};
const SHOP_TARGETS: Record<string, number> = {
  'floor-40': 230_000,
  'floor-200': 1_470_000,
  'floor-1000': 5_000_000,
  'shop-40': 85_000,
  'shop-200': 775_000,
  'shop-1000': 3_120_000,
  'stock-200': 500_000,
};
const STAFFED_JOBS = [100, 200, 400];
const CURVE_SECONDS = [1, 2, 3, 5, 10, 30, 60];
const DUE_DATE_TARGETS: Record<string, number> = { ft10: 1363, abz5: 1403, abz6: 436, la17: 899, la19: 948 };

function shopCases(folder: string): Case[] {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /^(shop|floor|stock)-\d.*\.json$/.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => ({
      set: 'shops',
      name: parse(file).name,
      file: join(folder, file),
      target: SHOP_TARGETS[parse(file).name],
      seeds: 3,
    }));
}

/** Staffed shops of three sizes, made by the folder's own script. */
function staffedCases(folder: string, scratch: string): Case[] {
  const maker = join(folder, 'make-floor.mjs');
  return (existsSync(maker) ? STAFFED_JOBS : []).map((jobs) => {
    const file = join(scratch, `staffed-${jobs}.json`);
    writeFileSync(file, execFileSync(process.execPath, [maker, String(jobs), '1']));
    return { set: 'staffed', name: `staffed-${jobs}`, file, seeds: 5 };
  });
}

/** The same shop with ever more time: the value should fall all the way. */
const curveOf = (shop: Case): Case[] =>
  CURVE_SECONDS.map((seconds) => ({ ...shop, set: 'curve', seeds: 1, timeFactor: seconds / 10 }));

/** A public instance, changed, as a case of another set. */
function variantOf({ name, file, format }: Case, set: string, change: (shop: Shop) => Shop, scratch: string): Case {
  const variant = join(scratch, `${set}-${name}.json`);
  writeFileSync(variant, JSON.stringify(change(parseBenchmarkText(readFileSync(file, 'utf8'), format!, name))));
  return { set, name, file: variant };
}

/** Singer and Pinedo's variant: due at a multiple of the job's work; weights 4, 2 and 1 for 20%, 60% and 20% of the jobs. */
function withDueDates(shop: Shop, tenths: number): Shop {
  const jobs = shop.jobs.map((job, index) => ({
    ...job,
    due: Math.floor((tenths * job.operations.reduce((sum, { run = 0 }) => sum + run, 0)) / 10),
    weight: 5 * index < shop.jobs.length ? 4 : 5 * index < 4 * shop.jobs.length ? 2 : 1,
  }));
  return { ...shop, jobs };
}

/** `folder` holds index.json, or a folder `benchmarks` that does. Shops are taken from a folder `shops` beside that. */
export function casesIn(folder: string, scratch: string): Case[] {
  const root = existsSync(join(folder, 'index.json')) ? folder : join(folder, 'benchmarks');
  const index = JSON.parse(readFileSync(join(root, 'index.json'), 'utf8')) as Case[];
  const listed = index.map(({ set, file, format, permutation, objective, best }): Case => {
    const path = join(root, file);
    const isHuge = format === 'jsp' && readFileSync(path, 'utf8').split(/\s+/).length > 100_000;
    const size = isHuge ? { set: `${set}-100k`, timeFactor: 6 } : { set };
    return { ...size, name: parse(file).name, file: path, format, permutation, objective, best };
  });
  const variants = listed
    .filter(({ name }) => name in DUE_DATE_TARGETS)
    .map((one) => ({
      ...variantOf(one, 'due-dates', (shop) => withDueDates(shop, 13), scratch),
      target: DUE_DATE_TARGETS[one.name],
    }));
  const shops = shopCases(join(root, '..', 'shops'));
  const staffed = staffedCases(join(root, '..', 'shops'), scratch);
  const shifts = listed
    .filter(({ set }) => `shift-${set}` in SET_TARGETS)
    .map((one) => ({ ...variantOf(one, `shift-${one.set}`, onDayShift, scratch), best: one.best, isOnShift: true }));
  const mixed = listed
    .filter(({ set }) => set === 'taillard')
    .flatMap((one) => [
      variantOf(one, 'mixed-makespan', onMixedShifts, scratch),
      variantOf(one, 'mixed-due-dates', (shop) => withDueDates(onMixedShifts(shop), 45), scratch),
    ]);
  return [...shops, ...staffed, ...variants, ...shifts, ...mixed, ...listed, ...staffed.flatMap(curveOf)];
}
