import { expect, test } from './support/app.js';

// Ana runs the mill 08:00-16:00 on weekdays, from Friday. A and B need 13 hours by Saturday night.
const job = (id, run, due, weight) => ({ id, due, weight, operations: [{ seq: 10, on: 'Mill', run }] });
const shop = {
  start: '2027-03-19T08:00',
  calendars: [{ id: 'Days', shifts: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '16:00' }] }],
  machines: [{ id: 'Mill', calendar: 'Days' }],
  operators: [{ id: 'Ana', calendar: 'Days', runs: ['Mill'] }],
  jobs: [job('A', 480, '2027-03-19', 3), job('B', 300, '2027-03-20', 1)],
};

test('a remedy is found, shown and printed, adopted in one step, and undone', async ({ app }) => {
  const page = await app.start({ shop });
  const main = page.getByRole('main');
  const press = (name, within = main) => within.getByRole('button', { name, exact: true }).click();
  await app.schedule();
  await press('What would help?');
  const best = page.getByRole('list', { name: 'Remedies' }).locator('> li').first();
  await expect(best).toContainText('Open Mill on Sat 20 Mar 08:00-13:00 with Ana', { timeout: 30_000 });
  await expect(main.getByRole('button', { name: 'Find remedies' })).toBeVisible({ timeout: 30_000 });
  await expect(best).toContainText('5 hours · every job on time · none later');
  await press('What changes', best);
  await expect(best.getByRole('group', { name: 'Jobs that change' })).toContainText('Now on time');
  await app.expectAccessible();
  expect(await app.printed(() => press('Print'))).toContain('Open Mill on Sat 20 Mar');

  await press('Adopt', best);
  await expect(main.getByRole('heading', { name: /on time/ })).toBeVisible();
  await expect(main).not.toContainText('Out of date');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(main.getByRole('heading', { name: /late/ })).toBeVisible();
  await expect(main).not.toContainText('Out of date');

  await app.show('What if');
  await page.getByRole('radio', { name: 'Why late?' }).check();
  await press('What would help?');
  await expect(main.getByRole('status')).toHaveText('B can be on time, with no extra hours.', { timeout: 30_000 });
});
