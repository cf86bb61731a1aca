import { expect, test } from 'vitest';
import { dayLogs } from '#shared/daily/history.ts';
import { newDay } from '#shared/daily/new-day.ts';
import { planImport } from '#shared/import/import.ts';
import { learn } from '#shared/learn/learn.ts';
import { reviewTables, weeksOf } from '#shared/learn/review.ts';
import { briefOf } from '#shared/morning/brief.ts';
import { rowsWithSchedule } from '#shared/morning/erp-rows.ts';
import { printoutHtml } from '#shared/documents/printout.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { summaryOf } from '#shared/plan/summary.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { WEEKDAYS } from '../support/shops.js';
import { imported, march, schedule } from '../morning/support.js';

function planOf(jobs) {
  const calendars = [{ id: 'Days', shifts: [{ days: WEEKDAYS, from: '06:00', to: '14:00' }] }];
  const machines = ['Saw', 'Mill', 'Lathe', 'Drill'].map((id) => ({ id, calendar: 'Days' }));
  return new Plan(planOfShop(parseShop({ start: march(15), timeZone: 'UTC', calendars, machines, jobs })));
}

const jobOf = (id, due, ...steps) => ({
  id,
  due: `2027-03-${due}`,
  operations: steps.map(([on, run], at) => ({ seq: 10 * (at + 1), on, run })),
});

/** Schedules, with each safe date so many days after its finish. */
function scheduled(plan, days) {
  const { stored, problem, completions } = schedule(plan);
  const jobs = problem.jobs.map(({ id }, job) => ({
    job: id,
    finish: completions[job],
    safe: completions[job] + days * 1440,
  }));
  plan.apply([{ record: 'schedule', value: { ...stored, jobs } }]);
  return viewOf(plan.record('schedule'));
}

function report(plan, day, reports) {
  const keyOf = (name) => plan.rows('routings').find(({ cells }) => `${cells.job}/${cells.seq}` === name).key;
  plan.apply(
    newDay(
      plan,
      march(day),
      Object.entries(reports).map(([name, said]) => ({ key: keyOf(name), ...said })),
    ),
  );
}

const DONE = { status: 'done' };
const weeksIn = (plan) => weeksOf(plan, readPlan(plan).shop);

test('a week counts what was reported, against the safe date that was first shown', () => {
  const plan = planOf([
    jobOf('A', 15, ['Saw', 60]),
    jobOf('B', 15, ['Mill', 120], ['Saw', 60]),
    jobOf('C', 19, ['Lathe', 60]),
    jobOf('D', 19, ['Drill', 60]),
  ]);
  scheduled(plan, 0);
  plan.apply([{ sheet: 'downtime', put: newRow(1, { machine: 'Lathe', from: march(15), to: march(15, '14:00') }) }]);
  report(plan, 16, {
    'A/10': DONE,
    'B/10': { status: 'running', machine: 'Mill' },
    'D/10': { ...DONE, presumed: ['status'] },
  });
  expect(Object.values(dayLogs(plan)[0].safe)).toContain(march(15, '07:00'));
  expect(dayLogs(plan)[0].listed.map(({ slip }) => slip)).toEqual([
    undefined,
    'begun',
    'earlier step',
    'down',
    'unknown',
  ]);
  scheduled(plan, 3);
  report(plan, 17, { 'B/10': DONE, 'B/20': DONE });
  expect(weeksIn(plan)).toMatchObject([
    {
      onTime: { yes: 1, no: 1, unknown: 1 },
      safe: { yes: 1, no: 2, unknown: 1 },
      listed: { yes: 3, no: 4, unknown: 1 },
    },
  ]);
  const [byWeek, causes] = reviewTables(weeksIn(plan));
  expect(byWeek.rows[0].slice(0, 2)).toEqual(['15 Mar', '50% (1\u00a0of\u00a02), 1 not known']);
  expect(causes.rows).toContainEqual(['The machine was down', 1, '25%', 'Lathe (1)']);
});

test('a job that ended some time between two distant mornings is neither on time nor late', () => {
  const plan = planOf([jobOf('A', 16, ['Saw', 60]), jobOf('B', 19, ['Mill', 60]), jobOf('C', 26, ['Lathe', 6000])]);
  schedule(plan);
  report(plan, 22, { 'A/10': DONE, 'B/10': DONE });
  expect(weeksIn(plan)[0].onTime).toEqual({ yes: 1, no: 0, unknown: 1 });
});

test('a machine that had work all day shows its pace, unless its progress was presumed', () => {
  function pacesAfter(presumed, count) {
    const jobs = Array.from({ length: count }, (_, job) => ({ ...jobOf(`J${job}`, 26, ['Mill', 128]), quantity: 10 }));
    const plan = planOf([...jobs, jobOf('Short', 26, ['Saw', 60])]);
    for (const day of [16, 17, 18, 19]) {
      // Three of 128 minutes in a day of 480 take a quarter longer than their routings say.
      const list = schedule(plan).stored.operations.filter(({ machine }) => machine === 'Mill');
      const done = list.sort((a, b) => a.start - b.start).slice(0, 3);
      report(plan, day, Object.fromEntries(done.map(({ job }) => [`${job}/10`, { ...DONE, presumed }])));
    }
    return learn(plan, readPlan(plan).shop).workCenters.filter(({ steps }) => steps > 0);
  }
  // Twelve steps are trusted by 0.8, and 1.25 to that power is 1.2. On its last day, a list of 12 runs out.
  expect(pacesAfter([], 14)).toEqual([{ id: 'Mill', steps: 12, timeFactor: 1.2, spread: 0.3 }]);
  expect(pacesAfter([], 12)).toMatchObject([{ id: 'Mill', steps: 9 }]);
  expect(pacesAfter(['status'], 14)).toEqual([]);
});

test.each([
  [[], [{ machine: 'Mill', steps: 0, minutes: 480, estimate: 400 }]],
  [['doneQuantity'], []],
])('pieces counted on two mornings give a pace, unless they were presumed: %j', (presumed, paces) => {
  const plan = planOf([{ ...jobOf('A', 26, ['Mill', 2000]), quantity: 100 }]);
  for (const day of [16, 17]) {
    schedule(plan);
    report(plan, day, { 'A/10': { status: 'running', machine: 'Mill', doneQuantity: 20 * (day - 15), presumed } });
  }
  expect(dayLogs(plan).at(-1).paces).toEqual(paces);
  expect(weeksIn(plan)[0]?.minutes.estimated ?? 0).toBe(800 * paces.length);
});

test('a job at risk is named in the summary, the brief and the file for the ERP, which reads back the same', async () => {
  const rows = [
    ['Job', 'Step', 'Machine', 'Run (min)', 'Due'],
    ['A', 10, 'Saw', 60, '2027-03-16'],
    ['B', 10, 'Mill', 60, '2027-03-26'],
  ];
  const plan = await imported(rows.map(String));
  const view = scheduled(plan, 2);
  expect(summaryOf(view).lateness).toBe('1 of 2 jobs at risk, none late');
  expect(printoutHtml(briefOf(view, undefined, 'A4', { name: 'Shop', printedAt: 0 }))).toContain('At risk: 1');
  const read = (tables) =>
    planImport(
      { name: 'orders', tables, questions: [] },
      { start: march(15), calendar: 'none' },
      { now: 0, timeZone: 'UTC' },
    );
  const made = read([{ name: '', rows }]);
  const { tables } = rowsWithSchedule([{ name: '', rows }], made, view);
  expect(tables[0].rows.map((row) => row.slice(-2))).toEqual([
    ['Safe date', 'Outlook'],
    [expect.stringMatching(/2027-03-17.07:00/), 'at risk'],
    [expect.stringMatching(/2027-03-17.07:00/), 'on time'],
  ]);
  expect(read(tables).incoming.sheets).toEqual(made.incoming.sheets);
});
