import { firstWhere } from '#shared/first-where.ts';
import { barParts, delayOf } from '#shared/gantt/bars.ts';
import { NONE } from '#shared/schedule/problem.ts';
import { fill, type Frame, label, polygon, xAt, xOf } from './frame.ts';
import { colourOf } from './palette.ts';

/** Pixels: thinner bars are merged into a crowd, and only wider ones show their parts. */
const CROWDED = 4;
const DETAILED = 9;
/** Round corners cost time, and do not show on a narrower bar. */
const ROUNDED = 18;

interface Box {
  y: number;
  height: number;
}

function labelsOf({ layout }: Frame, op: number): string[] {
  const { problem, schedule } = layout.view;
  const { id, part } = problem.jobs[problem.jobOf[op]];
  const { name, seq } = problem.operations[op];
  if (layout.rows[0].job === NONE) {
    // Order numbers differ at the end.
    const number = /\d+$/.exec(id)?.[0] ?? id;
    return part ? [`${id} · ${part}`, id, number] : [id, number];
  }
  const machine = problem.machines[schedule.machine[op]].id;
  return name ? [`${machine} · ${name}`, machine, String(seq)] : [machine, String(seq)];
}

/** A line under the bar and a flag on its corner, so that lateness does not rest on colour. */
function paintLateMark(frame: Frame, left: number, right: number, { y, height }: Box): void {
  const { danger } = frame.palette;
  const size = Math.min(7, right - left, height);
  fill(frame, danger, left, y + height - Math.min(2, height / 3), right - left, Math.min(2, height / 3));
  if (right - left >= DETAILED && size > 5) polygon(frame, danger, [right - size, y], [right, y], [right, y + size]);
}

/** An arrowhead for running work, a pin's head for pinned work. Gives the room that it took. */
function paintFixedMark(frame: Frame, op: number, x: number, { y, height }: Box): number {
  const { pen, palette } = frame;
  const { running, operations } = frame.layout.view.problem;
  const middle = y + height / 2;
  if (running[op]) polygon(frame, palette.text, [x + 3, middle - 4], [x + 9, middle], [x + 3, middle + 4]);
  else if (operations[op].pin) {
    fill(frame, palette.text, x + 5, middle - 1, 1, 6);
    pen.beginPath();
    pen.arc(x + 5.5, middle - 2.5, 2.7, 0, 2 * Math.PI);
    pen.fill();
  } else return 0;
  return 8;
}

/** A thin line for the cooling, transport or lead time after a bar. */
function paintWait(frame: Frame, op: number, { y, height }: Box): void {
  const { problem, schedule } = frame.layout.view;
  const [from, to] = [xOf(frame, schedule.end[op]), xOf(frame, schedule.end[op] + problem.wait[op])];
  if (to - from < 3) return;
  const { id } = problem.jobs[problem.jobOf[op]];
  const { edge, setup, run } = frame.palette.jobs[colourOf(id)];
  if (!problem.machines[schedule.machine[op]].unlimited) {
    fill(frame, edge, from, y + (height >> 1), to - from - 1, 1);
    return fill(frame, edge, to - 2, y + height / 4, 1, height / 2);
  }
  // At a vendor the wait is the work.
  fill(frame, height < 12 ? run : setup, from, y, to - from - 1, height);
  fill(frame, edge, to - 2, y, 1, height);
  const x = Math.max(0, from) + 6;
  if (height >= 12) label(frame, frame.palette.muted, labelsOf(frame, op), x, y + height / 2 + 0.5, to - x - 4);
}

export function paintBar(frame: Frame, op: number, box: Box, showsWait: boolean): void {
  const { palette, layout, pen } = frame;
  const { view } = layout;
  const { y, height } = box;
  const job = view.problem.jobOf[op];
  const colours = palette.jobs[colourOf(view.problem.jobs[job].id)];
  const left = xAt(frame, layout.from[op]);
  const right = Math.max(left + 2, xAt(frame, layout.to[op]) - 1);
  const isLate = delayOf(view, job) > 0;
  if (showsWait && view.problem.wait[op] > 0) paintWait(frame, op, box);
  if (right - left < DETAILED || height < 6) {
    fill(frame, right - left < 4 ? colours.edge : colours.run, left, y, right - left, height);
    if (isLate) paintLateMark(frame, left, right, box);
    return;
  }

  // Parts with no visible pause between them form one block.
  const blocks: { from: number; setupTo: number; to: number }[] = [];
  for (const part of barParts(view, op)) {
    const [from, to] = [xOf(frame, part.from), Math.min(right, xOf(frame, part.to))];
    if (!blocks.length || from - blocks.at(-1)!.to > 5) blocks.push({ from, setupTo: from, to });
    blocks.at(-1)!.to = to;
    if (part.kind === 'setup') blocks.at(-1)!.setupTo = to;
  }
  blocks
    .slice(1)
    .forEach(({ from }, index) =>
      fill(frame, colours.edge, blocks[index].to, y + (height >> 1), from - blocks[index].to, 1),
    );
  for (const { from, setupTo, to } of blocks) {
    if (to < 0 || from > frame.width) continue;
    pen.fillStyle = colours.run;
    if (to - from < ROUNDED) pen.fillRect(from, y, Math.max(1, to - from), height);
    else {
      pen.beginPath();
      pen.roundRect(from, y, to - from, height, 2.5);
      pen.fill();
    }
    if (setupTo > from) {
      fill(frame, colours.setup, from, y, setupTo - from, height);
      fill(frame, palette.setupHatch, from, y, setupTo - from, height);
    }
    if (isLate) paintLateMark(frame, from, Math.max(from + 1, to), box);
    const textFrom = Math.max(0, to - setupTo > 34 ? setupTo : from);
    const textTo = Math.min(to, frame.width);
    if (height < 12 || textTo - textFrom < DETAILED) continue;
    const x = textFrom + paintFixedMark(frame, op, textFrom, box) + 3;
    if (textTo - x > 7) label(frame, palette.text, labelsOf(frame, op), x, y + height / 2 + 0.5, textTo - x - 1);
  }
}

/** The work for a lane grows with its pixels, apart from one comparison a bar. */
function paintLane(frame: Frame, ops: number[], box: Box, showsWaits: boolean): void {
  const { layout, origin, scale, palette } = frame;
  const { view, from, reach } = layout;
  const { jobOf } = view.problem;
  let [crowdFrom, crowdTo, bars, lateBars] = [0, 0, 0, 0];
  const flush = (): void => {
    if (bars === 0) return;
    const colour = 2 * lateBars > bars ? palette.lateCrowd : palette.crowd;
    fill(
      frame,
      colour,
      Math.floor(crowdFrom),
      box.y,
      Math.max(1, Math.floor(crowdTo) - Math.floor(crowdFrom)),
      box.height,
    );
    bars = lateBars = 0;
  };
  // The bar before the first in sight may still show its wait.
  const first = Math.max(0, firstWhere(ops.length, (index) => origin + reach[ops[index]] * scale >= 0) - 1);
  const last = firstWhere(ops.length, (index) => origin + from[ops[index]] * scale > frame.width);
  const isSparse = (last - first) * DETAILED < frame.width;
  for (let index = first; index < last; index++) {
    const op = ops[index];
    const left = origin + from[op] * scale;
    const right = origin + reach[op] * scale;
    if (right - left >= CROWDED || isSparse) {
      paintBar(frame, op, box, showsWaits);
      continue;
    }
    if (left - crowdTo > 1 || crowdTo - crowdFrom > 8) flush();
    if (bars++ === 0) crowdFrom = left;
    if (delayOf(view, jobOf[op]) > 0) lateBars++;
    crowdTo = right;
  }
  flush();
}

export function paintBars(frame: Frame): void {
  const { layout, top, height } = frame;
  for (const row of frame.rows) {
    const { lanes, machine } = layout.rows[row];
    const showsWaits = machine === NONE || layout.view.problem.machines[machine].unlimited;
    lanes.forEach((ops, lane) => {
      const box = layout.laneBox(row, lane);
      if (box.y + box.height >= top && box.y <= top + height) paintLane(frame, ops, box, showsWaits);
    });
  }
}
