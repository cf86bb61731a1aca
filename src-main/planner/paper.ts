import type { Handlers } from '#shared/commands/command.ts';
import type { paperCommands } from '#shared/commands/paper.ts';
import { tableAsCsv, tablesAsXlsx } from '../exchange/table-files.ts';
import type { Planner } from './planner.ts';

export const paperHandlers = ({ host }: Planner): Handlers<typeof paperCommands> => ({
  workbook: async ({ tables }) => (await tablesAsXlsx(tables)).toString('base64'),
  csv: ({ table }) => tableAsCsv(table),
  pdf: async ({ html }) => (await host.pdf(html))?.toString('base64'),
});
