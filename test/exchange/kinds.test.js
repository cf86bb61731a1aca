import { describe, expect, test } from 'vitest';
import { expectWork, imported } from './support/importing.js';

/** Job A, 120 pieces on the saw, with some further columns. */
const sawing = (titles, cells) => `Job,Qty,Machine,${titles}\nA,120,Saw,${cells}`;

test.each([
  ['Piezas por hora', '60', 120],
  ['Stück pro Stunde', '60', 120],
  ['Hourly output', '60', 120],
  ['pcs_per_mch_hr', '60', 120],
  ['Run Rate (Min/Unit)', '3', 360],
  ['每百件工时(分钟)', '50', 60],
  ['1個あたり加工時間(分)', '2', 240],
  ['Zykluszeit (s),Teile pro Zyklus', '30,4', 15],
  ['Cycle time (min),Pcs per load', '60,50', 180],
  ['Shots/hr,Cavities', '60,4', 30],
  ['Pcs/hr,Cavities', '60,4', 120],
  ['Run Rate,Rate UOM', '60,pcs/hr', 120],
  ['Std,Std Basis', '3,MP', 360],
  ['Run,Run method', '60,PARTSPERHOUR', 120],
  ['ProdStandard,StdFormat,StdBasis', '2,HP,C', 144],
  ['Run (min),Basis', '3,per piece', 360],
  ['Run (min),Basis', '3,fixed', 3],
  ['Cycle (min),Plant', '3,1000', 360],
  ['Run Factor,Run Time Code', '30,Units/Hour', 240],
])('%s of %s is %d minutes', (titles, cells, minutes) => expectWork(sawing(titles, cells), { A: [`Saw ${minutes}`] }));

test.each([
  ['Cycle time (s),Kpl', '30,4', 'Kpl=cavities'],
  ['Run (min),Perus', '30,100', 'Perus=base-quantity'],
])('%s asks whether the unknown column divides the time', async (titles, cells, answer) => {
  const { report } = await imported(sawing(titles, cells));
  expect(Object.keys(report.questions[0].options)).toContain(answer);
});

test('scrap and yield are said to be left out', async () => {
  const { notes } = await expectWork(sawing('Run (min/pc),Scrap %,Yield', '1,5,95'), { A: ['Saw 120'] });
  expect(notes).toContain('Not applied: Scrap %, Yield.');
});

test.each([
  ['Job,Op,Machine,Run (h),Alt Machine,Alt Time\nA,1,M1,1,M2,2', ['M1 60 / M2 120']],
  ['Job,Op,Work Center,Setup,Run,Backup WC,Alt Setup\nA,1,M1,1,10,M2,5', ['M1 11 / M2 15']],
  ['Job,Op,Usable machines,Time\nA,1,[1 2],5', ['1 5 / 2 5']],
  ['Job,Op,Machine 1,Time 1,Machine 2,Time 2\nA,1,M1,5,M2,7\nA,2,M3,4,,', ['M1 5 / M2 7', 'M3 4']],
  ['Job,Route,M1,M2,M3\nA,M2 > M1,5,4,', ['M2 4', 'M1 5']],
  ['Job,Sequence,Machine 1,Machine 2\nA,2-1,5,4', ['2 4', '1 5']],
  ['Job,Route\nA,Saw/10;Mill/45', ['Saw 10', 'Mill 45']],
  ['Job,Route (h)\nA,Saw 0.5 > Mill 2', ['Saw 30', 'Mill 120']],
  ['Job,Sequence,Machine,Time\nA,2nd,M2,4\nA,1st,M1,5', ['M1 5', 'M2 4']],
  ['Job,Op,Department,Time\nA,1,Saw,5\nA,2,Mill,4', ['Saw 5', 'Mill 4']],
  ['Job/Operation,1,2\nA,5,4', ['1 5', '2 4']],
])('%j', (content, steps) => expectWork(content, { A: steps }));

test('machines with names of their own head a matrix, but a time and a due date do not', async () => {
  await expectWork('Job,Alpha,Beta\nA,3,4\nB,5,2', { A: ['Alpha 3', 'Beta 4'], B: ['Alpha 5', 'Beta 2'] });
  expect((await imported('Job,Kesto,Takaraja\nA,5,9\nB,3,6')).open).toEqual(['columns']);
});

test.each(['Workcenter/Vendor', 'Vendor / Workcenter'])(
  'under %s only work with no hours is outside',
  async (title) => {
    const { shop } = await imported(`Job,${title},Lead Days,Total Hours\nA,Saw,0,1\nA,Plater,3,0`);
    expect(shop.machines).toEqual([{ id: 'Saw' }, { id: 'Plater', unlimited: true }]);
  },
);

test('a step that is repeated for each material and delivery counts once', () => {
  const rows = ['05-21,Bar', '05-21,Bolt', '06-21,Bar', '06-21,Bolt'].map((end) => `A,Saw,2,2027-${end}`);
  return expectWork(['Job,Machine,Total Hours,Due,Material', ...rows].join('\n'), { A: ['Saw 120'] });
});

test('a tool that no list has is only text, unless the planner says otherwise', async () => {
  const content = 'Job,Machine,Time,Tool,Given to\nA,Saw,5,T1,Ann';
  const { shop, notes } = await imported(content);
  expect([shop.tools, shop.operators, shop.jobs[0].own]).toEqual([
    undefined,
    undefined,
    { Tool: 'T1', 'Given to': 'Ann' },
  ]);
  expect(notes).toContain('Kept Tool as your own column');
  expect((await imported(content, { columns: { Tool: 'tools' } })).shop.tools).toEqual([{ id: 'T1' }]);
});

describe('tables from a database', () => {
  const json = (value) => `"${JSON.stringify(value).replaceAll('"', '""')}"`;

  test('join by the column that holds the same values', async () => {
    const files = {
      'orders.csv': 'order_id,product_id,routing_id,quantity\nA,P9,R1,10',
      'products.csv': 'product_id,name\nP9,Pin',
      'operations.csv': 'routing_id,seq,machine_id,run_min_per_unit\nR1,2,8,4\nR1,1,7,2',
      'machines.csv': 'id,name\n7,Saw\n8,Mill',
    };
    const { shop } = await expectWork(files, { A: ['7 20', '8 40'] });
    expect(shop.machines.map(({ id }) => id)).toEqual(['7', '8']);
  });

  test('may hold a route, a list of keys or a week in one cell', async () => {
    const route = [
      { machine: 'SAW', hours: 1 },
      { machine: 'OUTSOURCE', hours: 0 },
    ];
    const day = { enabled: true, startTime: '05:00', endTime: '15:30' };
    const week = { friday: { ...day, enabled: false }, monday: day, tuesday: day };
    const { shop } = await imported({
      'jobs.csv': `job,due,lead_days,routing\nA,2027-05-21,2,${json(route)}`,
      'machines.csv': 'id,machine_id,shifts\nk-1,SAW,"[1,2]"',
      'staff.csv': `name,work_centers,work_schedule\nAnn,${json(['k-1'])},${json(week)}`,
    });
    expect(shop.jobs[0].operations.map(({ wait }) => wait)).toEqual([undefined, 2880]);
    expect(shop.machines).toEqual([{ id: 'SAW' }, { id: 'OUTSOURCE', unlimited: true }]);
    expect(shop.operators).toEqual([{ id: 'Ann', calendar: 'Mon, Tue 05:00-15:30', runs: ['SAW'] }]);
  });
});
