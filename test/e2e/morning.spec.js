import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app.js';
import { LAUNCHER } from './support/hosts.js';

// March 2091: the 7th is a Wednesday. Everyone works from 08:00 to 16:00, and a piece takes an hour.
const shop = {
  name: 'Five mornings',
  timeZone: 'UTC',
  start: '2091-03-07T08:00',
  calendars: [{ id: 'Days', shifts: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '16:00' }] }],
  machines: [
    { id: 'Lathe', calendar: 'Days' },
    { id: 'Mill', calendar: 'Days' },
    { id: 'Plater', unlimited: true },
  ],
  operators: [
    { id: 'Ana', calendar: 'Days', runs: ['Lathe'] },
    { id: 'Ben', calendar: 'Days', runs: ['Mill'] },
  ],
  jobs: [
    {
      id: 'Axle',
      quantity: 8,
      due: '2091-03-13T12:00',
      operations: [
        { seq: 10, on: 'Lathe', run: 480 },
        { seq: 20, on: 'Plater', wait: 3 * 1440 },
        { seq: 30, on: 'Mill', run: 120 },
      ],
    },
    { id: 'Bush', quantity: 16, due: '2091-03-09', operations: [{ seq: 10, on: 'Lathe', run: 960 }] },
    { id: 'Cam', quantity: 24, due: '2091-03-09', operations: [{ seq: 10, on: 'Mill', run: 1440 }] },
  ],
};

const HEADER = 'Job;Qty;Due;Step;Work Center;Run lot (h);Lead Days;Status;Qty Completed';
const axle = (plating, due = '13.03.2091 12:00') => [
  `Axle;8;${due};10;Lathe;8;;Complete;8`,
  `Axle;8;${due};20;Plater;0;3;${plating};0`,
  `Axle;8;${due};30;Mill;2;;Open;0`,
];
const single = (job, pieces, due, machine) => (done) =>
  `${job};${pieces};${due};10;${machine};${pieces};;${done === pieces ? 'Complete' : done ? 'Started' : 'Open'};${done}`;
const [bush, cam] = [single('Bush', 16, '09.03.2091', 'Lathe'), single('Cam', 24, '09.03.2091', 'Mill')];
const [disc, rush] = [single('Disc', 6, '13.03.2091', 'Lathe'), single('Rush', 2, '13.03.2091 12:00', 'Lathe')];

const stamp = (date) => date.toISOString().replace(/^(\d+)-(\d+)-(\d+)T(\d+:\d+).*/, '$3.$2.$1 $4');
const at = (day, hour) => new Date(Date.UTC(2091, 2, day, hour));
/** When so many hours of work are over, counted hour by hour, but for the days in `lost`. */
function after(from, hours, lost = []) {
  const time = new Date(from);
  for (let left = hours; left > 0; time.setUTCHours(time.getUTCHours() + 1)) {
    const isOpen = time.getUTCDay() % 6 > 0 && time.getUTCHours() >= 8 && time.getUTCHours() < 16;
    if (isOpen && !lost.includes(time.getUTCDate())) left--;
  }
  return time;
}

/** The planned end of each step in the file for the ERP, which must hold the export's rows as they were. */
function endsIn(path, rows) {
  const [header, ...lines] = readFileSync(path, 'utf8').trimEnd().split('\n');
  expect(header).toBe(`${HEADER};Planned start;Planned end;Planned machine;Planned people`);
  const table = lines.map((line) => line.split(';'));
  expect(table.map((cells) => cells.slice(0, 9).join(';'))).toEqual(rows);
  return Object.fromEntries(table.filter((cells) => cells[10]).map((cells) => [`${cells[0]}/${cells[3]}`, cells[10]]));
}
const stamped = (ends) => Object.fromEntries(Object.entries(ends).map(([step, date]) => [step, stamp(date)]));

test('five mornings over a weekend, with an absence, a breakdown, a rush order and a vendor', async ({ app }) => {
  const page = await app.start({ shop, afresh: true });
  const dialog = page.getByRole('dialog');
  const button = (name) => dialog.getByRole('button', { name, exact: true });
  await expect(await app.schedule()).toContainText('All 3 jobs on time');

  /** Drops the export and clicks three times. Gives what was printed. */
  async function morning(day, rows, ends, answer) {
    await page.clock.setFixedTime(at(day, 7));
    await page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'orders.csv'));
        window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      `${[HEADER, ...rows].join('\n')}\n`,
    );
    await expect(dialog.getByLabel('The day starts')).toHaveValue(`${String(day).padStart(2, '0')}/03/2091 08:00`);
    // The questions move down when the preview arrives.
    await expect(button('Replan')).toBeEnabled();
    await answer?.();
    await button('Replan').click();
    const printed = await app.printed(() => button('Publish and print').click());
    expect(endsIn(await app.saved(() => button('Save for the ERP').click()), rows)).toEqual(stamped(ends));
    await button('Done').click();
    return printed;
  }

  // Thursday: Axle is first seen at the plater, for three days.
  const back = at(8 + 3, 8);
  const thursday = await morning(8, [...axle('Started'), bush(0), cam(8)], {
    'Axle/20': back,
    'Axle/30': after(back, 2),
    'Bush/10': after(at(8, 8), 16),
    'Cam/10': after(at(8, 8), 24 - 8),
  });
  expect(thursday).toMatch(/Morning brief.*No job has become late.*Axle Plater Sun 11 Mar 08:00/);
  expect(thursday).toMatch(/Must start today: 1.*Bush 10 Lathe, Ana 08:00.*Version 1.*Dispatch list/);

  // Friday: Ben is out, so Cam stands on the mill until Monday. The return has not moved.
  const camEnds = after(at(9, 8), 24 - 16, [9]);
  const friday = await morning(
    9,
    [...axle('Started'), bush(8), cam(16)],
    { 'Axle/20': back, 'Axle/30': after(camEnds, 2), 'Bush/10': after(at(9, 8), 16 - 8), 'Cam/10': camEnds },
    async () => {
      await dialog.getByLabel('Ben is out').check();
      await app.expectAccessible();
    },
  );
  expect(friday).toMatch(/Out: Ben.*Newly late: 1.*Cam Fri 9 Mar Mon 12 Mar 16:00.*bottleneck: Lathe/);

  // Monday: Bush has left the list, the lathe is down until noon, and the plater is overdue and names a new date.
  const promised = at(13, 12);
  const discEnds = after(at(12, 12), 6);
  const monday = await morning(
    12,
    [...axle('Started'), cam(16), disc(0)],
    { 'Axle/20': promised, 'Axle/30': after(promised, 2), 'Cam/10': camEnds, 'Disc/10': discEnds },
    async () => {
      await dialog.getByLabel('Axle step 20 was to be back Sun 11 Mar 08:00').fill('2091-03-13T12:00');
      await dialog.getByLabel('Lathe is down', { exact: true }).check();
      await dialog.getByLabel('Lathe is down until').fill('2091-03-12T12:00');
    },
  );
  expect(monday).toMatch(/Down: Lathe.*Newly late: 1.*Axle Tue 13 Mar 12:00 Tue 13 Mar 14:00 2 h/);

  // Tuesday: a rush order follows the running work, and Axle's customer gives a day more.
  const tuesday = await morning(13, [...axle('Started', '14.03.2091'), cam(24), disc(4), rush(0)], {
    'Axle/20': promised,
    'Axle/30': after(promised, 2),
    'Disc/10': discEnds,
    'Rush/10': after(discEnds, 2),
  });
  expect(tuesday).toMatch(/Back on time: 1.*Axle.*Axle Plater Tue 13 Mar 12:00 Today.*Rush 10 Lathe, Ana 10:00/);

  // All that came before publishing is one undo step.
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('main')).toContainText('The plan starts Mon 12 Mar 08:00');
  await page.keyboard.press('Control+y');
  await page.getByLabel('Finished jobs').check();
  await expect(page.getByRole('table', { name: 'Finished jobs' })).toContainText(
    /Cam.*12 Mar 2091 16:00.*Bush.*9 Mar 2091 16:00/s,
  );

  // Wednesday: a scheduled task runs it, but not while the window has the plan, and twice does no harm.
  const rows = axle('Complete', '14.03.2091');
  writeFileSync(join(app.home, 'orders.csv'), [HEADER, ...rows].join('\n'));
  const plan = join(
    'plans',
    readdirSync(join(app.home, 'plans')).find((name) => name.endsWith('.shopplan')),
  );
  const unattended = () =>
    spawnSync(
      process.execPath,
      [LAUNCHER, 'morning', plan, 'orders.csv', '--out', 'out', '--start', '2091-03-14', '--time', '1', '--html'],
      {
        cwd: app.home,
        encoding: 'utf8',
        env: { ...process.env, SHOPWRIGHT_HOME: app.home },
      },
    );
  expect(unattended()).toMatchObject({ status: 1, stderr: expect.stringContaining('already open') });
  await app.stop();
  expect(unattended()).toMatchObject({ status: 0, stdout: expect.stringContaining('Published as version 5') });
  expect(unattended()).toMatchObject({ status: 0, stdout: expect.stringContaining('Version 5 stands') });
  expect(endsIn(join(app.home, 'out', 'orders planned.csv'), rows)).toEqual(
    stamped({ 'Axle/30': after(at(14, 8), 2) }),
  );
});
