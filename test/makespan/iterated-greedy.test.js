import { expect, test } from 'vitest';
import { flowOf } from '#main/solvers/classical/flow-shop/model.ts';
import { JobOrder } from '#main/solvers/search/flow/job-order.ts';
import { Random } from '#shared/random.ts';
import { timeJobOrder } from '#shared/schedule/builder.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { solveHere } from '../support/solving.js';
import { flowProblems, forAll, permutations } from './shops.js';

const leastMakespan = (problem, orders) =>
  Math.min(...orders.map((jobs) => scoreOf(problem, 'makespan', timeJobOrder(problem, jobs)).value));

test('every insertion agrees with timing all places in full', () =>
  forAll(flowProblems({ jobs: 9, machines: 4 }), 30, async ({ problem, seed }) => {
    const random = new Random(seed);
    const order = new JobOrder(flowOf(problem));
    order.load(Int32Array.from(problem.jobs.keys()));
    expect(order.makespan).toBe(leastMakespan(problem, [order.jobs]));
    for (let step = 0; step < 20; step++) {
      const job = order.remove(random.below(order.length));
      const others = [...order.jobs.subarray(0, order.length)];
      order.insert(job, order.makespan);
      const everywhere = problem.jobs.map((_, place) => others.toSpliced(place, 0, job));
      expect(order.makespan).toBe(leastMakespan(problem, everywhere));
      expect(order.makespan).toBe(leastMakespan(problem, [order.jobs]));
    }
  }));

test('iterated greedy finds the best job order of tiny flow shops', () =>
  forAll(flowProblems({ jobs: 6, machines: 5 }), 40, async ({ problem }) => {
    const { value } = await solveHere(problem, 'iterated-greedy', { permutation: true, iterations: 3000 });
    expect(value).toBe(leastMakespan(problem, [...permutations([...problem.jobs.keys()])]));
  }));
