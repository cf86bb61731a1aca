import { type BrowserWindow, dialog } from 'electron';
import { basename, extname } from 'node:path';
import type { Desktop, Host } from '#main/planner/host.ts';
import { print } from './documents.ts';

const KINDS: Partial<Record<string, string>> = { xlsx: 'Excel workbooks', svg: 'SVG drawings' };

/** The system's own dialogs, over the window. */
export class Dialogs implements Desktop {
  readonly #window: () => BrowserWindow;
  #open = 0;

  constructor(window: () => BrowserWindow) {
    this.#window = window;
  }

  /** A Mac's menu bar stays alive behind a file dialog. */
  get isChoosing(): boolean {
    return this.#open > 0;
  }

  readonly choosePath: Host['choosePath'] = async (purpose, defaultPath) => {
    const extensions = purpose === 'open' ? ['shopplan', 'json'] : ['shopplan'];
    const options = { defaultPath, filters: [{ name: 'Shopwright plans', extensions }] };
    if (purpose === 'save') return this.#chooseToSave({ ...options, title: 'Save the plan as' });
    const choice = dialog.showOpenDialog(this.#window(), {
      ...options,
      title: 'Open a plan',
      properties: ['openFile'],
    });
    return (await this.#whileOpen(choice)).filePaths.at(0);
  };

  chooseExport(defaultPath: string): Promise<string | undefined> {
    const extension = extname(defaultPath).slice(1);
    const filters = [{ name: KINDS[extension] ?? `${extension.toUpperCase()} files`, extensions: [extension] }];
    return this.#chooseToSave({ title: `Save ${basename(defaultPath)}`, defaultPath, filters });
  }

  print(html: string): Promise<boolean> {
    return print(html, this.#window());
  }

  async #chooseToSave(options: Electron.SaveDialogOptions): Promise<string | undefined> {
    const choice = dialog.showSaveDialog(this.#window(), {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    const { canceled, filePath } = await this.#whileOpen(choice);
    return canceled ? undefined : filePath;
  }

  #whileOpen<Answer>(answer: Promise<Answer>): Promise<Answer> {
    this.#open++;
    return answer.finally(() => this.#open--);
  }
}
