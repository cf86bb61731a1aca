import { Command, Option } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readShopFile } from '#main/exchange/shop-file.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import type { Outcome } from '#shared/solving.ts';
import { LAUNCHER, measureProcess } from './measure-process.ts';
import { type Case, casesIn } from './quality/cases.ts';
import { type Measured, report, type Result } from './quality/report.ts';

const program = new Command('npm run bench --')
  .description('Runs the product as shipped beside plain CP-SAT, one at a time, and checks every schedule.')
  .argument('<dir>', 'the folder of the public instances, with index.json')
  .option('--match <pattern>', 'only the cases whose set/name matches this regular expression', '')
  .option('--every <k>', 'only every k-th case of each set', Number, 1)
  .option('--time <seconds>', 'the time limit', Number, 10)
  .option('--threads <count>', 'the cores to use', Number, 2)
  .option('--seed <number>', "the product's seed", Number, 1)
  .addOption(new Option('--only <side>', 'run one side').choices(['product', 'baseline']))
  .parse();
const flags = program.opts<{
  match: string;
  every: number;
  time: number;
  threads: number;
  seed: number;
  only?: string;
}>();

async function measure(one: Case, side: 'product' | 'baseline'): Promise<Result | null> {
  const { file, format, permutation } = one;
  const { threads, seed } = flags;
  const limit = flags.time * (one.timeFactor ?? 1);
  const asked = [...(format ? ['--format', format] : []), ...(permutation ? ['--permutation'] : [])];
  const args =
    side === 'product'
      ? [LAUNCHER, 'solve', file, '--json', ...asked, `--time=${limit}`, `--threads=${threads}`, `--seed=${seed}`]
      : [join(import.meta.dirname, 'quality', 'plain-cp-sat.ts'), JSON.stringify({ ...one, seconds: limit, threads })];
  const { output, seconds, megabytes } = await measureProcess(args, 2 * limit + 10);
  if (output === undefined) return null;

  const { objective, value, bound, status, operations } = JSON.parse(output) as Outcome;
  const { shop } = problemOf(await readShopFile(file, { format }));
  const { violations, values } = checkSchedule(shop, operations, { permutation });
  if (values[objective] !== value) violations.push(`its value is ${values[objective]}, not ${value}`);
  if (bound > (one.best ?? value)) violations.push(`its bound ${bound} is above a known schedule`);
  if (violations.length) throw new Error(`${one.name}, ${side}: ${violations[0]}`);
  return { value, bound, proven: status === 'optimal', seconds, megabytes };
}

const scratch = mkdtempSync(join(tmpdir(), 'shopwright-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const matching = casesIn(program.args[0], scratch).filter(({ set, name }) =>
  new RegExp(flags.match).test(`${set}/${name}`),
);
const cases: Measured[] = [...Map.groupBy(matching, ({ set }) => set).values()].flatMap((set) =>
  set.filter((_, index) => index % flags.every === 0),
);

// The first launch builds the product if it has to.
await measureProcess([LAUNCHER, '--version'], 600);
for (const one of cases) {
  for (const side of ['product', 'baseline'] as const) {
    if (flags.only && flags.only !== side) continue;
    const result = (one[side] = await measure(one, side));
    const words = result && `${result.value}${result.proven ? ' proven' : ''} in ${result.seconds.toFixed(1)} s`;
    console.error(
      `${one.set}/${one.name} ${side}: ${words ?? 'no schedule'} (${one.best ?? one.target ?? 'no target'})`,
    );
  }
}
console.log(report(cases));
