import * as z from 'zod';
import { type Choices, choicesSchema } from '../import/choices.ts';
import type { Preview } from '../import/preview.ts';
import { command } from './command.ts';

const asked = z.object({
  /** From `holdImport`. */
  id: z.number(),
  choices: choicesSchema,
  /** Merge into the open plan, or make a new one. */
  merge: z.boolean(),
});

const file = z.object({ name: z.string().max(1000), content: z.string() });

export const exchangeCommands = {
  /** Keeps a file (in base64), and others that join it, for the commands below. Gives the choices last made for a file with its header. */
  holdImport: command<{ id: number; remembered?: Choices }>()(
    file.extend({ others: z.array(file).max(100).optional() }),
  ),
  previewImport: command<Preview>()(asked),
  /** Takes the good rows as one undo step, and says what changed. */
  applyImport: command<string>()(asked),
  dropImport: command()(z.object({ id: z.number() })),
  /** The open plan's shop, or the blank template, as an xlsx file in base64. */
  shopWorkbook: command<string>()(z.object({ blank: z.boolean() })),
};

export type ExchangeEvents = Record<never, never>;
