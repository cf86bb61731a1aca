import { flowRoute } from '#shared/problem/flow-shop.ts';
import { type Problem, workOn } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { type Said } from '#shared/working/phrase.ts';
import type { Task } from '#main/solvers/task.ts';
import { needsAtMost } from '#main/solvers/needs.ts';
import { blindSpot } from '../verdict.ts';
import type { FlowTimes } from './insertion.ts';

const MOST_CELLS = 2_000_000;

/** A flow shop as the textbook sees it. A time is 0 where a job skips a machine. */
export interface Flow extends FlowTimes {
  machineNames: string[];
}

export function routeOf(problem: Problem): number[] {
  const flow = flowRoute(problem);
  return 'route' in flow ? flow.route : [];
}

export function needsFlowShop(task: Task): string | undefined {
  const { problem } = task;
  const flow = flowRoute(problem);
  if ('reason' in flow) return flow.reason;
  const work = problem.eligible.reduce((sum, [machine], op) => sum + workOn(problem, op, machine), 0);
  return (
    needsAtMost(MOST_CELLS, 'pairs of job and machine', problem.jobs.length * flow.route.length) ??
    needsAtMost(NEVER, 'minutes of work', work)
  );
}

export function flowOf(problem: Problem): Flow {
  const route = routeOf(problem);
  const stageOf = new Map(route.map((machine, stage) => [machine, stage]));
  const times = new Int32Array(problem.jobs.length * route.length);
  problem.eligible.forEach(([machine], op) => {
    times[problem.jobOf[op] * route.length + stageOf.get(machine)!] = workOn(problem, op, machine);
  });
  const machineNames = route.map((machine) => problem.machines[machine].id);
  return { jobs: problem.jobs.length, machines: route.length, times, machineNames };
}

/** Each job's time on the machines from `first` up to, but not including, `last`. */
export function stageTimes({ jobs, machines, times }: FlowTimes, first: number, last = first + 1): number[] {
  return Array.from({ length: jobs }, (_, job) =>
    times.subarray(job * machines + first, job * machines + Math.min(last, machines)).reduce((a, b) => a + b, 0),
  );
}

/** Writes when each machine is free once `job` follows. Work of no length holds no machine, so the job passes by. */
export function append({ machines, times }: FlowTimes, free: Int32Array, job: number, into: Int32Array): Int32Array {
  for (let machine = 0, end = 0; machine < machines; machine++) {
    const time = times[job * machines + machine];
    into[machine] = time === 0 ? free[machine] : (end = Math.max(end, free[machine]) + time);
  }
  return into;
}

export function makespanOf(flow: FlowTimes, order: Iterable<number>): number {
  const free = new Int32Array(flow.machines);
  for (const job of order) append(flow, free, job, free);
  return Math.max(...free);
}

export function isNoLater(free: Int32Array, than: Int32Array): boolean {
  for (let machine = 0; machine < free.length; machine++) if (free[machine] > than[machine]) return false;
  return true;
}

/** One job order gives the best makespan up to three machines (Johnson, 1954), unless a job can pass the middle one. */
const oneOrderIsEnough = (flow: FlowTimes): boolean =>
  flow.machines < 3 || (flow.machines === 3 && !stageTimes(flow, 1).includes(0));

/** Why a proof over job orders is no proof for the task, if it is not. */
export function permutationDoubt({ problem, permutation }: Task, flow: FlowTimes): Said | undefined {
  if (permutation || oneOrderIsEnough(flow)) return blindSpot(problem);
  return (
    blindSpot(problem) ??
    'Only schedules with one job order on all machines were searched. In this shop, letting jobs overtake may do better.'
  );
}
