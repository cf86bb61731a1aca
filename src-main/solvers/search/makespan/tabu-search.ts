import { NONE, type Problem } from '#shared/problem/problem.ts';
import type { Run } from '#main/solvers/run.ts';
import { solutionOf, timedScheduleOf } from './convert.ts';
import type { Graph } from './graph.ts';
import { Sequencing, type Solution } from './sequencing.ts';

/** Options that are passed between two looks at the clock: a few milliseconds' worth. */
const BATCH_OPTIONS = 1_500_000;
const MOST_BATCH = 2500;
/** For how many moves an undone order is tabu, at least. */
const LEAST_TENURE = 4;
/** Moves without a gain after which a walk ends: so many for each node, within limits. Many short walks beat a few long ones. */
const PATIENCE = 4;
const LEAST_PATIENCE = 1000;
const MOST_PATIENCE = 5000;
/** Each walk with people draws its thrift from a range. It reaches higher where machines or people are busy nearly throughout. */
const LEAST_THRIFT = 0.25;
const THRIFT_SPREAD = 1;
const BUSY = 0.9;
const BUSY_THRIFT_SPREAD = 2;

/** Tabu search for the makespan. One move is one iteration of the run. */
export class TabuSearch {
  readonly state: Sequencing;
  readonly #run: Run;
  readonly #patience: number;

  constructor(problem: Problem, graph: Graph, run: Run) {
    const tenure = LEAST_TENURE + Math.min(10, Math.floor(problem.jobs.length / graph.machines));
    this.state = new Sequencing(graph, tenure, run.random.below(2 ** 31));
    this.#run = run;
    this.#patience = Math.min(MOST_PATIENCE, Math.max(LEAST_PATIENCE, PATIENCE * graph.size));
  }

  /** The best solution on a walk from `start` that ends when gains dry up. */
  async improve(start: Pick<Solution, 'order' | 'option'>): Promise<Solution> {
    const { state } = this;
    const run = this.#run;
    state.load(start, state.graph.people && this.#thriftFor(start));
    const batch = Math.min(MOST_BATCH, Math.ceil(BATCH_OPTIONS / state.graph.optionWork.length));
    let moves: number;
    do {
      moves = state.walk(batch, this.#patience);
      if (this.#isRecord(state.bestMakespan)) this.offer(state.saveBest());
      await run.pause();
    } while (run.spend(moves + 1) && moves === batch && !run.proven);
    return state.saveBest();
  }

  offer(solution: Solution): void {
    const { graph } = this.state;
    // Only the kernel knows a solution's makespan on the calendars.
    const schedule = (graph.timed || this.#isRecord(solution.makespan)) && timedScheduleOf(graph, solution);
    if (schedule) this.#run.offer(schedule);
  }

  /** The makespan in the graph of the run's best schedule. */
  get least(): number {
    return (this.#run.best?.score.value ?? Infinity) + this.state.graph.offset;
  }

  /** The run's best schedule. */
  get known(): Solution {
    return { ...solutionOf(this.state.graph, this.#run.best!.schedule), makespan: this.least };
  }

  #thriftFor({ option }: Pick<Solution, 'option'>): number {
    const { machines, people, optionHolds, optionWork } = this.state.graph;
    const work = option.reduce((sum, chosen) => sum + (optionHolds[chosen] === NONE ? 0 : optionWork[chosen]), 0);
    const isBusy = work > BUSY * Math.min(machines, people) * this.least;
    return LEAST_THRIFT + (isBusy ? BUSY_THRIFT_SPREAD : THRIFT_SPREAD) * this.#run.random.next();
  }

  #isRecord(makespan: number): boolean {
    return makespan < this.least;
  }
}
