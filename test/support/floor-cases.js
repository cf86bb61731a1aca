import { parseShop } from '#shared/shop/parse.ts';
import { WEEKDAYS } from './shops.js';

/** Machines, people and tools by id; jobs as a step or a list of steps, or as `{ ...fields, steps }`. They count from 1. */
export function floorShop({ machines, people, tools, jobs, ...rest }) {
  const records = (byId) => byId && Object.entries(byId).map(([id, fields]) => ({ id, ...fields }));
  return parseShop({
    ...rest,
    machines: records(machines),
    operators: records(people),
    tools: records(tools),
    jobs: jobs.map((job, index) => {
      const { steps, ...fields } = job.steps ? job : { steps: job };
      return { id: index + 1, ...fields, operations: [steps].flat().map((step, at) => ({ seq: at + 1, ...step })) };
    }),
  });
}

/** Reads lines such as `1/2 Mill 10-40 Ana:10-15 Ben:20-40`: job and step, machine, start and end, and who is at it. */
export const placed = (...lines) =>
  lines.map((line) => {
    const [step, machine, times, ...people] = line.split(' ');
    const [job, seq] = step.split('/');
    const [start, end] = times.split('-').map(Number);
    const staff = people
      .map((stint) => stint.split(/[:-]/))
      .map(([operator, from, to]) => ({ operator, from: Number(from), to: Number(to) }));
    return { job, seq: Number(seq), machine, start, end, ...(staff.length && { staff }) };
  });

/** From a Monday at 08:00. Early is minutes 0 to 240 of each day, and Late 240 to 480. */
export const SHIFTS = {
  start: '2027-05-03T08:00',
  calendars: [
    { id: 'Early', shifts: [{ days: WEEKDAYS, from: '08:00', to: '12:00' }] },
    { id: 'Late', shifts: [{ days: WEEKDAYS, from: '12:00', to: '16:00' }] },
  ],
};

const both = ['Saw', 'Mill'];

/**
 * One case for each rule of the floor, worked out from the rule: the least makespan, a schedule that reaches it, and
 * changes to that schedule that break the rule, each under the words that the checker must use.
 */
export const FLOOR_CASES = {
  'a person is at one machine at a time, and other machines need nobody': {
    shop: {
      machines: { Saw: {}, Mill: {}, Rack: {} },
      people: { Ana: { runs: both } },
      jobs: [
        { on: 'Saw', run: 25 },
        { on: 'Mill', run: 35 },
        { on: 'Rack', run: 50 },
      ],
    },
    makespan: 60,
    schedule: ['1/1 Saw 0-25 Ana:0-25', '2/1 Mill 25-60 Ana:25-60', '3/1 Rack 0-50'],
    broken: {
      'busy with other work': ['2/1 Mill 24-59 Ana:24-59'],
      '35 minutes of work that nobody attends': ['2/1 Mill 25-60'],
      'has Ana at it when it needs nobody': ['3/1 Rack 60-110 Ana:60-110'],
      'Zed, who is not in the shop': ['2/1 Mill 0-35 Zed:0-35'],
      'starts before its first working minute': ['2/1 Mill 20-60 Ana:25-60'],
      'ends after its last working minute': ['2/1 Mill 25-61 Ana:25-60'],
      'left unfinished by Ana': ['2/1 Mill 25-61 Ana:25-30 Ana:31-61'],
      'out of order': ['2/1 Mill 25-60 Ana:30-60 Ana:25-30'],
    },
  },
  'the setup part is the changeover and the setup rounded up, and a setter does it': {
    // 4 + ceil(5.5) for the setter; ceil(5.5 + 20.2) − 6 for the runner.
    shop: {
      machines: { Mill: { family: 'steel' } },
      changeovers: [{ on: 'Mill', from: '*', to: '*', minutes: 4 }],
      people: { Ana: { sets: ['Mill'] }, Ben: { runs: ['Mill'], sets: [] } },
      jobs: [{ on: 'Mill', setup: 5.5, run: 20.2, family: 'brass' }],
    },
    makespan: 30,
    schedule: ['1/1 Mill 0-30 Ana:0-10 Ben:10-30'],
    broken: {
      'Ben, who cannot set up Mill': ['1/1 Mill 0-30 Ben:0-30'],
      'Ana, who cannot run Mill': ['1/1 Mill 0-30 Ana:0-11 Ben:11-30'],
    },
  },
  'thirds add up to one person, and a fourth machine waits': {
    shop: {
      machines: Object.fromEntries([...'ABCD'].map((id) => [id, { workCenter: 'Mill', attendRun: 1 / 3 }])),
      people: { Ana: { runs: ['Mill'] } },
      jobs: [30, 30, 20, 20].map((run) => ({ on: 'Mill', run })),
    },
    makespan: 40,
    schedule: ['1/1 A 0-30 Ana:0-30', '2/1 B 0-30 Ana:0-30', '3/1 C 0-20 Ana:0-20', '4/1 D 20-40 Ana:20-40'],
    broken: { 'busy with other work': ['4/1 D 19-39 Ana:19-39'] },
  },
  'a step stands between setup and run, holding its machine, while its person sets up another': {
    shop: {
      machines: { Saw: {}, Mill: {} },
      people: { Ana: { runs: both } },
      jobs: both.map((on) => ({ on, setup: 5, run: 40, attendRun: 0.5 })),
    },
    makespan: 50,
    schedule: ['1/1 Saw 0-50 Ana:0-5 Ana:10-50', '2/1 Mill 5-50 Ana:5-50'],
    broken: { 'busy with other work': ['1/1 Saw 0-45 Ana:0-45'] },
  },
  'a part that needs nobody follows at once, and runs through the night': {
    shop: {
      ...SHIFTS,
      machines: { Mill: { attendRun: 0, down: [{ from: 300, to: 330 }] } },
      people: { Ana: { calendar: 'Early', runs: ['Mill'] } },
      jobs: [{ on: 'Mill', setup: 20, run: 700 }],
    },
    makespan: 750,
    schedule: ['1/1 Mill 0-750 Ana:0-20'],
    broken: {
      'ends after its last working minute': ['1/1 Mill 0-751 Ana:0-20'],
      'has Ana at it when it needs nobody': ['1/1 Mill 0-750 Ana:0-21'],
    },
  },
  'a run that needs nobody gets all its minutes, though the setup stood': {
    // 240 minutes of setup on Thursday's early shift and 10 on Friday's; then 230 of the run, and 70 on Monday.
    shop: {
      ...SHIFTS,
      start: '2027-05-06T08:00',
      calendars: [
        SHIFTS.calendars[0],
        { id: 'Open', shifts: [{ days: WEEKDAYS, from: '08:00', to: '12:00' }], overtime: [{ from: 240, to: 600 }] },
      ],
      machines: { Mill: { calendar: 'Open', attendRun: 0 } },
      people: { Ana: { calendar: 'Early', runs: ['Mill'] } },
      jobs: [{ on: 'Mill', setup: 250, run: 300 }],
    },
    makespan: 5830,
    schedule: ['1/1 Mill 0-5830 Ana:0-240 Ana:1440-1450'],
    broken: { 'ends before its last working minute': ['1/1 Mill 0-1680 Ana:0-240 Ana:1440-1450'] },
  },
  'a run passes from shift to shift, around an absence and a closing': {
    // 240 by Ana, 60 + 120 by Ben on either side of the downtime, and the last 80 once he is there on Tuesday.
    shop: {
      ...SHIFTS,
      machines: { Mill: { down: [{ from: 300, to: 360 }] } },
      people: {
        Ana: { calendar: 'Early', runs: ['Mill'], away: [{ from: '2027-05-04', to: '2027-05-04' }] },
        Ben: { calendar: 'Late', runs: ['Mill'] },
      },
      jobs: [{ on: 'Mill', run: 500 }],
    },
    makespan: 1760,
    schedule: ['1/1 Mill 0-1760 Ana:0-240 Ben:240-300 Ben:360-480 Ben:1680-1760'],
    broken: {
      'Ana, who is not on shift': ['1/1 Mill 0-1520 Ana:0-240 Ben:240-300 Ben:360-480 Ana:1440-1520'],
      'attended while Mill is closed': ['1/1 Mill 0-1700 Ana:0-240 Ben:240-480 Ben:1680-1700'],
      'left unfinished by Ana': ['1/1 Mill 0-1761 Ana:0-239 Ben:240-300 Ben:360-480 Ben:1680-1761'],
    },
  },
  'an uninterrupted step is handed over, but never stands': {
    shop: {
      ...SHIFTS,
      machines: { Mill: {} },
      people: { Ana: { calendar: 'Early', runs: ['Mill'] }, Ben: { calendar: 'Late', runs: ['Mill'] } },
      jobs: [{ on: 'Mill', run: 300, uninterrupted: true, release: 200 }],
    },
    makespan: 1740,
    schedule: ['1/1 Mill 1440-1740 Ana:1440-1680 Ben:1680-1740'],
    broken: { 'pauses, but is uninterrupted': ['1/1 Mill 200-1460 Ana:200-240 Ben:240-480 Ana:1440-1460'] },
  },
  'running work and a pinned start may begin by standing': {
    shop: {
      ...SHIFTS,
      machines: { Saw: {}, Mill: {} },
      people: { Ben: { calendar: 'Late', runs: both } },
      jobs: [
        { on: 'Saw', setup: 99, run: 30, status: 'running', machine: 'Saw' },
        { on: 'Mill', run: 20, pin: { machine: 'Mill', start: 100 } },
      ],
    },
    makespan: 290,
    schedule: ['1/1 Saw 0-270 Ben:240-270', '2/1 Mill 100-290 Ben:270-290'],
    broken: {
      'first open minute': ['1/1 Saw 240-270 Ben:240-270'],
      'is pinned at 100': ['2/1 Mill 270-290 Ben:270-290'],
    },
  },
  'a named person alone does a choice, in their own time and whatever the skills say': {
    shop: {
      machines: { Saw: {}, Mill: {} },
      people: { Ana: {}, Ben: {}, Cy: { runs: both } },
      jobs: [
        {
          on: [
            { machine: 'Saw', operator: 'Ana', run: 10 },
            { machine: 'Saw', operator: 'Ben', run: 18 },
          ],
        },
        { on: [{ machine: 'Mill', operator: 'Ana', run: 12 }] },
      ],
    },
    makespan: 18,
    schedule: ['1/1 Saw 0-18 Ben:0-18', '2/1 Mill 0-12 Ana:0-12'],
    broken: {
      'is for Ana alone, but is attended by Cy': ['2/1 Mill 0-12 Cy:0-12'],
      'left unfinished by Ben': ['1/1 Saw 0-10 Ben:0-10'],
    },
  },
  'a step that is given to a person stays with them': {
    shop: {
      machines: { Saw: {}, Mill: {} },
      people: { Ana: { runs: both }, Ben: { runs: both } },
      jobs: [
        { on: 'Saw', run: 10, pin: { machine: 'Saw', operator: 'Ana' } },
        {
          on: [
            { machine: 'Mill', operator: 'Ana', run: 15 },
            { machine: 'Mill', operator: 'Ben', run: 5 },
          ],
          pin: { machine: 'Mill', operator: 'Ana' },
        },
      ],
    },
    makespan: 25,
    schedule: ['1/1 Saw 0-10 Ana:0-10', '2/1 Mill 10-25 Ana:10-25'],
    broken: {
      'Job 1, step 1 is for Ana alone': ['1/1 Saw 0-10 Ben:0-10'],
      'Job 2, step 1 is for Ana alone': ['2/1 Mill 0-5 Ben:0-5'],
    },
  },
  'a tool is held from start to end, over closed time too': {
    shop: {
      machines: { Saw: { down: [{ from: 10, to: 40 }] }, Mill: {}, Press: {} },
      tools: { Jig: {}, Die: { count: 2 } },
      jobs: [
        { on: 'Saw', run: 20, tools: ['Jig', 'Die'], status: 'running', machine: 'Saw' },
        { on: 'Mill', run: 30, tools: ['Jig'] },
        { on: 'Press', run: 70, tools: ['Die'] },
      ],
    },
    makespan: 80,
    schedule: ['1/1 Saw 0-50', '2/1 Mill 50-80', '3/1 Press 0-70'],
    broken: { 'needs the tool Jig when none is free': ['2/1 Mill 10-40'] },
  },
  'the next step starts once the setup and the first pieces are done, and their wait': {
    // Of 30 pieces 2 are done: 6 + ceil(56 × (7 − 2) / 28) + 3.
    shop: {
      machines: { Saw: {}, Mill: {} },
      jobs: [
        {
          quantity: 30,
          steps: [
            { on: 'Saw', setup: 6, runPerPiece: 2, doneQuantity: 2, sendAhead: 7, wait: 3 },
            { on: 'Mill', run: 100 },
          ],
        },
      ],
    },
    makespan: 119,
    schedule: ['1/1 Saw 0-62', '1/2 Mill 19-119'],
    broken: { 'before the step before has made 7 pieces': ['1/2 Mill 18-118'] },
  },
  'a step that is sent pieces starts later so as not to overtake': {
    // ceil(25 × 3 / 10) of its minutes lie after 100 + 4, and the mill is closed for two of those.
    shop: {
      machines: { Saw: {}, Mill: { down: [{ from: 105, to: 107 }] } },
      jobs: [
        {
          quantity: 10,
          steps: [
            { on: 'Saw', run: 100, sendAhead: 3, wait: 4 },
            { on: 'Mill', setup: 5, run: 25 },
          ],
        },
      ],
    },
    makespan: 114,
    schedule: ['1/1 Saw 0-100', '1/2 Mill 82-114'],
    broken: { 'overtakes the step before': ['1/2 Mill 81-113'] },
  },
  'pieces that are made already need no waiting for, and both steps may be running': {
    shop: {
      machines: { Saw: {}, Mill: {} },
      jobs: [
        {
          quantity: 10,
          steps: [
            { on: 'Saw', run: 50, doneQuantity: 4, sendAhead: 2, wait: 9, status: 'running', machine: 'Saw' },
            { on: 'Mill', run: 60, status: 'running', machine: 'Mill' },
          ],
        },
      ],
    },
    makespan: 60,
    schedule: ['1/1 Saw 0-30', '1/2 Mill 0-60'],
    broken: {},
  },
  'nothing is sent ahead into a load, nor when it is the whole lot': {
    shop: {
      machines: { Saw: {}, Oven: { capacity: 10 }, Mill: {}, Press: {} },
      jobs: [
        {
          quantity: 4,
          steps: ['Saw', 'Oven', 'Mill', 'Press'].map((on) => ({ on, run: 20, sendAhead: on === 'Mill' ? 4 : 1 })),
        },
      ],
    },
    makespan: 80,
    schedule: ['1/1 Saw 0-20', '1/2 Oven 20-40', '1/3 Mill 40-60', '1/4 Press 60-80'],
    broken: {
      'step 2 starts before the step before is over': ['1/2 Oven 19-39'],
      'step 3 starts before the step before is over': ['1/3 Mill 39-59'],
      'step 4 starts before the step before is over': ['1/4 Press 59-79'],
    },
  },
  "an attended step may make its first pieces early, and stand over its person's absence": {
    // Nine of the mill's minutes must lie after 100. With nobody to wait for it could start no sooner than 19.
    shop: {
      machines: { Saw: {}, Mill: {}, Press: {} },
      people: { Ana: { runs: ['Mill'], away: [{ from: 90, to: 100 }] } },
      jobs: [
        {
          quantity: 10,
          steps: [
            { on: 'Saw', run: 100, sendAhead: 1 },
            { on: 'Mill', run: 90, sendAhead: 1 },
            { on: 'Press', run: 200 },
          ],
        },
      ],
    },
    makespan: 219,
    schedule: ['1/1 Saw 0-100', '1/2 Mill 10-110 Ana:10-90 Ana:100-110', '1/3 Press 19-219'],
    broken: { 'before the step before has made 1 pieces': ['1/3 Press 18-218'] },
  },
  'a load pays one changeover, and has the longest setup and the longest work of its members': {
    // Jobs 1 and 2 take 3 + 10 with Ana and 40 by themselves, whatever job 2 says of its share.
    shop: {
      machines: { Oven: { capacity: 10, family: 'soft', attendRun: 0 } },
      changeovers: [{ on: 'Oven', from: '*', to: '*', minutes: 3 }],
      people: { Ana: { runs: ['Oven'] }, Ben: { runs: ['Oven'] } },
      jobs: [
        { on: 'Oven', setup: 10, run: 20, size: 2.5, family: 'hard' },
        { quantity: 7, steps: { on: 'Oven', setup: 2, run: 48, family: 'hard', attendRun: 1 } },
        { on: 'Oven', run: 5, family: 'hard' },
        { on: 'Oven', run: 6, size: 0, family: 'soft' },
      ],
    },
    makespan: 64,
    schedule: ['4/1 Oven 0-6', '1/1 Oven 6-59 Ana:6-19', '2/1 Oven 6-59 Ana:6-19', '3/1 Oven 59-64'],
    broken: {
      'a load of 10.5, too much for Oven': ['3/1 Oven 6-59 Ana:6-19'],
      'of another family': ['4/1 Oven 6-59 Ana:6-19'],
      'has another end': ['2/1 Oven 6-58 Ana:6-19'],
      'has other people': ['2/1 Oven 6-59 Ben:6-19'],
      'overlaps job': ['3/1 Oven 58-63'],
    },
  },
  'a load is uninterrupted if any member is': {
    shop: {
      machines: { Oven: { capacity: 2, down: [{ from: 30, to: 35 }] } },
      jobs: [
        { on: 'Oven', run: 40 },
        { on: 'Oven', run: 10, uninterrupted: true },
      ],
    },
    makespan: 55,
    schedule: ['1/1 Oven 0-45', '2/1 Oven 45-55'],
    broken: { 'pauses, but is uninterrupted': ['2/1 Oven 0-45'] },
  },
  'running work in a load goes on at once, and each member holds a tool of its own': {
    shop: {
      machines: { Oven: { capacity: 5 } },
      tools: { Rack: {} },
      jobs: [
        { on: 'Oven', run: 10, tools: ['Rack'], release: 1 },
        { on: 'Oven', run: 10, status: 'running', machine: 'Oven' },
        { on: 'Oven', run: 10, tools: ['Rack'], release: 1 },
      ],
    },
    makespan: 30,
    schedule: ['2/1 Oven 0-10', '1/1 Oven 10-20', '3/1 Oven 20-30'],
    broken: { 'first open minute': ['2/1 Oven 10-20'], 'needs the tool Rack': ['3/1 Oven 10-20'] },
  },
  'a lot larger than the oven goes alone, and runs once for each filling': {
    shop: {
      machines: { Oven: { capacity: 4 } },
      jobs: [
        { quantity: 9, steps: { on: 'Oven', setup: 7, run: 20 } },
        { on: 'Oven', run: 5, size: 0 },
      ],
    },
    makespan: 72,
    schedule: ['1/1 Oven 0-67', '2/1 Oven 67-72'],
    broken: { '47 open minutes for 67': ['1/1 Oven 0-47'], 'too much for Oven': ['2/1 Oven 0-67'] },
  },
  'a step at a vendor is listed at 0, and is over when the job is back': {
    shop: {
      machines: { Vendor: { unlimited: true }, Mill: {} },
      jobs: [
        [
          { on: 'Vendor', run: 500, wait: 900, status: 'running', machine: 'Vendor', back: 45 },
          { on: 'Mill', run: 10 },
        ],
      ],
    },
    makespan: 55,
    schedule: ['1/1 Vendor 0-0', '1/2 Mill 45-55'],
    broken: { 'listed at 0': ['1/1 Vendor 45-45'], 'starts before the step before is over': ['1/2 Mill 44-54'] },
  },
};
