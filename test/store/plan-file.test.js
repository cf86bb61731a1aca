import Database from 'better-sqlite3';
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Backups } from '#main/store/backups.ts';
import { MIGRATIONS } from '#main/store/migrations.ts';
import { PlanFile, readPlanFile, writePlanFile } from '#main/store/plan-file.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { randomShop } from '../support/shops.js';
import { scratchFolder } from '../support/back-end.js';

async function savedPlan() {
  const folder = scratchFolder();
  const path = join(folder, 'a.shopplan');
  const data = planOfShop(randomShop(1, { jobs: 60 }));
  await writePlanFile(path, data);
  return { folder, path, data: new Plan(data).toData(), backups: new Backups(scratchFolder()) };
}

function tamper(path, sql) {
  const database = new Database(path);
  database.exec(sql);
  database.close();
}

test('an edit is in the file at once, as text, and a closed plan is one file', async () => {
  const { folder, path, backups } = await savedPlan();
  const file = await PlanFile.open(path, backups);
  const row = newRow(0, { id: `007'); DROP TABLE rows; -- 旋盤` });
  file.commit([{ sheet: 'jobs', put: row }]);
  expect(readPlanFile(path).rows('jobs')[0]).toEqual(row);
  file.close();
  expect(readdirSync(folder)).toEqual(['a.shopplan']);
});

test('a write that fails halfway changes neither the file nor the plan in memory', async () => {
  const { path, data, backups } = await savedPlan();
  tamper(path, `CREATE TRIGGER fail BEFORE INSERT ON records BEGIN SELECT RAISE(ABORT, 'no room'); END`);
  const file = await PlanFile.open(path, backups);
  const edits = [
    { sheet: 'jobs', remove: data.sheets.jobs[0].key },
    { record: 'heading', value: {} },
  ];
  expect(() => file.commit(edits)).toThrow('no room');
  expect([file.plan.toData(), readPlanFile(path).toData()]).toEqual([data, data]);
  file.close();
});

test('a plan can be open only once, and cannot be replaced meanwhile', async () => {
  const { path, data, backups } = await savedPlan();
  const file = await PlanFile.open(path, backups);
  await expect(PlanFile.open(path, backups)).rejects.toThrow(/already open/);
  await expect(writePlanFile(path, { sheets: {}, records: {} })).rejects.toThrow(/already open/);
  file.close();
  const again = await PlanFile.open(path, backups);
  expect(again.plan.toData()).toEqual(data);
  again.close();
});

test.each([
  ['a text file', (path) => writeFileSync(path, 'Job,Due\n'), /not a Shopwright plan/],
  ['an empty file', (path) => writeFileSync(path, ''), /not a Shopwright plan/],
  ["another program's database", (path) => tamper(path, 'PRAGMA application_id = 7'), /not a Shopwright plan/],
  ['a newer format', (path) => tamper(path, 'PRAGMA user_version = 99'), /newer Shopwright \(format 99.*Update/],
  ['a file cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 9000)), /damaged.*backups/],
  ['an overwritten page', (path) => writeFileSync(path, readFileSync(path).fill(7, 4096, 4200)), /damaged.*backups/],
  ['a garbled row', (path) => tamper(path, `UPDATE rows SET cells = '{"id'`), /damaged.*backups/],
  ['a missing table', (path) => tamper(path, 'DROP TABLE records'), /damaged.*backups/],
])('%s is refused and left as it is', async (_name, spoil, message) => {
  const { folder, path, backups } = await savedPlan();
  spoil(path);
  const bytes = readFileSync(path);
  await expect(PlanFile.open(path, backups)).rejects.toThrow(message);
  expect(() => readPlanFile(path)).toThrow(message);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(readdirSync(folder)).toEqual(['a.shopplan']);
});

test.skipIf(process.platform === 'win32')(
  'in a read-only folder a plan can be read, and editing says why not',
  async () => {
    const { folder, path, data, backups } = await savedPlan();
    const isRoot = process.geteuid() === 0;
    chmodSync(folder, 0o555);
    // Permissions do not bind root.
    if (isRoot) process.seteuid(65534);
    try {
      await expect(PlanFile.open(path, backups)).rejects.toThrow(/read-only.*Use a folder/);
      await expect(writePlanFile(join(folder, 'b.shopplan'), data)).rejects.toThrow(/read-only/);
      expect(readPlanFile(path).toData()).toEqual(data);
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(folder, 0o755);
    }
  },
);

test('an upgrade is backed up first, and one that fails changes nothing', async () => {
  const { path, data, backups } = await savedPlan();
  const rename = `UPDATE records SET value = json_set(value, '$.name', 'Upgraded')`;
  await expect(PlanFile.open(path, backups, [...MIGRATIONS, rename, 'NOT SQL'])).rejects.toThrow(/syntax/);
  expect(readPlanFile(path).toData()).toEqual(data);

  const file = await PlanFile.open(path, backups, [...MIGRATIONS, rename]);
  expect(file.plan.heading.name).toBe('Upgraded');
  file.close();
  const [backup] = backups.list(path);
  expect(backup.reason).toMatch(/upgraded/);
  expect(readPlanFile(backups.pathOf(path, backup.name)).toData()).toEqual(data);
});

test('backups rotate: the latest ten, one for each of fourteen days, and those before an upgrade', async () => {
  const { path, backups } = await savedPlan();
  const hours = (count) => count * 3_600_000;
  const take = (reason, at) => backups.take(path, reason, (draft) => copyFileSync(path, draft), at);
  await take('upgrade', hours(1));
  for (let day = 1; day <= 20; day++) for (const hour of [8, 16]) await take('work', hours(24 * day + hour));
  const kept = backups.list(path).map(({ takenAt }) => takenAt / hours(1));
  const latest = [20, 19, 18, 17, 16].flatMap((day) => [24 * day + 16, 24 * day + 8]);
  expect(kept).toEqual([...latest, ...[15, 14, 13, 12, 11, 10, 9, 8, 7].map((day) => 24 * day + 16), 1]);
});

test('the database refuses to change a publication', async () => {
  const { path, backups } = await savedPlan();
  const file = await PlanFile.open(path, backups);
  expect([file.publish({ value: 1 }, 'one').number, file.publish({ value: 2 }, 'two').number]).toEqual([1, 2]);
  expect(() => tamper(path, `UPDATE publications SET summary = ''`)).toThrow(/cannot be changed/);
  expect(() => tamper(path, 'DELETE FROM publications')).toThrow(/cannot be deleted/);
  expect(file.publishedSchedule(1)).toEqual({ value: 1 });
  file.close();
});
