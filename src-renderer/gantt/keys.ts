import type { Move } from '#shared/daily/move.ts';
import { holdsMachine, NONE, readyTime } from '#shared/schedule/problem.ts';
import type { Chart } from './chart.svelte.ts';
import type { Hand } from './hand.svelte.ts';

export const ZOOM_STEP = 1.6;

export const KEY_HELP = {
  'Arrow keys, Home, End': 'Go from bar to bar',
  Enter: 'Light up the job’s route',
  Space: 'Pick the bar up; Space or Enter drops it, Esc puts it back',
  '← → in a move': 'Earlier or later in the machine’s list',
  'Shift+← → in a move': 'Earlier or later in time',
  '↑ ↓ in a move': 'To another machine that can do it',
  P: 'Pin or unpin',
  L: 'Open the machine’s list',
  D: 'Mark the machine down',
  '+ − 0': 'Zoom in, zoom out, fit all',
  'Ctrl+wheel': 'Zoom at the pointer',
  'Shift+drag': 'Mark a machine down',
};

const ACROSS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
const DOWN: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** The bar that a key leads to from the cursor. */
function neighbour({ layout, cursor, top, left, scale }: Chart, key: string): number {
  const lanes = layout.rows.flatMap((row) => row.lanes).filter((ops) => ops.length);
  if (cursor === NONE) {
    const inSight = lanes.find(([op]) => layout.boxOf(op).y >= top) ?? lanes[0];
    return inSight ? layout.nearestIn(inSight, left / scale) : NONE;
  }
  const own = layout.rows[layout.rowOf[cursor]].lanes[layout.laneOf[cursor]];
  if (key in ACROSS) return own[Math.max(0, Math.min(own.length - 1, own.indexOf(cursor) + ACROSS[key]))];
  const next = lanes[lanes.indexOf(own) + DOWN[key]] ?? own;
  return layout.nearestIn(next, (layout.from[cursor] + layout.to[cursor]) / 2);
}

function steer(chart: Chart, hand: Hand, move: Move, { key, shiftKey }: KeyboardEvent): void {
  const { problem, schedule } = chart.view;
  const { op, machine } = move;
  const shownStart = hand.layout.view.schedule.start[op];
  const start = 'start' in move ? move.start : shownStart;
  const others = hand.mover.queues[machine].filter((other) => other !== op);
  if (key in DOWN) {
    const eligible = [...problem.eligible[op]].sort((a, b) => a - b);
    const other = eligible[eligible.indexOf(machine) + DOWN[key]];
    const ready = readyTime(problem, op, schedule.end);
    if (other !== undefined) hand.propose({ op, machine: other, start: Math.max(ready, start) });
  } else if (shiftKey || !holdsMachine(problem, op, machine)) {
    // In open minutes, so that a key press steps over the night.
    const { timetable } = problem.machines[machine];
    const step = Math.sign(ACROSS[key]) * (problem.clock ? Math.max(15, chart.grain) : Math.ceil(8 / chart.scale));
    hand.propose({ op, machine, start: Math.max(0, timetable.timeAtOpen(timetable.openBefore(start) + step + 1) - 1) });
  } else {
    const next = others.findIndex((other) =>
      'start' in move ? schedule.start[other] >= start : other === move.before,
    );
    hand.proposePlace(op, machine, (next < 0 ? others.length : next) + ACROSS[key]);
  }
  chart.reveal(op, hand.layout);
}

/** Does what a key on the chart stands for, and says whether it stood for anything. */
export function pressKey(chart: Chart, hand: Hand, event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const { key } = event;
  const { cursor, view } = chart;
  const isArrow = key in ACROSS || key in DOWN;
  if (key === '+' || key === '=') chart.zoom(ZOOM_STEP);
  else if (key === '-') chart.zoom(1 / ZOOM_STEP);
  else if (key === '0') chart.fit();
  else if (hand.move) {
    if (isArrow) steer(chart, hand, hand.move, event);
    else if (key === 'Enter' || key === ' ') void hand.drop();
    else return false;
  } else if (isArrow) {
    const op = neighbour(chart, key);
    if (op === NONE) return false;
    chart.point(op);
    chart.reveal(op);
  } else if (cursor === NONE) return false;
  else if (key === 'Enter') chart.select(cursor);
  else if (key === ' ') hand.pickUp(cursor);
  else if (/^p$/i.test(key)) void hand.pin([cursor], view.problem.fixedStart[cursor] === NONE);
  else if (/^l$/i.test(key)) chart.viewpoint.listed = view.problem.machines[view.schedule.machine[cursor]].id;
  else if (/^d$/i.test(key)) {
    const { machine, start, end } = view.schedule;
    hand.askedDowntime = { machine: machine[cursor], from: start[cursor], to: end[cursor] };
  } else return false;
  return true;
}
