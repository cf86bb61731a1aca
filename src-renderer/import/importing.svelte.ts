import { type HeldFiles, MOST_FILES } from '#shared/commands/exchange.ts';
import { type Choices, PASTED } from '#shared/import/choices.ts';
import type { Preview } from '#shared/import/preview.ts';
import { answered, withTables } from '#shared/import/recipe/answers.ts';
import type { TableRecipe } from '#shared/import/recipe/recipe.ts';
import { choicesOfRecipeFile } from '#shared/import/recipe/saved.ts';
import { LATER, type Question } from '#shared/import/report.ts';
import { someOf } from '#shared/words.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { messageOf } from '#shared/user-error.ts';
import { app } from '../app/app.svelte.ts';
import { call } from '../app/back-end.ts';
import { download } from '../app/files.ts';
import { expectsMorning, type HeldFile } from '../daily/morning.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { isRecipe, toBase64 } from './given-files.ts';
import { REGION_ANSWERED, regionAnswers } from './region-answers.ts';

type Content = { name: string; content: string };

interface Change {
  before: Choices;
  /** The question about the tables that it answered, which the preview then no longer holds. */
  question?: Question;
  /** For a change that can be made again over another answer. */
  redo?: (choices: Choices) => Choices;
}

const isOfTables = ({ choice, patches }: Question, option: string): boolean =>
  choice === 'columns' || option === LATER || !!patches?.[option];

/** A table's name changes when its file stops being the only one. */
function renamed(choices: Choices, before: HeldFiles['files'], after: HeldFiles['files']): Choices {
  const names = new Map(
    before.flatMap(({ name, tables }) => {
      const now = after.find((file) => file.name === name)?.tables;
      return tables.map((table, at) => [table, now?.length === tables.length ? now[at] : now && table] as const);
    }),
  );
  const isHere = (name: string): boolean => !names.has(name) || names.get(name) !== undefined;
  const tables = choices.recipe?.tables
    .filter(({ name }) => isHere(name))
    .map(({ links, ...table }) => ({
      ...table,
      name: names.get(table.name) ?? table.name,
      ...(links?.every((link) => isHere(link.table)) && {
        links: links.map((link) => ({ ...link, table: names.get(link.table) ?? link.table })),
      }),
    }));
  return { ...choices, recipe: tables && { tables } };
}

/** The import that the dialog shows, from the choice of a file to its undo step. */
class Importing {
  isOpen = $state(false);
  name = $state('');
  files = $state.raw<HeldFiles['files']>([]);
  /** What was left out or passed over on the way to the preview. */
  warnings = $state.raw<string[]>([]);
  choices = $state.raw<Choices>({});
  /** The latest last. */
  earlier = $state.raw<Change[]>([]);
  merge = $state(false);
  /** Whether the choices began as those last made for this header. */
  isRemembered = $state(false);
  preview = $state.raw<Preview>();
  error = $state<string>();
  isBusy = $state(false);
  /** Present while the file is in the morning run, in place of its preview. */
  morning = $state.raw<HeldFile>();
  #id: number | undefined;
  /** Kept, since a browser cannot read a file again once it has changed on the disk. */
  #contents: Content[] = [];
  #followed: string | undefined;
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

  /** Whether a further file joins those of the preview, rather than taking their place. */
  get isJoinable(): boolean {
    return !this.morning && !!this.preview?.cards.length && this.name !== PASTED;
  }

  get #asked(): { id: number; choices: Choices; merge: boolean } {
    return { id: this.#id!, choices: this.choices, merge: this.merge };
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
    this.#id = this.#followed = this.morning = this.preview = this.error = undefined;
    this.isOpen = this.isBusy = this.isRemembered = false;
    [this.#contents, this.files, this.warnings, this.earlier, this.choices] = [[], [], [], [], {}];
  }

  /** Several files join as the sheets of one workbook do. */
  async take(content: File | File[] | string): Promise<void> {
    this.open();
    const files = typeof content === 'string' ? [new File([content], PASTED)] : [content].flat();
    this.name = someOf(
      files.map(({ name }) => name),
      3,
    );
    this.merge = app.path !== undefined;
    if (!(await this.add(files))) return;
    // A file that needs a look is previewed first. Pasted rows, and a few more orders, are no morning.
    const { preview } = this;
    const isUsual = this.isSettled && preview?.gone === 'remove' && !preview.badRowCount && !this.warnings.length;
    if (isUsual && expectsMorning()) this.goOnToMorning();
  }

  /** A file takes the place of one with its name. A recipe among them is followed. */
  add(given: File[]): Promise<boolean> {
    return this.#request(async (isLatest) => {
      const recipes = await Promise.all(given.map(isRecipe));
      const [recipe, files] = [given[recipes.indexOf(true)], given.filter((_, at) => !recipes[at])];
      const kept = this.#contents.filter(({ name }) => !files.some((file) => file.name === name));
      if (files.length + kept.length === 0)
        throw new Error(
          recipe
            ? 'This is a recipe. Choose it together with the files that it is for.'
            : 'There is no table or workbook in it.',
        );
      if (files.length + kept.length > MOST_FILES)
        throw new Error(`These are more than ${MOST_FILES} files, the limit. Choose fewer.`);
      if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes)
        throw new Error(`It is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the limit. Split it, or export less.`);
      const choices = recipe && { ...choicesOfRecipeFile(await recipe.text(), recipe.name), fresh: true };
      const added = await Promise.all(files.map(async (file) => ({ name: file.name, content: await toBase64(file) })));
      await this.#hold([...kept, ...added], isLatest, choices);
    });
  }

  async remove(file: string): Promise<void> {
    await this.#request((isLatest) =>
      this.#hold(
        this.#contents.filter(({ name }) => name !== file),
        isLatest,
      ),
    );
  }

  /** Changes some choices, and shows what they lead to. */
  choose(changed: Choices, merge = this.merge): Promise<boolean> {
    this.merge = merge;
    const redo = (choices: Choices): Choices => ({ ...choices, ...changed });
    return this.#change(redo(this.choices), changed.recipe ? {} : { redo });
  }

  /** Says more of some tables. */
  say(...patches: TableRecipe[]): Promise<boolean> {
    return this.#change(withTables(this.#underTodaysNames, ...patches), {
      redo: (choices) => withTables(choices, ...patches),
    });
  }

  /** Like `say`, but what is refused is taken back. Gives the reason. */
  async attempt(...patches: TableRecipe[]): Promise<string | undefined> {
    await this.say(...patches);
    const { error } = this;
    if (error) await this.undo();
    return error;
  }

  /** Those that have been answered and can be changed, then those of the preview. */
  get questions(): Question[] {
    const asked = this.preview?.questions ?? [];
    const isGone = (question: Question): boolean =>
      asked.every(
        ({ text, choice }) =>
          text !== question.text && (choice !== question.choice || isOfTables(question, question.answer!)),
      );
    return [...this.earlier.flatMap(({ question }) => (question && isGone(question) ? question : [])), ...asked];
  }

  /** Another answer to an earlier question takes back the answers that followed from it, but keeps the planner's edits. */
  answer(question: Question, option: string): Promise<boolean> {
    // While an answer is being worked out, the old preview still shows its question.
    const at = this.earlier.findIndex(
      ({ question: other }) => other === question || (isOfTables(question, option) && other?.text === question.text),
    );
    const later = at < 0 ? [] : this.earlier.slice(at + 1);
    if (at >= 0) [this.choices, this.earlier] = [this.earlier[at].before, this.earlier.slice(0, at)];
    // Another encoding may spell the titles differently.
    const byTitle = question.choice === 'encoding' && { columns: undefined, units: undefined };
    const redo = (choices: Choices): Choices => ({ ...answered(choices, question, option), ...byTitle });
    const change = { question: { ...question, answer: option }, ...(!isOfTables(question, option) && { redo }) };
    this.#record(redo(this.#underTodaysNames), change);
    for (const one of later) if (one.redo) this.#record(one.redo(this.choices), one);
    return this.#request((isLatest) => this.#show(isLatest));
  }

  /** The work that an answer would give, in words. */
  outcomeOf(question: Question, option: string): Promise<string[]> {
    return call('importOutcome', { ...this.#asked, choices: answered(this.#underTodaysNames, question, option) });
  }

  undo(): Promise<boolean> {
    [this.choices, this.earlier] = [this.earlier.at(-1)!.before, this.earlier.slice(0, -1)];
    return this.#request((isLatest) => this.#show(isLatest));
  }

  forget(): Promise<boolean> {
    this.isRemembered = false;
    return this.#change({ fresh: true });
  }

  follow(job: string): Promise<boolean> {
    this.#followed = job;
    return this.#request((isLatest) => this.#show(isLatest));
  }

  valuesOf(table: string, column: string): Promise<{ text: string; count: number }[]> {
    return call('importValues', { ...this.#asked, table, column });
  }

  saveRecipe(): Promise<void> {
    return download(`${this.files[0].name.replace(/\.\w+$/, '')} recipe.json`, this.preview!.recipeFile!);
  }

  loadRecipe(file: File): Promise<boolean> {
    return this.#request(async () => {
      await this.#change({ ...choicesOfRecipeFile(await file.text(), file.name), fresh: true });
    });
  }

  apply(): Promise<boolean> {
    const { name, merge } = this;
    return this.#request(async (isLatest) => {
      const summary = await call('applyImport', this.#asked);
      notify(`Imported ${name}: ${summary}.${merge ? ' Undo takes it back.' : ''}`);
      if (isLatest()) this.close();
    });
  }

  /** A recipe from another day may know the tables by other names, and a correction must add to what it says of them. */
  get #underTodaysNames(): Choices {
    const { choices, preview } = this;
    const isStale = choices.recipe?.tables.some(({ name }) => !preview!.cards.some((card) => card.name === name));
    return isStale && preview!.recipeFile
      ? { ...choices, recipe: choicesOfRecipeFile(preview!.recipeFile!).recipe }
      : choices;
  }

  async #hold(contents: Content[], isLatest: () => boolean, loaded?: Choices): Promise<void> {
    const [first, ...others] = contents;
    const { id, remembered, files, unread } = await call('holdImport', { ...first, others, skipsUnread: true });
    if (!isLatest()) return;
    const isChosen = this.earlier.length > 0;
    this.isRemembered = !loaded && !isChosen && remembered !== undefined;
    this.choices = loaded ?? (isChosen ? renamed(this.choices, this.files, files) : (remembered ?? {}));
    this.earlier = loaded
      ? [{ before: {} }]
      : this.earlier.map(({ before }) => ({ before: renamed(before, this.files, files) }));
    this.#contents = contents.filter(({ name }) => files.some((file) => file.name === name));
    [this.#id, this.files] = [id, files];
    this.name = someOf(
      files.map(({ name }) => name),
      3,
    );
    this.warnings = unread.map(({ name, reason }) => `${name} is left out. ${reason}`);
    try {
      await this.#show(isLatest);
    } catch (error) {
      // What fitted last time, such as the name of a sheet, may not fit these files.
      if (!isLatest()) return;
      [this.choices, this.isRemembered] = [{ fresh: true }, false];
      await this.#show(isLatest);
      this.warnings = [
        ...this.warnings,
        `The recipe no longer fits, so the tables were read afresh. ${messageOf(error)}`,
      ];
    }
  }

  #record(choices: Choices, change?: Omit<Change, 'before'>): void {
    [this.earlier, this.choices] = [[...this.earlier, { ...change, before: this.choices }], choices];
  }

  #change(choices: Choices, change?: Omit<Change, 'before'>): Promise<boolean> {
    this.#record(choices, change);
    return this.#request((isLatest) => this.#show(isLatest));
  }

  async #show(isLatest: () => boolean): Promise<void> {
    const preview = await call('previewImport', { ...this.#asked, follow: this.#followed });
    if (!isLatest()) return;
    const answers = regionAnswers(preview.questions);
    if (!answers) return void (this.preview = preview);
    this.choices = { ...this.choices, ...answers };
    // A warning also keeps the file from going on to the morning unseen.
    this.warnings = [...new Set([...this.warnings, REGION_ANSWERED])];
    await this.#show(isLatest);
  }

  /** Says whether it was still the latest when it ended. */
  async #request(work: (isLatest: () => boolean) => Promise<void>): Promise<boolean> {
    const turn = ++this.#turn;
    const isLatest = (): boolean => turn === this.#turn;
    this.isBusy = true;
    this.error = undefined;
    try {
      await work(isLatest);
    } catch (error) {
      if (isLatest()) this.error = messageOf(error);
    }
    if (isLatest()) this.isBusy = false;
    return isLatest();
  }
}

export const importing = new Importing();
