import * as z from 'zod';
import { replanSchema } from '../daily/replan.ts';
import { choicesSchema } from '../import/choices.ts';
import { answersSchema } from '../morning/answers.ts';
import type { MorningPreview } from '../morning/morning.ts';
import type { Publication } from '../plan/stored-schedule.ts';
import { solveRequestSchema } from '../solving.ts';
import { command } from './command.ts';

/** `id` is from `holdImport`. */
const asked = z.object({ id: z.number(), choices: choicesSchema, answers: answersSchema });

export const morningCommands = {
  previewMorning: command<MorningPreview>()(asked),
  /** Begins the day, merges and replans as one undo step, in the activity `schedule`. Tells whether anything changed. */
  runMorning: command<boolean>()(
    asked.extend({ request: solveRequestSchema.prefault({}), replan: replanSchema.prefault({}) }),
  ),
  /** The version that the plan's schedule was published as, if it is the latest. */
  publishedAs: command<Publication | undefined>()(z.object({})),
  /** The last imported files with the schedule in their rows, in base64. */
  erpFiles: command<{ files: { name: string; content: string }[]; warning?: string }>()(z.object({})),
};
