import type { HeldFiles } from '#shared/commands/exchange.ts';
import { type Choices, lastingChoices } from '#shared/import/choices.ts';
import type { Source } from '#shared/import/source.ts';
import { UserError } from '#shared/user-error.ts';
import { requireSize } from '../exchange/file-limits.ts';
import { type Given, type GivenFile, keptChoices, memoryOf, rememberedChoices } from '../exchange/kept-file.ts';
import { isBinaryWorkbook, isZip, joinSources, type ReadOptions } from '../exchange/read-source.ts';
import { sizeOfXlsx } from '../exchange/workbook/unzip.ts';
import readSources, { type Reading } from '../workers/tasks/read-source.ts';
import { startWorker } from '../workers/worker.ts';
import type { Planner } from './planner.ts';

/** Text up to this size is read sooner than a process starts. A workbook takes four times the room for the same cells. */
const SMALL_BYTES = 2 ** 23;

const isSmall = ({ bytes }: GivenFile): boolean =>
  (isZip(bytes) ? sizeOfXlsx(bytes) / 4 : isBinaryWorkbook(bytes) ? Infinity : bytes.length) < SMALL_BYTES;

interface Held {
  id: number;
  files: GivenFile[];
  options: ReadOptions;
  sources: Source[];
  /** All of them joined. */
  source: Source;
  /** From the file as it was first read, before any choice. */
  memory: string;
}

function sourcesOf(files: GivenFile[], readings: Reading[]): Source[] {
  return readings.map((reading, at) => {
    if (typeof reading === 'string') throw new UserError(files.length > 1 ? `${files[at].name}: ${reading}` : reading);
    return reading;
  });
}

/** The file that the planner has chosen, until it is imported or let go. */
export class HeldImport {
  readonly #planner: Planner;
  #held: Held | undefined;
  #lastId = 0;

  constructor(planner: Planner) {
    this.#planner = planner;
  }

  async hold(given: GivenFile[], skipsUnread = false): Promise<HeldFiles> {
    const id = ++this.#lastId;
    requireSize(given.reduce((sum, { bytes }) => sum + bytes.length, 0));
    const readings = await this.#readAll(given, {});
    const hasTables = readings.some((reading) => typeof reading !== 'string' && !reading.shop);
    const reasonOf = (reading: Reading): string | undefined =>
      typeof reading === 'string' ? reading : reading.shop && 'It holds a whole shop, so it joins no other file.';
    const isUnread = (at: number): boolean => skipsUnread && hasTables && reasonOf(readings[at]) !== undefined;
    const files = given.filter((_, at) => !isUnread(at));
    const sources = sourcesOf(
      files,
      readings.filter((_, at) => !isUnread(at)),
    );
    const source = joinSources(sources);
    if (id === this.#lastId) this.#held = { id, files, options: {}, sources, source, memory: memoryOf(source) };
    const { settings, openSession } = this.#planner;
    const names = source.tables.map(({ name }) => name);
    return {
      id,
      remembered: rememberedChoices(settings, source) ?? keptChoices(openSession?.plan, source),
      files: files.map(({ name }, at) => ({ name, tables: names.splice(0, sources[at].tables.length) })),
      unread: given.flatMap(({ name }, at) => (isUnread(at) ? { name, reason: reasonOf(readings[at])! } : [])),
    };
  }

  async read(id: number, choices: Choices): Promise<Given & { memory: string }> {
    const file = this.#held;
    if (file?.id !== id) throw new UserError('Another file has been chosen since. Choose this one again.');
    const { encoding, separator } = choices;
    if (file.options.encoding !== encoding || file.options.separator !== separator) {
      const options = { encoding, separator };
      const sources = sourcesOf(file.files, await this.#readAll(file.files, options));
      Object.assign(file, { options, sources, source: joinSources(sources) });
    }
    return { ...file, choices };
  }

  remember({ memory, choices }: Given & { memory: string }): void {
    const { settings } = this.#planner;
    const lasting = lastingChoices(choices);
    const isChosen = Object.values(lasting).some((choice) => choice !== undefined);
    if (isChosen || memory in settings.preferences) settings.setPreference(memory, isChosen ? lasting : undefined);
  }

  drop(id: number): void {
    if (this.#held?.id === id) this.#held = undefined;
  }

  /** A file that is held already is not read again when another joins it. No option bears on a workbook. */
  async #readAll(files: GivenFile[], options: ReadOptions): Promise<Reading[]> {
    const held = this.#held;
    const known = files.map(({ name, bytes }) => {
      const at = held?.files.findIndex((file) => file.name === name && file.bytes.equals(bytes)) ?? -1;
      const isSame = isBinaryWorkbook(bytes) || JSON.stringify(options) === JSON.stringify(held?.options);
      return isSame ? held?.sources[at] : undefined;
    });
    const input = { files: files.filter((_, at) => !known[at]), options };
    const readings = input.files.every(isSmall)
      ? await readSources(input)
      : (await startWorker<typeof readSources>(this.#planner.host.spawn(), 'read-source', input).done)!;
    return known.map((source) => source ?? readings.shift()!);
  }
}
