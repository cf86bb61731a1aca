import { describe, expect, test } from 'vitest';
import { answering, expectWork, imported } from './support/importing.js';

const ROW = 'Job,Machine,Run (min),A,B,Code,Made,Empty\nJ1,Saw,5,6,4,AB-120-x,2027-05-14,\n';
const withFormula = (formula, means = 'own') => ({
  recipe: { tables: [{ name: '', formulas: { F: formula }, columns: { F: { means } } }] },
});

describe('a formula gives what Excel would', () => {
  test.each([
    ['=[A] + [B] * 2 ^ 2', '22'],
    ['([a] - [@B]) / -4 + 50%', '0'],
    ['[A] × 1,5', '9'],
    ['IF([A] > [B]; 1,5; 2)', '1.5'],
    ['IF([Empty] = 0, 1, [A] / [Empty]) + IFERROR([A] / [Empty], 10)', '11'],
    ['ROUNDUP([A] / [B], 0) & "/" & ROUND(2.675, 2) & "/" & ROUNDDOWN(-1.9)', '2/2.68/-1'],
    ['MIN([A], [Empty], [B]) * MAX([A], [B]) + N([Code]) + SUM([A], [Empty])', '30'],
    ['MID([Code], 4, 3) * 2 & LEFT([Code], 2) & RIGHT([Code]) & LEN([Code])', '240ABx8'],
    ['TEXTBEFORE(TEXTAFTER([Code], "-"), "-") & SUBSTITUTE([Code], "-", " ")', '120AB 120 x'],
    ['SWITCH([Machine], "Mill", 1, "SAW", 2, 3)', '2'],
    ['AND(ISNUMBER(SEARCH("b-1", [Code])), NOT(ISNUMBER(SEARCH("z", [Code]))), OR([A] < 10, FALSE))', 'yes'],
    ['TEXTJOIN(", ", TRUE, [A], [Empty], "say ""hi""")', '6, say "hi"'],
    ['[Made] + 21', '2027-06-04'],
    ['"1:30" * 24', '1.5'],
  ])('%s', async (formula, text) => {
    expect((await imported(ROW, withFormula(formula))).shop.jobs[0].own).toEqual({ F: text });
  });
});

test.each([
  ['[A] +', /ends where a number/],
  ['[A] [B]', /has "\[B\]" where a sign/],
  ['A * 2', /Write a column as \[A\]/],
  ['[C] * 2', /uses \[C\], and no table has that column/],
  ['constructor([A])', /no function CONSTRUCTOR/],
  ['IF([A])', /must give IF 2 or 3/],
  ['[A] * 1,000', /two ways/],
  [`${'('.repeat(99)}1${')'.repeat(99)}`, /too deeply/],
])('the formula %s is refused', async (formula, words) => {
  await expect(imported(ROW, withFormula(formula))).rejects.toThrow(words);
});

test('a formula that fails makes its row bad, and never a time of 0', async () => {
  const { bad } = await imported(ROW, withFormula('[A] / [Empty]', 'setup'));
  expect(bad).toEqual([expect.stringContaining('Row 2, column F: "#DIV/0!" is what its formula gives')]);
});

test('a number that can be read two ways is asked about, though only a formula uses it', async () => {
  const file = 'Job;Machine;Run (min);A\nJ1;Saw;5;1.250\n';
  expect((await imported(file, withFormula('[A] & "" & [A] * 2'))).open).toEqual(['decimal']);
  const { shop } = await imported(file, { ...withFormula('[A] * 2'), decimal: 'comma' });
  expect(shop.jobs[0].own).toEqual({ F: '2500' });
});

const FILES = {
  'orders.csv': 'Job,Article,Qty,Moulds,Due\nJ1,A-100,4,5,2027-06-01\nJ2,B-200,2,1,2027-06-02\n',
  'tasks.csv': 'Kind,Machine,Layout,Pour\nA,Table,20,2\nB,Table,6,3\n',
};
const RECIPE = {
  tables: [
    { name: 'orders', role: 'orders', formulas: { Kind: 'LEFT([Article])' } },
    {
      name: 'tasks',
      role: 'steps',
      links: [{ column: 'Kind', table: 'orders', key: 'Kind' }],
      formulas: { Each: '[Layout] + [Pour] * [orders!Moulds]' },
      columns: { Each: { means: 'run-per-piece', unit: 'min' } },
    },
  ],
};

test('a key is cut from a cell, and a time is put together from two tables, tomorrow too', async () => {
  const { plan } = await expectWork(FILES, { J1: ['Table 120'], J2: ['Table 18'] }, { recipe: RECIPE });
  const tomorrow = `${FILES['orders.csv']}J3,A-300,10,7,2027-06-03\n`;
  const work = { J1: ['Table 120'], J2: ['Table 18'], J3: ['Table 340'] };
  await expectWork(tomorrow, work, { into: plan, name: 'export 0504.csv' });
});

test('a formula that uses a table which is not linked stops the import', async () => {
  const tables = RECIPE.tables.with(1, { ...RECIPE.tables[1], formulas: { Each: '[Pour] * [notes!Factor]' } });
  const { obstacle } = await imported({ ...FILES, 'notes.csv': 'Remark,Factor\nx,2\n' }, { recipe: { tables } });
  expect(obstacle).toMatch(/no link joins notes and tasks/);
});

test('a remark in the place of a time may count as an empty cell', async () => {
  const file = 'Job,Machine,Setup (min),Run (min)\nJ1,Saw,5,10\nJ2,Saw,5,20\nJ3,Saw,7,varies\n';
  expect((await answering(file, /counts as an empty/)).work).toEqual({ J1: ['Saw 15'], J2: ['Saw 25'], J3: ['Saw 7'] });
});

test.each([
  ['[Took] * [N]', 180],
  ['[To] - [From] + [Took]', 135],
  ['([To] - [From]) * 24', 45],
  ['[Took] / 1000', 0.09],
  ['[Took] / ([To] - [From])', 120],
])('in a column of hours, %s is %d minutes', async (formula, minutes) => {
  const file = 'Job,Machine,Took,N,From,To\nJ1,Saw,1:30,2,2027-05-04 08:00,2027-05-04 08:45\n';
  const columns = { F: { means: 'run-lot', unit: 'h' }, Took: { means: 'ignore' } };
  await expectWork(
    file,
    { J1: [`Saw ${minutes}`] },
    { recipe: { tables: [{ name: '', formulas: { F: formula }, columns }] } },
  );
});

test("a cell on a job's first row holds for its other rows", async () => {
  const file = 'Job,Length,Machine,Each\nJ1,10,Saw,2\n,,Mill,3\nJ2,4,Saw,2\n';
  const table = { name: '', formulas: { 'Run (min)': '[Each] * [Length]' } };
  await expectWork(file, { J1: ['Saw 20', 'Mill 30'], J2: ['Saw 8'] }, { recipe: { tables: [table] } });
});

test('a newer copy of a table with a formula waits for the next orders', async () => {
  const { plan } = await imported(FILES, { recipe: RECIPE });
  const renewed = await imported(FILES['tasks.csv'].replace('Table,6', 'Table,7'), { name: 'tasks.csv', into: plan });
  expect(renewed.obstacle).toBeUndefined();
  await expectWork(FILES['orders.csv'], { J1: ['Table 120'], J2: ['Table 20'] }, { into: renewed.plan });
});

test('a formula of the orders may use a table that the plan has kept', async () => {
  const [orders, tasks] = RECIPE.tables;
  const formulas = { ...orders.formulas, Pieces: '[Qty] * [tasks!Pour]' };
  const tables = [
    { ...orders, formulas, columns: { Pieces: { means: 'quantity' } } },
    { ...tasks, formulas: { Each: '[Layout]' } },
  ];
  const work = { J1: ['Table 160'], J2: ['Table 36'] };
  const { plan } = await expectWork(FILES, work, { recipe: { tables } });
  await expectWork(FILES['orders.csv'], work, { into: plan });
});
