import { BrowserWindow, nativeTheme, screen } from 'electron';
import { join } from 'node:path';
import * as z from 'zod';
import type { Settings } from '#main/store/settings.ts';
import { APP_ROOT } from '../app-files.ts';
import { CLOSED_DOORS, WINDOW_ADDRESS } from './pages.ts';

const placeSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() });

/** Where the window was last, if that is still on a screen. */
function lastPlace(settings: Settings): z.infer<typeof placeSchema> | undefined {
  const place = placeSchema.safeParse(settings.preferences.window).data;
  if (!place) return undefined;
  const { x, y, width, height } = screen.getDisplayMatching(place).workArea;
  const isInReach =
    place.x < x + width - 100 && place.x + place.width > x + 100 && place.y >= y && place.y < y + height - 100;
  return isInReach ? place : undefined;
}

/** In half levels, as Electron's own menu does, from about 58% to 207%. */
export function zoom({ webContents }: BrowserWindow, step: number): void {
  webContents.setZoomLevel(Math.max(-3, Math.min(4, webContents.getZoomLevel() + step / 2)));
}

export function openWindow(settings: Settings): BrowserWindow {
  const { isMaximized, ...bounds } = lastPlace(settings) ?? { width: 1360, height: 820, isMaximized: false };
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 1000,
    minHeight: 600,
    show: false,
    title: 'Shopwright',
    icon: join(APP_ROOT, 'resources', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#13161c' : '#f4f5f7',
    webPreferences: { ...CLOSED_DOORS, preload: join(APP_ROOT, 'out', 'preload', 'preload.cjs') },
  });
  window.once('ready-to-show', () => {
    if (isMaximized) window.maximize();
    window.show();
  });
  window.on('close', () => {
    settings.setPreference('window', { ...window.getNormalBounds(), isMaximized: window.isMaximized() });
  });
  window.webContents.on('zoom-changed', (_event, direction) => zoom(window, direction === 'in' ? 1 : -1));
  // The plan lives in the back end, so a page that crashed loses nothing by being loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') setImmediate(() => window.isDestroyed() || window.reload());
  });
  void window.loadURL(WINDOW_ADDRESS);
  return window;
}
