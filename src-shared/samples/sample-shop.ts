import { MINUTES_A_DAY } from '../shop/limits.ts';
import { type Calendar, type Job, type Operation, type Shop, SHOP_FORMAT, WEEKDAYS } from '../shop/shop.ts';
import { sampleHolidays, workingDay } from './working-days.ts';

const MONDAY_TO_FRIDAY = WEEKDAYS.slice(0, 5);
const DAY_SHIFT: Calendar = {
  id: 'Day shift',
  shifts: [
    { days: MONDAY_TO_FRIDAY, from: '07:00', to: '12:00' },
    { days: MONDAY_TO_FRIDAY, from: '12:30', to: '15:30' },
  ],
};

export function emptyShop(now: number, timeZone: string): Shop {
  const start = `${workingDay(now, timeZone, 0)}T06:00`;
  const lists = { calendars: [DAY_SHIFT], machines: [], changeovers: [], jobs: [] };
  return { format: SHOP_FORMAT, name: 'New plan', timeZone, start, ...lists };
}

export type Step = [name: string, on: string, setup: number, runPerPiece: number, more?: Partial<Operation>];

const inspect: Step = ['Final inspection', 'Inspection', 10, 1];
const paint = (family: string): Step => ['Paint', 'Paint booth', 15, 3, { family, wait: 180, uninterrupted: true }];
const harden: Step = ['Harden', 'Heat treatment (vendor)', 10, 0, { wait: MINUTES_A_DAY }];

const ROUTINGS: Record<string, Step[]> = {
  'Pump shaft': [
    ['Cut bar', 'Saw', 10, 1.5],
    ['Turn', 'Lathe', 30, 9, { family: 'steel' }],
    ['Mill keyway', 'Mill', 25, 4],
    harden,
    ['Grind seats', 'Grinder', 25, 6],
    inspect,
  ],
  'Valve flange': [
    ['Cut blank', 'Saw', 10, 1.2],
    ['Face and bore', 'Lathe', 35, 6, { family: 'stainless' }],
    ['Drill bolt circle', 'Mill', 30, 4.5],
    inspect,
  ],
  'Gear housing': [['Mill base', 'Mill', 70, 19], ['Bore bearings', 'Mill', 45, 12], paint('grey'), inspect],
  'Motor bracket': [
    ['Cut profile', 'Saw', 15, 2],
    ['Weld', 'Welding', 25, 11],
    ['Drill', 'Mill', 20, 3.5],
    paint('blue'),
    inspect,
  ],
  'Guard frame': [['Cut tube', 'Saw', 15, 5], ['Weld', 'Welding', 40, 26], paint('yellow')],
  'Bearing bush': [['Turn from bar', 'Lathe', 25, 2.4, { family: 'bronze' }], ['Hone', 'Grinder', 15, 1.4], inspect],
  'Drive unit': [
    ['Assemble', 'Assembly', 30, 28],
    ['Test run', 'Inspection', 15, 6],
  ],
};

export type Order = [part: string, customer: string, quantity: number, dueIn: number, more?: Partial<Job>];

const ORDERS: Order[] = [
  ['Pump shaft', 'Riverside Pumps', 20, 2, { weight: 2 }],
  ['Gear housing', 'Northgate Drives', 12, 1],
  ['Valve flange', 'Harbour Valve', 60, 1],
  ['Motor bracket', 'Fieldline Machinery', 30, 2],
  ['Bearing bush', 'Riverside Pumps', 150, 1],
  ['Guard frame', 'Packwell Systems', 8, 1, { weight: 2 }],
  ['Pump shaft', 'Northgate Drives', 12, 3],
  ['Drive unit', 'Northgate Drives', 12, 4, { weight: 3, after: ['WO-2402', 'WO-2407'] }],
  ['Valve flange', 'Harbour Valve', 35, 0, { weight: 3 }],
  ['Gear housing', 'Fieldline Machinery', 20, 2],
  ['Motor bracket', 'Packwell Systems', 18, 3],
  ['Bearing bush', 'Northgate Drives', 80, 2],
  ['Guard frame', 'Fieldline Machinery', 14, 4],
  ['Pump shaft', 'Harbour Valve', 40, 3],
  ['Valve flange', 'Riverside Pumps', 48, 2],
  ['Gear housing', 'Packwell Systems', 16, 2, { weight: 2 }],
  ['Motor bracket', 'Northgate Drives', 24, 5],
  ['Bearing bush', 'Harbour Valve', 200, 4],
  ['Pump shaft', 'Fieldline Machinery', 16, 4],
  ['Drive unit', 'Fieldline Machinery', 16, 5, { weight: 2, after: ['WO-2410', 'WO-2419'] }],
  ['Valve flange', 'Packwell Systems', 72, 2],
  ['Gear housing', 'Riverside Pumps', 24, 2],
];

export function jobsOf(
  orders: Order[],
  routings: Record<string, Step[]>,
  firstNumber: number,
  day: (offset: number) => string,
): Job[] {
  return orders.map(([part, customer, quantity, dueIn, more], index): Job => ({
    id: `WO-${firstNumber + index}`,
    part,
    customer,
    quantity,
    due: day(dueIn),
    value: quantity * 20 * routings[part].length,
    ...more,
    operations: routings[part].map(([name, on, setup, runPerPiece, extra], step) => ({
      seq: 10 * (step + 1),
      name,
      on,
      setup,
      ...(runPerPiece > 0 && { runPerPiece }),
      ...extra,
    })),
  }));
}

/** An invented machine shop with about a week of work, dated from today. */
export function sampleShop(now: number, timeZone: string): Shop {
  const day = (offset: number): string => workingDay(now, timeZone, offset);
  const jobs = jobsOf(ORDERS, ROUTINGS, 2401, day);
  jobs[0].operations[0].status = 'done';
  Object.assign(jobs[0].operations[1], { status: 'running', machine: 'Lathe 1', doneQuantity: 8 });
  jobs[17].release = day(2);

  const days = DAY_SHIFT.id;
  const twoShifts: Calendar = { id: 'Two shifts', shifts: [{ days: MONDAY_TO_FRIDAY, from: '06:00', to: '22:00' }] };
  return {
    ...emptyShop(now, timeZone),
    name: 'Sample machine shop',
    calendars: [DAY_SHIFT, twoShifts].map((calendar) => ({ ...calendar, holidays: sampleHolidays(now, timeZone) })),
    machines: [
      { id: 'Saw', calendar: days },
      { id: 'Lathe 1', workCenter: 'Lathe', calendar: twoShifts.id, family: 'steel' },
      { id: 'Lathe 2', workCenter: 'Lathe', calendar: days, speed: 0.8 },
      { id: 'Mill 1', workCenter: 'Mill', calendar: twoShifts.id },
      { id: 'Mill 2', workCenter: 'Mill', calendar: days, down: [{ from: `${day(1)}T07:00`, to: `${day(1)}T12:00` }] },
      { id: 'Welding', calendar: days },
      { id: 'Heat treatment (vendor)', calendar: days, unlimited: true },
      { id: 'Grinder', calendar: days },
      { id: 'Paint booth', calendar: days, family: 'grey' },
      { id: 'Assembly', calendar: days },
      { id: 'Inspection', calendar: twoShifts.id },
    ],
    changeovers: [
      { on: 'Lathe', from: '*', to: '*', minutes: 25 },
      { on: 'Paint booth', from: '*', to: 'yellow', minutes: 45 },
      { on: 'Paint booth', from: '*', to: '*', minutes: 20 },
    ],
    jobs,
  };
}
