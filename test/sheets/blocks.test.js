import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PLAIN_NOTATION } from '#shared/plan/cell-text-notation.ts';
import { Plan } from '#shared/plan/plan.ts';
import { newRow, SHEETS } from '#shared/plan/sheets.ts';
import { Arrangement } from '#renderer/sheets/edits/arrangement.ts';
import { insertRows, paste } from '#renderer/sheets/edits/block-edits.ts';
import { blockHtml, blockText, parseBlock } from '#renderer/sheets/edits/clipboard.ts';
import { fieldOf } from '#renderer/sheets/edits/field.ts';
import { edgeOfData } from '#renderer/sheets/edits/range.ts';
import { seriesOf } from '#renderer/sheets/edits/series.ts';

const fields = ['id', 'part', 'quantity'].map((id) => fieldOf(id, SHEETS.jobs.columns[id], PLAIN_NOTATION));
const planOf = (...jobs) =>
  new Plan({ sheets: { jobs: jobs.map((cells, row) => newRow(row + 1, cells)) }, records: {} });
const surfaceOf = (plan, more) => ({
  sheet: 'jobs',
  fields,
  shown: plan.rows('jobs'),
  all: plan.rows('jobs'),
  canAdd: true,
  ...more,
});
const texts = (rows) => rows.map((row) => fields.map((field) => field.text(row)).join('|'));
const at = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });

describe('the clipboard', () => {
  test('reads what spreadsheets write', () => {
    expect(parseBlock('a\t"two\r\nlines"\t\r\n6" saw\t"A" grade\t"x"\r\n')).toEqual([
      ['a', 'two\nlines', ''],
      ['6" saw', '"A" grade', '"x"'],
    ]);
  });

  test('reads back any block that it wrote', () => {
    const block = fc.array(fc.array(fc.string({ unit: fc.constantFrom(...'a "\t\n') }), { minLength: 1 }), {
      minLength: 1,
    });
    fc.assert(
      fc.property(block, (lines) => void expect(parseBlock(blockText(lines))).toEqual(lines)),
      { seed: 1 },
    );
  });

  test('marks text as text for a spreadsheet', () => {
    expect(blockHtml([['=1<2', '5']], (_, column) => column === 0)).toContain(
      `'\\@'" sdnum="1033;0;@">=1&lt;2</td><td>5</td>`,
    );
  });
});

describe('a paste', () => {
  const pasted = (range, text, more) => {
    const plan = planOf({ id: 'A' }, { id: 'B' });
    const { edits, ...rest } = paste(surfaceOf(plan, more), range, parseBlock(text));
    return { rows: texts(plan.with(edits).rows('jobs')), ...rest };
  };

  test('adds rows, but not empty ones', () => {
    expect(pasted(at(1, 0), 'X\tp\t1e3\n\t\t\nY').rows).toEqual(['A||', 'X|p|1000', 'Y||']);
  });

  test('repeats over a selection that is a multiple of it', () => {
    expect(pasted(at(0, 1, 1, 2), '7').rows).toEqual(['A|7|7', 'B|7|7']);
  });

  test('follows a line of titles', () => {
    expect(pasted(at(2, 0), 'quantity\tJob\tNote\n5\tC\tx')).toMatchObject({
      rows: ['A||', 'B||', 'C||5'],
      lostColumns: 1,
    });
  });

  test('counts what has nowhere to go', () => {
    expect(pasted(at(1, 2), '1\t2\t\n3\t4\t', { canAdd: false })).toMatchObject({
      rows: ['A||', 'B||1'],
      lostColumns: 1,
      lostRows: 1,
    });
  });
});

test('rows inserted at one place keep their order, however many', () => {
  const plan = planOf({ id: 'first' }, { id: 'last' });
  const names = Array.from({ length: 80 }, (_, index) => `${index}`);
  for (const id of names) plan.apply(insertRows(surfaceOf(plan), 'above', plan.rows('jobs').at(-1), [{ id }]).edits);
  expect(plan.rows('jobs').map(({ cells }) => cells.id)).toEqual(['first', ...names, 'last']);
});

test('a sort stands while rows are edited, deleted and brought back', () => {
  const plan = planOf({ id: 'J10' }, { part: 'p' }, { id: 'J9' }, { id: 'J1', part: 'hidden' });
  const arrangement = new Arrangement(
    plan.rows('jobs'),
    fields,
    { part: new Set(['', 'p']) },
    { column: 'id', descending: false },
  );
  const shown = () => texts(arrangement.show(plan.rows('jobs')));
  expect(shown()).toEqual(['J9||', 'J10||', '|p|']);
  const [ten, , nine] = plan.rows('jobs');
  const undo = plan.apply([{ sheet: 'jobs', remove: ten.key }]);
  plan.apply([
    { sheet: 'jobs', key: nine.key, set: { id: 'Z', part: 'hidden' } },
    { sheet: 'jobs', put: newRow(9, { id: 'A' }) },
    ...undo,
  ]);
  expect(shown()).toEqual(['Z|hidden|', 'J10||', '|p|', 'A||']);
});

test.each([
  ['number', [0.1, 0.2], [0.3, 0.4]],
  ['number', [1, 2, 4], [1, 2]],
  ['text', ['WO-08', 'WO-09'], ['WO-10', 'WO-11']],
  ['text', ['A1', 'B2'], ['A1', 'B2']],
  ['moment', ['2027-02-21', '2027-02-28'], ['2027-03-07', '2027-03-14']],
  ['time', ['06:00', '06:30'], ['06:00', '06:30']],
])('the fill handle carries on %s %j', (kind, seeds, next) => {
  expect([seeds.length, seeds.length + 1].map(seriesOf(seeds, kind))).toEqual(next);
});

test('Ctrl and an arrow stop at the edges of data', () => {
  const line = 'xxx..x..';
  const stops = (step) =>
    [...line].map((_, from) => edgeOfData(from, step, line.length, (index) => line[index] === 'x'));
  expect(stops(1)).toEqual([2, 2, 5, 5, 5, 7, 7, 7]);
  expect(stops(-1)).toEqual([0, 0, 0, 2, 2, 2, 5, 5]);
});
