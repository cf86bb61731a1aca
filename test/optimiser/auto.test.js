import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { canExhaust, exhaust } from '#main/solvers/auto/exhaust.ts';
import { cpSat } from '#main/solvers/cp-sat/method.ts';
import { Run } from '#main/solvers/run.ts';
import { dispatchByPrices } from '#main/solvers/search/prices/pricing.ts';
import { isForTargets, searchByTargets } from '#main/solvers/search/makespan/targets.ts';
import { offerRuleSchedules } from '#main/solvers/rules/starts.ts';
import { searchShop } from '#main/solvers/search/shop/search.ts';
import { TUNING } from '#main/solvers/search/tuning.ts';
import { methodNamed } from '#main/solvers/catalogue.ts';
import { Random } from '#shared/random.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { randomFloorShop } from '../support/floor-shops.js';
import { plainShop, randomProblems, randomShop } from '../support/shops.js';
import { bruteForce, checked, solveHere } from '../support/solving.js';

const tinyShops = randomProblems({ jobs: 3, steps: 2 });
const busyShop = (seed, jobs) => problemOf(randomShop(seed, { jobs, steps: 4, pins: false }));

/** One part of auto on its own, with no bound to stop it. */
async function runOf(solve, problem, asked, { iterations = 10_000, start, lane = 0 } = {}) {
  const task = { problem, permutation: false, options: {}, ...asked };
  const settings = { seed: 1, iterations, deadline: Date.now() + 50_000, bound: -Infinity, lane, lanes: lane + 1 };
  const run = new Run(task, settings, () => {});
  if (start) run.offer(start);
  await solve(task, run);
  return run.best ? checked(problem, run.best.schedule, task)[task.objective] : Infinity;
}

const ordersOf = (jobs) =>
  jobs.length ? jobs.flatMap((job) => ordersOf(jobs.filter((j) => j !== job)).map((rest) => [job, ...rest])) : [[]];

describe.each(OBJECTIVES)('%s', (objective) => {
  test('auto finds the optimum of tiny shops with calendars, changeovers and pins, and no bound exceeds it', async () => {
    await fc.assert(
      fc.asyncProperty(tinyShops, async ({ problem }) => {
        const optimum = bruteForce(problem, objective);
        const { value = Infinity, bound } = await solveHere(problem, 'auto', { objective });
        expect(value).toBeCloseTo(optimum);
        expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
      }),
      { seed: 1, numRuns: 10, endOnFailure: true },
    );
  });

  test('trying every order proves the optimum, from a poor start', async () => {
    const unpinned = randomProblems({ jobs: 3, steps: 2, pins: false });
    let proofs = 0;
    const property = fc.asyncProperty(unpinned, async ({ problem }) => {
      fc.pre(canExhaust({ problem }));
      const prove = (task, run) => (exhaust(task, run), (proofs += run.proven));
      expect(await runOf(prove, problem, { objective }, { iterations: 1e6 })).toBeCloseTo(
        bruteForce(problem, objective),
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 12, endOnFailure: true });
    expect(proofs).toBe(12);
  });

  test('so does the search alone, from a start that takes no care of pins', async () => {
    await fc.assert(
      fc.asyncProperty(tinyShops, async ({ problem }) => {
        expect(await runOf(searchShop, problem, { objective })).toBeCloseTo(bruteForce(problem, objective));
      }),
      { seed: 3, numRuns: 15, endOnFailure: true },
    );
  });

  test('the search finds the best single job order of a flow shop with releases', async () => {
    const random = new Random(5);
    const routings = Array.from({ length: 6 }, () => ['A', 'B', 'C'].map((machine) => [machine, random.below(20)]));
    const jobs = routings.map(() => ({ release: random.below(20), due: 20 + random.below(40) }));
    const problem = problemOf(plainShop(routings, jobs));
    const valueOf = (order) => scoreOf(problem, objective, timeJobOrder(problem, order)).value;
    const best = Math.min(...ordersOf([...jobs.keys()]).map(valueOf));
    expect(await runOf(searchShop, problem, { objective, permutation: true })).toBe(best);
  });
});

describe.each(['weighted-tardiness', 'flow-time', 'late-jobs'])('targets, for %s,', (objective) => {
  test('find the best of all orders on one machine, from the worst', async () => {
    const random = new Random(3);
    const routings = Array.from({ length: 6 }, () => [['A', 10 + random.below(90)]]);
    const jobs = routings.map(() => ({
      weight: 1 + random.below(4),
      release: random.below(60),
      due: random.below(250),
    }));
    const problem = problemOf(plainShop(routings, jobs));
    const valueOf = (schedule) => scoreOf(problem, objective, schedule).value;
    const all = ordersOf([...jobs.keys()]).map((order) => timeJobOrder(problem, order));
    const [best, start] = [0, -1].map((place) => all.toSorted((a, b) => valueOf(a) - valueOf(b)).at(place));
    expect(await runOf(searchByTargets, problem, { objective }, { start, iterations: 2000 })).toBe(valueOf(best));
  });

  test('better the rules in shops with calendars and changeovers, by schedules that pass the checker', async () => {
    const gains = [];
    async function search(task, run) {
      offerRuleSchedules(task, run);
      if (!isForTargets(task, run)) return;
      const { value } = run.best.score;
      await searchByTargets(task, run);
      gains.push(value - run.best.score.value);
    }
    const shops = randomProblems({ jobs: 20, steps: 4, pins: false });
    const property = fc.asyncProperty(shops, async ({ problem }) => {
      await runOf(search, problem, { objective }, { iterations: 1500 });
    });
    await fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
    expect(gains.filter((gain) => gain > 0).length).toBeGreaterThanOrEqual(3);
  });
});

test('prices come close to the order of weighted shortest time, which is best on one machine', async () => {
  const random = new Random(1);
  const times = Array.from({ length: 60 }, () => 10 + random.below(90));
  const jobs = times.map(() => ({ weight: 1 + random.below(8), due: 0 }));
  const problem = problemOf(
    plainShop(
      times.map((time) => [['A', time]]),
      jobs,
    ),
  );
  const objective = 'weighted-tardiness';
  const bySmith = [...times.keys()].sort((a, b) => times[a] / jobs[a].weight - times[b] / jobs[b].weight);
  const best = scoreOf(problem, objective, timeJobOrder(problem, bySmith)).value;
  const start = timeJobOrder(problem, bySmith.toReversed());
  expect(await runOf(dispatchByPrices, problem, { objective }, { start })).toBeLessThan(1.05 * best);
});

test.each(['auto', 'rolling-horizon'])('%s beats the rules on a busy shop, and replays exactly', async (method) => {
  const problem = busyShop(4, 140);
  const first = await solveHere(problem, method, { iterations: 30_000 });
  expect(first.value).toBeLessThan(0.95 * (await solveHere(problem, 'rule:atc')).value);
  expect(await solveHere(problem, method, { iterations: 30_000 })).toEqual(first);
});

test('going on from a schedule is never worse, however short the run', async () => {
  const problem = busyShop(6, 40);
  const first = await solveHere(problem, 'auto', { iterations: 40_000 });
  expect((await solveHere(problem, 'auto', { iterations: 1 })).value).toBeGreaterThan(first.value);
  const second = await solveHere(problem, 'auto', { iterations: 1, seed: 2, previous: first.schedule });
  expect(second.value).toBeLessThanOrEqual(first.value);
});

test('of the schedules with no late job it prefers the one that finishes work sooner', async () => {
  const times = [50, 40, 30, 20, 10];
  const routings = times.map((time, job) => [
    ['A', time],
    [`B${job}`, 1],
  ]);
  const problem = problemOf(
    plainShop(
      routings,
      times.map((_, job) => ({ due: 1000 + job })),
    ),
  );
  const { value, proven, schedule } = await solveHere(problem, 'auto');
  expect([value, proven]).toEqual([0, true]);
  expect(scoreOf(problem, 'flow-time', schedule).value).toBe(11 + 31 + 61 + 101 + 151);
});

test('a failing constraint solver is reported, and the search goes on without it', async () => {
  const failing = vi.spyOn(cpSat, 'solve').mockRejectedValue(new Error('out of memory'));
  const problem = busyShop(1, 3);
  const exhausting = vi.spyOn(TUNING.proofs, 'exhaustsUpTo', 'get').mockReturnValue(0);
  const solve = (task, run) => expect(methodNamed('auto').solve(task, run)).rejects.toThrow('out of memory');
  try {
    expect(await runOf(solve, problem, { objective: 'flow-time' })).toBe(bruteForce(problem, 'flow-time'));
  } finally {
    failing.mockRestore();
    exhausting.mockRestore();
  }
});

test('for least changeover a machine waits for a family, however late its jobs come', async () => {
  const families = ['red', 'blue', 'green'];
  const jobs = Array.from({ length: 90 }, (_, index) => ({
    id: String(index),
    release: 100 * index,
    operations: [{ seq: 1, on: 'Paint', run: 10, family: families[index % 3] }],
  }));
  const changeovers = [{ on: 'Paint', from: '*', to: '*', minutes: 25 }];
  const problem = problemOf(parseShop({ machines: [{ id: 'Paint' }], changeovers, jobs }));
  expect((await solveHere(problem, 'auto', { objective: 'changeover', iterations: 500 })).value).toBe(2 * 25);
});

test('on a large floor a later lane needs no rule, and beats the one that the first lane runs', async () => {
  const problem = problemOf(randomFloorShop(1, { jobs: 150, steps: 4, pins: false }));
  expect(problem.operations.length).toBeGreaterThanOrEqual(TUNING.phases.rollsFrom);
  const asked = { objective: 'weighted-tardiness' };
  const byRule = await runOf(methodNamed('rule:atc').solve, problem, asked);
  expect(await runOf(methodNamed('auto').solve, problem, asked, { lane: 1 })).toBeLessThan(byRule);
});
