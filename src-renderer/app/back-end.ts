import type { Bridge, CommandName, Events, Input, Output } from '#shared/commands.ts';
import { httpBridge } from './http-bridge.ts';

type WindowEvents = Events & { connection: boolean };

const listeners = new Map<string, Set<(data: never) => void>>();
const tell = (name: string, data: unknown): void => listeners.get(name)?.forEach((listener) => listener(data as never));

/** The last event seen. Unknown until the first event or reply after connecting. */
let lastEvent: number | undefined;
let waiting: (() => void)[] = [];

function noteEvent(id: number | undefined): void {
  lastEvent = id;
  const resumers = waiting;
  waiting = [];
  for (const resume of resumers) resume();
}

const bridge =
  (window as { shopwright?: Bridge }).shopwright ??
  httpBridge((isUp) => {
    noteEvent(undefined);
    tell('connection', isUp);
  });

bridge.listen(({ id, name, data }) => {
  noteEvent(id);
  tell(name, data);
});

/** Listens to an event of the back end, and gives the function that stops listening. */
export function on<Name extends keyof WindowEvents>(
  name: Name,
  listener: (data: WindowEvents[Name]) => void,
): () => void {
  if (!listeners.has(name)) listeners.set(name, new Set());
  listeners.get(name)!.add(listener);
  return () => listeners.get(name)!.delete(listener);
}

let saving: Promise<unknown> = Promise.resolve();

/**
 * Runs a command. It resolves once the events that the command caused have been handled, and rejects with a message
 * for the planner. No command overtakes an edit, so Schedule sees the cell that was typed just before.
 */
export function call<Name extends CommandName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  // Through JSON in both hosts, which also unwraps Svelte's proxies.
  const plain: unknown = JSON.parse(JSON.stringify(input));
  const result = saving.then(async () => {
    const reply = await bridge.call(name, plain);
    while (lastEvent !== undefined && lastEvent < reply.lastEvent)
      await new Promise<void>((resume) => waiting.push(resume));
    lastEvent ??= reply.lastEvent;
    if ('error' in reply) throw new Error(reply.error);
    return reply.result as Output<Name>;
  });
  if (name === 'edit' || name === 'undo' || name === 'redo') saving = result.catch(() => {});
  return result;
}
