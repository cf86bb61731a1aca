import { type Aim, expectedLateness } from '#shared/problem/aim.ts';
import { leastWork, type Problem } from '#shared/problem/problem.ts';
import { valueOfCompletions } from '#shared/schedule/score.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Objective } from '#shared/shop/objective.ts';
import { TUNING } from './tuning.ts';

const { pull, strict } = TUNING.goal;

export const isMaximum = (objective: Objective): boolean => objective === 'makespan' || objective === 'max-lateness';

/** Some objectives gain from holding jobs back for long, and a shop that never closes has few plateaus to cross. */
function shareOfPull({ machines }: Problem, objective: Objective): number {
  if (objective === 'changeover') return 0.01;
  return objective === 'late-jobs' || machines.every(({ timetable }) => timetable.alwaysOpen) ? 0.2 : 1;
}

/**
 * An objective as a sum over jobs, so that a move is scored from the jobs it touches.
 * `value` orders schedules as the objective does; `cost` is the smoother measure that steers the search, in minutes.
 * For the two objectives that are a maximum, `value` counts the jobs that are no better than the worst at the last aim.
 */
export class Goal {
  readonly isMaximum: boolean;
  /** The elapsed minutes of a typical operation: the scale of temperatures. */
  readonly unit: number;
  readonly changeoverValue: number;
  readonly changeoverCost: number;
  /** For each step on a fallback machine: more than finishing sooner gains, and less than the objective does. */
  readonly fallbackCost: number;
  /** How many times each job's cost counts for now. */
  readonly emphasis: Float64Array;

  readonly #problem: Problem;
  readonly #objective: Objective;
  readonly #aim: Aim | undefined;
  readonly #meanWeight: number;
  readonly #polishing: boolean;
  readonly #pull: number;
  /** Past its limit a job adds to the value, once and by the minute. */
  readonly #limit: Float64Array;
  readonly #perMinute: Float64Array;
  readonly #once: number;
  readonly #valueCost: number;
  /** Past its warning a job's cost grows as a square, so that all jobs near the maximum are pressed on. */
  readonly #warning: Float64Array;
  #margin = 1;
  /** The cost that a late job approaches as it gets later: one that is nearly on time is worth saving. */
  readonly #hopeless: number;

  /** To polish is to keep the objective's value and make work finish sooner. */
  constructor(problem: Problem, objective: Objective, purpose: keyof typeof pull) {
    const polishing = purpose === 'polish';
    this.#pull = pull[purpose] * (purpose === 'search' ? shareOfPull(problem, objective) : 1);
    const { due, weight, eligible, machines } = problem;
    const elapsed = leastWork(problem).reduce(
      (sum, work, op) => sum + work * machines[eligible[op][0]].timetable.pace,
      0,
    );
    const meanWeight = weight.reduce((a, b) => a + b) / weight.length || 1;
    const longestChangeover = problem.machines.reduce((most, m) => Math.max(most, m.changeovers?.longest ?? 0), 1);
    this.#problem = problem;
    this.#objective = objective;
    this.#aim = objective === 'weighted-tardiness' ? problem.aim : undefined;
    this.#meanWeight = meanWeight;
    this.#polishing = polishing;
    this.isMaximum = isMaximum(objective);
    this.unit = Math.max(1, elapsed / eligible.length);
    this.#limit = Float64Array.from(due, (time) => (objective === 'flow-time' ? 0 : time));
    this.emphasis = new Float64Array(due.length).fill(1);
    this.#warning = new Float64Array(due.length).fill(NEVER);
    this.#perMinute = weight.map((own) =>
      objective === 'weighted-tardiness' ? own / meanWeight : Number(objective === 'flow-time'),
    );
    this.#once = Number(this.isMaximum || objective === 'late-jobs');
    this.#hopeless = objective === 'late-jobs' && !polishing ? 4 * this.unit : 0;
    const usual = this.isMaximum ? 0 : objective === 'late-jobs' ? 2 * this.unit : 1;
    this.#valueCost = polishing ? strict * (this.#once ? this.unit : 1) : usual;
    this.fallbackCost = polishing ? strict / 4 : TUNING.goal.fallbackCost * this.unit;
    this.changeoverValue = Number(objective === 'changeover');
    this.changeoverCost = this.changeoverValue * (polishing ? strict : 10) * (this.unit / longestChangeover);
  }

  /** Sets the marks that depend on the best schedule so far. Costs and values from before no longer compare. */
  aimAt(completions: ArrayLike<number>): void {
    const problem = this.#problem;
    const makespan = valueOfCompletions(problem, 'makespan', completions);
    const byDueDate = this.#objective === 'max-lateness';
    const worst = byDueDate ? valueOfCompletions(problem, 'max-lateness', completions) : makespan;
    this.#margin = Math.max(this.unit, makespan / 20);
    for (let job = 0; job < completions.length; job++) {
      const atWorst = byDueDate ? (problem.due[job] === NEVER ? 2 * NEVER : problem.due[job] + worst) : worst;
      if (this.isMaximum) this.#limit[job] = this.#polishing ? atWorst : atWorst - 1;
      if (this.#polishing) this.#warning[job] = makespan - this.#margin;
      else if (this.isMaximum) this.#warning[job] = atWorst - this.#margin;
    }
  }

  value(job: number, completion: number): number {
    if (this.#aim)
      return (
        expectedLateness(this.#aim, job, this.#limit[job], this.#problem.weight[job], completion) / this.#meanWeight
      );
    const late = completion - this.#limit[job];
    return late > 0 ? this.#once + this.#perMinute[job] * late : 0;
  }

  cost(job: number, completion: number): number {
    let cost = this.#pull * completion;
    const late = completion - this.#limit[job];
    if (this.#aim) cost += this.#valueCost * this.value(job, completion);
    else if (late > 0) {
      cost += this.#valueCost * (this.#once + this.#perMinute[job] * late);
      if (this.#hopeless > 0) cost += (this.#hopeless * late) / (late + this.#hopeless);
    }
    const over = completion - this.#warning[job];
    if (over > 0) cost += (over * over) / this.#margin;
    return this.emphasis[job] * cost;
  }
}
