import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { askPowerShell, askSystem } from '../ask-system.ts';

/** OneDrive and company policies move it on Windows, and Linux names it in the user's language. */
function systemDocuments(): string | undefined {
  if (process.platform === 'win32') return askPowerShell("[Environment]::GetFolderPath('MyDocuments')");
  return process.platform === 'linux' ? askSystem('xdg-user-dir', 'DOCUMENTS') : undefined;
}

function documentsFolder(ask: () => string | undefined): string {
  try {
    const folder = ask();
    // Linux answers with the home folder when none is set.
    if (folder && isAbsolute(folder) && resolve(folder) !== resolve(homedir())) return folder;
  } catch {
    // Electron throws when the folder is on a server that is out of reach.
  }
  return join(homedir(), 'Documents');
}

/** Where settings and backups are kept, and where new plans go. SHOPWRIGHT_HOME moves both. */
export function userFolders(askDocuments = systemDocuments): { dataFolder: string; plansFolder: string } {
  const { SHOPWRIGHT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SHOPWRIGHT_HOME) return { dataFolder: resolve(SHOPWRIGHT_HOME), plansFolder: resolve(SHOPWRIGHT_HOME, 'plans') };
  const base =
    process.platform === 'darwin'
      ? join(homedir(), 'Library', 'Application Support')
      : (process.platform === 'win32' ? APPDATA : XDG_CONFIG_HOME) || join(homedir(), '.config');
  return {
    dataFolder: join(base, 'Shopwright'),
    // Asking starts a process, which the command line can do without.
    get plansFolder() {
      return join(documentsFolder(askDocuments), 'Shopwright');
    },
  };
}
