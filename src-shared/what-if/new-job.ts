import * as z from 'zod';
import type { RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { newRow } from '../plan/sheets.ts';
import { quote } from '../shop/fault.ts';
import { LIMITS } from '../shop/limits.ts';
import type { Moment } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';

const name = z.string().min(1).max(200);

/** A job that is not in the plan yet. It takes its routing from a job that is, or from a part's routing. */
export const newJobSchema = z.object({
  id: name,
  like: z.union([z.object({ job: name }), z.object({ part: name })]),
  quantity: z.number().positive().max(LIMITS.quantity),
});
export type NewJob = z.infer<typeof newJobSchema>;

export function newJobEdits(
  plan: Plan,
  { id, like, quantity }: NewJob,
  more: { due?: Moment; weight?: number } = {},
): RowEdit[] {
  const jobs = plan.rows('jobs');
  if (jobs.some(({ cells }) => cells.id === id)) {
    throw new UserError(`There is already a job ${quote(id)}. Give the new one another name.`);
  }
  const model = 'job' in like ? jobs.find(({ cells }) => cells.id === like.job)?.cells : undefined;
  const [steps, part] =
    'job' in like
      ? [plan.rows('routings').filter(({ cells }) => cells.job === like.job), model?.part]
      : [plan.rows('partRoutings').filter(({ cells }) => cells.part === like.part), like.part];
  if (steps.length === 0) {
    throw new UserError(`${quote('job' in like ? like.job : like.part)} has no routing. Choose another to copy.`);
  }
  const order = plan.nextOrder('routings');
  return [
    { sheet: 'jobs', put: newRow(plan.nextOrder('jobs'), { id, part, quantity, ...more }) },
    ...steps.map(({ cells }, index): RowEdit => {
      const { part, release, status, machine, doneQuantity, size, back, pinMachine, pinStart, pinOperator, ...step } =
        cells;
      const room = typeof size === 'number' ? (size * quantity) / Number(model?.quantity ?? 1) : undefined;
      return { sheet: 'routings', put: newRow(order + index, { ...step, job: id, size: room }) };
    }),
  ];
}
