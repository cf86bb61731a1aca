import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Obstacle } from './runtime.ts';

/** An Electron that fails sooner than this never got as far as a window. */
const START_UP_MS = 5000;
const LAST_WORDS_MS = 500;

/** Reads Chromium's last words. Going without the sandbox, which they propose, is never the remedy. */
function sandboxObstacle(errors: string, runtime: string): Obstacle | undefined {
  if (/Running as root without/.test(errors)) {
    return { reason: "Electron's sandbox does not work for root", remedy: 'Start Shopwright as an ordinary user.' };
  }
  if (!/FATAL.*(sandbox|zygote|credentials)/i.test(errors)) return undefined;
  const helper = `'${join(dirname(runtime), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return {
    reason: "This system keeps Electron's sandbox from starting, as Ubuntu does from 24.04",
    remedy: `For the desktop window, install Shopwright's .deb package, or have an administrator run once:\n  sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
  };
}

/** Runs the desktop window to its end, or says why it did not start. */
export async function runElectron(runtime: string, args: string[]): Promise<Obstacle | undefined> {
  const startedAt = Date.now();
  const { ELECTRON_RUN_AS_NODE, ELECTRON_DISABLE_SANDBOX, ...env } = process.env;
  const window = spawn(runtime, args, { stdio: ['inherit', 'inherit', 'pipe'], env });
  let errors = '';
  window.stderr.on('data', (text: Buffer) => {
    process.stderr.write(text);
    errors = (errors + text).slice(-10_000);
  });
  const closed = once(window.stderr, 'close');
  const [code] = await once(window, 'exit').catch(() => [1]);
  const isEarly = Date.now() - startedAt < START_UP_MS;
  // Its helpers may keep the pipe open for longer.
  await Promise.race([closed, pause(LAST_WORDS_MS)]);
  window.stderr.destroy();
  if (code === 0) return undefined;
  return sandboxObstacle(errors, runtime) ?? (isEarly ? { reason: 'Electron could not start' } : undefined);
}
