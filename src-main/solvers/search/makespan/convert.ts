import type { Staff } from '#shared/problem/floor.ts';
import { NONE } from '#shared/problem/problem.ts';
import { emptySchedule, type Schedule } from '#shared/problem/schedule.ts';
import { stintsOf } from '#shared/problem/staff.ts';
import { timeOrder } from '#shared/schedule/builder.ts';
import type { Graph } from './graph.ts';
import type { Solution } from './sequencing.ts';

/** When each node ends if all start as early as the solution's order lets them. */
export function endsOf(graph: Graph, { order, option }: Pick<Solution, 'order' | 'option'>): Int32Array {
  const end = new Int32Array(graph.size + 1);
  const free = new Int32Array(graph.machines);
  const personFree = new Int32Array(graph.people);
  for (const node of order) {
    const machine = graph.optionHolds[option[node]];
    const person = graph.optionPerson[option[node]];
    let ready = machine === NONE ? end[graph.secondPrev[node]] : free[machine];
    if (person !== NONE) ready = Math.max(ready, personFree[person]);
    end[node] = Math.max(ready, end[graph.jobPrev[node]]) + graph.optionWork[option[node]];
    if (machine !== NONE) free[machine] = end[node];
    if (person !== NONE) personFree[person] = end[node];
  }
  return end;
}

export function scheduleOf(graph: Graph, solution: Solution): Schedule {
  const end = endsOf(graph, solution);
  const schedule = emptySchedule(graph.operations);
  for (let op = 0; op < graph.operations; op++) {
    schedule.machine[op] = graph.optionMachine[solution.option[op]];
    schedule.start[op] = end[op] - graph.optionWork[solution.option[op]];
    schedule.end[op] = end[op];
  }
  return graph.people ? { ...schedule, staff: staffOf(graph, solution, schedule) } : schedule;
}

/** With calendars and changeovers, where the graph has them. */
export function timedScheduleOf(graph: Graph, solution: Solution): Schedule | undefined {
  const { timed, operations, optionMachine } = graph;
  if (!timed) return scheduleOf(graph, solution);
  const order = solution.order.filter((node) => node < operations);
  const machines = solution.option.map((chosen) => optionMachine[chosen]);
  return timeOrder(timed.problem, order, machines);
}

function staffOf(graph: Graph, { option }: Solution, { start, end }: Schedule): Staff {
  const first = new Int32Array(graph.operations + 1);
  const stints: number[] = [];
  for (let op = 0; op < graph.operations; op++) {
    const person = graph.optionPerson[option[op]];
    if (person !== NONE) stints.push(person, start[op], end[op]);
    first[op + 1] = stints.length;
  }
  return { first, stints: Int32Array.from(stints) };
}

/** The nodes by rising key, but never before their job's earlier nodes: the keys are raised to see to that. */
export function orderByKey(graph: Graph, key: Float64Array): Int32Array {
  const { size, jobOrder, jobPrev, secondPrev } = graph;
  for (const node of jobOrder) {
    if (jobPrev[node] !== size) key[node] = Math.max(key[node], key[jobPrev[node]]);
    if (secondPrev[node] !== size) key[node] = Math.max(key[node], key[secondPrev[node]]);
  }
  return Int32Array.from(Array.from(jobOrder).sort((a, b) => key[a] - key[b]));
}

export function solutionFrom(graph: Graph, order: Int32Array, option: Int32Array): Solution {
  const end = endsOf(graph, { order, option });
  return { order, option, makespan: graph.sinks.reduce((latest, node) => Math.max(latest, end[node]), 0) };
}

export function solutionOf(graph: Graph, schedule: Schedule): Solution {
  const option = graph.firstOption.slice(0, graph.size);
  const start = new Float64Array(graph.size);
  for (let op = 0; op < graph.operations; op++) {
    const person = stintsOf(schedule.staff, op)[0]?.person ?? NONE;
    option[op] = graph.optionMachine.indexOf(schedule.machine[op], option[op]);
    for (let other = graph.firstOption[op + 1] - 1; other >= graph.firstOption[op]; other--) {
      if (graph.optionMachine[other] === schedule.machine[op] && graph.optionPerson[other] === person)
        option[op] = other;
    }
    start[op] = schedule.start[op];
  }
  return solutionFrom(graph, orderByKey(graph, start), option);
}

/** The same solution with its nodes in order of their midpoints, which makes the orders of like solutions alike. */
export function inTimeOrder(graph: Graph, solution: Solution): Solution {
  const end = endsOf(graph, solution);
  const middle = Float64Array.from(solution.option, (option, node) => end[node] - graph.optionWork[option] / 2);
  return { ...solution, order: orderByKey(graph, middle) };
}
