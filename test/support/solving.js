import { expect } from 'vitest';
import { lowerBound } from '#main/solvers/bounds/lower-bound.ts';
import { methodNamed, taskFor, whyNot } from '#main/solvers/catalogue.ts';
import { Run } from '#main/solvers/run.ts';
import { checkSchedule } from '#shared/checker/check.ts';
import { timeOrder } from '#shared/schedule/builder.ts';
import { holdsMachine, predecessorsOf } from '#shared/problem/problem.ts';
import { toPlacements } from '#shared/problem/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { worded } from '#shared/working/phrase.ts';

/** The checker's values of a schedule, which must be valid. */
export function checked(problem, schedule, { permutation = false } = {}) {
  const { violations, values } = checkSchedule(problem.shop, toPlacements(problem, schedule), { permutation });
  expect(violations).toEqual([]);
  return values;
}

/** Runs a method in this process, replayably. Every schedule that it sends must pass the checker. */
export async function solveHere(problem, id, { iterations = 20_000, seed = 1, previous, ...asked } = {}) {
  const method = methodNamed(id);
  const task = { ...taskFor(problem, method, { permutation: false, ...asked }), previous };
  expect(whyNot(method, task)).toBeUndefined();
  const result = {};
  const settings = { seed, iterations, deadline: Date.now() + 50_000, bound: lowerBound(task), lane: 0, lanes: 1 };
  const run = new Run(task, settings, (finding) => {
    if (finding.schedule) result.value = checked(problem, finding.schedule, task)[task.objective];
    Object.assign(result, finding);
  });
  await method.solve(task, run);
  run.flush();
  return { ...result, working: worded(result.working), phrased: result.working, bound: run.bound, proven: run.proven };
}

/** The optimum over every order of operations and every choice of machines, or Infinity. Up to 7 operations or so. */
export function bruteForce(problem, objective) {
  const count = problem.operations.length;
  const machines = new Int32Array(count);
  const order = [];
  let best = Infinity;
  (function extend() {
    if (order.length === count) {
      const schedule = timeOrder(problem, order, machines);
      if (schedule) best = Math.min(best, scoreOf(problem, objective, schedule).value);
      return;
    }
    const last = order.at(-1) ?? -1;
    for (let op = 0; op < count; op++) {
      const before = predecessorsOf(problem, op);
      if (order.includes(op) || !before.every((other) => order.includes(other))) continue;
      for (const machine of problem.eligible[op]) {
        // Neighbours that do not touch each other give the same schedule in either order.
        const touches = before.includes(last) || (machines[last] === machine && holdsMachine(problem, op, machine));
        if (op < last && !touches) continue;
        machines[op] = machine;
        order.push(op);
        extend();
        order.pop();
      }
    }
  })();
  return best;
}
