import { Menu, type MenuItemConstructorOptions } from 'electron';
import { EDIT_MENU, FILE_MENU, type MenuItem, SCHEDULE_MENU, VIEW_MENU } from '#shared/menu.ts';
import type { Planner } from '#main/planner/planner.ts';

const SEPARATOR = { type: 'separator' } as const;

/** Builds the native menu for the plan that is open now. */
export function setMenu(planner: Planner, openPlan: (path: string) => void): void {
  const itemOf = ({ action, label, shortcut, needsPlan }: MenuItem): MenuItemConstructorOptions => ({
    label,
    accelerator: shortcut,
    // The page handles the keys, in both hosts; the menu only shows them.
    registerAccelerator: false,
    enabled: !needsPlan || planner.openSession !== undefined,
    click: () => planner.emit('menu', { action }),
  });
  const recent = planner.settings.recent.map(({ path }) => ({
    label: path.replaceAll('&', '&&'),
    click: () => openPlan(path),
  }));
  const [first, ...groups] = FILE_MENU;
  const isMac = process.platform === 'darwin';

  const file: MenuItemConstructorOptions[] = [
    ...first.map(itemOf),
    { label: 'Open recent', enabled: recent.length > 0, submenu: recent },
    ...groups.flatMap((group) => [SEPARATOR, ...group.map(itemOf)]),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
  const roles = (...names: MenuItemConstructorOptions['role'][]): MenuItemConstructorOptions[] =>
    names.map((role) => ({ role }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: [...EDIT_MENU.map(itemOf), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')] },
      { label: '&Schedule', submenu: SCHEDULE_MENU.map(itemOf) },
      {
        label: '&View',
        submenu: [...VIEW_MENU.map(itemOf), SEPARATOR, ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen')],
      },
      isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: roles('about') },
    ]),
  );
}
