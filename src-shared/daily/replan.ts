import * as z from 'zod';
import type { Plan } from '../plan/plan.ts';
import type { StoredSchedule } from '../plan/stored-schedule.ts';
import { LIMITS } from '../shop/limits.ts';

export const replanSchema = z.object({
  /** Pay no heed to any earlier schedule. */
  afresh: z.boolean().default(false),
  /** Minutes from the start in which work keeps its machine and time. */
  frozen: z.int().min(0).max(LIMITS.plainTime).default(0),
  /** The share of the best value found that may be given up, to leave work where it was. */
  tolerance: z.number().min(0).max(1).default(0.02),
});
export type Replan = z.infer<typeof replanSchema>;

/** Whether the plan has had a schedule on an earlier day. */
export function hasEarlierDay(plan: Plan): boolean {
  const start = plan.record<StoredSchedule>('schedule')?.shop.start;
  const isMoved = start !== undefined && plan.heading.start !== undefined && start !== plan.heading.start;
  return isMoved || plan.record('earlierSchedule') !== undefined;
}
