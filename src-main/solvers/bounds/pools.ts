import { type Problem, workOn } from '#shared/schedule/problem.ts';
import { worksInLoads } from '#shared/timing/loads.ts';
import { Capacity } from './capacity.ts';

/**
 * Machines relaxed into one, which may split and interrupt its work, with the operations that have no other choice.
 * Whatever that one machine cannot do, the real ones cannot either.
 */
export interface Pool {
  capacity: Capacity;
  ops: number[];
}

/** The least capacity that each operation uses up; 0 if it can get by with none. */
export function demandsOf(problem: Problem): Float64Array {
  const isShared = (machine: number): boolean => problem.machines[machine].unlimited || worksInLoads(problem, machine);
  const speeds = new Map<Int32Array, number[]>();
  return Float64Array.from(problem.eligible, (eligible, op) => {
    let machines: Iterable<number> | undefined =
      eligible.length === 1 || problem.listedWork[op] ? eligible : speeds.get(eligible);
    if (!machines) {
      const kindOf = (machine: number): number => (isShared(machine) ? 0 : problem.machines[machine].speed);
      const oneOfEach = [...Map.groupBy(eligible, kindOf).values()].map(([machine]) => machine);
      speeds.set(eligible, (machines = oneOfEach));
    }
    let least = Infinity;
    for (const machine of machines) {
      least = Math.min(least, isShared(machine) ? 0 : workOn(problem, op, machine) * problem.machines[machine].speed);
    }
    return least;
  });
}

/** A pool for each machine, for each work center, and for each set of machines that choices link together. */
export function poolsOf(problem: Problem, demands: Float64Array, ready: Int32Array): Pool[] {
  const { machines, eligible } = problem;
  const opsByChoice = Map.groupBy(
    [...demands.keys()].filter((op) => demands[op] > 0),
    (op) => eligible[op],
  );
  const linked = machines.map((_, machine) => machine);
  const rootOf = (machine: number): number => {
    while (linked[machine] !== machine) machine = linked[machine] = linked[linked[machine]];
    return machine;
  };
  for (const choice of opsByChoice.keys()) for (const machine of choice) linked[rootOf(machine)] = rootOf(choice[0]);

  const groupings: ((machine: number) => unknown)[] = [
    (machine) => machine,
    (machine) => machines[machine].workCenter,
    rootOf,
  ];
  const pools = new Map<string, Pool>();
  for (const groupOf of groupings) {
    const within = [...opsByChoice.keys()].filter((choice) =>
      choice.every((machine) => groupOf(machine) === groupOf(choice[0])),
    );
    for (const choices of Map.groupBy(within, (choice) => groupOf(choice[0])).values()) {
      const members = [...new Set(choices.flatMap((choice) => [...choice]))].sort((a, b) => a - b);
      if (pools.has(members.join())) continue;
      const ops = choices.flatMap((choice) => opsByChoice.get(choice)!);
      const lastReady = ops.reduce((latest, op) => Math.max(latest, ready[op]), 0);
      const work = ops.reduce((sum, op) => sum + demands[op], 0);
      const capacity = new Capacity(
        members.map((machine) => machines[machine]),
        lastReady,
        work,
      );
      pools.set(members.join(), { capacity, ops });
    }
  }
  return [...pools.values()];
}
