import { expect, test } from 'vitest';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { differencesBetween, differenceWords, shiftWords } from '#shared/what-if/differences.ts';

/** Each job is one step, given as its machine, start and end. All are due at 09:00. */
function viewAt(start, steps) {
  const operations = Object.entries(steps).map(([job, [machine, start, end]]) => ({
    job,
    seq: 1,
    machine,
    start,
    end,
  }));
  const { shop } = problemOf(
    parseShop({
      start: `2027-03-15T${start}`,
      machines: [...new Set(operations.map(({ machine }) => machine))].map((id) => ({ id })),
      jobs: operations.map(({ job, machine, start, end }) => ({
        id: job,
        due: '2027-03-15T09:00',
        operations: [{ seq: 1, on: machine, run: end - start }],
      })),
    }),
  );
  return viewOf({ shop, operations });
}

test('schedules of different shops and starts are matched by name and by the clock', () => {
  const before = viewAt('06:00', {
    Done: ['Saw', 0, 30],
    Kept: ['Saw', 30, 100],
    A: ['Mill', 60, 120],
    B: ['Mill', 120, 200],
  });
  const after = viewAt('07:00', {
    Kept: ['Saw', 0, 40],
    A: ['Mill', 80, 140],
    B: ['Mill', 0, 80],
    Rush: ['Mill 2', 0, 10],
  });
  const differences = differencesBetween(before, after);
  expect(differences.jobs.map((shift) => [shift.id, ...Object.values(shiftWords(shift, after.problem.clock))])).toEqual(
    [
      ['Rush', 'New', 'On time'],
      ['A', '1 h 20 min later', 'Now 20 min late'],
      ['B', '1 h sooner', 'Now on time'],
      ['Done', 'Done or taken out', ''],
    ],
  );
  expect(differences.machines.map(({ id, differing }) => [id, differing])).toEqual([
    ['Mill', 2],
    ['Mill 2', 1],
  ]);
  expect(differenceWords(differences)).toBe(
    'Of 5 jobs: 1 sooner, 1 later, 1 new, 1 gone, 1 as before; 1 now on time, 1 now late.',
  );
  expect(differenceWords(differencesBetween(after, after))).toBe('The two schedules are the same.');
});
