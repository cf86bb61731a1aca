import { followSequence } from '../../../../src-shared/schedule/follow.ts';
import type { Method } from '../../method.ts';
import { graphOf, whyNoGraph } from './graph.ts';
import { evolve } from './population.ts';
import { mostWorkRemaining } from './starts.ts';
import { TabuSearch } from './tabu-search.ts';

/** The makespan search that suits the shop's shape and size. */
export const makespanPortfolio: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot({ problem, objective, permutation }) {
    if (objective !== 'makespan') return 'minimises the makespan only';
    if (permutation) return 'does not keep one job order on all machines';
    return whyNoGraph(problem);
  },
  async solve({ problem, previous }, run) {
    const followed = previous && followSequence(problem, previous);
    if (followed) run.offer(followed);
    const graph = graphOf(problem);
    const search = new TabuSearch(problem, graph, run);
    search.offer(mostWorkRemaining(graph));
    await evolve(search, run, () => mostWorkRemaining(graph, run.random));
  },
};
