import * as z from 'zod';
import { tableSchema } from '../documents/table.ts';
import { command } from './command.ts';

export const paperCommands = {
  /** An xlsx file, in base64. */
  workbook: command<string>()(z.object({ tables: z.array(tableSchema).min(1) })),
  csv: command<string>()(z.object({ table: tableSchema })),
  /** A PDF of a document, in base64, or nothing if this host cannot make one. */
  pdf: command<string | undefined>()(z.object({ html: z.string() })),
};
