import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { columnLetter } from '#shared/import/header.ts';
import type { Raw, SourceTable } from '#shared/import/source.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import { MOST_COLUMNS, MOST_LINES, MOST_ROWS, MOST_VALUES, pastLimit, tooManyRows } from './file-limits.ts';

/** Deflate packs about a thousand to one at best, so one piece unpacks to 16 MB at most. */
const PIECE_BYTES = 2 ** 14;
const NEEDED = /^xl\/(?!drawings|theme|pivot|charts|calcChain|externalLinks).*\.(xml|rels)$/;
const WORKSHEET = /<(?:\w+:)?sheetData[\s>]/;

const columnNumber = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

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
      if ((unpacked += data.length) > declared) throw new Error('it unpacks to more than it declares');
      pieces.push(Buffer.from(data.buffer, data.byteOffset, data.length).toString('latin1'));
      rows += pieces.at(-1)!.match(/(?:v|is)><\/(?:\w+:)?c><\/(?:\w+:)?row>/g)?.length ?? 0;
      if (rows > MOST_ROWS) throw tooManyRows();
      if (isLast) parts.set(file.name, pieces.join(''));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  }
  return parts;
}

/** Some ERPs leave out the addresses of cells, which the format allows and the library does not. */
function withAddresses(xml: string): string {
  if (!/<(?:\w+:)?c(?=[\s>/])(?![^<>]*\sr\s*=)/.test(xml)) return xml;
  let [row, column] = [0, 0];
  return xml.replace(/<((?:\w+:)?(c|row))(?=[\s>/])([^<>]*)>/g, (tag, name, kind, rest: string) => {
    const [given, letters, digits] = /\sr="([A-Z]{0,3})(\d+)"/.exec(rest) ?? [];
    if (kind === 'row') [row, column] = [given ? +digits : row + 1, 0];
    else column = given ? columnNumber(letters) : column + 1;
    return given ? tag : `<${name} r="${kind === 'c' ? columnLetter(column - 1) : ''}${row}"${rest}>`;
  });
}

/** The cells that the library will make of a worksheet: it fills every gap up to the last row and the widest one. */
function cellsIn(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, name, address] of xml.matchAll(
    /<(?:\w+:)?(c|row)\s[^<>]{0,500}?\br\s*=\s*["']([^"'<>]*)["'][^<>]*>/g,
  )) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (digits === undefined || +digits > MOST_LINES) throw new Error('it has a cell outside the sheet');
    if (name === 'row' || tag.endsWith('/>')) continue;
    rows = Math.max(rows, +digits);
    columns = Math.max(columns, columnNumber(letters));
  }
  if (columns > MOST_COLUMNS) throw pastLimit('columns', MOST_COLUMNS);
  return rows * columns;
}

/** By style: the width of formats such as 00000, which show 731 as the id 00731. */
function paddedStyles(styles = ''): Map<string, number> {
  const widths = new Map<string | undefined, number>();
  const idOf = (tag: string): string | undefined => /numFmtId="(\d+)"/.exec(tag)?.[1];
  for (const [tag] of styles.matchAll(/<numFmt [^<>]*>/g)) {
    const zeros = /formatCode="(0{2,30})"/.exec(tag)?.[1];
    if (zeros) widths.set(idOf(tag), zeros.length);
  }
  const formats = styles.slice(styles.indexOf('<cellXfs'), styles.indexOf('</cellXfs>')).match(/<xf\b[^<>]*>/g) ?? [];
  return new Map(
    formats.flatMap((tag, style) => (widths.has(idOf(tag)) ? [[`${style}`, widths.get(idOf(tag))!]] : [])),
  );
}

/** Turns into text what the library would drop unseen: errors, formulas with no result, and leading zeros. */
function keepAsText(xml: string, padded: Map<string, number>): string {
  const visible = xml
    .replace(/(<(?:\w+:)?c [^<>]*\bt=")e"/g, '$1str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#N/A</v></c>',
    );
  if (padded.size === 0) return visible;
  return visible.replace(/<c (r="\w+") s="(\d+)"(?: t="n")?><v>(\d+)<\/v>/g, (cell, address, style, digits: string) =>
    padded.has(style) ? `<c ${address} t="str"><v>${digits.padStart(padded.get(style)!, '0')}</v>` : cell,
  );
}

/** A sound, stored copy of the workbook that is within the limits. */
function vetted(bytes: Buffer): Buffer {
  const parts = unpack(bytes);
  const padded = paddedStyles(parts.get('xl/styles.xml'));
  const files: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const [name, part] of parts) {
    const isWorksheet = WORKSHEET.test(part);
    const xml = isWorksheet ? withAddresses(part) : part;
    if (isWorksheet && (cells += cellsIn(xml)) > MOST_VALUES) throw pastLimit('cells', MOST_VALUES);
    files[name] = Buffer.from(isWorksheet ? keepAsText(xml, padded) : xml, 'latin1');
  }
  const stored = zipSync(files, { level: 0 });
  return Buffer.from(stored.buffer, stored.byteOffset, stored.length);
}

/** A date past the year 9999 has no text, so it is shown as a spreadsheet shows it. */
const sound = (raw: Raw): Raw =>
  raw instanceof Date && !(Math.abs(raw.getUTCFullYear() - 5000) < 5000) ? '####' : raw;

export async function readWorkbook(bytes: Buffer): Promise<SourceTable[]> {
  try {
    const sheets = await readExcelFile(vetted(bytes), { trim: false });
    return sheets.map(({ sheet, data }) => {
      const rows = (data as unknown as Raw[][]).map((row) => row.map(sound));
      if (rows.filter((row) => row.some((raw) => raw !== null)).length > MOST_ROWS) throw tooManyRows();
      return { name: String(sheet), rows };
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = messageOf(error).split('\n')[0].slice(0, 120);
    throw new UserError(`The workbook is damaged, or is no .xlsx file (${cause}). Open it in Excel and save it again.`);
  }
}
