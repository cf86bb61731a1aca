import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Spawn } from './worker.ts';

/** Tests and benchmarks run the source as it is; a build has the entry beside this file. */
export const WORKER_ENTRY = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? 'entry.ts' : 'worker-entry.js', import.meta.url),
);

export const spawnChild: Spawn = () => {
  // Standard output belongs to the command line's result, so a library's chatter must not reach it.
  const child = fork(WORKER_ENTRY, [String(process.pid)], {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
  });
  return {
    // A send fails only when the child is gone, which onExit reports.
    send: (message) => child.send(message, () => {}),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.on('exit', listener).on('error', listener),
    kill: () => child.kill('SIGKILL'),
  };
};
