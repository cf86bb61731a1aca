import { describe, expect, test } from 'vitest';
import { checkSchedule } from '#shared/checker/check.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { FLOOR_CASES, floorShop, placed } from '../support/floor-cases.js';
import { solvedTinyShops } from '../support/tiny-shops.js';

describe.each(Object.entries(FLOOR_CASES))('%s', (_, { shop, makespan, schedule, broken }) => {
  test('its schedule passes', () => {
    expect(checkSchedule(floorShop(shop), placed(...schedule))).toMatchObject({ violations: [], values: { makespan } });
  });

  test.each(Object.entries(broken))('it catches: %s', (violation, changes) => {
    const byStep = new Map([...schedule, ...changes].map((line) => [line.split(' ')[0], line]));
    expect(checkSchedule(floorShop(shop), placed(...byStep.values())).violations.join('\n')).toContain(violation);
  });
});

test('it passes the best schedules that enumeration finds, at the same values', () => {
  for (const { seed, problem, optima } of solvedTinyShops()) {
    for (const objective of OBJECTIVES) {
      const { violations, values } = checkSchedule(problem.shop, optima[objective].placements);
      expect([violations, values[objective]], `seed ${seed}`).toEqual([[], optima[objective].value]);
    }
  }
});

test('it refuses whatever would beat the least flow time by moving or cutting one step', () => {
  const sooner = ({ start, end, staff }) => [
    { start: start - 1, end: end - 1, staff: staff?.map((one) => ({ ...one, from: one.from - 1, to: one.to - 1 })) },
    { end: end - 1 },
    { end: end - 1, staff: staff?.slice(0, -1) },
    { start: start - 1, end: end - 1, staff: undefined },
  ];
  let refused = 0;
  for (const { seed, problem, optima } of solvedTinyShops()) {
    const { value, placements } = optima['flow-time'];
    placements.forEach((placement, op) => {
      for (const fields of sooner(placement)) {
        const { violations, values } = checkSchedule(problem.shop, placements.with(op, { ...placement, ...fields }));
        if (values['flow-time'] >= value) continue;
        expect(violations, `seed ${seed}`).not.toEqual([]);
        refused++;
      }
    });
  }
  expect(refused).toBeGreaterThan(500);
});
