import { NEVER } from '../shop/limits.ts';
import { NONE, operationsOf, type Problem, readyTime, startFrom, workOn } from './problem.ts';

export interface AloneTimes {
  ready: Int32Array;
  end: Int32Array;
}

/** One machine of each kind: those with the same timetable and speed give the same times. */
function distinctMachines(problem: Problem, machines: Int32Array): number[] {
  const groups = Map.groupBy(machines, (machine) => problem.machines[machine].timetable);
  return [...groups.values()].map((group) =>
    group.reduce((a, b) => (problem.machines[b].speed > problem.machines[a].speed ? b : a)),
  );
}

/** The earliest that each operation can be ready and can end, if it never queues and pays no changeover. */
export function timesAlone(problem: Problem): AloneTimes {
  const ready = new Int32Array(problem.operations.length);
  const end = new Int32Array(problem.operations.length).fill(NEVER);
  const distinct = new Map<Int32Array, number[]>();
  for (const job of problem.partsFirst) {
    for (const op of operationsOf(problem, job)) {
      ready[op] = readyTime(problem, op, end);
      const eligible = problem.eligible[op];
      const isWorkCenter = eligible.length > 1 && !problem.listedWork[op];
      if (isWorkCenter && !distinct.has(eligible)) distinct.set(eligible, distinctMachines(problem, eligible));
      const earliest = problem.fixedStart[op] === NONE ? ready[op] : Math.max(ready[op], problem.fixedStart[op]);
      for (const machine of distinct.get(eligible) ?? eligible) {
        const work = workOn(problem, op, machine);
        const start = startFrom(problem, op, machine, earliest, work);
        end[op] = Math.min(end[op], problem.machines[machine].timetable.finish(start, work));
      }
    }
  }
  return { ready, end };
}
