import { describe, expect, test } from 'vitest';
import { readSource } from '#main/exchange/read-source.ts';
import { keepBookings, keptBookings } from '#shared/learn/bookings.ts';
import { learn, lessonEdits, lessonWords, verdictOn } from '#shared/learn/learn.ts';
import { readBookings } from '#shared/learn/read-bookings.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { WEEKDAYS } from '../support/shops.js';

const setupOf = (job) => 20 + (job % 7) * 40;

/** Each job is sawn, milled and sawn again, for `setupOf` and an hour each time. */
function planOf(count) {
  const step = (job, seq, on) => ({ seq, on, setup: setupOf(job), runPerPiece: 6 });
  const shop = {
    start: '2027-03-15T06:00',
    timeZone: 'UTC',
    calendars: [{ id: 'Days', shifts: [{ days: WEEKDAYS, from: '06:00', to: '14:00' }] }],
    machines: [
      { id: 'Saw', calendar: 'Days' },
      { id: 'Mill 1', workCenter: 'Mill', calendar: 'Days' },
      { id: 'Mill 2', workCenter: 'Mill', calendar: 'Days' },
    ],
    jobs: Array.from({ length: count }, (_, job) => ({
      id: `J${job}`,
      part: `P${job % 10}`,
      quantity: 10,
      operations: [step(job, 10, 'Saw'), step(job, 20, 'Mill'), step(job, 30, 'Saw')],
    })),
  };
  return new Plan(planOfShop(parseShop(shop)));
}

const shops = new WeakMap();
const shopOf = (plan) => shops.get(plan) ?? shops.set(plan, readPlan(plan).shop).get(plan);
const read = async (plan, lines, choices = {}) =>
  readBookings(await readSource('log.csv', Buffer.from(lines.join('\n'))), choices, plan, shopOf(plan));
const learnt = async (plan, lines) => learn(plan, shopOf(plan), (await read(plan, lines)).bookings);
const millOf = ({ workCenters }) => workCenters.find(({ id }) => id === 'Mill');
const each = (count, lineOf) => Array.from({ length: count }, (_, job) => lineOf(job, setupOf(job) + 60)).flat();

function drawing(seed) {
  const next = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  return {
    next,
    lognormal: (spread) => Math.exp(Math.sqrt(Math.log(1 + spread ** 2)) * normal()) / Math.sqrt(1 + spread ** 2),
    gamma: (spread, shape = Math.round(spread ** -2)) =>
      Array.from({ length: shape }, () => -Math.log(next())).reduce((a, b) => a + b) / shape,
  };
}

describe('a planted factor and spread', () => {
  const plan = planOf(1500);
  test.each([
    ['lognormal', 1.3, 0.3],
    ['lognormal', 0.8, 0.7],
    ['gamma', 1.3, 1 / 3],
    ['gamma', 1.6, Math.SQRT1_2],
  ])('are recovered from dirty %s bookings: %f, %f', async (kind, factor, spread) => {
    const draw = drawing(12_345);
    const lines = each(1500, (job, estimate) => {
      const [minutes, share, dirt] = [estimate * factor * draw[kind](spread), draw.next(), draw.next()];
      const parts = dirt < 0.03 ? [0] : [share * minutes, 0, (1 - share) * minutes + (dirt < 0.07 ? 3840 : 0)];
      return parts.map((part) => `J${job},20,${(part / 60).toFixed(2)}`);
    });
    const mill = millOf(await learnt(plan, ['Job,Step,Hours', ...lines]));
    expect(Math.abs(mill.timeFactor / factor - 1)).toBeLessThan(0.045);
    expect(Math.abs(mill.spread / spread - 1)).toBeLessThan(0.1);
  });
});

test('little data stays near 1, and one bad booking does not count', async () => {
  const plan = planOf(3);
  const mill = millOf(await learnt(plan, ['Job,Step,Minutes', ...each(3, (job, time) => `J${job},20,${2 * time}`)]));
  expect(mill).toMatchObject({ steps: 3, timeFactor: 1.15 });
  expect(verdictOn(mill, readPlan(plan).shop)).toBe('too few');
  expect(millOf(await learnt(plan, ['Job,Step,Minutes', 'J0,20,80', 'J1,20,4000']))).toMatchObject({
    steps: 1,
    timeFactor: 1,
  });
});

test('a lesson is over the routing, so that learning again does not compound it', async () => {
  const plan = planOf(84);
  const lines = ['Job,Step,Minutes', ...each(84, (job, time) => `J${job},20,${1.3 * time}`)];
  const mill = millOf(await learnt(plan, lines));
  expect(lessonWords(mill)).toBe('Mill takes 30% longer than its routings say, over 84 steps.');
  expect(verdictOn(mill, readPlan(plan).shop)).toBe('offer');
  plan.apply(lessonEdits(plan, [mill]));
  expect(readPlan(plan).shop.machines.map(({ timeFactor }) => timeFactor)).toEqual([undefined, 1.3, 1.3]);
  expect(millOf(await learnt(plan.with([]), lines))).toEqual(mill);
  expect(verdictOn(mill, readPlan(plan).shop)).toBe('agrees');
});

test('a difference that chance explains is not offered', () => {
  const shop = { ...shopOf(planOf(1)), spread: 0.3 };
  // The standard error is 0.1 over 9 steps, and 0.03 over 100.
  const verdicts = [9, 100].map((steps) => verdictOn({ id: 'Mill', steps, timeFactor: 1.1, spread: 0.3 }, shop));
  expect(verdicts).toEqual(['too few', 'offer']);
});

test('where most steps are booked at just their estimate, the others still count', async () => {
  const lines = each(100, (job, time) => `J${job},20,${time * [1, 1, 1, 1, 1, 1, 1, 1, 2, 3][job % 10]}`);
  const mill = millOf(await learnt(planOf(100), ['Job,Step,Minutes', ...lines]));
  expect(mill.steps).toBe(100);
  expect(mill.timeFactor).toBeCloseTo(1.3, 1);
});

test('a start and an end count open time, and an hour that two people book counts once', async () => {
  const at = (day, minutes) => `2027/03/0${day} ${new Date(minutes * 60_000).toISOString().slice(11, 19)}`;
  const lines = each(70, (job, time) => Array(2).fill(`J${job},Mill,${at(2, 13 * 60)},${at(3, 5 * 60 + time)}`));
  const mill = millOf(await learnt(planOf(70), ['caseid,task,start_timestamp,end_timestamp', ...lines]));
  expect(mill).toMatchObject({ steps: 70, timeFactor: 1 });
});

test('where people clock off at night, a booking over the weekend was left running', async () => {
  const lines = each(70, (job, time) => {
    const end =
      job < 4 ? '08.03.2027;06:30' : `05.03.2027;${new Date((360 + time) * 60_000).toISOString().slice(11, 16)}`;
    return `J${job};20;05.03.2027;06:00;${end}`;
  });
  const lessons = await learnt(planOf(70), ['Job;Step;Start date;Start time;End date;End time', ...lines]);
  expect(millOf(lessons)).toMatchObject({ steps: 66, timeFactor: 1 });
  expect(lessons.leftOut).toContain('4 steps with a booking that was left running');
});

test('unfinished steps are known by their pieces, or by falling short where a job has got to', async () => {
  const counted = each(60, (job, time) => (job % 2 ? `J${job},20,${time},10` : `J${job},20,${0.7 * time},4`));
  expect(millOf(await learnt(planOf(60), ['Job,Step,Minutes,Qty completed', ...counted]))).toMatchObject({
    steps: 30,
    timeFactor: 1,
  });
  const silent = each(60, (job, time) =>
    job % 2 ? [`J${job},20,${time}`, `J${job},30,${time}`] : `J${job},20,${0.7 * time}`,
  );
  expect(millOf(await learnt(planOf(60), ['Job,Step,Minutes', ...silent]))).toMatchObject({ steps: 30, timeFactor: 1 });
});

test('a part stands out from its work center', async () => {
  const lines = each(100, (job, time) => `J${job},20,${(job % 10 === 3 ? 1.5 : 1) * time}`);
  const { parts } = await learnt(planOf(100), ['Job,Step,Minutes', ...lines]);
  expect(parts).toMatchObject([{ id: 'P3', workCenter: 'Mill', steps: 10, timeFactor: 1.5 }]);
});

test.each([
  ['Job,Op,Est hours,Actual hours', 'J1,0020,2,1.5'],
  ['Work order,Operation,Setup (min),Run (min)', 'J1,OP20,30,60'],
  ['Job,Step,Setup hours,Run hours,Total hours', 'J1,20,0.5,1,1.5'],
  ['Auftrag;Vorgang;Istzeit (h)', 'J1;20;1,5'],
  ['job,seq,minutes_worked', 'j1,20,90'],
  ['Job,Machine,Duration', 'J1,Mill 2 - Haas,1:30'],
  ['Job,Step,Time,Unit', 'J1,20,90,min'],
])('reads %s', async (...lines) => {
  expect((await read(planOf(2), lines)).bookings).toMatchObject([{ job: 'J1', seq: 20, minutes: 90 }]);
});

test('asks for a unit or a column that is in doubt', async () => {
  const plan = planOf(20);
  const bare = ['Job,Step,Time', 'J1,20,2'];
  expect(await read(plan, bare)).toMatchObject({ bookings: [], questions: [{ choice: 'unit', answer: undefined }] });
  expect((await read(plan, bare, { unit: 'h' })).bookings[0].minutes).toBe(120);
  const many = await read(plan, [bare[0], ...each(20, (job, time) => `J${job},20,${(time / 60).toFixed(1)}`)]);
  expect(many.questions).toMatchObject([{ choice: 'unit', answer: 'h' }]);
  const two = ['Job,Step,Labor hours,Machine hours', 'J1,20,1,2'];
  expect((await read(plan, two)).questions).toMatchObject([{ choice: 'columns' }]);
  expect((await read(plan, two, { columns: { 'Machine hours': 'worked' } })).bookings[0].minutes).toBe(120);
});

test('a row that cannot be read is named, and its step is left out', async () => {
  const lines = ['Job,Step,Minutes', 'J0,20,40', 'J0,20,soon', 'J1,20,120', 'J2,20,160', 'J3,20,200', 'J9,20,5'];
  expect((await read(planOf(4), lines)).notes.join(' ')).toMatch(
    /no step that the plan has: J9 20.*Row 3, column Minutes/,
  );
  expect(millOf(await learnt(planOf(4), lines))).toMatchObject({ steps: 3, timeFactor: 1 });
});

test('files that overlap count each booking once', async () => {
  const plan = planOf(1);
  for (const days of [
    [1, 2],
    [2, 3],
    [2, 3],
  ]) {
    const { bookings } = await read(plan, [
      'Job,Step,Date,Minutes',
      ...days.map((day) => `J0,20,2027-03-0${day},${day}`),
    ]);
    plan.apply(keepBookings(plan, bookings));
  }
  expect(keptBookings(plan).map(({ minutes }) => minutes)).toEqual([1, 2, 3]);
});

test('jobs from before the plan count by the estimate in their rows, which each booking repeats', async () => {
  const lines = each(60, (job, time) =>
    Array(2).fill(`Old ${job},20,Mill,0.5,${(time - 30) / 60},${(0.7 * time) / 60}`),
  );
  const title = 'Job,Op,Work center,Est setup hours,Est run hours,Actual hours';
  expect(millOf(await learnt(planOf(1), [title, ...lines]))).toMatchObject({ steps: 60, timeFactor: 1.4 });
  const perPiece = await read(planOf(1), [title.replace('run hours', 'run hours per piece'), ...lines]);
  expect(perPiece.bookings).toEqual([]);
});
