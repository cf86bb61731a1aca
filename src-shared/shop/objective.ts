import type { Shop } from './shop.ts';

export const OBJECTIVES = [
  'weighted-tardiness',
  'late-jobs',
  'max-lateness',
  'makespan',
  'flow-time',
  'changeover',
] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** Each objective as the planner's goal. */
export const OBJECTIVE_NAMES: Record<Objective, string> = {
  'weighted-tardiness': 'Least lateness',
  'late-jobs': 'Fewest late jobs',
  'max-lateness': 'Smallest worst delay',
  makespan: 'All done soonest',
  'flow-time': 'Shortest time in the shop',
  changeover: 'Least changeover',
};

export const defaultObjective = (shop: Pick<Shop, 'jobs'>): Objective =>
  shop.jobs.some(({ due }) => due !== undefined) ? 'weighted-tardiness' : 'makespan';
