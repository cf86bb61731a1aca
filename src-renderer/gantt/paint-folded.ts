import { delayOf } from '#shared/gantt/bars.ts';
import { fill, type Frame, xAt, xOf } from './frame.ts';
import { DETAILED } from './paint-bar.ts';

/** A folded group with too many lanes to show: how many of them are at work, with the late jobs at the foot. */
export function paintFolded(frame: Frame, row: number): void {
  const { layout, width, palette } = frame;
  const { view } = layout;
  const lanes = layout.lanes[row];
  const isVendors = layout.rows[row].heading!.kind === 'vendors';
  const [all, late] = [new Int32Array(width), new Int32Array(width)];

  function add(from: number, to: number, isLate: boolean): void {
    for (let x = Math.max(0, from); x < Math.min(width, to); x++) {
      all[x]++;
      if (isLate) late[x]++;
    }
  }

  for (const bars of lanes) {
    for (let index = layout.firstFrom(bars, -frame.origin / frame.scale); index < bars.length; index++) {
      const bar = bars[index];
      const [from, to] = [xAt(frame, layout.from[bar]), xAt(frame, layout.reach[bar])];
      if (from > width) break;
      if (from === to) continue;
      const { op } = layout.bars[bar];
      const isLate = delayOf(view, view.problem.jobOf[op]) > 0;
      if (isVendors || to - from < DETAILED) add(from, to, isLate);
      else for (const part of view.stretches.of(op)) add(xOf(frame, part.from), xOf(frame, part.to), isLate);
    }
  }

  const { y, height } = layout.laneBox(row, 0, 1);
  const paintCounts = (counts: Int32Array, colour: string): void => {
    for (let [from, x] = [0, 1]; x <= width; x++) {
      if (counts[x] === counts[from]) continue;
      const tall = Math.ceil((height * counts[from]) / lanes.length);
      fill(frame, colour, from, y + height - tall, x - from, tall);
      from = x;
    }
  };
  paintCounts(all, palette.crowd);
  paintCounts(late, palette.lateCrowd);
}
