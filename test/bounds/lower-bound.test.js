import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerBound } from '#main/solvers/bounds/lower-bound.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { randomProblems } from '../support/shops.js';
import { bruteForce } from '../support/solving.js';

test.each(OBJECTIVES)('no bound exceeds the optimum: %s', (objective) => {
  const problems = fc.oneof(randomProblems({ jobs: 3, steps: 2 }), randomProblems({ jobs: 5, steps: 1 }));
  const property = fc.property(problems, ({ problem }) => {
    expect(lowerBound({ problem, objective })).toBeLessThanOrEqual(bruteForce(problem, objective) + 1e-6);
  });
  fc.assert(property, { seed: 6, numRuns: 150, endOnFailure: true });
});

// Three hours of work for a machine that is closed from 100 to 1000. The jobs end at 60, 1020 and 1080 at best.
const queue = parseShop({
  machines: [{ id: 'M', down: [{ from: 100, to: 1000 }] }],
  jobs: [1, 1, 3].map((weight, id) => ({ id, weight, due: 70, operations: [{ seq: 1, on: 'M', run: 60 }] })),
});

test.each([
  ['makespan', 1080],
  ['max-lateness', 1010],
  ['flow-time', 60 + 1020 + 1080],
  ['weighted-tardiness', 950 + 1010],
  ['late-jobs', 2],
])('a queue at one machine respects its calendar: %s', (objective, bound) => {
  expect(lowerBound({ problem: problemOf(queue), objective })).toBe(bound);
});

test('a work center pools its machines by their speeds', () => {
  const machines = [1, 2].map((speed) => ({ id: speed, workCenter: 'M', speed }));
  expect(lowerBound({ problem: problemOf(parseShop({ ...queue, machines })), objective: 'makespan' })).toBe(60);
});

test('each family is changed over to once, but for the one that the machine is set up for', () => {
  const shop = parseShop({
    machines: [{ id: 'M', family: 'red' }],
    changeovers: [{ on: 'M', from: '*', to: '*', minutes: 7 }],
    jobs: ['red', 'blue', 'green', 'blue'].map((family, id) => ({
      id,
      operations: [{ seq: 1, on: 'M', run: 1, family }],
    })),
  });
  expect(lowerBound({ problem: problemOf(shop), objective: 'changeover' })).toBe(14);
});
