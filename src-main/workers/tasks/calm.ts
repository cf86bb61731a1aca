import { recompile } from '../../../src-shared/schedule/prepare.ts';
import type { Schedule } from '../../../src-shared/schedule/schedule.ts';
import type { Shop } from '../../../src-shared/shop/shop.ts';
import { calm, type CalmTask } from '../../solvers/replan/calm.ts';

interface Input {
  shop: Shop;
  task: CalmTask;
  /** A timestamp. */
  deadline: number;
}

/** The calm pass of a replan. */
export default function calmPass({ shop, task, deadline }: Input): Schedule {
  const from = Date.now();
  return calm(recompile(shop), task, () => (deadline > from ? (Date.now() - from) / (deadline - from) : 1));
}
