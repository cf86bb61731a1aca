import { Random } from '#shared/random.ts';
import { EXAMPLES } from '#shared/samples/examples.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { plainShop } from '../support/shops.js';

export const example = (id) => problemOf(EXAMPLES.find((candidate) => candidate.id === id).shop);

export const tableOf = ({ working }, title) => working.sections.find((section) => section.title === title);
export const sectionOf = ({ working }, kind) => working.sections.find((section) => section.kind === kind);

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Runs a check on `count` seeds, and names the seed that fails. */
export async function forSeeds(count, check) {
  for (let seed = 1; seed <= count; seed++) {
    await check(new Random(seed), seed).catch((error) => {
      throw new Error(`Seed ${seed}: ${error.message}`, { cause: error });
    });
  }
}

/** Few different times, so that ties abound, and in half of the problems some zeros. */
export function timesFrom(random, zeros = random.below(2) === 0) {
  const longest = random.below(2) ? 4 : 12;
  return () => (zeros && random.below(5) === 0 ? 0 : 1 + random.below(longest));
}

export const flowProblem = (rows) => problemOf(plainShop(rows.map((row) => row.map((time, stage) => [stage, time]))));

export function randomFlow(random, jobs, machines, zeros) {
  const time = timesFrom(random, zeros);
  return flowProblem(times(jobs, () => times(machines, time)));
}

/** Machines are drawn for each step, so jobs come back to them. `extras` adds due dates, releases, waits or parts. */
export function randomJobShop(random, { jobs, steps, machines, extras = [] }) {
  const time = timesFrom(random);
  const has = (extra, oneIn) => extras.includes(extra) && random.below(oneIn) === 0;
  const shop = plainShop(
    times(jobs, () => times(steps, () => [random.below(machines), time()])),
    times(jobs, (job) => ({
      weight: [1, 2, 0.5][random.below(3)],
      ...(random.below(6) > 0 && { due: random.below(5 * jobs) - 2 }),
      ...(has('releases', 3) && { release: random.below(6) }),
      ...(job > 0 && has('parts', 3) && { after: [String(1 + random.below(job))] }),
    })),
  );
  for (const step of shop.jobs.flatMap(({ operations }) => operations))
    if (has('waits', 3)) step.wait = random.below(6);
  return problemOf(shop);
}

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const item of items)
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
}

/** A tiny shop in one of the shapes that the methods look for, with a feature or two that they may not see. */
export function nearlyTextbookShop(random) {
  const machines = 1 + random.below(3);
  const isFlow = random.below(2) === 0;
  const time = timesFrom(random);
  const routing = () => times(isFlow ? machines : 2, (step) => [isFlow ? step : random.below(machines), time()]);
  const shop = plainShop(times(1 + random.below(3), routing));
  const [first, last] = [shop.jobs[0], shop.jobs.at(-1)];
  const features = [
    () => (first.release = 3),
    () => (first.due = 5),
    () => (first.operations[0].wait = 4),
    () => first !== last && (first.after = [last.id]),
    () => Object.assign(last.operations[0], { status: 'running', machine: last.operations[0].on }),
    () => (first.operations.at(-1).pin = { machine: first.operations.at(-1).on, start: 30 }),
    () => (shop.machines[0].unlimited = true),
    () => (shop.machines.at(-1).down = [{ from: 2, to: 6 }]),
    () => {
      last.operations.at(-1).family = 'red';
      shop.changeovers.push({ on: last.operations.at(-1).on, from: '*', to: 'red', minutes: 3 });
    },
  ];
  for (const add of features) if (random.below(6) === 0) add();
  return shop;
}
