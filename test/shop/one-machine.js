import { parseShop } from '#shared/shop/parse.ts';
import { WEEKDAYS } from '../support/shops.js';

export const days = { shifts: [{ days: WEEKDAYS, from: '07:00', to: '15:00' }] };

export const job = (id, ...steps) => ({
  id,
  operations: steps.map((step, index) => ({ seq: index + 1, on: 'M', ...step })),
});

/** Starts on Monday 4 January 2027 at 07:00 in New York, with the one machine M. */
export function shopWith({ calendar, machine, ...fields }) {
  return parseShop({
    timeZone: 'America/New_York',
    start: '2027-01-04T07:00',
    calendars: calendar ? [{ id: 'C', ...calendar }] : [],
    machines: [{ id: 'M', ...(calendar && { calendar: 'C' }), ...machine }],
    ...fields,
  });
}
