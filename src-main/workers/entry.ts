import { enableCompileCache, flushCompileCache } from 'node:module';
import { constants, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { setRegion } from '#shared/region.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import type { FromWorker, StandBy, ToWorker, WorkerTask } from './worker.ts';

interface ParentPort {
  postMessage(message: FromWorker): void;
  on(event: 'message', listener: (event: { data: ToWorker }) => void): void;
}

/** Present in Electron's utility processes only. */
const port = (process as { parentPort?: ParentPort }).parentPort;
const send = (message: FromWorker): void => void (port ? port.postMessage(message) : process.send?.(message));

/** A busy solver never sees its channel close, so a thread watches the parent. Electron ends its own children. */
function dieWithParent(parent: number): void {
  const watch = `
    const { workerData: parent } = process.getBuiltinModule('node:worker_threads');
    setInterval(() => {
      try {
        process.kill(parent, 0);
        if (process.ppid === parent) return;
      } catch {}
      process.kill(process.pid, 'SIGKILL');
    }, 200);`;
  new Worker(watch, { eval: true, workerData: parent, execArgv: [] }).unref();
}

/** A process that has grown beyond this is ended with its task, so that the memory comes back. */
const MOST_KEPT_BYTES = 250 * 2 ** 20;

let hasStarted = false;
let listener: ((message: unknown) => void) | undefined;
const early: unknown[] = [];

enableCompileCache();

/** Node saves compiled modules on exit, which a killed process never reaches. */
const load = (name: string): Promise<{ default: WorkerTask<unknown, unknown, unknown>; rehearse?(): void }> =>
  import(`./tasks/${name}.ts`).finally(flushCompileCache);

function standBy({ standByFor, rehearses, givesWay }: StandBy): void {
  try {
    if (givesWay) setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It runs at a lower priority already.
  }
  // If loading fails, the task itself will say so.
  load(standByFor).then(
    (task) => hasStarted || !rehearses || task.rehearse?.(),
    () => {},
  );
}

async function runTask(name: string, input: unknown): Promise<void> {
  // What came too late for the last task is not for this one.
  [hasStarted, listener, early.length] = [true, undefined, 0];
  try {
    const { default: task } = await load(name);
    const output = await task(input, {
      send: (message) => send({ message }),
      onMessage(handler) {
        listener = handler;
        for (const message of early.splice(0)) handler(message);
      },
    });
    send({ output, canGoOn: process.memoryUsage.rss() < MOST_KEPT_BYTES });
  } catch (error) {
    const isUserError = error instanceof UserError;
    send({ failure: (!isUserError && error instanceof Error && error.stack) || messageOf(error), isUserError });
  }
}

function receive(received: ToWorker): void {
  if ('standByFor' in received) standBy(received);
  else if ('start' in received) {
    setRegion(received.region);
    void runTask(received.start, received.input);
  } else if (listener) listener(received.message);
  else early.push(received.message);
}

if (port) port.on('message', ({ data }) => receive(data));
else {
  process.on('message', receive);
  // Ctrl+C reaches the whole process group; the parent decides what happens.
  process.on('SIGINT', () => {});
  dieWithParent(Number(process.argv[2]));
}
