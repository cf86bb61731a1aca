// How quickly branch and bound proves flow shops. Usage: node bench/classical.ts [BENCHMARK_FOLDER]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseBenchmarkText } from '#main/exchange/benchmark-text.ts';
import { methodNamed, taskFor } from '#main/solvers/catalogue.ts';
import { Run } from '#main/solvers/run.ts';
import { Random } from '#shared/random.ts';
import { problemOf } from '#shared/schedule/prepare.ts';

const PROBLEMS = 201;

/** Milliseconds to a proof. The run starts with no bound, so the proof is the method's own. */
async function timeProof(text: string): Promise<number> {
  const method = methodNamed('branch-and-bound');
  const task = taskFor(problemOf(parseBenchmarkText(text, 'jsp', 'flow shop')), method, { permutation: true });
  const run = new Run(task, { seed: 1, deadline: Date.now() + 20_000, bound: 0, lane: 0, lanes: 1 }, () => {});
  const startedAt = performance.now();
  await method.solve(task, run);
  return run.proven ? performance.now() - startedAt : Infinity;
}

function report(what: string, milliseconds: number, target: number): void {
  console.log(`${what}: ${milliseconds.toFixed(2)} ms (target: under ${target} ms)`);
  if (milliseconds >= target) process.exitCode = 1;
}

const folder = process.argv[2];
if (folder) report('tfs001', await timeProof(readFileSync(join(folder, 'flow', 'tfs001.txt'), 'utf8')), 1000);
else console.log('tfs001: skipped, since no benchmark folder was given');

const random = new Random(1);
const times: number[] = [];
while (times.length < PROBLEMS) {
  const jobs = Array.from({ length: 10 }, () => [0, 1, 2].map((machine) => `${machine} ${1 + random.below(99)}`));
  times.push(await timeProof(['10 3', ...jobs.map((steps) => steps.join(' '))].join('\n')));
}
report(`Median of ${PROBLEMS} random 10 × 3 flow shops`, times.sort((a, b) => a - b)[PROBLEMS >> 1], 10);
