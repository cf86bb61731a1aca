import { describe, expect, test } from 'vitest';
import { TimeAxis } from '#shared/gantt/axis.ts';
import { barParts, closedBetween, isVendorOverdue, standsOf } from '#shared/gantt/bars.ts';
import { canSwap, ganttLines, reorderEdits } from '#shared/gantt/lines.ts';
import { barsOf, ganttRows, rowKinds } from '#shared/gantt/rows.ts';
import { timeTicks } from '#shared/gantt/ticks.ts';
import { textFollower, withMachinesOf } from '#shared/plan/as-in-sheets.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { isCurrent, viewOf } from '#shared/plan/stored-schedule.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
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

const single = (id, step) => ({ id, operations: [{ seq: 1, ...step }] });

describe('the rows of machines', () => {
  const plan = new Plan(
    planOfShop(
      parseShop({
        start: '2027-03-15T06:00',
        machines: [
          { id: 'Plater', unlimited: true },
          { id: 'M1', workCenter: 'Mill', department: 'Cutting' },
          { id: 'Bench' },
          { id: 'Saw', department: 'Cutting' },
          { id: 'M2', workCenter: 'Mill', department: 'Cutting' },
        ],
        jobs: [
          {
            id: 'A',
            operations: [1, 2].map((seq) => ({ seq, on: 'M2', run: 5, status: seq === 1 ? 'done' : undefined })),
          },
          single('Today', { on: 'Plater', status: 'running', back: '2027-03-15' }),
          single('Friday', { on: 'Plater', status: 'running', back: '2027-03-12' }),
        ],
      }),
    ),
  );
  const first = viewOf(stored(readPlan(plan).problem));
  const titles = (of, folds = {}) => ganttLines(of, 'machine', folds).map(({ title }) => title);
  const set = (sheet, place, cells) => ({ sheet, key: plan.rows(sheet)[place].key, set: cells });

  test('are grouped in the order of the sheet, with vendors folded last', () => {
    expect(titles(first)).toEqual(['Cutting', 'Mill', 'M1', 'M2', 'Saw', 'No department', 'Bench', 'Vendors']);
    const { key } = ganttLines(first, 'machine', {})[0].heading;
    const folds = { [key]: true, vendors: false };
    expect(titles(first, folds)).toEqual(['Cutting', 'No department', 'Bench', 'Vendors', 'Plater']);
    expect(ganttLines(first, 'machine', folds)[0].lanes).toEqual([[], [0], []]);
    expect(rowKinds(first.problem)).toEqual(['machine', 'job']);
  });

  test('keep a job that is away, and a vendor has until the end of the day', () => {
    expect(ganttLines(first, 'machine', {}).at(-1).lanes).toEqual([[1], [2]]);
    expect([1, 2].map((op) => isVendorOverdue(first.problem, op))).toEqual([false, true]);
  });

  test.each([
    ['Mill', 'Saw', ['Cutting', 'Saw', 'Mill', 'M1', 'M2', 'No department', 'Bench', 'Vendors']],
    ['M2', 'M1', ['Cutting', 'Mill', 'M2', 'M1', 'Saw', 'No department', 'Bench', 'Vendors']],
    ['M1', 'M2', ['Cutting', 'Mill', 'M2', 'M1', 'Saw', 'No department', 'Bench', 'Vendors']],
    ['Cutting', 'No department', ['No department', 'Bench', 'Cutting', 'Mill', 'M1', 'M2', 'Saw', 'Vendors']],
  ])('put %s in the place of %s, and nothing else', (moved, target, expected) => {
    const lines = ganttLines(first, 'machine', {});
    const [one, other] = [moved, target].map((name) => lines.find(({ title }) => title === name));
    expect([canSwap(one, other), canSwap(one, lines.at(-1))]).toEqual([true, false]);
    const after = plan.with(reorderEdits(first, plan.rows('machines'), one, other));
    expect(titles(withMachinesOf(first, after.rows('machines')))).toEqual(expected);
    expect(isCurrent(first.stored, readPlan(after).problem)).toBe(true);
  });

  test('take what is only shown from today’s sheets, and are the same view while that agrees', () => {
    const follow = textFollower(first);
    const shown = (of) => withMachinesOf(follow(of.rows('jobs'), of.rows('routings')), of.rows('machines'));
    expect(shown(plan)).toBe(first);
    const after = shown(
      plan.with([
        set('machines', 2, { department: 'Cutting' }),
        set('jobs', 0, { description: 'Flange', 'own:Order': '7' }),
        set('routings', 1, { 'own:Program': 'O12' }),
      ]),
    );
    expect(titles(after)).toEqual(['Cutting', 'Mill', 'M1', 'M2', 'Bench', 'Saw', 'Vendors']);
    expect(after.problem.jobs[0]).toMatchObject({ description: 'Flange', own: { Order: '7' } });
    expect(after.problem.operations.map(({ own }) => own)).toEqual([{ Program: 'O12' }, undefined, undefined]);
    expect(shown(plan).problem.shop).toEqual(first.problem.shop);
  });
});

test('a person has a lane for each machine that they tend, a tool for each copy, and a load is one bar', () => {
  const staffed = viewOf(
    stored(
      problemOf(
        parseShop({
          machines: [
            { id: 'L1', attendRun: 0.5 },
            { id: 'L2', attendRun: 0.5 },
            { id: 'Oven', capacity: 2 },
          ],
          operators: [{ id: 'Ana', runs: ['L1', 'L2'], away: [{ from: 20, to: 50 }] }, { id: 'Ben' }],
          tools: [{ id: 'Jig', count: 2 }],
          jobs: [
            single('A', { on: 'L1', run: 30, tools: ['Jig'] }),
            single('B', { on: 'L2', run: 10, tools: ['Jig'] }),
            single('C', { on: 'Oven', run: 40 }),
            single('D', { on: 'Oven', run: 40 }),
          ],
        }),
      ),
    ),
  );
  const spans = (by) =>
    ganttRows(staffed, by).map((row) =>
      row.lanes.map((_, lane) => barsOf(staffed, row, lane).map(({ op, from, to }) => `${op}: ${from}-${to}`)),
    );
  expect(spans('person')).toEqual([[['0: 0-20', '0: 50-60'], ['1: 0-10']], [[]]]);
  expect(spans('tool')).toEqual([[['0: 0-60'], ['1: 0-10']]]);
  expect(spans('machine').at(-1)).toEqual([['2: 0-40']]);
  expect(standsOf(staffed, 0)).toEqual([[20, 50]]);
});
