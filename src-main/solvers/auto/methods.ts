import type { Method } from '../method.ts';
import { offerRuleSchedules } from '../rules/methods.ts';

const auto: Method = {
  id: 'auto',
  name: 'Optimiser',
  group: 'Optimiser',
  summary: 'Takes the best of several rules.',
  exact: false,
  whyNot: () => undefined,
  solve: offerRuleSchedules,
};

export const optimiserMethods: Method[] = [auto];
