import { Heap } from '../heap.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { holdsMachine, NONE, operationsOf } from '../schedule/problem.ts';
import { machineSequences } from '../schedule/schedule.ts';

export type GanttBy = 'machine' | 'job';

export interface GanttRow {
  title: string;
  /** A job's part, or a machine's work center where that says more than its name. */
  note: string;
  /** One of the two is NONE. */
  machine: number;
  job: number;
  /** At least one. The operations of a lane stand in order of start and never overlap. */
  lanes: number[][];
}

/** Deals operations that may overlap, waits included, into as few lanes as possible. */
function lanesOf({ problem, schedule }: ScheduleView, ops: number[]): number[][] {
  const lanes: number[][] = [];
  const busy = new Heap();
  const free = new Heap();
  for (const op of ops) {
    while (busy.size && busy.topKey <= schedule.start[op]) free.push(0, busy.pop());
    const lane = free.size ? free.pop() : lanes.push([]) - 1;
    lanes[lane].push(op);
    busy.push(Math.max(schedule.end[op] + problem.wait[op], schedule.start[op] + 1), lane);
  }
  return lanes;
}

function machineRows(view: ScheduleView): GanttRow[] {
  const { problem, schedule } = view;
  const rows = machineSequences(problem, schedule).map((sequence, machine) => {
    const { id, workCenter } = problem.machines[machine];
    const holding = sequence.filter((op) => holdsMachine(problem, op, machine));
    const loose = sequence.filter((op) => !holdsMachine(problem, op, machine));
    const lanes = [...(holding.length || !loose.length ? [holding] : []), ...lanesOf(view, loose)];
    return { title: id, note: id.startsWith(workCenter) ? '' : workCenter, machine, job: NONE, lanes };
  });
  return [...Map.groupBy(rows, ({ machine }) => problem.machines[machine].workCenter).values()].flat();
}

/** A row for each machine, with a work center's machines together, or a row for each job. */
export function ganttRows(view: ScheduleView, by: GanttBy): GanttRow[] {
  if (by === 'machine') return machineRows(view);
  return view.problem.jobs.map(({ id, part }, job) => ({
    title: id,
    note: part ?? '',
    machine: NONE,
    job,
    lanes: [operationsOf(view.problem, job)],
  }));
}
