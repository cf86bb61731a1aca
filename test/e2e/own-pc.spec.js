import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { readPlanFile, writePlanFile } from '#main/store/plan-file.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { expect, test } from './support/app.js';

const SHOP = {
  name: 'Works',
  start: '2091-03-12T08:00',
  machines: [{ id: 'Saw' }, { id: 'Mill' }],
  jobs: [
    { id: 'Y1', operations: [{ seq: 10, on: 'Saw', run: 60 }] },
    { id: 'Z1', operations: [{ seq: 10, on: 'Mill', run: 60 }] },
  ],
};

test('an edit outlasts a share that drops, and a US scanner on a German PC starts the right job', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows does not let the folder of an open plan be renamed.');
  const share = join(app.home, 'share');
  const file = join(share, 'works.shopplan');
  mkdirSync(share);
  await writePlanFile(file, planOfShop(parseShop(SHOP)));
  const page = await app.start({ file, afresh: true });

  renameSync(share, `${share}-away`);
  const banner = page.getByRole('alert').filter({ hasText: 'kept on this computer' });
  await expect(banner).toContainText('out of reach');
  await app.file('Plan settings');
  await page.getByRole('dialog').getByRole('textbox', { name: 'Name' }).fill('Works 2');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle(/Works 2/);
  renameSync(`${share}-away`, share);
  await expect(page.getByText(`Everything is saved in ${file}`)).toBeVisible();
  await expect(banner).toBeHidden();
  expect(readPlanFile(file).heading.name).toBe('Works 2');

  await page.keyboard.press('F4');
  await page.getByLabel('Scan or type a code').focus();
  const keyboard = await page.context().newCDPSession(page);
  const timestamp = Date.now() / 1000;
  for (const [code, key] of [
    ['KeyY', 'Z'],
    ['Digit1', '1'],
    ['Slash', '-'],
    ['Digit1', '1'],
    ['Digit0', '0'],
  ]) {
    await keyboard.send('Input.dispatchKeyEvent', {
      type: 'keyDown',
      code,
      key,
      text: key,
      timestamp,
      modifiers: key === 'Z' ? 8 : 0,
    });
  }
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('Y1 step 10 is running on Saw');
});
