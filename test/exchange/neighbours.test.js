// Tables that look like a known kind, and differ from it in one way that changes the work.
import { describe, expect, test } from 'vitest';
import { answering, expectWork, imported } from './support/importing.js';

const JOBS = { 'jobs.csv': 'Job,Due,Step,Machine,Run min\nA,2027-06-01,10,Saw,60' };
const ROUTING = { 'routing.csv': 'Part,Step,Machine,Run min per piece\nTop,10,Weld,1\nTop,20,Paint,2\nSub,10,Saw,3' };

describe('a list of holidays', () => {
  test('holds for the calendar that the import makes, but not on the days that it marks as worked', async () => {
    const { shop } = await imported({ ...JOBS, 'holidays.csv': 'Date,Working day\n2027-05-17,no\n2027-05-18,yes' });
    expect(shop.calendars.map(({ holidays }) => holidays)).toEqual([['2027-05-17']]);
  });

  test('that names people is theirs, and does not close the shop', async () => {
    const { shop } = await imported({
      ...JOBS,
      'people.csv': 'Name,Runs\nP1,Saw\nP2,Saw',
      'holidays.csv': 'Name,From,To\nP1,2027-05-10,2027-05-21',
    });
    expect(shop.calendars[0].holidays).toBeUndefined();
    expect(shop.operators[0].away).toEqual([{ from: '2027-05-10', to: '2027-05-21' }]);
  });
});

test('a chart of demand loses no amount that is written as text, and orders no total', async () => {
  const demand = 'Part,2027-06-01,2027-06-08\nSub,10,20 pcs\nTop,1 pallet,\nTotal,10,20';
  const { work, bad } = await imported({ ...ROUTING, 'demand.csv': demand });
  expect(work).toEqual({ 'Sub 2027-06-01': ['Saw 30'], 'Sub 2027-06-08': ['Saw 60'] });
  expect(bad).toEqual([expect.stringContaining('1 pallet')]);
});

test('sheets that are each a job are read by their own titles', async () => {
  const titles = 'Step,Description,Machine,Note,Drawing,Remark';
  const files = {
    'A.csv': `${titles},Setup min,Run min\n10,Cut,Saw,,,,5,60`,
    'B.csv': `${titles},Setup (min),Run hours\n10,Cut,Saw,,,,6,2`,
  };
  const { work } = await answering(files, { name: 'A', role: 'orders', layout: 'stacked' });
  expect(work).toEqual({ A: ['Saw 65'], B: ['Saw 126'] });
});

test('a part that is built in already is not made again', async () => {
  const files = {
    ...ROUTING,
    'orders.csv': 'Job,Part,Qty,Due,Current op\nA,Top,10,2027-06-01,20\nB,Top,4,2027-06-02,10',
    'bom.csv': 'Parent,Component,Qty per\nTop,Sub,2',
    'stock.csv': 'Item,On hand\nSub,0',
  };
  const { work } = await answering(files, /at-step/, /^jobs/);
  expect(work).toEqual({ A: ['Paint 20'], B: ['Weld 4', 'Paint 8'], 'B/Sub': ['Saw 24'] });
});

test('a bill with no stock holds nothing up on the second day either', async () => {
  const files = {
    ...ROUTING,
    'orders.csv': 'Job,Part,Qty,Due\nA,Top,10,2027-06-01\nB,Sub,20,2027-06-01',
    'bom.csv': 'Parent,Component,Qty per\nTop,Sub,2\nTop,Bolt,4',
  };
  const { shop } = await imported(files, { into: (await imported(files)).plan });
  expect(shop.jobs[0].operations[0].uses).toEqual([{ item: 'Sub', perPiece: 2 }]);
});

test('a report of progress moves the steps that it lists, and leaves all else', async () => {
  const orders = { ...ROUTING, 'orders.csv': 'Job,Part,Qty\nA,Top,200\nB,Top,10\nC,Sub,1' };
  const into = (await imported(orders)).plan;
  const { plan, notes } = await expectWork(
    'Order,Op,Qty done\nA,10,120\nA,20,20\nB,10,10\nZ,10,1',
    { A: ['Weld 80', 'Paint 360'], B: ['Paint 20'], C: ['Saw 3'] },
    { into },
  );
  expect(notes).toContain('Z step 10');
  const left = { A: ['Weld 80', 'Paint 360'], B: [], C: ['Saw 3'] };
  const { shop } = await expectWork('Job,Step,Status\nB,20,Done', left, { into: plan, gone: 'remove' });
  expect(shop.jobs[0].operations[0].sendAhead).toBe(20);
});

test.each(['Operators', 'No of people'])('a count of %s at each work center names nobody', async (title) => {
  const { shop } = await imported({ ...JOBS, 'work centers.csv': `Work center,${title}\nSaw,2\nWeld,4` });
  expect([shop.operators, shop.machines.map(({ id }) => id)]).toEqual([undefined, ['Saw', 'Weld']]);
});

test('a formula gives no step the setup of the step above', async () => {
  const text = 'Job,Step,Machine,Setup,Run\nA,10,Saw,30,2\n,20,Mill,,3';
  const columns = { All: { means: 'run-lot', unit: 'min' }, Setup: { means: 'ignore' }, Run: { means: 'ignore' } };
  const { work } = await answering(text, { name: '', formulas: { All: '[Setup]+[Run]' }, columns });
  expect(work).toEqual({ A: ['Saw 32', 'Mill 3'] });
});

test('last month is overdue, and a number after a month is a year only if it is near', async () => {
  const rows = ['April', 'March', 'Jun-27', 'Jun-15'].map((due) => `${due},${due},Saw,5`);
  const { due } = await imported(['Job,Due,Machine,Run min', ...rows].join('\n'));
  expect(due).toEqual({ April: '2027-04-30', March: '2028-03-31', 'Jun-27': '2027-06-30', 'Jun-15': '2027-06-15' });
});

test('a step number with an exponent is only a number', async () => {
  const text = 'Job,Operation,Machine,Run min\nA,2.0E+01,Mill,6\nA,1.0E+01,Saw,5';
  const { shop } = await expectWork(text, { A: ['Saw 5', 'Mill 6'] });
  expect(shop.jobs[0].operations.map(({ seq, name }) => [seq, name])).toEqual([
    [10, undefined],
    [20, undefined],
  ]);
});
