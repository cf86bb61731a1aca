import { lastOperation, type Problem } from '#shared/problem/problem.ts';
import { hasFeature, UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { type Cell, table, text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { needsExactly, needsMakespan, spelled } from '#main/solvers/needs.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { blindSpot, conclude, jobOrder } from '../verdict.ts';
import { type Flow, flowOf, needsFlowShop, routeOf, stageTimes } from './model.ts';

const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/**
 * Johnson (1954): the job with the least time left goes to the front if that is its first time, else to the back.
 * Both times are indexed by job. The picks are rows for the working.
 */
export function johnsonOrder(
  first: number[],
  second: number[],
  jobs = [...first.keys()],
): { order: number[]; picks: { job: number; front: boolean; place: number }[] } {
  const shorter = (job: number): number => Math.min(first[job], second[job]);
  const leads = (job: number): boolean => first[job] <= second[job];
  const order = [...jobs];
  let [front, back] = [0, jobs.length - 1];
  const picks = jobs
    // Of equal jobs the first entered ends up in front, at either end.
    .toSorted((a, b) => shorter(a) - shorter(b) || Number(leads(b)) - Number(leads(a)) || (leads(a) ? a - b : b - a))
    .map((job) => {
      const place = leads(job) ? front++ : back--;
      order[place] = job;
      return { job, front: leads(job), place };
    });
  return { order, picks };
}

/** Johnson's order, and the table of its picks. `names` heads the two columns of times. */
export function workJohnson(problem: Problem, names: Said[], first: number[], second: number[], jobs?: number[]) {
  const { order, picks } = johnsonOrder(first, second, jobs);
  const rows = picks.map(({ job, front, place }, pick): Cell[] => [
    pick + 1,
    problem.jobs[job].id,
    first[job],
    second[job],
    phrase(front ? 'front' : 'back|place'),
    place + 1,
  ]);
  const note =
    'Take the least time left. If it is a first time, its job goes to the front; if a second time, to the back.';
  return { order, picks: table("Johnson's picks", ['Pick', 'Job', ...names, 'Goes to|end', 'Place'], rows, { note }) };
}

function needsJohnsonShape({ problem }: Task): string | undefined {
  const machines = routeOf(problem).length;
  if (machines === 2) return undefined;
  if (machines !== 3) {
    return `needs exactly two machines, or three with a light middle one; this shop has ${spelled(machines)}`;
  }
  const flow = flowOf(problem);
  const middle = most(stageTimes(flow, 1));
  const outer = Math.max(least(stageTimes(flow, 0)), least(stageTimes(flow, 2)));
  if (middle <= outer) return undefined;
  return `needs the longest time on the middle machine (${middle}) to be no more than the shortest on the first or the last (${outer})`;
}

export const johnson: Method = {
  id: 'johnson',
  name: "Johnson's rule",
  group: 'Direct',
  summary: 'Puts jobs that are quick on the first machine at the front, and those quick on the last at the back.',
  authors: 'Johnson (1954)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsFlowShop(task) ?? needsJohnsonShape(task) ?? needsMakespan(task),
  solve(task, run) {
    const { problem } = task;
    const flow = flowOf(problem);
    const span = flow.machines - 1;
    const names = [0, 1].map((from) =>
      phrase('Time on {machine}', { machine: flow.machineNames.slice(from, from + span).join(' + ') }),
    );
    const { order, picks } = workJohnson(problem, names, stageTimes(flow, 0, span), stageTimes(flow, 1, 1 + span));
    const verdict = conclude(task, run, timeJobs(problem, order), blindSpot(problem));
    const reduction = text('The middle machine never holds work up, so its time is added to both of the others.');
    const sections = [jobOrder(problem, order), verdict, ...(span > 1 ? [reduction] : []), picks];
    run.show({ title: johnson.name, sections });
  },
};

/** Why Mitten's order may not be the best schedule, if it may not. */
function lagDoubt({ problem, permutation }: Task, flow: Flow, lags: number[]): Said | undefined {
  if (!hasFeature(problem, 'waits')) return undefined;
  if (flow.times.includes(0)) return 'Some jobs skip a machine, and with lags the rule is then only a heuristic.';
  const finalWaits = new Set(problem.jobs.map((_, job) => problem.wait[lastOperation(problem, job)]));
  if (finalWaits.size > 1)
    return 'The rule does not see the waits after the second machine, so it is a heuristic here.';
  // Where no job can overtake another during its lag, forwards or backwards in time, one order is enough.
  const keepsOrder = [0, 1].some(
    (stage) => most(lags) <= least(stageTimes(flow, stage).map((time, job) => time + lags[job])),
  );
  if (permutation || keepsOrder) return undefined;
  return 'This is the best schedule with one job order on both machines. With these lags, overtaking may do better.';
}

export const mitten: Method = {
  id: 'mitten',
  name: "Mitten's rule",
  group: 'Direct',
  summary: "Johnson's rule for two machines with a wait between them, such as cooling or transport.",
  authors: 'Mitten (1959)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) =>
    needsFlowShop(task) ?? needsExactly(2, 'machines', routeOf(task.problem).length) ?? needsMakespan(task),
  solve(task, run) {
    const { problem } = task;
    const flow = flowOf(problem);
    const lags = problem.jobs.map((_, job) => {
      const first = problem.firstOperation[job];
      return first < lastOperation(problem, job) ? problem.wait[first] : 0;
    });
    const [first, second] = [0, 1].map((stage) => stageTimes(flow, stage).map((time, job) => time + lags[job]));
    const names = flow.machineNames.map((machine) => phrase('Time on {machine} + lag', { machine }));
    const { order, picks } = workJohnson(problem, names, first, second);
    const doubt = blindSpot(problem, ['waits']) ?? lagDoubt(task, flow, lags);
    const verdict = conclude(task, run, timeJobs(problem, order), doubt);
    run.show({ title: mitten.name, sections: [jobOrder(problem, order), verdict, picks] });
  },
};
