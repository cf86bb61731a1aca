import { EventEmitter } from 'node:events';
import { allows, app, newEvent, requireReady, windows } from './app.ts';
import { controls, driver } from './driver-link.ts';

type Contents = 'send' | 'print' | 'printToPDF' | 'setWindowOpenHandler' | 'getZoomLevel' | 'setZoomLevel';

class WebContents extends EventEmitter implements Pick<Electron.WebContents, Contents> {
  readonly #window: number;
  #zoomLevel = 0;

  constructor(window: number) {
    super();
    this.#window = window;
  }

  send(channel: string, ...args: unknown[]): void {
    void driver.send(this.#window, channel, args);
  }

  print: Electron.WebContents['print'] = (options = {}, callback) =>
    void driver.print(this.#window, options).then((reason) => callback?.(reason === undefined, reason ?? ''));

  printToPDF: Electron.WebContents['printToPDF'] = (options) => driver.pdf(this.#window, options);

  setWindowOpenHandler(): void {}

  getZoomLevel(): number {
    return this.#zoomLevel;
  }

  setZoomLevel(level: number): void {
    this.#zoomLevel = level;
  }
}

type Window = 'id' | 'loadURL' | 'show' | 'focus' | 'close' | 'destroy' | 'isDestroyed';
type Place = 'isMinimized' | 'isMaximized' | 'getNormalBounds';
let lastId = 0;

/** Its page is a page of the test's Chromium. */
export class BrowserWindow extends EventEmitter implements Pick<Electron.BrowserWindow, Window | Place> {
  readonly id = ++lastId;
  readonly #contents = new WebContents(this.id);
  readonly #options: Electron.BrowserWindowConstructorOptions;

  constructor(options: Electron.BrowserWindowConstructorOptions) {
    super();
    requireReady('BrowserWindow');
    this.#options = options;
    windows.set(this.id, this);
    app.emit('web-contents-created', newEvent(), this.#contents);
  }

  get webContents(): WebContents {
    if (this.isDestroyed()) throw new Error('Object has been destroyed');
    return this.#contents;
  }

  async loadURL(url: string): Promise<void> {
    await driver.load(this.id, url, this.#options.webPreferences ?? {});
    this.emit('ready-to-show');
  }

  show(): void {}
  focus(): void {}
  isMinimized = (): boolean => false;
  isMaximized = (): boolean => false;
  isDestroyed = (): boolean => !windows.has(this.id);

  getNormalBounds(): Electron.Rectangle {
    const { x = 0, y = 0, width = 800, height = 600 } = this.#options;
    return { x, y, width, height };
  }

  close(): void {
    if (allows(this, 'close')) this.destroy();
  }

  destroy(): void {
    if (!windows.delete(this.id)) throw new Error('Object has been destroyed');
    void driver.close(this.id);
    this.emit('closed');
  }
}

const handlers = new Map<string, Parameters<Electron.IpcMain['handle']>[1]>();
export const ipcMain: Pick<Electron.IpcMain, 'handle'> = {
  handle: (channel, handler) => handlers.set(channel, handler),
};

controls.invoke = (window: number, url: string, channel: string, args: unknown[]) => {
  const event = { sender: (windows.get(window) as BrowserWindow).webContents, senderFrame: { url } };
  return handlers.get(channel)!(event as unknown as Electron.IpcMainInvokeEvent, ...args);
};
controls.closeWindow = (window: number) => windows.get(window)?.close();
controls.zoomLevel = (window: number) => (windows.get(window) as BrowserWindow).webContents.getZoomLevel();
