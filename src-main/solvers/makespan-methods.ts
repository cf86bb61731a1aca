import type { Method } from './method.ts';
import { makespanPortfolio } from './search/makespan/portfolio.ts';

export const makespanMethods: Method[] = [
  {
    id: 'tabu-search',
    name: 'Tabu search',
    group: 'Optimiser',
    summary: 'Reorders and reassigns the work that decides the finish, and blends the best schedules it meets.',
    authors: 'Zhang, Li, Guan and Rao, 2007; Peng, Lü and Cheng, 2015',
    exact: false,
    parallel: true,
    ...makespanPortfolio,
  },
];
