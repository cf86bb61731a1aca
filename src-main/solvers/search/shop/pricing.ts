import { completionsIn } from '#shared/schedule/schedule.ts';
import type { Task } from '#main/solvers/task.ts';
import { scheduleByRule } from '#main/solvers/rules/lay-out.ts';
import { outlookOf } from '#main/solvers/rules/outlook.ts';
import type { Run } from '#main/solvers/run.ts';
import { Goal } from './goal.ts';
import { PricedPlan } from './priced-plan.ts';
import { ruleOfRanks } from './ranks.ts';

/** How many slots are weighed for an operation in a second, and in the time of one move of the search. */
const WEIGHINGS_A_SECOND = 7e7;
const WEIGHINGS_AN_ITERATION = 250;
const SETTLING_ROUNDS = 40;
/** The operations in the sample of a huge shop, and the share of the time that goes to it. */
const SAMPLE = 6000;
const SAMPLING_SHARE = 0.25;
const MOST_ROUNDS = 400;
/** A minute of changeover counts as much as being planned this many minutes later. */
const CHANGEOVER_COST = 8;

const between = (from: number, to: number, share: number): number => from * (to / from) ** share;

/** Decides in broad strokes which jobs go first: plans by prices, and offers the shop dispatched in the plan's order. */
export async function planByPrices(task: Task, run: Run): Promise<void> {
  const { problem, objective } = task;
  if (!run.best || run.proven || task.permutation || objective === 'changeover' || !run.spend(0)) return;
  const count = problem.operations.length;
  const goal = new Goal(problem, objective, 'plan');
  goal.aimAt(completionsIn(problem, run.best.schedule));
  const weighings = run.iterationsLeft(WEIGHINGS_A_SECOND / WEIGHINGS_AN_ITERATION) * WEIGHINGS_AN_ITERATION;
  const sampled = count > 2 * SAMPLE ? SAMPLE : count;
  const rounds = sampled < count ? 25 : 60;
  const slots = Math.round(Math.max(96, Math.min(400, weighings / rounds / count)));
  const horizon = Math.max(1, run.best.score.makespan);
  // The right share depends on the shop, so the lanes try different ones.
  const usable = 0.93 - 0.04 * (run.lane % 3);
  const plan = new PricedPlan(problem, goal, run.random, { horizon, slots, usable });
  const outlook = outlookOf(problem);

  function dispatchPlan(): void {
    const rule = ruleOfRanks(plan.starts(), CHANGEOVER_COST);
    const schedule = scheduleByRule({ ...task, options: {} }, rule, run.random, outlook);
    if (schedule) run.offer(schedule);
  }

  // A sample of a huge shop has much the same prices, and finds them sooner.
  let share = Math.min(1, sampled / count);
  const dispatchEvery = Math.max(2, Math.round(count / 5000));
  for (let round = 1, goesOn = true; goesOn; round++) {
    const progress = Math.max(run.progress, round / MOST_ROUNDS);
    if (progress > SAMPLING_SHARE) share = Math.min(1, 1.5 * share);
    plan.negotiate(between(0.02, 0.03, progress), between(0.03, 0.005, progress), share);
    goesOn = run.spend((share * count * slots) / WEIGHINGS_AN_ITERATION) && round < MOST_ROUNDS && !run.proven;
    // Plans that differ little can dispatch very differently, so many are tried once the prices have settled.
    const isSettled = round > SETTLING_ROUNDS && (count <= sampled || progress > 0.7);
    if (share === 1 && (!goesOn || (isSettled && round % dispatchEvery === 0))) dispatchPlan();
    await run.pause();
  }
}
