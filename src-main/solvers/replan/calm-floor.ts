import type { Random } from '#shared/random.ts';
import type { Problem } from '#shared/problem/problem.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import type { Objective } from '#shared/shop/objective.ts';
import { atMost, type Spend, upTo } from '../search/anneal.ts';
import { Roller } from '../search/rolls/roller.ts';
import { negotiate, newPlan } from '../search/prices/pricing.ts';
import { TUNING } from '../search/tuning.ts';

const { calmRolls: tuning } = TUNING;

/**
 * The calm pass for a shop with a floor: rolls that start from the old order and pay for each operation that they move.
 * `take` says whether a schedule is good enough, after which moving gets dearer; else it gets cheaper.
 */
export function calmFloor(
  task: { problem: Problem; objective: Objective; previous: Schedule; followed: Schedule },
  random: Random,
  spend: Spend,
  take: (schedule: Schedule) => boolean,
): void {
  const count = task.problem.operations.length;
  const rolls = Math.max(1, Math.min(tuning.mostRolls, Math.floor(tuning.operations / count)));
  const plan = newPlan(
    task,
    { known: task.followed, slots: TUNING.prices.leastSlots, usable: TUNING.rolls.usable[0] },
    random,
  );
  const planning = upTo(spend, TUNING.rolls.planShare);
  for (let round = 1, done = 0; done < 1; round++)
    done = Math.max(round / tuning.planRounds, planning(negotiate(plan, done)));
  const roller = new Roller(plan, random);
  let price = tuning.firstPrice * plan.goal.unit;
  // The step shrinks once it has gone past the dearest price that will do.
  for (let left = rolls, step = tuning.priceStep, wasGood: boolean | undefined; left > 0 && spend(0) < 1; left--) {
    const spent = spend(0);
    const windows = roller.roll(atMost(upTo(spend, spent + (1 - spent) / (left + 0.1)), tuning.enough * count), {
      calm: { ...task, price },
    });
    while (!windows.next().done);
    const sketch = roller.sketch();
    const schedule = sketch && roller.timed(sketch);
    const isGood = schedule !== undefined && take(schedule);
    if (wasGood === !isGood) step = Math.sqrt(step);
    price *= isGood ? step : 1 / step;
    wasGood = isGood;
  }
}
