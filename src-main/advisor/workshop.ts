import { withFixes } from '#shared/advice/apply.ts';
import { type Fix, hoursOf, isOpening } from '#shared/advice/fix.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { prepare, problemOf } from '#shared/schedule/prepare.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import { completionsIn, fromPlacements, type Schedule, toPlacements } from '#shared/schedule/schedule.ts';
import { isBetter, type Score, scoreOf, VALUE_TOLERANCE } from '#shared/schedule/score.ts';
import type { Objective } from '#shared/shop/objective.ts';
import type { Placement, Shop } from '#shared/shop/shop.ts';
import { solveByPortfolio } from '../solvers/auto/portfolio.ts';
import { Run } from '../solvers/run.ts';
import { planByPrices } from '../solvers/search/prices/pricing.ts';
import type { Task } from '../solvers/task.ts';
import { candidatesFrom, goesWith } from './candidates.ts';
import { descend } from './descend.ts';
import { Evidence } from './evidence.ts';
import { asUsed, shorten } from './trim.ts';
import { carried, redispatched, type Sketch, Variants } from './variants.ts';

/** Up to this many operations a search is counted in moves, of which it soon has enough. */
const SMALL = 30;
const MOVES_A_PAIR = 30;
/** A solve ends with the search that trials use, which would otherwise find gains that are no remedy's. */
const DESCENDING = 0.15;
/** A schedule that costs this many times as much as another will not catch up in a short search. */
const FALLEN_APART = 1.1;
/** The one job that is asked about weighs this many times as much as all jobs together. A large search loses the rest from sight with more. */
const FOCUS = { small: 1000, large: 3 };

export interface Brief {
  /** As entered. */
  shop: Shop;
  objective: Objective;
  job?: string;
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

interface Timed {
  fixes: Fix[];
  problem: Problem;
  schedule: Schedule;
  score: Score;
}

const sketchOf = ({ fixes, problem, schedule }: Timed): Sketch => ({
  fixes,
  operations: toPlacements(problem, schedule),
});

/** The advisor's heavy work. Each process has one, and no call depends on an earlier one. */
export class Workshop {
  readonly #brief: Brief;
  readonly #base: Problem;
  /** What the search lowers. */
  readonly #objective: Objective;
  #variants: Variants | undefined;

  constructor(brief: Brief) {
    this.#brief = brief;
    this.#base = problemOf(brief.shop);
    this.#objective = brief.job === undefined ? brief.objective : 'weighted-tardiness';
  }

  /** Optimises the unchanged shop in every way that `auto` has, proofs aside. */
  async solve({
    from,
    effort,
    lane,
  }: {
    from?: Placement[];
    effort: Effort;
    lane: number;
  }): Promise<Tried | undefined> {
    const problem = this.#focused(this.#base);
    const previous = from && fromPlacements(problem, from);
    const task = { ...this.#taskFor(problem), previous };
    const run = this.#runFor(task, effort, lane);
    if (previous && checkSchedule(problem.shop, from).violations.length === 0) run.offer(previous);
    await run.phase(1 - DESCENDING, () => solveByPortfolio(task, run));
    await descend(task, run);
    return run.best && this.check({ fixes: [], operations: toPlacements(problem, run.best.schedule) });
  }

  /** Fixes to add to those that are held, the most promising first. */
  async draw({ held, hours, effort }: { held: Sketch; hours: number; effort: Effort }): Promise<Fix[]> {
    const problem = this.#problemWith(held.fixes, held);
    const schedule = fromPlacements(problem, held.operations);
    const task = this.#taskFor(problem);
    const run = this.#runFor(task, effort);
    run.offer(schedule);
    const plan = await planByPrices(task, run, false);
    return candidatesFrom(new Evidence(problem, this.#objective, schedule, plan), held.fixes, hours);
  }

  /** What each fix gains with the order of work as it is, for as many as the time allows. */
  screen({ held, fixes, effort }: { held: Sketch; fixes: Fix[]; effort: Effort }): number[] {
    const deadline = Date.now() + effort.ms;
    const costWith = (more: Fix[]): number => {
      const timed = this.#timed([held], [...held.fixes, ...more]);
      const freesMachines = more.some(({ kind }) => kind === 'training' || kind === 'tool');
      return (timed && freesMachines ? this.#redispatched(timed) : timed)?.score.value ?? Infinity;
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
  combine({
    held,
    fixes,
    hours,
    room,
    least,
  }: {
    held: Sketch;
    fixes: Fix[];
    hours: number;
    room: number;
    least: number;
  }): Fix[] {
    let best = this.#timed([held], held.fixes)!;
    const added: Fix[] = [];
    // Each opening was drawn as if there were no other, so two must not touch the same machine or person.
    const clash = (a: Fix, b: Fix): boolean =>
      isOpening(a) && isOpening(b) && (a.machine === b.machine || (a.person !== undefined && a.person === b.person));
    for (const fix of fixes) {
      if (added.length === room) break;
      if (!goesWith(fix, best.fixes) || added.some((other) => clash(fix, other)) || hoursOf([...added, fix]) > hours)
        continue;
      const next = this.#timed([sketchOf(best)], [...best.fixes, fix]);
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
  }): Promise<Tried | undefined> {
    const { fixes, from, orElse, effort } = asked;
    let best = this.#timed(from, fixes);
    const other = orElse && this.#timed([orElse], fixes);
    if (other && !(best && best.score.value <= FALLEN_APART * other.score.value)) best = other;
    if (!best) return undefined;
    if (effort) {
      const task = this.#taskFor(best.problem);
      const run = this.#runFor(task, effort);
      run.offer(this.#redispatched(best).schedule);
      await descend(task, run);
      best = { ...best, ...run.best };
    }
    if (fixes.length && effort) best = this.#shortened(this.#asUsed(best), Date.now() + effort.ms / 3, asked.rescues);
    return this.check(sketchOf(fixes.length ? this.#asUsed(best) : best));
  }

  #redispatched(timed: Timed): Timed {
    const schedule = redispatched(this.#taskFor(timed.problem), timed.schedule);
    const score = schedule && scoreOf(timed.problem, this.#objective, schedule);
    return score && isBetter(score, timed.score) ? { ...timed, schedule, score } : timed;
  }

  #asUsed(timed: Timed): Timed {
    const fixes = asUsed(timed.fixes, timed.problem, timed.schedule);
    if (JSON.stringify(fixes) === JSON.stringify(timed.fixes)) return timed;
    const trimmed = this.#timed([sketchOf(timed)], fixes);
    return trimmed && trimmed.score.value <= timed.score.value + VALUE_TOLERANCE ? trimmed : timed;
  }

  #shortened(best: Timed, deadline: number, rescues = false): Timed {
    const lossOf = ({ problem, schedule, score }: Timed): number => {
      if (!rescues) return score.value;
      const job = problem.jobs.findIndex(({ id }) => id === this.#brief.job);
      return Math.max(0, completionsIn(problem, schedule)[job] - problem.due[job]);
    };
    const from = [sketchOf(best)];
    for (let at = best.fixes.length - 1; at >= 0; at--) {
      const [before, after] = [best.fixes.slice(0, at), best.fixes.slice(at + 1)];
      shorten(best.fixes[at], (left) => {
        const less = Date.now() < deadline && this.#timed(from, [...before, ...left, ...after]);
        if (!less || lossOf(less) > lossOf(best) + VALUE_TOLERANCE) return false;
        best = less;
        return true;
      });
    }
    return best;
  }

  #timed(from: Sketch[], fixes: Fix[]): Timed | undefined {
    const problem = this.#problemWith(fixes, from[0]);
    const isOwn = (sketch: Sketch): boolean => JSON.stringify(sketch.fixes) === JSON.stringify(fixes);
    let best: Timed | undefined;
    for (const sketch of from) {
      for (const schedule of [
        isOwn(sketch) && fromPlacements(problem, sketch.operations),
        carried(sketch, fixes, problem),
      ]) {
        if (!schedule) continue;
        const score = scoreOf(problem, this.#objective, schedule);
        if (isBetter(score, best?.score)) best = { fixes, problem, schedule, score };
      }
    }
    return best;
  }

  /** Makes the fixes in the shop as it was entered, and has the checker judge the schedule by that. */
  check({ fixes, operations }: Sketch): Tried | undefined {
    const problem = fixes.length ? prepare(withFixes(this.#brief.shop, fixes)).problem : this.#base;
    const verdict = problem && checkSchedule(problem.shop, operations);
    if (!verdict || verdict.violations.length) return undefined;
    const schedule = fromPlacements(problem, operations);
    const completions = completionsIn(problem, schedule);
    const byId = new Map(problem.jobs.map(({ id }, job) => [id, completions[job]]));
    return {
      fixes,
      operations,
      value: verdict.values[this.#brief.objective],
      cost: scoreOf(this.#focused(problem), this.#objective, schedule).value,
      completions: this.#base.jobs.map(({ id }) => byId.get(id)!),
    };
  }

  #problemWith(fixes: readonly Fix[], known: Sketch): Problem {
    this.#variants ??= new Variants(this.#base, known.operations);
    return this.#focused(this.#variants.problemWith(fixes));
  }

  get #isSmall(): boolean {
    return this.#base.operations.length <= SMALL;
  }

  #focused(problem: Problem): Problem {
    const job = problem.jobs.findIndex(({ id }) => id === this.#brief.job);
    if (job < 0) return problem;
    const all = this.#base.weight.reduce((a, b) => a + b) || 1;
    return { ...problem, weight: problem.weight.with(job, all * (this.#isSmall ? FOCUS.small : FOCUS.large)) };
  }

  #taskFor(problem: Problem): Task {
    return { problem, objective: this.#objective, permutation: false, options: {} };
  }

  /** Only a solve's last lane tries for a proof, and this is never the last. Nothing late is as good as it gets. */
  #runFor(task: Task, { ms, seed }: Effort, lane = 0): Run {
    const iterations = this.#isSmall ? MOVES_A_PAIR * task.problem.operations.length ** 2 : undefined;
    return new Run(task, { seed, iterations, deadline: Date.now() + ms, bound: 0, lane, lanes: lane + 2 }, () => {});
  }
}
