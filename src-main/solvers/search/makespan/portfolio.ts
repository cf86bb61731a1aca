import type { Method } from '#main/solvers/method.ts';
import { flowSearch } from '../flow/search.ts';
import { graphSearch } from './search.ts';

/** One job order is far quicker to search, and the more jobs a flow shop has, the less there is to gain beyond it. */
const jobOrderShare = (jobs: number): number => Math.min(0.85, jobs / 80);

/** The makespan search that suits the shop's shape and size. */
export const makespanPortfolio: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) => (task.permutation ? flowSearch : graphSearch).whyNot(task),
  async solve(task, run) {
    if (task.permutation) return flowSearch.solve(task, run);
    if (!flowSearch.whyNot(task))
      await run.phase(jobOrderShare(task.problem.jobs.length), () => flowSearch.solve(task, run));
    await graphSearch.solve(task, run);
  },
};
