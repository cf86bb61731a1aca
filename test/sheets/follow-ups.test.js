import { describe, expect, test } from 'vitest';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { readPlan } from '#shared/plan/to-shop.ts';
import { duplicatesOf, fillIns } from '#renderer/sheets/edits/fill-ins.ts';
import { tableEdits, tableMachines, tableRows } from '#renderer/sheets/edits/machine-table.ts';
import { knownName, missingNames, spelledOut } from '#shared/plan/names.ts';
import { carryRenames, dependentsOf, sharedRename } from '#shared/plan/renames.ts';
import { hoursIn, openWeek, setShifts, SHIFT_PRESETS, shiftRows, toggleDay } from '#renderer/sheets/edits/week.ts';

const SHOP = {
  start: '2027-03-15T06:00',
  calendars: [{ id: 'Days', shifts: [{ days: ['mon'], from: '06:00', to: '14:00' }], holidays: ['2027-03-22'] }],
  machines: [
    { id: 'Saw', calendar: 'Days', down: [{ from: '2027-04-01', to: '2027-04-02' }] },
    { id: 'L1', workCenter: 'Lathe', calendar: 'Days' },
    { id: 'L2', workCenter: 'Lathe' },
  ],
  changeovers: ['Saw', 'Lathe'].map((on) => ({ on, from: '*', to: '*', minutes: 5 })),
  jobs: [
    {
      id: 'A',
      operations: [
        { seq: 10, on: 'Saw', run: 1, status: 'running', machine: 'Saw' },
        { seq: 20, on: 'Lathe', run: 2, pin: { machine: 'L1' } },
      ],
    },
    { id: 'B', after: ['A'], operations: [{ seq: 1, on: [{ machine: 'Saw', run: 3 }, { machine: 'L1' }], run: 4 }] },
  ],
};

const plan = new Plan(planOfShop(SHOP));
const set = (sheet, row, cells) => ({ sheet, key: plan.rows(sheet)[row].key, set: cells });
const put = (sheet, order, cells) => ({ sheet, put: newRow(order, cells) });
const saved = (...edits) => plan.with([...edits, ...fillIns(plan, edits), ...carryRenames(plan, edits)]);
const column = (after, sheet, ...ids) => after.rows(sheet).map(({ cells }) => ids.map((id) => cells[id]).join(' '));

describe('a rename', () => {
  const workCenter = set('machines', 1, { workCenter: 'New' });

  test.each([
    ['A', [set('jobs', 0, { id: 'New' })]],
    ['Saw', [set('machines', 0, { id: 'New' })]],
    ['L1', [set('machines', 1, { id: 'New' })]],
    ['Days', [set('calendars', 0, { id: 'New' })]],
    ['Lathe', [workCenter, ...sharedRename(plan, [workCenter]).others]],
  ])('of %s is the same as replacing it all through the shop', (name, edits) => {
    const replaced = JSON.stringify(readPlan(plan).shop).replaceAll(`"${name}"`, '"New"');
    expect(readPlan(saved(...edits)).shop).toEqual(JSON.parse(replaced));
    expect(dependentsOf(plan, edits)).toBeUndefined();
  });

  test.each([
    ['onto a name in use', [set('jobs', 0, { id: 'B' })]],
    ['that swaps two names', [set('jobs', 0, { id: 'B' }), set('jobs', 1, { id: 'A' })]],
    ['that comes with other cells', [set('jobs', 0, { id: 'C', part: 'p' })]],
    ['of one machine’s work center', [workCenter]],
  ])('%s is not carried', (_, edits) => expect(carryRenames(plan, edits)).toEqual([]));

  test('takes a lone machine’s changeovers into its new work center', () => {
    expect(column(saved(set('machines', 0, { workCenter: 'Cutting' })), 'changeovers', 'on')).toEqual([
      'Cutting',
      'Lathe',
    ]);
  });
});

test('deleting a machine says what depends on it', () => {
  expect(dependentsOf(plan, [{ sheet: 'machines', remove: plan.rows('machines')[0].key }])).toMatchObject({
    names: '"Saw"',
    owned: '1 period of downtime and 1 changeover',
    others: '2 routing steps',
    removals: [{ sheet: 'downtime' }, { sheet: 'changeovers' }],
  });
  expect(dependentsOf(plan, [{ sheet: 'machines', remove: plan.rows('machines')[2].key }])).toBeUndefined();
});

describe('new rows', () => {
  test('get their job and step number from where they stand', () => {
    const rows = [
      [1.5, {}],
      [2.5, {}],
      [4, {}],
      [5, { job: 'C' }],
      [6, {}],
      [7, { seq: 70 }],
    ];
    const after = saved(...rows.map(([order, cells]) => put('routings', order, { on: 'Saw', ...cells })));
    expect(column(after, 'routings', 'job', 'seq').join()).toBe('A 10,A 15,A 20,A 30,B 1,B 2,C 10,C 20,C 70');
  });

  test('get the usual calendar, and a cleared cell stays clear', () => {
    const after = saved(put('machines', 9, { id: 'Drill' }), set('machines', 0, { calendar: null }));
    expect(column(after, 'machines', 'calendar')).toEqual(['', 'Days', '', 'Days']);
    expect(column(saved(put('exceptions', 9, { from: '2027-05-01T06:00' })), 'exceptions', 'calendar', 'kind')[1]).toBe(
      'Days overtime',
    );
  });

  test('take the routing of their part, unless they have steps', () => {
    const withPart = plan.with([put('partRoutings', 1, { part: 'p', seq: 5, on: 'Saw' })]);
    const edits = [put('jobs', 9, { id: 'C', part: 'p' }), set('jobs', 0, { part: 'p' })];
    expect(fillIns(withPart, edits).map((edit) => edit.put.cells)).toEqual([{ job: 'C', seq: 5, on: 'Saw' }]);
  });

  test('that duplicate a job have its steps without their progress', () => {
    const { contents, further } = duplicatesOf(plan, 'jobs', [plan.rows('jobs')[0]]);
    expect(contents).toEqual([{ id: 'A 2' }]);
    expect(further.map((edit) => edit.put.cells)).toEqual([
      { job: 'A 2', seq: 10, on: 'Saw', run: 1 },
      { job: 'A 2', seq: 20, on: 'Lathe', run: 2 },
    ]);
  });
});

test('names are matched loosely, and the unknown ones found', () => {
  expect(knownName(plan, 'resource', 'l 1')).toBe('L1');
  expect(spelledOut(plan, [{ machine: 'Lathe', run: 2 }])).toEqual([
    { machine: 'L1', run: 2 },
    { machine: 'L2', run: 2 },
  ]);
  const rows = [
    { job: 'Z', on: [{ machine: 'Drill' }, { machine: 'Lathe' }] },
    { job: 'A', on: 'Sold', status: 'done' },
  ];
  const missing = missingNames(
    plan,
    'routings',
    rows.map((cells) => newRow(0, cells)),
  );
  expect(Object.fromEntries(missing)).toEqual({ jobs: new Set(['Z']), machines: new Set(['Drill']) });
});

describe('the week', () => {
  const hours = (after) => openWeek(shiftRows(after, 'Days')).map(hoursIn);

  test.each([
    ['One shift', [8, 8, 8, 8, 8, 0, 0]],
    ['Two shifts', [16, 16, 16, 16, 16, 0, 0]],
    ['Three shifts', [18, 24, 24, 24, 24, 6, 0]],
    ['Around the clock', [24, 24, 24, 24, 24, 24, 24]],
  ])('of %s', (preset, expected) =>
    expect(hours(plan.with(setShifts(plan, 'Days', SHIFT_PRESETS[preset])))).toEqual(expected),
  );

  test('keeps its calendar when the last day goes', () => {
    const toggled = (before, day) => before.with(toggleDay(shiftRows(before, 'Days'), day));
    expect(hours(toggled(plan, 'sun'))).toEqual([8, 0, 0, 0, 0, 0, 8]);
    expect(toggled(plan, 'mon').rows('calendars')).toMatchObject([{ cells: { id: 'Days' } }]);
    expect(hours(toggled(toggled(plan, 'mon'), 'tue'))).toEqual([0, 8, 0, 0, 0, 0, 0]);
  });
});

test('the jobs × machines table edits the routings', () => {
  const textbook = new Plan({ sheets: {}, records: {} });
  const rows = () => tableRows(textbook, tableMachines(textbook));
  const edit = (one) => {
    textbook.apply(tableEdits(textbook, rows(), [one]));
    return readPlan(textbook).problem.shop.jobs[0].operations.map(({ on, run }) => `${on} ${run}`);
  };
  const change = (cells) => edit({ sheet: 'jobs', key: rows()[0].key, set: cells });

  expect(edit(put('jobs', 1, { 'on:M1': 3, 'on:M2': 4, 'on:M3': 5 }))).toEqual(['M1 3', 'M2 4', 'M3 5']);
  expect(change({ route: ['M3', 'M1'] })).toEqual(['M3 5', 'M1 3', 'M2 4']);
  expect(change({ 'on:M1': null, 'on:M3': '5 + 6', id: 'X' })).toEqual(['M3 5', 'M2 4', 'M3 6']);
  expect(rows()[0].cells).toEqual({ id: 'X', 'on:M2': 4, 'on:M3': '5 + 6', route: ['M3', 'M2', 'M3'] });
  expect(change({ route: null })).toEqual(['M2 4', 'M3 5', 'M3 6']);
});
