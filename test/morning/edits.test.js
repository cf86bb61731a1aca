import { expect, test } from 'vitest';
import { fileSideOfOldPlan } from '#main/exchange/earlier-file.ts';
import { changesBetween } from '#shared/daily/changes.ts';
import { printoutHtml } from '#shared/documents/printout.ts';
import { briefOf } from '#shared/morning/brief.ts';
import { asTyped, backToErp, erpCell } from '#shared/plan/file-side.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { imported as merged } from '../exchange/support/importing.js';
import { edit, idsIn, imported, march, morning, schedule, stepsIn } from './support.js';

const HEADER = 'Job,Qty,Due,Release,Step,Work Center,Run lot (h),Job Status';
const row = (job, seq, on, { due = 26, hours = 100, status = 'Active' } = {}) =>
  `${job},10,2027-03-${due},2027-03-12,${seq},${on},${hours},${status}`;
const FILE = [HEADER, row('A', 10, 'Saw'), row('A', 20, 'Mill'), row('B', 10, 'Saw'), row('B', 20, 'Lathe')];
const jobIn = (plan, id) => plan.rows('jobs').find(({ cells }) => cells.id === id);
const briefText = (plan, view, language) =>
  printoutHtml(
    briefOf(view, viewOf(plan.record('earlierSchedule')), 'A4', { name: 'Plan', printedAt: 0 }, plan, language),
  )
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');

const WAYS = {
  'a morning': (plan, lines, choices) => morning(plan, 16, lines, {}, choices),
  async 'an import'(plan, lines, choices) {
    const made = await merged(lines.join('\n'), { into: plan.with([]), ...choices });
    plan.apply(made.edits);
    return made;
  },
};

for (const [way, run] of Object.entries(WAYS)) {
  test(`in ${way} a cell follows the file only where the file has changed`, async () => {
    const plan = await imported(FILE);
    edit(plan, 'A', { release: '2027-03-18' });
    edit(plan, 'A/20', { on: 'Lathe' });
    edit(plan, 'B', { due: '2027-03-24' });
    const lines = [
      HEADER,
      row('A', 10, 'Saw', { due: 25 }),
      row('A', 20, 'Mill', { due: 25, hours: 2 }),
      ...FILE.slice(3).map((line) => line.replace('03-26', '03-29')),
    ];
    const other = plan.with([]);
    const { conflicts, tallies } = await run(plan, lines);
    expect(jobIn(plan, 'A').cells).toMatchObject({ release: '2027-03-18', due: '2027-03-25' });
    expect(stepsIn(plan)['A/20']).toMatchObject({ on: 'Lathe', run: 120 });
    expect(conflicts).toMatchObject([
      { job: 'B', what: 'Due', plan: 'Wed 24 Mar', file: 'Mon 29 Mar', chosen: 'plan' },
    ]);
    expect(jobIn(plan, 'B').cells.due).toBe('2027-03-24');
    expect(tallies.at(-1)).toMatchObject({ words: '2 edits of yours stay', items: [{ job: 'A' }, { job: 'A' }] });
    expect(await run(plan, lines)).toMatchObject({ conflicts: [], edits: [] });

    expect(erpCell(plan, 'jobs', jobIn(plan, 'B'), 'due')).toEqual({ cell: '2027-03-29' });
    expect(erpCell(plan, 'jobs', jobIn(plan, 'A'), 'due')).toBeUndefined();
    plan.apply(backToErp(plan, 'jobs', [jobIn(plan, 'A').key]));
    expect(jobIn(plan, 'A').cells.release).toBe('2027-03-12');
    await run(other, lines, { conflicts: { [conflicts[0].id]: 'file' } });
    expect(jobIn(other, 'B').cells.due).toBe('2027-03-29');
  });

  test(`in ${way} rows stay added, deleted and renamed`, async () => {
    const lines = [...FILE, row('C', 10, 'Saw'), row('D', 10, 'Drill')];
    const plan = await imported(lines);
    plan.apply([
      { sheet: 'routings', put: newRow(9, { job: 'A', seq: 15, on: 'Saw', run: 5 }) },
      { sheet: 'jobs', put: newRow(9, { id: 'Mine' }) },
      { sheet: 'routings', put: newRow(9, { job: 'Mine', seq: 1, on: 'Saw', run: 5 }) },
    ]);
    for (const name of ['B/20', 'C/10', 'C']) edit(plan, name);
    edit(plan, 'A/20', { seq: 25 });
    edit(plan, 'A', { id: 'A-1' });
    edit(plan, 'Saw', { id: 'Band saw' }, 'machines');
    edit(plan, 'D/10', { on: 'Mill' });
    edit(plan, 'Drill', undefined, 'machines');
    const { conflicts } = await run(plan, [...lines.with(2, row('A', 20, 'Mill', { hours: 1 })), row('E', 10, 'Saw')]);
    expect(
      Object.entries(stepsIn(plan))
        .map(([step, { on, run }]) => `${step} ${on} ${run}`)
        .sort(),
    ).toEqual([
      'A-1/10 Band saw 6000',
      'A-1/15 Band saw 5',
      'A-1/25 Mill 60',
      'B/10 Band saw 6000',
      'D/10 Mill 6000',
      'E/10 Band saw 6000',
      'Mine/1 Band saw 5',
    ]);
    expect(idsIn(plan, 'machines')).toEqual(['Band saw', 'Mill', 'Lathe']);
    expect(conflicts.map(({ place, isOld }) => [place, isOld])).toEqual([
      ['C', true],
      ['B step 20', true],
    ]);

    const changed = lines.with(5, row('C', 10, 'Saw', { due: 22 }));
    const [news] = (await run(plan.with([]), changed)).conflicts;
    expect(news).toMatchObject({ job: 'C', plan: 'Deleted', file: 'Bring it back: Mon 22 Mar', isOld: false });
    await run(plan, changed, { conflicts: { [news.id]: 'file' } });
    expect(stepsIn(plan)['C/10'].on).toBe('Band saw');
  });

  test(`in ${way} a cancelled job is not finished, and none of its steps is done`, async () => {
    const plan = await imported(FILE);
    await run(plan, [...FILE.slice(0, 3), ...FILE.slice(3).map((line) => line.replace('Active', 'Cancelled'))]);
    expect(plan.rows('archivedJobs').map(({ cells: { id, outcome, finished } }) => [id, outcome, finished])).toEqual([
      ['B', 'cancelled', undefined],
    ]);
    expect(plan.rows('archivedRoutings').map(({ cells }) => cells.status)).toEqual([undefined, undefined]);
    await run(plan, FILE);
    expect(idsIn(plan, 'jobs')).toEqual(['A', 'B']);
  });
}

test('undoing a morning takes back what the plan remembers of its file', async () => {
  const plan = await imported(FILE);
  const lines = FILE.map((line) => line.replace('03-26', '03-29'));
  const { edits } = await morning(plan.with([]), 16, lines);
  plan.apply(plan.apply(edits));
  expect((await morning(plan, 16, lines)).conflicts).toEqual([]);
  expect(jobIn(plan, 'A').cells.due).toBe('2027-03-29');
});

test('the brief names a conflict all day, and a late rush order as late', async () => {
  const plan = await imported(FILE);
  edit(plan, 'B', { due: '2027-03-24' });
  const lines = [...FILE.map((line) => line.replace('03-26', '03-29')), row('Rush', 10, 'Mill', { due: 17 })];
  await morning(plan, 16, lines);
  const { view } = await morning(plan, 16, lines);
  expect(briefText(plan, view)).toMatch(/Rush.*New, and late already.*B Due Wed 24 Mar Mon 29 Mar Yours stands/);
  expect(briefText(plan, view, 'de')).toContain('B Termin Mi 24. März Mo 29. März Ihr Wert gilt');
  expect(changesBetween(viewOf(plan.record('earlierSchedule')), view).jobs[0].kind).toBe('new and late');
  expect(briefText(plan, (await morning(plan, 17, lines)).view)).not.toContain('Yours stands');
});

test.each([true, false])('a plan from before file sides loses no edit (its export kept: %s)', async (isKept) => {
  const plan = await imported([...FILE, row('C', 10, 'Saw', { hours: 1 })]);
  const kept = plan.record('imported');
  plan.apply([
    { record: 'fileSide' },
    { record: 'imported', value: isKept ? kept : { ...kept, files: [{ name: 'big.csv' }] } },
  ]);
  edit(plan, 'A', { release: '2027-03-18' });
  edit(plan, 'A/20', { on: 'Lathe' });
  plan.apply(await fileSideOfOldPlan(plan));
  const { conflicts } = await morning(
    plan,
    16,
    FILE.map((line) => line.replace(/^(B.*)03-26/, '$103-29')),
    {},
    { gone: 'remove' },
  );
  expect([jobIn(plan, 'A').cells.release, stepsIn(plan)['A/20'].on]).toEqual(['2027-03-18', 'Lathe']);
  expect(idsIn(plan, 'jobs')).toEqual(['A', 'B']);
  expect(jobIn(plan, 'B').cells.due).toBe(isKept ? '2027-03-29' : '2027-03-26');
  expect(conflicts.map(({ what }) => what)).toEqual(['Release', 'Machine', ...(isKept ? [] : ['Due'])]);
  expect((await morning(plan, 17, FILE.slice(0, 3), {}, { gone: 'keep' })).conflicts).toEqual([]);
});

test('a job that was only taken as ended comes back from the archive with the planner’s edits', async () => {
  const short = (job) => [row(job, 10, 'Saw', { hours: 1 }), row(job, 20, 'Mill', { hours: 1 })];
  const lines = [HEADER, ...short('A'), row('B', 10, 'Lathe'), row('B', 20, 'Mill'), ...short('C')];
  const plan = await imported(lines);
  edit(plan, 'C', { due: '2027-03-24', weight: 5 });
  edit(plan, 'C/20', { on: 'Saw', note: 'Soft jaws' });
  edit(plan, 'B', { weight: 3 });
  edit(plan, 'B/20', { release: '2027-03-25' });
  edit(plan, 'B/10', { run: 5000 });
  schedule(plan);
  await morning(plan, 16, lines, { asPlanned: true });
  expect(plan.rows('archivedJobs').map(({ cells }) => cells.outcome)).toEqual(['presumed', 'presumed']);

  // A drops out, which shows that this export says what is finished. So C is not.
  const { conflicts } = await morning(plan, 17, [HEADER, ...lines.slice(3)]);
  expect([idsIn(plan, 'archivedJobs'), plan.rows('archivedRoutings').length, conflicts]).toEqual([['A'], 2, []]);
  expect(jobIn(plan, 'C').cells).toEqual({
    id: 'C',
    quantity: 10,
    due: '2027-03-24',
    release: '2027-03-12',
    weight: 5,
  });
  expect(stepsIn(plan)['C/20']).toEqual({ job: 'C', seq: 20, on: 'Saw', run: 60, note: 'Soft jaws' });

  await morning(plan, 18, [HEADER, ...short('C')]);
  expect(plan.rows('archivedJobs').at(-1).cells).toMatchObject({ id: 'B', outcome: 'unlisted' });
  await morning(plan, 19, [HEADER, ...lines.slice(3)]);
  expect([jobIn(plan, 'B').cells.weight, stepsIn(plan)['B/10'].run, idsIn(plan, 'archivedJobs')]).toEqual([
    3,
    5000,
    ['A'],
  ]);
});

test('a hold in the file keeps a job out of the schedule until the file lifts it, and the planner’s outlasts the file', async () => {
  const plan = await imported(FILE);
  const scheduled = async (day, lines) => (await morning(plan, day, lines)).view.problem.jobs.map(({ id }) => id);
  expect(
    await scheduled(
      16,
      FILE.map((line) => line.replace(/^(B.*)Active/, '$1On hold')),
    ),
  ).toEqual(['A']);
  edit(plan, 'A', { hold: true });
  expect(await scheduled(17, FILE)).toEqual(['B']);
  expect(plan.heading.start).toBe(march(17));
});

test('a roster comes in on a later day than the machines and the orders', async () => {
  const key = (n) => `0000000${n}-aaaa-bbbb-cccc-dddddddddddd`;
  const first = await merged({
    'orders.csv': 'Job,Due,Step,Machine,Run (h)\nA,2027-05-20,10,Saw,20\nB,2027-05-20,10,Mill,20',
    'machines.csv': `id,Machine,Speed\n${key(1)},Saw,1\n${key(2)},Mill,1`,
  });
  expect(first.shop.machines.map(({ calendar }) => calendar)).toEqual(['Day shift', 'Day shift']);
  const roster = `Employee,Shift,Machines\nAna,06:00-14:00,${key(1)}\nBen,14:00-22:00,"${key(1)}, ${key(2)}"`;
  const { shop, newMachines } = await merged(roster, { into: first.plan, name: 'roster.csv' });
  expect(newMachines).toEqual([]);
  expect(shop.operators.map(({ runs }) => runs)).toEqual([['Saw'], ['Saw', 'Mill']]);
  expect(shop.machines.map(({ calendar }) => calendar)).toEqual([undefined, undefined]);
});

test.each(['routings orders roster machines', 'routings roster orders machines', 'roster machines routings orders'])(
  'files that come on different days give the same shop: %s',
  async (order) => {
    const key = (n) => `0000000${n}-aaaa-bbbb-cccc-dddddddddddd`;
    const files = {
      orders: 'Order,Part,Qty,Due\nA,Hub,5,2027-05-20',
      routings: 'Part,Step,Machine,Run (min/pc)\nHub,10,Saw,2\nPin,10,Mill,3',
      machines: `id,Machine,Speed\n${key(1)},Saw,1\n${key(2)},Mill,1`,
      roster: `Employee,Shift,Machines\nAna,06:00-14:00,${key(1)}\nBen,14:00-22:00,"${key(1)}, ${key(2)}"`,
    };
    let last;
    for (const name of [...order.split(' '), 'roster'])
      last = await merged(files[name], { into: last?.plan, name: `${name}.csv` });
    const { jobs, machines, operators } = last.shop;
    expect(jobs).toMatchObject([{ id: 'A', quantity: 5, operations: [{ on: 'Saw', runPerPiece: 2 }] }]);
    expect(machines.map(({ id, calendar }) => id + (calendar ?? '')).sort()).toEqual(['Mill', 'Saw']);
    expect(operators.map(({ runs }) => runs)).toEqual([['Saw'], ['Saw', 'Mill']]);
    expect(last.conflicts).toEqual([]);
  },
);

test('changeovers by part may come a day after the orders, and hold for later orders too', async () => {
  const orders = 'Order,Part,Qty,Due\nA,Hub,5,2027-05-20\nB,Pin,5,2027-05-20';
  const first = await merged({
    'orders.csv': orders,
    'routings.csv': 'Part,Step,Machine,Run (min/pc)\nHub,10,Saw,2\nPin,10,Saw,3',
  });
  const list = 'from_part,to_part,changeover_min\nHub,Pin,25\nPin,Hub,40';
  const { plan } = await merged(list, { into: first.plan, name: 'changeovers.csv' });
  const { shop } = await merged(`${orders}\nC,Hub,1,2027-05-21`, { into: plan, name: 'orders.csv' });
  expect(shop.jobs.map(({ operations }) => operations[0].family)).toEqual(['Hub', 'Pin', 'Hub']);
  expect(shop.changeovers.map(({ on, minutes }) => `${on} ${minutes}`)).toEqual(['Saw 25', 'Saw 40']);
});

test('the first file of a plan wins over what the plan came with, but not over what the planner typed', async () => {
  const plan = await imported(FILE);
  plan.apply([{ record: 'fileSide' }, { record: 'imported' }]);
  edit(plan, 'A', { release: '2027-03-18' });
  const added = [
    { sheet: 'jobs', put: newRow(9, { id: 'Mine' }) },
    { sheet: 'routings', put: newRow(9, { job: 'Mine', seq: 10, on: 'Saw', run: 60 }) },
  ];
  plan.apply(asTyped(plan, added));
  schedule(plan);
  const lines = FILE.map((line) => line.replace('03-26', '03-29'));
  const { conflicts } = await morning(plan, 16, lines);
  expect(conflicts.map(({ job, what, chosen }) => `${job} ${what} ${chosen}`).sort()).toEqual([
    'A Due file',
    'A Release plan',
    'B Due file',
  ]);
  expect(jobIn(plan, 'A').cells).toMatchObject({ release: '2027-03-18', due: '2027-03-29' });
  expect(idsIn(plan, 'jobs')).toEqual(['A', 'B', 'Mine']);
});

test('a note on the file is news on the first morning only', async () => {
  const plan = await imported(FILE);
  const lines = [...FILE, ',,,,,,7,'];
  const note = 'Passed over rows that name no job or step: row 6.';
  expect(await morning(plan, 16, lines)).toMatchObject({ notes: [note], repeated: [] });
  expect(await morning(plan, 17, lines)).toMatchObject({ notes: [], repeated: [note] });
  expect((await morning(plan, 18, [...lines, ',,,,,,8,'])).notes).toEqual([note.replace('row 6', 'row 7')]);
  expect(await morning(plan, 19, lines)).toMatchObject({ notes: [], repeated: [note] });
});
