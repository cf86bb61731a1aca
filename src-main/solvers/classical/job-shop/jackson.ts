import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { operationsOf, type Problem, workOn, usedMachines } from '#shared/problem/problem.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { table } from '#shared/working/working.ts';
import { workJohnson } from '../flow-shop/johnson.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { needsExactly, needsFreeOrder, needsMakespan, needsOneMachineAStep } from '#main/solvers/needs.ts';
import { timeOperations } from '#shared/schedule/orders.ts';
import { blindSpot, conclude, jobWords } from '../verdict.ts';

interface Visit {
  machine: number;
  time: number;
  ops: number[];
}

/** A job's stays at machines. Steps in a row on one machine are one stay, and steps of no length are none. */
function visitsOf(problem: Problem, job: number): Visit[] {
  const visits: Visit[] = [];
  for (const op of operationsOf(problem, job)) {
    const [machine] = problem.eligible[op];
    const time = workOn(problem, op, machine);
    if (time === 0) continue;
    if (visits.at(-1)?.machine !== machine) visits.push({ machine, time: 0, ops: [] });
    visits.at(-1)!.time += time;
    visits.at(-1)!.ops.push(op);
  }
  return visits;
}

function needsNoReturn({ problem }: Task): string | undefined {
  const returning = problem.jobs.find((_, job) => visitsOf(problem, job).length > 2);
  return returning && `needs each job to visit each machine once; job ${returning.id} comes back to one`;
}

export const jackson: Method = {
  id: 'jackson',
  name: "Jackson's rule",
  group: 'Direct',
  summary: 'For two machines taken in either order: each first does the jobs that the other is waiting for.',
  authors: 'Jackson (1956)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) =>
    needsExactly(2, 'machines', usedMachines(task.problem).length) ??
    needsOneMachineAStep(task) ??
    needsNoReturn(task) ??
    needsFreeOrder(task) ??
    needsMakespan(task),
  solve(task, run) {
    const { problem } = task;
    const visits = problem.jobs.map((_, job) => visitsOf(problem, job));
    const [first, second] = [0, 1].map((stay) => visits.map((stays) => stays[stay]?.time ?? 0));
    const sides = usedMachines(problem).map((machine) => {
      const starting = (stays: number): number[] =>
        [...visits.keys()].filter((job) => visits[job].length === stays && visits[job][0].machine === machine);
      const { id } = problem.machines[machine];
      const { order, picks } = workJohnson(problem, ['First time', 'Second time'], first, second, starting(2));
      return {
        id,
        onward: order,
        only: starting(1),
        picks: { ...picks, title: phrase('Jobs that start on {machine}', { machine: id }) },
      };
    });
    const opsOf = (jobs: number[], stay: number): number[] => jobs.flatMap((job) => visits[job][stay].ops);
    const order = [
      ...sides.flatMap(({ onward, only }) => opsOf([...onward, ...only], 0)),
      ...sides.flatMap(({ onward }) => opsOf(onward, 1)),
      ...problem.operations.keys(),
    ];
    const rows = sides.map(({ id, onward, only }, side) => [
      id,
      ...[onward, only, sides[1 - side].onward].map((jobs) => jobWords(problem, jobs)),
    ]);
    const columns: Said[] = [
      'Machine',
      'First: jobs that go on',
      'Then: jobs done only here',
      'Last: jobs from the other',
    ];
    run.show({
      title: jackson.name,
      sections: [
        conclude(task, run, timeOperations(problem, order), blindSpot(problem)),
        table('The order on each machine', columns, rows),
        ...sides.map(({ picks }) => picks).filter((picks) => picks.rows.length > 0),
      ],
    });
  },
};
