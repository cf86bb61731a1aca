import {
  holdsMachine,
  lastOperation,
  NONE,
  type Problem,
  startFrom,
  successorsOf,
  workOn,
} from '#shared/schedule/problem.ts';
import { changeoversIn, copySchedule, orderByStart, type Schedule } from '#shared/schedule/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import type { Objective } from '#shared/shop/objective.ts';

/** Puts work back to its earlier start wherever starting sooner gains nothing: not the goal, a due date or the finish. */
export function holdStarts(problem: Problem, objective: Objective, previous: Schedule, given: Schedule): Schedule {
  const schedule = copySchedule(given);
  const changeovers = changeoversIn(problem, given);
  const { value, makespan } = scoreOf(problem, objective, given);
  const slack = objective === 'max-lateness' ? Math.min(0, value) : 0;
  const nextStart = problem.machines.map(() => Infinity);

  function latestEnd(op: number): number {
    const job = problem.jobOf[op];
    const limits = successorsOf(problem, op).map((next) => schedule.start[next]);
    if (op === lastOperation(problem, job)) {
      limits.push(objective === 'flow-time' ? 0 : Math.min(makespan, problem.due[job] + slack));
    }
    return Math.min(...limits) - problem.wait[op];
  }

  // From the back, so that each operation knows the room that those after it have left.
  for (const op of orderByStart(problem, given).reverse()) {
    const machine = schedule.machine[op];
    const holds = holdsMachine(problem, op, machine);
    const start = previous.start[op];
    if (previous.machine[op] === machine && problem.fixedStart[op] === NONE && start > schedule.start[op]) {
      const work = workOn(problem, op, machine) + changeovers[op];
      const end = problem.machines[machine].timetable.finish(start, work);
      const fits = end <= Math.min(latestEnd(op), holds ? nextStart[machine] : Infinity);
      if (fits && startFrom(problem, op, machine, start, work) === start)
        [schedule.start[op], schedule.end[op]] = [start, end];
    }
    if (holds) nextStart[machine] = schedule.start[op];
  }
  return schedule;
}
