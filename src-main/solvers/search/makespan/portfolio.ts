import { followSequence } from '../../../../src-shared/schedule/follow.ts';
import type { Method } from '../../method.ts';
import { solutionOf } from './convert.ts';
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
    for (const schedule of [previous && followSequence(problem, previous), mostWorkRemaining(problem)]) {
      if (schedule) run.offer(schedule);
    }
    if (!run.best) return;
    const graph = graphOf(problem);
    const search = new TabuSearch(problem, graph, run);
    await evolve(search, run, () => solutionOf(graph, mostWorkRemaining(problem, run.random) ?? run.best!.schedule));
  },
};
