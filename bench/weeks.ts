// Whole weeks on a simulated floor, replanned each morning. See docs/benchmarks.md.
// Usage: node bench/weeks.ts SHOPS_FOLDER --out RESULTS [--shops shop-40,floor-40] [--seeds 1-8] [--methods auto,rule:atc]
// The folder holds make-shop.mjs and make-floor.mjs. Runs that RESULTS has already are not made again.
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Shop } from '#shared/shop/shop.ts';
import { loaderOf, plan } from './weeks/product.ts';
import { report, type Result } from './weeks/report.ts';
import { HORIZON, withRealTimes } from './weeks/steps.ts';
import { runWeeks } from './weeks/trial.ts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string' },
    shops: { type: 'string', default: 'shop-40,floor-40' },
    seeds: { type: 'string', default: '1-8' },
    methods: { type: 'string', default: 'auto,rule:atc,rule:edd' },
    spread: { type: 'string', default: '0.3' },
    // Milliseconds of search for each step that is left.
    effort: { type: 'string', default: '3' },
    punctual: { type: 'boolean', default: false },
    // The planner is told the real times, which shows how much lateness not knowing them costs.
    foresight: { type: 'boolean', default: false },
    // Another checkout to plan with, which is not told the spread and gives Risk's 90% dates.
    checkout: { type: 'string' },
    label: { type: 'string' },
    base: { type: 'string', default: 'checkout auto' },
  },
});
const [[folder], { out }] = [positionals, flags];
if (!folder || !out) throw new Error('Usage: node bench/weeks.ts SHOPS_FOLDER --out RESULTS');

// Time limits count this thread's own work, so that a busy machine changes no result.
const startedAt = Date.now();
performance.now = () => {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
};
Date.now = () => startedAt + Math.floor(performance.now());

const load = loaderOf(resolve(flags.checkout ?? join(import.meta.dirname, '..')));
// Laying out ten years of calendars would take more of a morning than the search does.
const { LIMITS } = (await load('src-shared/shop/limits')) as { LIMITS: { horizon: number } };
LIMITS.horizon = HORIZON;
const lines = existsSync(out) ? readFileSync(out, 'utf8').split('\n').filter(Boolean) : [];
const results = lines.map((line) => JSON.parse(line) as Result);
const [firstSeed, lastSeed = firstSeed] = flags.seeds.split('-').map(Number);
const spread = Number(flags.spread);

for (let seed = firstSeed; seed <= lastSeed; seed++) {
  for (const name of flags.shops.split(',')) {
    for (const method of flags.methods.split(',')) {
      const label = flags.label ?? `${flags.checkout ? 'checkout ' : flags.foresight ? 'foresight ' : ''}${method}`;
      const kind = flags.punctual ? `${name} punctual` : name;
      if (results.some((one) => one.label === label && one.shop === kind && one.seed === seed)) continue;
      const [maker, size] = name.split('-');
      const made = execFileSync(process.execPath, [join(folder, `make-${maker}.mjs`), size, String(seed)]);
      const routed = JSON.parse(String(made)) as Shop;
      // A rule pays no heed to a spread, and would only have its safe dates replayed each morning.
      const isTold = method === 'auto' && !flags.checkout;
      const shop = flags.foresight ? withRealTimes(routed, seed, spread) : { ...routed, ...(isTold && { spread }) };
      const began = Date.now();
      const planning = await plan(load, shop, (steps) => ({
        method,
        seconds: 0.1 + (steps * Number(flags.effort)) / 1000,
      }));
      const result = {
        label,
        shop: kind,
        seed,
        ...(await runWeeks(shop, planning, { seed, spread: flags.foresight ? 0 : spread, isPunctual: flags.punctual })),
      };
      results.push(result);
      appendFileSync(out, `${JSON.stringify(result)}\n`);
      console.error(`${kind}, seed ${seed}, ${label}: ${((Date.now() - began) / 1000).toFixed(1)} s`);
    }
  }
}
report(results, flags.base);
