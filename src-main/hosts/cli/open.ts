import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '#shared/user-error.ts';
import { APP_ROOT } from '../app-files.ts';
import { startBrowserHost } from '../browser/host.ts';

export interface OpenFlags {
  browser?: boolean;
  open: boolean;
}

const DOWNLOAD_TIMEOUT_MS = 120_000;
/** An Electron that fails sooner than this never got as far as a window. */
const START_UP_MS = 5000;

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Found by its files: importing the package would start a download that cannot be timed out. */
function electronRuntime(): string | undefined {
  let folder: string;
  try {
    folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
  const installed = (): string | undefined => {
    const note = join(folder, 'path.txt');
    const runtime = existsSync(note) && join(folder, 'dist', readFileSync(note, 'utf8').trim());
    return runtime && existsSync(runtime) ? runtime : undefined;
  };
  if (!installed()) {
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  }
  return installed();
}

/** Runs the desktop window to its end, or says why it cannot. */
async function runElectron(plan: string | undefined): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const runtime = electronRuntime();
  if (!runtime) return "Electron's runtime is not available";
  const startedAt = Date.now();
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const window = spawn(runtime, [APP_ROOT, ...(plan ? [resolve(plan)] : [])], { stdio: 'inherit', env });
  const [code] = await once(window, 'exit').catch(() => [1]);
  return code !== 0 && Date.now() - startedAt < START_UP_MS ? 'Electron could not start' : undefined;
}

function openInBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [opener, ...flags] = openers[process.platform] ?? ['xdg-open'];
  // The address is printed too, so a missing opener needs no message.
  spawn(opener, [...flags, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function openApp(plan: string | undefined, flags: OpenFlags): Promise<void> {
  if (plan !== undefined && !existsSync(plan)) {
    throw new UserError(`"${plan}" is neither a file nor a command. "shopwright --help" lists the commands.`);
  }
  const reason = flags.browser ? 'As asked' : await runElectron(plan);
  if (!reason) return;
  const { address, close } = await startBrowserHost(plan);
  console.error(`${reason}${flags.browser ? ',' : ', so'} Shopwright runs in the browser. Press Ctrl+C here to quit.`);
  console.log(address);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => void close().finally(() => process.exit()));
  if (flags.open && hasDisplay()) openInBrowser(address);
}
