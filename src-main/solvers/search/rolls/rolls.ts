import type { Schedule } from '#shared/problem/schedule.ts';
import { isBetter, scoreOf } from '#shared/schedule/score.ts';
import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { type Spend, spendOf } from '../anneal.ts';
import { settledPlan } from '../prices/pricing.ts';
import { TUNING } from '../tuning.ts';
import { Roller } from './roller.ts';

/** One lane's plans and rolls. Each takes the run's phase, and offers what it finds. */
export class Rolls {
  readonly #task: Task;
  readonly #run: Run;
  #roller: Roller | undefined;
  #plans = 0;
  /** The best under the present plan's pegging, which another schedule need not keep. */
  #own: Schedule | undefined;
  /** What the plans and rolls so far have taken. */
  #iterations = 0;
  #seconds = 0;

  constructor(task: Task, run: Run) {
    this.#task = task;
    this.#run = run;
  }

  /** The iterations for each operation that the budget still allows, at this computer's pace. */
  get effortLeft(): number {
    const pace = this.#seconds > 0 ? this.#iterations / this.#seconds : TUNING.iterations.aSecond;
    return this.#run.iterationsLeft(pace) / this.#task.problem.operations.length;
  }

  async plan(): Promise<boolean> {
    const run = this.#run;
    const [spent, begun] = [run.iterations, performance.now()];
    const plan = await settledPlan(this.#task, run, { turn: this.#plans++ });
    this.#iterations += run.iterations - spent;
    this.#seconds += (performance.now() - begun) / 1000;
    if (!plan) return false;
    this.#roller = new Roller(plan, run.random);
    this.#own = undefined;
    return true;
  }

  /** Keeps this share of the best schedule, and rolls the rest. False if that gives no valid schedule. */
  roll(share: number): Promise<boolean> {
    const schedule = this.#best;
    return this.#work((spend) => this.#roller!.roll(spend, schedule && share > 0 ? { head: { schedule, share } } : {}));
  }

  annealWhole(): Promise<boolean> {
    const schedule = this.#best;
    return schedule ? this.#work((spend) => this.#roller!.annealWhole(spend, schedule)) : this.roll(0);
  }

  get #best(): Schedule | undefined {
    return this.#task.problem.stock ? this.#own : this.#run.best?.schedule;
  }

  async #work(work: (spend: Spend) => Iterator<unknown>): Promise<boolean> {
    const { problem, objective } = this.#task;
    const [run, roller] = [this.#run, this.#roller!];
    const [budget, begun] = [spendOf(run), performance.now()];
    const spend: Spend = (iterations) => {
      this.#iterations += iterations;
      return budget(iterations);
    };
    // Even a roll that has no time counts, so that a budget of iterations comes to an end.
    spend(problem.operations.length);
    await run.through(work(spend));
    this.#seconds += (performance.now() - begun) / 1000;

    const sketch = roller.sketch();
    if (!sketch) return false;
    const rival = this.#best && scoreOf(problem, objective, this.#best);
    if (!isBetter(scoreOf(problem, objective, sketch), rival)) return true;
    const schedule = roller.timed(sketch);
    if (!schedule) return false;
    if (isBetter(scoreOf(problem, objective, schedule), rival)) this.#own = schedule;
    run.offer(schedule);
    run.flush();
    return true;
  }
}
