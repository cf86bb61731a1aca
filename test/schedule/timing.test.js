import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { followSequence } from '#shared/schedule/follow.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { randomProblems } from '../support/shops.js';
import { checked } from '../support/solving.js';

test('timing and scoring agree with the checker on shops with every feature', () => {
  fc.assert(
    fc.property(randomProblems({ jobs: 6, steps: 4 }), ({ problem }) => {
      const schedule = timeJobOrder(problem, problem.partsFirst);
      fc.pre(schedule !== undefined);
      const values = checked(problem, schedule);
      for (const objective of OBJECTIVES) {
        expect(scoreOf(problem, objective, schedule).value).toBeCloseTo(values[objective]);
      }
      expect(followSequence(problem, schedule)).toEqual(schedule);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a schedule can still be followed with every second operation pinned where it is', () => {
  const property = fc.property(randomProblems({ jobs: 12, steps: 3, pins: false }), ({ problem }) => {
    const schedule = timeJobOrder(problem, problem.partsFirst);
    problem.operations.forEach((operation, op) => {
      if (op % 2) operation.pin = { machine: problem.machines[schedule.machine[op]].id, start: schedule.start[op] };
    });
    expect(followSequence(problemOf(problem.shop), schedule)).toEqual(schedule);
  });
  fc.assert(property, { seed: 9, numRuns: 60, endOnFailure: true });
});
