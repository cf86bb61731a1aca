import { expect, test } from 'vitest';
import { writeCsv } from '#main/exchange/csv.ts';
import { writeWorkbook } from '#main/exchange/write-workbook.ts';
import { beyondCsv, operationRows, worksheetsOf } from '#shared/import/own-files.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { FULL_SHOP, imported } from './support/importing.js';

const JOBS = 'Job,Due,Step,Machine,Minutes\nA,2027-05-21,1,Saw,5\nA,2027-05-21,2,Mill,5';

/** Merges into a plan with jobs, which must stay as they are; a second time must change nothing. */
async function merged(content, choices) {
  const { plan, shop } = await imported(JOBS);
  const result = await imported(content, { into: plan, ...choices });
  const { obstacle, open, bad, errors } = result;
  expect({ obstacle, open, bad, errors, jobs: result.shop.jobs }).toEqual({
    open: [],
    bad: [],
    errors: [],
    jobs: shop.jobs,
  });
  expect((await imported(content, { into: result.plan, ...choices })).edits).toEqual([]);
  return result.shop;
}

test.each([
  ['ticks', 'Name,Saw,Mill\nAna,x,✓\nBen,,x'],
  ['people along the top', 'Work center,Ana,Ben\nSaw,x,\nMill,x,x'],
  ['an empty corner', ',SAW,mill\nAna,Y,Y\nBen,N,Y'],
  ['levels, with people along the top', ',Ana,Ben\nSaw,3,0\nMill,2,4'],
  ['a row for each skill', 'Employee,Work Center\nAna,Saw\nAna,Mill\nBen,Mill'],
  ['lists', 'Operator,Skills\nAna,"Saw, Mill"\nBen,Mill'],
  [
    'staff numbers',
    { 'a.csv': 'operator_id,machine\n7,Saw\n7,Mill\n8,Mill', 'b.csv': 'operator_id,name\n7,Ana\n8,Ben' },
  ],
])('skills as %s', async (_, content) =>
  expect((await merged(content)).operators).toEqual([
    { id: 'Ana', runs: ['Saw', 'Mill'] },
    { id: 'Ben', runs: ['Mill'] },
  ]),
);

test('runners, setters and learners', async () => {
  expect((await merged('Name,Saw,Mill\nAna,R/S,S\nBen,T,R')).operators).toEqual([
    { id: 'Ana', runs: ['Saw'], sets: ['Saw', 'Mill'] },
    { id: 'Ben', runs: ['Mill'], sets: [] },
  ]);
});

test("one department's matrix leaves the other skills, and the shift", async () => {
  const { plan } = await imported({ 'a.csv': JOBS, 'b.csv': 'Name,Shift,Saw,Mill\nAna,Early,x,x\nBen,Late,,x' });
  const { shop } = await imported('Name,Mill\nAna,\nBen,x\nCem,x', { into: plan });
  expect(shop.operators).toEqual([
    { id: 'Ana', calendar: 'Early', runs: ['Saw'] },
    { id: 'Ben', calendar: 'Late', runs: ['Mill'] },
    { id: 'Cem', runs: ['Mill'] },
  ]);
});

test('the level from which a person works alone', async () =>
  expect(
    (await merged('Name,Saw,Mill\nAna,1,3\nBen,3,2', { skillLevel: '3' })).operators.map(({ runs }) => runs),
  ).toEqual([['Mill'], ['Saw']]));

test.each([
  ['Name,Shift\nAna,Mon-Thu 6-14'],
  ['Employee,Days,Start,End\nAna,Mon-Thu,06:00,2 pm'],
  ['Name,Mon,Tue,Wed,Thu,Fri\nAna,6-14,6-14,6-14,6-14,off'],
  [{ 'a.csv': 'Person,Shift\nAna,red', 'b.csv': 'Shift,Days,From,To\nRed,Mon-Thu,06:00,14:00' }],
])('a roster (%#)', async (content) => {
  const { operators, calendars } = await merged(content);
  expect(calendars.find(({ id }) => id === operators[0].calendar).shifts).toEqual([
    { days: ['mon', 'tue', 'wed', 'thu'], from: '06:00', to: '14:00' },
  ]);
});

test.each([
  'Employee,From,To,Reason\nAna,2027-05-04,2027-05-04,Dentist',
  'Name,Date\nAna,2027-05-04',
  'Name,2027-05-03,2027-05-04\nAna,,sick',
])('an absence (%#)', async (text) =>
  expect((await merged({ 'absences.csv': text })).operators).toEqual([
    { id: 'Ana', away: [{ from: '2027-05-04', to: '2027-05-04' }] },
  ]),
);

test('tools and the columns of the floor come beside the jobs', async () => {
  const { shop, errors } = await imported({
    'steps.csv': 'Job,Qty,Machine,Min/pc,Fixture,Send ahead,Attend run %\nA,9,Saw,1,"f1, Jig",3,50\nA,9,Oven,1,-,,0',
    'tools.csv': 'Tool No,Qty\nF1,2',
    'machines.csv': 'Machine,Load capacity,Dept\nOven,20,Heat',
  });
  expect(errors).toEqual([]);
  expect(shop.tools).toEqual([{ id: 'F1', count: 2 }, { id: 'Jig' }]);
  expect(shop.machines[0]).toEqual({ id: 'Oven', capacity: 20, department: 'Heat' });
  expect(shop.jobs[0].operations).toEqual([
    { seq: 10, on: 'Saw', runPerPiece: 1, tools: ['F1', 'Jig'], sendAhead: 3, attendRun: 0.5 },
    { seq: 20, on: 'Oven', runPerPiece: 1, attendRun: 0 },
  ]);
});

function staffedShop() {
  const shop = structuredClone(FULL_SHOP);
  const [first, second] = shop.jobs;
  Object.assign(shop.machines[0], { attendSetup: 1, attendRun: 0.5, department: 'Milling' });
  Object.assign(shop.machines[1], { capacity: 12 });
  Object.assign(first, { description: 'Long axle', own: { Due: 'own text', 'Bin (old)': '007' } });
  Object.assign(first.operations[1], {
    status: 'running',
    back: '2027-05-06T10:00',
    own: { Notes: '=1+1', Tools: 'none' },
  });
  Object.assign(second.operations[0], { tools: ['Jig, long'], sendAhead: 2, size: 3, attendRun: 0 });
  second.operations[0].on[0].operator = 'Ana';
  second.operations[0].pin.operator = 'Ana';
  const away = [{ from: '2027-05-04', to: '2027-05-05' }];
  const operators = [
    { id: 'Ana', calendar: 'Two shifts', runs: ['Mill'], away },
    { id: '01', runs: ['02'], sets: [] },
  ];
  return { ...shop, operators, tools: [{ id: 'Jig, long', count: 2 }] };
}

test('people, tools and own columns survive a workbook, JSON and merges; a CSV holds those of the jobs', async () => {
  const shop = staffedShop();
  const plan = new Plan(planOfShop(shop));
  plan.apply([{ record: 'heading', value: { ...plan.heading, timeUnit: 'hours' } }]);
  const workbook = await writeWorkbook(plan);
  expect((await imported(workbook)).plan.heading.timeUnit).toBe('hours');
  for (const content of [workbook, JSON.stringify(shop)]) {
    expect((await imported(content, { name: 'shop' })).shop).toEqual(shop);
    expect((await imported(content, { name: 'shop', into: plan })).edits).toEqual([]);
  }
  const older = (await imported(JSON.stringify(FULL_SHOP), { name: 'shop', into: plan })).shop;
  expect([older.operators, older.machines, older.jobs[0].own]).toEqual([
    shop.operators,
    shop.machines,
    shop.jobs[0].own,
  ]);

  expect((await imported(writeCsv(operationRows(plan), ','))).shop.jobs).toEqual(shop.jobs);
  expect(beyondCsv(plan)).toEqual(expect.arrayContaining(['people', 'absences', 'tools']));
});

test('a shop that uses none of it exports none of it', () => {
  const worksheets = worksheetsOf(new Plan(planOfShop(FULL_SHOP)));
  expect(worksheets.map(({ name }) => name)).not.toContain('People');
  expect(worksheets.flatMap(({ rows }) => rows[0])).not.toContain('Attend run');
});
