import { barcode, isEncodable, leastWidth } from './barcode.ts';
import { type Content, html, tight, type Html } from './html.ts';
import { CELL_PADDING, type Size, TEXT } from './printout.ts';
import { lineCount } from './text-fit.ts';

/** Users' text, which wraps. Empty text takes no line. */
export type Paragraph = [text: string | undefined | false, style?: 'strong' | 'faint' | 'flag'];

export type Column<Item> = { title: string } & (
  | { width: number; style?: 'number' | 'start' | 'blank'; cell?(item: Item): Content }
  | {
      /** Its part of the width that the other columns leave. */
      share: number;
      text(item: Item): Paragraph[];
      /** Text at least as long, to measure in its place where `text` is slow. */
      standIn?: string;
    }
  | { width: number; code(item: Item): string | undefined }
);

export interface ListSection<Item> {
  items: Item[];
  /** A band to put before an item, such as a new day. It never ends a page. */
  bandBefore?(index: number): (() => Content) | undefined;
  /** Neighbours with the same group, such as a load, stand under a line of these words, on one page if they fit. */
  groupOf?(item: Item): unknown;
  groupWords?(item: Item): string;
  /** Millimetres that something else takes on the first page. */
  inset?: number;
}

const HEADER = 8;
const BAND = 5;
const LEAST_ROW = 10.5;
const ROW_PADDING = 1.8;
const CODE_ROW = 9;
const REMARK_PADDING = 0.8;
/** Past this a paragraph ends in an ellipsis, so that any row fits a page. */
const MOST_LINES = 8;

export const BARCODE_WIDTH = 46;

/** Lays rows out under a header that every page repeats. A row is never split. */
export class List<Item> {
  readonly #columns: Column<Item>[];
  readonly #widths: number[];
  readonly #body: Size;
  readonly #remarks: (item: Item) => string[];

  /** `remarks` run across the page under an item's cells, so that any number of them leaves the columns their room. */
  constructor(columns: Column<Item>[], body: Size, remarks: (item: Item) => string[] = () => []) {
    const sum = (of: (column: Column<Item>) => number): number => columns.reduce((all, one) => all + of(one), 0);
    const left = body.width - sum((column) => ('width' in column ? column.width : 0));
    const shares = sum((column) => ('share' in column ? column.share : 0));
    this.#columns = columns;
    this.#widths = columns.map((column) => ('width' in column ? column.width : (left * column.share) / shares));
    this.#body = body;
    this.#remarks = remarks;
  }

  /** A function for each page, which draws its table. */
  pages({ items, bandBefore, groupOf, groupWords, inset = 0 }: ListSection<Item>): (() => Html)[] {
    const room = this.#body.height - HEADER - 1;
    const joins = items.map(
      (item, index) => index > 0 && groupOf !== undefined && groupOf(item) === groupOf(items[index - 1]),
    );
    const heads = (index: number): boolean => !joins[index] && joins[index + 1];
    const heights = items.map((item, index) => {
      const below = this.#remarkOf(item).height + (this.#longCode(item) ? CODE_ROW : 0);
      return this.#heightOf(item) + below + (bandBefore?.(index) ? BAND : 0) + (heads(index) ? BAND : 0);
    });
    const firsts = [0];
    let used = inset;
    heights.forEach((height, index) => {
      let group = height;
      for (let next = index + 1; heads(index) && joins[next]; next++) group += heights[next];
      if (index > 0 && used + (group <= room ? group : height) > room) {
        firsts.push(index);
        used = 0;
      }
      used += height;
    });
    const rowAt = (item: Item, index: number): Content => [
      this.#band(bandBefore?.(index)),
      heads(index) &&
        tight`<tr class="grouped open" style="height:${BAND}mm"><td class="flag" colspan="${this.#columns.length}">${groupWords?.(item)}</td></tr>`,
      this.#row(item, joins[index] || heads(index) ? 'grouped' : ''),
    ];
    return firsts.map(
      (first, page) => () =>
        this.#table(items.slice(first, firsts[page + 1]).map((item, row) => rowAt(item, first + row))),
    );
  }

  #remarkOf(item: Item): { text: string; lines: number; height: number } {
    const text = this.#remarks(item).join(' · ');
    const lines = text ? Math.min(MOST_LINES, lineCount(text, this.#body.width - 2 * CELL_PADDING, TEXT.points)) : 0;
    return { text, lines, height: lines && lines * TEXT.line + REMARK_PADDING };
  }

  #linesOf([text, style]: Paragraph, column: number): number {
    const room = this.#widths[column] - 2 * CELL_PADDING;
    return text ? Math.min(MOST_LINES, lineCount(text, room, TEXT.points, style === 'strong' || style === 'flag')) : 0;
  }

  #heightOf(item: Item): number {
    let most = 0;
    this.#columns.forEach((column, index) => {
      if (!('text' in column)) return;
      const paragraphs: Paragraph[] = column.standIn ? [[column.standIn]] : column.text(item);
      const lines = paragraphs.reduce((sum, paragraph) => sum + this.#linesOf(paragraph, index), 0);
      most = Math.max(most, lines);
    });
    return Math.max(LEAST_ROW, most * TEXT.line + ROW_PADDING);
  }

  /** A code too long for its column, which gets a line of its own rather than bars too thin to scan. */
  #longCode(item: Item): string | undefined {
    const column = this.#columns.find((one) => 'code' in one);
    const code = column?.code(item);
    return code && leastWidth(code) > column!.width - 2 * CELL_PADDING && isEncodable(code) ? code : undefined;
  }

  #cell(item: Item, index: number): Html {
    const column = this.#columns[index];
    if ('code' in column) {
      const code = !this.#longCode(item) && column.code(item);
      return tight`<td>${code && barcode(code, column.width - 2 * CELL_PADDING)}</td>`;
    }
    if ('width' in column) return tight`<td class="${column.style}">${column.cell?.(item)}</td>`;
    // The clamp holds the row to its height even in a font that is wider than the estimate.
    const paragraphs = column.text(item).map((paragraph) => {
      const [text, style] = paragraph;
      const lines = this.#linesOf(paragraph, index);
      return lines > 0 && tight`<div class="wraps ${style}" style="-webkit-line-clamp:${lines}">${text}</div> `;
    });
    return tight`<td>${paragraphs}</td>`;
  }

  #row(item: Item, style: string): Content {
    const code = this.#longCode(item);
    const { text, lines, height } = this.#remarkOf(item);
    const cells = this.#columns.map((_, index) => this.#cell(item, index));
    const classes = (isOpen: unknown): string => `${style} ${isOpen ? 'open' : ''}`.trim();
    return [
      tight`<tr class="${classes(code || text)}" style="height:${this.#heightOf(item).toFixed(1)}mm">${cells}</tr>\n`,
      text &&
        tight`<tr class="${classes(code)}" style="height:${height.toFixed(1)}mm"><td colspan="${cells.length}"><div class="wraps" style="-webkit-line-clamp:${lines}">${text}</div></td></tr>\n`,
      code &&
        tight`<tr class="${style}" style="height:${CODE_ROW}mm"><td colspan="${cells.length}">${barcode(code, this.#body.width - 2 * CELL_PADDING)}</td></tr>`,
    ];
  }

  #band(content: (() => Content) | undefined): Content {
    return content && tight`<tr style="height:${BAND}mm"><th colspan="${this.#columns.length}">${content()}</th></tr>`;
  }

  #table(rows: Content): Html {
    const titles = this.#columns.map(
      (column, index) =>
        tight`<th class="${'style' in column && column.style !== 'blank' && column.style}" style="width:${this.#widths[index].toFixed(2)}mm">${column.title}</th>`,
    );
    return html`<table>
      <thead>
        <tr style="height:${HEADER}mm">
          ${titles}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>`;
  }
}
