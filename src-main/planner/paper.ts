import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { Handlers } from '#shared/commands/command.ts';
import type { paperCommands } from '#shared/commands/paper.ts';
import { UserError } from '#shared/user-error.ts';
import { tableAsCsv, tablesAsXlsx } from '../exchange/table-files.ts';
import { writeWholeFile } from '../replace-file.ts';
import type { Desktop } from './host.ts';
import type { Planner } from './planner.ts';

function desktopOf({ host }: Planner): Desktop {
  if (!host.desktop) throw new UserError('Only the desktop window can do that. A browser saves and prints by itself.');
  return host.desktop;
}

/** Where the last export went, else beside the plan, else as near to the plans as a folder exists. */
function exportFolder({ settings, openSession, host }: Planner): string {
  const folders = [settings.preferences.exportFolder, openSession && dirname(openSession.file.path), host.plansFolder];
  return (
    folders.find((folder): folder is string => typeof folder === 'string' && existsSync(folder)) ??
    dirname(host.plansFolder)
  );
}

async function chooseExport(desktop: Desktop, suggested: string): Promise<string | undefined> {
  const extension = extname(suggested);
  const chosen = await desktop.chooseExport(suggested);
  if (chosen === undefined || chosen.toLowerCase().endsWith(extension.toLowerCase())) return chosen;
  // The dialog has asked about replacing only the name that was typed.
  return existsSync(chosen + extension) ? chooseExport(desktop, chosen + extension) : chosen + extension;
}

export const paperHandlers = (planner: Planner): Handlers<typeof paperCommands> => ({
  workbook: async ({ tables }) => (await tablesAsXlsx(tables)).toString('base64'),
  csv: ({ table }) => tableAsCsv(table),
  pdf: async ({ html }) => (await planner.host.pdf(html))?.toString('base64'),
  print: ({ html }) => desktopOf(planner).print(html),
  async saveFile({ name, content }) {
    const path = await chooseExport(desktopOf(planner), join(exportFolder(planner), name));
    if (path === undefined) return undefined;
    planner.settings.setPreference('exportFolder', dirname(path));
    await writeWholeFile(path, Buffer.from(content, 'base64'));
    return path;
  },
});
