import { expect, test } from './support/app.js';
import { Sheet } from './support/sheet.js';

// March 2091: the 5th is a Monday. The shop works from 08:00 to 16:00.
const shop = {
  timeZone: 'UTC',
  start: '2091-03-02T08:00',
  calendars: [{ id: 'Days', shifts: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '16:00' }] }],
  machines: [
    ...['Lathe', 'Spare lathe', 'Grinder', 'Saw'].map((id) => ({ id, calendar: 'Days' })),
    ...['Mill 1', 'Mill 2'].map((id) => ({ id, workCenter: 'Mill', calendar: 'Days' })),
  ],
  jobs: [],
};

/** Job, pieces, due day, and each step's place, hours, and the morning by which it is finished and drops out. */
const ORDERS = [
  ['Released', 10, 30, [['Saw', 4]]],
  ['Moved', 10, 30, [['Lathe', 60]]],
  ['Held', 10, 30, [['Lathe', 3]]],
  [
    'Split',
    120,
    30,
    [
      ['Saw', 8, 5],
      ['Mill', 120],
    ],
  ],
  ['Tight', 10, 10, [['Grinder', 52]]],
];
const exportOn = (day, release = '2091-03-01') =>
  [
    'Job,Qty,Due,Release,Step,Work Center,Run lot (h),Status',
    ...ORDERS.flatMap(([job, pieces, due, steps]) =>
      steps.flatMap(([on, hours, finishedBy], place) =>
        day >= finishedBy
          ? []
          : [
              job,
              pieces,
              `2091-03-${due}`,
              job === 'Released' ? release : '2091-03-01',
              10 * (place + 1),
              on,
              hours,
              'Active',
            ].join(),
      ),
    ),
  ].join('\n');

test('five mornings on an export that never says "started" keep every edit and every date', async ({ app }) => {
  const page = await app.start({ shop, afresh: true });
  const dialog = page.getByRole('dialog');
  const button = (name, within = dialog) => within.getByRole('button', { name, exact: true });
  const drop = (text) =>
    page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], 'orders.csv'));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, text);
  async function inPanel(job, act) {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox', { name: 'Job, part or customer' }).fill(job);
    await page.keyboard.press('Enter');
    const panel = page.getByRole('complementary', { name: `Job ${job}` });
    await act(panel);
    await button('Close the job', page).click();
  }
  const [jobs, routings] = [new Sheet(page, 'Jobs'), new Sheet(page, 'Routings')];

  // The Friday before: the first export, and five decisions.
  await page.clock.setFixedTime(Date.UTC(2091, 2, 2, 7));
  await drop(exportOn(2));
  await dialog.getByRole('button', { name: /^(Import|Merge)/ }).click();
  await app.show('Jobs');
  await jobs.set(0, 'Release', '2091-03-20');
  await app.show('Routings');
  await routings.set(1, 'Machine', 'Spare lathe');
  await app.schedule();
  await inPanel('Held', async (panel) => {
    await button('Hold', panel).click();
    await expect(panel.getByRole('status')).toContainText('out of the schedule');
  });
  await inPanel('Split', async (panel) => {
    await button('Split the lot', panel).click();
    await expect(panel.getByRole('status')).toContainText('It finishes');
  });
  await app.schedule();
  await button('What would help?', page.getByRole('main')).click();
  const remedy = page.getByRole('list', { name: 'Remedies' }).locator('> li').first();
  await expect(remedy).toContainText('every job on time');
  await expect(button('Find remedies', page)).toBeVisible();
  await button('Adopt', remedy).click();
  await expect(page.getByRole('heading', { name: /All 4 jobs on time/ })).toBeVisible();
  await app.show('Jobs');
  const promised = await jobs.rows('Job', 'Finish', 'Late by');

  for (const day of [5, 6, 7, 8, 9]) {
    await page.clock.setFixedTime(Date.UTC(2091, 2, day, 7));
    await drop(exportOn(day, day >= 7 ? '2091-03-13' : undefined));
    await dialog.getByLabel('All went as planned').check();
    if (day === 6) {
      await expect(dialog.getByRole('table', { name: 'As planned' })).toContainText('Moved step 10');
      await button('3 edits of yours stay').click();
      await expect(dialog.getByRole('region', { name: '3 edits of yours stay' })).toContainText(
        /Released.*Moved.*Held/s,
      );
    }
    if (day === 7) {
      await expect(dialog.getByRole('radio', { name: 'Tue 20 Mar' })).toBeChecked();
      await expect(dialog.getByRole('radio', { name: 'Tue 13 Mar' })).not.toBeChecked();
      await app.expectAccessible();
    }
    await button('Replan').click();
    await button('Publish').click();
    await expect(button('Done')).toBeVisible();
    await button('Done').click();
  }

  await app.show('Jobs');
  await jobs.expectRows(['Job', 'Finish', 'Late by'], promised);
  expect(promised.map(([job, finish]) => `${job} ${finish}`)).toEqual([
    'Released Tue 20 Mar 12:00',
    'Moved Tue 13 Mar 12:00',
    expect.not.stringContaining('Mar'),
    'Split Wed 14 Mar 12:00',
    expect.stringMatching(/^Tight (Fri 9|Sat 10) Mar/),
  ]);
  await expect(await jobs.cell(0, 'Release')).toContainText('Tue 20 Mar');
  await app.show('Routings');
  await expect(await routings.cell(1, 'Running on')).toHaveText('Spare lathe');
});
