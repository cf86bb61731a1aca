import { test as base, expect as plainExpect } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from './chromium.js';
import { HOSTS } from './hosts.js';
import { KeptApp } from './kept-app.js';

// Set here as well as in the configuration, since benchmarks drive the app outside the test runner.
export const expect = plainExpect.configure({ timeout: 30_000 });
const HOST = process.env.SHOPWRIGHT_HOST ?? 'browser';
/** In the real thing or on its stand-in. */
export const IN_ELECTRON = HOST !== 'browser';
const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');
const ONE_CORE = { NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'one-core.cjs'))}` };

/** The running product, on its real back end and database, with a scratch folder of its own. */
export class App {
  home = mkdtempSync(join(tmpdir(), 'shopwright-'));
  /** Uncaught errors and policy violations in the page. */
  errors = [];
  #browser;
  #kept;
  #host;

  /** Only tests give `kept`. Without it every start is a new app, on all cores. */
  constructor(browser, kept) {
    this.#browser = browser;
    this.#kept = kept;
  }

  get page() {
    return this.#host.page;
  }

  get standIn() {
    return this.#host.standIn;
  }

  /**
   * Starts on the start screen, or with `shop` (shop JSON) or `file` open. `locale` is the display language.
   * `afresh` asks for a new app, with `home` as its home: for a test that restarts it, looks at its files or sets its clock.
   */
  async start({ shop, file, locale, region, host = HOST, afresh = false, allCores = !this.#kept } = {}) {
    if (shop) writeFileSync((file = join(this.home, 'shop.json')), JSON.stringify(shop));
    const env = { ...(region && { SHOPWRIGHT_REGION: region }), ...(host === 'browser' && !allCores && ONE_CORE) };
    const options = {
      browser: this.#browser,
      home: this.home,
      args: file ? [file] : [],
      locale: locale ?? 'en-GB',
      env,
    };
    const isUsual = host === 'browser' && !(afresh || allCores || locale || region);
    this.#host = await (isUsual ? this.#kept.lend(options) : HOSTS[host](options));
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    this.page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && this.errors.push(message.text()),
    );
    await this.#host.show();
    await expect(this.page.getByRole('main')).toBeVisible();
    return this.page;
  }

  async stop() {
    await this.#host?.stop();
    this.#host = undefined;
  }

  async dispose() {
    await this.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  async openSample() {
    await this.page.getByRole('button', { name: 'Try the sample shop' }).click();
    await expect(this.page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
  }

  /** Goes to a screen by its name in the side bar. */
  show(name) {
    return this.page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name, exact: true }).click();
  }

  async file(item) {
    await this.page.getByRole('button', { name: 'File', exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Drops files, given as texts by their names, on the window. */
  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((texts) => {
      const transfer = new DataTransfer();
      for (const name in texts) transfer.items.add(new File([texts[name]], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  /** Presses Schedule with the shortest time budget, and waits for the result, which it gives. */
  async schedule() {
    const bar = this.page.getByRole('banner');
    await bar.getByLabel('Time to search').selectOption('2');
    const result = this.page.getByRole('region', { name: 'Result' });
    const pressedAt = Date.now();
    await bar.getByRole('button', { name: 'Schedule', exact: true }).click();
    await expect.poll(async () => Number(await result.getAttribute('data-made-at'))).toBeGreaterThan(pressedAt);
    await expect(bar.getByRole('button', { name: 'Schedule', exact: true })).toBeVisible();
    return result;
  }

  /** The path of the file that `save` hands to the planner. */
  saved(save) {
    return this.#host.saved(save, join(this.home, `saved-${Date.now()}`));
  }

  /** The text of the document that `print` sends to the print dialog, with single spaces. */
  async printed(print) {
    return (await this.#host.printed(print)).replace(/\s+/g, ' ');
  }

  /** By all of axe's rules, or by those named. It is loaded once a page, and describes only what fails. */
  async expectAccessible(rules) {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(AXE);
    const serious = await this.page.evaluate(async (runOnly) => {
      const { violations } = await window.axe.run({ exclude: ['iframe'] }, { runOnly, resultTypes: ['violations'] });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(' ')}`);
    }, rules);
    expect(serious).toEqual([]);
  }
}

export const test = base.extend({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  kept: [
    async ({ browser }, use) => {
      const kept = new KeptApp(browser);
      await use(kept);
      await kept.close();
    },
    { scope: 'worker' },
  ],
  async app({ browser, kept }, use) {
    const app = new App(browser, kept);
    await use(app);
    await app.dispose();
    expect(app.errors).toEqual([]);
  },
});
