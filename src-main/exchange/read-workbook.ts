import {
  type AsyncFlateStreamHandler,
  Unzip,
  type UnzipDecoderConstructor,
  UnzipInflate,
  unzipSync,
  zipSync,
} from 'fflate';
import { inflateRawSync } from 'node:zlib';
import readExcelFile from 'read-excel-file/node';
import type { Raw, SourceTable } from '#shared/import/source.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import { MOST_ROWS, MOST_VALUES, pastLimit, tooManyRows } from './file-limits.ts';
import { condensed, expanded, type Grid } from './worksheet-grid.ts';
import { fillMerged, keepAsText, type Layout, layoutOf, paddedStyles, withIsoDatesAsText } from './worksheet-xml.ts';

/** Deflate packs about a thousand to one at best, so one piece unpacks to 16 MB at most. */
const PIECE_BYTES = 2 ** 14;
const NEEDED = /^xl\/(?!drawings|theme|pivot|charts|calcChain|externalLinks).*\.(xml|rels)$/;
/** The library knows only one spelling of this. */
const DATES_FROM_1904 = /(?<=<(?:\w+:)?workbookPr\s[^<>]{0,500})date1904\s*=\s*["']\s*(?:1|true|on|t)\s*["']/i;
const WORKSHEET = /<(?:\w+:)?sheetData[\s>]/;

/** Node inflates several times faster, but a whole file at once, so it is for workbooks that cannot fill the memory. */
const SMALL_BYTES = 2 ** 26;
const TOO_MUCH = 'it unpacks to more than it declares';

const inflaterUpTo = (most: number): UnzipDecoderConstructor =>
  class {
    static compression = 8;
    ondata!: AsyncFlateStreamHandler;
    readonly #pieces: Uint8Array[] = [];

    push(piece: Uint8Array, isLast: boolean): void {
      this.#pieces.push(piece);
      if (!isLast) return;
      let data;
      try {
        // In one chunk if it packs as XML does, since joining many costs as much as inflating them.
        const chunkSize = Math.min(most, 16 * PIECE_BYTES * this.#pieces.length) + PIECE_BYTES;
        data = inflateRawSync(Buffer.concat(this.#pieces), { maxOutputLength: most + 1, chunkSize });
      } catch (error) {
        throw error instanceof RangeError ? new Error(TOO_MUCH) : error;
      }
      this.ondata(null, data, true);
    }
  };

/** The workbook's XML as Latin-1, which keeps every byte. The sizes that a zip file declares may be false. */
function unpack(bytes: Buffer): Map<string, string> {
  let declared = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name === 'content.xml') throw new UserError('This is an OpenDocument file. Save it as .xlsx or CSV.');
      if ((declared += originalSize) > LIMITS.unpackedWorkbookBytes) {
        throw pastLimit('MB when unpacked', LIMITS.unpackedWorkbookBytes / 2 ** 20);
      }
      return false;
    },
  });
  const parts = new Map<string, string>();
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    if (!NEEDED.test(file.name)) return;
    const pieces: string[] = [];
    let rows = 0;
    file.ondata = (error, data, isLast) => {
      if (error) throw error;
      if ((unpacked += data.length) > declared) throw new Error(TOO_MUCH);
      pieces.push(Buffer.from(data.buffer, data.byteOffset, data.length).toString('latin1'));
      rows += pieces.at(-1)!.match(/(?:v|is)><\/(?:\w+:)?c><\/(?:\w+:)?row>/g)?.length ?? 0;
      if (rows > MOST_ROWS) throw tooManyRows();
      if (isLast) parts.set(file.name, pieces.join(''));
    };
    file.start();
  });
  unzip.register(declared < SMALL_BYTES ? inflaterUpTo(declared) : UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  }
  return parts;
}

/** A sound, stored copy of the workbook that is within the limits, and what is kept back of each worksheet, by its mark. */
function vetted(bytes: Buffer): { copy: Buffer; kept: { grid: Grid; layout: Layout }[] } {
  const parts = unpack(bytes);
  const padded = paddedStyles(parts.get('xl/styles.xml'));
  const files: Record<string, Uint8Array> = {};
  const kept: { grid: Grid; layout: Layout }[] = [];
  let cells = 0;
  for (const [name, part] of parts) {
    let sound = name === 'xl/workbook.xml' ? part.replace(DATES_FROM_1904, 'date1904="1"') : part;
    if (WORKSHEET.test(part)) {
      const { xml, grid, size } = condensed(part, kept.length);
      if ((cells += size) > MOST_VALUES) throw pastLimit('cells', MOST_VALUES);
      kept.push({ grid, layout: layoutOf(part) });
      sound = withIsoDatesAsText(keepAsText(xml, padded));
    }
    files[name] = Buffer.from(sound, 'latin1');
  }
  const stored = zipSync(files, { level: 0 });
  const copy = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  return { copy, kept };
}

/** A date past the year 9999 has no text, so it is shown as a spreadsheet shows it. */
const sound = (raw: Raw): Raw =>
  raw instanceof Date && !(Math.abs(raw.getUTCFullYear() - 5000) < 5000) ? '####' : raw;

export async function readWorkbook(bytes: Buffer): Promise<SourceTable[]> {
  try {
    const { copy, kept } = vetted(bytes);
    const sheets = await readExcelFile(copy, { trim: false });
    return sheets.map(({ sheet, data }) => {
      const values = (data as unknown as Raw[][]).map((row) => row.map(sound));
      const { grid, layout } = kept[Number(values[0]?.[0])] ?? { grid: [], layout: layoutOf('') };
      const rows = expanded(grid, values);
      if (rows.filter((row) => row.some((raw) => raw !== null)).length > MOST_ROWS) throw tooManyRows();
      fillMerged(rows, layout);
      const hiddenRows = layout.hiddenRows.filter((row) => rows[row - 1]?.some((raw) => raw !== null));
      return { name: String(sheet), rows, isWorksheet: true, hiddenRows };
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    // The library's places are those among the distinct cells, which nobody sees.
    const cause = messageOf(error)
      .replace(/^<c\/> at row \d+, col \d+: /, '')
      .split('\n')[0]
      .slice(0, 120);
    throw new UserError(`The workbook is damaged, or is no .xlsx file (${cause}). Open it in Excel and save it again.`);
  }
}
