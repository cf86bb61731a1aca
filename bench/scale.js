// How time and memory grow with the shop: node bench/scale.js SMALL.json LARGE.json, for 5,000 and 50,000 operations.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from '../test/e2e/support/app.js';
import { launchChromium } from '../test/e2e/support/chromium.js';
import { LAUNCHER, measureProcess } from './measure-process.ts';

const scratch = mkdtempSync(join(tmpdir(), 'shopwright-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

async function cli(...args) {
  const { output, seconds, megabytes } = await measureProcess([LAUNCHER, ...args], 120);
  if (output === undefined) throw new Error(`shopwright ${args.join(' ')} failed`);
  return { seconds, megabytes };
}

async function inWindow(plan) {
  const browser = await launchChromium();
  const app = new App(browser);
  const timed = async (work) => {
    const startedAt = performance.now();
    await work();
    return { seconds: (performance.now() - startedAt) / 1000 };
  };
  // Polled by frame, as a locator's own waiting backs off by half a second.
  const shown = (selector) => app.page.waitForFunction((wanted) => document.querySelector(wanted), selector);
  try {
    const launched = await timed(async () => {
      await app.start({ file: plan });
      await shown('.ag-cell');
    });
    await app.file('Close plan');
    const recent = app.page.getByRole('button', { name: /shopplan/ });
    await recent.focus();
    const opened = await timed(async () => {
      await app.page.keyboard.press('Enter');
      await shown('.ag-cell');
    });
    // A planner looks the jobs over before pressing Schedule.
    await app.page.waitForTimeout(2000);
    const first = await timed(async () => {
      await app.page.keyboard.press('F9');
      await shown('[aria-label=Result]');
    });
    return {
      'Launch the app on the plan': launched,
      'Open the plan in the window': opened,
      'Schedule to the first Gantt': first,
    };
  } finally {
    await app.dispose();
    await browser.close();
  }
}

async function measure(shop, index) {
  const [plan, workbook] = ['shopplan', 'xlsx'].map((extension) => join(scratch, `${index}.${extension}`));
  await cli('convert', shop, workbook);
  return {
    'Import JSON into a plan': await cli('convert', shop, plan),
    'Import a workbook into a plan': await cli('convert', workbook, plan),
    'Read the plan on the command line': await cli('convert', plan, '-'),
    'One rule (ATC)': await cli('solve', plan, '--method=rule:atc', '--json'),
    'The optimiser, given 10 s': await cli('solve', plan, '--threads=2', '--json'),
    ...(await inWindow(plan)),
  };
}

const [small, large] = [await measure(process.argv[2], 0), await measure(process.argv[3], 1)];
const words = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;
console.log('| What | Small | Large | Growth (at most 15) |\n| --- | --- | --- | --- |');
for (const what of Object.keys(small)) {
  const growth = Object.keys(small[what]).map((field) => `×${(large[what][field] / small[what][field]).toFixed(1)}`);
  console.log(`| ${what} | ${words(small[what])} | ${words(large[what])} | ${growth.join(', ')} |`);
}
