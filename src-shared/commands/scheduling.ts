import * as z from 'zod';
import { replanSchema } from '../daily/replan.ts';
import type { StoredSchedule } from '../plan/stored-schedule.ts';
import { type MethodFit, type Progress, solveRequestSchema } from '../solving.ts';
import type { Working } from '../working/working.ts';
import { command } from './command.ts';

export const schedulingCommands = {
  methods: command<MethodFit[]>()(solveRequestSchema.pick({ objective: true, permutation: true })),
  /** Runs as the activity `schedule`, and stores the result as one undo step. */
  schedule: command<{ working?: Working; /** The same before it is put into English. */ phrased?: Working }>()(
    z.object({
      request: solveRequestSchema,
      /** Go on from the plan's schedule. */
      keepImproving: z.boolean().default(false),
      /** The rule that the result is compared with. */
      usualRule: z.string().max(100).default('rule:edd'),
      /** How to treat a schedule that the floor already knows. */
      replan: replanSchema.prefault({}),
    }),
  ),
};

export interface SchedulingEvents {
  /** `draft` is the best schedule so far, sent now and then. */
  progress: Progress & { draft?: StoredSchedule };
}
