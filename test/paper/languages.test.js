import { IntlMessageFormat } from 'intl-messageformat';
import { globSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { DOCUMENT_TITLES } from '#shared/documents/choices.ts';
import { titleWidth } from '#shared/documents/column-widths.ts';
import { documentTable } from '#shared/documents/documents.ts';
import { printedPage } from '#shared/documents/printout.ts';
import { tableHtml } from '#shared/documents/table.ts';
import { lineCount, textWidth } from '#shared/documents/text-fit.ts';
import { loadOf } from '#shared/explain/load.ts';
import { whyLate } from '#shared/explain/why-late.ts';
import { inLanguage } from '#shared/catalogue.ts';
import { language, LANGUAGES, say } from '#shared/language.ts';
import { reviewTables } from '#shared/learn/review.ts';
import { SHEET_NAMES, SHEETS } from '#shared/plan/sheets.ts';
import { PLAIN_REGION, regionOf, setRegion } from '#shared/region.ts';
import { explanationTable, loadTables } from '#shared/what-if/tables.ts';
import { RULES } from '#main/solvers/rules/priorities.ts';
import { everyPrintout, inOrder, pagesOf, shopsOfEveryKind, smallShop, textOf } from './support.js';

const catalogueOf = (code) => JSON.parse(readFileSync(`src-shared/languages/${code}.json`, 'utf8'));
const MESSAGES = Object.keys(catalogueOf('es'));

/** The names that a message fills in, and the cases that it tells apart. A language may have other plural forms. */
function placeholdersOf(elements) {
  return elements.flatMap(({ type, value, options = {}, pluralType }) => [
    ...(type === 0 || value === undefined ? [] : [value]),
    ...Object.entries(options).flatMap(([name, option]) => [
      ...(pluralType && !name.startsWith('=') ? [] : [`${value} ${name}`]),
      ...placeholdersOf(option.value),
    ]),
  ]);
}
const placeholders = (text) => [...new Set(placeholdersOf(new IntlMessageFormat(text).getAst()))].sort();

afterEach(() => setRegion(PLAIN_REGION));

describe('the catalogue', () => {
  test.each(Object.keys(LANGUAGES).slice(1))('has every message in %s, with the same placeholders', (code) => {
    const catalogue = catalogueOf(code);
    expect(Object.keys(catalogue)).toEqual(MESSAGES);
    for (const message of MESSAGES) {
      expect(catalogue[message].trim(), message).not.toBe('');
      expect(placeholders(catalogue[message]), message).toEqual(placeholders(message));
    }
  });

  test('has no message that nothing uses, and names every rule, sheet and column', () => {
    const source = globSync('src-*/**/*.{ts,svelte}')
      .map((file) => readFileSync(file, 'utf8'))
      .join('');
    const quoted = new Set([...source.split("'"), ...source.split('"')]);
    expect(MESSAGES.filter((message) => !quoted.has(message))).toEqual([]);
    expect(MESSAGES).toEqual(expect.arrayContaining(RULES.map(({ name }) => name)));
    const merged = SHEET_NAMES.filter((name) => !name.startsWith('archived')).map((name) => SHEETS[name]);
    const titles = merged.flatMap((sheet) => [sheet, ...Object.values(sheet.columns)]).map(({ title }) => title);
    expect(titles.filter((title) => !MESSAGES.includes(title))).toEqual([]);
  });

  test("has each language's plurals, with the region's numbers", () => {
    setRegion(regionOf('de-DE'));
    const days = (code, count) =>
      inLanguage(code, () => say('{days, plural, one {# day} other {# days}}', { days: count }));
    expect([days('es', 1), days('es', 1.5), days('fr', 1.5), days('de', 1200), days('zh', 1)]).toEqual([
      '1 día',
      '1,5 días',
      '1,5 jour',
      '1.200 Tage',
      '1 天',
    ]);
  });
});

test('nothing that is printed in Chinese holds an English word but the names in the shop', () => {
  const wordsIn = (text) => text.replace(/&#?\w+;/g, ' ').match(/[A-Za-z]{2,}/g) ?? [];
  const tally = { yes: 1, no: 1, unknown: 1 };
  const week = {
    monday: 0,
    onTime: tally,
    safe: tally,
    listed: tally,
    minutes: { worked: 60, estimated: 90 },
    slips: [{ cause: 'down', machine: '1' }],
  };
  for (const view of shopsOfEveryKind()) {
    const { problem, schedule } = view;
    const names = new Set(['Week']);
    JSON.stringify(problem.shop, (key, value) => {
      if (typeof value === 'string' && key !== 'status') for (const word of wordsIn(value)) names.add(word);
      return value;
    });
    const choices = { paper: 'A4', language: 'zh', days: 2 };
    const pages = everyPrintout(view, choices).flatMap((one) =>
      one.pages.slice(0, 3).map((_, at) => printedPage(one, at)),
    );
    const tables = inLanguage('zh', () =>
      [
        ...Object.keys(DOCUMENT_TITLES).flatMap((kind) => (kind === 'gantt' ? [] : documentTable(kind, view, choices))),
        documentTable('dispatch', view, { ...choices, per: 'person' }),
        explanationTable(
          problem,
          problem.jobs.map((_, job) => [job, whyLate(view, job)]),
        ),
        ...loadTables(loadOf(problem, schedule), problem.clock),
        ...reviewTables([week, week]),
      ].map(tableHtml),
    );
    expect([...new Set(wordsIn(textOf([...pages, ...tables].join(' '))))].filter((word) => !names.has(word))).toEqual(
      [],
    );
  }
  expect(language()).toBe('en');
});

test("a list has its language's words and order of dates, and the region's clock", () => {
  setRegion(regionOf('en-US'));
  const saw = (code) => textOf(pagesOf('dispatch', inOrder(smallShop()), { language: code, machines: ['Saw'] })[0]);
  expect(saw('en')).toContain('0:20 1:40 Mon Mar 15 8:00 AM');
  expect(saw('de')).toContain('0:20 1:40 Mo 15. März 8:00 AM');
  expect(saw('zh')).toContain('0:20 1:40 3月15日周一 上午8:00');
});

test('Chinese wraps between characters, and a closing mark takes the character before it along', () => {
  const lines = (text) => lineCount(text, textWidth('一二三', 8) + 0.1, 8);
  expect([lines('一二三四五六'), lines('一二三。四五')]).toEqual([2, 3]);
});

test('a Chinese title of one word is not stood on end', () => {
  expect(titleWidth('工序')).toBeGreaterThan(titleWidth('工') + 2);
});
