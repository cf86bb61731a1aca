import { timeJobOrder } from '#shared/schedule/builder.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import type { Schedule } from '#shared/schedule/schedule.ts';
import { nehOrder } from '#main/solvers/classical/flow-shop/insertion.ts';
import { flowOf, makespanOf, needsFlowShop } from '#main/solvers/classical/flow-shop/model.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import { needsMakespan } from '#main/solvers/needs.ts';
import { needsNothingBeyond } from '../features.ts';
import { iteratedGreedy } from './iterated-greedy.ts';
import { JobOrder } from './job-order.ts';

/** Table cells that are filled between two looks at the clock: a few milliseconds' worth. */
const BATCH_CELLS = 1_000_000;
/** The progress from which a lane follows a better one. Earlier, all lanes would search the same place. */
const SHARING_FROM = 0.5;

/** The jobs by the mean of their starts, which is their order in a permutation schedule that skips no machine. */
function jobOrderIn({ firstOperation, jobs }: Problem, { start }: Schedule): Int32Array {
  const mean = jobs.map((_, job) => {
    const starts = start.subarray(firstOperation[job], firstOperation[job + 1]);
    return starts.reduce((a, b) => a + b, 0) / starts.length;
  });
  return Int32Array.from(jobs.keys()).sort((a, b) => mean[a] - mean[b]);
}

/** Goes on from the best of NEH and what is known. One insertion is one iteration of the run. */
async function solve({ problem, previous }: Task, run: Run): Promise<void> {
  const flow = flowOf(problem);
  const order = new JobOrder(flow);
  let best: Int32Array = new Int32Array();
  let [least, offered] = [Infinity, Infinity];

  function offer(): void {
    const schedule = least < offered && timeJobOrder(problem, best);
    if (schedule) run.offer(schedule);
    offered = least;
  }

  function adopt(jobs: Int32Array): boolean {
    const makespan = makespanOf(flow, jobs);
    if (makespan >= least) return false;
    [best, least] = [jobs, makespan];
    order.load(jobs);
    offer();
    return true;
  }

  for (const known of [previous, run.best?.schedule]) if (known) adopt(jobOrderIn(problem, known));
  if (!run.proven) adopt(nehOrder(flow, () => run.spend()));

  const batch = Math.min(1000, Math.ceil(BATCH_CELLS / flow.times.length));
  let steps = iteratedGreedy(flow, order, run.random);
  for (let goOn = run.spend(0); goOn && !run.proven; goOn = run.spend(batch)) {
    const behind = run.progress > SHARING_FROM && run.best!.score.value < least;
    if (behind && adopt(jobOrderIn(problem, run.best!.schedule))) steps = iteratedGreedy(flow, order, run.random);
    for (let step = 0; step < batch; step++) {
      steps.next();
      if (order.length === flow.jobs && order.makespan < least) [best, least] = [order.jobs.slice(), order.makespan];
    }
    offer();
    await run.pause();
  }
}

/** Searches the job orders of a plain flow shop for the least makespan. */
export const flowSearch: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) => needsMakespan(task) ?? needsFlowShop(task) ?? needsNothingBeyond(task.problem, []),
  solve,
};
