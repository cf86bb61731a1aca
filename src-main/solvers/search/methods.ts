import { shiftingBottleneck } from '../decomposition/shifting-bottleneck.ts';
import type { Method } from '../method.ts';
import { flowSearch } from './flow/search.ts';
import { graphSearch, TABU_FEATURES } from './makespan/search.ts';

export const makespanMethods: Method[] = [
  {
    id: 'tabu-search',
    name: 'Tabu search',
    group: 'Optimiser',
    summary: 'Reorders and reassigns the work that decides the finish, and blends the best schedules it meets.',
    authors: 'Zhang, Li, Guan and Rao, 2007; Peng, Lü and Cheng, 2015',
    exact: false,
    parallel: true,
    features: TABU_FEATURES,
    ...graphSearch,
  },
  {
    id: 'iterated-greedy',
    name: 'Iterated greedy',
    group: 'Optimiser',
    summary: 'Takes a few jobs out of a flow shop’s order and puts each back in its best place, over and over.',
    authors: 'Ruiz and Stützle, 2007',
    exact: false,
    parallel: true,
    features: [],
    ...flowSearch,
  },
  shiftingBottleneck,
];
