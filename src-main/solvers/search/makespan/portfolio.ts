import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { flowTimeSearch } from '../flow/flow-time.ts';
import { flowSearch } from '../flow/search.ts';
import { graphSearch } from './search.ts';

type Search = Pick<Method, 'whyNot' | 'solve'>;

/** One job order is far quicker to search, and the more jobs a flow shop has, the less there is to gain beyond it. */
const jobOrderShare = (jobs: number): number => Math.min(0.85, jobs / 80);

const searchFor = ({ permutation, objective }: Task): Search =>
  !permutation ? graphSearch : objective === 'flow-time' ? flowTimeSearch : flowSearch;

/** The search that suits a plain problem: for the makespan, or for the flow time with one job order. */
export const makespanPortfolio: Search = {
  whyNot: (task) => searchFor(task).whyNot(task),
  async solve(task, run) {
    if (!task.permutation && !flowSearch.whyNot(task))
      await run.phase(jobOrderShare(task.problem.jobs.length), () => flowSearch.solve(task, run));
    await searchFor(task).solve(task, run);
  },
};
