import fc from 'fast-check';
import { Run } from '#main/solvers/run.ts';
import { makespanPortfolio } from '#main/solvers/search/makespan/portfolio.ts';
import { Random } from '#shared/random.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { plainShop } from '../support/shops.js';
import { checked } from '../support/solving.js';

/** A shop with everything that the graph models. Its times are short, so that ties and zeros are common. */
function graphShop(random, { jobs, steps, people = 0 }) {
  const operators = Array.from({ length: people }, (_, index) => ({ id: `P${index}` }));
  const crews = (machine) =>
    random
      .shuffle([...operators])
      .slice(0, 2)
      .map(({ id }) => ({ machine, operator: id, run: random.below(12) }));
  const maybe = (share, fields) => (random.next() < share ? fields : {});
  const operation = (_, step) => ({
    seq: step + 1,
    on: ['A', 'B', 'Pair', 'Pair', 'Rack'][random.below(5)],
    run: random.below(9),
    ...maybe(0.25, {
      on: random
        .shuffle(['A', 'B', 'Fast', 'Rack'])
        .slice(0, 2)
        .map((machine) => ({ machine, run: random.below(12) })),
    }),
    ...(people > 0 &&
      maybe(0.8, {
        on: random
          .shuffle(['A', 'B', 'Fast', 'Rack'])
          .slice(0, 1 + random.below(2))
          .flatMap(crews),
      })),
    ...maybe(0.2, { wait: random.below(6) }),
    ...maybe(0.1, { release: random.below(15) }),
  });
  return parseShop({
    ...(people > 0 && { operators }),
    machines: [
      { id: 'A' },
      { id: 'B' },
      { id: 'Slow', workCenter: 'Pair' },
      { id: 'Fast', workCenter: 'Pair', speed: 2 },
      { id: 'Rack', unlimited: true },
    ],
    jobs: Array.from({ length: jobs }, (_, index) => ({
      id: `J${index}`,
      ...maybe(0.3, { release: random.below(10) }),
      ...maybe(0.3, { after: [...Array(index).keys()].filter(() => random.below(2)).map((part) => `J${part}`) }),
      operations: Array.from({ length: 1 + random.below(steps) }, operation),
    })),
  });
}

const problems = (shopOf) =>
  fc.noBias(fc.nat()).map((seed) => ({
    seed,
    problem: problemOf(shopOf(new Random(seed))),
    [fc.toStringMethod]: () => `seed ${seed}`,
  }));

export const graphProblems = (size) => problems((random) => graphShop(random, size));

/** Flow shops in which about one time in ten is 0. */
export const flowProblems = ({ jobs, machines }) =>
  problems((random) =>
    plainShop(
      Array.from({ length: 1 + random.below(jobs) }, () =>
        Array.from({ length: machines }, (_, machine) => [machine, random.below(10)]),
      ),
    ),
  );

/** A job shop cut from a schedule in which no machine ever idles, so that `horizon` is its optimum. */
export function fullShop(seed, { machines, steps, horizon }) {
  const random = new Random(seed);
  const pieces = Array.from({ length: machines }, (_, machine) => {
    const cuts = new Set([0, horizon]);
    while (cuts.size <= steps) cuts.add(random.below(horizon));
    const times = [...cuts].sort((a, b) => a - b);
    return times.slice(1).map((end, index) => ({ machine, start: times[index], end }));
  });
  const jobs = [];
  for (const piece of pieces.flat().sort((a, b) => a.start - b.start)) {
    const free = jobs.find((job) => job.at(-1).end <= piece.start && job.at(-1).machine !== piece.machine);
    if (free) free.push(piece);
    else jobs.push([piece]);
  }
  return plainShop(random.shuffle(jobs).map((job) => job.map(({ machine, start, end }) => [machine, end - start])));
}

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

export const forAll = (values, numRuns, check) => fc.assert(fc.asyncProperty(values, check), { seed: 1, numRuns });

/** The checker's value of what the plain searches find by themselves, with no bound to stop at. */
export async function searchHere(problem, iterations, asked) {
  const task = { problem, objective: 'makespan', permutation: false, options: {}, ...asked };
  const run = new Run(task, { seed: 1, iterations, deadline: Infinity, bound: 0, lane: 0, lanes: 1 }, () => {});
  await makespanPortfolio.solve(task, run);
  return checked(problem, run.best.schedule, task)[task.objective];
}
