import { followSequence } from '../../../src-shared/schedule/follow.ts';
import type { Method } from '../method.ts';
import { offerRuleSchedules } from '../rules/methods.ts';
import { polish, searchShop } from '../search/shop/search.ts';

const auto: Method = {
  id: 'auto',
  name: 'Optimiser',
  group: 'Optimiser',
  summary: 'Starts from the best rule and improves it for as long as you allow.',
  exact: false,
  parallel: true,
  whyNot: () => undefined,
  async solve(task, run) {
    const followed = task.previous && !task.permutation && followSequence(task.problem, task.previous);
    if (followed) run.offer(followed);
    offerRuleSchedules(task, run);
    await run.phase(0.97, () => searchShop(task, run));
    await polish(task, run);
  },
};

export const optimiserMethods: Method[] = [auto];
