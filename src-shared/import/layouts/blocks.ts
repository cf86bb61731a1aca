import { isUnitsRow, looksNumeric } from '../header.ts';
import { type SourceTable, textOf } from '../source.ts';
import { claimTo, senseOf } from '../titles/sense.ts';
import { type Meaning, wordsOf } from '../titles/words.ts';
import { type Outline, rearranged } from './outline.ts';

/** A block of cells with a row for each job, as textbooks print them. */
export interface Block {
  table: SourceTable;
  /** The line above it, or the name of its sheet. */
  caption: string;
  titles?: string[];
  jobs?: string[];
  cells: string[][];
  origins: number[];
  /** Its sheet's other columns, which may say more of the jobs. */
  rest?: SourceTable;
}
type Line = { cells: string[]; origin: number };

const MOST_BLOCKS = 200;

export const isEmpty = (text: string): boolean => text === '' || text === '-';
export const isValue = (text: string): boolean => isEmpty(text) || looksNumeric(text);
export const speaksOf = (text: string, ...meanings: Meaning[]): boolean =>
  [text, ...wordsOf(text.slice(0, 100))].some((words) => claimTo(senseOf(words), ...meanings));

function blockOf(table: SourceTable, caption: string, lines: Line[]): Block {
  const [corner, ...top] = lines[0].cells;
  const isCorner = corner === '' || (senseOf(corner).number === undefined && speaksOf(corner, 'job', 'part'));
  const isOverNumbers = lines[1]?.cells.slice(1).every(isValue) && !top.every(isValue);
  const hasTitles = lines.length > 1 && (isCorner || isOverNumbers || top.every((title) => speaksOf(title, 'step')));
  const body = lines.slice(+hasTitles);
  const names = body.map(({ cells }) => cells[0]);
  const others = new Set(body.flatMap(({ cells }) => cells.slice(1)));
  const hasJobs = (hasTitles && isCorner) || names.every((name) => !isValue(name) && !others.has(name));
  const cells = body.map((line) => line.cells.slice(+hasJobs));
  const titles = hasTitles
    ? lines[0].cells.slice(+(hasJobs && (isCorner || top.length >= cells[0].length)))
    : undefined;
  return {
    table,
    caption,
    titles,
    jobs: hasJobs ? names : undefined,
    cells,
    origins: body.map(({ origin }) => origin),
  };
}

/** A sheet whose numbered columns are one block, whatever else it has: titles, units, totals or notes. */
export function numberedBlock({ table, titles, rows }: Outline): Block | undefined {
  const columns = [...titles.keys()].filter((at) => senseOf(titles[at]).number !== undefined);
  const key = titles.findIndex((title, at) => !columns.includes(at) && speaksOf(title, 'job', 'part'));
  const stems = new Set(columns.map((at) => titles[at].replace(/\d+/, '')));
  if (key < 0 || columns.length < 2 || stems.size > 1) return undefined;
  const body = rows.filter(({ cells }) => !/^(|total|sum)$/i.test(textOf(cells[key])) && !isUnitsRow(cells));
  const others = [...titles.keys()].filter((at) => titles[at] && !columns.includes(at));
  columns.sort((a, b) => senseOf(titles[a]).number! - senseOf(titles[b]).number!);
  return body.length === 0
    ? undefined
    : {
        table,
        caption: table.name,
        titles: columns.map((at) => titles[at]),
        jobs: body.map(({ cells }) => textOf(cells[key])),
        cells: body.map(({ cells }) => columns.map((at) => textOf(cells[at]))),
        origins: body.map(({ origin }) => origin),
        rest:
          others.length > 1
            ? rearranged(
                `${table.name} (jobs)`,
                others.map((at) => titles[at]),
                body.map(({ cells, origin }) => ({ cells: others.map((at) => cells[at]), origin })),
              )
            : undefined,
      };
}

/** Splits a table at its blank lines and captions. */
export function blocksOf(table: SourceTable): Block[] {
  const parts: { caption: string; lines: Line[] }[] = [{ caption: table.name, lines: [] }];
  // Text with only spaces between its cells may be indented.
  const isIndented = table.rows.every(
    (row) => textOf(row[0]) === '' || row.slice(1).every((raw) => !looksNumeric(raw)),
  );
  for (const [index, row] of table.rows.entries()) {
    const texts = row.map(textOf);
    const filled = texts.filter(Boolean);
    const isSpaced = filled.length === 1 && /^[\d.]+\s[\d\s.]+$/.test(filled[0]);
    const from = isIndented && texts[0] === '' && filled.every(isValue) ? texts.findIndex(Boolean) : 0;
    const cells = isSpaced ? filled[0].split(/\s+/) : texts.slice(from, texts.findLastIndex(Boolean) + 1);
    const isCaption = !isSpaced && (filled.length < 2 || filled.at(-1)!.endsWith(':'));
    if (!isCaption) parts.at(-1)!.lines.push({ cells, origin: index + 1 });
    else if (parts.at(-1)!.lines.length) parts.push({ caption: filled.join(' '), lines: [] });
    else if (filled.length) parts.at(-1)!.caption = filled.join(' ');
    if (parts.length > MOST_BLOCKS) return [];
  }
  return parts.flatMap(({ caption, lines }) => (lines.length ? blockOf(table, caption, lines) : []));
}
