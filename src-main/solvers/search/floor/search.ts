import { isBetter, type Score, scoreOf } from '#shared/schedule/score.ts';
import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { planByPrices } from '../prices/pricing.ts';
import { TUNING } from '../tuning.ts';
import type { List } from './list.ts';
import { Roll } from './roll.ts';
import { annealWhole } from './whole.ts';

const { floor: tuning } = TUNING;
/** The last annealing goes on from a lane's own best list, unless another's schedule is better by this share. */
const OWN_LIST_MARGIN = 0.01;

/** Plans and rolls once. A plan that is short of time gets more of it, since a roll is no better than its plan. */
async function rollOnce(task: Task, run: Run): Promise<Roll | undefined> {
  const count = task.problem.operations.length;
  const enough = (TUNING.prices.rounds * count * 2 * TUNING.prices.leastSlots) / TUNING.prices.weighingsAnIteration;
  const share = Math.min(0.5, Math.max(tuning.planShare, enough / run.iterationsLeft(TUNING.iterationsASecond)));
  let roll: Roll | undefined;
  await run.phase(share, async () => {
    const plan = await planByPrices(task, run, false);
    roll = plan && new Roll(plan, run.random, (iterations) => (run.spend(iterations) ? run.progress : 1));
  });
  while (!run.proven && roll?.next() && !run.isOutOfTime) await run.pause();
  return roll;
}

/** The search for shops with people, tools, sending ahead or loads: some rolls, then annealing of the best. */
export async function searchFloor(task: Task, run: Run): Promise<void> {
  const { problem, objective } = task;
  const count = problem.operations.length;
  let best: { list: List; score: Score } | undefined;
  if (count > tuning.rollsUpTo) await run.phase(tuning.planning, () => planByPrices(task, run));
  else if (count >= tuning.rollsFrom && run.best && !task.permutation && objective !== 'changeover') {
    await run.phase(tuning.rolling, async () => {
      // Rolls end far apart, so time is better spent on several than on one, though on ever more thorough ones too.
      const worth = run.iterationsLeft(TUNING.iterationsASecond) / (tuning.rollEffort * count);
      for (let left = Math.max(1, Math.round(worth ** 0.7)); left > 0 && !run.proven && run.spend(0); left--) {
        await run.phase(1 / left, async () => {
          const roll = await rollOnce(task, run);
          const schedule = roll?.schedule;
          if (!schedule) return;
          const score = scoreOf(problem, objective, schedule);
          if (isBetter(score, best?.score)) best = { list: roll.list, score };
          run.offer(schedule);
          run.flush();
        });
      }
    });
  }
  await run.pause();
  const value = run.best?.score.value ?? 0;
  const isOwn = best && best.score.value <= value + OWN_LIST_MARGIN * Math.abs(value);
  await annealWhole(task, run, isOwn ? best!.list : undefined);
}
