import { withFixes } from '#shared/advice/apply.ts';
import { type Fix, hoursOf, shareHours } from '#shared/advice/fix.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { prepare, problemOf } from '#shared/schedule/prepare.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { completionsIn, fromPlacements, type Schedule, toPlacements } from '#shared/problem/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import type { Objective } from '#shared/shop/objective.ts';
import type { Placement, Shop } from '#shared/shop/shop.ts';
import { solveByPortfolio } from '../solvers/auto/portfolio.ts';
import { freeze } from '../solvers/replan/freeze.ts';
import { Run } from '../solvers/run.ts';
import { settledPlan } from '../solvers/search/prices/pricing.ts';
import type { Task } from '../solvers/task.ts';
import { searchShop } from '../solvers/search/shop/search.ts';
import { candidatesFrom, goesWith } from './candidates.ts';
import { Evidence } from './evidence.ts';
import { shortened } from './shorten.ts';
import { asUsed } from './trim.ts';
import { redispatched, type Sketch, sketchOf, type Timed, Variants } from './variants.ts';

/** Up to this many operations a search is counted in moves, of which it soon has enough. */
const SMALL = 30;
const MOVES_A_PAIR = 30;
/** A solve ends with the search that trials use, which would otherwise find gains that are no remedy's. */
const DESCENDING = 0.15;
/** The prices themselves are the evidence, so they get longer to settle than a roll needs. */
const PRICING_ROUNDS = 200;
/** A schedule that costs this many times as much as another will not catch up in a short search. */
const FALLEN_APART = 1.1;
/** The job that is asked about weighs this many times as much as all together. With more, a large search neglects the rest. */
const FOCUS = { small: 1000, large: 3 };
/** While a search goes on from a schedule, the jobs that are on time in it weigh this many times as much. */
const SPARED = 10;

export interface Brief {
  /** As entered. */
  shop: Shop;
  objective: Objective;
  job?: string;
  /** The work of this schedule that starts before a time stays as it is. */
  frozen?: { until: number; operations: Placement[] };
}

export interface Effort {
  ms: number;
  seed: number;
}

/** A checked schedule of the shop with some fixes. */
export interface Tried extends Sketch {
  /** The checker's value; and what the search lowers, which differs where one job is asked about. */
  value: number;
  cost: number;
  /** By job of the unchanged shop. */
  completions: number[];
}

export const lateCount = ({ due }: Problem, completions: ArrayLike<number>): number =>
  due.filter((time, job) => completions[job] > time).length;

/** The advisor's heavy work. Each process has one, and no call depends on an earlier one. */
export class Workshop {
  readonly #brief: Brief;
  readonly #base: Problem;
  readonly #variants: Variants;

  constructor(brief: Brief) {
    this.#brief = brief;
    const { shop, frozen } = brief;
    const problem = problemOf(shop);
    this.#base = frozen ? freeze(problem, fromPlacements(problem, frozen.operations), frozen.until) : problem;
    this.#variants = new Variants(this.#base, (changed) => this.#taskFor(changed));
  }

  /** Optimises the unchanged shop in every way that `auto` has, proofs aside. It `spares` the jobs that are on time. */
  async solve(asked: { from?: Sketch; effort: Effort; lane: number; spares?: boolean }): Promise<Tried | undefined> {
    const { from, effort, lane, spares } = asked;
    const previous = from && fromPlacements(this.#base, from.operations);
    const plain = this.#taskFor(this.#base);
    const task = { ...(spares ? this.#sparing(plain, previous!) : plain), previous };
    const run = this.#runFor(task, effort, lane);
    if (previous) run.offer(previous);
    await run.phase(1 - DESCENDING, () => solveByPortfolio(task, run));
    await searchShop(task, run);
    return run.best && this.check({ fixes: [], operations: toPlacements(this.#base, run.best.schedule) });
  }

  /** Fixes to add to those that are held, the most promising first. */
  async draw({ held, hours, effort }: { held: Sketch; hours: number; effort: Effort }): Promise<Fix[]> {
    const task = this.#variants.taskWith(held.fixes, held);
    const schedule = fromPlacements(task.problem, held.operations);
    const run = this.#runFor(task, effort);
    run.offer(schedule);
    const plan = await settledPlan(task, run, { rounds: PRICING_ROUNDS });
    return candidatesFrom(new Evidence(task.problem, task.objective, schedule, plan), held.fixes, hours);
  }

  /** What each fix gains with the order of work as it is, for as many as the time allows. */
  screen({ held, fixes, effort }: { held: Sketch; fixes: Fix[]; effort: Effort }): number[] {
    const deadline = Date.now() + effort.ms;
    const costWith = (more: Fix[]): number => {
      const timed = this.#variants.timed([held], [...held.fixes, ...more]);
      const freesMachines = more.some(({ kind }) => kind === 'training' || kind === 'tool');
      return (timed && freesMachines ? redispatched(timed) : timed)?.score.value ?? Infinity;
    };
    const before = costWith([]);
    const gains: number[] = [];
    for (const fix of fixes) {
      gains.push(before - costWith([fix]) || 0);
      if (Date.now() > deadline) break;
    }
    return gains;
  }

  /** Of these fixes, those that still gain `least` on top of the ones before them, as far as hours and room allow. */
  combine(asked: { held: Sketch; fixes: Fix[]; hours: number; room: number; least: number }): Fix[] {
    const { held, fixes, hours, room, least } = asked;
    let best = this.#variants.timed([held], held.fixes)!;
    const added: Fix[] = [];
    for (const fix of fixes) {
      if (added.length === room) break;
      // Each opening was drawn as if there were no other, so two must not touch the same machine or person.
      if (
        !goesWith(fix, best.fixes) ||
        added.some((other) => shareHours(fix, other)) ||
        hoursOf([...added, fix]) > hours
      )
        continue;
      const next = this.#variants.timed([sketchOf(best)], [...best.fixes, fix]);
      if (!next || next.score.value > best.score.value - least) continue;
      best = next;
      added.push(fix);
    }
    return added;
  }

  /**
   * Goes on from the best of some schedules on the shop with these fixes, and trims the fixes to what the result needs.
   * With `rescues`, all that trimming must keep is the finish of the job that is asked about.
   */
  async improve(asked: {
    fixes: Fix[];
    from: Sketch[];
    /** What to go on from instead, if the others fall apart on this shop. */
    orElse?: Sketch;
    effort?: Effort;
    rescues?: boolean;
    /** A schedule with more late jobs than this is a last resort. */
    mostLate?: number;
  }): Promise<Tried | undefined> {
    const { fixes, from, orElse, effort, mostLate = Infinity } = asked;
    const isFair = ({ task: { problem }, schedule }: Timed): boolean =>
      lateCount(problem, completionsIn(problem, schedule)) <= mostLate;
    let best = this.#variants.timed(from, fixes, isFair);
    const other = orElse && this.#variants.timed([orElse], fixes);
    if (other && !(best && best.score.value <= FALLEN_APART * other.score.value)) best = other;
    if (!best) return undefined;
    if (effort) {
      const found = await this.#searched(best, effort);
      const lossOf = (timed: Timed): number =>
        isFair(found) && !isFair(timed) ? Infinity : asked.rescues ? this.#delayIn(timed) : timed.score.value;
      best = asUsed(this.#variants, isFair(found) || !isFair(best) ? found : best);
      best = shortened(this.#variants, best, lossOf, Date.now() + effort.ms / 3);
    }
    return this.check(sketchOf(asUsed(this.#variants, best)));
  }

  /** Makes the fixes in the shop as it was entered, and has the checker judge the schedule by that. */
  check({ fixes, operations }: Sketch): Tried | undefined {
    const problem = fixes.length ? prepare(withFixes(this.#brief.shop, fixes)).problem : this.#base;
    const verdict = problem && checkSchedule(problem.shop, operations);
    if (!verdict || verdict.violations.length) return undefined;
    const schedule = fromPlacements(problem, operations);
    const completions = completionsIn(problem, schedule);
    const task = this.#taskFor(problem);
    const byId = new Map(problem.jobs.map(({ id }, job) => [id, completions[job]]));
    return {
      fixes,
      operations,
      value: verdict.values[this.#brief.objective],
      cost: scoreOf(task.problem, task.objective, schedule).value,
      completions: this.#base.jobs.map(({ id }) => byId.get(id)!),
    };
  }

  async #searched(from: Timed, effort: Effort): Promise<Timed> {
    const task = this.#sparing(from.task, from.schedule);
    const run = this.#runFor(task, effort);
    for (const { schedule } of [from, redispatched(from)]) run.offer(schedule);
    await searchShop(task, run);
    const { schedule } = run.best!;
    return { ...from, schedule, score: scoreOf(from.task.problem, task.objective, schedule) };
  }

  get #isSmall(): boolean {
    return this.#base.operations.length <= SMALL;
  }

  #jobIn({ jobs }: Problem): number {
    return jobs.findIndex(({ id }) => id === this.#brief.job);
  }

  #delayIn({ task: { problem }, schedule }: Timed): number {
    const job = this.#jobIn(problem);
    return Math.max(0, completionsIn(problem, schedule)[job] - problem.due[job]);
  }

  #taskFor(problem: Problem): Task {
    const task = { problem, objective: this.#brief.objective, permutation: false, options: {} };
    if (this.#brief.job === undefined) return task;
    const all = this.#base.weight.reduce((a, b) => a + b) || 1;
    const weight = problem.weight.with(this.#jobIn(problem), all * (this.#isSmall ? FOCUS.small : FOCUS.large));
    return { ...task, problem: { ...problem, weight }, objective: 'weighted-tardiness' };
  }

  /** Lateness can often be cut by spreading it over more jobs, which is no remedy. */
  #sparing(task: Task, schedule: Schedule): Task {
    const { problem } = task;
    const completions = completionsIn(problem, schedule);
    const focus = this.#brief.job === undefined ? 0 : problem.weight[this.#jobIn(problem)];
    const weight = problem.weight.map((own, job) =>
      completions[job] <= problem.due[job] && own !== focus ? Math.max(SPARED * own, focus) : own,
    );
    return { ...task, problem: { ...problem, weight } };
  }

  /** Only a solve's last lane tries for a proof, and this is never the last. Nothing late is as good as it gets. */
  #runFor(task: Task, { ms, seed }: Effort, lane = 0): Run {
    const iterations = this.#isSmall ? MOVES_A_PAIR * task.problem.operations.length ** 2 : undefined;
    return new Run(task, { seed, iterations, deadline: Date.now() + ms, bound: 0, lane, lanes: lane + 2 }, () => {});
  }
}
