import { expect } from 'vitest';
import { adviseIn, briefOf } from '#main/advisor/advise.ts';
import { Workshop } from '#main/advisor/workshop.ts';
import { adviceRequestSchema } from '#shared/advice/advice.ts';
import { withFixes } from '#shared/advice/apply.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';

const days = ['mon', 'tue', 'wed', 'thu', 'fri'];

/** From Friday 19 March 08:00, with a calendar of 08:00-16:00 on weekdays. */
export const fridayShop = (fields) =>
  parseShop({
    start: '2027-03-19T08:00',
    calendars: [{ id: 'Days', shifts: [{ days, from: '08:00', to: '16:00' }] }],
    ...fields,
  });

export const job = (id, due, steps, fields) => ({
  id,
  due,
  ...fields,
  operations: [steps].flat().map((step, at) => ({ seq: 10 * (at + 1), ...step })),
});

/** Advises in this process. A small shop's searches are counted in moves, so the clock plays no part. */
export async function adviseHere(shop, { current, ...asked } = {}) {
  const request = adviceRequestSchema.parse({ seconds: 3600, ...asked });
  const asking = { shop, problem: problemOf(shop), request, current, startedAt: Date.now() };
  const workshop = new Workshop(briefOf(asking));
  const lane = new Proxy({}, { get: (_, name) => async (input) => workshop[name](input) });
  const report = await adviseIn([lane], asking);
  for (const remedy of report.remedies) {
    remedy.shop = withFixes(shop, remedy.tried.fixes);
    const { violations, values } = checkSchedule(problemOf(parseShop(remedy.shop)).shop, remedy.tried.operations);
    expect(violations).toEqual([]);
    expect(values[report.objective]).toBe(remedy.value);
  }
  return report;
}
