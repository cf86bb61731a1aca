import fc from 'fast-check';
import { deserialize, serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { hoursToSend, problemOf, recompile } from '#shared/schedule/prepare.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { merged, Timetable } from '#shared/shop/timetable.ts';
import { randomFloorShop } from '../support/floor-shops.js';

const stretch = fc.tuple(fc.nat(20), fc.oneof({ weight: 5, arbitrary: fc.nat(20) }, fc.constant(NEVER)));
const timetable = fc.array(stretch, { maxLength: 5 }).map((stretches) => new Timetable(merged(stretches)));
const minutes = [...Array(22).keys(), NEVER - 1];
const isOpen = (hours, minute) => hours.nextOpen(minute) === minute;

test.each([
  ['overlapWith', (here, there) => here && there],
  ['joinedWith', (here, there) => here || there],
  ['without', (here, there) => here && !there],
])('%s is right in every minute, and its stretches do not touch', (name, expected) => {
  const property = fc.property(timetable, timetable, (one, other) => {
    const result = one[name](other);
    expect(minutes.map((minute) => isOpen(result, minute))).toEqual(
      minutes.map((minute) => expected(isOpen(one, minute), isOpen(other, minute))),
    );
    expect(new Set(result.edges).size).toBe(result.edges.length);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('hours that are sent to another process are the same there, and shared as they were', () => {
  const problem = problemOf(randomFloorShop(3, { jobs: 4, pins: false }));
  const there = recompile(problem.shop, undefined, deserialize(serialize(hoursToSend(problem))));
  const [mine, theirs] = [problem, there].map(({ machines, people }) =>
    [...machines, ...people].map((one) => one.timetable),
  );
  expect(theirs.map((hours) => [...hours.edges].join())).toEqual(mine.map((hours) => [...hours.edges].join()));
  expect(theirs.map((hours) => theirs.indexOf(hours))).toEqual(mine.map((hours) => mine.indexOf(hours)));
});
