import type { Problem } from '#shared/schedule/problem.ts';
import type { Run } from '#main/solvers/run.ts';
import { scheduleOf } from './convert.ts';
import type { Graph } from './graph.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { Sequencing, type Solution } from './sequencing.ts';
import { TabuList } from './tabu-list.ts';

/** Nodes that are timed between two looks at the clock: a few milliseconds' worth. */
const BATCH_NODES = 500_000;
/** For how many moves an undone order is tabu, and how much longer a machine that was left. */
const LEAST_TENURE = 4;
const TENURE_SPREAD = 7;
const MACHINE_TENURE = 5;
/** Moves without a gain after which a walk ends: so many for each node, within limits. */
const PATIENCE = 8;
const LEAST_PATIENCE = 2000;
const MOST_PATIENCE = 5000;

/** Tabu search for the makespan. One move is one iteration of the run. */
export class TabuSearch {
  readonly state: Sequencing;
  readonly #run: Run;
  readonly #tabu: TabuList;
  readonly #moves: Neighbourhood;
  readonly #tenure: number;
  readonly #patience: number;
  #idle = 0;

  constructor(problem: Problem, graph: Graph, run: Run) {
    this.state = new Sequencing(graph);
    this.#run = run;
    this.#tabu = new TabuList(graph);
    this.#moves = new Neighbourhood(this.state, this.#tabu, run.random);
    this.#patience = Math.min(MOST_PATIENCE, Math.max(LEAST_PATIENCE, PATIENCE * graph.size));
    this.#tenure = LEAST_TENURE + Math.min(10, Math.floor(problem.jobs.length / graph.machines));
  }

  /** The best solution on a walk from `start` that ends when gains dry up. */
  async improve(start: Pick<Solution, 'order' | 'option'>): Promise<Solution> {
    const { state } = this;
    const run = this.#run;
    state.load(start);
    this.#tabu.clear();
    this.#idle = 0;
    const best = state.save();
    const batch = Math.min(1000, Math.ceil(BATCH_NODES / state.graph.size));
    let moves: number;
    do {
      moves = this.#walk(best, batch);
      this.offer(best);
      await run.pause();
    } while (run.spend(moves + 1) && moves === batch && !run.proven);
    return best;
  }

  offer(solution: Solution): void {
    const run = this.#run;
    if (!run.best || solution.makespan < run.best.score.value) run.offer(scheduleOf(this.state.graph, solution));
  }

  /** Makes the best move that is allowed, and says whether there was one. */
  step(aspiration: number): boolean {
    const { state } = this;
    const tabu = this.#tabu;
    if (!this.#moves.choose(aspiration)) return false;
    const { op, option, prev, passes } = this.#moves;
    const tenure = this.#tenure + this.#run.random.below(TENURE_SPREAD);
    tabu.tick();
    if (passes === 0) tabu.forbidOption(state.option[op], tenure + MACHINE_TENURE);
    for (let count = 0, other = op; count < passes; count++) {
      tabu.forbidOrder(op, (other = state.machineNext[other]), tenure);
    }
    for (let count = 0, other = op; count > passes; count--) {
      tabu.forbidOrder((other = state.machinePrev[other]), op, tenure);
    }
    state.move(op, option, prev);
    return true;
  }

  #walk(best: Solution, most: number): number {
    const { state } = this;
    let moves = 0;
    for (; moves < most && this.#idle < this.#patience && this.step(best.makespan); moves++) {
      this.#idle++;
      if (state.makespan >= best.makespan) continue;
      state.saveInto(best);
      this.#idle = 0;
    }
    return moves;
  }
}
