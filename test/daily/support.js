import { restated } from '#shared/daily/restate.ts';
import { storedSchedule } from '#shared/plan/stored-schedule.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { defaultObjective } from '#shared/shop/objective.ts';

/** A schedule as a plan stores it; the jobs in their order unless one is given. */
export function stored(problem, schedule = timeJobOrder(problem, problem.partsFirst)) {
  const outcome = { method: 'auto', objective: defaultObjective(problem.shop), seconds: 0 };
  return storedSchedule(problem, restated(outcome, problem, schedule, 0));
}

/** Gives the open plan a schedule without starting a solver. */
export function putSchedule({ session }, fields = {}) {
  session.commit('Schedule', [{ record: 'schedule', value: { ...stored(session.problem()), ...fields } }]);
}

/** The plan's schedule as { 'job/step': 'machine start-end' }. */
export const timesOf = ({ session }) =>
  Object.fromEntries(
    session.schedule.operations.map(({ job, seq, machine, start, end }) => [
      `${job}/${seq}`,
      `${machine} ${start}-${end}`,
    ]),
  );
