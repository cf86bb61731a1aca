import { describe, expect, test } from 'vitest';
import { choicesOfRecipeFile } from '#shared/import/recipe/saved.ts';
import { answering, expectWork, imported } from './support/importing.js';

const ORDERS = 'Order,Part,Qty,Due\nA,Axle,10,2027-05-20\nB,Pin,4,2027-05-21';
const ROUTINGS = 'Part,Step,Machine,Run (min/pc)\nAxle,10,Saw,2\nAxle,20,Mill,3\nPin,10,Saw,5';
const SHOP = { 'orders.csv': ORDERS, 'routings.csv': ROUTINGS };
const WORK = { A: ['Saw 20', 'Mill 30'], B: ['Saw 20'] };

describe('which rows are jobs', () => {
  test('is asked where rows share only a part', async () => {
    const files = {
      'orders.csv': 'Material id,Due,Processing time (min)\nAxle,2027-05-20,30\nAxle,2027-05-20,40\nPin,2027-05-21,5',
      'machines.csv': 'Machine\nL1',
    };
    const { work } = await answering(files, /any order/, /^jobs/);
    expect(work).toEqual({ Axle: ['L1 30'], 'Axle/2': ['L1 40'], Pin: ['L1 5'] });
  });

  test('may be every row of a table that names none', async () => {
    const { work } = await answering({ 'a.csv': 'Machine,Run (min)\nSaw,5\nSaw,5\nMill,7' }, /each row/);
    expect(Object.values(work)).toEqual([['Saw 5'], ['Saw 5'], ['Mill 7']]);
  });

  test('are the cells of a chart of demand, either way round', async () => {
    const work = { 'Axle 2027-05-20': ['Saw 20', 'Mill 30'], 'Pin 2027-05-21': ['Saw 20'] };
    for (const chart of [
      'Date,Axle,Pin\n2027-05-20,10,0\n2027-05-21,,4',
      'Part,2027-05-20,2027-05-21\nAxle,10,\nPin,0,4',
    ])
      await expectWork({ 'demand.csv': chart, 'routings.csv': ROUTINGS }, work);
  });
});

test('the steps before the one that an order has reached are done', async () => {
  const orders = 'Order,Part,Qty,Stage\nA,Axle,10,Mill\nB,Pin,4,Saw';
  const { shop } = await answering({ ...SHOP, 'orders.csv': orders }, /at-step/);
  expect(shop.jobs.map(({ operations }) => operations.map(({ status }) => status))).toEqual([
    ['done', undefined],
    [undefined],
  ]);
});

test('a quantity of ones is doubted beside another, and a multiplier is asked about', async () => {
  const card = 'Job,Step,Machine,Run (min/pc),Jmp Qty,Tot Qty\nA,10,Saw,2,1,9\nA,20,Mill,3,1,9';
  expect((await answering({ 'a.csv': card }, /Tot Qty/)).work).toEqual({ A: ['Saw 18', 'Mill 27'] });
  const routings = 'Part,Step,Machine,Run (min/pc),Multiplier\nAxle,10,Saw,2,3\nPin,10,Saw,5,1';
  expect((await answering({ ...SHOP, 'routings.csv': routings }, /=multiplier/)).work.A).toEqual(['Saw 60']);
});

test('breaks are no shifts, and a chart of what may follow what is no roster', async () => {
  const { cards } = await expectWork(
    {
      ...SHOP,
      'breaks.csv': 'Shift,Break start,Break end\nEarly,09:00,09:15',
      'follows.csv': 'From,Moulding,Filler\nMoulding,Yes,No\nFiller,No,Yes',
    },
    WORK,
  );
  expect(cards.filter(({ role }) => role === 'ignore').map(({ name }) => name)).toEqual(['breaks', 'follows']);
});

test('machines that are listed in one cell each keep their own rate', async () => {
  await expectWork(
    {
      'orders.csv': ORDERS,
      'routings.csv': 'Part,Step,Eligible machines\nAxle,10,"Line A, Line B"\nPin,10,Line B',
      'machines.csv': 'Machine,Pcs/hr\nLine A,60\nLine B,20',
    },
    { A: ['Line A 10 / Line B 30'], B: ['Line B 12'] },
  );
});

test('several unknown dates make one question', async () => {
  const orders = 'Order,Part,Qty,Luotu,Muutettu\nA,Axle,10,2027-05-01,2027-05-02\nB,Pin,4,2027-05-02,2027-05-03';
  expect((await answering({ ...SHOP, 'orders.csv': orders }, /None of them/)).work).toEqual(WORK);
});

describe('links', () => {
  test('take several hops by titles that nobody knows, and a key of two columns', async () => {
    const { cards } = await expectWork(
      {
        'a.csv': 'Order,Malli,Qty\nA,Axle,10\nB,Pin,4',
        'b.csv': 'Tuote,Reitti\nAxle,R-1\nPin,R-2\nBolt,R-2',
        'c.csv': 'Reitti,Step,Vaihe\nR-1,20,face\nR-1,10,cut\nR-2,10,cut',
        'd.csv': 'Reitti,Vaihe,Machine,Pcs/hr\nR-1,cut,Saw,30\nR-1,face,Mill,20\nR-2,cut,Saw,12',
      },
      WORK,
    );
    expect(cards.find(({ name }) => name === 'd').links).toHaveLength(2);
  });

  test('still find the steps when the planner names a table of rates', () =>
    expectWork(
      {
        'orders.csv': 'Order,Part,Qty\nA,Axle,10',
        'routings.csv': 'Part,Step,Work center,Setup (min)\nAxle,20,Mill,5\nAxle,10,Saw,1',
        'rates.csv': 'Part,Work center,K1\nAxle,Mill,20\nAxle,Saw,30',
      },
      { A: ['Saw 21', 'Mill 35'] },
      { recipe: { tables: [{ name: 'rates', role: 'details', columns: { K1: { means: 'rate', unit: 'h' } } }] } },
    ));

  test('that no column gives are asked for, and may be limits', async () => {
    const files = {
      'orders.csv': 'Order,Qty,Width\nA,100,300\nB,100,900',
      'machines.csv': 'Machine,Pcs/hr,Min width,Max width\nL1,50,100,500\nL2,100,200,1000',
    };
    expect((await answering(files, /allow the order/)).work).toEqual({ A: ['L1 120 / L2 60'], B: ['L2 60'] });
    expect((await answering(files, /any order/)).work.B).toEqual(['L1 120 / L2 60']);
  });

  test('may lead from a table to itself, and on to steps that are only waited for', async () => {
    const { shop } = await expectWork(
      {
        'orders.csv': 'Order,Item,Qty\nA,Kite,1',
        'operations.csv':
          'Name,Item,Owner,Priority,Machine,Time (min)\nMake kite,Kite,,,,\nTie,,Make kite,2,Bench,5\nGlue,,Make kite,1,Press,7\nCut sail,,,,Laser,3',
        'waits.csv': 'Operation,Blocked by\nGlue,Cut sail\nTie,Glue',
      },
      { A: ['Press 7', 'Laser 3', 'Bench 5'] },
    );
    expect(shop.jobs[0].operations.map(({ after }) => after)).toEqual([[1.01], [], [1]]);
  });
});

describe('several rows with no step number', () => {
  const times = (a, b) => ({
    'orders.csv': 'Order,Part,Qty\nA,Axle,10',
    'times.csv': `Part,Machine,Min/pc\nAxle,${a},2\nAxle,${b},3`,
  });
  test('are a choice on machines of one kind, and steps on different ones', async () => {
    await expectWork(times('Press 1', 'Press 2'), { A: ['Press 1 20 / Press 2 30'] });
    await expectWork(times('Saw', 'Mill'), { A: ['Saw 20', 'Mill 30'] });
  });

  test('are asked about where the names say nothing', async () => {
    expect((await answering(times('K7', 'K9'), /^choices/)).work.A).toEqual(['K7 20 / K9 30']);
    expect((await answering(times('K7', 'K9'), /^steps/)).work.A).toEqual(['K7 20', 'K9 30']);
  });

  test('add up where they are bookings', async () => {
    const log = 'Job,Machine,Start,End\nA,Saw,07:00,07:45\nA,Mill,22:00,01:00\nA,Saw,08:00,08:15';
    expect((await answering(log, /^bookings/)).work.A).toEqual(['Saw 60', 'Mill 180']);
  });
});

test.each([
  ['a rate', 'Time (h),Kuorma', '50,2', '10,4', [120, 240]],
  ['a time for a piece', 'Time (min),Kuorma', '3,5', '1.5,1', [300, 60]],
  ['a time for the lot', 'Time (min),Kuorma', '300,3', '60,1.5', [300, 60]],
])('another column proves %s', (_, titles, first, second, [a, b]) =>
  expectWork(`Job,Qty,Machine,${titles}\nA,100,Saw,${first}\nB,40,Saw,${second}`, { A: [`Saw ${a}`], B: [`Saw ${b}`] }),
);

test("an order's lines are jobs, which keep their names as lines come and go", async () => {
  const files = (rows) => ({ ...SHOP, 'orders.csv': `Order,Part,Qty\n${rows}` });
  const { plan } = await expectWork(files('A,Axle,10\nA,Pin,4\nA,Pin,1\nB,Pin,2'), {
    'A/Axle': WORK.A,
    'A/Pin': ['Saw 20'],
    'A/Pin/2': ['Saw 5'],
    B: ['Saw 10'],
  });
  const { work } = await imported(files('A,Pin,4\nB,Axle,1\nB,Pin,2'), { into: plan });
  expect(Object.keys(work).sort()).toEqual(['A/Pin', 'B', 'B/Axle']);
});

describe('the state of the work', () => {
  const stepsOf = async (text) => (await imported(text)).shop.jobs[0].operations;

  test('a step that is partly made while the next runs sends pieces ahead', async () => {
    const [first] = await stepsOf(
      'Job,Qty,Step,Machine,Min/pc,Status,Qty Completed\nA,80,1,Saw,3,Open,50\nA,80,2,Mill,1,Started,20',
    );
    expect(first).toMatchObject({ doneQuantity: 50, sendAhead: 20 });
    expect(first.status).toBeUndefined();
  });

  test('scrapped pieces go no further, and rework has its own', async () => {
    const header = 'Job,Job Qty,Step,Machine,Op Qty,Min/pc,Status,Qty Scrapped';
    await expectWork(`${header}\nA,40,1,Saw,40,1,Done,10\nA,40,2,Weld,4,5,Open,0\nA,40,3,Mill,40,2,Open,0`, {
      A: ['Weld 20', 'Mill 60'],
    });
  });

  test('material holds up only its step, and the earliest due date counts', async () => {
    const { shop } = await imported(
      'Job,Due,Step,Machine,Minutes,Material Due\nA,2027-06-20,1,Saw,5,\nA,2027-05-20,2,Mill,5,2027-05-14',
    );
    expect(shop.jobs[0]).toMatchObject({ due: '2027-05-20', operations: [{}, { release: '2027-05-14' }] });
    expect(shop.jobs[0].release).toBeUndefined();
  });

  test('held and cancelled orders are told from finished ones', async () => {
    const { shop, incoming } = await imported(
      'Job,Machine,Minutes,Status\nA,Saw,5,On hold\nB,Saw,5,Cancelled\nC,Saw,5,Closed',
    );
    expect([shop.jobs.map(({ id, hold }) => [id, hold]), [...incoming.cancelled]]).toEqual([[['A', true]], ['B']]);
  });

  test('named predecessors, crews and sublots come in', async () => {
    const steps = await stepsOf(
      'Job,Qty,Step,Machine,Min/pc,Predecessors,Crew size,Sublots\nA,6,1,Saw,1,,1,\nA,6,2,Sew,1,,2,\nA,6,3,Bench,1,1;2,1,3',
    );
    expect(steps.map(({ after, crew, split }) => [after, crew, split])).toEqual([
      [undefined, undefined, undefined],
      [[], 2, undefined],
      [[1, 2], undefined, 3],
    ]);
  });
});

describe('side tables', () => {
  const BILL = 'Parent,Component,Qty per\nAxle,Bar,0.5\nAxle,Pin,2';

  test('bills, stock and purchases become items and uses', async () => {
    const stock = 'Item,Bin,On hand\nBar,1,2\nBar,2,1';
    const bought = 'PO,Item,Qty,Received,Promised\nP1,Bar,10,4,2027-05-14\nP2,Bar,5,5,2027-05-15';
    const { shop } = await expectWork({ ...SHOP, 'bom.csv': BILL, 'stock.csv': stock, 'purchases.csv': bought }, WORK);
    expect(shop.items).toEqual([
      { id: 'Bar', onHand: 3, receipts: [{ id: 'P1', at: '2027-05-14', quantity: 6 }] },
      { id: 'Pin' },
    ]);
    expect(shop.jobs[0].operations[0].uses).toEqual([
      { item: 'Bar', perPiece: 0.5 },
      { item: 'Pin', perPiece: 2 },
    ]);
    expect(shop.jobs[1].makes).toBe('Pin');
  });

  test('with no stock, a bill holds up nothing but what other jobs make', async () => {
    expect((await imported({ ...SHOP, 'bom.csv': BILL })).shop.items).toEqual([{ id: 'Pin' }]);
  });

  test('a chart of changeovers makes the parts families', async () => {
    const { shop } = await expectWork({ ...SHOP, 'chart.csv': 'From/to (min),Axle,Pin\nAxle,,25\nPin,40,' }, WORK);
    expect(shop.changeovers).toEqual([
      { on: 'Saw', from: 'Axle', to: 'Pin', minutes: 25 },
      { on: 'Saw', from: 'Pin', to: 'Axle', minutes: 40 },
    ]);
  });

  test('never ask and never block', async () => {
    const others = {
      'changeovers.csv': 'From,To,Time\nAxle,Pin,1\nPin,Axle,2',
      'machines.csv': 'Machine,Speed,Capacity\nSaw,1,4\nMill,fast,1',
      'downtime.csv': 'Machine,From,To\nSaw,2027-05-14,2027-05-15\nKiln,2027-05-14,2027-05-15',
      'drying.csv': 'Class,Time\nWet,48',
    };
    const { notes } = await expectWork({ ...SHOP, ...others }, WORK);
    expect(notes).toMatch(/Left out bad rows of machines \(3\)/);
    expect(notes).toContain('Passed over sheets: changeovers, drying.');
  });
});

describe('a recipe', () => {
  const ODD = {
    'lista 2027-05-03.csv': 'X,Y,Z,W\nA,Axle,10,N\nB,Pin,4,N\nC,Pin,9,S',
    'ajat.csv': 'P,Q,R,S\nAxle,12,0,3\nPin,0,30,',
  };
  const machine = (step) => ({ means: 'machine-time', step, unit: 'min', per: 'piece', base: 2 });
  const recipe = {
    tables: [
      {
        name: 'lista',
        role: 'orders',
        columns: { X: { means: 'job' }, Y: { means: 'part' }, Z: { means: 'quantity' } },
        filters: [{ column: 'W', values: ['S'], not: true }],
      },
      {
        name: 'ajat',
        role: 'steps',
        rows: 'steps',
        links: [{ column: 'P', table: 'lista', key: 'Y' }],
        columns: { Q: machine(1), R: machine(1), S: { ...machine(2), machine: 'Oven' } },
      },
    ],
  };
  const work = { A: ['Q 60', 'Oven 15'], B: ['R 60'] };

  test('can state any reading, and its file reads the same', async () => {
    const { recipeFile } = await expectWork(ODD, work, { recipe });
    await expectWork(ODD, work, choicesOfRecipeFile(recipeFile));
    expect(() => choicesOfRecipeFile(recipeFile.replace('"orders"', '"order"'))).toThrow(/tables\.\d\.role/);
  });

  test("is kept in the plan, and fits tomorrow's files, or the orders alone", async () => {
    const { plan } = await imported(ODD, { recipe });
    const orders = { 'lista 2027-05-04.csv': 'Z,New,W,Y,X\n2,x,N,Pin,D\n10,y,N,Axle,A' };
    await expectWork(
      { 'ajat.csv': ODD['ajat.csv'], ...orders, 'extra.csv': 'K,L\n1,2' },
      { A: work.A, D: ['R 30'] },
      { into: plan },
    );
    expect((await imported(orders, { into: plan })).work.D).toEqual(['R 30']);
    expect((await imported(orders, { into: plan, fresh: true })).obstacle).toBeDefined();
  });

  test('asks where a column that it reads has gone', async () => {
    const { plan } = await imported('Job,Z,Machine,Min/pc\nA,10,Saw,1', { columns: { Z: 'quantity' } });
    const { report } = await imported('Job,Y,Machine,Min/pc\nB,10,Saw,1', { into: plan });
    expect(report.questions).toMatchObject([
      { text: expect.stringContaining('"Z"'), options: { 'Y=quantity': 'Y: 10' } },
    ]);
  });

  test('may take steps from several tables, with constants for what they lack', () => {
    const table = (name, machine) => ({
      name,
      role: 'steps',
      links: [{ column: 'Part', table: 'orders', key: 'Part' }],
      constants: { machine, setup: '15 min' },
    });
    const files = { 'orders.csv': ORDERS, 'cut.csv': 'Part,Min/pc\nAxle,1\nPin,2', 'coat.csv': 'Part,Min/pc\nAxle,3' };
    const tables = [table('cut', 'Saw'), table('coat', 'Booth')];
    return expectWork(files, { A: ['Saw 25', 'Booth 45'], B: ['Saw 23'] }, { recipe: { tables } });
  });

  test('whose links go in a circle is an obstacle, with a question', async () => {
    const link = (name, table) => ({ name, role: 'steps', links: [{ column: 'Part', table, key: 'Part' }] });
    const tables = [link('routings', 'more'), link('more', 'routings')];
    expect((await imported({ ...SHOP, 'more.csv': ROUTINGS }, { recipe: { tables } })).open).toEqual(['recipe']);
  });
});

test('orders, routings and stock may come on different days, in any order', async () => {
  const first = await answering({ 'orders.csv': ORDERS }, /another file/);
  const { plan } = await expectWork({ 'routings.csv': ROUTINGS }, WORK, { into: first.plan });
  const { shop } = await imported({ 'stock.csv': 'Item,On hand\nBar,7' }, { into: plan });
  expect([shop.items, shop.jobs.length]).toEqual([[{ id: 'Bar', onHand: 7 }], 2]);
});

test('a saved recipe gives no second column the quantity of a step', async () => {
  const files = {
    'orders.csv': 'Order,Part,Qty,Due\nA,Hub,10,2027-06-01\n',
    'steps.csv': 'Order,Step,Machine,Run (min/pc),Order qty,Confirmed qty\nA,10,Saw,2,10,7\n',
  };
  const { plan } = await expectWork(files, { A: ['Saw 20'] });
  await expectWork(files, { A: ['Saw 20'] }, { into: plan });
});

test('any columns may be the steps of a row, each with its own kind of time', async () => {
  const file = 'Job,Qty,K1,K2,K3,K4,K5\nA,10,5,2,30,Bench,7\nB,4,,,60,Booth,3\n';
  const columns = {
    K1: { means: 'setup', unit: 'min', step: 1 },
    K2: { means: 'run-per-piece', unit: 'min', step: 1, machine: 'Saw' },
    K3: { means: 'rate', unit: 'h', step: 2, machine: 'Press' },
    K4: { means: 'machine', step: 3 },
    K5: { means: 'run-lot', unit: 'min', step: 3 },
  };
  const work = { A: ['Saw 25', 'Press 20', 'Bench 7'], B: ['Press 4', 'Booth 3'] };
  const { plan } = await expectWork(file, work, { recipe: { tables: [{ name: '', columns }] } });
  await expectWork(file, work, { into: plan });
});
