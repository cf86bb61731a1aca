import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OBJECTIVES } from '../../src-shared/shop/objective.ts';
import { randomProblems } from '../support/shops.js';
import { bruteForce, solveHere } from '../support/solving.js';

test.each(OBJECTIVES)('auto finds the optimum of %s on tiny shops with every feature', async (objective) => {
  await fc.assert(
    fc.asyncProperty(randomProblems({ jobs: 3, steps: 2 }), async ({ problem }) => {
      const optimum = bruteForce(problem, objective);
      const { value = Infinity, bound } = await solveHere(problem, 'auto', { objective, iterations: 20_000 });
      expect(value).toBeCloseTo(optimum);
      expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
    }),
    { seed: 1, numRuns: 25, endOnFailure: true },
  );
});
