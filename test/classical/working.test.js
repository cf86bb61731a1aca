import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { classicalMethods } from '#main/solvers/classical/methods.ts';
import { methodFits } from '#main/solvers/catalogue.ts';
import { inLanguage } from '#shared/catalogue.ts';
import { Random } from '#shared/random.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { isPlain, scheduleAlgebra } from '#shared/working/algebra.ts';
import { workingPage, workingsOf } from '#shared/working/render.ts';
import { MOST_ROWS } from '#shared/working/working.ts';
import { textOf } from '../paper/support.js';
import { plainShop, randomShop } from '../support/shops.js';
import { solveHere } from '../support/solving.js';
import { example, forSeeds, randomFlow, randomJobShop, sectionOf, tableOf } from './support.js';

test('the max-plus product gives the start times of a plain schedule, also when only its beginning is shown', () =>
  forSeeds(30, async (random) => {
    const extras = ['releases', 'waits', 'parts'];
    const problem = randomJobShop(random, { jobs: 2 + random.below(7), steps: 4, machines: 3, extras });
    const { schedule } = await solveHere(problem, 'heller-logemann', { options: { samples: 1 } });
    const [, product, scheduled] = scheduleAlgebra(problem, schedule).at(-1).rows;
    expect(product.slice(1)).toEqual(scheduled.slice(1));
    expect(product).toHaveLength(1 + Math.min(20, problem.operations.length));
  }));

test('a shop with calendars has no algebra', () => {
  expect(isPlain(example('job-3x3'))).toBe(true);
  expect(isPlain(problemOf(randomShop(1, { pins: false, jobs: 6 })))).toBe(false);
});

test('the plane has the blocks and the shortest path of the example', async () => {
  const { blocks, path } = sectionOf(await solveHere(example('job-2x3'), 'graphical'), 'plane');
  expect(blocks).toContainEqual({ machine: 'M1', from: [0, 5], to: [6, 17] });
  expect([...new Set(path.map(String))]).toEqual(['0,0', '5,5', '6,5', '16,15', '16,17']);
});

test('working is capped, and says what it leaves out', async () => {
  const problem = randomFlow(new Random(1), 300, 2);
  const result = await solveHere(problem, 'johnson');
  expect(tableOf(result, "Johnson's picks").rows).toHaveLength(MOST_ROWS);
  expect(workingPage([result.working], '')).toContain('Not shown: 100 more rows.');
});

test('the working of every method prints in Chinese, with no English but names and formulas', async () => {
  const NAMES =
    /[A-Za-z]+_\w+|[A-Z]\w+(-[A-Z]\w+)+|HiGHS|NEH|Ashour|Jackson|Johnson|Mitten|Palmer|Smith|Szwarc|Bowman|Manne|Wagner|Heller/g;
  const left = new Set([...classicalMethods.map(({ id }) => id), 'shifting-bottleneck']);
  const oneMachine = problemOf(plainShop([[['A', 3]], [['A', 2]]], [{ due: 3, release: 1 }, { due: 2 }]));
  for (const problem of [example('job-2x3'), example('flow-6x2'), oneMachine]) {
    for (const { id, applies } of methodFits(problem, { permutation: false })) {
      if (!applies || !left.delete(id)) continue;
      const { schedule, phrased } = await solveHere(problem, id, { iterations: 50 });
      const page = inLanguage('zh', () => workingPage(workingsOf(problem, schedule, phrased), ''));
      expect(
        textOf(page.split('<body>')[1])
          .replace(NAMES, '')
          .match(/[A-Za-z]{2,}/g),
        id,
      ).toBeNull();
    }
  }
  expect([...left]).toEqual([]);
});

test.each(['graphical', 'brooks-white', 'akers-friedman', 'manne'])("users' text stays text in %s", async (method) => {
  const { shop } = example('job-2x3');
  shop.jobs[0].id = '<img src=x>\nEnd';
  const problem = problemOf(shop);
  const { schedule, working } = await solveHere(problem, method);
  const page = workingPage(workingsOf(problem, schedule, working), '');
  expect(page).toContain('&lt;img src=x&gt;');
  expect(page + working.lp).not.toContain('<img');
});

test.each(['bowman', 'wagner', 'manne'])(
  'the LP file of %s solves to the optimum, with the size shown',
  async (method) => {
    const result = await solveHere(example('job-3x3'), method);
    const { ObjectiveValue, Columns, Rows } = (await loadHighs()).solve(result.working.lp, { output_flag: false });
    expect(ObjectiveValue).toBeCloseTo(16);
    expect(Object.fromEntries(tableOf(result, 'The model').rows)).toMatchObject({
      Variables: Object.keys(Columns).length,
      Constraints: Rows.length,
    });
  },
);
