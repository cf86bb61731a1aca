import type { Message } from '#shared/language.ts';
import { predecessorsOf } from '#shared/problem/problem.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { type Formulation, type Frame, lastOperations, nameOf, timeStarts } from './frame.ts';
import { LinearModel, type Term } from './linear-model.ts';

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** The longest period that every time is a whole number of. */
const periodOf = ({ work, problem }: Frame): number =>
  [...work, ...problem.wait, ...problem.release].reduce(divisor) || 1;

/** The number of variables, known before any is made. */
export const bowmanSize = (frame: Frame): number =>
  frame.work.reduce(
    (sum, work, op) => sum + 2 * (frame.horizon - frame.tail[op] - frame.head[op]) + work,
    frame.horizon,
  ) / periodOf(frame);

/**
 * Bowman (1959): a variable for each operation and period says whether it runs then. Two things differ from the paper.
 * Its costs, which grow by a factor each period, are beyond a solver's tolerances, so the periods in use are counted.
 * Its constraints for step order and against interruption relax too weakly, so both go through "has begun" variables.
 */
export function bowmanModel(frame: Frame): Formulation {
  const { problem } = frame;
  const period = periodOf(frame);
  const [work, wait, head, tail] = [frame.work, problem.wait, frame.head, frame.tail].map((times) =>
    times.map((time) => time / period),
  );
  const horizon = frame.horizon / period;
  const model = new LinearModel();
  const latest = (op: number): number => horizon - tail[op];
  const begunName = (op: number, time: number): string => `b_${nameOf(problem, op)}_${time + 1}`;
  /** Outside an operation's window it is known whether it has begun. */
  const begun = (op: number, time: number): string | number =>
    time < head[op] ? 0 : time >= latest(op) ? 1 : begunName(op, time);

  function require(kind: Message, sum: [number, string | number][], relation: '<=' | '='): void {
    const terms = sum.filter((term): term is Term => typeof term[1] === 'string');
    const known = sum.reduce((total, [sign, value]) => (typeof value === 'number' ? total + sign * value : total), 0);
    if (terms.length) model.require(kind, terms, relation, 0 - known);
  }
  // prettier-ignore
  const implies = (kind: Message, cause: string | number, effect: string | number): void =>
    effect === 1 || cause === 0 ? undefined : require(kind, [[1, cause], [-1, effect]], '<=');

  work.forEach((_, op) => {
    for (let time = head[op]; time < latest(op); time++) {
      implies('no interruption', model.binary(begunName(op, time)), begun(op, time + 1));
      for (const before of predecessorsOf(problem, op)) {
        implies('step order', begun(op, time), begun(before, time - work[before] - wait[before]));
      }
    }
  });

  const shortest = Math.max(...head.map((earliest, op) => earliest + tail[op]));
  const isOver = (time: number): string | number => (time < shortest ? 0 : `over_${time + 1}`);
  model.constant = frame.horizon;
  for (let time = shortest; time < horizon; time++) {
    model.objective.push([-period, model.binary(String(isOver(time)))]);
    if (time > shortest) implies('stays over', isOver(time - 1), isOver(time));
    for (const op of lastOperations(problem)) implies('job end', isOver(time), begun(op, time - work[op] - wait[op]));
  }

  for (const queue of frame.queues) {
    const running: Term[][] = Array.from({ length: horizon }, () => []);
    for (const op of queue) {
      const periods: Term[] = [];
      for (let time = head[op]; time < latest(op) + work[op]; time++) {
        // It comes out as 0 or 1 by itself, and HiGHS is quicker for not being told.
        const runs = model.continuous(`x_${nameOf(problem, op)}_${time + 1}`, 0, 1);
        // prettier-ignore
        require('runs once begun', [[1, runs], [-1, begun(op, time)], [1, begun(op, time - work[op])]], '=');
        periods.push([1, runs]);
        running[time].push([1, runs]);
      }
      model.require('all work done', periods, '=', work[op]);
    }
    // Whatever runs on this machine is followed by at least this much.
    const after = Math.min(...queue.map((op) => tail[op] - work[op]));
    running.forEach((runs, time) => {
      if (runs.length) require('one at a time', [...runs, [1, isOver(time + after)], [-1, 1]], '<=');
    });
  }

  const legend: Said[] = [
    phrase('There are {horizon} periods of length {period}: the makespan of a heuristic schedule.', {
      horizon,
      period,
    }),
    'x_j_k_t is 1 if step k of job j runs in period t, and b_j_k_t if it has begun by then.',
    'over_t is 1 if everything is complete before period t.',
  ];
  return {
    model,
    legend,
    // After presolve, HiGHS spends its time on cuts that hardly move the bound.
    presolve: false,
    read: (values) =>
      timeStarts(problem, (op) => {
        let start = head[op];
        while (start < latest(op) && values(begunName(op, start)) < 0.5) start++;
        return start;
      }),
  };
}
