import { timeOrder } from '#shared/schedule/builder.ts';
import { NONE, operationsOf } from '#shared/problem/problem.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import { hasFeature, MACHINE_FEATURES } from '#shared/problem/features.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { type Cell, MOST_ROWS, table, text } from '#shared/working/working.ts';
import { wholeJobs } from './job-shop/branching.ts';
import { PartialSchedule } from './job-shop/partial-schedule.ts';
import { completeBranchings, MOST_OPERATIONS, ShopSearch } from './job-shop/shop-search.ts';
import type { Method } from '../method.ts';
import type { Task } from '../task.ts';
import { scheduleByRule } from '../rules/lay-out.ts';
import { offerRuleSchedules } from '../rules/starts.ts';
import { type Rule, ruleNamed } from '../rules/priorities.ts';
import type { Run } from '../run.ts';
import { pullForward, timeJobs } from '#shared/schedule/orders.ts';
import { jobWords } from './verdict.ts';

/** The share of the budget kept for joining. */
const RESERVE = 0.15;

interface Solved {
  jobs: number[];
  value: number | undefined;
  exact: boolean;
}

/** Adds the best schedule of a subgroup to what is there, or the best found before the run's progress is at `until`. */
function solveSubgroup(task: Task, run: Run, partial: PartialSchedule, jobs: number[], until: number): Solved {
  const { problem, objective, permutation } = task;
  const ops = jobs.flatMap((job) => operationsOf(problem, job));
  const search: ShopSearch = new ShopSearch(partial, {
    objective,
    jobs,
    prune: true,
    goOn: () => run.spend() && run.progress < (search.best ? until : 1 - RESERVE),
  });
  if (ops.length <= MOST_OPERATIONS && run.progress < 1 - RESERVE) {
    search.minimise(permutation ? [wholeJobs] : completeBranchings(partial));
  }
  if (search.best) for (const move of search.best) partial.make(move);
  return { jobs, value: search.best && search.value, exact: search.best !== undefined && !search.stopped };
}

/** Joins the subgroups with later work moved up into the gaps, and again end to end. Says if that was an improvement. */
function offerJoined(task: Task, run: Run, partial: PartialSchedule, jobs: number[]): boolean {
  const { problem } = task;
  const order = [
    ...new Set([...partial.moves.map(({ op }) => op), ...jobs.flatMap((job) => operationsOf(problem, job))]),
  ];
  const offer = (schedule: Schedule | undefined): boolean => schedule !== undefined && run.offer(schedule);
  if (task.permutation) {
    const held = partial.moves.filter(({ holds }) => holds).map(({ op }) => problem.jobOf[op]);
    return offer(timeJobs(problem, [...held, ...jobs]));
  }
  const machines = new Int32Array(order.length).fill(NONE);
  for (const { op, machine } of partial.moves) machines[op] = machine;
  const rank = new Float64Array(order.length);
  order.forEach((op, place) => (rank[op] = place));
  const byPlace: Rule = { ...ruleNamed('edd'), priority: () => (op) => rank[op] };
  const withGapsFilled = offer(scheduleByRule({ ...task, options: {} }, byPlace, run.random));
  return offer(timeOrder(problem, order, machines)) || withGapsFilled;
}

export const ashour: Method = {
  id: 'ashour',
  name: "Ashour's decomposition",
  group: 'Decomposition',
  summary: 'Splits the jobs into small subgroups, finds the best schedule for each, and joins them.',
  authors: 'Ashour (1967)',
  exact: false,
  options: [
    { id: 'size', name: 'Jobs in a subgroup', kind: 'number', default: 3, least: 1, most: 12 },
    { id: 'splits', name: 'Most splits to try', kind: 'number', default: 100, least: 1, most: 1_000_000 },
  ],
  features: MACHINE_FEATURES,
  whyNot: () => undefined,
  solve(task, run) {
    const { problem, options } = task;
    const size = Math.floor(Number(options.size));
    const groups = Math.ceil(problem.jobs.length / size);
    let order = [...problem.partsFirst].sort((a, b) => problem.due[a] - problem.due[b]);
    let best = { order, solved: [] as Solved[] };
    let splits = 0;
    do {
      const jobs = pullForward(order, (job) => problem.parts[job]);
      const partial = new PartialSchedule(problem);
      const solved: Solved[] = [];
      for (let group = 0; group < groups; group++) {
        const until = run.progress + (1 - RESERVE - run.progress) / (groups - group);
        solved.push(solveSubgroup(task, run, partial, jobs.slice(group * size, (group + 1) * size), until));
        if (solved[group].value === undefined) break;
      }
      if (offerJoined(task, run, partial, jobs)) best = { order, solved };
      const isFree = !hasFeature(problem, 'pinned starts') && !task.permutation;
      if (groups === 1 && solved[0].exact && isFree) run.prove(solved[0].value!);
      // The next split trades a few jobs between the subgroups of the best one.
      order = [...best.order];
      for (let trades = 1 + run.random.below(size); trades > 0; trades--) {
        order.splice(run.random.below(order.length), 0, ...order.splice(run.random.below(order.length), 1));
      }
    } while (++splits < Number(options.splits) && groups > 1 && run.progress < 1 - RESERVE && run.spend());
    const stoodIn = !run.best;
    if (stoodIn) offerRuleSchedules(task, run);

    const rows = best.solved
      .slice(0, MOST_ROWS)
      .map(({ jobs, value, exact }, group): Cell[] => [
        group + 1,
        jobWords(problem, jobs),
        value ?? '',
        phrase(exact ? 'exactly' : 'cut short by the time limit'),
      ]);
    const note = 'Each subgroup is solved on the machines as the ones before it leave them.';
    const summary = stoodIn
      ? 'No joined schedule kept the pins, so a dispatching rule stands in.'
      : phrase(
          'This is the best of {splits, plural, one {# split} other {# splits}}, of which the first was by due date. The subgroups were joined in this order, with later work moved into gaps where that helped.',
          { splits },
        );
    const columns: Said[] = [
      'Subgroup',
      'Jobs',
      phrase('Its {objective}', { objective: phrase(task.objective) }),
      'Solved',
    ];
    run.show({
      title: ashour.name,
      sections: [text(summary), table('Subgroups', columns, rows, { note, total: groups })],
    });
  },
};
