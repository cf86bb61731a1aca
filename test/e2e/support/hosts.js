import { _electron as electron } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../../../bin/runtime.js';

export const LAUNCHER = join(ROOT, 'bin', 'shopwright.js');
const VIEWPORT = { width: 1280, height: 720 };

/** Starts the browser host as a user would, and gives its process and address. */
export async function startServer(home, args = [], wrapper = []) {
  const [program, ...words] = [...wrapper, process.execPath, LAUNCHER, ...args, '--browser', '--no-open'];
  const server = spawn(program, words, {
    env: { ...process.env, SHOPWRIGHT_HOME: home },
  });
  let errors = '';
  server.stderr.on('data', (text) => (errors += text));
  const exited = once(server, 'exit');
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), exited.then(() => [])]);
  if (!address) throw new Error(errors);
  return { server, address, exited };
}

export async function startInBrowser({ browser, home, args, locale }) {
  const { server, address, exited } = await startServer(home, args);
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await browser.newContext({ viewport: VIEWPORT, permissions, locale });
  const page = await context.newPage();
  return {
    page,
    show: () => page.goto(address),
    async saved(save, path) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 90_000 }), save()]);
      await download.saveAs(path);
      return path;
    },
    async stop() {
      await context.close();
      server.kill();
      await exited;
    },
  };
}

export async function startInElectron({ home, args, locale }) {
  const app = await electron.launch({
    args: [ROOT, ...args, `--lang=${locale}`],
    env: { ...process.env, SHOPWRIGHT_HOME: home },
  });
  const page = await app.firstWindow();
  return {
    page,
    show: () => page.setViewportSize(VIEWPORT),
    // A path that is set in advance stands in for the Save dialog.
    async saved(save, path) {
      await app.evaluate(({ session }, target) => {
        globalThis.download = new Promise((resolve) =>
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(target);
            item.once('done', () => resolve());
          }),
        );
      }, path);
      await save();
      await app.evaluate(() => globalThis.download);
      return path;
    },
    stop: () => app.close(),
  };
}
