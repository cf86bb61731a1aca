import { expect, test } from 'vitest';
import { problemOf } from '#shared/schedule/prepare.ts';
import { days, job, shopWith } from './one-machine.js';

const one = (step, more) => ({ jobs: [{ ...job('A', { run: 5, ...step }), ...more }] });
const pinned = (id, start) => job(id, { run: 10, pin: { machine: 'M', start } });
const after = (id, part) => ({ id, after: [part] });

test.each([
  [/Job A, step 1: there is no machine or work center "Mill". Add it/, one({ on: 'Mill' })],
  [/Job A, step 1: there is no machine "Mill"/, one({ on: [{ machine: 'Mill' }] })],
  [/list of machines is empty/, one({ on: [] })],
  [/Job A: another job is also called "A". Rename/, { jobs: [job('A'), job('A')] }],
  [/two steps 1. Renumber/, { jobs: [job('A', {}, { seq: 1 })] }],
  [/another machine is also called "M"/, { machines: [{ id: 'M' }, { id: 'M' }], jobs: [] }],
  [/Job A, step 1: run is -5.*enter 0 or more/, one({ run: -5 })],
  [/setup is 1000000000000 minutes, past the limit of ten years/, one({ setup: 1e12 })],
  [/Job A, step 1: .*cannot end within ten years/, one({ runPerPiece: 1e6 }, { quantity: 1e6 })],
  [/Job A, step 1, run is "5 min": expected number/, one({ run: '5 min' })],
  [/Job A: due "2027-02-30" is not a real date/, one({}, { due: '2027-02-30' })],
  [/more than ten years after the start/, one({}, { release: '2047-01-01' })],
  [/the shop has no start/, { ...one({}, { due: '2027-02-03' }), start: undefined }],
  [/"Mars\/Olympus" is unknown/, { ...one(), timeZone: 'Mars/Olympus' }],
  [/Machine M: speed is 0/, { ...one(), machine: { speed: 0 } }],
  [/Machine M: there is no calendar "Nights"/, { ...one(), machine: { calendar: 'Nights' } }],
  [/Machine M, downtime: it ends at "10", before/, { ...one(), machine: { down: [{ from: 50, to: 10 }] } }],
  [/"25:00" is not a time of day/, { ...one(), calendar: { shifts: [{ days: ['mon'], from: '7', to: '25:00' }] } }],
  [/Calendar C: it never opens, so M can do no work. Add a shift/, { ...one(), calendar: { shifts: [] } }],
  [
    /Job A, step 1: it needs 481 minutes with no pause.* is 480/,
    { ...one({ run: 481, uninterrupted: true }), calendar: days },
  ],
  [/no work center "Paint"/, { ...one(), changeovers: [{ on: 'Paint', from: '*', to: '*', minutes: 5 }] }],
  [/Job A: it comes after "Z", which is no job/, one({}, { after: ['Z'] })],
  [/circle: A after B after A/, { jobs: [after('X', 'A'), after('A', 'B'), after('B', 'A')] }],
  [/Job B, step 1: its pin on M clashes with job A, step 1/, { jobs: [pinned('A', 0), pinned('B', 9)] }],
  [
    /step 2: .*cannot be ready before "2027-01-04T08:00"/,
    { jobs: [job('A', { run: 60 }, { run: 1, pin: { machine: 'M', start: 30 } })] },
  ],
  [/pinned to "Saw", which cannot do it/, one({ pin: { machine: 'Saw' } })],
  [/5,001 machines; the limit is 5,000/, { machines: Array.from({ length: 5001 }, (_, id) => ({ id })), jobs: [] }],
  [/format is "shopwright\/2"/, { ...one(), format: 'shopwright/2' }],
])('%s', (message, fields) => {
  expect(() => problemOf(shopWith(fields))).toThrow(message);
});
