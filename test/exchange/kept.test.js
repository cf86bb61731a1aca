import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { SHEET_NAMES, SHEETS } from '#shared/plan/sheets.ts';
import { clockOf, minuteOf } from '#shared/shop/clock.ts';
import { FULL_SHOP, imported } from './support/importing.js';

const weightsOf = ({ shop }) => shop.jobs.map(({ weight }) => weight);

test('a priority becomes the weight, and a scale of numbers is asked about', async () => {
  const withPriorities = (...priorities) =>
    `Job,Priority,Machine,Time\n${priorities.map((one, at) => `J${at},${one},Saw,1`).join('\n')}`;
  expect((await imported(withPriorities(1, 3))).open).toEqual(['urgent']);
  expect(weightsOf(await imported(withPriorities(1, 3, 2), { urgent: 'low' }))).toEqual([3, 1, 2]);
  expect(weightsOf(await imported(withPriorities(0, 3), { urgent: 'high' }))).toEqual([1, 4]);
  expect(weightsOf(await imported(withPriorities('Rush', 'High', 'Normal', 'Low', '')))).toEqual([
    8,
    4,
    1,
    0.5,
    undefined,
  ]);
});

test("a material is no part, its lead days no wait, and its last due date the job's release", async () => {
  const { shop } =
    await imported(`Job,Part Description,Step,Work Center,Est Total Hours,Status,Material,Material Lead Days,Material Due_Date,Status
A,Pin,1,Saw,1,Active,303 RND,5,2027-05-10,C
A,Pin,1,Saw,1,Active,9746,2,2027-05-12,C
A,Pin,2,Mill,2,Active,303 RND,5,2027-05-10,O
A,Pin,2,Mill,2,Active,9746,2,2027-05-12,O`);
  expect(shop.jobs).toEqual([
    {
      id: 'A',
      part: 'Pin',
      release: '2027-05-12',
      own: { Material: '303 RND; 9746' },
      operations: [
        { seq: 1, on: 'Saw', run: 60, status: 'done' },
        { seq: 2, on: 'Mill', run: 120 },
      ],
    },
  ]);
  expect(shop.machines).toHaveLength(2);
});

test("the planner's own columns go to the job or the step, and survive merges", async () => {
  const text = 'Job,Rev,Buyer,Step,Machine,Time,Notes\nA,C,Ida,1,Saw,5,\nA,C,Ida,2,Mill,5,Mind the burr';
  expect((await imported(text)).shop.jobs[0].own).toEqual({ Rev: 'C' });
  const { plan, shop } = await imported(text, { otherColumns: 'keep' });
  expect(shop.jobs[0]).toMatchObject({
    own: { Rev: 'C', Buyer: 'Ida' },
    operations: [{}, { own: { Notes: 'Mind the burr' } }],
  });

  const merged = await imported('Job,Buyer,Step,Machine,Time,Notes\nA,Max,1,Saw,5,Long bars\nA,Max,2,Mill,6,', {
    into: plan,
  });
  const [job] = merged.shop.jobs;
  expect([job.own, ...job.operations.map(({ own }) => own.Notes)]).toEqual([
    { Rev: 'C', Buyer: 'Max' },
    'Long bars',
    'Mind the burr',
  ]);
});

test('a due date that is no date never costs the job', async () => {
  const dues = ['TBD', 'ASAP', 'Wk 20', 'KW 2/2028', '28 May', '5/21/2027 (firm)', '#N/A'];
  const { due, bad, notes } = await imported(
    `Job,Due,Machine,Hours\n${dues.map((text, at) => `${at},${text},Saw,1`).join('\n')}`,
  );
  expect(Object.values(due)).toEqual([
    undefined,
    '2027-05-03',
    '2027-05-21',
    '2028-01-14',
    '2027-05-28',
    '2027-05-21',
    undefined,
  ]);
  expect(bad).toEqual([]);
  expect(notes).toContain('found no date in Due: "TBD", "#N/A"');
});

test('a file in hours is shown in hours, until the planner says otherwise', async () => {
  const text = 'Job,Due,Machine,Hours\nA,2027-05-21,Saw,1';
  const { plan } = await imported(text);
  expect(plan.heading.timeUnit).toBe('hours');
  plan.apply([{ record: 'heading', value: { ...plan.heading, timeUnit: 'minutes' } }]);
  expect((await imported(text, { into: plan })).edits).toEqual([]);
});

test('an unknown field of a shop file is named, with the nearest known one', async () => {
  const step = { seq: 1, on: [{ machine: 'Saw', setUp: 2 }], runPerPeice: 3 };
  const { notes, work } = await imported(
    JSON.stringify({ jobs: [{ id: 'A', operations: [step, { ...step, seq: 2 }] }] }),
    { name: 'a.json' },
  );
  expect(notes).toMatch(/Job A, step 1 \(and 1 more place\): the field "runPerPeice" is unknown.*"runPerPiece"/);
  expect(notes).toMatch(/"setUp" is unknown.*"setup"/);
  expect(work.A).toHaveLength(2);
});

describe('at a vendor', () => {
  const away = (status, sent = '', back = '') =>
    `Job,Due,Step,Work Center,Hours,Lead Days,Status,Date Sent,Due Back\nA,2027-06-01,1,Plater,0,6,${status},${sent},${back}\nA,2027-06-01,2,Saw,1,,,,`;
  const backOf = ({ shop }) => shop.jobs[0].operations[0].back;

  test('the return is the expected date, else the lead time from the day it was sent or first seen', async () => {
    expect(backOf(await imported(away('Started', '2027-04-29', '2027-05-11')))).toBe('2027-05-11');
    expect(backOf(await imported(away('', '2027-04-29')))).toBe('2027-05-05T00:00');
    expect(backOf(await imported(away('Open', '', '2027-05-11')))).toBeUndefined();
    const first = await imported(away('Started'));
    expect(backOf(first)).toBe('2027-05-09T06:00');
    expect(backOf(await imported(away('Complete'), { into: first.plan }))).toBeUndefined();
  });

  test('lead days may be working days', async () => {
    const { report } = await imported(away('Open'));
    expect(report.questions).toMatchObject([{ choice: 'leadDays', answer: 'calendar' }]);
    // Sent on Thursday 29 April, six working days end with Thursday 6 May.
    const working = await imported(away('', '2027-04-29'), { leadDays: 'working' });
    expect(backOf(working)).toBe('2027-05-07T00:00');
    const { machines, calendars, jobs } = working.shop;
    expect(calendars.find(({ id }) => id === machines[0].calendar).shifts).toEqual([
      { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '00:00', to: '24:00' },
    ]);
    expect([machines[0].unlimited, machines[1].calendar, jobs[0].operations[0].run]).toEqual([
      true,
      'Day shift',
      6 * 1440,
    ]);
  });
});

/** Every moment of a plan, in minutes from a start that never moves. */
function momentsOf(plan) {
  const [clock, fixed] = [clockOf(plan.heading), clockOf({ ...plan.heading, start: '2027-01-01T00:00' })];
  const minutesOf = (cell) =>
    typeof cell === 'number'
      ? cell + minuteOf(plan.heading.start, fixed)
      : minuteOf(cell, clock) + minuteOf(plan.heading.start, fixed);
  return SHEET_NAMES.flatMap((sheet) =>
    plan.rows(sheet).flatMap(({ cells }) =>
      Object.keys(cells)
        .filter((column) => SHEETS[sheet].columns[column]?.kind === 'moment')
        .map((column) => `${sheet} ${cells.id ?? cells.job} ${cells.seq} ${column} ${minutesOf(cells[column])}`),
    ),
  ).sort();
}

describe('merging the same facts on a later day moves no moment', () => {
  const later = fc.uniqueArray(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 3 });
  async function expectStill(content, first, days, choices) {
    let { plan } = first;
    for (const day of days.toSorted((a, b) => a - b)) {
      const start = new Date(Date.UTC(2027, 4, 3 + day, 5)).toISOString().slice(0, 16);
      ({ plan } = await imported(content, { ...choices, into: plan, start }));
      expect([plan.heading.start, momentsOf(plan)]).toEqual([start, momentsOf(first.plan)]);
    }
  }

  test('from a table', () => {
    const date = fc.constantFrom('', '2027-04-28', '2027-05-12', '2027-05-20 14:30');
    const vague = fc.constantFrom('ASAP', 'TBD', 'Wk 22', '14 Jun', 'Friday', 'tomorrow');
    const job = fc.tuple(
      fc.oneof(date, vague),
      date,
      date,
      fc.constantFrom('', 'Started', 'Complete'),
      fc.constantFrom('', '2027-04-28'),
      date,
      fc.nat(12),
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(job, { minLength: 1, maxLength: 4 }),
        fc.constantFrom('calendar', 'working'),
        later,
        async (jobs, leadDays, days) => {
          const rows = jobs.flatMap(([due, release, material, status, sent, back, lead], id) => [
            [id, due, release, material, 1, 'Plater', 0, lead + 1, status, sent, back, ''],
            [id, due, release, material, 2, 'Saw', 1, '', '', '', '', release],
          ]);
          const text = [
            'Job,Due,Release,Material Due,Step,Machine,Hours,Lead Days,Status,Sent,Due Back,Step release',
            ...rows,
          ].join('\n');
          const first = await imported(text, { leadDays, start: '2027-05-03T06:00' });
          expect(first.bad).toEqual([]);
          await expectStill(text, first, days, { leadDays });
        },
      ),
      { seed: 15, numRuns: 40 },
    );
  });

  test('from a shop file, and in the plan, where moments are minutes from the start', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(9000), later, async (minute, days) => {
        const shop = structuredClone(FULL_SHOP);
        Object.assign(shop.jobs[0], { due: minute });
        Object.assign(shop.jobs[0].operations[1], { release: minute, status: 'running', back: minute + 1 });
        shop.jobs[1].operations[0].pin.start = minute + 2;
        shop.calendars[0].overtime.push({ from: minute, to: minute + 60 });
        shop.operators = [{ id: 'Ana', away: [{ from: minute, to: minute + 90 }] }];
        const first = { plan: new Plan(planOfShop(shop)) };
        await expectStill(JSON.stringify(shop), first, days, { name: 'shop.json' });
        await expectStill('Job,Machine,Hours\nNew,02,1', first, days, { gone: 'keep' });
      }),
      { seed: 15, numRuns: 8 },
    ));
});
