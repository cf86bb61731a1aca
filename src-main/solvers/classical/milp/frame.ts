import { Random } from '#shared/random.ts';
import {
  holdsMachine,
  lastOperation,
  leastWork,
  predecessorsOf,
  type Problem,
  successorsOf,
} from '#shared/problem/problem.ts';
import { timesAlone } from '#shared/schedule/alone.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { type Said } from '#shared/working/phrase.ts';
import { type FlowTimes, Inserter, nehOrder } from '../flow-shop/insertion.ts';
import { flowOf, needsFlowShop } from '../flow-shop/model.ts';
import type { Task } from '#main/solvers/task.ts';
import { scheduleByRule } from '#main/solvers/rules/lay-out.ts';
import { ruleNamed } from '#main/solvers/rules/priorities.ts';
import { timeJobs, timeOperations } from '#shared/schedule/orders.ts';
import type { Values } from './highs.ts';
import type { LinearModel } from './linear-model.ts';

/** What the integer programs share: each operation's time and window, and who competes for each machine. */
export interface Frame {
  problem: Problem;
  work: Int32Array;
  /** The earliest start, and the least time from the start until everything is complete. */
  head: Int32Array;
  tail: Int32Array;
  queues: number[][];
  /** Some best schedule is complete by this time. */
  horizon: number;
  /** A schedule from a quick heuristic. For makespan it sets the horizon. */
  heuristic: Schedule;
}

export interface Formulation {
  model: LinearModel;
  /** What the variables mean. */
  legend: Said[];
  /** Times the sequence of a solution, which may be fractional. */
  read(values: Values): Schedule | undefined;
  /** Why the model's optimum may not be the task's. */
  doubt?: Said;
  presolve?: boolean;
}

export function queuesOf(problem: Problem): number[][] {
  const holding = [...problem.operations.keys()].filter((op) => holdsMachine(problem, op, problem.eligible[op][0]));
  return [...Map.groupBy(holding, (op) => problem.eligible[op][0]).values()];
}

const REINSERTION_ROUNDS = 3;

/** NEH, then each job in turn put back in its best place. Every period off the horizon spares HiGHS much work. */
function goodJobOrder(flow: FlowTimes): Int32Array {
  const order = nehOrder(flow);
  const inserter = new Inserter(flow);
  for (let turn = 0; turn < REINSERTION_ROUNDS * flow.jobs; turn++) {
    const job = turn % flow.jobs;
    const place = order.indexOf(job);
    order.copyWithin(place, place + 1);
    inserter.insert(order, flow.jobs - 1, job);
  }
  return order;
}

export function frameOf(task: Task): Frame {
  const { problem } = task;
  const work = leastWork(problem);
  const tail = new Int32Array(work.length);
  for (const op of problem.order.toReversed()) {
    tail[op] = work[op] + problem.wait[op] + Math.max(0, ...successorsOf(problem, op).map((next) => tail[next]));
  }
  const makespanOf = (schedule: Schedule): number => scoreOf(problem, 'makespan', schedule).value;
  const heuristic = [
    scheduleByRule({ ...task, options: {} }, ruleNamed('mwkr'), new Random(1)),
    needsFlowShop(task) ? undefined : timeJobs(problem, goodJobOrder(flowOf(problem))),
  ]
    .filter((schedule) => schedule !== undefined)
    .reduce((a, b) => (makespanOf(b) < makespanOf(a) ? b : a));
  const horizon = task.objective === 'makespan' ? makespanOf(heuristic) : oneAtATime(problem);
  return { problem, work, head: timesAlone(problem).ready, tail, queues: queuesOf(problem), horizon, heuristic };
}

/** No schedule without needless idling takes longer than this. */
export const oneAtATime = (problem: Problem): number =>
  leastWork(problem).reduce((sum, time, op) => sum + time + problem.wait[op], Math.max(...problem.release));

/** Job and step by their positions, since ids may hold anything. */
export function nameOf({ jobOf, firstOperation }: Problem, op: number): string {
  return `${jobOf[op] + 1}_${op - firstOperation[jobOf[op]] + 1}`;
}

export const lastOperations = (problem: Problem): number[] => problem.jobs.map((_, job) => lastOperation(problem, job));

/** Adds a start for each operation, no sooner than its job gets there, and gives their names. */
export function addStarts(model: LinearModel, { problem, work, head, tail, horizon }: Frame): string[] {
  const starts = Array.from(head, (least, op) =>
    model.continuous(`s_${nameOf(problem, op)}`, least, horizon - tail[op]),
  );
  starts.forEach((start, op) => {
    for (const before of predecessorsOf(problem, op)) {
      // prettier-ignore
      model.require('step order', [[1, start], [-1, starts[before]]], '>=', work[before] + problem.wait[before]);
    }
  });
  return starts;
}

export const MAKESPAN = 'T';

/** Makes the objective one variable, above every job's completion less its `allowance`. */
export function addLatest(
  model: LinearModel,
  { problem, work }: Frame,
  starts: string[],
  { least = 0, ops = lastOperations(problem), allowance = (): number => 0 }: Partial<Latest> = {},
): string {
  const latest = model.continuous(MAKESPAN, least);
  model.objective = [[1, latest]];
  for (const op of ops) {
    // prettier-ignore
    model.require('job end', [[1, latest], [-1, starts[op]]], '>=', work[op] + problem.wait[op] - allowance(op));
  }
  return latest;
}

interface Latest {
  least: number;
  ops: number[];
  allowance(op: number): number;
}

/** The schedule that takes the operations in order of these starts. */
export function timeStarts(problem: Problem, startOf: (op: number) => number): Schedule | undefined {
  const starts = problem.operations.map((_, op) => startOf(op));
  return timeOperations(
    problem,
    [...starts.keys()].sort((a, b) => starts[a] - starts[b]),
  );
}
