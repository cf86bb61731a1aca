import { expect, test } from './support/app.js';

const job = (id, due, ...steps) => ({
  id,
  due,
  operations: steps.map(([on, run], index) => ({ seq: index + 1, on, run })),
});
/** The one best schedule: Saw does A 0-20, B 20-60; Mill does A 20-50, B 60-100, which is late. */
const shop = {
  machines: [{ id: 'Saw' }, { id: 'Mill' }],
  jobs: [job('A', 50, ['Saw', 20], ['Mill', 30]), job('B', 95, ['Saw', 40], ['Mill', 40])],
};

async function openGantt(app) {
  const page = await app.start({ shop });
  const result = await app.schedule();
  const chart = page.getByRole('application', { name: 'Gantt chart' });
  await page.getByRole('button', { name: 'Fit all' }).click();
  const canvas = await chart.locator('canvas').boundingBox();
  /** A time in a machine's row, at the zoom that fits 0 to 100. */
  async function pointAt(machine, time) {
    const { y, height } = await chart.getByRole('button', { name: machine }).boundingBox();
    await page.mouse.move(canvas.x + 8 + (time * (canvas.width - 40)) / 100, y + height / 2, { steps: 2 });
  }
  return { page, result, chart, pointAt, selection: page.getByRole('region', { name: 'Selection' }) };
}

test('the mouse reads, moves and marks down on the Gantt', async ({ app }) => {
  const { page, result, chart, pointAt, selection } = await openGantt(app);
  await pointAt('Mill', 80);
  await expect(page.getByRole('tooltip')).toContainText(/B.*Start\s*60\s*Finish\s*100.*95, 5 late/s);
  await page.mouse.down();
  await page.mouse.up();
  await expect(selection.getByRole('button', { name: 'Why late?' })).toBeVisible();
  await app.expectAccessible();

  await pointAt('Mill', 35);
  await page.mouse.down();
  await pointAt('Saw', 35);
  await expect(selection).toContainText('Saw cannot do A step 2. It needs Mill.');
  await pointAt('Mill', 20);
  await expect(selection).toContainText('It must wait for A step 1');
  await pointAt('Mill', 55);
  await expect(selection).toContainText('A now late; 30 more lateness; all done 10 later');
  await expect(result).toContainText('1 of 2 jobs late');
  await page.mouse.up();
  await expect(result).toContainText('2 of 2 jobs late, 35 in all');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(result).toContainText('1 of 2 jobs late, 5 in all');

  await page.getByRole('button', { name: 'Mark down' }).click();
  await pointAt('Mill', 70);
  await page.mouse.down();
  await pointAt('Mill', 90);
  await page.mouse.up();
  await expect(result).toContainText('all done at 120');

  await chart.getByRole('button', { name: 'Saw' }).click();
  const items = page.getByRole('complementary', { name: 'List of Saw' }).getByRole('listitem');
  await items.last().dragTo(items.first());
  await expect(items).toHaveText([/B 1/, /A 1/]);
});

test('the keyboard moves and pins, and the view stays put through a solve', async ({ app }) => {
  const { page, result, chart, selection } = await openGantt(app);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByLabel('Find a job').fill('b');
  await expect(selection).toContainText('Due 95, 5 late');
  await chart.focus();
  await press('Space', 'ArrowLeft');
  await expect(selection).toContainText('B step 1 to Saw, 0');
  await press('Enter');
  await expect(result).toContainText('2 of 2 jobs late');
  await press('p');
  await expect(selection.getByRole('button', { name: 'Unpin step 1' })).toBeVisible();

  await press('+', '+', '+');
  const scrolled = () => chart.evaluate((scroller) => scroller.scrollLeft);
  await expect.poll(scrolled).toBeGreaterThan(500);
  const before = await scrolled();
  const madeAt = await result.getAttribute('data-made-at');
  await selection.getByRole('button', { name: 'Optimise around pins' }).click();
  await expect(result).not.toHaveAttribute('data-made-at', madeAt);
  await expect(selection.getByRole('button', { name: 'Unpin step 1' })).toBeVisible();
  expect(await scrolled()).toBe(before);

  await chart.focus();
  await press('l');
  const items = page.getByRole('complementary', { name: 'List of Saw' }).getByRole('listitem');
  await expect(items).toHaveText([/B 1/, /A 1/]);
  await press('ArrowDown', 'Alt+ArrowUp');
  await expect(page.getByText('It does not fit in front of B step 1, which is pinned.')).toBeVisible();
  await app.expectAccessible();
});

const single = (id, step) => ({ id, due: 600, operations: [{ seq: 1, ...step }] });
/** Far off, so that "today" is the plan's first day. Only Ana saws, so the best plan has Ben at a mill. */
const staffedShop = {
  start: '2097-03-18T00:00',
  machines: [
    { id: 'Plater', unlimited: true },
    { id: 'Saw' },
    { id: 'M1', workCenter: 'Mill' },
    { id: 'M2', workCenter: 'Mill' },
    { id: 'Oven', capacity: 2 },
  ],
  operators: [
    { id: 'Ana', runs: ['Saw', 'Mill'] },
    { id: 'Ben', runs: ['Mill'] },
  ],
  jobs: [
    single('Cut', { on: 'Saw', run: 600 }),
    single('Milled', { on: 'M1', run: 600 }),
    single('Hot 1', { on: 'Oven', run: 600 }),
    single('Hot 2', { on: 'Oven', run: 600 }),
    single('Out', { on: 'Plater', status: 'running', back: '2097-03-14' }),
  ],
};

test('groups fold, a load is one bar, and work goes from person to person', async ({ app }) => {
  const page = await app.start({ shop: staffedShop });
  const result = await app.schedule();
  const chart = page.getByRole('application', { name: 'Gantt chart' });
  const selection = page.getByRole('region', { name: 'Selection' });
  const names = chart.getByRole('button');
  const row = (name) => chart.getByRole('button', { name });
  const choose = (name) => page.getByRole('menuitem', { name }).click();
  const undo = () => page.keyboard.press('ControlOrMeta+z');
  async function pointAt(name) {
    const { x, y, width, height } = await row(name).boundingBox();
    await page.mouse.move(x + width + 100, y + height / 2, { steps: 2 });
  }

  await expect(names).toHaveText(['Saw', 'Mill', 'M1', 'M2', 'Oven', /Vendors\s*1 overdue/]);
  await row('Mill').click();
  await row('Oven').dragTo(row('Saw'));
  await expect(names).toHaveText(['Oven', 'Saw', /Mill\s*2 machines/, /Vendors/]);
  await pointAt('Vendors');
  await expect(page.getByRole('tooltip')).toContainText('It was to be back Thu 14 Mar');

  await pointAt('Oven');
  await expect(page.getByRole('tooltip')).toContainText(/Load\s*Hot 1 step 1\s*Hot 2 step 1/);
  await page.mouse.down();
  await page.mouse.up();
  await selection.getByRole('button', { name: 'Load of 2' }).click();
  await choose('Take Hot 1 step 1 out');
  await expect(selection).toContainText('Hot 1 now late');
  await undo();
  await expect(selection.getByRole('button', { name: 'Pin load' })).toBeVisible();

  await expect(page.getByLabel('By tool')).toHaveCount(0);
  await page.getByLabel('By person').check();
  await pointAt('Ana');
  await page.mouse.down();
  await pointAt('Ben');
  await expect(selection).toContainText('Ben cannot do Cut step 1 on Saw. It needs Ana.');
  await page.mouse.up();
  await page.mouse.down();
  await pointAt('Ana');
  await expect(selection).toContainText('Milled step 1 to Ana on M1');
  await page.mouse.up();
  await expect(result).toContainText('1 of 5 jobs late');
  await page.keyboard.press('g');
  await expect(page.getByRole('menuitem', { name: 'Ben' })).toBeFocused();
  await app.expectAccessible();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(selection).toContainText('Taken back');
  await expect(chart).toBeFocused();

  await row('Ana').click();
  await choose('Off today');
  await expect(row('Ana')).toContainText('off today');
  await expect(page.getByText(/Ana is marked off\./)).toBeVisible();
  await expect(page.getByText('Out of date')).toHaveCount(0);
  await undo();
  await expect(row('Ana')).not.toContainText('off today');
});
