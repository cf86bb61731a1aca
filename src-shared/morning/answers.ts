import * as z from 'zod';
import type { Day } from '../daily/day.ts';
import { stepKey, stepWords } from '../plan/steps.ts';
import { markIn, markOff } from '../plan/absences.ts';
import type { Plan } from '../plan/plan.ts';
import { latestBefore, singledOut } from '../plan/repeats.ts';
import { newRow, type Row } from '../plan/sheets.ts';
import { type Clock, minuteOf } from '../shop/clock.ts';
import { quote, quoteMoment } from '../shop/fault.ts';
import type { Moment } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';

const name = z.string().max(32_767);
const moment = z.string().max(30);

/** What an export leaves open. Whoever and whatever is not named stays as the plan has it. */
export const answersSchema = z.object({
  start: moment,
  /** Wherever the file is silent, the schedule was kept up to the start; but for the `steps` that say otherwise. */
  asPlanned: z.boolean().default(false),
  steps: z.array(z.object({ job: name, seq: z.number(), asPlanned: z.boolean() })).default([]),
  people: z.array(z.object({ person: name, isOff: z.boolean() })).default([]),
  /** Down from the start `until` then; with no `until`, running again. */
  machines: z.array(z.object({ machine: name, until: moment.optional() })).default([]),
  /** New dates from vendors. */
  returns: z.array(z.object({ job: name, seq: z.number(), back: moment })).default([]),
});
export type Answers = z.infer<typeof answersSchema>;

/** The rows of the Downtime sheet that hold at a clock's start. One that repeats has the times of its turn today. */
export const downAtStart = (plan: Plan, clock: Clock): Row[] =>
  plan
    .rows('downtime')
    .map((row) => latestBefore(row, clock.wallOf(1)))
    .filter(
      ({ cells: { from, to } }) => minuteOf(from as Moment, clock) <= 0 && minuteOf(to as Moment, clock, 'end') > 0,
    );

function requireListed({ plan }: Day, sheet: 'people' | 'machines', id: string): void {
  const ids = plan.rows(sheet).map(({ cells }) => cells.id);
  if (ids.includes(id)) return;
  const remedy = ids.length ? `Name one such as ${ids.slice(0, 8).map(quote).join(', ')}.` : 'It has none.';
  throw new UserError(`${quote(id)} is not among the plan's ${sheet}. ${remedy}`);
}

function requireAhead({ clock }: Day, what: string, when: string): void {
  if (minuteOf(when, clock, 'end') > 0) return;
  throw new UserError(`${what} ${quoteMoment(when)}, which is no date after the start. Write it as 2027-03-15T14:00.`);
}

export function takeAnswers(day: Day, { start, people, machines, returns }: Answers): void {
  const { plan, clock } = day;
  for (const { person, isOff } of people) {
    requireListed(day, 'people', person);
    plan.apply((isOff ? markOff : markIn)(plan, person, start.slice(0, 10)));
  }
  for (const { machine, until } of machines) {
    requireListed(day, 'machines', machine);
    if (until !== undefined) requireAhead(day, `${machine} is down until`, until);
    const stops = (): Row[] => downAtStart(plan, clock).filter(({ cells }) => cells.machine === machine);
    // Of a stop that repeats, only today's changes.
    const now = clock.wallOf(1);
    for (const { key } of stops()) plan.apply(singledOut('downtime', plan.row('downtime', key)!, now, now));
    const rows = stops();
    for (const { key, cells } of rows) {
      if (until === undefined && minuteOf(cells.from as Moment, clock) === 0)
        plan.apply([{ sheet: 'downtime', remove: key }]);
      else day.set('downtime', key, { to: until ?? start });
    }
    if (until === undefined || rows.length) continue;
    plan.apply([{ sheet: 'downtime', put: newRow(plan.nextOrder('downtime'), { machine, from: start, to: until }) }]);
  }
  for (const { back, ...step } of returns) {
    requireAhead(day, `${stepWords(step)} is back at`, back);
    const row = plan
      .rows('routings')
      .find(({ cells }) => stepKey(cells) === stepKey(step) && cells.status === 'running');
    if (row) day.set('routings', row.key, { back });
  }
}
