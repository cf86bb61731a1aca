import { html } from '#shared/documents/html.ts';

/** Spreadsheets quote a cell only if it holds a tab or a line break, so any other quote is just a character. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;

/** The cells of a block as Excel and LibreOffice put it on the clipboard. */
export function parseBlock(copied: string): string[][] {
  const text = copied.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const lines: string[][] = [[]];
  for (CELL.lastIndex = 0; ;) {
    const [, quoted, plain, end] = CELL.exec(text)!;
    lines.at(-1)!.push(plain ?? (/["\t\n]/.test(quoted) ? quoted.replaceAll('""', '"') : `"${quoted}"`));
    if (end === '') return lines;
    if (end === '\n') lines.push([]);
  }
}

export function blockText(lines: string[][]): string {
  const written = (text: string): string => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return lines.map((cells) => `${cells.map(written).join('\t')}\n`).join('');
}

/** The same block with its text marked as such, so that a spreadsheet keeps 007 and does not work out =1+1. */
export function blockHtml(lines: string[][], isText: (line: number, column: number) => boolean): string {
  const rows = lines.map((cells, line) => {
    const written = cells.map((text, column) =>
      isText(line, column)
        ? html`<td style="mso-number-format:'\\@'" sdnum="1033;0;@">${text}</td>`
        : html`<td>${text}</td>`,
    );
    return `<tr>${written.join('')}</tr>`;
  });
  return `<table>${rows.join('')}</table>`;
}
