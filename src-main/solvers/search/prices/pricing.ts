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
import { hasFeature } from '#shared/problem/features.ts';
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
  /** The plan reaches as far as this schedule, else as far as any must. */
  known: Schedule | undefined;
  slots: number;
  usable: number;
  /** Without it, the plan keeps to the problem's pegging. */
  choosesPegging?: boolean;
}

/** A plan with no prices yet. */
export function newPlan(
  { problem, objective }: { problem: Problem; objective: Objective },
  { known, slots, usable, choosesPegging }: PlanSettings,
  random: Random,
): PricedPlan {
  const completions = known && completionsIn(problem, known);
  const goal = new Goal(problem, objective, 'plan');
  if (completions) goal.aimAt(completions);
  const horizon = completions
    ? valueOfCompletions(problem, 'makespan', completions) * (goal.isMaximum ? prices.reach.maximum : prices.reach.sum)
    : lowerBound({ problem, objective: 'makespan' }) * prices.reach.bound;
  const plan = new PricedPlan(relaxed(problem), goal, random, {
    horizon: Math.max(1, Math.round(horizon)),
    slots: Math.round(Math.max(prices.leastSlots, Math.min(prices.mostSlots, slots))),
    usable,
  });
  if (!choosesPegging) plan.keepTo(problem);
  return plan;
}

/** One round of the plan at this share of its way, with this share of the jobs. Gives the iterations that it took. */
export function negotiate(plan: PricedPlan, progress: number, share = 1): number {
  const { stiffness, step } = plan.labour ? TUNING.rolls : prices;
  const weighings = plan.negotiate(between(stiffness, progress), between(step, progress), share);
  return ((plan.labour ? TUNING.iterations.labourWeighings : 1) * weighings) / TUNING.iterations.weighings;
}

/** A maximum is priced against the best so far. */
const canPlan = ({ objective, permutation }: Task, run: Run): boolean =>
  (run.best !== undefined || !isMaximum(objective)) &&
  !run.proven &&
  !permutation &&
  objective !== 'changeover' &&
  run.spend(0);

function planIn(task: Task, run: Run, slots: number, turn = 0): PricedPlan {
  const settings = { known: run.best?.schedule, slots, usable: usableIn(task, run.lane + turn), choosesPegging: true };
  const plan = newPlan(task, settings, run.random);
  run.spend(TUNING.iterations.toBeginPlan * task.problem.operations.length);
  return plan;
}

/**
 * A plan to roll by, settled on one pegging. Rolls plan again as they go, so fine slots count for more than many rounds.
 * `turn` counts the plans that this lane has made before.
 */
export async function settledPlan(
  task: Task,
  run: Run,
  { turn = 0, rounds = hasFeature(task.problem, 'materials') ? TUNING.stock.rounds : TUNING.rolls.rounds } = {},
): Promise<PricedPlan | undefined> {
  if (!canPlan(task, run)) return undefined;
  const plan = planIn(task, run, TUNING.rolls.slotsInAll / task.problem.operations.length, turn);
  for (let round = 1, progress = 0, isPegged = false; progress < 1; round++) {
    // A roll by an unsettled plan is worse than a rule, so on a slow computer the plan outlasts its phase.
    progress = Math.min(1, Math.max(round / rounds, Math.min(run.progress, round / prices.leastRounds)));
    run.spend(negotiate(plan, progress));
    if (run.isOutOfTime || run.proven) progress = 1;
    if (!isPegged && progress > TUNING.stock.pegsAt) plan.keepTo(plan.pegged());
    isPegged = progress > TUNING.stock.pegsAt;
    await run.pause();
  }
  return plan;
}

/** Decides in broad strokes which jobs go first: plans by prices, and offers the shop dispatched in the plan's order. */
export async function dispatchByPrices(task: Task, run: Run): Promise<void> {
  if (!canPlan(task, run)) return;
  const { problem } = task;
  const count = problem.operations.length;
  // A sample of a huge shop has much the same prices, and finds them sooner.
  const isSampled = count > 2 * prices.sample;
  const weighings = run.iterationsLeft(TUNING.iterations.aSecond) * TUNING.iterations.weighings;
  const plan = planIn(task, run, weighings / count / (isSampled ? prices.rounds / 2.4 : prices.rounds));
  const fixedOutlook = problem.stock ? undefined : outlookOf(problem);

  function dispatchPlan(): void {
    const rule = ruleOfRanks(plan.starts(), prices.changeoverCost);
    const outlook = fixedOutlook ?? outlookOf(plan.pegged());
    const schedule = scheduleByRule({ ...task, options: {} }, rule, run.random, outlook);
    if (schedule) run.offer(schedule);
  }

  let share = isSampled ? prices.sample / count : 1;
  const dispatchEvery = Math.max(2, Math.round(count / 5000));
  for (let round = 1, goesOn = true; goesOn; round++) {
    const progress = Math.max(run.progress, round / prices.mostRounds);
    if (progress > prices.samplingShare) share = progress < 1 ? Math.min(1, 1.5 * share) : 1;
    const hasTime = run.spend(negotiate(plan, progress, share)) && round < prices.mostRounds && !run.proven;
    goesOn = hasTime || (share < 1 && !run.isOutOfTime && !run.proven);
    // Plans that differ little can dispatch very differently, so many are tried once the prices have settled.
    const isSettled = round > prices.settlingRounds && (!isSampled || progress > 0.7);
    if (share === 1 && (!goesOn || (isSettled && round % dispatchEvery === 0))) dispatchPlan();
    await run.pause();
  }
}
