import type { ChildProcess } from 'node:child_process';

type Letter = { id: number } & ({ name: string; args: unknown[] } | { result: unknown } | { error: string });
type Calls = Record<string, (...args: never[]) => unknown>;
type Far<Near extends Calls> = {
  [Name in keyof Near]: (...args: Parameters<Near[Name]>) => Promise<Awaited<ReturnType<Near[Name]>>>;
};

/** Calls both ways over a process's channel: `own` answers the other end, and what is returned calls it. */
export function link<Other extends Calls>(channel: ChildProcess | NodeJS.Process, own: Calls): Far<Other> {
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  let lastId = 0;
  // A letter to a process that has ended is lost, as in Electron.
  const post = (letter: Letter): unknown => (channel as ChildProcess).send(letter, () => {});
  (channel as ChildProcess).on('message', async (letter: Letter) => {
    const { id } = letter;
    if ('name' in letter) {
      try {
        post({ id, result: await own[letter.name](...(letter.args as never[])) });
      } catch (error) {
        post({ id, error: String(error) });
      }
      return;
    }
    if ('error' in letter) waiting.get(id)!.reject(new Error(letter.error));
    else waiting.get(id)!.resolve(letter.result);
    waiting.delete(id);
  });
  const call = (name: string, ...args: unknown[]): Promise<unknown> => {
    waiting.set(++lastId, Promise.withResolvers());
    post({ id: lastId, name, args });
    return waiting.get(lastId)!.promise;
  };
  return new Proxy({} as Far<Other>, { get: (_target, name: string) => call.bind(undefined, name) });
}
