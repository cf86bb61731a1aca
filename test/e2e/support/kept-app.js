import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commandsAt, HOSTS } from './hosts.js';

/**
 * A running browser host that one test hands on to the next, since starting it and its solvers costs more than most
 * tests. Each gets a newly loaded page, no settings, and a plan of its own or none.
 */
export class KeptApp {
  #home = mkdtempSync(join(tmpdir(), 'shopwright-'));
  #browser;
  #host;

  constructor(browser) {
    this.#browser = browser;
  }

  /** Takes and gives the same as one of HOSTS. */
  async lend({ args: [path], locale, env }) {
    const host = (this.#host ??= await HOSTS.browser({
      browser: this.#browser,
      locale,
      env,
      home: this.#home,
      args: [],
    }));
    async function call(name, input) {
      const reply = await commandsAt(host.address)(name, input);
      if ('error' in reply) throw new Error(reply.error);
      return reply.result;
    }
    if (!path) await call('closePlan');
    writeFileSync(join(this.#home, 'settings.json'), '{}');
    // Before any change the settings are read again.
    await call('setPreference', { name: 'formats', value: {} });
    if (path) await call('openPlan', { path });
    return {
      ...host,
      async stop() {
        await host.page.removeAllListeners();
        await host.page.goto('about:blank');
        for (const activity of (await call('state')).activities) await call('stop', { activity });
      },
    };
  }

  async close() {
    await this.#host?.stop();
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
}
