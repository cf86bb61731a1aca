import { Command, Option } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readShopFile } from '#main/exchange/shop-file.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import type { Outcome } from '#shared/solving.ts';
import { LAUNCHER, measureProcess } from './measure-process.ts';
import { casesIn } from './quality/cases.ts';
import { shiftMinutesIn } from './quality/shifts.ts';
import { type Measured, report, type Result, rowsOf, runLine, type Side } from './quality/report.ts';

const program = new Command('npm run bench --')
  .description('Runs the product as shipped beside plain CP-SAT, one at a time, and checks every schedule.')
  .argument('<dir>', 'the folder of the public instances, with index.json')
  .option(
    '--match <pattern>',
    'only the cases whose set/name matches this, such as ^shops/floor or ^(workers|curve)/',
    '',
  )
  .option('--every <k>', 'only every k-th case of each set', Number, 1)
  .option('--time <seconds>', 'the time limit', Number, 10)
  .option('--threads <count>', 'the cores to use', Number, 2)
  .option('--seed <number>', "the product's first seed", Number, 1)
  .option('--seeds <count>', 'take the median of this many seeds (default: 3 for shops, else 1)', Number)
  .option('--launcher <file>', "another release's bin/shopwright.js, to measure that", LAUNCHER)
  .addOption(new Option('--only <side>', 'run one side').choices(['product', 'baseline']))
  .parse();
const flags = program.opts<{
  match: string;
  every: number;
  time: number;
  threads: number;
  seed: number;
  seeds?: number;
  launcher: string;
  only?: Side;
}>();

async function measure(one: Measured, side: Side, seed: number): Promise<Result | null> {
  const { file, format, permutation, limit } = one;
  const { threads } = flags;
  const asked = [
    ...(format ? [`--format=${format}`] : []),
    ...(one.objective ? [`--objective=${one.objective}`] : []),
    ...(permutation ? ['--permutation'] : []),
  ];
  const args =
    side === 'product'
      ? [flags.launcher, 'solve', file, '--json', ...asked, `--time=${limit}`, `--threads=${threads}`, `--seed=${seed}`]
      : [join(import.meta.dirname, 'quality', 'plain-cp-sat.ts'), JSON.stringify({ ...one, seconds: limit, threads })];
  const { output, seconds, megabytes } = await measureProcess(args, 2 * limit + 10);
  if (output === undefined) return null;

  const { objective, value, bound, status, operations } = JSON.parse(output) as Outcome;
  const { shop } = problemOf(await readShopFile(file, { format }));
  const { violations, values } = checkSchedule(shop, operations, { permutation });
  if (values[objective] !== value) violations.push(`its value is ${values[objective]}, not ${value}`);
  if (bound > (one.isOnShift ? value : (one.best ?? value)))
    violations.push(`its bound ${bound} is above a known schedule`);
  if (violations.length) throw new Error(`${one.name}, ${side}: ${violations[0]}`);
  return {
    value: one.isOnShift ? shiftMinutesIn(value) : value,
    bound,
    proven: status === 'optimal',
    seconds,
    megabytes,
  };
}

/** The median run by value, with the most time and memory of all. Any run without a schedule spoils the case. */
async function measureSeeds(one: Measured, side: Side): Promise<Result | null> {
  const count = side === 'product' ? (flags.seeds ?? one.seeds ?? 1) : 1;
  const results: Result[] = [];
  for (let seed = flags.seed; results.length < count; seed++) {
    const result = await measure(one, side, seed);
    console.log(runLine(one, side === 'product' ? `seed ${seed}` : 'plain CP-SAT', result));
    if (!result) return null;
    results.push(result);
  }
  return {
    ...results.toSorted((a, b) => a.value - b.value)[count >> 1],
    seconds: Math.max(...results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'shopwright-bench-'));
const matching = casesIn(program.args[0], scratch)
  .filter(({ set, name }) => new RegExp(flags.match).test(`${set}/${name}`))
  .map((one): Measured => ({ ...one, limit: flags.time * (one.timeFactor ?? 1) }));
const sets = [...Map.groupBy(matching, ({ set }) => set).values()].map((set) =>
  set.filter((_, index) => index % flags.every === 0),
);

// A run that is cut short still prints its table.
const done: Measured[] = [];
process.on('exit', () => {
  rmSync(scratch, { recursive: true });
  console.log(`\n${report(done)}`);
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

// The first launch builds the product if it has to.
await measureProcess([flags.launcher, '--version'], 600);
for (const set of sets) {
  for (const one of set) {
    const sides: Side[] = one.set === 'curve' ? ['product'] : ['product', 'baseline'];
    for (const side of sides) if ((flags.only ?? side) === side) one[side] = await measureSeeds(one, side);
    done.push(one);
  }
  console.log(rowsOf(set).join('\n'));
}
