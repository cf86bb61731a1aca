import * as z from 'zod';
import { type Advice, adviceRequestSchema } from '../advice/advice.ts';
import type { StoredSchedule } from '../plan/stored-schedule.ts';
import { command } from './command.ts';

const remedy = z.object({ id: z.string() });
/** The list changes while the advisor works, so the sentence that the planner read says which remedy is meant. */
const asRead = remedy.extend({ title: z.string() });

export const adviceCommands = {
  /** Runs as the activity `advise`, and sends what it has found so far in the event `advice`. */
  advise: command()(adviceRequestSchema),
  /** The schedule that a remedy is measured against, and its own. */
  remedySchedules: command<[StoredSchedule, StoredSchedule]>()(remedy),
  /** Makes its changes in the plan, with its schedule, as one undo step. */
  adoptRemedy: command()(asRead),
  remedyAsScenario: command()(asRead),
};

export interface AdviceEvents {
  advice: { share: number; advice?: Advice };
}
