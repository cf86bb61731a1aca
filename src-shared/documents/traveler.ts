import { delayOf } from '../gantt/bars.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { NONE } from '../schedule/problem.ts';
import { NEVER } from '../shop/limits.ts';
import type { Operation } from '../shop/shop.ts';
import { dueWords, durationWords, momentWords, numberWords } from '../words.ts';
import { barcode, stepCode } from './barcode.ts';
import { type Choices, DOCUMENT_TITLES } from './choices.ts';
import * as facts from './facts.ts';
import { type Content, tight } from './html.ts';
import { BARCODE_WIDTH, List } from './list.ts';
import { type Page, type Size, TEXT } from './printout.ts';
import { select } from './selection.ts';
import type { Table } from './table.ts';
import { lineCount } from './text-fit.ts';

/** A step of the routing. One that is done is not in the schedule, and its `op` is NONE. */
interface Step {
  job: number;
  operation: Operation;
  op: number;
}

const LABEL_WIDTH = 28;
const DETAIL = { points: 10, line: 5, mostLines: 3 };
const CODE_HEIGHT = 11;
const GAP = 4;

function stepsOf({ problem }: ScheduleView, job: number): Step[] {
  let next = problem.firstOperation[job];
  return problem.jobs[job].operations.map((operation) => ({
    job,
    operation,
    op: operation.status === 'done' ? NONE : next++,
  }));
}

function machineOf({ problem, schedule }: ScheduleView, { operation, op }: Step): string | undefined {
  if (op !== NONE) return problem.machines[schedule.machine[op]].id;
  return operation.machine ?? (typeof operation.on === 'string' ? operation.on : undefined);
}

function progressWords({ status, doneQuantity }: Operation): string {
  if (status === 'done') return 'Done';
  return [status && 'Running', doneQuantity && `${numberWords(doneQuantity, 2)} done`].filter(Boolean).join(', ');
}

/** The job's barcode and particulars, above its first steps. */
function coverOf(view: ScheduleView, job: number, width: number): { height: number; draw(): Content } {
  const { problem, completions } = view;
  const { clock } = problem;
  const { id, part, customer, after } = problem.jobs[job];
  const delay = delayOf(view, job);
  // Dates and numbers take one line, so they are put into words only when the page is drawn.
  const details: [string, string | (() => Content) | false | undefined][] = [
    ['Part', part],
    ['Customer', customer],
    ['Quantity', () => numberWords(facts.quantityOf(problem, job), 2)],
    ['Due', problem.due[job] !== NEVER && (() => dueWords(problem.due[job], clock))],
    [
      'Planned finish',
      () => [
        momentWords(completions[job], clock),
        delay > 0 && [' ', facts.LATE_MARK, ` by ${durationWords(delay, clock)}`],
      ],
    ],
    ['Needs parts', after?.join(', ')],
    ['Goes into', problem.assemblies[job].map((assembly) => problem.jobs[assembly].id).join(', ')],
  ];
  const shown = details.flatMap(([label, value]) => {
    if (!value) return [];
    const lines = typeof value === 'string' ? lineCount(value, width - LABEL_WIDTH, DETAIL.points, true) : 1;
    return { label, value, lines: Math.min(lines, DETAIL.mostLines) };
  });
  const height = shown.reduce((sum, { lines }) => sum + lines * DETAIL.line, CODE_HEIGHT + 2 * GAP);
  const line = ({ label, value, lines }: (typeof shown)[number]): Content =>
    tight`<div style="display:flex"><span style="flex:none;width:${LABEL_WIDTH}mm">${label}</span> <span class="wraps strong" style="-webkit-line-clamp:${lines}">${typeof value === 'string' ? value : value()}</span></div>`;
  return {
    height,
    draw: () =>
      tight`<div style="height:${height}mm;font-size:${DETAIL.points}pt;line-height:${DETAIL.line}mm"><div style="width:fit-content;height:${CODE_HEIGHT + GAP}mm;font-size:${TEXT.points}pt">${barcode(id, width, CODE_HEIGHT)}</div>${shown.map(line)}</div>`,
  };
}

export function travelerPages(view: ScheduleView, choices: Choices, body: Size): Page[] {
  const { problem } = view;
  const { clock, jobs } = problem;
  const list = new List<Step>(
    [
      {
        title: 'Step',
        share: 6,
        text: ({ operation, op }) => [
          [`${operation.seq} ${operation.name ?? ''}`, 'strong'],
          [progressWords(operation), 'flag'],
          [op !== NONE && problem.wait[op] > 0 && `then ${durationWords(problem.wait[op], clock)} wait`, 'faint'],
        ],
      },
      { title: 'Machine', share: 5, text: (step) => [[machineOf(view, step)]] },
      ...facts.timeColumns(view, ({ op }: Step) => op),
      {
        title: 'Barcode',
        width: BARCODE_WIDTH,
        code: ({ job, operation, op }) => (op === NONE ? undefined : stepCode(jobs[job].id, operation.seq)),
      },
      ...facts.BLANKS,
    ],
    body,
  );
  return select(view, choices)
    .jobs()
    .flatMap((job) => {
      const cover = coverOf(view, job, body.width);
      const tables = list.pages({ items: stepsOf(view, job), inset: cover.height });
      return tables.map((table, index) => ({
        heading: jobs[job].id,
        note: tables.length > 1 ? `Sheet ${index + 1} of ${tables.length}` : '',
        key: facts.timesKey(clock),
        body: () => [index === 0 && cover.draw(), table()],
      }));
    });
}

export function travelerTable(view: ScheduleView, choices: Choices): Table {
  const { problem } = view;
  const { jobs } = problem;
  const steps = select(view, choices)
    .jobs()
    .flatMap((job) => stepsOf(view, job));
  return facts.tableOf(DOCUMENT_TITLES.traveler, problem.clock, steps, [
    ['Job', 'text', ({ job }) => jobs[job].id],
    ['Part', 'text', ({ job }) => jobs[job].part],
    ['Customer', 'text', ({ job }) => jobs[job].customer],
    ['Quantity', 'number', ({ job }) => facts.quantityOf(problem, job)],
    ['Due', 'moment', ({ job }) => facts.dueOf(problem, job)],
    ['Late', 'text', ({ job }) => (delayOf(view, job) > 0 ? 'yes' : null)],
    ['Step', 'number', ({ operation }) => operation.seq],
    ['Description', 'text', ({ operation }) => operation.name],
    ['Machine', 'text', (step) => machineOf(view, step)],
    ['Status', 'text', ({ operation }) => operation.status],
    ['Quantity left', 'number', ({ op }) => (op === NONE ? 0 : facts.quantityLeft(problem, op))],
    ...facts.timeFields(view, ({ op }: Step) => op),
    ['Wait', 'minutes', ({ op }) => problem.wait[op]],
    ['Barcode', 'text', ({ job, operation }) => stepCode(jobs[job].id, operation.seq)],
  ]);
}
