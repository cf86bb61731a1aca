import { chromium, _electron as electron, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../../../bin/runtime.js';
import { StandIn } from './stand-in/driver.js';

export const LAUNCHER = join(ROOT, 'bin', 'shopwright.js');
const VIEWPORT = { width: 1280, height: 720 };
const PATIENCE = { timeout: 90_000 };

/** Starts the browser host as a user would, and gives its process and address. */
export async function startServer(home, args = [], wrapper = [], env = {}, launcher = LAUNCHER) {
  const [program, ...words] = [...wrapper, process.execPath, launcher, ...args, '--browser', '--no-open'];
  const server = spawn(program, words, {
    env: { ...process.env, SHOPWRIGHT_HOME: home, ...env },
  });
  let errors = '';
  server.stderr.on('data', (text) => (errors += text));
  const exited = once(server, 'exit');
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), exited.then(() => [])]);
  if (!address) throw new Error(errors);
  return { server, address, exited };
}

/** Calls commands on a running browser host, as its window does. */
export function commandsAt(address) {
  const { origin, searchParams } = new URL(address);
  return async (name, input = {}) => {
    const url = `${origin}/${searchParams.get('token')}/commands/${name}`;
    return (await fetch(url, { method: 'POST', body: JSON.stringify(input) })).json();
  };
}

const newContext = (browser, locale) =>
  browser.newContext({ viewport: VIEWPORT, permissions: ['clipboard-read', 'clipboard-write'], locale });

const untilSaved = (page, path) => expect(page.getByText(`Saved as ${path}`)).toBeAttached(PATIENCE);

async function startInBrowser({ browser, home, args, locale, env }) {
  const { server, address, exited } = await startServer(home, args, [], env);
  const context = await newContext(browser, locale);
  const page = await context.newPage();
  return {
    page,
    address,
    show: () => page.goto(address),
    async saved(save, path) {
      const [download] = await Promise.all([page.waitForEvent('download', PATIENCE), save()]);
      await download.saveAs(path);
      return path;
    },
    // The dialog itself cannot be driven, so the frame's print() is watched.
    async printed(print) {
      await page.evaluate(() => {
        window.printed = undefined;
        const watch = ({ target: { contentWindow: frame } }) =>
          frame && (frame.print = () => (window.printed = frame.document.body.textContent));
        document.addEventListener('load', watch, true);
      });
      await print();
      await expect.poll(() => page.evaluate(() => window.printed), PATIENCE).toBeDefined();
      return page.evaluate(() => window.printed);
    },
    async stop() {
      await context.close();
      server.kill();
      await exited;
    },
  };
}

async function startInStandIn({ browser, home, args, locale, env }) {
  const context = await newContext(browser, locale);
  const page = await context.newPage();
  const standIn = new StandIn(context, { SHOPWRIGHT_HOME: home, ...env });
  return {
    page,
    standIn,
    show: () => standIn.start(page, args),
    async saved(save, stem) {
      const chosen = Promise.withResolvers();
      standIn.choose = ({ filters }) => {
        chosen.resolve(`${stem}.${filters[0].extensions[0]}`);
        return chosen.promise;
      };
      await save();
      await untilSaved(page, await chosen.promise);
      return chosen.promise;
    },
    async printed(print) {
      const text = Promise.withResolvers();
      standIn.print = async (_options, document) => text.resolve(await document.locator('body').textContent());
      await print();
      return text.promise;
    },
    async stop() {
      await standIn.quit();
      await context.close();
    },
  };
}

async function startInElectron({ home, args, locale, env }) {
  const app = await electron.launch({
    args: [ROOT, ...args, `--lang=${locale}`],
    env: { ...process.env, SHOPWRIGHT_HOME: home, ...env },
    // Playwright would switch it off on Linux.
    chromiumSandbox: true,
  });
  const page = await app.firstWindow();
  return {
    page,
    show: () => page.setViewportSize(VIEWPORT),
    // The system's dialogs cannot be driven, so they are replaced.
    async saved(save, stem) {
      await app.evaluate(({ dialog }, target) => {
        dialog.showSaveDialog = async (_window, { filters }) => ({
          canceled: false,
          filePath: (globalThis.chosen = `${target}.${filters[0].extensions[0]}`),
        });
      }, stem);
      await save();
      await untilSaved(page, stem);
      return app.evaluate(() => globalThis.chosen);
    },
    async printed(print) {
      await app.evaluate((main) => {
        main.dialog.showMessageBox = async () => ({ response: 0 });
        globalThis.printed = new Promise((resolve) =>
          main.app.once('web-contents-created', (_event, contents) => {
            contents.print = async (_options, done) => {
              resolve((await contents.printToPDF({ preferCSSPageSize: true })).toString('base64'));
              done(true, '');
            };
          }),
        );
      });
      await print();
      // Loaded late, since it is large and no other host needs it.
      const { pdfPages } = await import('./pdf.js');
      return (await pdfPages(Buffer.from(await app.evaluate(() => globalThis.printed), 'base64'))).join(' ');
    },
    stop: () => app.close(),
  };
}

/** The installed program that SHOPWRIGHT_PROGRAM names. Its fuses shut out Node's inspector, so only its page is driven. */
async function startInstalled({ home, args, locale, env }) {
  const program = spawn(process.env.SHOPWRIGHT_PROGRAM, [...args, `--lang=${locale}`, '--remote-debugging-port=0'], {
    env: { ...process.env, SHOPWRIGHT_HOME: home, ...env },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const exited = once(program, 'exit');
  let errors = '';
  program.stderr.on('data', (text) => (errors += text));
  await expect.poll(() => errors, PATIENCE).toMatch(/ws:\S+\s/);
  const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(errors)[0])).contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  return {
    page,
    show: () => page.setViewportSize(VIEWPORT),
    async stop() {
      program.kill();
      await exited;
    },
  };
}

/** By the value of SHOPWRIGHT_HOST. */
export const HOSTS = {
  browser: startInBrowser,
  'stand-in': startInStandIn,
  electron: startInElectron,
  installed: startInstalled,
};
