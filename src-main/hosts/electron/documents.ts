import { BrowserWindow, type WebContents } from 'electron';
import { paperOf } from '#shared/documents/paper-size.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import { CLOSED_DOORS, serveDocument } from './pages.ts';

/** Lays a document out in a hidden window that runs no script. */
async function withDocument<Result>(
  html: string,
  use: (contents: WebContents) => Promise<Result>,
  parent?: BrowserWindow,
): Promise<Result> {
  const window = new BrowserWindow({ parent, show: false, webPreferences: { ...CLOSED_DOORS, javascript: false } });
  const { address, withdraw } = serveDocument(html);
  try {
    await window.loadURL(address);
    const crash = new Promise<never>((_resolve, reject) =>
      window.webContents.once('render-process-gone', () => reject(new Error('its pages could not be laid out'))),
    );
    return await Promise.race([use(window.webContents), crash]);
  } finally {
    withdraw();
    if (!window.isDestroyed()) window.destroy();
  }
}

export const pdfOf = (html: string): Promise<Buffer> =>
  withDocument(html, (contents) => contents.printToPDF({ printBackground: true, preferCSSPageSize: true })).catch(
    (cause: unknown) => {
      throw new UserError(`The PDF could not be made (${messageOf(cause)}). Choose fewer pages.`, { cause });
    },
  );

export function print(html: string, parent: BrowserWindow): Promise<boolean> {
  const { paper, landscape } = paperOf(html);
  const throughDialog = (contents: WebContents): Promise<boolean> =>
    new Promise((resolve, reject) =>
      contents.print({ pageSize: paper, landscape, printBackground: true }, (isSent, reason) =>
        isSent || /cancel/i.test(reason) ? resolve(isSent) : reject(new Error(reason)),
      ),
    );
  return withDocument(html, throughDialog, parent).catch((cause: unknown) => {
    const remedy = `Check that the printer is on and takes ${paper} paper, or save a file and print that.`;
    throw new UserError(`Nothing was printed (${messageOf(cause)}). ${remedy}`, { cause });
  });
}
