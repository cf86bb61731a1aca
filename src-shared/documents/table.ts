import * as z from 'zod';
import { stampWords, numberWords } from '../words.ts';
import { html, type Html } from './html.ts';

export const tableSchema = z.object({
  title: z.string(),
  /** A moment is wall time in minutes (see shop/clock.ts), which a workbook holds as a real date. */
  columns: z.array(z.object({ title: z.string(), kind: z.enum(['text', 'number', 'moment']) })),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});

/** A list that can be printed, or saved as xlsx or CSV. */
export type Table = z.infer<typeof tableSchema>;

export function tableHtml({ title, columns, rows }: Table): Html {
  const cell = (value: string | number | null, column: number): Html => {
    const { kind } = columns[column];
    const text = typeof value !== 'number' ? value : kind === 'moment' ? stampWords(value) : numberWords(value, 2);
    return html`<td class="${kind}">${text ?? ''}</td>`;
  };
  return html`<h2>${title}</h2>
    <table>
      <thead>
        <tr>
          ${columns.map((column) => html`<th class="${column.kind}">${column.title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>`;
}
