import { delayOf } from '../gantt/bars.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { isFirstStep, lastOperation, predecessorsOf, successorsOf } from '../schedule/problem.ts';
import { machineSequences } from '../schedule/schedule.ts';
import { startOfDay } from '../shop/clock.ts';
import { capitalised, countWords, dayWords, durationWords, momentWords, numberWords } from '../words.ts';
import { stepCode } from './barcode.ts';
import { type Choices, DOCUMENT_TITLES } from './choices.ts';
import * as facts from './facts.ts';
import { tight } from './html.ts';
import { BARCODE_WIDTH, type Column, List, type ListSection } from './list.ts';
import type { Page, Size } from './printout.ts';
import { select } from './selection.ts';
import type { Table } from './table.ts';

/** The chosen work of each machine or work center that has any, and what a line says about an operation. */
function dispatchOf(view: ScheduleView, choices: Choices) {
  const { problem, schedule } = view;
  const selection = select(view, choices);
  const machineOf = (op: number) => problem.machines[schedule.machine[op]];
  const jobOf = (op: number) => problem.jobs[problem.jobOf[op]];

  // Numbered over the whole schedule, so that Tuesday's sheet goes on where Monday's ended.
  const place = new Int32Array(problem.operations.length);
  const sequences = machineSequences(problem, schedule);
  for (const sequence of sequences) sequence.forEach((op, index) => (place[op] = index + 1));
  const byWorkCenter = Map.groupBy(sequences.flat().filter(selection.has), (op) => machineOf(op).workCenter);
  const groups =
    choices.per === 'work-center'
      ? [...byWorkCenter].map(([name, ops]) => ({
          name,
          ops: ops.sort((a, b) => schedule.start[a] - schedule.start[b]),
        }))
      : [...Map.groupBy([...byWorkCenter.values()].flat(), (op) => machineOf(op).id)].map(([name, ops]) => ({
          name,
          ops,
        }));

  const otherJobs = (ops: number[]): string => ops.map((op) => `${jobOf(op).id} (${machineOf(op).id})`).join(', ');
  function comesFrom(op: number): string | undefined {
    if (!isFirstStep(problem, op)) return machineOf(op - 1).id;
    const steps = jobOf(op).operations;
    const done = steps[steps.indexOf(problem.operations[op]) - 1];
    if (done) return done.machine ?? (typeof done.on === 'string' ? done.on : `step ${done.seq}`);
    return otherJobs(predecessorsOf(problem, op)) || undefined;
  }
  const goesTo = (op: number): string | undefined =>
    op < lastOperation(problem, problem.jobOf[op])
      ? machineOf(op + 1).id
      : otherJobs(successorsOf(problem, op)) || undefined;
  const isCarriedOver = (op: number): boolean =>
    selection.times.nextOpen(schedule.start[op]) > schedule.start[op] ||
    problem.running[op] === 1 ||
    Boolean(problem.operations[op].doneQuantity);

  return { selection, groups, place, machineOf, jobOf, comesFrom, goesTo, isCarriedOver };
}
type Dispatch = ReturnType<typeof dispatchOf>;

function columnsOf(view: ScheduleView, dispatch: Dispatch, namesMachine: boolean): Column<number>[] {
  const { problem } = view;
  const { place, machineOf, jobOf, comesFrom, goesTo, isCarriedOver } = dispatch;
  const lastPlace = place.reduce((a, b) => Math.max(a, b), 0);
  const waitOf = (op: number): string | false =>
    problem.wait[op] > 0 && `after ${durationWords(problem.wait[op], problem.clock)} wait`;
  return [
    ...(namesMachine
      ? [{ title: 'Machine', share: 5, text: (op) => [[machineOf(op).id, 'strong']] } as Column<number>]
      : []),
    { title: 'No.', width: facts.widthFor(String(lastPlace), 7), style: 'number', cell: (op) => place[op] },
    { title: 'Job and part', share: 10, text: (op) => [[jobOf(op).id, 'strong'], [jobOf(op).part]] },
    {
      title: 'Step',
      share: 8,
      text: (op) => [
        [`${problem.operations[op].seq} ${problem.operations[op].name ?? ''}`],
        [isCarriedOver(op) && 'Carried over', 'flag'],
      ],
    },
    {
      title: 'Qty left',
      width: facts.quantityWidth(problem),
      style: 'number',
      cell: (op) => tight`<b>${numberWords(facts.quantityLeft(problem, op), 2)}</b>`,
    },
    ...facts.timeColumns(view, (op: number) => op),
    { title: 'Due', width: facts.MOMENT_WIDTH + 1, cell: (op) => facts.dueCell(view, problem.jobOf[op]) },
    {
      title: 'From and next',
      share: 9,
      text: (op) => {
        const [from, to] = [comesFrom(op), goesTo(op)];
        return [[from ? `From ${from}` : 'First step'], [to ? `Next ${to}` : 'Last step'], [waitOf(op), 'faint']];
      },
    },
    { title: 'Barcode', width: BARCODE_WIDTH, code: (op) => stepCode(jobOf(op).id, problem.operations[op].seq) },
    ...facts.BLANKS,
  ];
}

/** A band wherever a new day's work begins, which names the lines that are still in progress from the day before. */
function dayBands(view: ScheduleView, dispatch: Dispatch, ops: number[]): ListSection<number>['bandBefore'] {
  const { start, end, machine } = view.schedule;
  const { clock } = view.problem;
  if (!clock) return undefined;
  const days = ops.map((op) => startOfDay(clock.wallOf(dispatch.selection.times.nextOpen(start[op]))));
  if (days[0] === days.at(-1)) return undefined;
  const isShared = ops.some((op) => machine[op] !== machine[ops[0]]);
  const lineWords = (op: number): string =>
    `${isShared ? `${dispatch.machineOf(op).id} ` : ''}no. ${dispatch.place[op]} until ${momentWords(end[op], clock)}`;
  return (index) => {
    if (days[index] === days[index - 1]) return undefined;
    return () => {
      const carried = ops.slice(0, index).filter((op) => end[op] > clock.minuteOf(days[index]));
      const note = carried.length > 0 && `Carried over: ${carried.slice(0, 4).map(lineWords).join(', ')}`;
      const more = carried.length > 4 && ` and ${carried.length - 4} more`;
      return tight`<div class="line">${dayWords(days[index])} <span class="cut flag">${note}${more}</span></div>`;
    };
  };
}

export function dispatchPages(view: ScheduleView, choices: Choices, body: Size): Page[] {
  const dispatch = dispatchOf(view, choices);
  const isPerCenter = choices.per === 'work-center';
  const list = new List(columnsOf(view, dispatch, isPerCenter), body);
  const key = `${facts.timesKey(view.problem.clock)} LATE: the job finishes after it is due. Carried over: begun earlier.`;
  return dispatch.groups.flatMap(({ name, ops }) => {
    const { workCenter } = dispatch.machineOf(ops[0]);
    const tables = list.pages({ items: ops, bandBefore: dayBands(view, dispatch, ops) });
    const about = [...dispatch.selection.words, countWords(ops.length, 'step')];
    if (!name.startsWith(workCenter)) about.push(`work center ${workCenter}`);
    return tables.map((table, index) => ({
      heading: name,
      note: capitalised(
        [...about, ...(tables.length > 1 ? [`sheet ${index + 1} of ${tables.length}`] : [])].join(' · '),
      ),
      key,
      body: table,
    }));
  });
}

export function dispatchTable(view: ScheduleView, choices: Choices): Table {
  const { problem } = view;
  const { groups, place, machineOf, jobOf, comesFrom, goesTo, isCarriedOver } = dispatchOf(view, choices);
  return facts.tableOf(
    DOCUMENT_TITLES.dispatch,
    problem.clock,
    groups.flatMap(({ ops }) => ops),
    [
      ['Work center', 'text', (op) => machineOf(op).workCenter],
      ['Machine', 'text', (op) => machineOf(op).id],
      ['No.', 'number', (op) => place[op]],
      ['Job', 'text', (op) => jobOf(op).id],
      ['Part', 'text', (op) => jobOf(op).part],
      ['Customer', 'text', (op) => jobOf(op).customer],
      ['Step', 'number', (op) => problem.operations[op].seq],
      ['Description', 'text', (op) => problem.operations[op].name],
      ['Quantity left', 'number', (op) => facts.quantityLeft(problem, op)],
      ...facts.timeFields(view, (op: number) => op),
      ['Due', 'moment', (op) => facts.dueOf(problem, problem.jobOf[op])],
      ['Late', 'text', (op) => (delayOf(view, problem.jobOf[op]) > 0 ? 'yes' : null)],
      ['Carried over', 'text', (op) => (isCarriedOver(op) ? 'yes' : null)],
      ['From', 'text', comesFrom],
      ['Next', 'text', goesTo],
      ['Barcode', 'text', (op) => stepCode(jobOf(op).id, problem.operations[op].seq)],
    ],
  );
}
