import { Command } from 'commander';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { afterEach, expect, test, vi } from 'vitest';
import { tablesAsXlsx } from '#main/exchange/table-files.ts';
import { writeUsualDocuments } from '#main/exchange/document-files.ts';
import { pdfByBrowser } from '#main/hosts/browser/pdf.ts';
import { addExport } from '#main/hosts/cli/export.ts';
import { writePlanFile } from '#main/store/plan-file.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { scratchFolder, startBackEnd } from '../support/back-end.js';
import { plainShop } from '../support/shops.js';
import { barcodesIn, crewShop, EDITION, inOrder, smallShop, textOf } from './support.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A plan that holds the jobs in their order, which no method would choose. `change` then puts it out of date. */
async function scheduledPlan(change = () => {}) {
  const shop = smallShop();
  const schedule = inOrder(readPlan(new Plan(planOfShop(parseShop(shop)))).shop).stored;
  change(shop);
  const data = planOfShop(parseShop(shop));
  const path = join(scratchFolder(), 'plan.shopplan');
  await writePlanFile(path, { ...data, records: { ...data.records, schedule } });
  return path;
}

async function exported(file, as, name, ...flags) {
  const out = join(scratchFolder(), name);
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  addExport(program);
  vi.spyOn(console, 'error').mockImplementation(() => {});
  await program.parseAsync(['export', file, '--as', as, '--out', out, ...flags], { from: 'user' });
  return out;
}

const codesIn = (path) => barcodesIn(readFileSync(path, 'utf8'));

test("a plan's current schedule is exported as it is, whole or in part", async () => {
  const plan = await scheduledPlan();
  expect(codesIn(await exported(plan, 'dispatch', 'a.html', '--method', 'rule:spt'))).toEqual([
    'A/10',
    'B/10',
    '007/10',
    'R/20',
    'A/20',
  ]);
  expect(codesIn(await exported(plan, 'dispatch', 'a.html', '--from', '2027-03-16', '--days', '1'))).toEqual([
    'B/10',
    '007/10',
  ]);
  expect(codesIn(await exported(plan, 'dispatch', 'a.html', '--machine', 'Lathe', '--shift', '10:00-14:00'))).toEqual([
    'A/20',
  ]);
  expect(codesIn(await exported(plan, 'traveler', 'a.html', '--job', 'B'))).toEqual(['B', 'B/10']);
  expect(readFileSync(await exported(plan, 'gantt', 'a.html', '--paper', 'A3'), 'utf8')).toContain('size: 420mm 297mm');
  expect(readFileSync(await exported(plan, 'gantt', 'a.svg'), 'utf8')).toMatch(/^<svg xmlns=[^]*▲B · 10/);
});

test('a schedule that is out of date is made anew', async () => {
  const plan = await scheduledPlan((shop) => (shop.jobs[2].operations[0].run = 400));
  const out = await exported(plan, 'dispatch', 'a.html', '--method', 'rule:spt', '--time', '600', '--machine', 'Saw');
  expect(codesIn(out)).toEqual(['007/10', 'A/10', 'B/10']);
});

test('a workbook has real dates and numbers, and text stays text', async () => {
  const [{ data }] = await readExcelFile(await exported(await scheduledPlan(), 'dispatch', 'a.xlsx'));
  const rows = data.slice(1).map((row) => Object.fromEntries(row.map((cell, column) => [data[0][column], cell])));
  const minute = (date) => new Date(Math.round(date / 60_000) * 60_000).toISOString().slice(0, 16);
  expect(rows[2]).toMatchObject({ Job: '007', Part: '=1+1', 'Run (min)': 60, Late: 'yes' });
  expect(rows[4]).toMatchObject({ 'Changeover (min)': 30, 'Setup (min)': 15, 'Quantity left': 20, From: 'Saw' });
  expect([rows[4].Start, rows[4].Finish, rows[4].Due].map(minute)).toEqual([
    '2027-03-15T10:00',
    '2027-03-15T13:30',
    '2027-03-15T23:59',
  ]);
});

test('worksheets get names that Excel accepts', async () => {
  const titles = ['Load: a/b', 'Same', 'same', `${'x'.repeat(31)}1`, `${'x'.repeat(31)}2`];
  const tables = titles.map((title) => ({ title, columns: [{ title: 'A', kind: 'text' }], rows: [['bell\u0007']] }));
  const sheets = await readExcelFile(await tablesAsXlsx(tables));
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    'Load  a b',
    'Same',
    'same 2',
    'x'.repeat(31),
    `${'x'.repeat(29)} 2`,
  ]);
  expect(sheets[0].data[1]).toEqual(['bell']);
});

test('CSV holds no formula', async () => {
  const text = readFileSync(await exported(await scheduledPlan(), 'late', 'a.csv'), 'utf8');
  expect(Papa.parse(text, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { Job: 'B', Due: '2027-03-15 12:00', 'Late by (min)': '1320' },
    { Job: '007', Part: "'=1+1", 'Planned finish': '2027-03-16 11:00' },
  ]);
});

test('bad flags are refused with the value and a remedy', async () => {
  const plan = await scheduledPlan();
  await expect(exported(plan, 'gantt', 'a.csv')).rejects.toThrow(/a\.csv\. End the name in one of .*\.svg/);
  await expect(exported(plan, 'late', 'a.svg')).rejects.toThrow(/\.xlsx/);
  await expect(exported(plan, 'late', 'no/a.csv')).rejects.toThrow(/was not found/);
  await expect(exported(plan, 'late', 'a.csv', '--machine', 'Mill')).rejects.toThrow(/"Mill" is no machine.*"Saw"/);
  await expect(exported(plan, 'late', 'a.csv', '--job', 'Z')).rejects.toThrow(/"Z" is no job/);
  await expect(exported(plan, 'late', 'a.csv', '--from', '2027-02-30')).rejects.toThrow(/Give a date/);
  await expect(exported(plan, 'late', 'a.csv', '--shift', '6-14')).rejects.toThrow(/06:00-14:00/);
  const plain = join(scratchFolder(), 'plain.json');
  writeFileSync(plain, JSON.stringify(plainShop([[['M', 1]]])));
  await expect(exported(plain, 'late', 'a.csv', '--days', '1')).rejects.toThrow(/no dates/);
});

test('a browser that is missing or broken is explained', async () => {
  vi.stubEnv('SHOPWRIGHT_CHROMIUM', join(scratchFolder(), 'none'));
  await expect(pdfByBrowser('')).rejects.toThrow(/SHOPWRIGHT_CHROMIUM names .*none/);
  const broken = join(scratchFolder(), 'browser');
  writeFileSync(broken, '');
  for (const path of [broken, process.execPath]) {
    vi.stubEnv('SHOPWRIGHT_CHROMIUM', path);
    await expect(pdfByBrowser('')).rejects.toThrow(/could not make the PDF/);
  }
});

test('a published version prints while the plan is open and has moved on', async () => {
  const { call, planner } = await startBackEnd(parseShop(crewShop()));
  const { session } = planner;
  const { path } = session.file;
  await expect(exported(path, 'crew', 'a.html', '--published', 'last')).rejects.toThrow('has no published version');
  session.commit('Schedule', [{ record: 'schedule', value: inOrder(session.problem().shop).stored }]);
  await call('publish');
  session.commit('Break', [{ sheet: 'routings', key: session.plan.rows('routings')[0].key, set: { on: 'Nowhere' } }]);
  const flags = ['--published', 'last', '--per', 'person', '--person', 'Nia', '--show', 'drawing'];
  const page = textOf(readFileSync(await exported(path, 'dispatch', 'a.html', ...flags), 'utf8'));
  expect(page).toMatch(/Nia Dispatch list.*Drawing: D-114.*Version 1 · printed.*Page 1 of 1/);
  await expect(exported(path, 'late', 'a.csv', '--published', '2')).rejects.toThrow('has no version 2');
  await expect(exported(path, 'dispatch', 'a.csv', '--published', '1', '--show', 'Rev')).rejects.toThrow('"Drawing"');
});

test("a plan's current schedule is made just in time when asked", async () => {
  const out = await exported(await scheduledPlan(), 'releases', 'a.csv', '--just-in-time', '60');
  // A is due at midnight, and the lathe never closes.
  expect(readFileSync(out, 'utf8')).toMatch(/\nA,Shaft,.*,2027-03-15 23:00,2027-03-15 23:59/);
});

test('the usual documents go into a folder, as HTML where no PDF can be made', async () => {
  const printing = { view: inOrder(crewShop()), edition: EDITION, choices: { paper: 'A4' }, pdf: async () => {} };
  const paths = await writeUsualDocuments(join(scratchFolder(), 'today'), printing);
  const names = ['dispatch-lists', 'lists-by-person', 'crew-board', 'gantt', 'releases', 'late-orders'];
  expect(paths.map((path) => basename(path, '.html'))).toEqual(names);
  expect(codesIn(paths[1])).toEqual(['A/10', 'B/10', 'C/10', 'A/10', 'A/10']);
});
