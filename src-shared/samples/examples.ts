import { parseShop } from '../shop/parse.ts';
import type { Shop } from '../shop/shop.ts';

export interface Example {
  id: string;
  name: string;
  /** One short line for the start screen. */
  summary: string;
  /** The method that the window chooses when the example opens. */
  method: string;
  shop: Shop;
}

/** `times` and `routes` have one job a row, step by step. With no routes it is a flow shop. */
function example(info: Omit<Example, 'shop'>, times: number[][], routes?: number[][]): Example {
  const machines = times[0].map((_, index) => ({ id: `M${index + 1}` }));
  const jobs = times.map((row, job) => ({
    id: String(job + 1),
    operations: row.map((run, step) => ({ seq: step + 1, on: `M${routes?.[job][step] ?? step + 1}`, run })),
  }));
  return {
    ...info,
    get shop() {
      return parseShop({ name: info.name, machines, jobs });
    },
  };
}

/** The worked examples in A. V. Parekh, The Machine Scheduling Problem (Kansas State University, 1968). */
// prettier-ignore
export const EXAMPLES: Example[] = [
  example(
    { id: 'flow-6x2', name: 'Two machines in a row', summary: "Six jobs, by Johnson's rule", method: 'johnson' },
    [[6, 7], [12, 2], [4, 6], [3, 11], [6, 8], [2, 14]],
  ),
  example(
    { id: 'flow-6x3-special', name: 'A light middle machine', summary: "Johnson's rule on three machines", method: 'johnson' },
    [[4, 5, 8], [9, 6, 10], [8, 2, 6], [6, 3, 7], [5, 4, 11], [7, 3, 6]],
  ),
  example(
    { id: 'flow-6x3', name: 'Three machines in a row', summary: 'Six jobs, by branch and bound', method: 'branch-and-bound' },
    [[6, 7, 3], [12, 2, 3], [4, 6, 8], [3, 11, 7], [6, 8, 10], [2, 14, 12]],
  ),
  example(
    { id: 'job-3x3', name: 'A small job shop', summary: 'Three routings, by Brooks and White', method: 'brooks-white' },
    [[3, 4, 2], [5, 4, 2], [5, 3, 6]],
    [[2, 3, 1], [1, 2, 3], [3, 2, 1]],
  ),
  example(
    { id: 'job-2x3', name: 'Two jobs that cross', summary: 'Three machines, by the graphical method', method: 'graphical' },
    [[6, 7, 3], [3, 2, 12]],
    [[1, 2, 3], [3, 2, 1]],
  ),
];
