import { type Calendar, type Shop, WEEKDAYS } from '../shop/shop.ts';
import { emptyShop, jobsOf, type Order, type Step } from './sample-shop.ts';
import { sampleHolidays, workingDay } from './working-days.ts';

const harden = (family: string, run: number): Step => ['Harden', 'Oven', 15, 0, { family, run, uninterrupted: true }];
const inspect: Step = ['Inspect', 'Inspection', 10, 0.8];

const ROUTINGS: Record<string, Step[]> = {
  'Hinge pin': [
    ['Turn from bar', 'Bar lathe', 50, 4],
    harden('quench', 180),
    ['Grind', 'Grinder', 20, 1.2, { sendAhead: 30 }],
    inspect,
  ],
  'Gear blank': [
    ['Cut blank', 'Saw', 10, 2, { sendAhead: 10 }],
    ['Turn', 'Lathe', 45, 7],
    harden('case', 240),
    ['Grind bore', 'Grinder', 25, 3],
    inspect,
  ],
  'Valve body': [
    ['Mill faces', 'Mill', 60, 11, { tools: ['Valve fixture'] }],
    ['Bore and tap', 'Mill', 40, 7, { tools: ['Valve fixture'] }],
    ['Deburr', 'Bench', 5, 3],
    inspect,
  ],
  'Clamp plate': [
    ['Cut plate', 'Saw', 10, 1.5, { sendAhead: 15 }],
    ['Mill and drill', 'Mill', 50, 5, { tools: ['Twin vise'], sendAhead: 15 }],
    ['Deburr', 'Bench', 5, 2],
  ],
  Spindle: [['Cut bar', 'Saw', 10, 2], ['Turn', 'Lathe', 55, 14], ['Mill flats', 'Mill', 35, 4], inspect],
};

const ORDERS: Order[] = [
  ['Valve body', 'Harbour Valve', 30, 1, { weight: 3 }],
  ['Hinge pin', 'Packwell Systems', 120, 1],
  ['Gear blank', 'Northgate Drives', 40, 1, { weight: 2 }],
  ['Clamp plate', 'Fieldline Machinery', 60, 1],
  ['Spindle', 'Riverside Pumps', 24, 1],
  ['Gear blank', 'Fieldline Machinery', 50, 2],
  ['Valve body', 'Riverside Pumps', 24, 2],
  ['Hinge pin', 'Fieldline Machinery', 80, 2],
  ['Clamp plate', 'Packwell Systems', 45, 2],
  ['Spindle', 'Northgate Drives', 30, 2, { weight: 2 }],
  ['Gear blank', 'Riverside Pumps', 36, 3],
  ['Valve body', 'Harbour Valve', 40, 2],
  ['Hinge pin', 'Northgate Drives', 180, 3],
  ['Clamp plate', 'Harbour Valve', 80, 2],
  ['Spindle', 'Packwell Systems', 20, 3],
  ['Gear blank', 'Northgate Drives', 60, 4],
];

/** An invented shop with fewer people than machines, dated from today. Its one setter holds it back. */
export function staffedShop(now: number, timeZone: string): Shop {
  const day = (offset: number): string => workingDay(now, timeZone, offset);
  const calendar = (id: string, from: string, to: string): Calendar => ({
    id,
    shifts: [{ days: WEEKDAYS.slice(0, 5), from, to }],
    holidays: sampleHolidays(now, timeZone),
  });
  const calendars = [
    calendar('Early', '06:00', '14:00'),
    calendar('Late', '14:00', '22:00'),
    calendar('Two shifts', '06:00', '22:00'),
    calendar('Day and night', '00:00', '24:00'),
  ];
  const [early, late, both, always] = calendars.map(({ id }) => id);
  const turning = { calendar: both, department: 'Turning' };
  const milling = { workCenter: 'Mill', calendar: both, department: 'Milling', attendRun: 0.5 };
  const finishing = { calendar: both, department: 'Finishing' };
  return {
    ...emptyShop(now, timeZone),
    name: 'Sample shop with people',
    calendars,
    machines: [
      { id: 'Saw', ...turning },
      { id: 'Lathe 1', workCenter: 'Lathe', ...turning, attendRun: 0.5 },
      { id: 'Lathe 2', workCenter: 'Lathe', ...turning, attendRun: 0.5 },
      { id: 'Bar lathe', ...turning, calendar: always, attendRun: 0 },
      { id: 'Mill 1', ...milling },
      { id: 'Mill 2', ...milling },
      { id: 'Oven', ...finishing, calendar: always, attendRun: 0, capacity: 200 },
      { id: 'Grinder', ...finishing },
      { id: 'Bench', ...finishing },
      { id: 'Inspection', ...finishing },
    ],
    operators: [
      { id: 'Ana', calendar: early, runs: ['Lathe', 'Mill'], sets: [] },
      { id: 'Ben', calendar: early, runs: [], sets: ['Lathe', 'Bar lathe', 'Mill'] },
      { id: 'Chen', calendar: early, runs: ['Saw', 'Oven', 'Grinder', 'Bench'] },
      { id: 'Dara', calendar: early, runs: ['Saw', 'Bench', 'Inspection'], away: [{ from: day(2), to: day(2) }] },
      { id: 'Emil', calendar: late, runs: ['Lathe', 'Mill'], sets: [] },
      {
        id: 'Farah',
        calendar: late,
        runs: ['Mill', 'Oven', 'Grinder', 'Inspection'],
        sets: ['Oven', 'Grinder', 'Inspection'],
      },
    ],
    tools: [{ id: 'Valve fixture' }, { id: 'Twin vise', count: 2 }],
    jobs: jobsOf(ORDERS, ROUTINGS, 3101, day),
  };
}
