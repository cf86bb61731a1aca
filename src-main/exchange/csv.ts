import Papa from 'papaparse';
import { findHeader } from '#shared/import/header.ts';
import { type Raw, textOf } from '#shared/import/source.ts';
import { UserError } from '#shared/user-error.ts';
import { countUpTo, MOST_COLUMNS, MOST_LINES, MOST_ROWS, MOST_VALUES, pastLimit, tooManyRows } from './file-limits.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 2 ** 16;
const MOST_SHARED = 2 ** 17;
const BLANK: string[] = [];

/** The separator under which a header shows best and the rows are most alike. */
function findSeparator(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  // A quote counts only right after the separator, so a space between the two must belong to the separator.
  const spaced = SEPARATORS.filter((mark) => sample.includes(`${mark} "`)).map((mark) => `${mark} `);
  const scored = [...spaced, ...SEPARATORS].flatMap((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 100 });
    const { index, score } = findHeader(data);
    const width = data[index]?.length ?? 0;
    const alike = data.filter(({ length }) => length === width).length / data.length;
    return score > 0 ? { delimiter, score: Math.floor(score) + 4 * alike } : [];
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.delimiter;
}

/** A text's separator, the `sep=` line that declares it, and the rest with plain line ends. */
export function layoutOfCsv(given: string, chosen?: string): { text: string; declared?: string; delimiter?: string } {
  const whole = given.replace(/\r\n?/g, '\n');
  const [declared, mark] = /^"?sep=(.)"?[^\n]*/i.exec(whole.slice(0, 200)) ?? [];
  const text = whole.slice(declared?.length);
  return { text, declared, delimiter: chosen ?? mark ?? findSeparator(text) };
}

/** CSV, TSV or pasted text as rows. Blank lines stay, so that rows keep their numbers. */
export function parseCsv(given: string, chosen?: string): Raw[][] {
  for (const end of '\n\r') if (countUpTo(given, end, MOST_LINES) > MOST_LINES) throw tooManyRows();
  let { text, delimiter } = layoutOfCsv(given, chosen);
  if (countUpTo(text, delimiter ?? ' ', MOST_VALUES) > MOST_VALUES) throw pastLimit('cells', MOST_VALUES);
  if (delimiter === undefined) {
    // A table from a book or a web page has only spaces between its cells.
    text = text.replace(/\S {2}/.test(text) ? / {2,}/g : / /g, '\t');
    delimiter = '\t';
  }

  const rows: Raw[][] = [];
  let filled = 0;
  // Exports repeat their cells endlessly. One copy of each takes less memory, and is quicker to look up.
  const texts = new Map<string, string>();
  const shared = (cell: string): string => texts.get(cell) ?? (texts.size < MOST_SHARED && texts.set(cell, cell), cell);
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }) {
      if (errors.some(({ type }) => type === 'Quotes')) {
        throw new UserError(
          `Row ${rows.length + 1}: a quote (") opens a cell and is not closed where the cell ends. Close it, and double any quote inside the text.`,
        );
      }
      const width = data.findLastIndex((cell) => cell !== '') + 1;
      if (width > MOST_COLUMNS) throw pastLimit('columns', MOST_COLUMNS);
      if (width > 0 && ++filled > MOST_ROWS) throw tooManyRows();
      rows.push(width === 0 ? BLANK : data.slice(0, MOST_COLUMNS).map(shared));
    },
  });
  return rows;
}

/** With the byte-order mark by which Excel knows UTF-8, and an apostrophe before text that it would compute. */
export function writeCsv(rows: Raw[][], delimiter: string): string {
  const data = rows.map((row) => row.map((raw) => (raw instanceof Date ? textOf(raw) : raw)));
  return `\uFEFF${Papa.unparse(data, { delimiter, escapeFormulae: /^[=+\-@]/ })}\r\n`;
}
