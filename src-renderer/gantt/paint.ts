import { delayOf } from '#shared/gantt/bars.ts';
import { NONE, successorsOf } from '#shared/schedule/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { type Chart, SCALE_HEIGHT } from './chart.svelte.ts';
import { fill, type Frame, label, polygon, xOf } from './frame.ts';
import type { Hand } from './hand.svelte.ts';
import { paintBar, paintBars } from './paint-bars.ts';
import { paintDowntime, paintGround, paintScale, ticksOf } from './paint-time.ts';
import type { Palette } from './palette.ts';

const FADED = 0.28;

function outline(frame: Frame, op: number, colour: string, width: number, layout = frame.layout): void {
  const { pen } = frame;
  const { start, end } = layout.view.schedule;
  const { y, height } = layout.boxOf(op);
  const left = xOf(frame, start[op]);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  pen.roundRect(
    left - width / 2,
    y - width / 2,
    Math.max(2, xOf(frame, end[op]) - left - 1) + width,
    height + width,
    3,
  );
  pen.stroke();
}

/** Curves from each of a job's steps to the next, and on to its assemblies. */
function paintRoute(frame: Frame, ops: number[]): void {
  const { pen, layout } = frame;
  const { problem, schedule } = layout.view;
  const middleOf = (op: number): number => layout.boxOf(op).y + layout.boxOf(op).height / 2;
  pen.strokeStyle = frame.palette.muted;
  pen.lineWidth = 1;
  pen.beginPath();
  for (const op of ops) {
    for (const next of successorsOf(problem, op)) {
      const [from, to] = [xOf(frame, schedule.end[op] + problem.wait[op]), xOf(frame, schedule.start[next])];
      const bend = Math.max(14, Math.min(60, (to - from) / 2));
      pen.moveTo(from, middleOf(op));
      pen.bezierCurveTo(from + bend, middleOf(op), to - bend, middleOf(next), to, middleOf(next));
    }
  }
  pen.stroke();
}

function paintLit(frame: Frame, ops: number[]): void {
  const { layout, origin, scale, width } = frame;
  const inSight = ops.filter(
    (op) =>
      layout.rowOf[op] >= frame.rows[0] &&
      layout.rowOf[op] <= frame.rows.at(-1)! &&
      origin + layout.from[op] * scale <= width &&
      layout.view.schedule.end[op] + layout.view.problem.wait[op] >= frame.from,
  );
  for (const op of inSight) {
    paintBar(frame, op, layout.boxOf(op), true);
    if (inSight.length < 300) outline(frame, op, frame.palette.muted, 1);
  }
}

const dueColour = ({ layout, palette }: Frame, job: number): string =>
  delayOf(layout.view, job) > 0 ? palette.danger : palette.muted;

/** In a job's own row, a diamond at its due date. */
function paintDueMarks(frame: Frame): void {
  const { layout } = frame;
  for (const row of frame.rows) {
    const { job } = layout.rows[row];
    if (job === NONE || layout.view.problem.due[job] === NEVER) continue;
    const x = xOf(frame, Math.max(0, layout.view.problem.due[job])) + 0.5;
    const y = layout.tops[row] + 5;
    fill(frame, dueColour(frame, job), x - 0.5, y, 1, layout.tops[row + 1] - y - 1);
    polygon(frame, dueColour(frame, job), [x, y - 5], [x + 5, y], [x, y + 5], [x - 5, y]);
  }
}

function paintDueLine(frame: Frame, job: number): void {
  const due = frame.layout.view.problem.due[job];
  if (due === NEVER) return;
  const { pen, top } = frame;
  const x = xOf(frame, Math.max(0, due));
  const colour = dueColour(frame, job);
  pen.fillStyle = colour;
  for (let y = top; y < Math.min(top + frame.height, frame.layout.height); y += 7) pen.fillRect(x, y, 1, 4);
  pen.beginPath();
  pen.roundRect(x, top - 18, 30, 17, [0, 4, 4, 0]);
  pen.fill();
  label(frame, frame.palette.surface, ['Due'], x + 5, top - 9, 30);
}

/** Where the work in hand came from, where it would go, and which machines cannot take it. */
function paintMove(frame: Frame, chart: Chart, { move, refusal }: Hand): void {
  if (!move) return;
  const { pen, palette, layout } = frame;
  pen.globalAlpha = 0.45;
  for (const row of frame.rows) {
    const { machine } = layout.rows[row];
    if (machine === NONE || layout.view.problem.eligible[move.op].includes(machine)) continue;
    fill(frame, palette.surface, 0, layout.tops[row], frame.width, layout.tops[row + 1] - layout.tops[row] - 1);
  }
  pen.globalAlpha = 1;
  paintLit(frame, chart.lit);
  pen.setLineDash([3, 3]);
  outline(frame, move.op, palette.muted, 1, chart.layout);
  if (refusal && 'start' in move) {
    const row =
      chart.by === 'job' ? layout.rowOf[move.op] : layout.rows.findIndex(({ machine }) => machine === move.machine);
    const { y, height } = layout.laneBox(row, 0);
    pen.strokeStyle = palette.danger;
    pen.lineWidth = 2;
    pen.strokeRect(xOf(frame, move.start), y, (layout.to[move.op] - layout.from[move.op]) * frame.scale, height);
  }
  pen.setLineDash([]);
  if (!refusal) outline(frame, move.op, palette.accent, 2);
}

function frameOf(canvas: HTMLCanvasElement, chart: Chart, { layout }: Hand, palette: Palette): Frame {
  const { axis, width, height, origin, scale } = chart;
  const top = Math.round(chart.top);
  const ratio = devicePixelRatio;
  const size = [Math.round(width * ratio), Math.round((height + SCALE_HEIGHT) * ratio)];
  if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
  const pen = canvas.getContext('2d')!;
  pen.setTransform(ratio, 0, 0, ratio, 0, (SCALE_HEIGHT - top) * ratio);
  pen.clearRect(0, top - SCALE_HEIGHT, width, height + SCALE_HEIGHT);
  pen.font = `500 11px ${palette.font}`;
  pen.textBaseline = 'middle';
  const [from, to] = [Math.max(0, chart.minuteAt(0)), Math.min(NEVER, chart.minuteAt(width))];
  return {
    pen,
    palette,
    layout,
    axis,
    width,
    height,
    top,
    origin,
    scale,
    from,
    to,
    rows: layout.rowsBetween(top, top + height),
  };
}

export function paint(canvas: HTMLCanvasElement, chart: Chart, hand: Hand, palette: Palette, hovered: number): void {
  const frame = frameOf(canvas, chart, hand, palette);
  const { pen, layout } = frame;
  const { lit, cursor, routed } = chart;
  const ticks = ticksOf(frame);
  paintGround(frame, ticks);
  // Under a move, what it does to the other jobs must stay in plain sight.
  pen.globalAlpha = lit.length && !hand.move ? FADED : 1;
  paintBars(frame);
  pen.globalAlpha = 1;
  if (routed !== NONE) paintRoute(frame, lit);
  if (hand.move) paintMove(frame, chart, hand);
  else {
    paintLit(frame, lit);
    if (hovered !== NONE) outline(frame, hovered, palette.text, 1);
    if (cursor !== NONE) outline(frame, cursor, palette.accent, 2);
  }
  paintDueMarks(frame);
  if (hand.downtime) {
    const { machine, from, to } = hand.downtime;
    pen.globalAlpha = 0.8;
    paintDowntime(
      frame,
      layout.rows.findIndex((row) => row.machine === machine),
      [from, to],
    );
    pen.globalAlpha = 1;
  }
  paintScale(frame, ticks);
  const dueJob = hovered !== NONE && routed === NONE ? layout.view.problem.jobOf[hovered] : routed;
  if (dueJob !== NONE) paintDueLine(frame, dueJob);
}
