import { expect, test } from 'vitest';
import { flowOf } from '#main/solvers/classical/flow-shop/model.ts';
import { Beam } from '#main/solvers/search/flow/beam.ts';
import { Shortlist } from '#main/solvers/search/flow/shortlist.ts';
import { TimedOrder } from '#main/solvers/search/flow/timed-order.ts';
import { makespanPortfolio } from '#main/solvers/search/makespan/portfolio.ts';
import { Random } from '#shared/random.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { plainShop } from '../support/shops.js';
import { solveHere } from '../support/solving.js';
import { flowProblems, forAll, permutations, searchHere } from './shops.js';

const ASKED = { objective: 'flow-time', permutation: true };
const flowTimeOf = (problem, jobs) => scoreOf(problem, 'flow-time', timeJobOrder(problem, jobs)).value;
const leastFlowTime = (problem) =>
  Math.min(...permutations([...problem.jobs.keys()]).map((jobs) => flowTimeOf(problem, jobs)));

test('a shortlist keeps the lowest keys, in order', () => {
  const random = new Random(1);
  const shortlist = new Shortlist(40);
  for (let round = 0; round < 200; round++) {
    const wanted = 1 + random.below(40);
    const keys = Array.from({ length: random.below(300) }, () => random.below(60));
    shortlist.begin(wanted);
    keys.forEach((key, tag) => key < shortlist.limit && shortlist.add(key, tag));
    const kept = [...shortlist.tags.subarray(0, shortlist.close())].map((tag) => keys[tag]);
    expect(kept).toEqual(keys.toSorted((a, b) => a - b).slice(0, wanted));
  }
});

test('a shift or swap is made just when it adds no more than is allowed, and leaves the true flow time', () =>
  forAll(flowProblems({ jobs: 12, machines: 4 }), 30, async ({ problem, seed }) => {
    const random = new Random(seed);
    let jobs = [...problem.jobs.keys()];
    const order = new TimedOrder(flowOf(problem)).load(Int32Array.from(jobs));
    for (let move = 0; move < 40; move++) {
      const [from, to, allowed] = [random.below(jobs.length), random.below(jobs.length), random.below(10)];
      const changed =
        move % 2
          ? jobs.with(from, jobs[to]).with(to, jobs[from])
          : jobs.toSpliced(from, 1).toSpliced(to, 0, jobs[from]);
      const fits = flowTimeOf(problem, changed) - flowTimeOf(problem, jobs) <= allowed;
      expect(move % 2 ? order.trySwap(from, to, allowed) : order.tryShift(from, to, allowed)).toBe(fits);
      if (fits) jobs = changed;
      expect([order.jobs.join(), order.flowTime]).toEqual([jobs.join(), flowTimeOf(problem, jobs)]);
    }
  }));

test('a beam that drops only dominated orders finds the optimum, as does the whole search', () =>
  forAll(flowProblems({ jobs: 6, machines: 4 }), 25, async ({ problem }) => {
    const beam = new Beam(flowOf(problem), { idle: 1, regret: 0.5, tilt: 0.3, focus: 1 }, 720);
    while (beam.length < problem.jobs.length) beam.step(720);
    const { jobs, flowTime } = beam.best();
    const least = leastFlowTime(problem);
    expect([flowTime, flowTimeOf(problem, jobs)]).toEqual([least, least]);
    expect(await searchHere(problem, 2000, ASKED)).toBe(least);
  }));

test('auto gets near the best known flow time of a Taillard shop, with little work', async () => {
  // Taillard's (1993) generator, with the seed of his first 50 × 5 shop.
  let seed = 1328042058;
  const draw = () => 1 + Math.floor((99 * (seed = (seed * 16807) % 2147483647)) / 2147483647);
  const times = Array.from({ length: 5 }, () => Array.from({ length: 50 }, draw));
  const problem = problemOf(plainShop(times[0].map((_, job) => times.map((row, machine) => [machine, row[job]]))));
  const { value } = await solveHere(problem, 'auto', { ...ASKED, iterations: 60_000 });
  expect(value).toBeGreaterThanOrEqual(64_802);
  expect(value).toBeLessThan(1.006 * 64_802);
});

test('it answers with no budget at all, and declines what it does not model', async () => {
  const shop = plainShop([
    [
      ['A', 3],
      ['C', 1],
    ],
    [
      ['B', 2],
      ['C', 1],
    ],
  ]);
  expect(await searchHere(problemOf(shop), 0, ASKED)).toBe(7);
  shop.jobs[0].release = 5;
  expect(makespanPortfolio.whyNot({ problem: problemOf(shop), ...ASKED })).toMatch(/release dates/);
});
