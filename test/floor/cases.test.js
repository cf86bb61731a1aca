import { expect, test } from 'vitest';
import { lowerBound } from '#main/solvers/bounds/lower-bound.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { FLOOR_CASES, floorShop } from '../support/floor-cases.js';
import { solveHere } from '../support/solving.js';

test.each(Object.entries(FLOOR_CASES))(
  'auto reaches and proves the least makespan: %s',
  async (_, { shop, makespan }) => {
    const problem = problemOf(floorShop(shop), expect.unreachable);
    expect(lowerBound({ problem, objective: 'makespan' })).toBeLessThanOrEqual(makespan);
    expect(await solveHere(problem, 'auto', { iterations: 2000 })).toMatchObject({ value: makespan, proven: true });
  },
);
