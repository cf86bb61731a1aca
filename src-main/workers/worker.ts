import { region, type Region } from '#shared/region.ts';
import { UserError } from '#shared/user-error.ts';

/** A process as its host provides it: a child process, or one of Electron's utility processes. */
export interface WorkerProcess {
  send(message: ToWorker): void;
  onMessage(listener: (message: FromWorker) => void): void;
  onExit(listener: () => void): void;
  kill(): void;
}

export type Spawn = () => WorkerProcess;

export interface StandBy {
  standByFor: string;
  rehearses: boolean;
  givesWay: boolean;
}

export type ToWorker = StandBy | { start: string; input: unknown; region: Region } | { message: unknown };
export type FromWorker =
  | { message: unknown }
  | { output: unknown; canGoOn?: boolean }
  | { failure: string; isUserError: boolean };

/** A task's line to the process that started it. */
export interface Channel<Message> {
  send(message: Message): void;
  onMessage(listener: (message: Message) => void): void;
}

/** The default export of each file in ./tasks. */
export type WorkerTask<Input, Message, Output> = (input: Input, channel: Channel<Message>) => Output | Promise<Output>;

type Parts<Task> =
  Task extends WorkerTask<infer Input, infer Message, infer Output>
    ? { input: Input; message: Message; output: Awaited<Output> }
    : never;

export interface Worker<Task> {
  send(message: Parts<Task>['message']): void;
  /** The task's output, or nothing if it was stopped. Rejects if it failed or its process died. */
  done: Promise<Parts<Task>['output'] | undefined>;
}

/**
 * Runs ./tasks/NAME.ts in a process of its own, which ends with the task or, at once, on `signal`.
 * Pass that task's type, imported with `import type`, as the type argument.
 */
export function startWorker<Task>(
  worker: WorkerProcess,
  name: string,
  input: Parts<Task>['input'],
  { onMessage, signal }: { onMessage?: (message: Parts<Task>['message']) => void; signal?: AbortSignal } = {},
): Worker<Task> {
  const { promise, resolve, reject } = Promise.withResolvers<Parts<Task>['output'] | undefined>();
  const stop = (): void => resolve(undefined);
  let isOver = false;
  worker.onMessage((received) => {
    if (isOver) return;
    if ('message' in received) onMessage?.(received.message as Parts<Task>['message']);
    else if ('failure' in received) reject(new (received.isUserError ? UserError : Error)(received.failure));
    else resolve(received.output as Parts<Task>['output']);
  });
  worker.onExit(() => reject(new UserError('A background process ended unexpectedly. Nothing was lost: try again.')));
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  else worker.send({ start: name, input, region: region() });
  return {
    send(message) {
      if (!isOver) worker.send({ message });
    },
    done: promise.finally(() => {
      isOver = true;
      signal?.removeEventListener('abort', stop);
      worker.kill();
    }),
  };
}
