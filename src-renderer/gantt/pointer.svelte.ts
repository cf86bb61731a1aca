import { NONE, readyTime } from '#shared/schedule/problem.ts';
import { type Chart, NAMES_WIDTH, SCALE_HEIGHT } from './chart.svelte.ts';
import type { Hand } from './hand.svelte.ts';

interface Point {
  x: number;
  y: number;
}

/** Pixels: how far a click may slip, how near the earliest start a drag snaps to it, and the edge that scrolls. */
const SLIP = 4;
const SNAP = 14;
const EDGE = 20;

/** The mouse on the chart: hover, click, zoom, and the three drags (a bar, downtime, the chart itself). */
export class Pointer {
  readonly #chart: Chart;
  readonly #hand: Hand;
  at = $state.raw<Point>();
  isDragging = $state(false);
  #press: (Point & { op: number; drag(to: Point): void; drop(): void }) | undefined;

  constructor(chart: Chart, hand: Hand) {
    this.#chart = chart;
    this.#hand = hand;
  }

  readonly hovered = $derived.by(() =>
    this.at && !this.isDragging && !this.#hand.move ? this.#chart.operationAt(this.at.x, this.at.y) : NONE,
  );

  #pointOf(event: MouseEvent): Point {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top - SCALE_HEIGHT };
  }

  #machineAt(y: number): number {
    const { layout, top } = this.#chart;
    return layout.rows[layout.rowAt(y + top)]?.machine ?? NONE;
  }

  /** To a round time on the wall. */
  #snapped(x: number): number {
    const { grain, view } = this.#chart;
    const offset = view.problem.clock?.wallOf(0) ?? 0;
    return Math.max(0, Math.round((this.#chart.minuteAt(x) + offset) / grain) * grain - offset);
  }

  #scrollAtEdges({ x, y }: Point): void {
    const { width, height, left, top } = this.#chart;
    const push = (at: number, size: number): number => (at < 0 ? -EDGE : at > size - EDGE / 2 ? EDGE : 0);
    if (push(x, width) || push(y, height)) this.#chart.scrollTo(left + push(x, width), top + push(y, height));
  }

  #barDrag(op: number, from: Point): (to: Point) => void {
    const chart = this.#chart;
    const { problem, schedule } = chart.view;
    const grip = from.x - chart.xOf(schedule.start[op]);
    const ready = readyTime(problem, op, schedule.end);
    return (to) => {
      if (chart.cursor !== op || chart.routed !== problem.jobOf[op]) chart.select(op);
      this.#scrollAtEdges(to);
      const x = to.x - grip;
      const isNear = (minute: number, reach: number): boolean => Math.abs(chart.xOf(minute) - x) < reach;
      const start = isNear(schedule.start[op], SLIP) ? schedule.start[op] : this.#snapped(x);
      const machine = chart.by === 'job' ? schedule.machine[op] : this.#machineAt(to.y);
      this.#hand.propose({ op, machine, start: start < ready && isNear(ready, SNAP) ? ready : start });
    };
  }

  down(event: PointerEvent): void {
    if (event.button > 1) return;
    const chart = this.#chart;
    const hand = this.#hand;
    const from = this.#pointOf(event);
    const op = event.button === 0 ? chart.operationAt(from.x, from.y) : NONE;
    const machine = from.y >= 0 && from.y + chart.top < chart.layout.height ? this.#machineAt(from.y) : NONE;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    hand.cancel();
    if ((hand.marksDown || event.shiftKey) && machine !== NONE) {
      const anchor = this.#snapped(from.x);
      const drag = (to: Point): void => {
        this.#scrollAtEdges(to);
        const other = this.#snapped(to.x);
        hand.downtime = { machine, from: Math.min(anchor, other), to: Math.max(anchor, other) };
      };
      const drop = (): void => {
        if (hand.downtime && hand.downtime.to > hand.downtime.from) void hand.markDown(hand.downtime);
        else hand.cancel();
      };
      this.#press = { ...from, op, drag, drop };
    } else if (op !== NONE) {
      this.#press = { ...from, op, drag: this.#barDrag(op, from), drop: () => void hand.drop() };
    } else {
      const { left, top } = chart;
      const drag = (to: Point): void => chart.scrollTo(left + from.x - to.x, top + from.y - to.y);
      this.#press = { ...from, op, drag, drop() {} };
    }
  }

  move(event: PointerEvent): void {
    const at = (this.at = this.#pointOf(event));
    if (!this.#press) return;
    this.isDragging ||= Math.hypot(at.x - this.#press.x, at.y - this.#press.y) > SLIP;
    if (this.isDragging) this.#press.drag(at);
  }

  up(): void {
    if (this.isDragging) this.#press?.drop();
    else if (this.#press) this.#chart.select(this.#press.op);
    this.#press = undefined;
    this.isDragging = false;
  }

  /** Gives up a drag, with nothing changed. */
  abandon(): void {
    this.#press = undefined;
    this.isDragging = false;
    this.#hand.cancel();
  }

  /** With Ctrl, as a pinch sends it too, or over the time scale. Any other turn of the wheel scrolls. */
  wheel(event: WheelEvent): void {
    const { x, y } = this.#pointOf(event);
    if (!event.ctrlKey && !event.metaKey && (y >= 0 || event.deltaY === 0)) return;
    event.preventDefault();
    this.#chart.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 200), Math.max(0, x - NAMES_WIDTH));
  }
}
