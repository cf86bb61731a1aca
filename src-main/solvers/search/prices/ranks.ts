import type { Rule } from '#main/solvers/rules/priorities.ts';

/** A dispatching rule that takes the operation of least rank. A minute of changeover adds `changeoverCost` to it. */
export const ruleOfRanks = (ranks: ArrayLike<number>, changeoverCost = 0): Rule => ({
  id: 'ranks',
  name: 'Given ranks',
  summary: 'Takes the operation that ranks first.',
  priority: () => (op) => ranks[op],
  changeoverCost: () => changeoverCost,
});
