import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { toolOptions } from './checkout.js';

/** Runs commands in turn until one fails. Their output is held for the report, unless it `isLive`. */
export async function runLane(commands, { isLive = false, givesWay = false } = {}) {
  const prefix = givesWay && process.platform !== 'win32' ? 'nice ' : '';
  let held = '';
  for (const command of commands) {
    const child = spawn(prefix + command, { ...toolOptions(), stdio: isLive ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (held += text));
    const [code] = await once(child, 'close');
    if (code !== 0) return { held, failed: command };
  }
  return { held };
}

/** Waits for lanes, shows what they held, and exits if any failed. */
export async function report(...lanes) {
  const results = await Promise.all(lanes);
  const text = results.map(({ held, failed }) => held + (failed ? `\nFailed: ${failed}\n` : '')).join('');
  await new Promise((resolve) => process.stdout.write(text, resolve));
  if (results.some(({ failed }) => failed)) process.exit(1);
}
