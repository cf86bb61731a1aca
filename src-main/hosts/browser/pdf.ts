import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { UserError } from '#shared/user-error.ts';
import type { Host } from '#main/planner/host.ts';

const TIMEOUT_MS = { least: 120_000, aMegabyte: 30_000 };

/** A fresh profile, and nothing that a browser does on its own: no updates, no sync, no look-ups. */
const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-default-browser-check',
  '--no-first-run',
  '--password-store=basic',
  '--use-mock-keychain',
];

/** The documents need no script and no file or address but themselves, so the browser is allowed none. */
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`;

function usualPlaces(): string[] {
  const { env, platform } = process;
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
  if (platform === 'win32') {
    return within(
      [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA],
      [
        'Google/Chrome/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
        'Chromium/Application/chrome.exe',
      ],
    );
  }
  if (platform === 'darwin') {
    const apps = ['Google Chrome', 'Microsoft Edge', 'Chromium'].map((name) => `${name}.app/Contents/MacOS/${name}`);
    return within(['/Applications', join(homedir(), 'Applications')], apps);
  }
  const names = ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'];
  return within(env.PATH?.split(delimiter) ?? [], names);
}

export function installedBrowser(): string | undefined {
  const named = process.env.SHOPWRIGHT_CHROMIUM;
  if (!named) return usualPlaces().find((path) => existsSync(path));
  if (existsSync(named)) return named;
  throw new UserError(`SHOPWRIGHT_CHROMIUM names ${named}, which was not found. Correct it, or unset it.`);
}

interface Message {
  id?: number;
  method?: string;
  result?: Record<string, string>;
  error?: { message: string };
}

/** Each message ends in a zero byte. */
async function* messagesFrom(pipe: Readable): AsyncGenerator<Message> {
  let rest = '';
  for await (const text of pipe.setEncoding('utf8')) {
    const whole = (rest + text).split('\0');
    rest = whole.pop()!;
    for (const message of whole) yield JSON.parse(message);
  }
}

/**
 * Speaks the DevTools protocol over a pipe, since some builds hang on --print-to-pdf. A pipe opens no port, and the
 * browser quits when it breaks.
 */
async function printIn(browser: ChildProcess, address: string): Promise<Buffer> {
  const requests = (browser.stdio[3] as Writable).on('error', () => {});
  const messages = messagesFrom(browser.stdio[4] as Readable);
  let lastId = 0;
  async function next(): Promise<Message> {
    const { value, done } = await messages.next();
    if (done || value.method === 'Inspector.targetCrashed') throw new Error('The browser ended early.');
    return value;
  }
  async function send(method: string, params: object, sessionId?: string): Promise<Record<string, string>> {
    requests.write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`);
    let reply = await next();
    while (reply.id !== lastId) reply = await next();
    const failure = reply.error?.message ?? reply.result?.errorText;
    if (failure) throw new Error(failure);
    return reply.result!;
  }

  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  await send('Page.navigate', { url: address }, sessionId);
  const loaded = `new Promise((done) => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))`;
  await send('Runtime.evaluate', { expression: loaded, awaitPromise: true }, sessionId);
  const options = {
    printBackground: true,
    preferCSSPageSize: true,
    generateTaggedPDF: false,
    transferMode: 'ReturnAsStream',
  };
  const { stream } = await send('Page.printToPDF', options, sessionId);
  const chunks: Buffer[] = [];
  for (;;) {
    const { data, base64Encoded, eof } = await send('IO.read', { handle: stream, size: 2 ** 20 }, sessionId);
    chunks.push(Buffer.from(data, base64Encoded ? 'base64' : 'utf8'));
    if (eof) return Buffer.concat(chunks);
  }
}

async function printWith(path: string, folder: string, html: string): Promise<Buffer> {
  const page = join(folder, 'document.html');
  await writeFile(page, `\uFEFF<!doctype html>${POLICY}${html}`);
  const flags = [...FLAGS, '--remote-debugging-pipe', `--user-data-dir=${join(folder, 'profile')}`];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const browser = spawn(path, flags, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    timeout: Math.round(TIMEOUT_MS.least + (TIMEOUT_MS.aMegabyte * html.length) / 2 ** 20),
    windowsHide: true,
  });
  const ended = new Promise((resolve) => browser.on('exit', resolve).on('error', resolve));
  try {
    return await printIn(browser, pathToFileURL(page).href);
  } finally {
    browser.kill();
    for (const pipe of browser.stdio) pipe?.destroy();
    await ended;
  }
}

export const pdfByBrowser: Host['pdf'] = async (html) => {
  const browser = installedBrowser();
  if (!browser) return undefined;
  const folder = await mkdtemp(join(tmpdir(), 'shopwright-pdf-'));
  try {
    return await printWith(browser, folder, html);
  } catch (cause) {
    throw new UserError(
      `${browser} could not make the PDF. Print the document to a PDF file instead, or choose fewer pages.`,
      { cause },
    );
  } finally {
    // The browser's helpers may still be writing to its profile, which is no reason to lose the PDF.
    await rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => {});
  }
};
