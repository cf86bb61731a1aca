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
