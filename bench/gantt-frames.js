// Script time a frame while the built product (npm run build) pans and zooms a Gantt of 50,000 operations.
import { join } from 'node:path';
import { writePlanFile } from '#main/store/plan-file.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { App } from '../test/e2e/support/app.js';
import { launchChromium } from '../test/e2e/support/chromium.js';
import { largeShop, plainView, report } from './gantt-shop.ts';

const FRAMES = 40;

const data = planOfShop(largeShop(50_000, 10));
const { stored } = plainView(readPlan(new Plan(data)).problem);
const browser = await launchChromium();
const app = new App(browser);
try {
  const file = join(app.home, 'large.shopplan');
  await writePlanFile(file, { ...data, records: { ...data.records, schedule: stored } });
  const page = await app.start({ file });
  const chart = page.getByRole('application', { name: 'Gantt chart' });
  await chart.waitFor();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const scriptTime = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value * 1000;

  /** The input is sent from inside an animation frame, so that all the script it causes is counted. */
  async function measure(what, input) {
    const times = [];
    for (let frame = 0; frame < FRAMES; frame++) {
      const before = await scriptTime();
      await page.evaluate(async ({ zoom, across, down }) => {
        const scroller = document.querySelector('[role=application]');
        await new Promise(requestAnimationFrame);
        if (zoom) scroller.dispatchEvent(new WheelEvent('wheel', { ctrlKey: true, deltaY: -zoom, clientX: 700 }));
        else scroller.scrollBy(across, down);
        await new Promise(requestAnimationFrame);
      }, input);
      times.push((await scriptTime()) - before);
    }
    report(`${what}, ${stored.operations.length} operations`, times, 16);
  }

  for (const rows of ['By machine', 'By job']) {
    await page.getByLabel(rows).check();
    await page.getByRole('button', { name: 'Fit all' }).click();
    await chart.evaluate((scroller) => scroller.scrollTo(0, 0));
    await measure(`${rows}: zoom in from the whole schedule`, { zoom: 25 });
    await measure(`${rows}: pan`, { across: 60, down: 50 });
  }
} finally {
  await app.dispose();
  await browser.close();
}
