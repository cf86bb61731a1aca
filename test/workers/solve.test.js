import { expect, test, vi } from 'vitest';
import { spawnChild } from '#main/workers/child-process.ts';
import { solve } from '#main/workers/solve.ts';
import { Spares } from '#main/workers/spares.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { solveRequestSchema } from '#shared/solving.ts';
import { plainShop, randomShop } from '../support/shops.js';

const hard = problemOf(randomShop(7, { jobs: 120, steps: 4, pins: false }));
const forever = solveRequestSchema.parse({ seconds: 3600, threads: 2 });

/** Real processes, kept track of. */
function watched() {
  const workers = [];
  const spawn = () => {
    const worker = { ...spawnChild(), hasEnded: false };
    worker.onExit(() => (worker.hasEnded = true));
    workers.push(worker);
    return worker;
  };
  const allEnd = () => vi.waitUntil(() => workers.every(({ hasEnded }) => hasEnded), { timeout: 20_000 });
  return { workers, spawn, allEnd };
}

test('Stop keeps the best so far and ends every process', async () => {
  const { workers, spawn, allEnd } = watched();
  const stopper = new AbortController();
  const values = [];
  const onProgress = ({ value }) => value !== undefined && values.push(value) === 3 && stopper.abort();
  const outcome = await solve(hard, forever, { spawn, signal: stopper.signal, onProgress });
  expect(outcome.value).toBe(Math.min(...values));
  expect(checkSchedule(hard.shop, outcome.operations).violations).toEqual([]);
  expect(workers).toHaveLength(2);
  await allEnd();
});

test('solvers that crash cost only the rest of their run', async () => {
  const { workers, spawn } = watched();
  const warn = vi.fn();
  const onProgress = ({ value }) => value !== undefined && workers.forEach((worker) => worker.kill());
  const outcome = await solve(hard, forever, { spawn, onProgress, warn });
  expect(outcome.operations).toHaveLength(hard.operations.length);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/solver failed/));
});

test('a solver that crashes before any schedule gives a clear error', async () => {
  const { workers, spawn } = watched();
  const solving = solve(hard, forever, { spawn });
  for (const worker of workers) worker.kill();
  await expect(solving).rejects.toThrow(/ended unexpectedly/);
});

test('neither an invalid schedule nor a false proof gets through', async () => {
  const problem = problemOf(
    plainShop([
      [
        ['A', 3],
        ['B', 3],
      ],
      [
        ['B', 1],
        ['A', 1],
      ],
    ]),
  );
  const schedule = (start, end) => ({
    machine: Int32Array.of(0, 1, 1, 0),
    start: Int32Array.from(start),
    end: Int32Array.from(end),
  });
  const findings = [
    { bound: 50 },
    { schedule: schedule([0, 3, 6, 7], [3, 6, 7, 8]) },
    { schedule: schedule([0, 0, 0, 0], [3, 3, 1, 1]) },
  ];
  const liar = () => ({
    onMessage: (listener) =>
      setImmediate(() => [...findings.map((message) => ({ message })), { output: undefined }].forEach(listener)),
    send() {},
    onExit() {},
    kill() {},
  });
  const warn = vi.fn();
  const outcome = await solve(problem, { ...forever, method: 'rule:spt' }, { spawn: liar, warn });
  expect(outcome).toMatchObject({ status: 'feasible', value: 8, bound: 6 });
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/checker refused/));
});

test.each([
  ['makespan', 301, 301],
  ['flow-time', -Infinity, (301 * 302) / 2],
])('on a large floor a weak bound from a lane does not displace that of the %s', async (objective, given, bound) => {
  const shop = plainShop(Array.from({ length: 301 }, () => [['A', 1]]));
  shop.tools = [{ id: 'T', count: 1 }];
  shop.jobs[0].operations[0].tools = ['T'];
  const start = new Int32Array(301).map((_, op) => op + 1);
  const schedule = { machine: new Int32Array(301), start, end: start.map((time) => time + 1) };
  const send = vi.fn();
  const lane = () => ({
    onMessage: (listener) =>
      setImmediate(() => [{ message: { bound: 0 } }, { message: { schedule } }, { output: {} }].forEach(listener)),
    send,
    onExit() {},
    kill() {},
  });
  const outcome = await solve(problemOf(shop), { ...forever, objective, threads: 1 }, { spawn: lane });
  expect(send.mock.calls[0][0].input.settings.bound).toBe(given);
  expect(outcome.bound).toBe(bound);
});

test.each([
  ['late', 9_000, true],
  ['early', 1_000, undefined],
])('a value that falls %s decides whether more time would help', async (_, fallsAt, stillImproving) => {
  const problem = problemOf(plainShop([[['A', 3]]]));
  const from = (start) => ({ machine: Int32Array.of(0), start: Int32Array.of(start), end: Int32Array.of(start + 3) });
  const now = vi.spyOn(Date, 'now').mockReturnValue(0);
  const lane = () => ({
    onMessage: (listener) =>
      setImmediate(() => {
        listener({ message: { schedule: from(9) } });
        now.mockReturnValue(fallsAt);
        listener({ message: { schedule: from(5) } });
        listener({ output: undefined });
      }),
    send() {},
    onExit() {},
    kill() {},
  });
  const outcome = await solve(problem, { ...forever, seconds: 10, threads: 1 }, { spawn: lane }).finally(() =>
    now.mockRestore(),
  );
  expect([outcome.value, outcome.stillImproving]).toEqual([8, stillImproving]);
});

test('past the time limit, a floor waits for the rule of the first lane, but not for that lane to end', async () => {
  const shop = plainShop([[['A', 3]]]);
  shop.jobs[0].operations[0].tools = ['Jig'];
  const problem = problemOf({ ...shop, tools: [{ id: 'Jig', count: 1 }] });
  const lanes = [
    { start: 2, after: 150 },
    { start: 9, after: 0 },
  ];
  function spawn() {
    const { start, after } = lanes.shift();
    const schedule = { machine: Int32Array.of(0), start: Int32Array.of(start), end: Int32Array.of(start + 3) };
    const onMessage = (listener) => setTimeout(() => listener({ message: { schedule } }), after);
    return { onMessage, send() {}, onExit() {}, kill() {} };
  }
  const outcome = await solve(problem, { ...forever, seconds: 1 }, { spawn, startedAt: Date.now() - 5000 });
  expect(outcome.value).toBe(5);
});

test('a process that has ended its task takes the next, and one that is stopped does not', async () => {
  const { workers, spawn, allEnd } = watched();
  const spares = new Spares(spawn);
  const byRule = solveRequestSchema.parse({ method: 'rule:spt', objective: 'makespan' });
  for (const run of [5, 7]) {
    const { value } = await solve(problemOf(plainShop([[['A', run]]])), byRule, { spawn: spares.take });
    expect([value, workers.length]).toEqual([run, 1]);
  }
  const stopper = new AbortController();
  const onProgress = ({ value }) => value !== undefined && stopper.abort();
  await solve(hard, { ...forever, threads: 1 }, { spawn: spares.take, signal: stopper.signal, onProgress });
  expect(workers).toHaveLength(1);
  await allEnd();
});
