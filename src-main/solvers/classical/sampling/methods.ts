import type { Message } from '#shared/language.ts';
import type { Random } from '#shared/random.ts';
import { timeOrder } from '#shared/schedule/builder.ts';
import type { Problem } from '#shared/problem/problem.ts';
import type { MethodOption } from '#shared/solving.ts';
import { hasFeature, MACHINE_FEATURES } from '#shared/problem/features.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { table } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import { type Chooser, leastBy, type OperationGraph } from './generator.ts';
import { Sampler } from './sampler.ts';

const SAMPLES: MethodOption = {
  id: 'samples',
  name: 'Most samples',
  kind: 'number',
  default: 10_000,
  least: 1,
  most: 10_000_000,
};
const SAMPLING = { group: 'Sampling', exact: false, features: MACHINE_FEATURES, whyNot: () => undefined };

/** A guided choice follows its rule this often, and is random otherwise. */
const OBEDIENCE = 0.8;

interface Guide {
  id: string;
  name: Message;
  rank(problem: Problem, graph: OperationGraph, op: number): number;
}

const GUIDES: Guide[] = [
  { id: 'shortest', name: 'Shortest operation', rank: (_, { work }, op) => work[op] },
  { id: 'most-work', name: 'Most work left', rank: (_, { remaining }, op) => -remaining[op] },
  { id: 'due-date', name: 'Earliest due date', rank: ({ due, jobOf }, _, op) => due[jobOf[op]] },
];

export const monteCarlo: Method = {
  ...SAMPLING,
  id: 'monte-carlo',
  name: 'Monte Carlo',
  summary: 'Makes many schedules, settling each conflict by chance or mostly by a rule, and keeps the best.',
  authors: 'Giffler, Thompson and Van Ness (1963)',
  options: [
    SAMPLES,
    {
      id: 'guide',
      name: 'Guided by',
      kind: 'choice',
      default: 'none',
      choices: [{ id: 'none', name: 'Chance alone' }, ...GUIDES.map(({ id, name }) => ({ id, name }))],
    },
  ],
  solve(task, run) {
    const sampler = new Sampler(task, run);
    const guide = GUIDES.find(({ id }) => id === task.options.guide);
    const choose: Chooser = (conflict) =>
      guide && run.random.next() < OBEDIENCE
        ? leastBy(conflict, (op) => guide.rank(task.problem, sampler.graph, op))
        : conflict[run.random.below(conflict.length)];
    while (sampler.next()) sampler.draw(choose);
    run.show({ title: monteCarlo.name, sections: sampler.finish() });
  },
};

/** Takes nodes off the graph one by one, each at random from those with no arc left coming in. */
function randomOrder({ arcsIn, successors }: OperationGraph, random: Random): Int32Array {
  const waitingFor = arcsIn.slice();
  const free = [...waitingFor.keys()].filter((op) => waitingFor[op] === 0);
  return arcsIn.map(() => {
    const index = random.below(free.length);
    const op = free[index];
    free[index] = free.at(-1)!;
    free.pop();
    for (const next of successors[op]) if (--waitingFor[next] === 0) free.push(next);
    return op;
  });
}

export const hellerLogemann: Method = {
  ...SAMPLING,
  id: 'heller-logemann',
  name: 'Heller-Logemann sampling',
  summary: 'Makes many schedules, each time taking any operation whose earlier steps are placed, and keeps the best.',
  authors: 'Heller (1960); Heller and Logemann (1962)',
  options: [SAMPLES],
  solve(task, run) {
    const sampler = new Sampler(task, run);
    const hasPins = hasFeature(task.problem, 'pinned starts');
    while (sampler.next()) {
      const order = randomOrder(sampler.graph, run.random);
      if (!hasPins) {
        sampler.take(timeOrder(task.problem, order));
        continue;
      }
      // A random order would hardly ever meet a pinned start, so it only settles conflicts.
      const rank = new Int32Array(order.length);
      order.forEach((op, place) => (rank[op] = place));
      sampler.draw((conflict) => leastBy(conflict, (op) => rank[op]));
    }
    run.show({ title: hellerLogemann.name, sections: sampler.finish() });
  },
};

/** Lessons are drawn from the best few of each round of samples. */
const ROUND = 20;
const TEACHERS = 4;
const LEARNING_RATE = 0.3;
/** No rule is ever given up altogether. */
const LEAST_SHARE = 0.04;

/** Moves each period's chances towards how often the teachers used each rule in it. */
function learn(chances: number[][], teachers: number[][][]): void {
  chances.forEach((shares, period) => {
    const uses = shares.map((_, rule) => teachers.reduce((sum, used) => sum + used[period][rule], 0));
    const total = uses.reduce((a, b) => a + b);
    if (total === 0) return;
    uses.forEach((count, rule) => {
      const target = LEAST_SHARE + ((1 - shares.length * LEAST_SHARE) * count) / total;
      shares[rule] += LEARNING_RATE * (target - shares[rule]);
    });
  });
}

function drawFrom(shares: number[], random: Random): number {
  let rule = 0;
  for (let left = random.next(); rule < shares.length - 1 && left >= shares[rule]; rule++) left -= shares[rule];
  return rule;
}

export const fisherThompson: Method = {
  ...SAMPLING,
  id: 'fisher-thompson',
  name: 'Fisher-Thompson learning',
  summary: 'Mixes dispatching rules by chance, and learns from its best schedules which rule to use when.',
  authors: 'Fisher and Thompson (1963)',
  options: [SAMPLES, { id: 'periods', name: 'Periods to learn for', kind: 'number', default: 10, least: 1, most: 100 }],
  solve(task, run) {
    const { problem, objective } = task;
    const sampler = new Sampler(task, run);
    const mindsDates = ['weighted-tardiness', 'late-jobs', 'max-lateness'].includes(objective);
    const rules = GUIDES.filter(({ id }) => mindsDates || id !== 'due-date');
    const periods = Math.min(Math.floor(Number(task.options.periods)), problem.operations.length);
    const chances = Array.from({ length: periods }, () => rules.map(() => 1 / rules.length));
    const means: number[] = [];
    let round: { value: number; used: number[][] }[] = [];
    while (sampler.next()) {
      const used = chances.map(() => rules.map(() => 0));
      const score = sampler.draw((conflict, placed) => {
        const period = Math.floor((placed * periods) / problem.operations.length);
        const rule = drawFrom(chances[period], run.random);
        used[period][rule]++;
        return leastBy(run.random.shuffle(conflict), (op) => rules[rule].rank(problem, sampler.graph, op));
      });
      if (!score || round.push({ value: score.value, used }) < ROUND) continue;
      means.push(round.reduce((sum, { value }) => sum + value, 0) / ROUND);
      const teachers = round.sort((a, b) => a.value - b.value).slice(0, TEACHERS);
      learn(
        chances,
        teachers.map((teacher) => teacher.used),
      );
      round = [];
    }
    const rows = chances.map((shares, period) => [period + 1, ...shares.map((share) => Math.round(100 * share))]);
    const columns: Said[] = ['Period', ...rules.map(({ name }) => phrase('{name} (%)', { name: phrase(name) }))];
    const note =
      'The operations are split into periods in the order that they are placed. Each began with even chances.';
    const sections = [...sampler.finish(), table('The chances learnt', columns, rows, { note })];
    if (means.length > 1) {
      const progress = [1, means.length].map((number) => [number, means[number - 1]]);
      const mean = phrase('Mean {objective}', { objective: phrase(objective) });
      sections.push(table(phrase('Rounds of {count} samples', { count: ROUND }), ['Round', mean], progress));
    }
    run.show({ title: fisherThompson.name, sections });
  },
};
