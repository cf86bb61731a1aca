import type { Html } from '#shared/documents/html.ts';
import { printedPage, type Printout, printoutHtml } from '#shared/documents/printout.ts';
import type { Table } from '#shared/documents/table.ts';
import { countWords } from '#shared/words.ts';
import { call } from '../app/back-end.ts';
import { download, fromBase64, printDocument, saveTables } from '../app/files.ts';
import { attempt, notify } from '../ui/notices.svelte.ts';
import { ask } from '../ui/question.svelte.ts';

const MANY_PAGES = 300;
const SLICE_MS = 50;

const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Sends a document to the printer or to a file, one at a time. */
class Output {
  /** What is being done, while something is. */
  progress = $state<string>();
  /** While pages are drawn, which is the part that can be stopped. */
  isDrawing = $state(false);

  print = (printout: Printout): Promise<void> => this.#withDocument(printout, printDocument);

  pdf = (printout: Printout, name: string): Promise<void> =>
    this.#withDocument(printout, async (html) => {
      this.progress = 'Making the PDF…';
      const pdf = await call('pdf', { html });
      if (pdf !== undefined) return download(`${name}.pdf`, fromBase64(pdf));
      notify(
        'No Chrome, Edge or Chromium was found to make the file. Choose “Save as PDF” in the print dialog.',
        'warning',
      );
      printDocument(html);
    });

  xlsx = (table: () => Table, name: string): Promise<void> => this.#run(() => saveTables(name, [table()]));

  csv = (table: () => Table, name: string): Promise<void> =>
    this.#run(async () => download(`${name}.csv`, await call('csv', { table: table() })));

  svg = (drawing: () => string, name: string): Promise<void> => this.#run(() => download(`${name}.svg`, drawing()));

  async #run(work: () => unknown): Promise<void> {
    if (this.progress) return;
    this.progress = 'Preparing…';
    await breathe();
    await attempt(async () => work());
    this.progress = undefined;
    this.isDrawing = false;
  }

  async #withDocument(printout: Printout, use: (html: string) => unknown): Promise<void> {
    const count = printout.pages.length;
    const question = {
      title: `All ${countWords(count, 'page')}?`,
      message: 'That takes a while. Fewer days or machines make a shorter document.',
      choices: ['Go on'],
    };
    if (count > MANY_PAGES && !(await ask(question))) return;
    await this.#run(async () => {
      const drawn: Html[] = [];
      this.isDrawing = true;
      while (drawn.length < count) {
        const until = performance.now() + SLICE_MS;
        while (drawn.length < count && performance.now() < until) drawn.push(printedPage(printout, drawn.length));
        this.progress = `Page ${drawn.length} of ${count}…`;
        await breathe();
        if (!this.isDrawing) return;
      }
      this.isDrawing = false;
      await use(printoutHtml(printout, drawn));
    });
  }
}

export const output = new Output();
