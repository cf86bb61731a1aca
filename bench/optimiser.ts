// How soon the optimiser answers on large shops, and whether it keeps its time limit. Usage: node bench/optimiser.ts
import { spawnChild } from '../src-main/workers/child-process.ts';
import { solve } from '../src-main/workers/solve.ts';
import { problemOf } from '../src-shared/schedule/prepare.ts';
import { solveRequestSchema } from '../src-shared/solving.ts';
import { largeShop } from './gantt-shop.ts';

function report(what: string, seconds: number, target: number): void {
  console.log(`${what}: ${seconds.toFixed(2)} s (target: under ${target} s)`);
  if (seconds >= target) process.exitCode = 1;
}

for (const [operations, seconds, firstTarget] of [
  [5_000, 3, 1],
  [50_000, 10, 5],
]) {
  const shop = largeShop(operations, operations / 500);
  const startedAt = Date.now();
  let first: { seconds: number; value: number } | undefined;
  const outcome = await solve(problemOf(shop), solveRequestSchema.parse({ seconds, threads: 2 }), {
    spawn: spawnChild,
    startedAt,
    onProgress: (progress, best) => (first ??= best && { seconds: progress.seconds, value: best.value }),
  });
  report(`First schedule of ${operations} operations`, first!.seconds, firstTarget);
  report(`  Answer to a limit of ${seconds} s`, outcome.seconds, seconds + 1);
  console.log(`  Value: from ${first!.value} to ${outcome.value}`);
}
