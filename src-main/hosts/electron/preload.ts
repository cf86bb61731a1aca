import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, EventMessage } from '#shared/commands.ts';

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke('command', name, input),
  // The IPC event itself would hand the page its sender, so only the message passes.
  listen: (listener) => void ipcRenderer.on('event', (_event, message: EventMessage) => listener(message)),
};

contextBridge.exposeInMainWorld('shopwright', bridge);
