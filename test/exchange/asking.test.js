import { describe, expect, test } from 'vitest';
import { flagsOf } from '#main/hosts/cli/recipe-flags.ts';
import { outcomeOf } from '#shared/import/ask/outcome.ts';
import { previewOf } from '#shared/import/preview.ts';
import { choicesOfRecipeFile } from '#shared/import/recipe/saved.ts';
import { answering, expectWork, imported } from './support/importing.js';

const ORDERS = 'Order,Part,Qty,Due\nA,Axle,10,2027-05-20\nB,Pin,4,2027-05-21';
const ROUTINGS = 'Part,Step,Machine,Run (min/pc)\nAxle,10,Saw,2\nAxle,20,Mill,3\nPin,10,Saw,5';
const SHOP = { 'orders.csv': ORDERS, 'routings.csv': ROUTINGS };

describe('answers alone bring in, and their recipe reads the same', () => {
  test.each([
    [
      'yes/no columns as steps',
      {
        'orders.csv': 'Order,Qty,Due,Gluing,Cutting\nA,100,2027-05-20,yes,yes\nB,50,2027-05-21,no,yes',
        'lines.csv': 'Process,Machine,Pcs/Hr\nCutter,C1,200\nCutter,C2,100\nGluing line,G1,50',
      },
      [/has this step/],
      { A: ['C1 30 / C2 60', 'G1 120'], B: ['C1 15 / C2 30'] },
    ],
    [
      'ticks that limit the machines',
      {
        'orders.csv': ORDERS,
        'routings.csv': 'Part,Step,Eligible machines,Run (min/pc)\nAxle,10,"L1,L2,L3",2\nPin,10,"L1,L2,L3",5',
        'fits.csv': 'Part,L1,L2\nAxle,1,0\nPin,0,1',
      },
      [/may do the work/],
      { A: ['L1 20 / L3 20'], B: ['L2 20 / L3 20'] },
    ],
    [
      'charts of parts and machines, and a time by way of a list with no titles',
      {
        'orders.csv': ORDERS,
        'p.csv': 'Ref,TX1,TX2,QAL,QAR\nAxle,0.5,1,0,2\nHub,1,1,1,0',
        'tubes.csv': 'Ref,Sf\nPin,T-9\nCap,T-8',
        'oven.csv': 'T-9,1.5\nT-8,2.5',
      },
      [/TX1 or TX2, then/, /time of a step/, /^min/, /^piece/],
      { A: ['TX1 5 / TX2 10', 'QAR 20'], B: ['oven 6'] },
    ],
    [
      'demand beside the step, with rates under each machine',
      'Style,Machine type,MX1 a,MX2 b,MX3 c,Jul demand,Aug demand,Sep demand\nG1,a,60,,30,120,0,60\nG2,b,,20,,0,40,0',
      [/^Each number/, /any one does/, /^rate/, /^h /],
      { 'G1 Jul': ['MX1 a 120 / MX3 c 240'], 'G1 Sep': ['MX1 a 60 / MX3 c 120'], 'G2 Aug': ['MX2 b 120'] },
    ],
    [
      'shortages under dates',
      'Part,Machine,Pcs/Hr,2027-05-10,2027-05-11,2027-05-12\nP,Press,60,500,-30,-90',
      [/^Each negative/],
      { 'P 2027-05-11': ['Press 30'], 'P 2027-05-12': ['Press 90'] },
    ],
    [
      'a class of machine that limits the orders',
      {
        'orders.csv': 'Order,Qty,Due,Room\nA,60,2027-05-20,ISO 7\nB,60,2027-05-21,ISO 8',
        'machines.csv': 'Machine,Pcs/Hr,Grade\nL1,30,ISO 7\nL2,60,ISO 8\nL3,20,ISO 8',
      },
      [{ name: 'machines', role: 'machines', links: [] }, /a lower one/],
      { A: ['L1 120'], B: ['L1 120 / L2 60 / L3 180'] },
    ],
    [
      'a step that needs no machine',
      'Job,Step,Machine,Minutes\nA,10,Saw,5\nA,20,/,60\nB,10,Saw,7',
      [/needs none/],
      { A: ['Saw 5', 'No machine 60'], B: ['Saw 7'] },
    ],
    [
      'a row that stands twice',
      'Job,Machine,Minutes\nA,Saw,5\nA,Saw,5\nB,Mill,7',
      [/^repeats/],
      { A: ['Saw 5'], B: ['Mill 7'] },
    ],
    [
      'a status in an unknown language',
      'Job,Step,Machine,Minutes,Status\nA,10,Saw,5,Valmis\nA,20,Mill,6,Avoin',
      [/rows with Valmis/],
      { A: ['Mill 6'] },
    ],
    [
      'a setup under an unknown title',
      'Job,Step,Machine,Asetus,Run (min)\nA,10,Saw,15,5\nA,20,Mill,2.5,6',
      [/Asetus=setup/, /^min/],
      { A: ['Saw 20', 'Mill 8.5'] },
    ],
    [
      'a sheet for each order, with its quantity among the titles and two routes',
      {
        'a.csv': 'Name,Step,Route,Machine,Run (min/pc),20\nx,10,A,Saw,1,\nx,20,B,Laser,2,',
        'b.csv': 'Name,Step,Route,Machine,Run (min/pc),30\ny,10,A,Mill,2,',
      },
      [/each sheet is one/, /Column G=quantity/, /Only A/],
      { a: ['Saw 20'], b: ['Mill 60'] },
    ],
    [
      'a rate for each of a crew, and the pieces that are left',
      'Job,Total qty,Qty left,Machine,Pcs/Hr,Heads\nA,900,300,Pack,50,3\nB,100,100,Pack,50,2',
      [/left=quantity/, /Heads=hands/],
      { A: ['Pack 120'], B: ['Pack 60'] },
    ],
    [
      'planned times beside a rate on the machine',
      {
        'orders.csv': 'Order,Qty,Machine,Planned start,Planned end\nA,60,Saw,2027-05-20 08:00,2027-05-20 08:45',
        'machines.csv': 'Machine,Pcs/Hr\nSaw,30\nMill,20',
      },
      [/end less/],
      { A: ['Saw 45'] },
    ],
    [
      'times by ranges of a size',
      {
        'orders.csv': 'Order,Qty,Due,Width\nA,1,2027-05-20,4\nB,1,2027-05-20,5\nC,1,2027-05-20,8',
        'times.csv': 'Band,Machine,Run (min/pc)\n<=4,Saw,1\n">4,<8",Saw,2\n8-12,Saw,3',
      },
      [{ name: 'times', role: 'steps', links: [{ column: 'Band', table: 'orders', key: 'Width', limit: 'range' }] }],
      { A: ['Saw 1'], B: ['Saw 2'], C: ['Saw 3'] },
    ],
    [
      'a quantity under an unknown title',
      { 'orders.csv': ORDERS.replace('Qty', 'Kpl'), 'routings.csv': ROUTINGS.replace('/pc', '') },
      [/Kpl=quantity/, /^piece/],
      { A: ['Saw 20', 'Mill 30'], B: ['Saw 20'] },
    ],
  ])('%s', async (_, files, answers, work) => {
    const made = await answering(files, ...answers);
    expect(made.work).toEqual(work);
    await expectWork(files, work, choicesOfRecipeFile(made.recipeFile));
  });
});

test('a table on its side can be turned, and a second link can find further steps', async () => {
  const routings = 'Name,Cut,Turn,Crate\nPart,Axle,Pin,\nMachine,Saw,Lathe,Dock\nRun (min/pc),2,5,1';
  const orders = 'Order,Part,Qty,Last\nA,Axle,10,Crate\nB,Pin,4,';
  const links = [
    { column: 'Part', table: 'orders', key: 'Part' },
    { column: 'Name', table: 'orders', key: 'Last', isOr: true },
  ];
  const recipe = { tables: [{ name: 'routings', role: 'steps', layout: 'turned', rows: 'steps', links }] };
  await expectWork(
    { 'orders.csv': orders, 'routings.csv': routings },
    { A: ['Saw 20', 'Dock 10'], B: ['Lathe 20'] },
    { recipe },
  );
});

describe('bills', () => {
  const routings = `${ROUTINGS}\nHub,10,Lathe,1\nBlank,10,Saw,4`;

  test('give jobs for what stock lacks of the parts that are made, level by level', async () => {
    const bill = 'Parent,Component,Qty per\nAxle,Hub,2\nPin,Hub,1\nHub,Blank,0.5\nBlank,Bar,1\nBlank,Hub,0.01';
    const files = { ...SHOP, 'routings.csv': routings, 'bom.csv': bill, 'stock.csv': 'Item,On hand\nHub,6\nBar,99' };
    expect((await imported(files)).open).toEqual(['madeParts']);
    const { work, shop } = await answering(files, /^jobs/);
    expect(work).toMatchObject({
      'A/Hub': ['Lathe 14'],
      'B/Hub': ['Lathe 4'],
      'A/Hub/Blank': ['Saw 28'],
      'B/Hub/Blank': ['Saw 8'],
    });
    expect(shop.jobs.map(({ makes }) => makes)).toEqual([undefined, undefined, 'Hub', 'Hub', 'Blank', 'Blank']);
  });

  test('that go round in a circle lose the use that closes it', async () => {
    const { shop, errors, notes } = await imported({
      ...SHOP,
      'bom.csv': 'Parent,Component,Qty per\nAxle,Pin,0.4\nPin,Axle,1',
    });
    expect(errors).toEqual([]);
    expect(shop.jobs.map(({ operations }) => operations[0].uses?.[0].item)).toEqual(['Pin', undefined]);
    expect(notes).toContain('Axle in B');
  });
});

test('breaks, days off and holidays come from tables of their own', async () => {
  const { shop, errors } = await imported({
    ...SHOP,
    'shifts.csv': 'Shift,Start,End\nNight,22:00,06:00',
    'breaks.csv': 'Shift,Break start,Break end\nNight,02:00,02:30\nDay,23:00,23:15',
    'weekly offs.csv': 'Day,Is off\nFriday,Y\nSaturday,Y\nSunday,N',
    'holidays.csv': 'Date,Name\n2027-05-17,Whit Monday',
  });
  expect(errors).toEqual([]);
  expect(shop.calendars[0].shifts).toEqual([
    { days: ['mon', 'tue', 'wed', 'thu', 'sun'], from: '22:00', to: '02:00' },
    { days: ['tue', 'wed', 'thu', 'fri', 'mon'], from: '02:30', to: '06:00' },
  ]);
  expect(JSON.stringify(shop.calendars[0].holidays)).toContain('2027-05-17');
});

test('lots keep the due date of their order, as Oracle writes it', async () => {
  const files = {
    'orders.csv': 'Work order,Part,Qty,Due\nW100,Axle,2,20-5月 -27 02.30.00.000000 下午',
    'lots.csv': 'Lot id,Work order,Part,Qty,Status\nL1,W100,Axle,5,Open\nL2,W100,Axle,6,Open',
    'routings.csv': ROUTINGS,
  };
  const { due, work } = await answering(files, /The lots/);
  expect([due, work.L2]).toEqual([{ L1: '2027-05-20T14:30', L2: '2027-05-20T14:30' }, ['Saw 12', 'Mill 18']]);
});

test('an answer is shown with its work, and more work than ten years hold is warned of', async () => {
  const text = 'Job,Qty,Due,Machine,Time\nA,3000,2027-05-20,Saw,10';
  const made = {
    lot: await imported(text, { unit: 'h' }),
    piece: await imported(text, { unit: 'h', runPer: 'piece' }),
  };
  const words = outcomeOf({}, ({ runPer = 'lot' }) => made[runPer]);
  expect(words).toEqual(['1 job', '1 step', '10 h by the lot or 30,000 h by the piece', '']);
  expect(previewOf(made.lot).overload).toBeUndefined();
  expect(previewOf(made.piece).overload).toMatch(/^Saw has 30,000 hours of work, which is 14.4 years/);
});

test('every entry of an answer has its flag', () => {
  const filters = [{ column: 'S', values: ['X'], not: true }];
  expect(flagsOf({ name: 't', layout: 'demand', filters, columns: { A: { means: 'machine-time', step: 2 } } })).toEqual(
    ['--layout "t=demand"', '--only "t!S<>X"', '--column "t!A=machine-time"', '--column-has "t!A:step=2"'],
  );
});

describe('what is not left to a note', () => {
  const ORDERS = 'Order,Part,Qty,Width,Due\nW1,Door,1,"1,200",2027-06-15\nW2,Lid,1,4,2027-06-18\n';

  test('one step number on two kinds of machine is asked about, unless predecessors show that both are needed', async () => {
    const steps = ['Door,1,Left jig,5,', 'Door,1,Right jig,6,', 'Door,2,Join,7,Left jig;Right jig', 'Lid,1,Join,2,'];
    const files = (title) => ({
      'orders.csv': ORDERS,
      'routings.csv': [`Part,Step,Machine,Run (min/pc),${title}`, ...steps].join('\n'),
    });
    expect((await imported(files('Remark'))).mild).toContainEqual(expect.stringContaining('one step number'));
    const { work } = await imported(files('predecessor_stations'));
    expect(work.W1).toEqual(['Left jig 5', 'Right jig 6', 'Join 7']);
  });

  test('of two columns that are plainly run times, the planner picks one', async () => {
    const file = 'Job,Qty,Machine,Run Time (min/1000),Cycle Time (seconds)\nA,2000,Saw,10,3\nB,500,Saw,12,2\n';
    expect((await answering(file, /^Run Time/)).work).toEqual({ A: ['Saw 20'], B: ['Saw 6'] });
  });

  test('a job that lacks the chosen route keeps its own', async () => {
    const file = 'Job,Route,Machine,Run (min)\nA,1,Saw,1\nA,2,Laser,2\nB,2,Laser,3\nB,3,Punch,4\nC,,Mill,5\n';
    expect((await answering(file, /Only 1/)).work).toEqual({ A: ['Saw 1'], B: ['Laser 3'], C: ['Mill 5'] });
  });

  test.each([
    ['<=1000', '>1000'],
    ['0 - 5 mm', '6+'],
    ['1 to 999', 'over 999'],
  ])('the ranges %s and %s', async (small, large) => {
    const files = { 'orders.csv': ORDERS, 'times.csv': `Width,Machine,Run (min/pc)\n${small},Saw,1\n${large},Saw,9\n` };
    const links = [{ column: 'Width', table: 'orders', key: 'Width', limit: 'range' }];
    expect((await answering(files, { name: 'times', role: 'steps', links })).work).toEqual({
      W1: ['Saw 9'],
      W2: ['Saw 1'],
    });
  });

  test('a list of machines gives the crew of their steps, and the skill by which people run them', async () => {
    const { shop } = await imported({
      'jobs.csv': 'Job,Machine,Run (min)\nA,Left jig,5\nA,Booth,5\n',
      'machines.csv': 'Machine,Skill required,Operators needed\nLeft jig,spot,2\nRight jig,spot,1\nBooth,MIG,1\n',
      'operators.csv': 'Name,Qualifications\nAna,spot;MIG\nBo,spot\n',
    });
    expect(shop.operators.map(({ runs }) => runs)).toEqual([
      ['Left jig', 'Right jig', 'Booth'],
      ['Left jig', 'Right jig'],
    ]);
    expect([shop.machines.length, shop.jobs[0].operations.map(({ crew }) => crew)]).toEqual([3, [2, undefined]]);
  });

  test('a bad cell of a table on its side is named where it stands', async () => {
    const recipe = { tables: [{ name: '', layout: 'turned' }] };
    const { bad } = await imported('Job,A,B,C\nMachine,Saw,Saw,Saw\nRun (min),4,5,soon\n', { recipe });
    expect(bad).toEqual([expect.stringMatching(/^Row 3, column D \(Run \(min\)\): "soon"/)]);
  });
});

test('a batch size gives way to a quantity, and rows that are not capable may be left out', async () => {
  const files = {
    'demand.csv': 'order,product,units,batch_size\nA,Hub,24,4\n',
    'rates.csv': 'product,machine,capable,rate_kgph\nHub,Line 1,0,100\nHub,Line 2,1,12\n',
  };
  expect((await answering(files, /leave them out/)).work).toEqual({ A: ['Line 2 120'] });
});

test('rows that name their machine only by a key are not taken for steps unasked', async () => {
  const files = {
    'orders.csv': 'Order,Part,Qty,Due\nA,Hub,10,2027-06-01\n',
    'rates.csv': 'Part,xid,Pieces per hour\nHub,k7,10\nHub,k8,20\n',
    'machines.csv': 'xid,Machine\nk7,Alpha\nk8,Beta\n',
  };
  expect((await answering(files, /^choices/)).work).toEqual({ A: ['Alpha 60 / Beta 30'] });
});
