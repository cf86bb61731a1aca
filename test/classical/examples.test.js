import { describe, expect, test } from 'vitest';
import { methodFits } from '#main/solvers/catalogue.ts';
import { solveHere } from '../support/solving.js';
import { example, flowProblem, sectionOf, tableOf, times } from './support.js';

const OPTIMA = { 'flow-6x2': 50, 'flow-6x3-special': 57, 'flow-6x3': 57, 'job-3x3': 16, 'job-2x3': 18 };

const orderOf = (problem, { schedule }) =>
  problem.jobs
    .map(({ id }, job) => ({ id, start: schedule.start[problem.firstOperation[job]] }))
    .sort((a, b) => a.start - b.start)
    .map(({ id }) => id)
    .join('');

/** The bounds of the children of the node with this label, or of the root. */
function boundsUnder(result, label, column) {
  const { nodes, columns } = sectionOf(result, 'tree');
  const parent = nodes.findIndex((node) => node.label === label);
  return nodes
    .filter((node) => node.parent === parent)
    .map(({ bound, figures }) => (column ? figures[columns.indexOf(column)] : bound));
}

describe('the worked examples', () => {
  test.each([
    ['flow-6x2', ['johnson', 'jackson', 'mitten', 'smith-dudek', 'branch-and-bound', 'brooks-white', 'wagner']],
    ['flow-6x3-special', ['johnson', 'smith-dudek', 'branch-and-bound', 'brooks-white', 'wagner']],
    ['flow-6x3', ['smith-dudek', 'branch-and-bound', 'brooks-white', 'wagner', 'manne', 'bowman']],
    ['job-3x3', ['active-schedules', 'brooks-white', 'bowman', 'wagner', 'manne']],
    ['job-2x3', ['akers-friedman', 'graphical', 'szwarc', 'active-schedules', 'bowman']],
  ])('%s is proven by %j', async (id, methods) => {
    for (const method of methods) {
      expect(await solveHere(example(id), method), method).toMatchObject({ value: OPTIMA[id], proven: true });
    }
  });

  test.each([
    ['flow-6x2', '643152'],
    ['flow-6x3-special', '145263'],
  ])("Johnson's order for %s is %s", async (id, order) => {
    expect(orderOf(example(id), await solveHere(example(id), 'johnson'))).toBe(order);
  });

  test("branch and bound has Lomnicki's bounds, and lists the three optimal orders", async () => {
    const result = await solveHere(example('flow-6x3'), 'branch-and-bound', { options: { 'all-optimal': true } });
    expect(boundsUnder(result, undefined, 'Machine bound')).toEqual([57, 63, 55, 57, 57, 59]);
    expect(boundsUnder(result, '3', 'Machine bound')).toEqual([55, 61, 56, 55, 59]);
    const orders = tableOf(result, 'Optimal orders').rows.map(([order]) => order.replaceAll(' ', ''));
    expect(orders).toEqual(['356241', '356412', '356421']);
  });

  test('Brooks-White has its own bounds', async () => {
    const result = await solveHere(example('flow-6x3'), 'brooks-white');
    expect(boundsUnder(result)).toEqual([56, 62, 53, 56, 57, 55]);
    expect(boundsUnder(result, '3')).toEqual([56, 61, 53, 53, 54]);
  });

  test('the work array ends with the completions of an optimal schedule', async () => {
    const { rows } = tableOf(await solveHere(example('job-3x3'), 'brooks-white'), 'Work array');
    expect(rows.at(-1).slice(1, -1)).toEqual([16, 5, 14, 3, 12, 8, 9, 14, 5]);
  });

  test('Akers-Friedman keeps two of four feasible sequencings', async () => {
    const result = await solveHere(example('job-2x3'), 'akers-friedman');
    const makespans = (title) => tableOf(result, title).rows.map((row) => row.at(-1));
    expect(makespans('Possibly optimal sequencings').sort()).toEqual([18, 27]);
    expect(makespans('Feasible, but ruled out')).toEqual([33, 33]);
  });

  test("Szwarc's distance is added to the job on the abscissa, the shorter one", async () => {
    const { rows } = tableOf(await solveHere(example('job-2x3'), 'szwarc'), 'Nodes');
    expect(rows.at(-1)).toEqual(['(0, 0)', expect.any(String), 2, '(6, 5)']);
  });

  test.each([
    ['palmer', '634512'],
    ['cds', '643512'],
  ])('%s orders the three-machine example as worked by hand', async (method, order) => {
    expect(orderOf(example('flow-6x3'), await solveHere(example('flow-6x3'), method))).toBe(order);
  });

  test("Wagner's and Manne's models have the sizes of the report", async () => {
    const size = async (method, options) =>
      Object.fromEntries(
        tableOf(await solveHere(example('flow-6x3'), method, { options, iterations: 1 }), 'The model').rows,
      );
    expect(await size('wagner')).toMatchObject({ Variables: 56, Constraints: 21 });
    // The report's 63 and 102, with the makespan and its six constraints.
    expect(await size('manne', { tighten: false })).toMatchObject({ Variables: 64, Constraints: 108 });
  });
});

test('a method that does not apply says why', () => {
  const problem = flowProblem(times(40, (job) => times(5, (stage) => 50 + ((job * 7 + stage * 13) % 40))));
  const reasons = Object.fromEntries(methodFits(problem, { permutation: false }).map(({ id, reason }) => [id, reason]));
  expect(reasons).toMatchObject({
    jackson: 'needs exactly two machines; this shop has five',
    szwarc: 'needs exactly two jobs; this shop has 40',
    'held-karp': 'needs exactly one machine; this shop has five',
    bowman: expect.stringContaining('too large'),
    neh: undefined,
  });
});
