import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkSchedule } from '#shared/checker/check.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { plainShop, randomShop } from '../support/shops.js';
import { test } from './support/cli.js';

// Machine 1 has 6 minutes of work, and can be busy from the start.
const TWO_JOBS = '# two jobs\n2 2\n0 3 1 2\n1 4 0 1 -1 -1\n';

test('solve prints one object, with ids as the text has them', ({ cli, folder }) => {
  writeFileSync(join(folder, 'two.txt'), TWO_JOBS);
  const { operations, ...outcome } = JSON.parse(cli('solve', 'two.txt', '--format', 'jsp', '--json').stdout);
  expect(outcome).toEqual({
    status: 'optimal',
    method: 'auto',
    objective: 'makespan',
    value: 6,
    bound: 6,
    seconds: expect.any(Number),
  });
  expect(operations).toEqual([
    { job: '1', seq: 1, machine: '0', start: 0, end: 3 },
    { job: '1', seq: 2, machine: '1', start: 4, end: 6 },
    { job: '2', seq: 1, machine: '1', start: 0, end: 4 },
    { job: '2', seq: 2, machine: '0', start: 4, end: 5 },
  ]);
});

test('flexible benchmark text counts machines from 1', ({ cli, folder }) => {
  writeFileSync(join(folder, 'flex.txt'), '2 2 1.5\n1 2 1 5 2 3\n1 1 2 4\n');
  const { value, operations } = JSON.parse(cli('solve', 'flex.txt', '--format', 'fjsp', '--json').stdout);
  expect([value, ...operations.map(({ machine }) => machine)]).toEqual([5, '1', '2']);
});

test('methods says which apply, and why not', ({ cli, folder }) => {
  writeFileSync(join(folder, 'two.txt'), TWO_JOBS);
  const fits = JSON.parse(cli('methods', 'two.txt', '--json').stdout);
  expect(fits.find(({ id }) => id === 'jackson')).toMatchObject({ applies: true });
  expect(fits.find(({ id }) => id === 'johnson')).toMatchObject({
    applies: false,
    reason: expect.stringMatching(/flow shop/),
  });
  expect(JSON.parse(cli('methods', '--json').stdout).map(({ id }) => id)).toEqual(fits.map(({ id }) => id));
});

test('a shop goes through a plan and comes back the same', ({ cli, folder }) => {
  const shop = JSON.stringify({ ...randomShop(3, { jobs: 12, pins: false }), name: 'Süd 007' });
  writeFileSync(join(folder, 'shop.json'), shop);
  expect(cli('convert', 'shop.json', 'shop.shopplan').status).toBe(0);
  expect(JSON.parse(cli('convert', 'shop.shopplan', '-').stdout)).toEqual(JSON.parse(shop));
});

test('compare and simulate answer in JSON', ({ cli, folder }) => {
  // Job 1 first leaves job 2 late by 6; job 2 first leaves job 1 late by 1.
  writeFileSync(
    join(folder, 'shop.json'),
    JSON.stringify(plainShop([[['A', 6]], [['A', 4]]], [{ due: 9 }, { due: 4 }])),
  );
  const run = (command, ...flags) => JSON.parse(cli(command, 'shop.json', '--json', ...flags).stdout);
  const { rows } = run('compare', '--threads', '1', '--iterations', '500', '--option', 'alternate');
  expect(rows.find(({ id }) => id === 'rule:fcfs').measures.tardiness).toBe(1);
  const risk = run('simulate', '--method', 'rule:edd', '--spread', '0', '--breakdown-every', '0', '--out', 'risk.csv');
  expect(risk).toMatchObject({ runs: 1000, meanLateJobs: 1, jobs: [{ finish90: 10 }, { finish90: 4 }] });
  expect(readFileSync(join(folder, 'risk.csv'), 'utf8')).toContain('1,9,10,0,10,10');
  expect(run('simulate', '--study', '--rules', 'spt,edd', '--jobs', '20').rules).toHaveLength(2);
});

test('advise gives each remedy with its shop and schedule', ({ cli, folder }) => {
  // Ten hours by Saturday night: it ends on Monday at 10:00, 34 hours late.
  const shop = {
    start: '2027-03-19T08:00',
    calendars: [{ id: 'Days', shifts: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '16:00' }] }],
    machines: [{ id: 'Mill', calendar: 'Days' }],
    jobs: [{ id: 'A', due: '2027-03-20', operations: [{ seq: 10, on: 'Mill', run: 600 }] }],
  };
  writeFileSync(join(folder, 'shop.json'), JSON.stringify(shop));
  const advice = JSON.parse(cli('advise', 'shop.json', '--json', '--threads', '1', '--time', '600').stdout);
  expect(advice).toMatchObject({ objective: 'weighted-tardiness', value: 34 * 60 });
  const [best] = advice.remedies;
  expect(best).toMatchObject({ kind: 'overtime', title: expect.stringMatching(/^Open Mill on/), hours: 2, value: 0 });
  expect(checkSchedule(best.shop, best.operations).violations).toEqual([]);
  expect(checkSchedule(parseShop(shop), best.operations).violations).not.toEqual([]);
});

test('bad input exits non-zero, with a message and no stack trace', ({ cli, folder }) => {
  writeFileSync(join(folder, 'two.txt'), TWO_JOBS);
  writeFileSync(
    join(folder, 'bad.json'),
    JSON.stringify({ jobs: [{ id: 'A', operations: [{ seq: 10, on: 'Saw' }] }] }),
  );
  for (const [args, message] of [
    [['solve', 'bad.json', '--json'], /Job A, step 10: .*"Saw"/],
    [['solve', 'gone.json'], /gone.json was not found/],
    [['solve', 'two.txt', '--time', 'soon'], /--time.*soon.*Give a number/],
    [['solve', 'two.txt', '--method', 'magic'], /no method "magic"/],
    [['solve', 'two.txt', '--permutation'], /needs a flow shop/],
    [['convert', 'two.txt', 'nowhere/two.json'], /not found/],
    [['slove'], /"slove" is neither a file nor a command/],
  ]) {
    const { status, stdout, stderr } = cli(...args);
    expect({ status, stdout, stderr }).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/\n\s+at /);
  }
});
