import { Command } from 'commander';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { addConvert } from '#main/hosts/cli/convert.ts';
import { Backups } from '#main/store/backups.ts';
import { PlanFile, readPlanFile } from '#main/store/plan-file.ts';
import { nearestName } from '#shared/shop/unknown-fields.ts';
import { FULL_SHOP } from './support/importing.js';

let folder;
const at = (name) => join(folder, name);
const readJson = (name) => JSON.parse(readFileSync(at(name), 'utf8'));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'shopwright-'));
  vi.stubEnv('SHOPWRIGHT_HOME', folder);
  writeFileSync(at('shop.json'), JSON.stringify(FULL_SHOP));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** Gives what was said on standard error. Words with a point in them are files. */
async function convert(line) {
  const said = vi
    .spyOn(console, 'error')
    .mockClear()
    .mockImplementation(() => {});
  const program = new Command().exitOverride();
  addConvert(program);
  const words = line.split(' ').map((word) => (word.includes('.') ? at(word) : word));
  await program.parseAsync(['convert', ...words], { from: 'user' });
  return said.mock.calls.join('\n');
}

test('a shop goes through a plan and a workbook unchanged, and a CSV says what it lacks', async () => {
  for (const line of ['shop.json a.shopplan', 'a.shopplan b.xlsx', 'b.xlsx c.json']) await convert(line);
  expect(readJson('c.json')).toEqual(FULL_SHOP);
  expect(await convert('shop.json d.csv')).toMatch(/lacks the start.*work center.*downtime, calendars.*changeovers/);
});

test('each ambiguity is named with the flag that settles it', async () => {
  writeFileSync(at('a.csv'), 'Report\nJob,Qty,Due,Machine,Time\nA,4,06/07/2027,Saw,2\nB,4,06/07/2027,Saw,?');
  await expect(convert('a.csv a.json')).rejects.toThrow(/"06\/07\/2027".*--date-order mdy.*--unit h.*--run-per piece/s);
  const settled = 'a.csv a.json --date-order mdy --unit h --run-per piece';
  await expect(convert(settled)).rejects.toThrow(/Row 4, column Time: "\?".*--skip-bad-rows/s);
  expect(await convert(`${settled} --skip-bad-rows`)).toMatch(/Left out 1 bad row.*title rows: row 1.*UTC\. --start/s);
  await convert(`${settled} --skip-bad-rows --start 2027-06-01T05:00 --time-zone Asia/Tokyo --calendar none`);
  expect(readJson('a.json')).toMatchObject({
    start: '2027-06-01T05:00',
    timeZone: 'Asia/Tokyo',
    calendars: [],
    jobs: [{ id: 'A', due: '2027-06-07', operations: [{ runPerPiece: 120 }] }],
  });
});

test('a scale of priorities stops no command, which says how to apply it', async () => {
  writeFileSync(at('a.csv'), 'Job,Priority,Machine,Time\nA,1,Saw,2\nB,3,Saw,4');
  const weights = () => readJson('a.json').jobs.map(({ weight }) => weight);
  expect(await convert('a.csv a.json')).toMatch(/Which end is urgent\?.*no weight.*--urgent/);
  expect(weights()).toEqual([undefined, undefined]);
  await convert('a.csv a.json --urgent low');
  expect(weights()).toEqual([3, 1]);
});

test('a copy of a plan, merged or not, keeps its records and publications', async () => {
  await convert('shop.json a.shopplan');
  const backups = new Backups(folder);
  const original = await PlanFile.open(at('a.shopplan'), backups);
  original.commit([{ record: 'note', value: 'kept' }]);
  original.publish({ operations: [] }, 'Monday');
  writeFileSync(at('rush.csv'), 'Job,Machine,Run (lot) (h)\nRush,02,1');
  await convert('a.shopplan b.shopplan');
  expect(await convert('rush.csv c.shopplan --into a.shopplan')).toContain('1 new job');
  await expect(convert('rush.csv --into a.shopplan')).rejects.toThrow(/open/);
  original.close();

  for (const [name, jobCount] of Object.entries({ a: 3, b: 3, c: 4 })) {
    const copy = await PlanFile.open(at(`${name}.shopplan`), backups);
    const held = [copy.plan.record('note'), copy.publications()[0].summary, copy.plan.rows('jobs').length];
    copy.close();
    expect(held).toEqual(['kept', 'Monday', jobCount]);
  }
  await convert('rush.csv --into a.shopplan');
  expect(readPlanFile(at('a.shopplan')).rows('jobs')).toHaveLength(4);
  expect(backups.list(at('a.shopplan'))).toHaveLength(1);
});

test('files that are named together join, and a forgotten output overwrites none of them', async () => {
  writeFileSync(at('jobs.csv'), 'Job,Qty\nA,4');
  writeFileSync(at('steps.csv'), 'Job,Cell,Min/pc\nA,Saw,2');
  writeFileSync(at('machines.csv'), 'Machine,Speed\nSaw,2');
  await expect(convert('jobs.csv steps.csv machines.csv')).rejects.toThrow(/machines\.csv is named last/);
  await expect(convert('jobs.csv steps.csv a.json')).rejects.toThrow('--column "steps!Cell=machine"   Machine');
  await convert('jobs.csv steps.csv a.json --with machines.csv --column Cell=machine');
  expect(readJson('a.json')).toMatchObject({
    machines: [{ speed: 2 }],
    jobs: [{ quantity: 4, operations: [{ on: 'Saw' }] }],
  });
});

test('a mistyped command is matched to the nearest, and any other word to none', () => {
  const commands = ['solve', 'convert', 'export'];
  expect(['slove', 'covnert', 'week'].map((word) => nearestName(word, commands, 0.5))).toEqual([
    'solve',
    'convert',
    undefined,
  ]);
});
