import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { inTurn, phrase, type Said } from '#shared/working/phrase.ts';
import { type Section, table, text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import { needsAtMost, needsMakespan } from '#main/solvers/needs.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { jobWords, OUT_OF_TIME } from '../verdict.ts';
import { type FlowBound, jobBound, lastMachineBound, machineBound } from './bounds.ts';
import { nehOrder } from './insertion.ts';
import { type Flow, flowOf, needsFlowShop, permutationDoubt, routeOf, stageTimes } from './model.ts';
import { OrderSearch } from './order-search.ts';

const MOST_JOBS = 500;
const MOST_MACHINES = 100;
/** More bounds than this would not fit across a page. */
const MOST_FIGURES = 12;

export const needsSearchableFlowShop = (task: Task, mostJobs = MOST_JOBS): string | undefined =>
  needsFlowShop(task) ??
  needsMakespan(task) ??
  needsAtMost(mostJobs, 'jobs', task.problem.jobs.length) ??
  needsAtMost(MOST_MACHINES, 'machines', routeOf(task.problem).length);

export function offerOrder({ problem }: Task, run: Run, order: Iterable<number>): void {
  const schedule = timeJobs(problem, order);
  if (schedule) run.offer(schedule);
}

/** Proves what a search over job orders allows, and says what that is. */
export function concludeOrders(
  task: Task,
  run: Run,
  flow: Flow,
  { order, makespan, bound }: { order: Iterable<number>; makespan: number; bound: number },
): Section[] {
  const doubt = permutationDoubt(task, flow);
  if (!doubt) run.prove(bound);
  const isBest = bound === makespan || run.proven;
  return [
    text('Job order: {jobs}, with makespan {makespan, number}.', { jobs: jobWords(task.problem, order), makespan }),
    text(
      isBest
        ? 'No job order does better.'
        : inTurn(OUT_OF_TIME, phrase('No job order beats {bound, number}.', { bound })),
    ),
    ...(doubt ? [text(doubt)] : []),
  ];
}

interface Plan {
  /** The shop as it is searched, which may be back to front. */
  flow: Flow;
  reversed: boolean;
  bound: FlowBound;
  note: Said;
  columns: Said[];
  dominance: boolean;
  listAll: boolean;
}

function searchOrders(task: Task, run: Run, { flow, reversed, bound, dominance, ...plan }: Plan): Section[] {
  const forwards = (order: Int32Array): Int32Array => (reversed ? order.toReversed() : order);
  const search: OrderSearch = new OrderSearch(flow, nehOrder(flow), {
    bound,
    dominance,
    label: (jobs) => jobWords(task.problem, jobs),
    onBetter: (order) => offerOrder(task, run, forwards(order)),
    // A bound from elsewhere ends the search only once there is a tree to show.
    goOn: () => run.spend() && (plan.listAll || !search.tree.full || !run.proven),
  });
  const first = search.makespan;
  offerOrder(task, run, forwards(search.best));
  const least = search.minimise();
  const result = { order: forwards(search.best), makespan: search.makespan, bound: least };
  const sections = concludeOrders(task, run, flow, result);
  if (plan.listAll && least === search.makespan) {
    const { orders, complete } = search.ties();
    const rows = orders.map((order) => [jobWords(task.problem, forwards(order)), least]).sort();
    const note = phrase(
      complete
        ? 'This list of {count, plural, one {# order} other {# orders}} is complete.'
        : 'The list stops at {count, plural, one {# order} other {# orders}}; there may be more.',
      { count: rows.length },
    );
    sections.push(table('Optimal orders', ['Order|sequence', 'Makespan'], rows, { note }));
  }
  const note = inTurn(
    plan.note,
    phrase("A node is pruned unless its bound beats the best order so far, at first NEH's with {first, number}.", {
      first,
    }),
  );
  return [...sections, search.tree.section(note, plan.columns.length > MOST_FIGURES ? [] : plan.columns)];
}

function backToFront({ jobs, machines, times, machineNames }: Flow): Flow {
  const mirrored = times.slice();
  for (let job = 0; job < jobs; job++) mirrored.subarray(job * machines, (job + 1) * machines).reverse();
  return { jobs, machines, times: mirrored, machineNames: machineNames.toReversed() };
}

export const branchAndBound: Method = {
  id: 'branch-and-bound',
  name: 'Branch and bound',
  group: 'Flow shop, exact',
  summary: 'Builds job orders place by place, and drops every beginning that cannot beat the best order so far.',
  authors: 'Lomnicki (1965); Ignall and Schrage (1965); McMahon and Burton (1967)',
  exact: true,
  options: [
    { id: 'job-bound', name: "Add McMahon and Burton's job bound", kind: 'switch', default: true },
    {
      id: 'reversal',
      name: 'Search backwards when the first machine is the busier end',
      kind: 'switch',
      default: true,
    },
    { id: 'dominance', name: 'Drop dominated nodes', kind: 'switch', default: true },
    { id: 'all-optimal', name: 'List all optimal orders', kind: 'switch', default: false },
  ],
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsSearchableFlowShop(task),
  solve(task, run) {
    const { options } = task;
    const given = flowOf(task.problem);
    const load = (stage: number): number => stageTimes(given, stage).reduce((a, b) => a + b, 0);
    const reversed = options.reversal === true && load(0) > load(given.machines - 1);
    const flow = reversed ? backToFront(given) : given;
    const byMachine = machineBound(flow);
    const byJob = options['job-bound'] ? jobBound(flow) : undefined;
    const sections = searchOrders(task, run, {
      flow,
      reversed,
      bound: (beginning, figures) => Math.max(byMachine(beginning, figures), byJob?.(beginning, figures) ?? 0),
      columns: [
        ...flow.machineNames.map((machine) => phrase('On {machine}', { machine })),
        'Machine bound',
        ...(byJob ? [phrase('Job bound')] : []),
      ],
      note: reversed
        ? 'The first machine has more work than the last, so each node lists the end of an order, last job first.'
        : 'Each node is the beginning of an order.',
      dominance: options.dominance === true,
      listAll: options['all-optimal'] === true,
    });
    run.show({ title: branchAndBound.name, sections });
  },
};

/** The flow-shop form of Brooks and White's method. */
export function searchByLastMachine(task: Task, run: Run): Section[] {
  const flow = flowOf(task.problem);
  const note =
    'Each node is the beginning of an order. Its bound is when the last machine would finish if no other conflict arose.';
  const bound = lastMachineBound(flow);
  return searchOrders(task, run, { flow, reversed: false, bound, note, columns: [], dominance: false, listAll: false });
}
