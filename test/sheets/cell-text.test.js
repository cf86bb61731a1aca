import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { notationOf, PLAIN_NOTATION } from '#shared/plan/cell-text-notation.ts';
import { cellText, parseCell } from '#shared/plan/cell-text.ts';
import { parseWall, wallText } from '#shared/shop/clock.ts';
import { WEEKDAYS } from '#shared/shop/shop.ts';

const A_FRIDAY = parseWall('2026-12-18T09:00');
const read = (kind, locale, text) =>
  parseCell(text, { kind, choices: ['running', 'done'] }, notationOf(locale), A_FRIDAY);

describe('typed text', () => {
  test.each([
    ['minutes', 'en-GB', { 90: 90, '1.5h': 90, '1:30': 90, '1h30': 90, '1 h 30 min': 90, '2d': 2880, '1.1h': 66 }],
    ['minutes', 'en-GB', { '45s': 0.75, '0:01:30': 1.5, '2d4': 3120, '1,500': 1500, '1,5h': 90, '-5': -5 }],
    ['minutes', 'de-DE', { '1,5h': 90, '1.500': 1500, 1.5: 1.5, 0.125: 0.125, '1.234,5': 1234.5 }],
    ['number', 'en-US', { '$1,250.50': 1250.5, '80%': 0.8, '1e3': 1000, '.5': 0.5 }],
    ['number', 'fr-FR', { '1 250,5 €': 1250.5 }],
    ['moment', 'en-GB', { '3/4/27': '2027-04-03', '5/1': '2027-01-05', '1/12': '2026-12-01', 120: 120 }],
    ['moment', 'en-GB', { 'Thu 18 Mar 14:20': '2027-03-18T14:20', '15-Mar-27': '2027-03-15', fri: '2026-12-18' }],
    ['moment', 'en-GB', { 'mon 6am': '2026-12-21T06:00', tomorrow: '2026-12-19', '14:00': '2026-12-18T14:00' }],
    ['moment', 'en-US', { '3/4/2027 2:30:00 PM': '2027-03-04T14:30', 'March 1st, 2027': '2027-03-01' }],
    ['moment', 'de-DE', { '3.4.2027': '2027-04-03', '3. Mai': '2027-05-03', '2027-04-03T06:00': '2027-04-03T06:00' }],
    ['moment', 'ja-JP', { '2027/4/3': '2027-04-03', '2027年4月3日': '2027-04-03' }],
    ['time', 'en-US', { 6: '06:00', 630: '06:30', '2 pm': '14:00', '12am': '00:00', 24: '24:00' }],
    ['days', 'en-GB', { 'Mon - Wed': ['mon', 'tue', 'wed'], 'sat-mon, we': ['sat', 'sun', 'mon', 'wed'] }],
    ['days', 'de-DE', { 'Di-Do': ['tue', 'wed', 'thu'], weekend: ['sat', 'sun'] }],
    ['flag', 'en-GB', { Yes: true, x: true, FALSE: false }],
    ['choice', 'en-GB', { D: 'done', Running: 'running' }],
    ['text', 'en-GB', { ' 007 ': '007', '=1+1': '=1+1', ' ': undefined }],
    ['names', 'en-GB', { 'A; B,"C, D"': ['A', 'B', 'C, D'] }],
    ['machines', 'en-GB', { 'Mill (old)': 'Mill (old)', '6" saw, M2': [{ machine: '6" saw' }, { machine: 'M2' }] }],
    ['machines', 'de-DE', { 'M1 (run 1,5h, per piece 2)': [{ machine: 'M1', run: 90, runPerPiece: 2 }] }],
  ])('%s in %s', (kind, locale, cases) => {
    const cells = Object.fromEntries(Object.keys(cases).map((text) => [text, read(kind, locale, text)]));
    expect(cells).toEqual(cases);
  });

  test.each([
    ['minutes', ['soon', '1:75', '30m1h', '1 2', '1x', '1e999']],
    ['number', ['1.2.3', '12 pcs', '0x10']],
    ['moment', ['31/2/2027', '3/15/2027', 'next week', '1/2/3/4', '5/1 25:00']],
    ['time', ['25', '13pm', '6:60']],
    ['days', ['Mon-', 'someday']],
  ])('%s that is not understood stays as typed', (kind, texts) => {
    expect(texts.map((text) => read(kind, 'en-GB', text))).toEqual(texts);
  });
});

describe('a cell reads back from its text', () => {
  const number = fc.double({ min: 0, max: 1e9, noNaN: true });
  const name = fc.string({ unit: fc.constantFrom(...'ab1 ,;|"()', 'run 1'), minLength: 1, maxLength: 6 });
  const alternative = fc.record(
    { machine: name, setup: number, run: number, runPerPiece: number },
    { requiredKeys: ['machine'] },
  );
  const wall = fc.integer({ min: 0, max: 60_000_000 }).map(wallText);
  const cells = {
    number,
    minutes: number,
    moment: fc.oneof(
      wall,
      wall.map((text) => text.slice(0, 10)),
      fc.integer(),
    ),
    days: fc.shuffledSubarray([...WEEKDAYS], { minLength: 1 }),
    names: fc.array(name, { minLength: 1 }),
    machines: fc.oneof(name, fc.array(alternative, { minLength: 1, maxLength: 3 })),
  };
  const notations = [PLAIN_NOTATION, ...['en-US', 'en-GB', 'de-DE', 'fr-FR', 'ja-JP', 'ar-EG'].map(notationOf)];

  test.each(Object.keys(cells))('%s', (kind) => {
    const property = fc.property(cells[kind], fc.constantFrom(...notations), (cell, notation) => {
      expect(parseCell(cellText(cell, { kind }, notation), { kind }, notation)).toEqual(cell);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
