import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { type BenchmarkFormat, parseBenchmarkText } from '#main/exchange/benchmark-text.ts';

export interface Case {
  set: string;
  name: string;
  file: string;
  format?: BenchmarkFormat;
  permutation?: boolean;
  /** The best known value, where the set is judged by its mean distance from that. */
  best?: number;
  /** The value to reach, where each case has its own. */
  target?: number;
  /** Six for the largest instances, which get a minute. */
  timeFactor?: number;
}

/** The mean percentage above the best known values that each set is to stay within. */
export const SET_TARGETS: Record<string, number> = {
  taillard: 0.3,
  demirkol: 2,
  flexible: 1,
  flow: 0.8,
  small: 0,
  industrial: 5,
  'industrial-100k': 15,
};
const SHOP_TARGETS: Record<string, number> = { 'shop-40': 85_000, 'shop-200': 975_000, 'shop-1000': 4_200_000 };
const DUE_DATE_TARGETS: Record<string, number> = { ft10: 1363, abz5: 1403, abz6: 436, la17: 899, la19: 948 };

function shopCases(folder: string): Case[] {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /^shop-.*\.json$/.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => ({
      set: 'shops',
      name: parse(file).name,
      file: join(folder, file),
      target: SHOP_TARGETS[parse(file).name],
    }));
}

/** Singer and Pinedo's variant: due at 1.3 times the job's work; weights 4, 2 and 1 for 20%, 60% and 20% of the jobs. */
function withDueDates({ name, file }: Case, scratch: string): Case {
  const shop = parseBenchmarkText(readFileSync(file, 'utf8'), 'jsp', name);
  shop.jobs.forEach((job, index) => {
    job.due = Math.floor((13 * job.operations.reduce((sum, { run = 0 }) => sum + run, 0)) / 10);
    job.weight = 5 * index < shop.jobs.length ? 4 : 5 * index < 4 * shop.jobs.length ? 2 : 1;
  });
  const variant = join(scratch, `${name}.json`);
  writeFileSync(variant, JSON.stringify(shop));
  return { set: 'due-dates', name, file: variant, target: DUE_DATE_TARGETS[name] };
}

/** `folder` holds index.json, or a folder `benchmarks` that does. Shops are taken from a folder `shops` beside that. */
export function casesIn(folder: string, scratch: string): Case[] {
  const root = existsSync(join(folder, 'index.json')) ? folder : join(folder, 'benchmarks');
  const index = JSON.parse(readFileSync(join(root, 'index.json'), 'utf8')) as Case[];
  const listed = index.map(({ set, file, format, permutation, best }): Case => {
    const path = join(root, file);
    const isHuge = format === 'jsp' && readFileSync(path, 'utf8').split(/\s+/).length > 100_000;
    const size = isHuge ? { set: `${set}-100k`, timeFactor: 6 } : { set };
    return { ...size, name: parse(file).name, file: path, format, permutation, best };
  });
  const variants = listed.filter(({ name }) => name in DUE_DATE_TARGETS).map((one) => withDueDates(one, scratch));
  return [...shopCases(join(root, '..', 'shops')), ...variants, ...listed];
}
