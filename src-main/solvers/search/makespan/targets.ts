import type { Problem } from '#shared/problem/problem.ts';
import { completionsIn, type Schedule } from '#shared/problem/schedule.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { anneal, atMost, type Neighbourhood, spendOf } from '../anneal.ts';
import { Goal, isMaximum } from '../goal.ts';
import { TUNING } from '../tuning.ts';
import { solutionOf, timedScheduleOf } from './convert.ts';
import { graphOf } from './graph.ts';
import { graphSearch } from './search.ts';
import { Sequencing, type Solution } from './sequencing.ts';
import { isTimed, timedGraph } from './timed.ts';

const { targets: tuning, iterations } = TUNING;

interface Standing {
  solution: Solution;
  completions: Int32Array;
  cost: number;
}

/**
 * Lends the tabu search to objectives that are a sum over jobs. A move asks one job to be complete sooner, lets each
 * other job slip by a part of what that gains, and walks towards these targets as towards due dates.
 */
class Targets implements Neighbourhood {
  readonly batch = 500;
  readonly #run: Run;
  readonly #goal: Goal;
  readonly #state: Sequencing;
  /** No target lies beyond it. Each job ends in a wait from its target up to it. */
  readonly #horizon: number;
  readonly #targets: Int32Array;
  readonly #completions: Int32Array;
  #kept!: Standing;
  #found: Standing | undefined;
  #leastValue = Infinity;

  constructor(problem: Problem, goal: Goal, run: Run) {
    const makespan = Math.max(1, run.best!.score.makespan);
    const horizon = (this.#horizon = tuning.horizon * makespan);
    const graph = graphOf({ ...problem, due: problem.due.map(() => horizon) }, true);
    this.#run = run;
    this.#goal = goal;
    this.#state = new Sequencing(
      isTimed(problem) ? timedGraph(graph, problem, makespan) : graph,
      tuning.tenure,
      run.random.below(2 ** 31),
    );
    this.#targets = new Int32Array(problem.jobs.length);
    this.#completions = new Int32Array(problem.jobs.length);
  }

  startFrom(problem: Problem, schedule: Schedule): void {
    const completions = completionsIn(problem, schedule);
    const cost = completions.reduce((sum, completion, job) => sum + this.#goal.cost(job, completion), 0);
    this.#kept = { solution: solutionOf(this.#state.graph, schedule), completions, cost };
  }

  propose(temperature: number): number {
    const state = this.#state;
    const { cost: keptCost, solution } = this.#kept;
    this.#drawTargets(temperature);
    for (const { job, node } of state.graph.dueWaits) state.setDelay(node, this.#horizon - this.#targets[job]);
    state.load(solution);
    this.#found = undefined;
    let moves = 0;
    for (let least = keptCost + tuning.hopeless * temperature; moves < tuning.mostMoves; moves++) {
      if (!state.walk(1, tuning.patience)) break;
      const cost = this.#presentCost();
      // Most moves change no completion, and the walk must get somewhere.
      if (cost >= least || cost === keptCost) continue;
      least = cost;
      this.#found = { solution: state.save(), completions: this.#completions.slice(), cost };
    }
    return 1 + ((moves + 3) * state.graph.size) / iterations.retimings;
  }

  costsWithin(allowed: number): boolean {
    return this.#found !== undefined && this.#found.cost - this.#kept.cost <= allowed;
  }

  keep(): void {
    const { completions, solution } = (this.#kept = this.#found!);
    const value = completions.reduce((sum, completion, job) => sum + this.#goal.value(job, completion), 0);
    if (value >= this.#leastValue) return;
    this.#leastValue = value;
    const schedule = timedScheduleOf(this.#state.graph, solution);
    if (schedule) this.#run.offer(schedule);
  }

  /** Each walk starts from the kept solution. */
  undo(): void {}

  #presentCost(): number {
    const completions = this.#completions.fill(0);
    for (const { job, node } of this.#state.graph.dueWaits) {
      completions[job] = Math.max(completions[job], this.#state.endOf(node) - this.#horizon + this.#targets[job]);
    }
    let cost = 0;
    for (let job = 0; job < completions.length; job++) cost += this.#goal.cost(job, completions[job]);
    return cost;
  }

  #drawTargets(temperature: number): void {
    const { random } = this.#run;
    const { completions } = this.#kept;
    const goal = this.#goal;
    const costly = [...completions.keys()].filter((job) => goal.value(job, completions[job]) > 0);
    const chosen = costly.length ? costly[random.below(costly.length)] : 0;
    const [least, most] = tuning.sooner;
    const sooner = Math.max(0, completions[chosen] - Math.ceil(goal.unit * least * (most / least) ** random.next()));
    const gain = goal.cost(chosen, completions[chosen]) - goal.cost(chosen, sooner);
    const allowance = tuning.slip * (gain - temperature * Math.log(1 - random.next()));
    completions.forEach((completion, job) => (this.#targets[job] = this.#latestWithin(job, completion, allowance)));
    // Sooner than its due date is of no use.
    this.#targets[chosen] = Math.min(completions[chosen] - 1, this.#latestWithin(chosen, sooner, gain / 10));
  }

  /** The last completion that costs no more than this much beyond another. */
  #latestWithin(job: number, completion: number, allowance: number): number {
    const most = this.#goal.cost(job, completion) + allowance;
    let [within, beyond] = [Math.min(completion, this.#horizon), this.#horizon + 1];
    while (beyond - within > 1) {
      const middle = (within + beyond) >> 1;
      if (this.#goal.cost(job, middle) <= most) within = middle;
      else beyond = middle;
    }
    return within;
  }
}

/** Whether the tabu search could take the shop, and the objective is a sum over its jobs. */
export const isForTargets = (task: Task, { best }: Run): boolean =>
  !isMaximum(task.objective) &&
  task.objective !== 'changeover' &&
  !task.problem.floor &&
  best !== undefined &&
  best.score.makespan < NEVER / tuning.horizon &&
  graphSearch.whyNot({ ...task, objective: 'makespan' }) === undefined;

/** Improves the run's best schedule. The fewer the jobs and the longer the time, the more of it a cooling may forget. */
export async function searchByTargets({ problem, objective }: Task, run: Run): Promise<void> {
  const goal = new Goal(problem, objective, 'plan');
  const targets = new Targets(problem, goal, run);
  const count = problem.operations.length;
  const enough = Math.max(1000, tuning.effort * count ** 3);
  // On the clock a slow computer has fewer moves than it seems, so the first few show its pace.
  const [begun, spent] = [performance.now(), run.iterations];
  for (let most = tuning.trial; run.spend() && !run.proven; most = enough) {
    const pace = (1000 * (run.iterations - spent)) / (performance.now() - begun) || iterations.aSecond;
    const left = run.iterationsLeft(pace);
    const length = left < 1.5 * most ? Infinity : most;
    const moves = (Math.min(left, length) * iterations.retimings) / count;
    const heat = Math.min(tuning.hot, (tuning.heat * Math.sqrt(moves)) / problem.jobs.length);
    const cooling = { from: heat * goal.unit, to: (heat / tuning.fall) * goal.unit };
    targets.startFrom(problem, run.best!.schedule);
    await run.through(anneal(targets, cooling, atMost(spendOf(run), length), run.random));
  }
}
