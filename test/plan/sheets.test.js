import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { newRow, SHEET_NAMES, SHEETS } from '#shared/plan/sheets.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { sampleShop } from '#shared/samples/sample-shop.ts';
import { randomShop } from '../support/shops.js';

const samplePlan = () => new Plan(planOfShop(sampleShop(Date.UTC(2027, 2, 15), 'Europe/Berlin')));

test('a shop comes back from its sheets unchanged', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const shop = randomShop(seed, { jobs: 5, steps: 3 });
    expect(readPlan(new Plan(planOfShop(shop))).shop).toEqual(shop);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test('the sample shop is sound on every day of the week, and starts on a working day', () => {
  const readings = [15, 16, 17, 18, 19, 20, 21].map((day) =>
    readPlan(new Plan(planOfShop(sampleShop(Date.UTC(2027, 2, day, 3), 'Asia/Tokyo')))),
  );
  expect(readings.flatMap(({ faults }) => faults)).toEqual([]);
  expect(readings.map(({ shop }) => Number(shop.start.slice(8, 10)))).toEqual([15, 16, 17, 18, 19, 22, 22]);
});

test('each fault lands on its cell, and a half-filled row stays', () => {
  const plan = samplePlan();
  const [job, step, half] = [plan.rows('jobs')[3], plan.rows('routings')[7], newRow(999, { job: 'WO-2401', run: 5 })];
  plan.apply([
    { sheet: 'jobs', key: job.key, set: { quantity: 'a dozen', due: '2027-13-01' } },
    { sheet: 'routings', key: step.key, set: { on: 'Laser' } },
    { sheet: 'routings', put: half },
    { sheet: 'machines', put: newRow(999, {}) },
  ]);
  const { faults, problem } = readPlan(plan);
  expect(problem).toBeUndefined();
  expect(faults.map(({ cell }) => [cell.key, cell.column]).sort()).toEqual(
    [
      [job.key, 'quantity'],
      [job.key, 'due'],
      [step.key, 'on'],
      [half.key, 'seq'],
      [half.key, 'on'],
    ].sort(),
  );
  expect(plan.rows('routings').at(-1)).toEqual(half);
});

test('any cell may hold anything: there is a problem or an error, and undo brings all back', () => {
  const odd = [
    null,
    '',
    '*',
    'Saw',
    'WO-2402',
    '2027-03-16',
    '9999-12-31',
    '24:00',
    'running',
    '__proto__',
    0,
    -1,
    0.5,
    1e300,
    true,
    [],
    ['mon'],
    [{ machine: 'Saw' }],
  ];
  const change = fc.record({
    sheet: fc.constantFrom(...SHEET_NAMES),
    row: fc.nat(),
    column: fc.nat(),
    cell: fc.constantFrom(...odd),
  });
  const plan = samplePlan();
  const before = structuredClone(plan.toData());
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
    const inverse = plan.apply(
      changes.map(({ sheet, row, column, cell }) => {
        const [rows, columns] = [plan.rows(sheet), Object.keys(SHEETS[sheet].columns)];
        const set = { [columns[column % columns.length]]: cell };
        return rows.length
          ? { sheet, key: rows[row % rows.length].key, set }
          : { sheet, put: newRow(1, cell === null ? {} : set) };
      }),
    );
    const { problem, faults } = readPlan(plan);
    expect(problem === undefined).toBe(faults.some(({ severity }) => severity === 'error'));
    plan.apply(inverse);
    expect(plan.toData()).toEqual(before);
  });
  fc.assert(property, { seed: 4, numRuns: 250 });
});
