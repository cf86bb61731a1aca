import * as z from 'zod';
import { tableSchema } from '../documents/table.ts';
import { safeFileName } from '../file-name.ts';
import { command } from './command.ts';

export const paperCommands = {
  /** An xlsx file, in base64. */
  workbook: command<string>()(z.object({ tables: z.array(tableSchema).min(1) })),
  csv: command<string>()(z.object({ table: tableSchema })),
  /** A PDF of a document, in base64, or nothing if this host cannot make one. */
  pdf: command<string | undefined>()(z.object({ html: z.string() })),
  /** Opens the system's print dialog, and says whether the document was sent. Electron only. */
  print: command<boolean>()(z.object({ html: z.string() })),
  /** Asks where to save `content`, which is in base64, and gives the path unless the planner cancels. Electron only. */
  saveFile: command<string | undefined>()(z.object({ name: z.string().transform(safeFileName), content: z.string() })),
};
