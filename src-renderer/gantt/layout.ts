import { firstWhere } from '#shared/first-where.ts';
import type { TimeAxis } from '#shared/gantt/axis.ts';
import { type GanttBy, type GanttRow, ganttRows } from '#shared/gantt/rows.ts';
import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
import { NONE } from '#shared/schedule/problem.ts';

const PADDING = 4;
const LANE_HEIGHT = 18;
const THINNEST_LANE = 3;
/** Past this, a row's lanes get thinner. */
const TALL_ROW = 110;

function topsOf(rows: GanttRow[], room: number): number[] {
  const plain = Math.max(26, Math.min(44, Math.floor(room / (rows.length + 1))));
  const tops = [0];
  for (const { lanes } of rows) {
    const stacked = Math.max(Math.min(lanes.length * LANE_HEIGHT, TALL_ROW), lanes.length * THINNEST_LANE);
    tops.push(tops.at(-1)! + Math.max(plain, stacked + 2 * PADDING));
  }
  return tops;
}

/** Where every bar lies, whatever the zoom and scroll: in pixels down, and in positions of the axis across. */
export class Layout {
  readonly view: ScheduleView;
  readonly rows: GanttRow[];
  /** One more than there are rows. */
  readonly tops: number[];
  readonly rowOf: Int32Array;
  readonly laneOf: Int32Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** Where it ends for the eye and the pointer: at a vendor, the wait is part of the bar. */
  readonly reach: Float64Array;

  /** `room` is the height to fill, or a layout whose rows must not shift, as under a drag. */
  constructor(view: ScheduleView, by: GanttBy, axis: TimeAxis, room: number | Layout) {
    const count = view.problem.operations.length;
    this.view = view;
    this.rows = ganttRows(view, by);
    this.tops = typeof room === 'number' ? topsOf(this.rows, room) : room.tops;
    this.rowOf = new Int32Array(count);
    this.laneOf = new Int32Array(count);
    this.from = new Float64Array(count);
    this.to = new Float64Array(count);
    this.reach = new Float64Array(count);
    const { problem, schedule } = view;
    this.rows.forEach(({ lanes }, row) =>
      lanes.forEach((ops, lane) => {
        for (const op of ops) {
          this.rowOf[op] = row;
          this.laneOf[op] = lane;
          this.from[op] = axis.positionOf(schedule.start[op]);
          this.to[op] = axis.positionOf(schedule.end[op]);
          const isAway = problem.machines[schedule.machine[op]].unlimited;
          this.reach[op] = isAway ? axis.positionOf(schedule.end[op] + problem.wait[op]) : this.to[op];
        }
      }),
    );
  }

  get height(): number {
    return this.tops[this.rows.length];
  }

  /** The row at a height, or the nearest one. */
  rowAt(y: number): number {
    return firstWhere(this.rows.length - 1, (row) => this.tops[row + 1] > y);
  }

  rowsBetween(top: number, bottom: number): number[] {
    const first = this.rowAt(top);
    return this.rows.length ? Array.from({ length: this.rowAt(bottom) - first + 1 }, (_, index) => first + index) : [];
  }

  laneBox(row: number, lane: number): { y: number; height: number } {
    const count = this.rows[row].lanes.length;
    const whole = this.tops[row + 1] - this.tops[row];
    const padding = count === 1 && whole > 34 ? PADDING + 2 : PADDING;
    const pitch = (whole - 2 * padding) / count;
    const gap = count === 1 ? 0 : pitch > 8 ? 2 : 1;
    return { y: Math.round(this.tops[row] + padding + lane * pitch), height: Math.max(1, Math.floor(pitch - gap)) };
  }

  boxOf(op: number): { y: number; height: number } {
    return this.laneBox(this.rowOf[op], this.laneOf[op]);
  }

  /** The operation of a lane that lies nearest to a position, or NONE in an empty lane. */
  nearestIn(ops: number[], position: number): number {
    const next = firstWhere(ops.length, (index) => this.reach[ops[index]] >= position);
    if (next === 0 || next === ops.length) return ops[next === 0 ? 0 : next - 1] ?? NONE;
    return this.from[ops[next]] - position <= position - this.reach[ops[next - 1]] ? ops[next] : ops[next - 1];
  }

  /** The bar at a point, give or take `slack` positions, or NONE. */
  operationAt(position: number, y: number, slack: number): number {
    if (y < 0 || y >= this.height) return NONE;
    const row = this.rowAt(y);
    const { lanes } = this.rows[row];
    const lane = firstWhere(lanes.length - 1, (index) => this.laneBox(row, index + 1).y > y);
    const op = this.nearestIn(lanes[lane], position);
    return op !== NONE && this.from[op] - slack <= position && position <= this.reach[op] + slack ? op : NONE;
  }
}
