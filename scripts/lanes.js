import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { toolOptions } from './checkout.js';

async function runLane(commands, isLive) {
  let held = '';
  for (const command of commands) {
    const child = spawn(command, { ...toolOptions(), stdio: isLive ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (held += text));
    const [code] = await once(child, 'close');
    if (code !== 0) return { held, failed: command };
  }
  return { held };
}

/** Runs lists of commands side by side, and exits if any fails. The first shows its output live, the others at the end. */
export async function runLanes(...lanes) {
  const results = await Promise.all(lanes.map((commands, index) => runLane(commands, index === 0)));
  const report = results.map(({ held, failed }) => held + (failed ? `\nFailed: ${failed}\n` : '')).join('');
  await new Promise((resolve) => process.stdout.write(report, resolve));
  if (results.some(({ failed }) => failed)) process.exit(1);
}
