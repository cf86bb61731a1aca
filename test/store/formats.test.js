import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDatabase } from '#main/store/database.ts';
import { MIGRATIONS } from '#main/store/migrations.ts';
import { readPlanFile } from '#main/store/plan-file.ts';
import { SHEET_NAMES } from '#shared/plan/sheets.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { startBackEnd } from '../support/back-end.js';

// Each plan was saved by the release that brought its format, and is never changed. Its JSON is all that it must give today.
test.each(MIGRATIONS.map((_, index) => index + 1))('a plan of format %i opens whole', async (version) => {
  const fixture = join(import.meta.dirname, 'fixtures', `format-${version}`);
  const { sheets, records } = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));
  const data = { sheets: { ...Object.fromEntries(SHEET_NAMES.map((sheet) => [sheet, []])), ...sheets }, records };
  const { call, home } = await startBackEnd();
  const path = join(home, 'old.shopplan');
  copyFileSync(`${fixture}.shopplan`, path);
  expect(readPlanFile(path).toData()).toEqual(data);

  await call('openPlan', { path });
  const { plan } = await call('state');
  expect(plan.data).toEqual(data);
  expect(plan.status).toMatchObject({ errorCount: 0, scheduleIsCurrent: true });
  expect(viewOf(await call('publishedSchedule', { number: 1 })).problem.jobs).toHaveLength(5);

  // The release before this format now refuses the plan, and a backup keeps it as it was.
  expect(() => openDatabase(path, MIGRATIONS.length - 1)).toThrow('saved by a newer Shopwright');
  const backups = await call('listBackups', { path });
  expect(backups.some(({ name }) => name.includes('upgrade'))).toBe(version < MIGRATIONS.length);
});
