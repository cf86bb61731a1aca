import { expect, test } from 'vitest';
import { lowerBound } from '#main/solvers/bounds/lower-bound.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { floorShop, SHIFTS } from '../support/floor-cases.js';
import { solvedTinyShops } from '../support/tiny-shops.js';

test.each(OBJECTIVES)('no bound exceeds the best that enumeration finds: %s', (objective) => {
  for (const { seed, problem, optima } of solvedTinyShops()) {
    expect(lowerBound({ problem, objective }), `seed ${seed}`).toBeLessThanOrEqual(optima[objective].value + 1e-6);
  }
});

const machines = { A: {}, B: {}, C: {}, D: {} };
const all = Object.keys(machines);
const onEach = (fields, ids = all) => ids.map((on) => ({ on, ...fields }));
const early = (runs) => ({ calendar: 'Early', runs });
const lots = (steps) => [1, 2].map(() => ({ quantity: 10, steps }));

test.each([
  [
    'two people share 400 minutes',
    200,
    { people: { Ana: { runs: all }, Ben: { runs: all } }, jobs: onEach({ run: 100 }) },
  ],
  [
    'half of a person, for 400 minutes',
    200,
    { people: { Ana: { runs: all } }, jobs: onEach({ run: 100, attendRun: 0.5 }) },
  ],
  ['one shift has 240 of 400 minutes', 1440 + 160, { people: { Ana: early(all) }, jobs: onEach({ run: 100 }) }],
  [
    'a job alone waits for its shift',
    1440 + 60,
    { people: { Ana: early(all), Ben: early(all) }, jobs: onEach({ run: 300 }, ['A']) },
  ],
  [
    'a machine works only while people are there',
    1440 + 160,
    { people: { Ana: early(all), Ben: early(all) }, jobs: onEach({ run: 200 }, ['A', 'A']) },
  ],
  [
    'the only setter does four setups',
    120,
    { people: { Ana: { sets: all }, Ben: { runs: all, sets: [] } }, jobs: onEach({ setup: 30 }) },
  ],
  [
    'one person has two skills, and others are idle',
    200,
    {
      people: { Ana: { runs: ['A', 'B'] }, Ben: { runs: ['C'] } },
      jobs: [...onEach({ run: 100 }, ['A', 'B']), { on: 'C', run: 1 }],
    },
  ],
  ['two jigs serve 400 minutes', 200, { tools: { Jig: { count: 2 } }, jobs: onEach({ run: 100, tools: ['Jig'] }) }],
  [
    'a jig works only while its machines do',
    1440 + 60,
    {
      machines: { A: { calendar: 'Early' }, B: { calendar: 'Early' } },
      tools: { Jig: {} },
      jobs: onEach({ run: 150, tools: ['Jig'] }, ['A', 'B']),
    },
  ],
  [
    'an oven is filled twice',
    120,
    { machines: { A: { capacity: 10 } }, jobs: onEach({ run: 60, size: 5 }, [...'AAAA']) },
  ],
  [
    'two families cannot share an oven',
    120,
    { machines: { A: { capacity: 10 } }, jobs: ['x', 'y'].map((family) => ({ on: 'A', run: 60, family })) },
  ],
  [
    'the last pieces follow the queue',
    200 + 5,
    {
      jobs: lots([
        { on: 'A', run: 100, sendAhead: 1 },
        { on: 'B', run: 50 },
      ]),
    },
  ],
  [
    'a slower step follows the first pieces',
    100 + 10 + 300,
    {
      machines: { A: {}, B: { unlimited: true } },
      jobs: lots([
        { on: 'A', run: 100, sendAhead: 1 },
        { on: 'B', run: 300 },
      ]),
    },
  ],
])('%s', (_, makespan, shop) => {
  const problem = problemOf(floorShop({ ...SHIFTS, machines, ...shop }));
  expect(lowerBound({ problem, objective: 'makespan' })).toBe(makespan);
});

test.each([
  ['flow-time', 100 + 200 + 300 + 400],
  ['weighted-tardiness', 50 + 150 + 250],
  ['late-jobs', 3],
  ['max-lateness', 250],
])('four jobs queue for one person: %s', (objective, bound) => {
  const jobs = onEach({ run: 100 }).map((steps) => ({ due: 150, steps }));
  const problem = problemOf(floorShop({ machines, people: { Ana: { runs: all } }, jobs }));
  expect(lowerBound({ problem, objective })).toBe(bound);
});
