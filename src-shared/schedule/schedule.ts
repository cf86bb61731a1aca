import type { Placement } from '../shop/shop.ts';
import { changeoverOn, holdsMachine, NONE, operationsOf, type Problem } from './problem.ts';

/** Where and when each operation of a problem is done. */
export interface Schedule {
  machine: Int32Array;
  start: Int32Array;
  end: Int32Array;
}

export const emptySchedule = (operationCount: number): Schedule => ({
  machine: new Int32Array(operationCount).fill(NONE),
  start: new Int32Array(operationCount),
  end: new Int32Array(operationCount),
});

export const copySchedule = ({ machine, start, end }: Schedule): Schedule => ({
  machine: machine.slice(),
  start: start.slice(),
  end: end.slice(),
});

/** All operations by start, each after its predecessors even where work of no length ties with them. */
export function orderByStart(problem: Problem, { start }: Schedule): number[] {
  return [...problem.partsFirst].flatMap((job) => operationsOf(problem, job)).sort((a, b) => start[a] - start[b]);
}

/** Each machine's operations in order of start, those that hold no machine included. */
export function machineSequences(problem: Problem, schedule: Schedule): number[][] {
  const sequences: number[][] = problem.machines.map(() => []);
  schedule.machine.forEach((machine, op) => sequences[machine].push(op));
  for (const sequence of sequences) sequence.sort((a, b) => schedule.start[a] - schedule.start[b] || a - b);
  return sequences;
}

/** The changeover minutes that each operation pays. */
export function changeoversIn(problem: Problem, schedule: Schedule): Int32Array {
  const minutes = new Int32Array(problem.operations.length);
  if (!problem.machines.some(({ changeovers }) => changeovers)) return minutes;
  machineSequences(problem, schedule).forEach((sequence, machine) => {
    let family = problem.machines[machine].family;
    for (const op of sequence) {
      if (!holdsMachine(problem, op, machine)) continue;
      minutes[op] = changeoverOn(problem, op, machine, family);
      family = problem.family[op];
    }
  });
  return minutes;
}

/** When each job is complete: its last end plus that step's wait. */
export function completionsIn(problem: Problem, { end }: Pick<Schedule, 'end'>): Int32Array {
  return problem.firstOperation.subarray(1).map((next) => end[next - 1] + problem.wait[next - 1]);
}

export function toPlacements(problem: Problem, schedule: Schedule): Placement[] {
  return problem.operations.map(({ seq }, op) => ({
    job: problem.jobs[problem.jobOf[op]].id,
    seq,
    machine: problem.machines[schedule.machine[op]]?.id,
    start: schedule.start[op],
    end: schedule.end[op],
  }));
}

/** Matches by job and step. An operation with no placement, or one on an unknown machine, gets the machine NONE. */
export function fromPlacements(problem: Problem, placements: Placement[]): Schedule {
  const schedule = emptySchedule(problem.operations.length);
  const machineIndex = new Map(problem.machines.map(({ id }, index) => [id, index]));
  const byJob = Map.groupBy(placements, ({ job }) => job);
  problem.jobs.forEach(({ id }, job) => {
    const bySeq = new Map(byJob.get(id)?.map((placement) => [placement.seq, placement]));
    for (const op of operationsOf(problem, job)) {
      const placement = bySeq.get(problem.operations[op].seq);
      if (!placement) continue;
      schedule.machine[op] = machineIndex.get(placement.machine) ?? NONE;
      schedule.start[op] = placement.start;
      schedule.end[op] = placement.end;
    }
  });
  return schedule;
}
