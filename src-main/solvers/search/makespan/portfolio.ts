import type { Method } from '../../method.ts';
import { flowSearch } from '../flow/search.ts';
import { graphSearch } from './search.ts';

/** In a flow shop one job order is nearly as good as any schedule, and far quicker to search. */
const JOB_ORDER_SHARE = 0.4;

/** The makespan search that suits the shop's shape and size. */
export const makespanPortfolio: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) => (task.permutation ? flowSearch : graphSearch).whyNot(task),
  async solve(task, run) {
    if (task.permutation) return flowSearch.solve(task, run);
    if (!flowSearch.whyNot(task)) await run.phase(JOB_ORDER_SHARE, () => flowSearch.solve(task, run));
    await graphSearch.solve(task, run);
  },
};
