import { app, type BrowserWindow, dialog, ipcMain } from 'electron';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BackEnd } from '#main/planner/back-end.ts';
import type { Host } from '#main/planner/host.ts';
import { userFolders } from '#main/store/settings.ts';
import { setMenu } from './menu.ts';
import { guardPages, pdfOf, servePages, WINDOW_ADDRESS } from './pages.ts';
import { spawnUtility } from './utility-process.ts';
import { openWindow } from './window.ts';

const folders = userFolders();
let window: BrowserWindow | undefined;

const choosePath: Host['choosePath'] = async (purpose, defaultPath) => {
  const extensions = purpose === 'open' ? ['shopplan', 'json'] : ['shopplan'];
  const options = { defaultPath, filters: [{ name: 'Shopwright plans', extensions }] };
  if (purpose === 'save') return (await dialog.showSaveDialog(window!, options)).filePath || undefined;
  return (await dialog.showOpenDialog(window!, { ...options, properties: ['openFile'] })).filePaths.at(0);
};

const backEnd = new BackEnd({ kind: 'electron', ...folders, spawn: spawnUtility, pdf: pdfOf, choosePath });

async function openPlan(path: unknown): Promise<void> {
  await app.whenReady();
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (path === undefined) return;
  const reply = await backEnd.call('openPlan', { path });
  if ('error' in reply) dialog.showErrorBox('The plan cannot be opened', reply.error);
}

function showWindow(): void {
  servePages();
  const shown = (window = openWindow(backEnd.planner.settings));
  shown.on('closed', () => {
    window = undefined;
    app.quit();
  });
  ipcMain.handle('command', ({ sender, senderFrame }, name: unknown, input: unknown) => {
    if (sender !== window?.webContents || senderFrame?.url !== WINDOW_ADDRESS) throw new Error('Unknown sender');
    return backEnd.call(name, input);
  });

  const refreshMenu = (): void => setMenu(backEnd.planner, (path) => void openPlan(path));
  refreshMenu();
  backEnd.listen((event) => {
    if (!window) return;
    window.webContents.send('event', event);
    if (event.name !== 'replaced') return;
    refreshMenu();
    const path = backEnd.planner.openSession?.file.path;
    if (path) app.addRecentDocument(path);
  });
}

/** Quitting waits until running work has stored its result and the plan is closed. */
function closeBeforeQuit(): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backEnd.planner.close().finally(() => app.exit());
  });
}

// The lock on the single instance is tied to this folder, so it is set first.
const userData = join(folders.dataFolder, 'window');
mkdirSync(userData, { recursive: true });
app.setPath('userData', userData);
const named = process.argv.slice(1).find((argument) => /^[^-].*\.(shopplan|json|csv|tsv|xlsx|txt)$/i.test(argument));
const path = named && resolve(named);

if (app.requestSingleInstanceLock({ path })) {
  guardPages();
  closeBeforeQuit();
  app.on('second-instance', (_event, _argv, _folder, data) => void openPlan((data as { path?: unknown } | null)?.path));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    void openPlan(file);
  });
  // Not awaited: `ready` fires only once this module has finished loading.
  void app.whenReady().then(showWindow);
  void openPlan(path);
} else app.quit();
