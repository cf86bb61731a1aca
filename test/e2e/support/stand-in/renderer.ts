type Listener = Parameters<Electron.IpcRenderer['on']>[1];

/** Runs in the page, so it may use nothing from outside itself. Gives the `require` of a sandboxed preload. */
export function preloadRequire(): (name: string) => unknown {
  const page = globalThis as unknown as Record<string, unknown> & {
    standInInvoke(channel: string, args: unknown[]): Promise<unknown>;
  };
  const listeners: [string, Listener][] = [];
  page.standInReceive = (channel: string, args: unknown[]) => {
    for (const [name, listener] of listeners) if (name === channel) listener({} as Electron.IpcRendererEvent, ...args);
  };
  const contextBridge: Pick<Electron.ContextBridge, 'exposeInMainWorld'> = {
    exposeInMainWorld: (name, api) => void (page[name] = Object.freeze(api)),
  };
  const ipcRenderer: Pick<Electron.IpcRenderer, 'invoke' | 'on'> = {
    invoke: (channel, ...args) => page.standInInvoke(channel, args),
    on(channel, listener) {
      listeners.push([channel, listener]);
      return ipcRenderer as Electron.IpcRenderer;
    },
  };
  return (name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}`);
    return { contextBridge, ipcRenderer };
  };
}
