import { utilityProcess } from 'electron';
import { WORKER_ENTRY } from '#main/workers/child-process.ts';
import type { Spawn } from '#main/workers/worker.ts';

/** Chromium ends its utility processes with the app, however the app ends. */
export const spawnUtility: Spawn = () => {
  const child = utilityProcess.fork(WORKER_ENTRY, [], { serviceName: 'Shopwright solver', stdio: 'ignore' });
  // An 'error' with no listener would be thrown; the 'exit' that follows reports it.
  child.on('error', () => {});
  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.on('exit', listener),
    // Before it has spawned there is nothing to kill yet.
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};
