import { inTurn, phrase, type Said, verbatim } from './phrase.ts';
import { holdsMachine, predecessorsOf, type Problem } from '../problem/problem.ts';
import { machineSequences, orderByStart, type Schedule } from '../problem/schedule.ts';
import { featuresBeyond, LINEAR_FEATURES } from '../problem/features.ts';
import { type Cell, type Section, table, text } from './working.ts';

/** What fits across a page. */
const MOST_OPERATIONS = 20;
/** The zero of the max-plus algebra: no arc. */
const NO_ARC = -Infinity;

/** Whether times add up plainly: no calendar, changeover or fixed start has a say. */
export const isPlain = (problem: Problem): boolean =>
  problem.operations.length > 0 && featuresBeyond(problem, LINEAR_FEATURES).length === 0;

/** Row i, column j: how long after i's start j can start, if j follows i directly in a job or on a machine. */
function sequencingMatrix(problem: Problem, schedule: Schedule, ops: number[]): number[][] {
  const onMachineBefore = new Map<number, number>();
  machineSequences(problem, schedule).forEach((sequence, machine) => {
    const holding = sequence.filter((op) => holdsMachine(problem, op, machine));
    holding.forEach((op, place) => onMachineBefore.set(op, holding[place - 1]));
  });
  return ops.map((from) =>
    ops.map((to) => {
      const time = schedule.end[from] - schedule.start[from];
      if (predecessorsOf(problem, to).includes(from)) return time + problem.wait[from];
      return onMachineBefore.get(to) === from ? time : NO_ARC;
    }),
  );
}

/** A row times a matrix, with max for adding and + for multiplying. */
const product = (row: number[], matrix: number[][]): number[] =>
  row.map((_, column) => Math.max(...row.map((value, index) => value + matrix[index][column])));

/** I ⊕ S ⊕ S² ⊕ …: the longest chain from each operation to each other. */
function closure(matrix: number[][]): number[][] {
  const step = matrix.map((row, from) => row.with(from, 0));
  return step.map((row) => matrix.reduce((reach) => product(reach, step), row));
}

/** Giffler's schedule algebra (1963): a plain schedule's start times as a max-plus product. */
export function scheduleAlgebra(problem: Problem, schedule: Schedule): Section[] {
  // Whatever an operation waits for starts before it, so the first few need nothing from the rest.
  const ops = orderByStart(problem, schedule).slice(0, MOST_OPERATIONS);
  const names = ops.map((op) => `${problem.jobs[problem.jobOf[op]].id}/${problem.operations[op].seq}`);
  const direct = sequencingMatrix(problem, schedule, ops);
  const chains = closure(direct);
  const releases = ops.map((op) => problem.release[op]);
  const starts = product(releases, chains);
  const rowsOf = (matrix: number[][]): Cell[][] =>
    matrix.map((row, index) => [names[index], ...row.map((value) => (value === NO_ARC ? '' : value))]);
  const columns: Said[] = ['Job/step', ...names.map(verbatim)];
  const times = [
    [phrase('Release r'), ...releases],
    ['r ⊗ S*', ...starts],
    [phrase('Scheduled'), ...ops.map((op) => schedule.start[op])],
  ];
  const cut =
    ops.length < problem.operations.length &&
    phrase('Only the first {count} operations to start are shown.', { count: ops.length });
  return [
    text(
      inTurn(
        'With "take the larger" for adding and "add" for multiplying, the start times are one matrix product.',
        cut,
      ),
    ),
    table('Sequencing matrix S', columns, rowsOf(direct), {
      note: "An entry means that the column's operation directly follows the row's, in its job or on its machine, and starts at least that much later.",
    }),
    table('Closure S* = I ⊕ S ⊕ S² ⊕ …', columns, rowsOf(chains), {
      note: "An entry is the longest chain of work from the row's start to the column's.",
    }),
    table('Start times', columns, times, {
      note: 'The product is the earliest that this sequencing allows.',
      marked: [1],
    }),
  ];
}
