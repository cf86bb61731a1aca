import type { Problem } from '#shared/problem/problem.ts';
import { type Said } from '#shared/working/phrase.ts';
import { flowOf, permutationDoubt } from '../flow-shop/model.ts';
import type { Task } from '#main/solvers/task.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { blindSpot } from '../verdict.ts';
import { addLatest, addStarts, type Formulation, type Frame, nameOf, timeStarts } from './frame.ts';
import { LinearModel, type Term } from './linear-model.ts';

/** Gives each item one place and each place one item. The result is indexed by item, then place. */
function addAssignment(model: LinearModel, names: string[]): string[][] {
  const chosen = names.map((name) => names.map((_, place) => model.binary(`x_${name}_${place + 1}`)));
  const ones = (variables: string[]): Term[] => variables.map((variable) => [1, variable]);
  for (const places of chosen) model.require('one place each', ones(places), '=', 1);
  // The last place takes whatever is left.
  for (let place = 0; place < names.length - 1; place++) {
    model.require('one in each place', ones(chosen.map((places) => places[place])), '=', 1);
  }
  return chosen;
}

/** Wagner (1959), job-shop form: each machine has places, and an operation starts when its place does. */
export function wagnerJobShop(frame: Frame): Formulation {
  const { problem, work, head, tail, horizon } = frame;
  const model = new LinearModel();
  const starts = addStarts(model, frame);
  const makespan = addLatest(model, frame, starts);
  for (const queue of frame.queues) {
    const chosen = addAssignment(
      model,
      queue.map((op) => nameOf(problem, op)),
    );
    const machine = problem.eligible[queue[0]][0] + 1;
    const opens = queue.map((_, place) => model.continuous(`h_${machine}_${place + 1}`, 0, horizon));
    opens.forEach((open, place) => {
      const less = (times: Int32Array): Term[] => queue.map((op, item) => [-times[op], chosen[item][place]]);
      const isLast = place === opens.length - 1;
      const next: Term = [1, isLast ? makespan : opens[place + 1]];
      model.require('one at a time', [next, [-1, open], ...less(isLast ? tail : work)], '>=', 0);
      if (place === 0) model.require('first start', [[1, open], ...less(head)], '>=', 0);
      // Through its start, a job's place on one machine is tied to its place on the next, which may differ.
      queue.forEach((op, item) => {
        for (const sign of [1, -1]) {
          const terms: Term[] = [
            [sign, starts[op]],
            [-sign, open],
            [horizon, chosen[item][place]],
          ];
          model.require('start of place', terms, '<=', horizon);
        }
      });
    });
  }
  const legend: Said[] = [
    'x_j_k_p is 1 if step k of job j has place p on its machine.',
    'h_m_p is the start of place p on machine m, and s_j_k the start of step k of job j.',
    'T is the makespan.',
  ];
  return { model, legend, read: (values) => timeStarts(problem, (op) => values(starts[op])) };
}

/** Why the flow-shop form's optimum may not be the task's. */
export function flowFormDoubt(task: Task): Said | undefined {
  const flow = flowOf(task.problem);
  const queuesAnyway = 'This form makes a job queue even at a machine that it skips, so the result is a heuristic one.';
  return (
    blindSpot(task.problem) ??
    (flow.machines > 2 && flow.times.includes(0) ? queuesAnyway : permutationDoubt(task, flow))
  );
}

/**
 * Wagner's flow-shop form: one job order, with the machines' idle times and the jobs' waits as variables. The makespan
 * is the last machine's work and idle time. With three machines this is his three-machine form.
 */
export function wagnerFlowShop(problem: Problem, doubt: Said | undefined): Formulation {
  const { jobs, machines, times } = flowOf(problem);
  const model = new LinearModel();
  const chosen = addAssignment(
    model,
    problem.jobs.map((_, job) => String(job + 1)),
  );
  const timeAt = (place: number, machine: number, sign = 1): Term[] =>
    chosen.map((places, job) => [sign * times[job * machines + machine], places[place]]);
  // The first machine never idles, and the first job never waits.
  const idle = (place: number, machine: number, sign = 1): Term[] =>
    machine === 0 ? [] : [[sign, `idle_${place + 1}_${machine + 1}`]];
  const wait = (place: number, machine: number, sign = 1): Term[] =>
    place === 0 ? [] : [[sign, `wait_${place + 1}_${machine + 1}`]];

  for (let machine = 1; machine < machines; machine++) {
    model.objective.push(...timeAt(0, machine - 1));
    for (let place = 1; place < jobs; place++) {
      for (const [, variable] of [...idle(place, machine), ...wait(place, machine)]) model.continuous(variable);
      // There are two ways from the end of the job before, on the machine before, to this start.
      const byMachine = [...wait(place - 1, machine), ...timeAt(place - 1, machine), ...idle(place, machine)];
      const byJob = [...idle(place, machine - 1, -1), ...timeAt(place, machine - 1, -1), ...wait(place, machine, -1)];
      model.require('timing', [...byMachine, ...byJob], '=', 0);
      if (machine === machines - 1) model.objective.push(...idle(place, machine));
    }
  }
  model.constant = chosen.reduce((sum, _, job) => sum + times[(job + 1) * machines - 1], 0);
  const legend: Said[] = [
    'x_j_p is 1 if job j has place p in the order.',
    'idle_p_m is how long the m-th machine of the route stands before place p, and wait_p_m how long that job queues for it.',
  ];
  return {
    model,
    legend,
    doubt,
    read(values) {
      const meanPlace = chosen.map((places) => places.reduce((sum, name, place) => sum + place * values(name), 0));
      return timeJobs(
        problem,
        [...meanPlace.keys()].sort((a, b) => meanPlace[a] - meanPlace[b]),
      );
    },
  };
}
