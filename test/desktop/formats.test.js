import { execFileSync } from 'node:child_process';
import { afterEach, expect, test } from 'vitest';
import { notationOf } from '#shared/plan/cell-text-notation.ts';
import { cellText, parseCell } from '#shared/plan/cell-text.ts';
import { formatsIn, PLAIN_REGION, regionOf, setRegion, withFormats } from '#shared/region.ts';
import { prepare } from '#shared/schedule/prepare.ts';
import { Clock, parseWall } from '#shared/shop/clock.ts';
import { dueWords, hoursWords, momentWords, numberWords, stampWords, writtenWords } from '#shared/words.ts';
import { startWorker } from '#main/workers/worker.ts';
import { scratchFolder, startBackEnd } from '../support/back-end.js';

afterEach(() => setRegion(PLAIN_REGION));

const clock = new Clock('2027-03-15T06:00');
const wall = parseWall('2027-04-03T00:20');

test.each([
  [{ locale: 'de-DE' }, 'Sat 3 Apr 2027 00:20|Mon 15 Mar|16:00–24:00|1.250,5'],
  [{ locale: 'en-US' }, 'Sat Apr 3, 2027 12:20 AM|Mon Mar 15|4:00 PM–12:00 AM|1,250.5'],
  [{ locale: 'sv-SE' }, 'Sat 2027 Apr 3 00:20|Mon Mar 15|16:00–24:00|1\u00a0250,5'],
  [{ locale: 'de-DE', months: 'numbers', decimal: '.' }, 'Sat 03.04.2027 00:20|Mon 15.03.|16:00–24:00|1,250.5'],
  [
    { locale: 'en-US', months: 'numbers', dateOrder: 'ymd', clock: 24 },
    'Sat 2027-04-03 00:20|Mon 03-15|16:00–24:00|1,250.5',
  ],
])('%o writes %s', (formats, expected) => {
  setRegion(withFormats(PLAIN_REGION, formats));
  expect([stampWords(wall), dueWords(18 * 60, clock), hoursWords(960, 1440), numberWords(1250.5)].join('|')).toBe(
    expected,
  );
});

test('no two dates read alike: one that is far off has its year', () => {
  const days = Array.from({ length: 800 }, (_, day) => momentWords((day - 400) * 1440, clock).slice('Mon '.length));
  expect(new Set(days).size).toBe(800);
});

test.each(['en-US', 'de-DE', 'fi-FI', 'es-MX', 'ja-JP', 'tr-TR'])(
  'in %s, what is shown reads back the same',
  (name) => {
    const region = regionOf(name);
    const notation = notationOf(region);
    setRegion(region);
    for (let month = 1; month <= 12; month++) {
      const moment = `2027-${String(month).padStart(2, '0')}-03T${String(2 * month - 2).padStart(2, '0')}:05`;
      for (const text of [writtenWords(moment), cellText(moment, { kind: 'moment' }, notation)])
        expect(parseCell(text, { kind: 'moment' }, notation), text).toBe(moment);
    }
    for (const time of ['00:00', '12:00', '13:05', '24:00'])
      expect(parseCell(cellText(time, { kind: 'time' }, notation), { kind: 'time' }, notation)).toBe(time);
  },
);

test('damaged formats give way to those of the system', () => {
  for (const formats of [{ locale: 'no such' }, { clock: 13 }, 'de-DE', null])
    expect(formatsIn({ formats })).toEqual({});
});

test('the back end and its workers take the chosen formats, and the plan stays as it is', async () => {
  const job = { id: 'A', due: '2027-04-03', weight: 1.25, operations: [{ seq: 10, on: 'Saw', run: 5 }] };
  const app = await startBackEnd({
    start: '2027-03-15T06:00',
    calendars: [],
    changeovers: [],
    machines: [{ id: 'Saw' }],
    jobs: [job],
  });
  const before = await app.call('state', {});
  await app.call('setPreference', { name: 'formats', value: { locale: 'de-DE' } });
  expect(numberWords(1250.5)).toBe('1.250,5');
  expect((await app.call('state', {})).plan.data).toEqual(before.plan.data);
  const sent = [];
  startWorker({ send: (message) => sent.push(message), onMessage() {}, onExit() {} }, 'risk', {});
  expect(sent[0].region.decimal).toBe(',');
});

test('the command line keeps a choice of formats', () => {
  const env = { ...process.env, SHOPWRIGHT_HOME: scratchFolder(), SHOPWRIGHT_REGION: 'en-US' };
  const formats = (...flags) =>
    execFileSync(process.execPath, ['src-main/hosts/cli/main.ts', 'formats', ...flags], { env, encoding: 'utf8' });
  formats('--clock', '24');
  expect(formats()).toBe('en-US, as the system: Sat Apr 3, 2027 14:20; 1,250.5; Letter paper\n');
});

test('a fault names a date as the sheets show it, but as in the file where there is no region', () => {
  const machines = [{ id: 'Saw', down: [{ from: '2027-03-16T14:00', to: '2027-03-16T08:00' }] }];
  const message = () =>
    prepare({ start: '2027-03-15T06:00', machines, calendars: [], changeovers: [], jobs: [] }).faults[0].message;
  expect(message()).toContain('ends at "2027-03-16T08:00"');
  setRegion(regionOf('en-US'));
  expect(message()).toContain('ends at "Tue Mar 16, 2027 8:00 AM"');
});
