import { readFileSync } from 'node:fs';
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

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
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
  await dialog.getByLabel('Meaning of Cell').selectOption('Machine');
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

  await drop(page, 'tuesday.csv', TUESDAY);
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

  await drop(page, 'shop.json', '{"jobs": [\n{"id": A}]}');
  await expect(dialog.getByRole('alert')).toContainText('line 2, column 8');
  await drop(page, 'shop.json', JSON.stringify({ name: 'Other', machines: [{ id: 'M' }], jobs: [{ id: 'Z' }] }));
  await dialog.getByLabel('Make a new plan').check();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page).toHaveTitle(/^Other/);
});
