import { MENU_ITEMS, type MenuItem } from '#shared/menu.ts';
import { attempt } from '../ui/notices.svelte.ts';
import { app } from './app.svelte.ts';

const handlers = new Map<string, (() => unknown)[]>();

/** Says what a menu item or shortcut does (see src-shared/menu.ts), until the function it gives is called. The latest wins. */
export function onAction(action: string, handler: () => unknown): () => void {
  handlers.set(action, [...(handlers.get(action) ?? []), handler]);
  return () =>
    void handlers.set(
      action,
      handlers.get(action)!.filter((other) => other !== handler),
    );
}

export function runAction(action: string): void {
  if (MENU_ITEMS.find((item) => item.action === action)?.needsPlan && !app.path) return;
  void attempt(async () => handlers.get(action)?.at(-1)?.());
}

export const isTyping = (): boolean =>
  document.activeElement?.matches('textarea, input:not([type=checkbox], [type=radio], [readonly])') ?? false;

/** The menu item whose shortcut this key press is. */
export function itemFor(event: KeyboardEvent): MenuItem | undefined {
  const key = /^Digit\d$/.test(event.code) ? event.code.slice(-1) : event.key.toUpperCase();
  const modifiers = [(event.ctrlKey || event.metaKey) && 'CmdOrCtrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  const pressed = [...modifiers.filter(Boolean), key].join('+');
  const shortcut = pressed === 'CmdOrCtrl+Shift+Z' ? 'CmdOrCtrl+Y' : pressed;
  return MENU_ITEMS.find((item) => item.shortcut === shortcut);
}

export const shortcutWords = (shortcut: string): string =>
  shortcut.replace('CmdOrCtrl+', navigator.platform.startsWith('Mac') ? '⌘' : 'Ctrl+');
