// What the lists say about steps and jobs, as printed cells and as the cells of a workbook.
import { delayOf, minutesOf } from '../gantt/bars.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { NONE, type Problem } from '../schedule/problem.ts';
import type { Clock } from '../shop/clock.ts';
import { NEVER } from '../shop/limits.ts';
import { dueWords, momentWords, numberWords } from '../words.ts';
import { type Content, tight } from './html.ts';
import type { Column } from './list.ts';
import { CELL_PADDING, TEXT } from './printout.ts';
import type { Table } from './table.ts';
import { textWidth } from './text-fit.ts';

export const MOMENT_WIDTH = 20;

/** `2:05`. Working time is never given in days, which a reader would take for shifts. */
const workWords = (minutes: number, clock: Clock | undefined): string =>
  clock ? `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}` : numberWords(minutes);

/** The day, which gives up its weekday when it needs a year, and the time if there is one. */
function dayAndTime(words: string): [day: string, time: string] {
  const parts = words.split(' ');
  const time = words.includes(':') ? parts.pop()! : '';
  return [parts.slice(-3).join(' '), time];
}

export function momentCell(minute: number, clock: Clock | undefined): Content {
  const [day, time] = dayAndTime(momentWords(minute, clock));
  return tight`<div>${day}</div> <div class="strong">${time}</div>`;
}

export const LATE_MARK = tight`<span class="mark">LATE</span>`;

export function dueCell(view: ScheduleView, job: number, marksLate = true): Content {
  const { due, clock } = view.problem;
  if (due[job] === NEVER) return '';
  const [day, time] = dayAndTime(dueWords(due[job], clock));
  return tight`<div>${day}</div> <div>${time} ${marksLate && delayOf(view, job) > 0 && LATE_MARK}</div>`;
}

export const quantityOf = ({ jobs }: Problem, job: number): number => jobs[job].quantity ?? 1;

export const quantityLeft = (problem: Problem, op: number): number =>
  Math.max(0, quantityOf(problem, problem.jobOf[op]) - (problem.operations[op].doneQuantity ?? 0));

/** A column that holds this text on one line. */
export const widthFor = (longest: string, least: number): number =>
  Math.max(least, textWidth(longest, TEXT.points, true) + 2 * CELL_PADDING);

export function quantityWidth(problem: Problem): number {
  const quantities = problem.jobs.map((_, job) => quantityOf(problem, job));
  const most = quantities.reduce((a, b) => Math.max(a, b), 0);
  return widthFor(numberWords(Math.ceil(most)) + (quantities.every(Number.isInteger) ? '' : '.00'), 10);
}

/** Setup, run, start and finish; blank for an item whose operation is NONE. */
export function timeColumns<Item>(view: ScheduleView, opOf: (item: Item) => number): Column<Item>[] {
  const { problem, schedule } = view;
  const { clock } = problem;
  const longest = schedule.end.reduce((most, end, op) => Math.max(most, end - schedule.start[op]), 0);
  const width = widthFor(workWords(longest, clock), 11);
  const momentWidth = clock ? MOMENT_WIDTH : widthFor(numberWords(view.values.makespan), 13);
  const style = clock ? undefined : 'number';
  const of = (cell: (op: number) => Content) => (item: Item) => opOf(item) !== NONE && cell(opOf(item));
  const setup = (op: number): number => minutesOf(view, op).setup + view.changeovers[op];
  return [
    { title: 'Setup', width, style: 'number', cell: of((op) => workWords(setup(op), clock)) },
    { title: 'Run', width, style: 'number', cell: of((op) => workWords(minutesOf(view, op).run, clock)) },
    {
      title: 'Start',
      width: momentWidth + 2,
      style: style ?? 'start',
      cell: of((op) => momentCell(schedule.start[op], clock)),
    },
    { title: 'Finish', width: momentWidth, style, cell: of((op) => momentCell(schedule.end[op], clock)) },
  ];
}

export const timesKey = (clock: Clock | undefined): string =>
  `${clock ? 'Setup and run are in hours and minutes. ' : ''}Setup includes changeover.`;

export const BLANKS = [
  { title: 'Qty done', width: 13, style: 'blank' },
  { title: 'Initials', width: 13, style: 'blank' },
] as const;

type Value = Table['rows'][number][number] | undefined;
/** A column of a workbook. A moment is given in minutes from the plan's start, and minutes are named as such. */
export type Field<Item> = [title: string, kind: 'text' | 'number' | 'moment' | 'minutes', value: (item: Item) => Value];

export function tableOf<Item>(title: string, clock: Clock | undefined, items: Item[], fields: Field<Item>[]): Table {
  const columns = fields.map(([name, kind]): Table['columns'][number] => ({
    title: kind === 'minutes' && clock ? `${name} (min)` : name,
    kind: kind === 'minutes' || (kind === 'moment' && !clock) ? 'number' : kind,
  }));
  const rows = items.map((item) =>
    fields.map(([, kind, valueOf]) => {
      const value = valueOf(item) ?? null;
      return kind === 'moment' && clock && typeof value === 'number' ? clock.wallOf(value) : value;
    }),
  );
  return { title, columns, rows };
}

export function timeFields<Item>(view: ScheduleView, opOf: (item: Item) => number): Field<Item>[] {
  const of = (value: (op: number) => number) => (item: Item) => (opOf(item) === NONE ? null : value(opOf(item)));
  return [
    ['Changeover', 'minutes', of((op) => view.changeovers[op])],
    ['Setup', 'minutes', of((op) => minutesOf(view, op).setup)],
    ['Run', 'minutes', of((op) => minutesOf(view, op).run)],
    ['Start', 'moment', of((op) => view.schedule.start[op])],
    ['Finish', 'moment', of((op) => view.schedule.end[op])],
  ];
}

/** For a workbook. A job due at the end of a day reads 23:59 of that day, since midnight would show the next. */
export function dueOf({ due, clock }: Problem, job: number): number | undefined {
  if (due[job] === NEVER) return undefined;
  return clock && !dueWords(due[job], clock).includes(':') ? due[job] - 1 : due[job];
}
