import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeWholeFile } from '#main/replace-file.ts';
import { Backups } from '#main/store/backups.ts';
import { openDatabase } from '#main/store/database.ts';
import { PlanFile, writePlanFile } from '#main/store/plan-file.ts';
import { Settings } from '#main/store/settings.ts';
import { userFolders } from '#main/store/user-folders.ts';
import { PAPERS } from '#shared/documents/choices.ts';
import { printoutOf } from '#shared/documents/documents.ts';
import { pageHtml } from '#shared/documents/page.ts';
import { paperOf } from '#shared/documents/paper-size.ts';
import { printoutHtml } from '#shared/documents/printout.ts';
import { safeFileName } from '#shared/file-name.ts';
import { EDITION, inOrder, smallShop } from '../paper/support.js';
import { scratchFolder } from '../support/back-end.js';
import { playSystem, setEnv } from './support.js';

/** Fails so many renames as Windows does while another program holds the file. */
function holdFiles(times) {
  const { renameSync } = fs;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((...paths) => {
    if (times-- > 0) throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
    renameSync(...paths);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

test('a brief lock is waited for; a file that stays open is named, and left whole', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'list.xlsx');
  holdFiles(3);
  await writeWholeFile(path, 'first');
  vi.restoreAllMocks();
  holdFiles(Infinity);
  await expect(writeWholeFile(path, 'second')).rejects.toThrow(/list.xlsx was not changed: it is open in another/);
  expect([fs.readdirSync(folder), fs.readFileSync(path, 'utf8')]).toEqual([['list.xlsx'], 'first']);
});

test('a setting that could not be written goes to the disk with the next', () => {
  const folder = scratchFolder();
  const settings = new Settings(folder);
  settings.setPreference('a', 1);
  holdFiles(8);
  settings.setPreference('b', 2);
  expect(new Settings(folder).preferences).toEqual({ a: 1 });
  settings.setPreference('c', 3);
  expect(new Settings(folder).preferences).toEqual({ a: 1, b: 2, c: 3 });
});

test('a commit empties the journal and forces that to the disk', async () => {
  const path = join(scratchFolder(), 'a.shopplan');
  await writePlanFile(path, { sheets: {}, records: {} });
  const file = await PlanFile.open(path, new Backups(scratchFolder()));
  file.commit([{ record: 'heading', value: {} }]);
  expect(fs.statSync(`${path}-journal`).size).toBe(0);
  file.close();
  const database = openDatabase(path, Infinity);
  expect(['synchronous', 'fullfsync'].map((name) => database.pragma(name, { simple: true }))).toEqual([3, 1]);
  database.close();
});

test.skipIf(process.platform === 'win32').each([
  ['win32', { 'powershell.exe': 'echo %2FOneDrive%2FJ%C3%BCrgen%20K' }, '/OneDrive/Jürgen K'],
  ['win32', { 'powershell.exe': 'exit 1' }, join(homedir(), 'Documents')],
  ['linux', { 'xdg-user-dir': 'echo /data/Dokumente' }, '/data/Dokumente'],
  ['linux', { 'xdg-user-dir': `echo ${homedir()}/` }, join(homedir(), 'Documents')],
])('new plans go where %s says that documents are', (platform, programs, documents) => {
  setEnv({ SHOPWRIGHT_HOME: undefined });
  playSystem(platform, programs);
  expect(userFolders().plansFolder).toBe(join(documents, 'Shopwright'));
});

test('any name of a plan makes a name for a file', () => {
  const names = ['A/B: "rush"?.pdf', 'NUL.csv', '..\\..\\up.csv', '???.xlsx', 'Rev 1.2.lp', `${'旋'.repeat(300)}.svg`];
  expect(names.map(safeFileName)).toEqual([
    'A B rush.pdf',
    'NUL_.csv',
    'up.csv',
    'Shopwright.xlsx',
    'Rev 1.2.lp',
    `${'旋'.repeat(50)}.svg`,
  ]);
});

test.each(Object.keys(PAPERS))('a document on %s says so to the printer', (paper) => {
  for (const landscape of [false, true]) {
    const page = pageHtml({ title: '<style>@page { size: A3 }', footer: '', paper, landscape }, '');
    expect(paperOf(page)).toEqual({ paper, landscape });
  }
  const gantt = printoutOf('gantt', inOrder(smallShop()), { paper }, EDITION);
  expect(paperOf(printoutHtml(gantt))).toEqual({ paper, landscape: true });
});
