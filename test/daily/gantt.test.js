import { expect, test } from 'vitest';
import { TimeAxis } from '#shared/gantt/axis.ts';
import { barParts, closedBetween } from '#shared/gantt/bars.ts';
import { ganttRows } from '#shared/gantt/rows.ts';
import { timeTicks } from '#shared/gantt/ticks.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { Clock } from '#shared/shop/clock.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { WEEKDAYS } from '../support/shops.js';
import { stored } from './support.js';

const sent = (id, release) => ({ id, release, operations: [{ seq: 1, on: 'Vendor', run: 10, wait: 90 }] });
const view = viewOf(
  stored(
    problemOf(
      parseShop({
        start: '2027-03-15T11:00',
        calendars: [{ id: 'Mornings', shifts: [{ days: WEEKDAYS, from: '08:00', to: '12:00' }] }],
        machines: [
          { id: 'A', calendar: 'Mornings', family: 'red' },
          { id: 'Vendor', unlimited: true },
        ],
        changeovers: [{ on: 'A', from: '*', to: '*', minutes: 30 }],
        jobs: [
          { id: 'J', operations: [{ seq: 1, on: 'A', setup: 45, run: 20, family: 'blue' }] },
          sent('K', 0),
          sent('L', 50),
          sent('M', 100),
        ],
      }),
    ),
  ),
);
const labelled = (ticks) => ticks.map(({ minute, labels }) => `${minute} ${labels[0]}`);

test('a bar is changeover and setup, then run, with a pause over closed time', () => {
  expect(barParts(view, 0)).toEqual([
    { kind: 'setup', from: 0, to: 60 },
    { kind: 'setup', from: 1260, to: 1275 },
    { kind: 'run', from: 1275, to: 1295 },
  ]);
  expect(closedBetween(view.problem.machines[0].timetable, 0, 1600)).toEqual([
    [60, 1260],
    [1500, 1600],
  ]);
});

test('work that is at a vendor at the same time gets lanes of its own', () => {
  expect(ganttRows(view, 'machine').map(({ lanes }) => lanes)).toEqual([[[0]], [[1, 3], [2]]]);
});

test('the axis shrinks only closed time, and reads back', () => {
  const axis = new TimeAxis(view.problem, 10_000, true);
  expect([60, 1260, 1300].map((minute) => axis.positionOf(minute))).toEqual([60, 120, 160]);
  expect(axis.minuteAt(160)).toBeCloseTo(1300, 1);
});

test('ticks follow the wall through a clock change, the calendar, or round numbers', () => {
  const clock = new Clock('2027-03-28T00:00', 'Europe/Berlin');
  expect(labelled(timeTicks(clock, 0, 180, 60).minor)).toEqual(['0 00:00', '60 01:00', '120 03:00', '180 04:00']);
  const { major, minor } = timeTicks(clock, 0, 9 * 1440, 3000);
  expect(minor.map(({ labels }) => labels[0])).toEqual(['22 Mar', '29 Mar', '5 Apr']);
  expect(labelled(major).at(-1)).toBe(`${4 * 1440 - 60} Apr 2027`);
  expect(labelled(timeTicks(undefined, 30, 110, 35).minor)).toEqual(['0 0', '50 50', '100 100']);
});
