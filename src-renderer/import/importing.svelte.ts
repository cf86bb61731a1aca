import { type Choices, PASTED } from '#shared/import/choices.ts';
import type { Preview } from '#shared/import/preview.ts';
import { someOf } from '#shared/import/report.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { messageOf } from '#shared/user-error.ts';
import { app } from '../app/app.svelte.ts';
import { call } from '../app/back-end.ts';
import { expectsMorning, type HeldFile } from '../daily/morning.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';

function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error('It cannot be read. Close it in other programs, and choose it again.'));
    reader.readAsDataURL(content.slice());
  });
}

/** The import that the dialog shows, from the choice of a file to its undo step. */
class Importing {
  isOpen = $state(false);
  name = $state('');
  choices = $state.raw<Choices>({});
  merge = $state(false);
  /** Whether the choices began as those last made for this header. */
  isRemembered = $state(false);
  preview = $state.raw<Preview>();
  error = $state<string>();
  isBusy = $state(false);
  /** Present while the file is in the morning run, in place of its preview. */
  morning = $state.raw<HeldFile>();
  #id: number | undefined;
  /** Counts requests, so that a slow reply never replaces a newer one. */
  #turn = 0;

  get isSettled(): boolean {
    const { preview } = this;
    if (!preview || preview.obstacle || this.error || this.isBusy) return false;
    return preview.questions.every(({ answer }) => answer !== undefined);
  }

  get canImport(): boolean {
    return this.isSettled && this.preview!.hasEdits;
  }

  goOnToMorning(): void {
    this.morning = { id: this.#id!, choices: this.choices };
  }

  open(): void {
    this.close();
    this.isOpen = true;
  }

  close(): void {
    // The file is let go with the next one anyway.
    if (this.#id !== undefined) call('dropImport', { id: this.#id }).catch(() => {});
    this.#turn++;
    this.#id = this.morning = this.preview = this.error = undefined;
    this.isOpen = this.isBusy = false;
  }

  /** Several files join as the sheets of one workbook do. */
  take(content: File | File[] | string): Promise<void> {
    this.open();
    const files = typeof content === 'string' ? [new File([content], PASTED)] : [content].flat();
    this.name = someOf(
      files.map(({ name }) => name),
      3,
    );
    this.merge = app.path !== undefined;
    return this.#request(async (isLatest) => {
      if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes) {
        throw new Error(`It is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the limit. Split it, or export less.`);
      }
      const [first, ...others] = await Promise.all(
        files.map(async (file) => ({ name: file.name, content: await toBase64(file) })),
      );
      const { id, remembered } = await call('holdImport', { ...first, others });
      if (!isLatest()) return;
      this.#id = id;
      this.isRemembered = remembered !== undefined;
      this.choices = remembered ?? {};
      await this.choose({});
      // What fitted last time, such as the name of a sheet, may not fit this file.
      if (remembered && this.error && this.#id === id) await this.forget();
      // A file that needs a look is previewed first. Pasted rows, and a few more orders, are no morning.
      const { preview } = this;
      const isUsual = this.#id === id && this.isSettled && preview?.gone === 'remove' && !preview.badRowCount;
      if (isUsual && expectsMorning()) this.goOnToMorning();
    });
  }

  /** Changes some choices, and shows what they lead to. */
  choose(changed: Choices, merge = this.merge): Promise<void> {
    this.choices = { ...this.choices, ...changed };
    this.merge = merge;
    return this.#request(async (isLatest) => {
      const preview = await call('previewImport', { id: this.#id!, choices: this.choices, merge });
      if (isLatest()) this.preview = preview;
    });
  }

  forget(): Promise<void> {
    this.isRemembered = false;
    this.choices = {};
    return this.choose({});
  }

  apply(): Promise<void> {
    const { name, merge } = this;
    return this.#request(async (isLatest) => {
      const summary = await call('applyImport', { id: this.#id!, choices: this.choices, merge });
      notify(`Imported ${name}: ${summary}.${merge ? ' Undo takes it back.' : ''}`);
      if (isLatest()) this.close();
    });
  }

  async #request(work: (isLatest: () => boolean) => Promise<void>): Promise<void> {
    const turn = ++this.#turn;
    const isLatest = (): boolean => turn === this.#turn;
    this.isBusy = true;
    this.error = undefined;
    try {
      await work(isLatest);
    } catch (error) {
      if (isLatest()) this.error = messageOf(error);
    } finally {
      if (isLatest()) this.isBusy = false;
    }
  }
}

export const importing = new Importing();
