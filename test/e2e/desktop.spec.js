import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { smallShop } from '../paper/support.js';
import { expect, test } from './support/app.js';
import { pdfPages } from './support/pdf.js';
import { Sheet } from './support/sheet.js';

test('on a stand-in for Electron, the app starts, solves, saves, prints, takes a second start and quits', async ({
  app,
}) => {
  const shop = { ...smallShop(), name: 'Week 11: A/B' };
  const page = await app.start({ shop, host: 'stand-in' });
  const { standIn } = app;
  const { clickMenu } = standIn.controls;
  const press = (name) => page.locator('main').getByRole('button', { name, exact: true }).click();
  const plans = join(app.home, 'plans');

  await test.step('the menu sees what is being typed, and does nothing behind a dialog', async () => {
    await clickMenu('View', 'Jobs');
    const jobs = new Sheet(page, 'Jobs');
    await jobs.click(0, 'Customer');
    await jobs.type('Acme');
    await clickMenu('File', 'Plan settings…');
    await expect(page.getByRole('dialog')).toBeVisible();
    await clickMenu('File', 'Close plan');
    await expect(page.getByText('Close the dialog first.')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(await jobs.cell(0, 'Customer')).toHaveText('Acme');
    await clickMenu('View', 'Zoom in');
    expect(await standIn.zoomLevel()).toBe(0.5);
  });

  await test.step('a utility process solves', async () => {
    await clickMenu('View', 'Schedule');
    await app.schedule();
    await app.show('Print');
    await page.getByRole('radio', { name: 'Letter' }).check();
  });

  await test.step('exports are saved beside the plan, then where the last one went', async () => {
    const desk = join(app.home, 'desk');
    mkdirSync(join(desk, 'taken.csv'), { recursive: true });
    const asked = [];
    const answers = [join(desk, 'list'), join(desk, 'taken'), join(desk, 'taken.csv')];
    standIn.choose = (options) => answers[asked.push(options) - 1];
    await press('PDF');
    await expect(page.getByText(`Saved as ${join(desk, 'list.pdf')}`)).toBeVisible();
    expect((await pdfPages(join(desk, 'list.pdf')))[0]).toContain('Saw Dispatch list');
    await press('CSV');
    await expect(page.getByText(join(desk, 'taken.csv'))).toContainText(/is a folder|was not changed/);
    expect(asked.map(({ defaultPath }) => defaultPath)).toEqual([
      expect.stringContaining(join(plans, 'Week 11 A B')),
      expect.stringContaining(join(desk, 'Week 11 A B')),
      join(desk, 'taken.csv'),
    ]);
    expect(readdirSync(desk)).toEqual(['list.pdf', 'taken.csv']);
  });

  await test.step('the printer is told the paper, and its failure is shown', async () => {
    const jobs = [];
    const outcomes = ['Invalid printer settings', 'Print job canceled', undefined];
    standIn.print = (options) => outcomes[jobs.push(options) - 1];
    const failure = page.getByText('Nothing was printed');
    await press('Print');
    await expect(failure).toHaveText(/Invalid printer settings.*takes Letter paper/);
    await press('Print');
    await expect.poll(() => jobs.length).toBe(2);
    await press('Print');
    await expect(page.getByText('Sent to the printer')).toBeVisible();
    await expect(failure).toBeHidden();
    expect(jobs[0]).toEqual({ pageSize: 'Letter', landscape: true, printBackground: true });
  });

  await test.step('a second start hands its file to the first', async () => {
    const [first] = readdirSync(plans).filter((name) => name.endsWith('.shopplan'));
    writeFileSync(join(app.home, 'other.json'), JSON.stringify({ ...shop, name: 'Other' }));
    expect(await standIn.launch(['other.json'], app.home).exited).toBe(0);
    await expect(page).toHaveTitle('Other – Shopwright');
    await clickMenu('File', 'Open recent', join(plans, first));
    await expect(page).toHaveTitle('Week 11: A/B – Shopwright');
  });

  await test.step('a start without the sandbox is refused', async () => {
    expect(await standIn.launch(['--no-sandbox']).exited).toBe(1);
    await expect.poll(() => standIn.errorBoxes).toEqual([expect.stringContaining('Install the .deb')]);
  });

  expect(await standIn.quit()).toBe(0);
  expect(readdirSync(plans).filter((name) => !name.endsWith('.shopplan'))).toEqual([]);
  expect(JSON.parse(readFileSync(join(app.home, 'settings.json'))).preferences.window.width).toBe(1360);
  for (const asked of standIn.preferences) expect(asked).toMatchObject({ sandbox: true, contextIsolation: true });
});
