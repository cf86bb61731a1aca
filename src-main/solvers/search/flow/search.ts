import { nehOrder } from '#main/solvers/classical/flow-shop/insertion.ts';
import { flowOf, makespanOf, needsFlowShop } from '#main/solvers/classical/flow-shop/model.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import { needsMakespan, needsNothingBeyond } from '#main/solvers/needs.ts';
import { BestOrder } from './best-order.ts';
import { iteratedGreedy } from './iterated-greedy.ts';
import { JobOrder } from './job-order.ts';

/** Table cells that are filled between two looks at the clock: a few milliseconds' worth. */
const BATCH_CELLS = 1_000_000;
/** The progress from which a lane follows a better one. Earlier, all lanes would search the same place. */
const SHARING_FROM = 0.5;

/** Goes on from the best of NEH and what is known. One insertion is one iteration of the run. */
async function solve(task: Task, run: Run): Promise<void> {
  const flow = flowOf(task.problem);
  const order = new JobOrder(flow);
  const best = new BestOrder(task, run, (jobs) => makespanOf(flow, jobs));
  if (!run.proven) best.consider(nehOrder(flow, () => run.spend()));
  order.load(best.jobs);

  const batch = Math.min(1000, Math.ceil(BATCH_CELLS / flow.times.length));
  let steps = iteratedGreedy(flow, order, run.random);
  for (let goOn = run.spend(0); goOn && !run.proven; goOn = run.spend(batch)) {
    if (run.progress > SHARING_FROM && best.catchUp()) {
      order.load(best.jobs);
      steps = iteratedGreedy(flow, order, run.random);
    }
    for (let step = 0; step < batch; step++) {
      steps.next();
      if (order.length === flow.jobs) best.keep(order.jobs, order.makespan);
    }
    best.offer();
    await run.pause();
  }
}

/** Searches the job orders of a plain flow shop for the least makespan. */
export const flowSearch: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) => needsMakespan(task) ?? needsFlowShop(task) ?? needsNothingBeyond(task.problem, []),
  solve,
};
