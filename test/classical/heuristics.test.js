import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Inserter } from '#main/solvers/classical/flow-shop/insertion.ts';
import { flowOf } from '#main/solvers/classical/flow-shop/model.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { randomProblems } from '../support/shops.js';
import { solveHere } from '../support/solving.js';
import { example, forSeeds, randomFlow, randomJobShop, sectionOf, tableOf, times } from './support.js';

const SAMPLING = ['monte-carlo', 'heller-logemann', 'fisher-thompson'];

test("Taillard's acceleration finds the place that timing every order finds", () =>
  forSeeds(40, async (random) => {
    const problem = randomFlow(random, 6, 4, false);
    const [job, ...rest] = random.shuffle([...problem.jobs.keys()]);
    const makespans = times(6, (place) => Math.max(...timeJobOrder(problem, rest.toSpliced(place, 0, job)).end));
    const inserter = new Inserter(flowOf(problem));
    expect(inserter.bestPlace(Int32Array.from(rest), 5, job)).toBe(makespans.indexOf(Math.min(...makespans)));
    expect(inserter.makespan).toBe(Math.min(...makespans));
  }));

test('an order for a shop with release dates is timed on that shop, and called a heuristic result', async () => {
  const { shop } = example('flow-6x2');
  shop.jobs[5].release = 30;
  const result = await solveHere(problemOf(shop), 'johnson');
  expect(result).toMatchObject({ value: 80, proven: false });
  expect(JSON.stringify(result.working)).toMatch(/release dates.*heuristic/);
});

describe('sampling', () => {
  test.each(SAMPLING)('%s finds the small optimum, and counts every sample', async (method) => {
    const result = await solveHere(example('job-3x3'), method, { options: { samples: 300 } });
    const { from, counts } = sectionOf(result, 'histogram');
    expect([result.value, from, counts.reduce((a, b) => a + b)]).toEqual([16, 16, 300]);
  });

  test('the normal fit has the mean and deviation of the samples', async () => {
    const result = await solveHere(example('job-2x3'), 'heller-logemann', { options: { samples: 200 } });
    const { from, counts, mean, deviation } = sectionOf(result, 'histogram');
    const makespans = counts.flatMap((count, bar) => times(count, () => from + bar));
    expect([...new Set(makespans)]).toEqual([18, 27, 33]);
    expect(mean).toBeCloseTo(makespans.reduce((a, b) => a + b) / 200);
    expect(deviation ** 2).toBeCloseTo(makespans.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 199);
  });

  test('Monte Carlo draws only active schedules', async () => {
    const result = await solveHere(example('job-2x3'), 'monte-carlo', { options: { samples: 200 } });
    const { from, counts } = sectionOf(result, 'histogram');
    // In the sequencing that takes 27, job 2 could use M2 before job 1 gets there.
    expect(counts.flatMap((count, bar) => (count ? [from + bar] : []))).toEqual([18, 33]);
  });

  test('a guide and learning both lower the mean', () =>
    forSeeds(2, async (random) => {
      const problem = randomJobShop(random, { jobs: 10, steps: 5, machines: 5 });
      const solve = (method, options) => solveHere(problem, method, { objective: 'makespan', options });
      const meanWith = async (guide) =>
        sectionOf(await solve('monte-carlo', { samples: 100, guide }), 'histogram').mean;
      expect(await meanWith('most-work')).toBeLessThan(await meanWith('none'));
      const [first, last] = tableOf(await solve('fisher-thompson', { samples: 600 }), 'Rounds of 20 samples').rows;
      expect(last[1]).toBeLessThan(first[1]);
    }));
});

describe("Ashour's decomposition", () => {
  test('splits the jobs into subgroups of the chosen size, each solved exactly', async () => {
    const { rows } = tableOf(
      await solveHere(example('flow-6x3'), 'ashour', { options: { size: 4, splits: 1 } }),
      'Subgroups',
    );
    const { shop } = example('flow-6x3');
    const firstFour = await solveHere(problemOf({ ...shop, jobs: shop.jobs.slice(0, 4) }), 'smith-dudek');
    expect(rows).toEqual([
      [1, '1 2 3 4', firstFour.value, 'exactly'],
      [2, '5 6', expect.any(Number), 'exactly'],
    ]);
  });

  test('with one subgroup finds the best job order', async () => {
    const asked = { permutation: true, options: { size: 6 } };
    expect((await solveHere(example('flow-6x3'), 'ashour', asked)).value).toBe(57);
  });
});

test('sampling and decomposition schedule real shops, pins included', () =>
  fc.assert(
    fc.asyncProperty(
      randomProblems({ jobs: 7, steps: 3 }),
      fc.constantFrom(...OBJECTIVES),
      async ({ problem }, objective) => {
        fc.pre((await solveHere(problem, 'rule:edd')).schedule !== undefined);
        for (const method of [...SAMPLING, 'ashour']) {
          const options = method === 'ashour' ? { splits: 2 } : { samples: 10 };
          const { value, bound } = await solveHere(problem, method, { objective, options, iterations: 2000 });
          expect(value, method).toBeGreaterThanOrEqual(bound - 1e-6);
        }
      },
    ),
    { seed: 3, numRuns: 30 },
  ));
