import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { timeOrder } from '#shared/schedule/builder.ts';
import { lastOperation } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { type Said } from '#shared/working/phrase.ts';
import { type Cell, table, text } from '#shared/working/working.ts';
import type { Method } from '../method.ts';
import type { Task } from '../task.ts';
import { dispatch } from '../rules/dispatch.ts';
import { outlookOf } from '../rules/outlook.ts';
import type { Run } from '../run.ts';
import { orderByKey } from '../search/makespan/convert.ts';
import { type Graph, GRAPH_FEATURES, graphOf, needsTimesInRange } from '../search/makespan/graph.ts';
import { mostWorkRemaining } from '../search/makespan/starts.ts';
import { cannotAimAt, needsFreeOrder } from '../needs.ts';
import { blindSpot, OUT_OF_TIME } from '../classical/verdict.ts';
import { PartialSelection } from './shifting-bottleneck-graph.ts';
import { carlier } from './shifting-bottleneck-machine.ts';

/** As in the paper; after the last machine the cycles go on for as long as they gain. */
const CYCLES = 3;

const aimsAtDueDates = ({ objective }: Task): boolean => objective !== 'makespan' && objective !== 'flow-time';

/** A job that is due sooner gets a longer tail, which turns the worst lateness into a makespan. */
function dueTails(task: Task, graph: Graph): Float64Array {
  const { problem } = task;
  const tails = new Float64Array(graph.size);
  if (!aimsAtDueDates(task)) return tails;
  const dated = [...problem.due.keys()].filter((job) => problem.due[job] !== NEVER);
  const latest = dated.reduce((most, job) => Math.max(most, problem.due[job]), -Infinity);
  // All dated jobs also outrank those with no date.
  const lead = dated.length < problem.jobs.length ? NEVER : 0;
  for (const job of dated) {
    const last = lastOperation(problem, job);
    tails[last] = problem.wait[last] + lead + latest - problem.due[job];
  }
  return tails;
}

/** Solves the sequenced machines again in turn, those with the longest subproblems first after the first cycle. */
function reoptimise(selection: PartialSelection, sequenced: number[], cycles: number, goOn: () => boolean): void {
  const values = new Map(sequenced.map((machine) => [machine, 0]));
  for (let cycle = 0, before = Infinity; cycle < cycles && selection.makespan < before; cycle++) {
    before = selection.makespan;
    for (const machine of sequenced.toSorted((a, b) => values.get(b)! - values.get(a)!)) {
      if (!goOn()) return;
      values.set(machine, selection.resequence(machine));
    }
  }
}

/** Takes out a few machines that are not critical and brings them back one by one, which shakes off a local optimum. */
function reintroduce(selection: PartialSelection, sequenced: number[], goOn: () => boolean): void {
  const idle = sequenced.filter((machine) => !selection.isCritical(machine));
  const released = idle.slice(-Math.floor(Math.sqrt(sequenced.length)));
  for (const machine of released) selection.release(machine);
  for (const machine of released) selection.sequence(machine);
  reoptimise(selection, sequenced, Infinity, goOn);
}

function solve(task: Task, run: Run): void {
  const { problem } = task;
  const graph = graphOf(problem);
  const { option } = mostWorkRemaining(graph);
  const selection = new PartialSelection(graph, option, dueTails(task, graph));
  const unseen = blindSpot(problem, GRAPH_FEATURES);

  function offer(): void {
    const order = orderByKey(graph, selection.head.slice()).filter((node) => node < graph.operations);
    const machines = option.map((chosen) => graph.optionMachine[chosen]);
    // The machines were chosen without calendars in mind, so a fresh choice may do better.
    for (const given of graph.flexible ? [machines, undefined] : [machines]) {
      const schedule = timeOrder(problem, order, given);
      if (schedule) run.offer(schedule);
    }
    if (!unseen) return;
    // Holding to the sequence can idle a machine for a whole shift. As a list of priorities it cannot.
    const rule = { ...shiftingBottleneck, priority: () => (op: number) => selection.head[op] };
    const dispatched = dispatch(outlookOf(problem), { rule, random: run.random });
    if (dispatched) run.offer(dispatched);
  }

  let open = [...selection.held.keys()].filter((machine) => selection.held[machine].length > 0);
  const count = open.length;
  const sequenced: number[] = [];
  const rows: Cell[][] = [];
  const lengths = (...values: number[]): Cell[] => (aimsAtDueDates(task) ? [] : values);
  // When time is short, ranking and re-optimising give way, so that every machine still gets its turn.
  const onPace = (): boolean => run.spend() && run.progress <= 0.2 + (0.7 * sequenced.length) / count;
  while (open.length && run.spend()) {
    if (onPace()) {
      const value = new Map(open.map((machine) => [machine, carlier(selection.subproblem(machine)).makespan]));
      open = open.toSorted((a, b) => value.get(b)! - value.get(a)!);
    }
    const machine = open.shift()!;
    const value = selection.sequence(machine);
    sequenced.push(machine);
    reoptimise(selection, sequenced, open.length ? CYCLES : Infinity, onPace);
    rows.push([sequenced.length, problem.machines[machine].id, ...lengths(value, selection.makespan)]);
  }
  offer();
  for (let before = Infinity; selection.makespan < before && !run.proven && run.spend(); offer()) {
    before = selection.makespan;
    reintroduce(selection, sequenced, () => run.spend());
  }

  const notes: (Said | false | undefined)[] = [
    aimsAtDueDates(task) && 'Each machine was sequenced for the least worst lateness.',
    task.objective === 'flow-time' && 'Each machine was sequenced for the makespan.',
    graph.flexible && 'Steps with a choice of machines first went to the one on which they would end soonest.',
    unseen,
    open.length > 0 && OUT_OF_TIME,
  ];
  const columns: Said[] = ['Round', 'Bottleneck'];
  if (!aimsAtDueDates(task)) columns.push('Its own makespan', 'Makespan so far');
  run.show({
    title: 'Shifting bottleneck',
    sections: [
      table('Machines, in the order in which they were sequenced', columns, rows),
      ...notes.flatMap((note) => (note ? [text(note)] : [])),
    ],
  });
}

export const shiftingBottleneck: Method = {
  id: 'shifting-bottleneck',
  name: 'Shifting bottleneck',
  group: 'Optimiser',
  summary: 'Sequences one machine at a time, always the worst bottleneck next, and revisits those already done.',
  authors: 'Adams, Balas and Zawack, 1988',
  exact: false,
  features: UNPINNED_FEATURES,
  whyNot: (task) => cannotAimAt('changeover', task) ?? needsFreeOrder(task) ?? needsTimesInRange(task.problem),
  solve,
};
