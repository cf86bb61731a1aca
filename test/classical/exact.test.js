import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { methodNamed, taskFor, whyNot } from '#main/solvers/catalogue.ts';
import { classicalMethods } from '#main/solvers/classical/methods.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { prepare, problemOf } from '#shared/schedule/prepare.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { plainShop, randomProblems } from '../support/shops.js';
import { bruteForce, solveHere } from '../support/solving.js';
import {
  flowProblem,
  forSeeds,
  nearlyTextbookShop,
  permutations,
  randomFlow,
  randomJobShop,
  tableOf,
  times,
  timesFrom,
} from './support.js';

const MAKESPAN = { objective: 'makespan' };
const ONE_ORDER = { ...MAKESPAN, permutation: true };
const BY_COMPLETIONS = OBJECTIVES.filter((objective) => objective !== 'changeover');

async function expectProven(problem, method, optimum, asked) {
  const result = await solveHere(problem, method, { iterations: 1e6, ...asked });
  expect(result.value, method).toBeCloseTo(optimum);
  expect(result.bound, method).toBeCloseTo(optimum);
  return result;
}

const makespansOfOrders = (problem) =>
  [...permutations([...problem.jobs.keys()])].map(
    (order) => scoreOf(problem, 'makespan', timeJobOrder(problem, order)).value,
  );

function applies(problem, id, asked) {
  const method = methodNamed(id);
  return !whyNot(method, taskFor(problem, method, { permutation: false, ...asked }));
}

describe('equal to brute force', () => {
  test('Johnson on two machines', () =>
    forSeeds(60, async (random) => {
      const problem = randomFlow(random, 4, 2);
      await expectProven(problem, 'johnson', bruteForce(problem, 'makespan'));
    }));

  test('Johnson on three machines with a light middle one', () =>
    forSeeds(60, async (random) => {
      const time = timesFrom(random);
      const rows = times(3, () => [3 + random.below(6), random.below(4), time()]);
      const problem = flowProblem(random.below(2) ? rows : rows.map((row) => row.reverse()));
      await expectProven(problem, 'johnson', bruteForce(problem, 'makespan'));
    }));

  test('Jackson', () =>
    forSeeds(80, async (random) => {
      const time = timesFrom(random);
      const routes = ['AB', ...times(3, () => ['AB', 'BA', 'A', 'B', 'BBA'][random.below(5)])];
      const problem = problemOf(plainShop(routes.map((route) => [...route].map((machine) => [machine, time()]))));
      await expectProven(problem, 'jackson', bruteForce(problem, 'makespan'));
    }));

  test('Mitten over job orders, and over all schedules where it claims so', () =>
    forSeeds(60, async (random) => {
      const { shop } = randomFlow(random, 4, 2, false);
      const longest = 2 + random.below(15);
      for (const { operations } of shop.jobs) operations[0].wait = random.below(longest);
      const problem = problemOf(shop);
      await expectProven(problem, 'mitten', Math.min(...makespansOfOrders(problem)), ONE_ORDER);
      expect((await solveHere(problem, 'mitten')).bound).toBeLessThanOrEqual(bruteForce(problem, 'makespan'));
    }));

  test('the searches over job orders', () =>
    forSeeds(100, async (random) => {
      const problem = randomFlow(random, 5, 1 + random.below(5));
      const makespans = makespansOfOrders(problem);
      const optimum = Math.min(...makespans);
      await expectProven(problem, 'smith-dudek', optimum, ONE_ORDER);
      await expectProven(problem, 'brooks-white', optimum, ONE_ORDER);
      const options = Object.fromEntries(['job-bound', 'reversal', 'dominance'].map((id) => [id, random.below(4) > 0]));
      await expectProven(problem, 'branch-and-bound', optimum, { ...ONE_ORDER, options });
      const listed = await solveHere(problem, 'branch-and-bound', { ...ONE_ORDER, options: { 'all-optimal': true } });
      expect(tableOf(listed, 'Optimal orders').rows).toHaveLength(makespans.filter((span) => span === optimum).length);
    }));

  test('the two-job methods', () =>
    forSeeds(150, async (random) => {
      const extras = random.below(3) ? [] : ['waits'];
      const problem = randomJobShop(random, { jobs: 2, steps: 1 + random.below(6), machines: 4, extras });
      const optimum = bruteForce(problem, 'makespan');
      for (const method of ['akers-friedman', 'graphical', 'szwarc'])
        await expectProven(problem, method, optimum, MAKESPAN);
    }));

  test('the one-machine methods', () =>
    forSeeds(100, async (random, seed) => {
      const objective = BY_COMPLETIONS[seed % 5];
      const free = randomJobShop(random, { jobs: 5, steps: 1, machines: 1 });
      const optimum = bruteForce(free, objective);
      if (objective !== 'weighted-tardiness') await expectProven(free, 'single-machine', optimum, { objective });
      else expect((await solveHere(free, 'single-machine', { objective })).bound).toBeLessThanOrEqual(optimum);
      const tied = randomJobShop(random, { jobs: 5, steps: 1, machines: 1, extras: ['parts'] });
      await expectProven(tied, 'held-karp', bruteForce(tied, objective), { objective });
    }));

  test("Smith's ratio when every job is overdue", () =>
    forSeeds(20, async (random) => {
      const { shop } = randomJobShop(random, { jobs: 5, steps: 1, machines: 1 });
      for (const job of shop.jobs) job.due = -random.below(3);
      await expectProven(problemOf(shop), 'single-machine', bruteForce(problemOf(shop), 'weighted-tardiness'));
    }));

  test('the job-shop searches', () =>
    forSeeds(80, async (random, seed) => {
      const objective = BY_COMPLETIONS[seed % 5];
      const problem = randomJobShop(random, { jobs: 3, steps: 3, machines: 3, extras: ['releases', 'waits', 'parts'] });
      const optimum = bruteForce(problem, objective);
      for (const method of ['active-schedules', 'brooks-white'])
        await expectProven(problem, method, optimum, { objective });
    }));

  test('the job-shop searches on real shops', () =>
    fc.assert(
      fc.asyncProperty(
        randomProblems({ pins: false }),
        fc.constantFrom(...OBJECTIVES),
        async ({ problem }, objective) => {
          const optimum = bruteForce(problem, objective);
          for (const method of ['active-schedules', 'brooks-white', 'ashour']) {
            await expectProven(problem, method, optimum, { objective });
          }
        },
      ),
      { seed: 1, numRuns: 80 },
    ));

  test.each(['bowman', 'wagner', 'manne'])('%s', (method) =>
    forSeeds(20, async (random, seed) => {
      const objective = method === 'manne' ? BY_COMPLETIONS[seed % 5] : 'makespan';
      const problem = randomJobShop(random, { jobs: 3, steps: 2, machines: 2, extras: ['releases', 'waits', 'parts'] });
      const optimum = bruteForce(problem, objective);
      const { working } = await expectProven(problem, method, optimum, { objective });
      // The heuristic that sets the horizon is often optimal too, so the model's own answer is checked.
      if (problem.due.some((due) => due < NEVER)) expect(working.sections[0].text).toContain(`optimum is ${optimum}.`);
    }),
  );

  test("Wagner's flow-shop form, whose relaxation is a bound", () =>
    forSeeds(12, async (random) => {
      const problem = randomFlow(random, 4, 1 + random.below(4), false);
      const optimum = Math.min(...makespansOfOrders(problem));
      await expectProven(problem, 'wagner', optimum, ONE_ORDER);
      expect((await solveHere(problem, 'lp-rounding', ONE_ORDER)).bound).toBeLessThanOrEqual(optimum);
    }));
});

describe('no claim beyond the proof', () => {
  test.each([
    [
      'on four machines',
      [
        [4, 1, 1, 4],
        [1, 4, 4, 1],
      ],
    ],
    [
      'when a job passes the middle machine',
      [
        [1, 10, 1],
        [5, 0, 5],
      ],
    ],
  ])('the best job order is not called optimal %s', async (_, rows) => {
    const problem = flowProblem(rows);
    const optimum = bruteForce(problem, 'makespan');
    for (const method of ['branch-and-bound', 'smith-dudek']) {
      const { value, bound } = await solveHere(problem, method);
      expect(value).toBeGreaterThan(optimum);
      expect(bound).toBeLessThanOrEqual(optimum);
    }
    for (const method of ['brooks-white', 'wagner']) await expectProven(problem, method, optimum);
  });

  test('a search that is cut short has a schedule and a valid bound', () =>
    forSeeds(30, async (random, seed) => {
      const problem = randomFlow(random, 7, 3, false);
      const { value: optimum } = await solveHere(problem, 'branch-and-bound', { iterations: 1e6 });
      for (const method of ['branch-and-bound', 'smith-dudek', 'brooks-white', 'active-schedules']) {
        const { value, bound } = await solveHere(problem, method, { iterations: seed * 3 });
        expect(bound, method).toBeLessThanOrEqual(optimum);
        expect(value, method).toBeGreaterThanOrEqual(optimum);
      }
    }));

  test('whatever the shop has, every method that applies gives a valid schedule and bound', () =>
    forSeeds(120, async (random) => {
      const { problem } = prepare(nearlyTextbookShop(random));
      const objective = random.below(3) ? 'makespan' : OBJECTIVES[random.below(6)];
      const optimum = problem?.operations.length ? bruteForce(problem, objective) : Infinity;
      if (optimum === Infinity) return;
      const asked = { objective, permutation: random.below(4) === 0, iterations: 20 };
      for (const { id } of classicalMethods.filter(({ id }) => applies(problem, id, asked))) {
        const { value, bound } = await solveHere(problem, id, asked);
        expect(value, id).toBeGreaterThanOrEqual(optimum - 1e-6);
        expect(bound, id).toBeLessThanOrEqual((asked.permutation ? value : optimum) + 1e-6);
      }
    }));
});
