import { firstWhere } from '../first-where.ts';
import { TimeAxis } from '../gantt/axis.ts';
import { delayOf } from '../gantt/bars.ts';
import { type GanttRow, ganttRows } from '../gantt/rows.ts';
import { timeTicks } from '../gantt/ticks.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { NONE } from '../schedule/problem.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Stretch } from '../shop/timetable.ts';
import type { Choices } from './choices.ts';
import { dayOfWall, select, wallOfDay } from './selection.ts';
import { textWidth } from './text-fit.ts';

export const LABEL_POINTS = 7;
export const TITLE_POINTS = 8;
/** Millimetres: a bar with a line of labels above and below it, and a bare bar for the lanes of a vendor. */
const LANE = { full: 11.4, bare: 4.4 };
const MOST_PAGES_ACROSS = 500;

/** One line of bars. */
export interface Lane {
  row: GanttRow;
  ops: number[];
  height: number;
  isBare: boolean;
}

/** The chosen work laid out along time, before it is cut into pages. */
export interface Chart {
  view: ScheduleView;
  axis: TimeAxis;
  lanes: Lane[];
  /** The time across each page. */
  spans: Stretch[];
  /** Millimetres: of the rows' titles, of the rest of a page, and for one unit of the axis on the fullest page. */
  titleWidth: number;
  plotWidth: number;
  scale: number;
  /** The choices in words. */
  words: string[];
  labelOf(op: number, row: GanttRow): string;
}

/** Those that take some of the time, waits included. */
export function opsWithin({ problem, schedule }: ScheduleView, { ops }: Lane, [from, to]: Stretch): number[] {
  const first = firstWhere(ops.length, (index) => schedule.start[ops[index]] >= from);
  const last = firstWhere(ops.length, (index) => schedule.start[ops[index]] >= to);
  const before = ops[first - 1];
  return ops.slice(first > 0 && schedule.end[before] + problem.wait[before] > from ? first - 1 : first, last);
}

/** Cuts time at round moments into spans that take at most `capacity` of the axis each. */
function spansOfLength({ problem }: ScheduleView, axis: TimeAxis, [from, to]: Stretch, capacity: number): Stretch[] {
  const length = (first: number, last: number): number => axis.positionOf(last) - axis.positionOf(first);
  const { clock } = problem;
  // Whole days make the best pages, so a day may be squeezed a little.
  const day = Math.min(axis.shopHours?.longestStretch ?? Infinity, MINUTES_A_DAY);
  const step = clock && capacity >= 0.6 * day ? MINUTES_A_DAY : capacity / 5;
  const cuts = timeTicks(clock, from, to, step).minor.map(({ minute }) => minute);
  const edges = [from];
  const inner = cuts.filter((cut) => cut > from && cut < to);
  inner.forEach((cut, index) => {
    const isFull = length(edges.at(-1)!, inner[index + 1] ?? to) > capacity;
    if (isFull && length(edges.at(-1)!, cut) > capacity / 4) edges.push(cut);
  });
  return edges.map((edge, index) => [edge, edges[index + 1] ?? to]);
}

function spansOfDays({ problem }: ScheduleView, [from, to]: Stretch, days: number): Stretch[] {
  const clock = problem.clock!;
  const edges = [from];
  for (let day = dayOfWall(clock, clock.wallOf(from)) + days; clock.minuteOf(wallOfDay(clock, day)) < to; day += days) {
    edges.push(clock.minuteOf(wallOfDay(clock, day)));
  }
  return edges.map((edge, index) => [edge, edges[index + 1] ?? to]);
}

/** Nothing when the choices leave no work. */
export function chartOf(view: ScheduleView, choices: Choices, width: number): Chart | undefined {
  const { problem, schedule } = view;
  const selection = select(view, choices);
  const [first, last] = [selection.times.starts[0] ?? 0, selection.times.ends.at(-1) ?? 0];
  const endOf = (op: number): number => Math.max(schedule.end[op] + problem.wait[op], schedule.start[op] + 1);
  const isShown = (op: number): boolean => selection.concerns(op) && schedule.start[op] < last && endOf(op) > first;
  const lanes = ganttRows(view, choices.rows ?? 'machine').flatMap((row): Lane[] => {
    const used = row.lanes.map((ops) => ops.filter(isShown)).filter((ops) => ops.length > 0);
    if (used.length === 0 && row.machine !== NONE && selection.hasMachine(row.machine)) used.push([]);
    const isBare = used.length > 1 && problem.machines[row.machine].unlimited;
    return used.map((ops) => ({ row, ops, isBare, height: isBare ? LANE.bare : LANE.full }));
  });
  const shown = lanes.flatMap(({ ops }) => ops);
  if (shown.length === 0) return undefined;

  const labelOf = (op: number, { job }: GanttRow): string =>
    (delayOf(view, problem.jobOf[op]) > 0 ? '▲' : '') +
    (job === NONE ? problem.jobs[problem.jobOf[op]] : problem.machines[schedule.machine[op]]).id;
  const widestTitle = lanes.reduce((most, { row }) => Math.max(most, textWidth(row.title, TITLE_POINTS, true)), 0);
  const titleWidth = Math.min(42, Math.max(20, widestTitle + 3));
  const plotWidth = width - titleWidth;

  const end = shown.reduce((most, op) => Math.max(most, endOf(op)), 0);
  const whole: Stretch = [first, Math.min(last, end)];
  const axis = new TimeAxis(problem, whole[1], true);
  const length = ([from, to]: Stretch): number => axis.positionOf(to) - axis.positionOf(from);

  // A label that does not fit its bar stands above or below it, so bars may come about twice as thick as labels.
  const needs = lanes.flatMap(({ ops, row }) =>
    ops.slice(2).map((op, index) => {
      const label = Math.min(30, textWidth(labelOf(op, row), LABEL_POINTS)) + 2;
      return label / Math.max(1, length([schedule.start[ops[index]], schedule.start[op]]));
    }),
  );
  const legibleScale = Float64Array.from(needs).sort()[Math.floor(0.9 * needs.length)] ?? 0;
  const capacity = Math.max(plotWidth / legibleScale, length(whole) / MOST_PAGES_ACROSS);

  const { daysAPage } = choices;
  const spans = (daysAPage === 'all' ? [whole] : selection.times.openBetween(...whole)).flatMap((span) => {
    if (typeof daysAPage === 'number' && problem.clock)
      return choices.shift ? [span] : spansOfDays(view, span, daysAPage);
    return daysAPage !== 'all' && length(span) > capacity ? spansOfLength(view, axis, span, capacity) : [span];
  });
  const scale = plotWidth / spans.reduce((most, span) => Math.max(most, length(span)), 0);
  return { view, axis, lanes, spans, titleWidth, plotWidth, scale, words: selection.words, labelOf };
}

/** The lanes with work in a span. An idle machine keeps one, so that it is seen to be free. */
export function lanesWithin({ view, lanes }: Chart, span: Stretch): Lane[] {
  const busy = new Set(lanes.filter((lane) => opsWithin(view, lane, span).length > 0));
  const busyRows = new Set([...busy].map(({ row }) => row));
  return lanes.filter(
    (lane, index) =>
      busy.has(lane) || (lane.row.machine !== NONE && !busyRows.has(lane.row) && lane.row !== lanes[index - 1]?.row),
  );
}

/** The lanes of each page, top to bottom. A row's lanes stay together unless they are more than a page holds. */
export function laneGroups(lanes: Lane[], height: number): Lane[][] {
  const groups: Lane[][] = [[]];
  let used = 0;
  for (const together of Map.groupBy(lanes, ({ row }) => row).values()) {
    const all = together.length * together[0].height;
    together.forEach((lane, index) => {
      if (used > 0 && used + (index === 0 && all <= height ? all : lane.height) > height) {
        groups.push([]);
        used = 0;
      }
      groups.at(-1)!.push(lane);
      used += lane.height;
    });
  }
  return groups;
}
