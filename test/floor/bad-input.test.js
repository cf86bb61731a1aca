import { expect, test } from 'vitest';
import { parseBenchmarkText } from '#main/exchange/benchmark-text.ts';
import { prepare, problemOf } from '#shared/schedule/prepare.ts';
import { describeFault } from '#shared/shop/fault.ts';
import { floorShop, SHIFTS } from '../support/floor-cases.js';
import { solveHere } from '../support/solving.js';

/** Ana runs the mill on the early shift, for one step; each of the three may be changed. */
const prepared = ({ mill, ana, step, others, ...rest }) =>
  prepare(
    floorShop({
      ...SHIFTS,
      machines: { Mill: mill },
      people: { Ana: { calendar: 'Early', runs: ['Mill'], ...ana }, ...others },
      jobs: [{ on: 'Mill', setup: 5, run: 30, ...step }],
      ...rest,
    }),
  );

const STEP = 'Job 1, step 1';
const late = { calendar: 'Late' };
const recolour = { ana: { sets: [] }, changeovers: [{ on: 'Mill', from: '*', to: '*', minutes: 5 }] };
const twoMills = { machines: { A: { workCenter: 'Mill' }, B: { workCenter: 'Mill' } } };
const pinned = (machine, start) => ({ on: 'Mill', run: 30, uninterrupted: true, pin: { machine, start } });

test.each([
  [{ ana: { runs: [], sets: ['Mill'] } }, STEP, 'nobody can run Mill', 'Give somebody that skill'],
  [{ ana: { sets: [] } }, STEP, 'nobody can set up Mill', 'Give somebody that skill'],
  [{ mill: late }, STEP, 'Mill (Ana) is ever on shift', 'Change a calendar'],
  [
    { mill: late, step: { on: [{ machine: 'Mill', operator: 'Ana' }] } },
    STEP,
    'it is for Ana',
    'Change either calendar',
  ],
  [{ step: { run: 300, uninterrupted: true } }, STEP, '305 minutes with no pause', 'Allow pauses'],
  [{ ana: { away: [{ from: 10, to: '2040-01-01' }] } }, STEP, '35 minutes on Mill', 'shifts and absences'],
  [{ step: { tools: ['Jig'] } }, STEP, 'no tool "Jig"', 'Add it to the tools'],
  [{ step: { tools: ['Jig'] }, tools: { Jig: { count: 0 } } }, STEP, '"Jig", whose count is 0', 'Raise'],
  [{ tools: { Jig: { count: 1.5 } } }, 'Tool Jig', '1.5', 'Enter a whole number'],
  [{ mill: { attendRun: 50 } }, 'Machine Mill', '50', 'from 0 to 1'],
  [{ step: { attendSetup: -0.5 } }, STEP, '-0.5', 'from 0 to 1'],
  [{ mill: { capacity: 0 } }, 'Machine Mill', 'capacity is 0', 'above 0'],
  [{ mill: { capacity: 5, unlimited: true } }, 'Machine Mill', 'capacity 5', 'Clear one'],
  [{ step: { sendAhead: -2 } }, STEP, '-2', 'above 0'],
  [{ step: { size: -1 } }, STEP, '-1', 'Enter a number from 0'],
  [{ ana: { runs: ['Mil'] } }, 'Person Ana', '"Mil"', 'correct the name'],
  [{ ana: { calendar: 'Nights' } }, 'Person Ana', '"Nights"', 'Add it'],
  [{ ana: { away: [{ from: 90, to: 30 }] } }, 'Person Ana, absence', '30', 'Swap'],
  [{ step: { on: [{ machine: 'Mill', operator: 'Zed' }] } }, STEP, 'no person "Zed"', 'Add them'],
  [
    { step: { pin: { machine: 'Mill', operator: 'Ben' } }, others: { Ben: {} } },
    STEP,
    '"Ben", who cannot',
    'Give them',
  ],
  [
    { mill: late, step: { pin: { machine: 'Mill', operator: 'Ana' } }, others: { Ben: { runs: ['Mill'] } } },
    STEP,
    'it is for Ana',
    'or the person',
  ],
  [
    { ...recolour, mill: { family: 'red' }, step: { setup: 0, family: 'blue' } },
    STEP,
    'changed over to "blue"',
    'Give somebody',
  ],
  [
    { ...recolour, jobs: ['red', 'blue'].map((family) => ({ on: 'Mill', run: 5, family })) },
    'Job 2, step 1',
    '"blue"',
    'Give somebody',
  ],
  [
    { ...twoMills, jobs: [pinned('A', 0), pinned('B', 29)] },
    'Job 2, step 1',
    'job 1, step 1, which holds Ana',
    'Move or clear',
  ],
])('an error names the place, the value and the remedy: %j', (changes, place, value, remedy) => {
  const { problem, faults } = prepared(changes);
  const errors = faults.filter(({ severity }) => severity === 'error');
  expect(problem).toBeUndefined();
  expect(errors).toMatchObject([{ place }]);
  for (const words of [value, remedy]) expect(errors[0].message).toContain(words);
});

test('a person who is never on shift while their machine is open gets a warning, if others can do the work', () => {
  const { problem, faults } = prepared({ mill: late, others: { Ben: { runs: ['Mill'] } } });
  expect(problem).toBeDefined();
  expect(faults.map(describeFault)).toEqual([
    expect.stringMatching(/Person Ana.*never on shift while Mill is open.*Change/),
  ]);
});

test.each([
  ['a setup that needs nobody', { ana: { sets: [] }, step: { attendSetup: 0 } }],
  ['one family, with no setter', { ...recolour, step: { setup: 0, family: 'blue' } }],
  [
    'a family for each machine, with no setter',
    { ...recolour, ...twoMills, jobs: ['red', 'blue'].map((family) => ({ on: 'Mill', run: 5, family })) },
  ],
  ['pins that follow each other', { ...twoMills, jobs: [pinned('A', 0), pinned('B', 30)] }],
  [
    'pins that meet, for two people',
    { ...twoMills, others: { Ben: { runs: ['B'] } }, jobs: [pinned('A', 0), pinned('B', 5)] },
  ],
])('this is no fault: %s', (_, changes) => {
  expect(prepared(changes).faults).toEqual([]);
});

const WORKERS = '2 2 2\n2  1 1 2 1 3 2 5  2 1 1 2 9 2 1 1 4\n1  1 2 1 1 6\n';

test('fjspw gives a choice for each machine and worker, and a worker is at one step at a time', async () => {
  const shop = parseBenchmarkText(WORKERS, 'fjspw', 'workers');
  const choice = (machine, operator, run) => ({ machine, operator, run });
  expect(shop.operators).toEqual([{ id: '1' }, { id: '2' }]);
  expect(shop.jobs.map(({ operations }) => operations.map(({ on }) => on))).toEqual([
    [
      [choice('1', '1', 3), choice('1', '2', 5)],
      [choice('1', '2', 9), choice('2', '1', 4)],
    ],
    [[choice('2', '1', 6)]],
  ]);
  // Worker 2 does the first step, while worker 1 does job 2 and then the second: 6 + 4.
  expect(await solveHere(problemOf(shop), 'cp-sat')).toMatchObject({ value: 10, proven: true });
});

test.each([
  [WORKERS.replace('2 2 2', '2 2'), 'Line 1: "2 2" must end in the worker count'],
  [WORKERS.replace('1 1 6', '1 3 6'), 'Line 3: there is no worker 3. Use 1 to 2'],
  [WORKERS.replace(' 6', ''), 'Line 3: it ends before its last step'],
  [WORKERS.replace('1 2 1 1 6', '1 2 0'), 'Line 3: step 1 has no machine'],
])('fjspw that is wrong is refused with its line: %j', (text, message) => {
  expect(() => parseBenchmarkText(text, 'fjspw', 'workers')).toThrow(message);
});
