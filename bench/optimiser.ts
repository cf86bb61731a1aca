// How soon the optimiser answers on large shops, and whether it keeps its time limit. Usage: node bench/optimiser.ts
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Outcome } from '../src-shared/solving.ts';
import { largeShop } from './gantt-shop.ts';
import { LAUNCHER, measureProcess } from './measure-process.ts';

/** With no time to search, the command answers as soon as it has a checked schedule. */
const NO_TIME = 0.01;
const CASES = [
  { what: 'First schedule', operations: 5_000, limit: NO_TIME, target: 1 },
  { what: 'First schedule', operations: 50_000, limit: NO_TIME, target: 5 },
  { what: 'Answer to a limit of 10 s', operations: 50_000, limit: 10, target: 11 },
];

// The launcher builds what is missing, which must not count.
await measureProcess([LAUNCHER, '--version'], 300);
const scratch = mkdtempSync(join(tmpdir(), 'shopwright-'));
try {
  for (const { what, operations, limit, target } of CASES) {
    const file = join(scratch, 'shop.json');
    writeFileSync(file, JSON.stringify(largeShop(operations, operations / 500)));
    const args = [LAUNCHER, 'solve', file, '--json', `--time=${limit}`, '--threads=2'];
    const { output, seconds } = await measureProcess(args, 40);
    if (output === undefined) throw new Error(`No answer at ${operations} operations.`);
    const { value } = JSON.parse(output) as Outcome;
    console.log(
      `${what}, ${operations} operations: ${seconds.toFixed(2)} s (target: under ${target} s); value ${value}`,
    );
    if (seconds >= target) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}
