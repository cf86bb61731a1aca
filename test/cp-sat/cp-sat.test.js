import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCpSat } from '#main/solvers/cp-sat/engine.ts';
import { buildModel } from '#main/solvers/cp-sat/model.ts';
import { windowsOf } from '#main/solvers/cp-sat/windows.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { plainShop, randomProblems } from '../support/shops.js';
import { bruteForce, checked, solveHere } from '../support/solving.js';

test.each(OBJECTIVES)(
  'the model alone, and the method, find the optimum of shops with every feature: %s',
  async (objective) => {
    const solveModel = await loadCpSat();
    const property = fc.asyncProperty(randomProblems({ jobs: 4, steps: 2 }), async ({ problem }) => {
      fc.pre(problem.operations.length <= 6);
      const optimum = bruteForce(problem, objective);
      fc.pre(optimum < Infinity);
      const task = { problem, objective, permutation: false };
      const { schedule, bound } = await solveModel(buildModel(task, windowsOf(task, undefined, 40_000)), {
        numWorkers: 1,
      });
      expect([checked(problem, schedule)[objective], bound + 0]).toEqual([optimum, optimum]);
      expect(await solveHere(problem, 'cp-sat', { objective })).toMatchObject({ value: optimum, proven: true });
    });
    await fc.assert(property, { seed: 7 + OBJECTIVES.indexOf(objective), numRuns: 12, endOnFailure: true });
  },
);

test('with one job order it proves the best of the job orders, where overtaking would be better', async () => {
  const problem = problemOf(
    plainShop(
      [
        [1, 4, 4, 1],
        [4, 1, 1, 4],
      ].map((times) => times.map((time, machine) => [machine, time])),
    ),
  );
  const best = Math.min(
    ...[
      [0, 1],
      [1, 0],
    ].map((order) => checked(problem, timeJobOrder(problem, order)).makespan),
  );
  expect(await solveHere(problem, 'cp-sat', { permutation: true })).toMatchObject({ value: best, proven: true });
  expect(await solveHere(problem, 'cp-sat')).toMatchObject({ value: 12, proven: true });
  expect(best).toBe(14);
});
