import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { DownloadNews } from './download-entry.ts';
import { mirror, proxyEnvironment } from './proxy.ts';

/** Tests run the source as it is; a build has the entry beside this file. */
const ENTRY = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? 'download-entry.ts' : 'download-entry.js', import.meta.url),
);
const STALL_MS = 60_000;

/** One line that counts up in a terminal; a line for each tenth in a log. */
function progressShower(): (transferred: number, total: number | null) => void {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);
  const { isTTY } = process.stderr;
  let shown: number | undefined;
  return (transferred, total) => {
    const step = Math.floor((isTTY ? 100 : 10) * (transferred / (total ?? 1e8)));
    if (step === shown) return;
    shown = step;
    const share = total ? ` of ${megabytes(total)} MB (${Math.floor((100 * transferred) / total)}%)` : ' MB';
    process.stderr.write(`  ${megabytes(transferred)}${share}${isTTY ? '\r' : '\n'}`);
  };
}

/** Downloads and unpacks the runtime of the `electron` package in `folder`. Gives the reason, if it fails. */
export async function downloadRuntime(folder: string, stallMs = STALL_MS): Promise<string | undefined> {
  const proxy = proxyEnvironment(URL.parse(mirror() ?? '') ?? new URL('https://github.com'));
  const via = proxy.https_proxy ? `, through the proxy ${URL.parse(proxy.https_proxy)?.host}` : '';
  console.error(`Downloading Electron's runtime for the desktop window, once${via}. "--browser" starts without it.`);
  const child = fork(ENTRY, [folder, String(stallMs)], {
    env: { ...process.env, ...proxy },
    // A company's proxy often signs with a certificate that only the system knows.
    execArgv: ['--use-system-ca', '--no-warnings'],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const show = progressShower();
  let failure: string | undefined;
  let errors = '';
  child.stderr!.on('data', (text) => (errors += text));
  child.on('message', (news: DownloadNews) =>
    'failure' in news ? (failure = news.failure) : show(news.transferred, news.total),
  );
  const [code] = await once(child, 'close');
  if (process.stderr.isTTY) console.error();
  if (code !== 0) failure ??= /^\w*Error.*?: (.+)/m.exec(errors)?.[1] ?? 'it was cut short';
  // An address may hold a password.
  return failure?.split('\n')[0].replace(/\/\/\S*@/g, '//');
}
