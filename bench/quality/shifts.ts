import type { Shop } from '#shared/shop/shop.ts';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'] as const;
const START = '2027-03-15T08:00';
const SHIFT_MINUTES = 480;
const DAY = { id: 'Day', shifts: [{ days: [...WEEKDAYS], from: '08:00', to: '16:00' }] };

/** A textbook shop on a day shift, in which no two machines have the same hours: each stops for a minute of its own. */
export function onDayShift(shop: Shop): Shop {
  const machines = shop.machines.map((machine, index) => {
    const from = 7 + ((23 * index) % (SHIFT_MINUTES - 10));
    return { ...machine, calendar: DAY.id, down: [{ from, to: from + 1 }] };
  });
  return { ...shop, timeZone: 'UTC', start: START, calendars: [DAY], machines };
}

const CALENDARS: Shop['calendars'] = [
  DAY,
  { id: 'Early', shifts: [{ days: [...WEEKDAYS], from: '06:00', to: '15:00' }] },
  {
    id: 'Late',
    shifts: [
      { days: [...WEEKDAYS, 'sat'], from: '10:00', to: '13:00' },
      { days: [...WEEKDAYS], from: '14:00', to: '19:00' },
    ],
  },
];
const FAMILIES = [0, 1, 2, 3];

/** The same with three calendars that differ, and changeovers of 5 to 29 minutes between four families. */
export function onMixedShifts(plain: Shop): Shop {
  const shop = onDayShift(plain);
  const machines = shop.machines.map((machine, index) => ({ ...machine, calendar: CALENDARS[index % 3].id }));
  const pairs = FAMILIES.flatMap((from) => FAMILIES.filter((to) => to !== from).map((to) => [from, to]));
  const changeovers = machines.flatMap(({ id }) =>
    pairs.map(([from, to]) => ({
      on: id,
      from: `F${from}`,
      to: `F${to}`,
      minutes: 5 + ((7 * from + 11 * to) % 25),
    })),
  );
  const jobs = shop.jobs.map((job, index) => ({
    ...job,
    operations: job.operations.map((step) => ({ ...step, family: `F${index % FAMILIES.length}` })),
  }));
  return { ...shop, calendars: CALENDARS, machines, changeovers, jobs };
}

/** The minutes of the day shift up to a time. */
export function shiftMinutesIn(minutes: number): number {
  const days = Math.floor(minutes / 1440);
  const worked = 5 * Math.floor(days / 7) + Math.min(5, days % 7);
  return worked * SHIFT_MINUTES + (days % 7 < 5 ? Math.min(SHIFT_MINUTES, minutes % 1440) : 0);
}
