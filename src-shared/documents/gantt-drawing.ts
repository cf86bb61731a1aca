// Draws in millimetres, in black, white and greys, and with no pattern fills, which some printers turn into pictures.
import { barParts, closedBetween, delayOf, downtimeOf } from '../gantt/bars.ts';
import { type Tick, timeTicks } from '../gantt/ticks.ts';
import { NONE } from '../schedule/problem.ts';
import type { Stretch } from '../shop/timetable.ts';
import { type Chart, LABEL_POINTS, type Lane, opsWithin, TITLE_POINTS } from './gantt-tiles.ts';
import { type Content, tight } from './html.ts';
import { shortened, textWidth } from './text-fit.ts';

export const SCALE_HEIGHT = 10;
export const LEGEND_HEIGHT = 6;
const BAR = { full: 4.6, bare: 3.6 };
const GREY = { closed: '#e6e6e6', setup: '#b0b0b0', grid: '#c4c4c4' };
/** A pause narrower than this does not break a bar in two. */
const LEAST_GAP = 1.5;
/** How far a label may stand from its bar, and how wide it may be there. */
const CALLOUT = { reach: 14, width: 30 };

const MOST_STRETCH = 2;

const mm = (value: number): number => Math.round(value * 100) / 100;

const box = (left: number, right: number, top: number, height: number, fill: string, outline = 0): Content =>
  tight`<rect x="${mm(left)}" y="${mm(top)}" width="${mm(right - left)}" height="${mm(height)}" fill="${fill}"${outline > 0 && tight` stroke="#000" stroke-width="${outline}"`}/>`;

const rule = (x1: number, y1: number, x2: number, y2: number, width = 0.15, colour = '#000', dash = ''): Content =>
  tight`<path d="M${mm(x1)} ${mm(y1)}L${mm(x2)} ${mm(y2)}" stroke="${colour}" stroke-width="${width}"${dash && tight` stroke-dasharray="${dash}"`}/>`;

export const label = (text: string, x: number, y: number, points: number, bold = false, anchor = 'start'): Content =>
  tight`<text x="${mm(x)}" y="${mm(y)}" font-size="${mm((points * 25.4) / 72)}"${bold && tight` font-weight="bold"`}${anchor !== 'start' && tight` text-anchor="${anchor}"`}>${text}</text>\n`;

const cross = (left: number, right: number, top: number, height: number): Content => [
  box(left, right, top, height, GREY.closed, 0.15),
  rule(left, top, right, top + height),
  rule(left, top + height, right, top),
];

const outlineOf = (isLate: boolean): number => (isLate ? 0.55 : 0.18);
const waitLine = (left: number, right: number, y: number): Content => rule(left, y, right, y, 0.3, '#000', '0.3 0.7');

/** A chart's lanes over one span of time. */
export class Tile {
  /** Bars so crowded that their labels found no place. */
  unlabelled = 0;
  readonly #chart: Chart;
  readonly #span: Stretch;
  readonly #scale: number;
  readonly #right: number;

  constructor(chart: Chart, span: Stretch) {
    this.#chart = chart;
    this.#span = span;
    // A span that nearly fills the page is stretched to fill it.
    const filling = chart.plotWidth / (chart.axis.positionOf(span[1]) - chart.axis.positionOf(span[0]));
    this.#scale = Math.max(chart.scale, Math.min(filling, MOST_STRETCH * chart.scale));
    this.#right = this.#x(span[1]);
  }

  get width(): number {
    return this.#right;
  }

  draw(lanes: Lane[]): Content {
    let bottom = SCALE_HEIGHT;
    const tops = lanes.map(({ height }) => (bottom += height) - height);
    return [
      lanes.map((lane, index) => this.#closedTime(lane, tops[index])),
      this.#timeScale(bottom),
      lanes.map((lane, index) => [
        lane.row !== lanes[index - 1]?.row && this.#title(lane, tops[index]),
        this.#bars(lane, tops[index]),
      ]),
      rule(0, bottom, this.#right, bottom, 0.3),
      [this.#chart.titleWidth, this.#right].map((x) => rule(x, 0, x, bottom, 0.3)),
    ];
  }

  /** Times outside the span land on its edges. */
  #x(minute: number): number {
    const { axis, titleWidth } = this.#chart;
    const [from, to] = this.#span;
    return titleWidth + (axis.positionOf(Math.min(to, Math.max(from, minute))) - axis.positionOf(from)) * this.#scale;
  }

  #timeScale(bottom: number): Content {
    const { clock } = this.#chart.view.problem;
    const [from, to] = this.#span;
    const room = clock ? 9 : textWidth(String(to), LABEL_POINTS) * 1.3 + 4;
    const { major, minor } = timeTicks(clock, from, to, room / this.#scale);
    const tier = (ticks: Tick[], top: number, isMajor: boolean): Content =>
      ticks.map(({ minute, labels }, index) => {
        const [left, right] = [this.#x(minute), this.#x(ticks[index + 1]?.minute ?? to)];
        const points = isMajor ? TITLE_POINTS : LABEL_POINTS;
        const text = labels.find((one) => textWidth(one, points, isMajor) + 1 < right - left);
        const isOnPage = minute >= from;
        return [
          isOnPage &&
            (isMajor || right - left > 2) &&
            rule(left, top, left, bottom, 0.15, isMajor ? '#000' : GREY.grid),
          text && (isOnPage || isMajor || labels.length > 1) && label(text, left + 0.7, top + 3.6, points, isMajor),
        ];
      });
    return [tier(minor, SCALE_HEIGHT / 2, false), tier(major, 0, true)];
  }

  #closedTime({ row, height }: Lane, top: number): Content {
    const { view, axis } = this.#chart;
    const timetable = row.machine === NONE ? axis.shopHours : view.problem.machines[row.machine].timetable;
    const edges = (stretches: Stretch[]): number[][] =>
      stretches
        .map((stretch) => stretch.map((minute) => this.#x(minute)))
        .filter(([left, right]) => right - left > 0.1);
    return [
      timetable && edges(closedBetween(timetable, ...this.#span)).map(([a, b]) => box(a, b, top, height, GREY.closed)),
      row.machine !== NONE && edges(downtimeOf(view.problem, row.machine)).map(([a, b]) => cross(a, b, top, height)),
    ];
  }

  #title({ row, height, isBare }: Lane, top: number): Content {
    const room = this.#chart.titleWidth - 1.5;
    const hasNote = row.note !== '' && !isBare;
    const y = top + height / 2 + (hasNote ? -0.6 : 1);
    return [
      rule(0, top, this.#right, top, 0.2),
      label(shortened(row.title, room, TITLE_POINTS, true), 0, y, TITLE_POINTS, true),
      hasNote && label(shortened(row.note, room, LABEL_POINTS), 0, y + 3.3, LABEL_POINTS),
    ];
  }

  /** An operation's shapes, and the places for its label, widest first: its unbroken blocks and its wait. */
  #bar(op: number, lane: Lane, top: number, height: number): { shapes: Content; places: number[][] } {
    const { view } = this.#chart;
    const { problem, schedule } = view;
    const [from, to] = this.#span;
    const [start, end] = [schedule.start[op], schedule.end[op]];
    const middle = top + height / 2;
    const parts = barParts(view, op).filter((part) => part.to > from && part.from < to);
    const blocks: number[][] = start === end && start >= from ? [[this.#x(start), this.#x(start) + 0.4]] : [];
    for (const part of parts) {
      const last = blocks.at(-1);
      if (last && this.#x(part.from) - last[1] < LEAST_GAP) last[1] = this.#x(part.to);
      else blocks.push([this.#x(part.from), this.#x(part.to)]);
    }
    // On a machine that goes on to other work, a wait would run through the next bars.
    const showsWait = problem.wait[op] > 0 && (lane.row.job !== NONE || problem.machines[lane.row.machine].unlimited);
    const outline = outlineOf(delayOf(view, problem.jobOf[op]) > 0);
    const shapes = [
      end > from && rule(this.#x(start), middle, this.#x(end), middle, 0.3),
      showsWait && waitLine(this.#x(end), this.#x(end + problem.wait[op]), top + height - 0.3),
      blocks.map(([left, right]) => box(left, right, top, height, '#fff')),
      parts.map((part) => part.kind === 'setup' && box(this.#x(part.from), this.#x(part.to), top, height, GREY.setup)),
      blocks.map(([left, right]) => box(left, right, top, height, 'none', outline)),
    ];
    const waiting = showsWait ? [[this.#x(end) + 0.4, this.#x(end + problem.wait[op])]] : [];
    return { shapes, places: [...blocks, ...waiting].sort((a, b) => b[1] - b[0] - (a[1] - a[0])) };
  }

  #bars(lane: Lane, laneTop: number): Content {
    const { view, labelOf, titleWidth } = this.#chart;
    const height = lane.isBare ? BAR.bare : BAR.full;
    const top = laneTop + (lane.height - height) / 2;
    const lines = [
      { free: titleWidth + 0.4, baseline: top - 1, edge: top, near: top - 1.1 },
      { free: titleWidth + 0.4, baseline: top + height + 2.7, edge: top + height, near: top + height + 0.9 },
    ];
    const bars = opsWithin(view, lane, this.#span).map((op) => ({ op, ...this.#bar(op, lane, top, height) }));

    const baseline = top + height / 2 + 0.9;
    const labels = bars.map(({ op, places }, index): Content => {
      if (places.length === 0) return '';
      const name = labelOf(op, lane.row);
      const { seq, name: step = '' } = view.problem.operations[op];
      const inside = places.map(([left, right]) => {
        const room = right - left - 0.8;
        const cut = room >= CALLOUT.width ? [shortened(name, room, LABEL_POINTS)] : [];
        const texts = [`${name} · ${seq} ${step}`, `${name} · ${seq}`, name, ...cut];
        const text = texts.find((one) => textWidth(one, LABEL_POINTS) <= room);
        return text && label(text, (left + right) / 2, baseline, LABEL_POINTS, false, 'middle');
      });
      if (inside[0]) return inside;

      const [left, right] = places[0];
      const centre = (left + right) / 2;
      const text = shortened(name, CALLOUT.width, LABEL_POINTS);
      const width = textWidth(text, LABEL_POINTS);
      if (lane.isBare) {
        const next = bars[index + 1] ? this.#x(view.schedule.start[bars[index + 1].op]) : this.#right;
        if (right + width + 1 <= next) return label(text, right + 0.5, baseline, LABEL_POINTS);
      } else {
        const wanted = Math.min(centre - width / 2, this.#right - width);
        const line = lines[0].free <= Math.max(wanted, lines[1].free) ? lines[0] : lines[1];
        const x = Math.max(wanted, line.free);
        if (x - centre <= CALLOUT.reach && x + width <= this.#right + 0.01) {
          line.free = x + width + 1;
          return [rule(centre, line.edge, Math.max(centre, x), line.near), label(text, x, line.baseline, LABEL_POINTS)];
        }
      }
      this.unlabelled++;
      return '';
    });
    return [bars.map(({ shapes }) => shapes), labels];
  }
}

export function legend(top: number, remark: string): Content {
  const [y, height, width] = [top + 2.2, 3, 7];
  const samples: [string, (x: number) => Content][] = [
    ['Setup', (x) => box(x, x + width, y, height, GREY.setup, outlineOf(false))],
    ['Run', (x) => box(x, x + width, y, height, '#fff', outlineOf(false))],
    ['▲ Late job', (x) => box(x, x + width, y, height, '#fff', outlineOf(true))],
    ['Paused', (x) => rule(x, y + height / 2, x + width, y + height / 2, 0.3)],
    ['Wait', (x) => waitLine(x, x + width, y + height / 2)],
    ['Closed', (x) => box(x, x + width, y, height, GREY.closed)],
    ['Down', (x) => cross(x, x + width, y, height)],
  ];
  let x = 0.3;
  const drawn = samples.map(([name, sample]) => {
    const left = x;
    x += width + textWidth(name, LABEL_POINTS) + 5;
    return [sample(left), label(name, left + width + 1.2, y + 2.4, LABEL_POINTS)];
  });
  return [drawn, remark && label(remark, x + 2, y + 2.4, LABEL_POINTS, true)];
}
