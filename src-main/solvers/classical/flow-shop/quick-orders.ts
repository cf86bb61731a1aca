import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { type Said } from '#shared/working/phrase.ts';
import { type Cell, table, type TableSection, text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { blindSpot, jobOrder, jobWords } from '../verdict.ts';
import { jobTotals, nehOrder } from './insertion.ts';
import { johnsonOrder } from './johnson.ts';
import { type Flow, flowOf, makespanOf, needsFlowShop, stageTimes } from './model.ts';

type Ordering = (task: Task, flow: Flow, run: Run) => { order: Iterable<number>; steps: TableSection };

function quickOrder(info: Pick<Method, 'id' | 'name' | 'summary' | 'authors'>, ordering: Ordering): Method {
  return {
    ...info,
    group: 'Quick flow-shop orders',
    exact: false,
    features: UNPINNED_FEATURES,
    whyNot: needsFlowShop,
    solve(task, run) {
      const { order, steps } = ordering(task, flowOf(task.problem), run);
      const schedule = timeJobs(task.problem, order);
      if (schedule) run.offer(schedule);
      const caveat = blindSpot(task.problem) ?? 'The method aims at a short makespan, and proves nothing.';
      run.show({
        title: info.name,
        sections: [jobOrder(task.problem, order), text(caveat), steps],
      });
    },
  };
}

export const palmer = quickOrder(
  {
    id: 'palmer',
    name: "Palmer's slope order",
    summary: 'Starts with the jobs whose times grow most from the first machine to the last.',
    authors: 'Palmer (1965)',
  },
  ({ problem }, { jobs, machines, times }) => {
    const slopes = Array.from({ length: jobs }, (_, job) =>
      times
        .subarray(job * machines, (job + 1) * machines)
        .reduce((slope, time, stage) => slope + (2 * stage + 1 - machines) * time, 0),
    );
    const order = [...slopes.keys()].sort((a, b) => slopes[b] - slopes[a]);
    const rows = order.map((job, place) => [place + 1, problem.jobs[job].id, slopes[job]]);
    const note = 'The slope weights the time on the k-th of m machines by 2k − m − 1.';
    return { order, steps: table('Slopes', ['Place', 'Job', 'Slope'], rows, { note }) };
  },
);

export const cds = quickOrder(
  {
    id: 'cds',
    name: 'Campbell-Dudek-Smith',
    summary: "Folds the machines into two in several ways, applies Johnson's rule to each and keeps the best.",
    authors: 'Campbell, Dudek and Smith (1970)',
  },
  ({ problem }, flow, run) => {
    const rows: Cell[][] = [];
    let best = { order: [] as number[], makespan: Infinity, row: 0 };
    let span = 1;
    do {
      const { order } = johnsonOrder(stageTimes(flow, 0, span), stageTimes(flow, flow.machines - span, flow.machines));
      const makespan = makespanOf(flow, order);
      if (makespan < best.makespan) best = { order, makespan, row: rows.length };
      rows.push([span, jobWords(problem, order), makespan]);
    } while (++span < flow.machines && run.spend(0));
    const columns: Said[] = ['Machines summed at each end', "Johnson's order", 'Makespan'];
    return { order: best.order, steps: table('Two-machine problems', columns, rows, { marked: [best.row] }) };
  },
);

export const neh = quickOrder(
  {
    id: 'neh',
    name: 'NEH insertion',
    summary: 'Takes the jobs longest first, and puts each where it adds least to the makespan.',
    authors: 'Nawaz, Enscore and Ham (1983); Taillard (1990)',
  },
  ({ problem }, flow, run) => {
    const totals = jobTotals(flow);
    const rows: Cell[][] = [];
    const order = nehOrder(flow, (job, place, makespan) => {
      rows.push([problem.jobs[job].id, totals[job], place + 1, makespan]);
      return run.spend(0);
    });
    return { order, steps: table('Insertions', ['Job', 'Total time', 'Best place', 'Makespan so far'], rows) };
  },
);
