import { parse } from 'node:path';
import type { Choices } from '#shared/import/choices.ts';
import type { Source } from '#shared/import/source.ts';
import { UserError } from '#shared/user-error.ts';
import { BENCHMARK_FORMATS, type BenchmarkFormat, parseBenchmarkText } from './benchmark-text.ts';
import { decode, isEncoding } from './decode.ts';
import { requireSize } from './file-limits.ts';

export interface ReadOptions extends Pick<Choices, 'encoding' | 'separator'> {
  format?: BenchmarkFormat;
}

/** By their first bytes. */
const OTHER_FILES: [RegExp, string][] = [
  [/^%PDF/, 'This is a PDF. Export the report as CSV or .xlsx.'],
  [/^SQLite format/, 'This is a plan or a database. Open a plan with File, Open.'],
];

const MARKUP = /^\s*<(\?xml|!doctype|!--|(\w+:)?(html|head|body|meta|link|style|div|table|p|h\d|workbook)[\s>])/i;
/** A report may begin with any other tag, or with its title. A CSV file that quotes a table has a separator before it. */
const LATER_TABLE = /^(\s*<\w[^]*?|[^<,;\t]*(<[^]*?)?)<table[\s>]/i;

export const isZip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === '504b0304';
/** Microsoft's container, or the bare records of Excel 2 to 5, which some ERPs still write. */
const isOldWorkbook = (bytes: Buffer): boolean =>
  /^(d0cf11e0|09(0[0248])(0[468]|10)00)/.test(bytes.toString('hex', 0, 4));
export const isBinaryWorkbook = (bytes: Buffer): boolean => isZip(bytes) || isOldWorkbook(bytes);

const workbooks = () => import('./read-workbook.ts');

/** A page or XML file names its encoding, and a web archive wraps its pages as an e-mail does. */
async function decodeFile(bytes: Buffer, chosen?: string): ReturnType<typeof decode> {
  const head = bytes.toString('latin1', 0, 2 ** 12);
  const isArchive = /^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)*?MIME-Version:/i.test(head);
  const content = isArchive ? (await import('./workbook/web-page.ts')).pagesOfArchive(bytes) : bytes;
  const named =
    isArchive || /^\s*</.test(head) ? /(?:charset|encoding)=(?:3D)?["']?([\w-]+)/i.exec(head)?.[1] : undefined;
  return decode(content, chosen ?? (named && !/utf|ascii/i.test(named) && isEncoding(named) ? named : undefined));
}

/** Benchmark text opens with its counts of jobs and machines, perhaps after comments. */
function looksLikeBenchmark(start: string): boolean {
  const first = start.split(/[\r\n]+/).find((line) => /^\s*[^\s#]/.test(line)) ?? '';
  return /^\s*[\d.-]+(\s+[\d.-]+){0,2}\s*(#|$)/.test(first) && !/^\s*(times|machines)\s*$/im.test(start);
}

/** Reads any file but a plan, by what it holds. JSON and benchmark text load no library. */
export async function readSource(fileName: string, bytes: Buffer, options: ReadOptions = {}): Promise<Source> {
  requireSize(bytes.length);
  const { name, ext } = parse(fileName);
  const source: Source = { name, tables: [], questions: [] };
  if (isZip(bytes)) return { ...source, tables: await (await workbooks()).readZipped(bytes) };
  if (isOldWorkbook(bytes)) return { ...source, tables: await (await workbooks()).readCompound(bytes) };
  const refusal = OTHER_FILES.find(([mark]) => mark.test(bytes.toString('latin1', 0, 16)))?.[1];
  if (refusal) throw new UserError(refusal);

  const decoded = await decodeFile(bytes, options.encoding);
  // Text copied from a chat or a manual may come with its code fence, and old programs end a file with Ctrl+Z.
  let { text } = decoded;
  if (text.startsWith('```')) text = text.replace(/^```.*|^```\s*$/gm, '');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (!/\S/.test(text)) throw new UserError('The file is empty. Export it again.');
  if (decoded.question) source.questions.push(decoded.question);
  const start = text.slice(0, 2 ** 16);
  if ((start.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0) > 10 + start.length / 50) {
    throw new UserError('The file holds no text. Choose a workbook, or a CSV, TSV or shop JSON file.');
  }
  if (MARKUP.test(start) || LATER_TABLE.test(start.slice(0, 2 ** 13)))
    return { ...source, tables: await (await workbooks()).readMarkup(text) };

  const isNamedTable = /^\.(csv|tsv|xlsx?)$/i.test(ext);
  if (!options.format && (ext.toLowerCase() === '.json' || /^\s*\{/.test(start))) {
    const [{ parseShopJson }, warnings] = [await import('./shop-json.ts'), [] as string[]];
    return { ...source, shop: parseShopJson(text, (warning) => warnings.push(warning)), warnings };
  }
  if (options.format || (!isNamedTable && looksLikeBenchmark(start))) {
    const format =
      options.format ??
      BENCHMARK_FORMATS.find((one) => `.${one}` === ext.toLowerCase().replace(/fjs$/, 'fjsp')) ??
      'jsp';
    // Only comments can hold letters, so the encoding does not matter.
    return { ...source, questions: [], shop: parseBenchmarkText(text, format, name) };
  }
  const { parseCsv } = await import('./csv.ts');
  return { ...source, tables: [{ name: '', rows: parseCsv(text, options.separator) }] };
}

/** Several files as the sheets of one workbook. A table takes its file's name, unless it is one of several worksheets. */
export function joinSources(sources: Source[]): Source {
  if (sources.length === 1) return sources[0];
  const whole = sources.find(({ shop }) => shop);
  if (whole)
    throw new UserError(
      `${whole.name} holds a whole shop, so it joins no other file. Import it first, then merge the others.`,
    );
  const names = new Set<string>();
  const tables = sources.flatMap((source) =>
    source.tables.map((table) => {
      const isNamed =
        source.tables.length > 1 || !/^((sheet|tabelle|feuil|hoja|foglio|arkusz|blad) ?\d*|data)?$/i.test(table.name);
      let name = isNamed ? table.name : source.name;
      while (names.has(name)) name = `${name} (${source.name})`;
      names.add(name);
      return { ...table, name };
    }),
  );
  // One answer holds for all the files, so each question is asked once; an open one comes before a settled one.
  const questions = sources.flatMap((source) => source.questions);
  const question = questions.find(({ answer }) => answer === undefined) ?? questions[0];
  return { name: sources[0].name, tables, questions: question ? [question] : [] };
}
