import { createHash } from 'node:crypto';
import type { Handlers } from '#shared/commands/command.ts';
import type { exchangeCommands } from '#shared/commands/exchange.ts';
import { type Choices, choicesSchema, lastingChoices } from '#shared/import/choices.ts';
import { findHeader } from '#shared/import/header.ts';
import { type Import, planImport } from '#shared/import/import.ts';
import { importSummary, previewOf } from '#shared/import/preview.ts';
import { type Source, textOf } from '#shared/import/source.ts';
import { SHEET_NAMES } from '#shared/plan/sheets.ts';
import { UserError } from '#shared/user-error.ts';
import { requireSize } from '../exchange/file-limits.ts';
import { isZip, joinSources, type ReadOptions, readSource } from '../exchange/read-source.ts';
import { requireSettled } from '../exchange/shop-file.ts';
import type readSourceApart from '../workers/tasks/read-source.ts';
import { startWorker } from '../workers/worker.ts';
import type { Planner } from './planner.ts';

/** Text up to this size is read sooner than a process starts. */
const SMALL_BYTES = 2 ** 23;

interface Held {
  id: number;
  files: { name: string; bytes: Buffer }[];
  options: ReadOptions;
  source: Source;
  /** From the file as it was first read, before any choice. */
  memory: string;
  /** The last import worked out, and all that it depends on. */
  last?: { made: Import; basis: unknown[] };
}

/** The preference that holds the choices for files with this header. */
function memoryOf({ tables }: Source): string {
  const headers = tables.map(({ rows }) => rows[findHeader(rows).index]?.map(textOf));
  return `import:${createHash('sha256').update(JSON.stringify(headers)).digest('hex').slice(0, 16)}`;
}

export function exchangeHandlers(planner: Planner): Handlers<typeof exchangeCommands> {
  let held: Held | undefined;
  let lastId = 0;

  async function read(name: string, bytes: Buffer, options: ReadOptions): Promise<Source> {
    if (bytes.length < SMALL_BYTES && !isZip(bytes)) return readSource(name, bytes, options);
    const input = { name, bytes, options };
    return (await startWorker<typeof readSourceApart>(planner.host.spawn(), 'read-source', input).done)!;
  }

  async function readAll(files: Held['files'], options: ReadOptions): Promise<Source> {
    const sources: Source[] = [];
    for (const { name, bytes } of files) sources.push(await read(name, bytes, options));
    return joinSources(sources);
  }

  async function heldFile(id: number, { encoding, separator }: Choices): Promise<Held> {
    const file = held;
    if (file?.id !== id) throw new UserError('Another file has been chosen since. Choose this one again.');
    if (file.options.encoding !== encoding || file.options.separator !== separator) {
      const options = { encoding, separator };
      Object.assign(file, { options, source: await readAll(file.files, options) });
    }
    return file;
  }

  /** The one that was previewed, unless the plan or the choices have changed since. */
  function importOf(file: Held, choices: Choices, merge: boolean): Import {
    const into = merge ? planner.session.plan : undefined;
    const basis = [
      JSON.stringify(choices),
      into,
      into?.record('heading'),
      ...SHEET_NAMES.map((sheet) => into?.rows(sheet)),
    ];
    if (file.last?.basis.every((part, index) => part === basis[index])) return file.last.made;
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    file.last = { made: planImport(file.source, choices, { into, now: Date.now(), timeZone }), basis };
    return file.last.made;
  }

  return {
    async holdImport({ others = [], ...first }) {
      const id = ++lastId;
      const files = [first, ...others].map(({ name, content }) => ({ name, bytes: Buffer.from(content, 'base64') }));
      requireSize(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
      const source = await readAll(files, {});
      const memory = memoryOf(source);
      if (id === lastId) held = { id, files, options: {}, source, memory };
      return { id, remembered: choicesSchema.safeParse(planner.settings.preferences[memory]).data };
    },

    previewImport: async ({ id, choices, merge }) => previewOf(importOf(await heldFile(id, choices), choices, merge)),

    async applyImport({ id, choices, merge }) {
      const file = await heldFile(id, choices);
      // Worked out and committed in the same turn, so that no edit can come between.
      const made = importOf(file, choices, merge);
      requireSettled(made);
      if (merge) planner.session.commit('Import', made.edits);
      else await planner.create(file.source.shop?.name ?? file.source.name, made.base.with(made.edits).toData());
      const lasting = lastingChoices(choices);
      const { memory } = file;
      const isChosen = Object.values(lasting).some((choice) => choice !== undefined);
      if (isChosen || memory in planner.settings.preferences)
        planner.settings.setPreference(memory, isChosen ? lasting : undefined);
      held = undefined;
      return importSummary(made);
    },

    dropImport({ id }) {
      if (held?.id === id) held = undefined;
    },

    async shopWorkbook({ blank }) {
      const { writeWorkbook } = await import('../exchange/spreadsheets.ts');
      return (await writeWorkbook(blank ? undefined : planner.session.plan)).toString('base64');
    },
  };
}
