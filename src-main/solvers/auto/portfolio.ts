import { hasFeature } from '#shared/problem/features.ts';
import { withoutFallbacks } from '#shared/schedule/fallbacks.ts';
import { branchAndBound } from '../classical/flow-shop/branch-and-bound.ts';
import { johnson, mitten } from '../classical/flow-shop/johnson.ts';
import { jackson } from '../classical/job-shop/jackson.ts';
import { heldKarp } from '../classical/single-machine/held-karp.ts';
import { singleMachine } from '../classical/single-machine/sorting-rules.ts';
import { graphical } from '../classical/two-job/shortest-path.ts';
import { cpSat } from '../cp-sat/method.ts';
import { type Method, whyDeclined } from '../method.ts';
import { offerSpared } from '../rules/starts.ts';
import type { Run } from '../run.ts';
import { isMaximum } from '../search/goal.ts';
import { annealList, isForRolls } from '../search/list/search.ts';
import { makespanPortfolio } from '../search/makespan/portfolio.ts';
import { isForTargets, searchByTargets } from '../search/makespan/targets.ts';
import { isTimed } from '../search/makespan/timed.ts';
import { dispatchByPrices } from '../search/prices/pricing.ts';
import { searchByRolls } from '../search/rolls/search.ts';
import { offerCampaigns } from '../search/shop/campaigns.ts';
import { polish, searchShop } from '../search/shop/search.ts';
import { offerStarts } from '../search/starts.ts';
import { tradeStock } from '../search/trades.ts';
import { TUNING } from '../search/tuning.ts';
import type { Task } from '../task.ts';
import { canExhaust, exhaust } from './exhaust.ts';

const { proofs, phases, stock, targets } = TUNING;

/** Methods that give their answer at once, and prove it where their assumptions hold. */
const DIRECT = [singleMachine, johnson, jackson, mitten, graphical];

const withDefaults = (task: Task, { options = [] }: Method): Task => ({
  ...task,
  options: Object.fromEntries(options.map((option) => [option.id, option.default])),
});

const applies = (method: Method, task: Task): boolean => whyDeclined(method, withDefaults(task, method)) === undefined;

/** The share of the budget left that is about this many seconds of search, but no more than `most`. */
const shareFor = (run: Run, seconds: number, most: number): number =>
  Math.min(most, (seconds * TUNING.iterations.aSecond) / run.iterationsLeft(TUNING.iterations.aSecond));

/** The exact method that has a fair chance of finishing, if there is one. */
function proverFor(task: Task, isPlainMakespan: boolean): Method | undefined {
  const { jobs, operations } = task.problem;
  if (jobs.length <= proofs.oneMachineJobs && applies(heldKarp, task)) return heldKarp;
  const isSmallFlow = task.permutation && (jobs.length <= proofs.flowJobs || operations.length <= proofs.flowUpTo);
  if (isSmallFlow && isPlainMakespan && applies(branchAndBound, task)) return branchAndBound;
  const most = isPlainMakespan && !task.permutation && !task.problem.floor ? proofs.plainUpTo : proofs.upTo;
  return operations.length <= most && applies(cpSat, task) ? cpSat : undefined;
}

/** On a floor a rule takes as long as a quick roll, which is far better. So only the first lane runs one, to be safe. */
const goesStraightToRolls = (task: Task, { lane }: Run): boolean =>
  lane > 0 &&
  task.problem.floor !== undefined &&
  task.problem.operations.length >= phases.rollsFrom &&
  !task.previous &&
  !isMaximum(task.objective) &&
  isForRolls(task);

/** Where machines are the only resource: decides in broad strokes what goes first, which annealing then keeps. */
async function shapeShop(task: Task, run: Run, isScarce: boolean): Promise<void> {
  const count = task.problem.operations.length;
  if (count > targets.from && count <= targets.upTo && isForTargets(task, run)) {
    if (isForRolls(task)) await run.phase(targets.afterRolls, () => searchByRolls(task, run));
    await run.phase(targets.share, () => searchByTargets(task, run));
  } else if (count >= phases.rollsFrom && count <= phases.rollsUpTo && isForRolls(task)) {
    await run.phase(phases.rolls, () => searchByRolls(task, run));
  } else if (count >= (isScarce ? stock.plansFrom : phases.rollsFrom)) {
    const seconds = phases.planSeconds + count / phases.plannedASecond;
    await run.phase(shareFor(run, seconds, phases.plan), () => dispatchByPrices(task, run));
  }
  await run.pause();
}

async function searchAnyShop(task: Task, run: Run): Promise<void> {
  const { floor, operations } = task.problem;
  const isScarce = hasFeature(task.problem, 'materials');
  if (task.objective === 'changeover') await run.phase(phases.campaigns, () => offerCampaigns(task, run));
  else if (!floor) await shapeShop(task, run, isScarce);
  // In a larger shop prices peg the stock, and a trade takes too long to judge.
  if (isScarce && operations.length <= (floor ? TUNING.rolls.from : stock.tradesUpTo)) {
    await run.phase(stock.trading, () => tradeStock(task, run));
  }
  if (!floor) await searchShop(task, run);
  else if (run.best ? isForRolls(task) : goesStraightToRolls(task, run)) await searchByRolls(task, run);
  else await annealList(task, run);
}

/** Finds what the usual machines can do alone, which a schedule with fallbacks then has to beat. */
function searchWithoutFallbacks(task: Task, run: Run): Promise<void> {
  const usual = { ...task, problem: withoutFallbacks(task.problem) };
  const seconds = 0.05 + task.problem.operations.length / 100;
  return run.phase(shareFor(run, seconds, phases.withoutFallbacks), () =>
    run.aside(usual, (aside) => {
      offerStarts(usual, aside);
      return searchAnyShop(usual, aside);
    }),
  );
}

/** Chooses by shape and size. Every lane searches; on a small shop the last one also tries for a proof. */
export async function solveByPortfolio(task: Task, run: Run): Promise<void> {
  run.showsWorking = false;
  const count = task.problem.operations.length;
  const fitsTabu = makespanPortfolio.whyNot(task) === undefined;
  const isPlainMakespan = fitsTabu && task.objective !== 'max-lateness' && !isTimed(task.problem);
  // In a small shop with calendars, the best schedule may lie off every critical path.
  const isForTabu = isPlainMakespan || (fitsTabu && count > proofs.upTo);
  const search = async (): Promise<void> => {
    if (!run.proven) await (isForTabu ? makespanPortfolio.solve(task, run) : searchAnyShop(task, run));
  };

  if (task.problem.fallbacks) await searchWithoutFallbacks(task, run);
  if (isPlainMakespan ? count <= phases.rulesUpTo : !goesStraightToRolls(task, run)) offerStarts(task, run);
  // What is best as written says nothing of what is best where times vary.
  const isExact = !task.problem.aim;
  const direct = DIRECT.find((method) => isExact && !task.problem.floor && applies(method, task));
  await direct?.solve(withDefaults(task, direct), run);

  const failures: unknown[] = [];
  const prover = isExact && run.lane === run.lanes - 1 ? proverFor(task, isPlainMakespan) : undefined;
  if (prover) {
    // A proof is far quicker from a good schedule.
    await run.phase(shareFor(run, 0.02 + (count / proofs.plainUpTo) ** 2, phases.beforeProof), search);
    if (!run.proven && canExhaust(task)) await run.phase(phases.beforeProof, () => exhaust(task, run));
    await run.phase(run.lanes > 1 ? 0.99 : phases.proofAlone, async () => {
      try {
        if (!run.proven) await prover.solve(withDefaults(task, prover), run);
      } catch (error) {
        failures.push(error);
      }
    });
  }

  await run.phase(1 - shareFor(run, phases.polishSeconds, phases.polish), search);
  await run.pause();
  await run.phase(shareFor(run, phases.polishSeconds, 1), () => polish(task, run));
  offerSpared(task, run);
  // Reported last, so that it costs the search nothing.
  if (failures.length) throw failures[0];
}
