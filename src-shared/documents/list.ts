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
  /** Millimetres that something else takes on the first page. */
  inset?: number;
}

const HEADER = 8;
const BAND = 5;
const LEAST_ROW = 10.5;
const ROW_PADDING = 1.8;
const CODE_ROW = 9;
/** Past this a paragraph ends in an ellipsis, so that any row fits a page. */
const MOST_LINES = 8;

export const BARCODE_WIDTH = 46;

/** Lays rows out under a header that every page repeats. A row is never split. */
export class List<Item> {
  readonly #columns: Column<Item>[];
  readonly #widths: number[];
  readonly #body: Size;

  constructor(columns: Column<Item>[], body: Size) {
    const sum = (of: (column: Column<Item>) => number): number => columns.reduce((all, one) => all + of(one), 0);
    const left = body.width - sum((column) => ('width' in column ? column.width : 0));
    const shares = sum((column) => ('share' in column ? column.share : 0));
    this.#columns = columns;
    this.#widths = columns.map((column) => ('width' in column ? column.width : (left * column.share) / shares));
    this.#body = body;
  }

  /** A function for each page, which draws its table. */
  pages({ items, bandBefore, inset = 0 }: ListSection<Item>): (() => Html)[] {
    const room = this.#body.height - HEADER - 1;
    const firsts = [0];
    let used = inset;
    items.forEach((item, index) => {
      const height = this.#heightOf(item) + (this.#longCode(item) ? CODE_ROW : 0) + (bandBefore?.(index) ? BAND : 0);
      if (index > 0 && used + height > room) {
        firsts.push(index);
        used = 0;
      }
      used += height;
    });
    return firsts.map((first, page) => () => {
      const rows = items.slice(first, firsts[page + 1]);
      return this.#table(rows.map((item, row) => [this.#band(bandBefore?.(first + row)), this.#row(item)]));
    });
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

  #row(item: Item): Content {
    const code = this.#longCode(item);
    const cells = this.#columns.map((_, index) => this.#cell(item, index));
    return [
      tight`<tr class="${code && 'open'}" style="height:${this.#heightOf(item).toFixed(1)}mm">${cells}</tr>\n`,
      code &&
        tight`<tr style="height:${CODE_ROW}mm"><td colspan="${cells.length}">${barcode(code, this.#body.width - 2 * CELL_PADDING)}</td></tr>`,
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
