// Linked files that come on different days.
import { expect, test } from 'vitest';
import { expectWork, imported } from './support/importing.js';

const ORDERS = 'Order,Part,Qty,Due\nW1,Flange,20,2027-06-15\nW2,Hub,5,2027-06-18\n';
const HOPS = {
  'orders.csv': ORDERS,
  'parts.csv': 'Part,Routing\nFlange,R1\nHub,R2\n',
  'routings.csv': 'Routing,Step,Machine,Run (min/pc)\nR1,10,Saw,2\nR1,20,Mill,6\nR2,10,Lathe,9\n',
};
const RATES = {
  'orders.csv': ORDERS,
  'lines.csv': 'Line,Pieces per hour,Eligible parts\nL1,10,Flange|Hub\nL2,20,Flange\n',
};
const UNTITLED = {
  'orders.csv': 'Order,model_id,Due\nW1,Chair,2027-06-15\n',
  'routings.csv': 'model_id,Step,Machine,Run (min)\nChair,1,Saw,10\nChair,2,Glue,15\n',
};
const CHOICES = {
  'orders.csv': ORDERS,
  'times.csv': 'Part,Machine,Cycle time (min)\nFlange,Lathe 1,3\nFlange,Lathe 2,4\nHub,Lathe 1,2\n',
};

const inEveryOrder = (list) =>
  list.length < 2
    ? [list]
    : list.flatMap((one, at) => inEveryOrder(list.toSpliced(at, 1)).map((rest) => [one, ...rest]));

async function oneADay(files, into) {
  let made;
  for (const [name, content] of files) {
    made = await imported(content, { name, into: made?.plan ?? into, keepForLater: true, runPer: 'piece' });
    expect([made.obstacle, made.bad]).toEqual([undefined, []]);
  }
  return made;
}

test.each([
  ['several hops', HOPS, { W1: ['Saw 40', 'Mill 120'], W2: ['Lathe 45'] }],
  ['a rate on the line', RATES, { W1: ['L2 60 / L1 120'], W2: ['L1 30'] }],
  ['a key with an unknown title', UNTITLED, { W1: ['Saw 10', 'Glue 15'] }],
  ['machines for a part', CHOICES, { W1: ['Lathe 1 60 / Lathe 2 80'], W2: ['Lathe 1 10'] }],
])('%s: the files come one a day, in every order', async (_, files, work) => {
  for (const order of inEveryOrder(Object.entries(files))) expect((await oneADay(order)).work).toEqual(work);
});

test('a table waits only when the planner says so', async () => {
  const { obstacle, report } = await imported(HOPS['routings.csv']);
  expect([!!obstacle, report.questions[0].options.later]).toEqual([true, expect.stringContaining('another file')]);
});

test("tomorrow's orders alone use the tables that came before, or a newer copy of one", async () => {
  const { plan } = await imported(RATES);
  const again = await imported(ORDERS, { name: 'orders.csv', into: plan });
  expect([again.changes, again.conflicts]).toEqual([[], []]);
  const faster = await imported(RATES['lines.csv'].replace('L1,10', 'L1,30'), { name: 'lines.csv', into: again.plan });
  const work = { W1: ['L2 60 / L1 40'], W2: ['L1 10'], W3: ['L1 4'] };
  await expectWork(`${ORDERS}W3,Hub,2,2027-06-20\n`, work, { name: 'orders 2.csv', into: faster.plan });
});

test('a newer copy of one of several linked tables renews the routings of parts', async () => {
  const { plan } = await imported(HOPS);
  const renewed = await imported(HOPS['routings.csv'].replace('Lathe,9', 'Lathe,7'), {
    name: 'routings.csv',
    into: plan,
  });
  const { work } = await imported(`${ORDERS}W3,Hub,2,2027-06-20\n`, { into: renewed.plan });
  expect([work.W2, work.W3]).toEqual([['Lathe 45'], ['Lathe 14']]);
});

test('kept tables add nothing to a file that has steps of its own', async () => {
  const { plan } = await imported(RATES);
  const { work } = await imported('Job,Part,Machine,Run (min)\nRush,Hub,Saw,5\n', { into: plan });
  expect(work).toEqual({ W1: ['L2 60 / L1 120'], W2: ['L1 30'], Rush: ['Saw 5'] });
});

test('earlier orders neither bring back a job that was deleted nor take away one that was added', async () => {
  const first = await oneADay([['orders.csv', ORDERS]]);
  const second = await imported('Job,Machine,Run (min)\nRush,Saw,5\n', { into: first.plan });
  const remove = second.plan.rows('jobs').find(({ cells }) => cells.id === 'W2').key;
  const { work } = await oneADay([['lines.csv', RATES['lines.csv']]], second.plan.with([{ sheet: 'jobs', remove }]));
  expect(work).toEqual({ W1: ['L2 60 / L1 120'], Rush: ['Saw 5'] });
});
