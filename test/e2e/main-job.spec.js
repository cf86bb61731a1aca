import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VIEW_MENU } from '#shared/menu.ts';
import { expect, IN_ELECTRON, test } from './support/app.js';
import { pdfPages } from './support/pdf.js';
import { Sheet } from './support/sheet.js';

test('a planner types a shop, schedules it, finds it all after a restart, and prints it', async ({ app }) => {
  let page = await app.start({ allCores: true });
  await page.getByRole('button', { name: 'New plan' }).click();
  await app.file('Plan settings');
  await page.getByRole('textbox', { name: 'Name' }).fill('Corner shop');
  await page.getByLabel('Start', { exact: true }).fill('2027-03-15T07:00');
  await page.getByRole('button', { name: 'Save' }).click();

  await app.show('Machines');
  await new Sheet(page, 'Machines').addRows([{ Machine: 'Saw' }, { Machine: 'Mill' }]);
  await app.show('Jobs');
  await new Sheet(page, 'Jobs').addRows([
    { Job: 'Slow', Due: '19/3/2027' },
    { Job: 'Rush', Due: '15/3/2027 08:30' },
    { Job: 'Next', Due: '15/3/2027 09:30' },
  ]);
  await app.show('Routings');
  const steps = [
    ['Slow', '10', 'Saw', '120'],
    ['Rush', '10', 'Saw', '30'],
    ['Rush', '20', 'Mill', '60'],
    ['Next', '10', 'Saw', '45'],
    ['Next', '20', 'Mill', '60'],
  ];
  const titles = ['Job', 'Step', 'Machine', 'Run (lot)'];
  await new Sheet(page, 'Routings').addRows(
    steps.map((cells) => Object.fromEntries(cells.map((cell, index) => [titles[index], cell]))),
  );

  // Only Rush, Next, Slow keeps every due date. The saw is then busy for 195 minutes from 07:00.
  const words = /All 3 jobs on time; all done Mon 15 Mar 10:15.*proven the best possible/;
  await expect(await app.schedule()).toContainText(words);

  await app.stop();
  page = await app.start({ afresh: true });
  await page.getByRole('button', { name: /Corner shop/ }).click();
  await expect(page.getByRole('region', { name: 'Result' })).toContainText(words);
  await expect(page.getByText(/out of date/i)).toHaveCount(0);
  await app.show('Routings');
  await new Sheet(page, 'Routings').expectRows(titles, steps);

  await app.show('Print');
  const pages = await pdfPages(await app.saved(() => page.getByRole('button', { name: 'PDF' }).click()));
  expect(
    pages.map((text) => text.match(/Rush|Next|Slow/g).filter((job, index, all) => job !== all[index - 1])),
  ).toEqual([
    ['Rush', 'Next', 'Slow'],
    ['Rush', 'Next'],
  ]);
  expect(pages[0]).toMatch(/Saw.*07:00.*07:30.*08:15.*10:15/);
  expect(pages[1]).toMatch(/Mill.*07:30.*08:30.*09:30/);

  await app.show('Routings');
  await new Sheet(page, 'Routings').set(0, 'Run (lot)', '-5');
  await expect(page.getByText('Schedule is out of date')).toBeVisible();
  await app.show('Jobs');
  await page.keyboard.press('F9');
  await page.getByRole('button', { name: /Job Slow, step 10: Run \(lot\) is -5/ }).click();
  await new Sheet(page, 'Routings').expectActive(0, 'Run (lot)');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByText('Schedule is out of date')).toBeHidden();
});

test('every screen is reached by keyboard and is accessible, in both themes', async ({ app }) => {
  const page = await app.start();
  await app.expectAccessible();
  const sample = page.getByRole('button', { name: 'Try the sample shop' }).and(page.locator(':focus'));
  for (let tabs = 0; tabs < 4 && (await sample.count()) === 0; tabs++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('grid', { name: 'Jobs' })).toBeVisible();

  await page.getByLabel('Time to search').selectOption('300');
  await page.keyboard.press('F9');
  await expect(page.getByText(/Best so far/).first()).toBeVisible();
  await page.keyboard.press('F9');
  await expect(page.getByRole('button', { name: 'Undo' })).toHaveAttribute('title', 'Undo: Schedule');

  for (const theme of ['Dark theme', 'Light theme']) {
    await page.getByRole('button', { name: theme }).click();
    for (const { shortcut, label: name } of VIEW_MENU) {
      // There are more screens than digits.
      if (shortcut) await page.keyboard.press(shortcut);
      else await page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name }).press('Enter');
      await expect(page.getByRole('heading', { level: 1, name })).toBeAttached();
      // A theme changes colours and nothing else.
      await app.expectAccessible(theme === 'Dark theme' ? ['color-contrast', 'link-in-text-block'] : undefined);
    }
  }
});

test('a plan is saved under another name, damaged, and restored from its backup', async ({ app }) => {
  test.skip(IN_ELECTRON, "Electron has the system's own file dialogs.");
  const page = await app.start({ afresh: true });
  await app.openSample();
  await app.file('Save as');
  await page.getByLabel('File name').fill('Monday');
  await app.expectAccessible();
  await page.keyboard.press('Enter');
  await expect(page.getByText(/now working in .*Monday.shopplan/)).toBeVisible();
  await new Sheet(page, 'Jobs').set(0, 'Customer', 'Kept & <sound>');
  await app.file('Close plan');
  await expect(page.getByRole('heading', { name: 'Recent plans' })).toBeVisible();
  expect(readdirSync(join(app.home, 'plans')).sort()).toEqual(['Monday.shopplan', 'Sample machine shop.shopplan']);

  writeFileSync(join(app.home, 'plans', 'Monday.shopplan'), 'garbage');
  await page.getByRole('button', { name: /Monday.shopplan/ }).click();
  await page.getByRole('button', { name: 'Show backups' }).click();
  await page
    .getByRole('row', { name: /When it was closed/ })
    .getByRole('button', { name: 'Restore' })
    .click();
  await expect(await new Sheet(page, 'Jobs').cell(0, 'Customer')).toHaveText('Kept & <sound>');
});
