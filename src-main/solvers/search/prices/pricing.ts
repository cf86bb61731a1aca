import type { Random } from '#shared/random.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { completionsIn, type Schedule } from '#shared/problem/schedule.ts';
import { valueOfCompletions } from '#shared/schedule/score.ts';
import type { Objective } from '#shared/shop/objective.ts';
import { lowerBound } from '#main/solvers/bounds/lower-bound.ts';
import { scheduleByRule } from '#main/solvers/rules/lay-out.ts';
import { outlookOf } from '#main/solvers/rules/outlook.ts';
import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { Goal, isMaximum } from '../goal.ts';
import { TUNING } from '../tuning.ts';
import { PricedPlan } from './priced-plan.ts';
import { ruleOfRanks } from './ranks.ts';
import { relaxed } from '#shared/problem/unpegged.ts';

const { prices } = TUNING;

const between = ([from, to]: number[], share: number): number => from * (to / from) ** share;

/** The right share of time to sell depends on the shop, so lanes and plans take turns. */
function usableIn({ problem }: Task, turn: number): number {
  const shares = problem.floor ? TUNING.rolls.usable : prices.usable;
  return shares[turn % shares.length];
}

interface PlanSettings {
  /** The plan reaches as far as this schedule, else as far as any must. It is as fine as these iterations can afford. */
  known: Schedule | undefined;
  iterations: number;
  usable: number;
  /** Without it, the plan keeps to the problem's pegging. */
  choosesPegging?: boolean;
}

/** A plan with no prices yet. */
export function newPlan(
  { problem, objective }: { problem: Problem; objective: Objective },
  { known, iterations, usable, choosesPegging }: PlanSettings,
  random: Random,
): PricedPlan {
  const count = problem.operations.length;
  const completions = known && completionsIn(problem, known);
  const goal = new Goal(problem, objective, 'plan');
  if (completions) goal.aimAt(completions);
  const rounds = count > 2 * prices.sample ? prices.rounds / 2.4 : prices.rounds;
  const affordable = (iterations * TUNING.iterations.weighings) / rounds / count / (problem.floor ? 2 : 1);
  const most = problem.floor ? TUNING.rolls.mostSlots : prices.mostSlots;
  const horizon = completions
    ? valueOfCompletions(problem, 'makespan', completions) * (goal.isMaximum ? prices.reach.maximum : prices.reach.sum)
    : lowerBound({ problem, objective: 'makespan' }) * prices.reach.bound;
  const plan = new PricedPlan(relaxed(problem), goal, random, {
    horizon: Math.max(1, Math.round(horizon)),
    slots: Math.round(Math.max(prices.leastSlots, Math.min(most, affordable))),
    usable,
  });
  if (!choosesPegging) plan.keepTo(problem);
  return plan;
}

/** One round of the plan at this share of its way, with this share of the jobs. Gives the iterations that it took. */
export function negotiate(plan: PricedPlan, progress: number, share = 1): number {
  const { stiffness, step } = plan.labour ? TUNING.rolls : prices;
  const weighings = plan.negotiate(between(stiffness, progress), between(step, progress), share);
  return ((plan.labour ? 2 : 1) * weighings) / TUNING.iterations.weighings;
}

interface Planning {
  /** Off, it only plans, and settles on one pegging. */
  dispatches?: boolean;
  /** How many plans this lane has made before. */
  earlier?: number;
}

/** Decides in broad strokes which jobs go first: plans by prices, and offers the shop dispatched in the plan's order. */
export async function planByPrices(
  task: Task,
  run: Run,
  { dispatches = true, earlier = 0 }: Planning = {},
): Promise<PricedPlan | undefined> {
  const { problem, objective } = task;
  if (run.proven || task.permutation || objective === 'changeover' || !run.spend(0)) return undefined;
  // A maximum is priced against the best so far.
  if (!run.best && isMaximum(objective)) return undefined;
  const count = problem.operations.length;
  const iterations = run.iterationsLeft(TUNING.iterations.aSecond);
  const usable = usableIn(task, run.lane + earlier);
  const plan = newPlan(task, { known: run.best?.schedule, iterations, usable, choosesPegging: true }, run.random);
  const fixedOutlook = problem.stock || !dispatches ? undefined : outlookOf(problem);
  let isPegged = false;

  function dispatchPlan(): void {
    const rule = ruleOfRanks(plan.starts(), prices.changeoverCost);
    const outlook = fixedOutlook ?? outlookOf(plan.pegged());
    const schedule = scheduleByRule({ ...task, options: {} }, rule, run.random, outlook);
    if (schedule) run.offer(schedule);
  }

  // A sample of a huge shop has much the same prices, and finds them sooner.
  const isSampled = count > 2 * prices.sample;
  let share = isSampled ? prices.sample / count : 1;
  const dispatchEvery = Math.max(2, Math.round(count / 5000));
  // A roll by an unsettled plan is worse than a rule, so on a slow computer the plan outlasts its phase.
  const leastRounds = dispatches ? 1 : prices.leastRounds;
  for (let round = 1, goesOn = true; goesOn; round++) {
    const progress = Math.max(Math.min(run.progress, round / leastRounds), round / prices.mostRounds);
    if (progress > prices.samplingShare) share = progress < 1 ? Math.min(1, 1.5 * share) : 1;
    const hasTime = run.spend(negotiate(plan, progress, share)) && round < prices.mostRounds && !run.proven;
    goesOn = hasTime || ((share < 1 || round < leastRounds) && !run.isOutOfTime && !run.proven);
    if (!dispatches && !isPegged && share === 1 && (progress > TUNING.stock.pegsAt || !goesOn)) {
      plan.keepTo(plan.pegged());
      isPegged = true;
    }
    // Plans that differ little can dispatch very differently, so many are tried once the prices have settled.
    const isSettled = round > prices.settlingRounds && (!isSampled || progress > 0.7);
    if (dispatches && share === 1 && (!goesOn || (isSettled && round % dispatchEvery === 0))) dispatchPlan();
    await run.pause();
  }
  return share === 1 ? plan : undefined;
}
