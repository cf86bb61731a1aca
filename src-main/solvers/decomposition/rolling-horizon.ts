import { MACHINE_FEATURES } from '#shared/problem/features.ts';
import type { Method } from '../method.ts';
import type { Task } from '../task.ts';
import type { Run } from '../run.ts';
import { Goal } from '../search/goal.ts';
import { dispatchByPrices } from '../search/prices/pricing.ts';
import { affordableHeat, annealerAt } from '../search/shop/search.ts';
import { offerStarts } from '../search/starts.ts';
import { TUNING } from '../search/tuning.ts';

const WINDOWS = 8;

/**
 * Re-optimises the schedule one window of time after the other (Ovacik and Uzsoy, 1997). Work before the window stays;
 * work after it keeps its order but is retimed, so every move is judged by the whole objective. Windows overlap by half.
 */
async function rollHorizon(task: Task, run: Run): Promise<void> {
  const annealer = annealerAt(task, run, new Goal(task.problem, task.objective, 'search'), run.best?.schedule);
  if (!annealer) return;
  const from = affordableHeat(run.iterationsLeft(TUNING.iterations.aSecond), task.problem.operations.length);
  for (let index = 0; index < WINDOWS && !run.proven; index++) {
    const window = [index / (WINDOWS + 1), (index + 2) / (WINDOWS + 1)] as const;
    await run.phase(1 / (WINDOWS - index), () => annealer.cool({ from, to: TUNING.cooling.cold, window }));
  }
}

export const rollingHorizon: Method = {
  id: 'rolling-horizon',
  name: 'Rolling horizon',
  group: 'Optimiser',
  summary: 'Makes a rough plan of the whole order book, then improves it one stretch of time after the other.',
  authors: 'Ovacik and Uzsoy (1997)',
  exact: false,
  parallel: true,
  features: MACHINE_FEATURES,
  whyNot: () => undefined,
  async solve(task, run) {
    offerStarts(task, run);
    await run.phase(0.25, () => dispatchByPrices(task, run));
    await rollHorizon(task, run);
  },
};
