import { type Table, tableHtml } from '#shared/documents/table.ts';
import { html } from '#shared/documents/html.ts';
import { pageHtml } from '#shared/documents/page.ts';
import { safeFileName } from '#shared/file-name.ts';
import { say } from '#shared/language.ts';
import { wallAt } from '#shared/shop/clock.ts';
import { messageOf } from '#shared/user-error.ts';
import { stampWords } from '#shared/words.ts';
import { dismiss, notify } from '../ui/notices.svelte.ts';
import { app } from './app.svelte.ts';
import { call } from './back-end.ts';

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

const isDesktop = (): boolean => app.state?.host === 'electron';

let lastFailure = '';

/** Shows how a save or a print ended, in place of the last failure, which would contradict it. A cancel shows nothing. */
async function report(outcome: Promise<string | false | undefined>): Promise<void> {
  dismiss(lastFailure);
  await outcome.then(
    (message) => message && notify(message),
    (error: unknown) => notify((lastFailure = messageOf(error)), 'error'),
  );
}

/** Hands a file to the planner: a download in a browser, a Save dialog in Electron. It reports the result itself. */
export async function download(name: string, content: BlobPart): Promise<void> {
  const blob = new Blob([content], { type: 'application/octet-stream' });
  if (isDesktop()) {
    const saving = call('saveFile', { name, content: (await blob.bytes()).toBase64() });
    return report(saving.then((path) => path && `Saved as ${path}`));
  }
  const link = Object.assign(document.createElement('a'), {
    download: safeFileName(name),
    href: URL.createObjectURL(blob),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Opens the print dialog on a whole document (see src-shared/documents/page.ts). It reports the result itself. */
export function printDocument(page: string): void {
  if (isDesktop()) return void report(call('print', { html: page }).then((isSent) => isSent && 'Sent to the printer'));
  document.getElementById('print-frame')?.remove();
  const frame = Object.assign(document.createElement('iframe'), { id: 'print-frame', srcdoc: page, tabIndex: -1 });
  frame.setAttribute('aria-hidden', 'true');
  frame.addEventListener('load', () => frame.contentWindow?.print());
  document.body.append(frame);
}

/** A timestamp as the planner's own clock shows it. */
export const localStamp = (timestamp: number): string =>
  stampWords(wallAt(timestamp, Intl.DateTimeFormat().resolvedOptions().timeZone));

/** The foot of a printed page that is not one of the schedule's own documents. */
export const printFooter = (): string =>
  `${app.heading.name ?? 'Shopwright'} · ${say('printed {when}', { when: localStamp(Date.now()) })}`;

export function printTables(title: string, tables: Table[]): void {
  const landscape = tables.some(({ columns }) => columns.length > 7);
  const setup = { title, footer: printFooter(), landscape };
  printDocument(pageHtml(setup, [tables[0]?.title !== title && html`<h1>${title}</h1>`, tables.map(tableHtml)]));
}

export async function saveTables(name: string, tables: Table[]): Promise<void> {
  await download(`${name}.xlsx`, fromBase64(await call('workbook', { tables })));
}
