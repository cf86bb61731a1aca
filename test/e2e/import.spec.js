import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, IN_ELECTRON, test } from './support/app.js';

const MONDAY = `Open orders
Job,Qty,Due,Step,Cell,Time
007,10,06/07/2027,10,Saw,2
007,10,06/07/2027,20,Mill,3
008,5,07/07/2027,10,mill,4`;
const TUESDAY = `Job,Qty,Due,Step,Cell,Time
007,10,06/07/2027,10,Saw,2
007,10,06/07/2027,20,Mill,9
009,1,08/07/2027,10,Saw,1
009,1,08/07/2027,20,Saw,soon`;

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const name in texts) transfer.items.add(new File([texts[name]], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test("a file is mapped, answered and imported, and tomorrow's merges as one undo step", async ({ app }) => {
  const page = await app.start();
  const dialog = page.getByRole('dialog');
  const preview = dialog.getByRole('region', { name: 'Preview' });
  await page.getByRole('button', { name: 'Import a file' }).click();
  const chooser = page.waitForEvent('filechooser');
  await page.keyboard.press('Enter');
  await (await chooser).setFiles({ name: 'monday.csv', mimeType: 'text/csv', buffer: Buffer.from(MONDAY) });

  await expect(dialog.getByRole('alert')).toContainText('name the machine');
  await dialog.getByRole('radio', { name: 'Cell: Saw, Mill, mill' }).check();
  await expect(dialog.getByLabel('Meaning of Cell')).toHaveValue('machine');
  await dialog.getByLabel('Month, day, year').check();
  await dialog.getByLabel('minutes').check();
  await expect(dialog.getByRole('status')).toHaveText('Answer the question to go on.');
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await dialog.getByRole('radio', { name: 'For one piece' }).check();
  await expect(preview.getByRole('row').nth(1)).toHaveText(/007\s*10\s*7 Jun 2027\s*10\s*Saw\s*2/);
  await expect(dialog.getByRole('list', { name: 'Notes' })).toContainText('Passed over title rows: row 1');
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  const sheet = page.getByRole('main');
  await expect(sheet.getByText('008', { exact: true })).toBeVisible();

  await drop(page, { 'tuesday.csv': TUESDAY });
  await expect(dialog).toContainText('As you set it last time');
  await expect(preview.getByRole('row').nth(1)).toHaveText(/5\s*Time\s*soon/);
  await dialog.getByLabel('3 changes').check();
  await expect(preview.getByRole('row')).toHaveText([
    /Change/,
    /Gone\s*008/,
    /007\s*step 20 run per piece 3 → 9/,
    /New\s*009/,
  ]);
  await dialog.getByRole('button', { name: 'Import the good rows' }).click();
  await expect(sheet.getByText('009', { exact: true })).toBeVisible();
  await expect(sheet.getByText('008', { exact: true })).toBeHidden();

  await page.keyboard.press('ControlOrMeta+z');
  await expect(sheet.getByText('008', { exact: true })).toBeVisible();
  await expect(sheet.getByText('009', { exact: true })).toBeHidden();
});

test('pasted rows import by keyboard alone, and the exported workbook changes nothing', async ({ app }) => {
  test.skip(IN_ELECTRON, 'The clipboard and downloads belong to the system there.');
  const page = await app.start();
  const dialog = page.getByRole('dialog');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('Job\tCut\tSew\n=A1\t6\t7\nB\t\t2\n'));
  await page.keyboard.press('ControlOrMeta+i');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(dialog).toContainText('Jobs × machines');
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main').getByText('=A1', { exact: true })).toBeVisible();

  const buffer = readFileSync(await app.saved(() => app.file('Export as workbook')));
  await app.file('Import');
  await dialog.locator('input[type=file]').setInputFiles({ name: 'shop.xlsx', mimeType: 'application/zip', buffer });
  await expect(dialog.getByRole('status')).toHaveText('The plan already has everything in this file.');

  await drop(page, { 'shop.json': '{"jobs": [\n{"id": A}]}' });
  await expect(dialog.getByRole('alert')).toContainText('line 2, column 8');
  await drop(page, {
    'shop.json': JSON.stringify({ name: 'Other', machines: [{ id: 'M' }], jobs: [{ id: 'Z', dew: 5 }] }),
  });
  await expect(dialog.getByRole('list', { name: 'Notes' })).toContainText(/"dew" is unknown.*"due"/);
  await dialog.getByLabel('Make a new plan').check();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page).toHaveTitle(/^Other/);
});

/** As an ERP prints it: sorted by work center, a row for each material, closed jobs and vendors among the rest. */
function erpExport() {
  const rows = Array.from({ length: 70 }, (_, job) => {
    const route = [`CUT-0${1 + (job % 2)}`, `TURN-0${1 + (job % 3)}`, job % 4 ? 'CHECK-01' : 'ZINC WORKS'];
    return route.flatMap((place, step) => {
      const [vendor, lead, hours] = place === 'ZINC WORKS' ? [place, 4, 0] : ['', 0, 0.5 + step];
      const cells = [place, 8000 + job, `Bush ${job}`, 20 + job, step, vendor, lead, `6/${14 + (job % 15)}/2027 0:00`];
      return ['4140 RND 1.0', `9100${job}`].map((material) =>
        [...cells, hours, job % 10 === 9 ? 'Closed' : 'Active', material].join(),
      );
    });
  });
  const header =
    'North Plant Workcenter & Vendor,Job,Part Description,Est_Required_Qty,Sequence,Vendor,Lead_Days,Promised_Date,Est Total Hours,Status,Material';
  return [header, ...rows.flat().sort()].join('\n');
}

test('an ERP export is dropped, scheduled and printed with nothing corrected', async ({ app }) => {
  const page = await app.start();
  const dialog = page.getByRole('dialog');
  await drop(page, { 'backlog.csv': erpExport() });
  await expect(dialog.getByRole('status')).toHaveText('63 new jobs, 7 new machines');
  await expect(dialog).toContainText(
    'Job 8001 (21 pieces of Bush 1, due Tue 15 Jun) takes 30 min on CUT-02, then 1 h 30 min on TURN-02, then 2 h 30 min on CHECK-01.',
  );
  await expect(dialog).toContainText('Times are in hours');
  await expect(dialog.getByRole('row', { name: /^Est Total Hours/ }).getByRole('img', { name: 'Sure' })).toBeVisible();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await app.schedule();
  await app.show('Print');
  const text = await app.printed(() =>
    page.locator('main').getByRole('button', { name: 'Print', exact: true }).click(),
  );
  expect(text).toMatch(/TURN-03 Dispatch list.*8068.*Bush 68/);
  expect(text).not.toContain('Bush 69');

  await drop(page, {
    'roster.csv': 'Name,Shift\nAna,06:00-14:00\nBen,14:00-22:00',
    'skills.csv': ',Ana,Ben\nCUT-01,x,x\nTURN-01,,x',
  });
  await expect(dialog.getByRole('status')).toHaveText('2 new people');
  await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText(
    /Ben\s*Mon-Fri 14:00-22:00\s*CUT-01, TURN-01/,
  );
});

test('File, Open loads a shop with a misspelt field, and names the nearest one', async ({ app }) => {
  test.skip(IN_ELECTRON, "The system's own dialog chooses the file.");
  const path = join(app.home, 'slip.json');
  const jobs = [{ id: 'A', operations: [{ seq: 1, on: 'Saw', run: 5, runPerPeice: 2 }] }];
  writeFileSync(path, JSON.stringify({ format: 'shopwright/1', machines: [{ id: 'Saw' }], jobs }));
  const page = await app.start();
  await page.keyboard.press('ControlOrMeta+o');
  await page.getByLabel('File name, or a whole path').fill(path);
  await page.keyboard.press('Enter');
  await expect(page.getByText(/runPerPeice.*runPerPiece/)).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
});
