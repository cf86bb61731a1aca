import { type ChangeoverTable, changeoverTablesOf } from '#shared/problem/changeover-table.ts';
import { featuresBeyond, type Feature, LINEAR_FEATURES } from '#shared/problem/features.ts';
import { NONE, type Problem } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Timetable } from '#shared/shop/timetable.ts';
import type { Graph } from './graph.ts';
import type { Kernel, Table } from './kernel.ts';

/** What the kernel takes beyond a plain problem, in a shop without people. */
export const TIMED_FEATURES: Feature[] = ['calendars or downtime', 'changeovers', 'running work'];

export const isTimed = (problem: Problem): boolean =>
  featuresBeyond(problem, LINEAR_FEATURES).some((feature) => TIMED_FEATURES.includes(feature));

/** What the worst sequence could pay. Some shops forbid a changeover by giving it a huge time. */
export function mostChangeover({ eligible, machines }: Problem): number {
  const longest = machines.map(({ changeovers }) => changeovers?.longest ?? 0);
  return eligible.reduce((sum, ons) => sum + ons.reduce((most, on) => Math.max(most, longest[on]), 0), 0);
}

/** Elapsed minutes for each open one, up to a time. */
const paceUpTo = (timetable: Timetable, time: number): number =>
  time / Math.max(time / 100, timetable.openBefore(time));

/** The graph with its shop's calendars and changeovers. Running work comes before all other, so it is in no sequence. */
export function timedGraph(graph: Graph, problem: Problem, makespan: number): Graph {
  const paces = problem.machines.map(({ timetable }) => paceUpTo(timetable, makespan));
  const optionWork = graph.optionWork.map((work, option) =>
    Math.round(work * (paces[graph.optionMachine[option]] ?? 1)),
  );
  const optionHolds = graph.optionHolds.slice();
  problem.running.forEach((isRunning, op) => isRunning && (optionHolds[graph.firstOption[op]] = NONE));
  return { ...graph, optionWork, optionHolds, timed: { problem, makespan, optionMinutes: graph.optionWork } };
}

/** The last stretch must hold any time that a poor sequence comes to. */
const LAST_TIME = 2 * NEVER;

/** Tells the kernel each machine's hours and changeovers, and what it is busy with and set up for at the start. */
export function defineMachines(
  kernel: Kernel,
  { timed, firstOption }: Graph,
  table: (values: ArrayLike<number>) => Table,
): void {
  const { problem, makespan } = timed!;
  const horizon = Math.min(NEVER / 2, 3 * makespan);
  const hours = new Map<Timetable, number>();
  for (const timetable of new Set(problem.machines.map((machine) => machine.timetable))) {
    const stretches = timetable.alwaysOpen
      ? [[0, LAST_TIME]]
      : [...timetable.openBetween(0, horizon), [horizon, LAST_TIME]];
    const [starts, ends] = [0, 1].map((side) => table(stretches.map((stretch) => stretch[side])));
    hours.set(timetable, kernel.defineHours(starts, ends, Math.round(16 * paceUpTo(timetable, makespan))));
  }
  kernel.defineUnheld(kernel.defineHours(table([0]), table([LAST_TIME]), 16));

  const tables = new Map<ChangeoverTable, [rowOfFamily: Table, minutes: Table, rows: number]>();
  for (const [each, rowOfFamily] of changeoverTablesOf(problem)) {
    tables.set(each, [table(rowOfFamily), table(each.rows.flatMap((row) => [...row])), each.rows.length]);
  }
  const begins = problem.machines.map(({ family }) => ({ family, freeFrom: 0 }));
  problem.running.forEach((isRunning, op) => {
    const [machine] = problem.eligible[op];
    const work = timed!.optionMinutes[firstOption[op]];
    if (isRunning && work > 0 && !problem.machines[machine].unlimited)
      begins[machine] = { family: problem.family[op], freeFrom: work };
  });
  problem.machines.forEach(({ timetable, changeovers }, machine) => {
    kernel.defineMachine(machine, hours.get(timetable)!, begins[machine].freeFrom, begins[machine].family);
    if (changeovers) kernel.defineChangeovers(machine, ...tables.get(changeovers)!);
  });
}
