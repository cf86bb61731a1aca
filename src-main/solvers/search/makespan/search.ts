import { followSequence } from '../../../../src-shared/schedule/follow.ts';
import type { Method } from '../../method.ts';
import type { Run } from '../../run.ts';
import { needsFreeOrder, needsMakespan } from '../../textbook/needs.ts';
import { needsNothingBeyond } from '../features.ts';
import { solutionOf } from './convert.ts';
import { type Graph, GRAPH_FEATURES, graphOf, needsTimesInRange } from './graph.ts';
import { evolve } from './population.ts';
import type { Solution } from './sequencing.ts';
import { fitToBound, mostWorkRemaining, sketch } from './starts.ts';
import { TabuSearch } from './tabu-search.ts';

/** From this many nodes on, moves are too slow to be relied on for a schedule's overall shape. */
const LARGE = 3000;
const FITTING_SHARE = 0.7;
const FLEX = 0;

/** The starts of one tabu search after another. A large shop may have time for just one, so there the lanes differ. */
function* startsFor(graph: Graph, run: Run, packed: Solution): Generator<Solution, never> {
  const best = (): Solution => solutionOf(graph, run.best!.schedule);
  if (graph.size >= LARGE && run.lane % 2 === 1) yield packed;
  yield best();
  if (graph.size >= LARGE && run.lane % 2 === 0) yield packed;
  for (;;)
    yield sketch(graph, FLEX ? best().option : mostWorkRemaining(graph, run.random).option, run.best!.score.value, run);
}

/** Tabu search with path relinking, from starts that suit the shop's size. */
export const graphSearch: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) =>
    needsMakespan(task) ??
    needsFreeOrder(task) ??
    needsNothingBeyond(task.problem, GRAPH_FEATURES) ??
    needsTimesInRange(task.problem),
  async solve({ problem, previous }, run) {
    const followed = previous && followSequence(problem, previous);
    if (followed) run.offer(followed);
    if (run.proven) return;
    const graph = graphOf(problem);
    const search = new TabuSearch(problem, graph, run);
    const packed = mostWorkRemaining(graph);
    search.offer(packed);
    if (graph.size >= LARGE) {
      await run.phase(FITTING_SHARE, () => fitToBound(graph, packed.option, run, (found) => search.offer(found)));
    }
    if (run.spend(0) && !run.proven) await evolve(search, run, startsFor(graph, run, packed));
  },
};
