import { describe, expect, test } from 'vitest';
import { imported } from './support/importing.js';

const withDue = (due) => `Job;Due;Machine;Run (min)\nA;${due};Saw;5`;

describe('dates', () => {
  test.each(
    [
      [
        '2027-05-21',
        '21.05.2027',
        '5/21/27',
        '21/5/2027 0:00',
        '21-May-27',
        'May 21, 2027',
        '21. Mai 2027',
        '21MAY2027',
      ],
      [
        '21 de mayo de 2027',
        '2027/5/21',
        '20270521',
        '46528',
        '2027年5月21日',
        'Fri 21 May 2027',
        '2027-05-21T00:00:00Z',
      ],
    ].flat(),
  )('%s', async (due) => expect((await imported(withDue(due))).due).toEqual({ A: '2027-05-21' }));

  test('times of day, in the zone of the shop', async () => {
    for (const due of ['5/21/2027 2:30 PM', '2027-05-21T12:30:00Z', '21.05.2027 14:30:00']) {
      expect((await imported(withDue(due))).due.A).toBe('2027-05-21T14:30');
    }
  });

  test('"no date", and plain numbers, leave the shop without dates', async () => {
    expect((await imported(withDue('00.00.0000'))).shop).toMatchObject({ start: undefined, calendars: [] });
    expect((await imported(withDue('40'))).shop).toMatchObject({ start: undefined, jobs: [{ due: 40 }] });
  });
});

test('the default calendar is not forced on a machine with uninterrupted steps', async () => {
  const { shop, errors } = await imported('Job,Due,Machine,Hours,Uninterrupted\nA,2027-05-21,Oven,9,yes\nA,,Saw,1,');
  expect([shop.machines, errors]).toEqual([[{ id: 'Oven' }, { id: 'Saw', calendar: 'Day shift' }], []]);
});

describe('what is ambiguous is asked', () => {
  test('the order of day and month', async () => {
    expect((await imported(withDue('06/07/2027'))).open).toEqual(['dateOrder']);
    expect((await imported(withDue('06/07/2027'), { dateOrder: 'dmy' })).due.A).toBe('2027-07-06');
    expect((await imported(`Printed 5/19/2027\n${withDue('06/07/2027')}`)).due.A).toBe('2027-06-07');
    expect((await imported(withDue('06.07.2027'))).due.A).toBe('2027-07-06');
  });

  test('the unit, and piece or lot', async () => {
    const text = 'Job,Qty,Due,Machine,Setup (min),Time\nA,10,2027-05-21,Saw,5,2';
    expect((await imported(text)).open).toEqual(['unit', 'runPer']);
    expect((await imported(text, { unit: 'h', runPer: 'lot' })).work.A).toEqual(['Saw 125']);
    expect((await imported(text, { unit: 's', runPer: 'piece' })).work.A).toEqual(['Saw 5.333']);
  });

  test('the decimal mark', async () => {
    const text = 'Job;Machine;Run (min)\nA;Saw;1.250';
    expect((await imported(text)).open).toEqual(['decimal']);
    expect((await imported(text, { decimal: 'comma' })).work.A).toEqual(['Saw 1250']);
    expect((await imported(`${text}\nB;Saw;0.5`)).work.A).toEqual(['Saw 1.25']);
    expect((await imported('Job,Qty,Machine,Min/pc\nA,"1,200",Saw,2')).work.A).toEqual(['Saw 2400']);
  });

  test('a code page that is not Western', async () => {
    const bytes = Buffer.from('Job,Machine,Time\nA,\xcf\xe8\xeb\xe0,5', 'latin1');
    const [question] = (await imported(bytes)).report.questions;
    expect(Object.entries(question.options)[0]).toEqual(['windows-1251', 'Пила (Cyrillic)']);
    expect((await imported(bytes, { encoding: 'windows-1251' })).work.A).toEqual(['Пила 5']);
  });
});

test('known titles tell the code page', async () => {
  const polish = Buffer.from('Zlecenie;Ilo\x9c\xe6;Maszyna;Czas [min/szt]\nA;3;Pi\xb3a;2', 'latin1');
  expect(await imported(polish)).toMatchObject({ open: [], work: { A: ['Piła 6'] } });
});

describe('encodings', () => {
  const text = 'Job\tMachine\tTime\r\nA\tFräse €\t1,5\rB\tFra\u0308se €\t2\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const western = Buffer.from(text.normalize().replaceAll('€', '\x80'), 'latin1');
  test.each([
    ['UTF-8 with a mark', `\ufeff${text}`],
    ['UTF-16', utf16],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['UTF-16, high byte first', Buffer.from(utf16).swap16()],
    ['Windows-1252', western],
    ['UTF-8 with stray bytes', Buffer.concat([western.subarray(0, 32), Buffer.from('B\tFräse €\t2')])],
  ])('%s', async (_, content) => {
    expect(await imported(content)).toMatchObject({ open: [], work: { A: ['Fräse € 1.5'], B: ['Fräse € 2'] } });
  });
});

test('bad rows are listed by row, column and value, and the good ones are taken', async () => {
  const { bad, work, report } = await imported(`Job,Qty,Due,Step,Machine,Run (min/pc)
A,2,2027-05-21,10,Saw,5
A,2,2027-05-21,20,Saw,soon
A,2,2027-05-21,10,Mill,5
B,2,2027-02-30,10,Saw,5
,,,20,Saw,5
C,2,,10,,5
C,2,,20,Saw,-1
C,2,,30,Saw,99999999
C,2,,40,Saw,1,5
D,3,,10,Saw,#N/A
E,3,,10,Saw,1`);
  expect(bad.map((line) => line.split('. ')[0])).toEqual([
    'Row 3, column Run (min/pc): "soon" is not a time',
    'Row 4, column Step: "10" is already a step of job A, with other values',
    'Row 5, column Due: "2027-02-30" is not a real date',
    'Row 7, column Machine: the cell is empty',
    'Row 8, column Run (min/pc): "-1" is negative',
    'Row 9, column Run (min/pc): "99999999" is too large',
    'Row 10, column G: "5" lies past the last column of the header',
    'Row 11, column Run (min/pc): "#N/A" is a spreadsheet error',
  ]);
  expect(report.badRowCount).toBe(8);
  expect(work).toEqual({ A: ['Saw 10'], E: ['Saw 3'] });
});
