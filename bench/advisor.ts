// The advisor's two targets, by the clock and on every core: node bench/advisor.ts FLOOR-200.json FLOOR-40.json [RUNS]
import { readFileSync } from 'node:fs';
import { advise } from '#main/workers/advise.ts';
import { spawnChild } from '#main/workers/child-process.ts';
import { adviceRequestSchema } from '#shared/advice/advice.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';

const [large, small, runs = '3'] = process.argv.slice(2);
const TARGET = { firstSeconds: 5, seconds: 30, kinds: 3, gain: 0.1, hours: 40 };

/** From reading the file on, with no schedule to start from. */
async function adviseOn(file: string, seed: number) {
  const startedAt = Date.now();
  const elapsed = (): number => (Date.now() - startedAt) / 1000;
  const shop = parseShop(JSON.parse(readFileSync(file, 'utf8')));
  const request = adviceRequestSchema.parse({ seconds: TARGET.seconds, hours: TARGET.hours, seed });
  let first = Infinity;
  const { value, remedies } = await advise(
    { shop, problem: problemOf(shop), request, startedAt },
    { spawn: spawnChild, onProgress: (_, report) => report?.remedies.length && (first = Math.min(first, elapsed())) },
  );
  const singles = remedies.filter(({ kind }) => kind !== 'package');
  const kinds = new Set(singles.map(({ kind }) => kind)).size;
  const best = (list: typeof remedies): { gain: number; hours: number } => {
    const [remedy] = list.toSorted((a, b) => a.value - b.value);
    return remedy ? { gain: 1 - remedy.value / value, hours: remedy.hours } : { gain: 0, hours: 0 };
  };
  const [ofAll, ofSingles] = [remedies, singles]
    .map(best)
    .map(({ gain, hours }) => `${(100 * gain).toFixed(1)}% for ${hours} h`);
  const words = `${file}, seed ${seed}: first remedy after ${first.toFixed(1)} s, done after ${elapsed().toFixed(1)} s, unchanged ${value}, ${kinds} kinds, best ${ofAll}, best single ${ofSingles}`;
  return { first, kinds, ...best(remedies), words };
}

for (let seed = 1; seed <= Number(runs); seed++) {
  const quick = await adviseOn(large, seed);
  console.log(`${quick.words}${quick.first <= TARGET.firstSeconds ? '' : ' MISSED'}`);
  const { kinds, gain, hours, words } = await adviseOn(small, seed);
  console.log(`${words}${kinds >= TARGET.kinds && gain >= TARGET.gain && hours <= TARGET.hours ? '' : ' MISSED'}`);
}
