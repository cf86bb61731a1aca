import { app, protocol, session, type WebPreferences } from 'electron';
import { randomUUID } from 'node:crypto';
import { SECURITY_HEADERS, type WindowFile, windowFiles } from '../app-files.ts';

export const WINDOW_ADDRESS = 'app://shopwright/index.html';

/** Spell checking is off because it downloads dictionaries. */
export const CLOSED_DOORS: WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

const files = new Map<string, WindowFile>();

/** Must run before `ready`. */
export function guardPages(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Must run after `ready`. */
export function servePages(): void {
  for (const [name, file] of windowFiles()) files.set(`app://shopwright/${name}`, file);
  protocol.handle('app', ({ url }) => {
    const file = files.get(url);
    if (!file) return new Response('There is no such file.', { status: 404 });
    return new Response(file.content, { headers: { ...SECURITY_HEADERS, 'content-type': file.type } });
  });

  const pages = session.defaultSession;
  const isClipboard = (permission: string): boolean => permission.startsWith('clipboard-');
  pages.setPermissionRequestHandler((_contents, permission, answer) => answer(isClipboard(permission)));
  pages.setPermissionCheckHandler((_contents, permission) => isClipboard(permission));
  pages.setSpellCheckerEnabled(false);
  pages.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|file):/.test(url) }));
}

export function serveDocument(html: string): { address: string; withdraw(): void } {
  const address = `app://document/${randomUUID()}`;
  files.set(address, { type: 'text/html; charset=utf-8', content: Buffer.from(html) });
  return { address, withdraw: () => files.delete(address) };
}
