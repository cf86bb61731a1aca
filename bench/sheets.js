// How fast the sheets are, in the built product: `node scripts/build.js && node bench/sheets.js`.
// It is JavaScript because it drives the window through the page models of the end-to-end tests.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../test/e2e/support/app.js';
import { launchChromium } from '../test/e2e/support/chromium.js';
import { Sheet } from '../test/e2e/support/sheet.js';

const STEPS_A_JOB = 10;
const EDITS = 11;

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const machineOf = (job, step) => `M${(job + 3 * step) % 40}`;

function shopOf(jobs, steps) {
  const operations = (job) =>
    listOf(steps, (step) => ({ seq: 10 * (step + 1), on: machineOf(job, step), run: 5 + step }));
  return {
    machines: listOf(40, (machine) => ({ id: `M${machine}` })),
    jobs: listOf(jobs, (job) => ({ id: `WO-${job}`, operations: operations(job) })),
  };
}

/** Milliseconds in the page from the key's press until the frame that shows its result has been drawn. */
async function timeKey(page, key, press) {
  await page.evaluate((awaited) => {
    window.shownAfter = new Promise((resolve) => {
      const time = ({ key: pressed, timeStamp }) => {
        if (pressed !== awaited) return;
        removeEventListener('keydown', time, true);
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      };
      addEventListener('keydown', time, true);
    });
  }, key);
  await press();
  return page.evaluate(() => window.shownAfter);
}

function report(what, milliseconds, target) {
  console.log(`${what}: ${milliseconds.toFixed(0)} ms (target ${target} ms)`);
  if (milliseconds >= target) process.exitCode = 1;
}

async function paste(page, sheet) {
  const lines = listOf(5000, (row) => {
    const job = Math.floor(row / STEPS_A_JOB);
    return [`WO-${job}`, '', 'Turn', machineOf(job, row), '1:30', '1.5h', '45s', '2d', 'steel'];
  });
  report('Paste 5,000 rows', await timeKey(page, 'v', () => sheet.paste(lines)), 1000);
  await page.getByText('5,000 rows').waitFor();
}

async function timeEdits(page, sheet, what) {
  const times = [];
  for (let row = 0; row < EDITS; row++) {
    await sheet.click(row, 'Setup');
    await sheet.type(`${100 + row}`);
    times.push(await timeKey(page, 'Enter', () => sheet.press('Enter')));
    await (await sheet.cell(row, 'Setup')).getByText(`${100 + row}`).waitFor();
  }
  report(`${what}, median of ${EDITS}`, times.sort((a, b) => a - b)[EDITS >> 1], 50);
}

async function edit(page, sheet) {
  await timeEdits(page, sheet, 'Edit in 50,000 rows');
  await sheet.header('Machine').getByText('Machine').click();
  await timeEdits(page, sheet, 'Edit in 50,000 sorted rows');
}

const browser = await launchChromium();
for (const [shop, measure] of [
  [shopOf(500, 0), paste],
  [shopOf(5000, STEPS_A_JOB), edit],
]) {
  const app = new App(browser);
  try {
    // Opened once the window is up, since the page model allows a start only a few seconds.
    const [page, path] = [await app.start(), join(app.home, 'shop.json')];
    writeFileSync(path, JSON.stringify(shop));
    await page.evaluate((body) => fetch('commands/openPlan', { method: 'POST', body }), JSON.stringify({ path }));
    await app.show('Routings');
    await measure(page, new Sheet(page, 'Routings'));
  } finally {
    await app.dispose();
  }
}
await browser.close();
