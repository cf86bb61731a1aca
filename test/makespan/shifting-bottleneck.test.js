import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carlier } from '#main/solvers/decomposition/shifting-bottleneck-machine.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { plainShop, randomProblems } from '../support/shops.js';
import { bruteForce, solveHere } from '../support/solving.js';
import { forAll, fullShop, graphProblems, permutations } from './shops.js';

const operation = fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 12 }), fc.nat(30));
const operations = fc.array(operation, { minLength: 1, maxLength: 6 });

test("Carlier's method finds the best order of one machine", () =>
  forAll(operations, 400, async (ops) => {
    const makespanOf = (order) => {
      let time = 0;
      return Math.max(...order.map(([head, work, tail]) => (time = Math.max(time, head) + work) + tail));
    };
    const [head, work, tail] = [0, 1, 2].map((field) => ops.map((op) => op[field]));
    const { order, makespan } = carlier({ head, work, tail });
    expect(makespan).toBe(Math.min(...[...permutations(ops)].map(makespanOf)));
    expect(makespanOf(order.map((op) => ops[op]))).toBe(makespan);
  }));

test('it takes the worst bottleneck first', async () => {
  // prettier-ignore
  const shop = plainShop([[['A', 1], ['B', 5]], [['A', 2], ['B', 6]]]);
  const { value, working } = await solveHere(problemOf(shop), 'shifting-bottleneck');
  expect(value).toBe(12);
  expect(working.sections[0].rows).toEqual([
    [1, 'B', 12, 12],
    [2, 'A', 12, 12],
  ]);
});

test('it gives the least worst lateness on one machine', () =>
  forAll(operations, 40, async (ops) => {
    const jobs = ops.map(([release, , due], job) => (job === 2 ? { release } : { release, due }));
    const routings = ops.map(([, work]) => [['A', work]]);
    const problem = problemOf(plainShop(routings, jobs));
    const { value } = await solveHere(problem, 'shifting-bottleneck', { objective: 'max-lateness' });
    expect(value).toBe(bruteForce(problem, 'max-lateness'));
  }));

test.each([
  ['real shops', randomProblems({ jobs: 8, steps: 4, pins: false })],
  ['shops with revisits and assemblies', graphProblems({ jobs: 10, steps: 8 })],
])('it times a valid schedule on %s', (_, problems) =>
  forAll(problems, 40, async ({ problem }) => {
    const { value, bound } = await solveHere(problem, 'shifting-bottleneck');
    expect(value).toBeGreaterThanOrEqual(bound);
  }),
);

test('it finishes the schedule, and says so, when the budget ends early', async () => {
  const problem = problemOf(fullShop(1, { machines: 12, steps: 10, horizon: 1000 }));
  const { value, working } = await solveHere(problem, 'shifting-bottleneck', { iterations: 5 });
  expect(value).toBeGreaterThanOrEqual(1000);
  expect(working.sections.at(-1).text).toMatch(/stopped before/);
});
