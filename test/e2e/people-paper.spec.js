import { crewShop } from '../paper/support.js';
import { expect, test } from './support/app.js';

const print = (app) =>
  app.printed(() => app.page.locator('main').getByRole('button', { name: 'Print', exact: true }).click());

test('a person is marked absent, and the lists by person follow the replan', async ({ app }) => {
  const shop = crewShop();
  shop.operators.push({ id: 'Ben', calendar: 'Early', runs: ['Mill'], sets: [] });
  const page = await app.start({ shop });
  await app.schedule();
  await app.show('Day to day');
  await page.getByRole('button', { name: 'Publish version 1' }).click();
  await app.show('Print');
  await page.getByRole('radio', { name: 'Person', exact: true }).check();
  await page.getByLabel('Days').selectOption('1');
  await page.getByRole('checkbox', { name: 'Drawing' }).check();
  const [, absent] = (await print(app)).match(/Hand over to (Ana|Ben)/);
  const standIn = absent === 'Ana' ? 'Ben' : 'Ana';

  await app.show('People');
  await page.getByRole('checkbox', { name: `${absent} is off`, exact: true }).click();
  await app.schedule();
  await app.show('Print');
  const lists = await print(app);
  expect(lists).not.toContain(absent);
  expect(lists).toMatch(new RegExp(`Sam Dispatch list.*Hand over to ${standIn}.*Tools: Jig · Drawing: D-114`));
  expect(lists).toMatch(
    new RegExp(`Nia Dispatch list Mon 15 Mar 22:00 to Tue 16 Mar 06:00.*Take over from ${standIn}`),
  );
  await page.getByRole('radio', { name: 'Crew board' }).check();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(`absent: ${absent}`);
  await app.expectAccessible();
});

test('just in time is set once, and says when to release each job', async ({ app }) => {
  const shop = crewShop();
  for (const job of shop.jobs) job.due = '2027-04-15T12:00';
  const page = await app.start({ shop });
  await page
    .getByRole('banner')
    .getByRole('button', { name: /options/i })
    .click();
  await page.getByRole('checkbox', { name: /^Just in time/ }).check();
  await page.getByLabel('Time to spare').selectOption('2 days');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(await app.schedule()).toContainText('All 3 jobs on time; all done Tue 13 Apr 12:00');

  await page.reload();
  await page
    .getByRole('banner')
    .getByRole('button', { name: /options/i })
    .click();
  await expect(page.getByLabel('Time to spare')).toHaveValue('2880');
  await page.getByRole('button', { name: 'Done' }).click();
  await app.show('Schedule');
  await page.getByRole('button', { name: 'Releases' }).click();
  const dialog = page.getByRole('dialog', { name: 'Releases' });
  await expect(dialog).toContainText(/Just in time: .* early by 6.1 days in all\s*As early as possible: /);
  await expect(dialog.getByRole('row', { name: /Oven/ })).toHaveText([/^Tue 13 Apr 09:30/, /^Tue 13 Apr 09:30/]);
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Print or save…' }).click();
  expect(await print(app)).toMatch(/3 jobs to release Release list.*Work in progress.*Tue 13 Apr 09:30\s*Release\s*B/);
});
