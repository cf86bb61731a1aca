import { holdsMachine, NONE, operationsOf, type Problem, workOn } from '#shared/problem/problem.ts';
import { type Said } from '#shared/working/phrase.ts';
import { MOST_ROWS, type PlaneSection, type Point } from '#shared/working/working.ts';
import type { Task } from '#main/solvers/task.ts';
import { needsAtMost, needsExactly, needsFreeOrder, needsMakespan, needsOneMachineAStep } from '#main/solvers/needs.ts';
import { blindSpot } from '../verdict.ts';

const MOST_OPERATIONS = 2000;

/** A stretch of one job's axis: an operation, or the wait after one. */
interface Stretch {
  op: number;
  /** NONE where it holds no machine. */
  machine: number;
  from: number;
  to: number;
}

/** Where both jobs would be on one machine. `steps` says which stretch of each. */
export interface Block {
  machine: number;
  steps: [number, number];
  from: Point;
  to: Point;
}

/** The first job's progress runs along x, and the second's along y. */
export interface Plane {
  axes: [Stretch[], Stretch[]];
  size: Point;
  blocks: Block[];
}

function axisOf(problem: Problem, job: number): Stretch[] {
  const stretches: Stretch[] = [];
  const add = (op: number, machine: number, length: number): void => {
    const from = stretches.at(-1)?.to ?? 0;
    if (length > 0) stretches.push({ op, machine, from, to: from + length });
  };
  for (const op of operationsOf(problem, job)) {
    const [machine] = problem.eligible[op];
    add(op, holdsMachine(problem, op, machine) ? machine : NONE, workOn(problem, op, machine));
    add(op, NONE, problem.wait[op]);
  }
  return stretches;
}

export function planeOf(problem: Problem): Plane {
  const [across, up] = [axisOf(problem, 0), axisOf(problem, 1)];
  const byMachine = Map.groupBy(up.keys(), (step) => up[step].machine);
  byMachine.delete(NONE);
  const blocks = across.flatMap(({ machine, from, to }, step) =>
    (byMachine.get(machine) ?? []).map((other): Block => ({
      machine,
      steps: [step, other],
      from: [from, up[other].from],
      to: [to, up[other].to],
    })),
  );
  return { axes: [across, up], size: [across.at(-1)?.to ?? 0, up.at(-1)?.to ?? 0], blocks };
}

export const needsTwoJobs = (task: Task, mostBlocks: number): string | undefined =>
  needsExactly(2, 'jobs', task.problem.jobs.length) ??
  needsOneMachineAStep(task) ??
  needsFreeOrder(task) ??
  needsMakespan(task) ??
  needsAtMost(MOST_OPERATIONS, 'operations', task.problem.operations.length) ??
  needsAtMost(mostBlocks, 'pairs of steps on the same machine', planeOf(task.problem).blocks.length);

export const planeDoubt = (problem: Problem): Said | undefined => blindSpot(problem, ['waits', 'unlimited machines']);

export const cornersOf = ({ from, to }: Block): Point[] => [
  [from[0], to[1]],
  [to[0], from[1]],
];

/** Follows the diagonal from a point: gives the two ways round the first block it meets, or else the destination. */
export function nextPoints({ blocks, size }: Plane, [x, y]: Point): Point[] {
  let hit: Block | undefined;
  let soonest = Infinity;
  for (const block of blocks) {
    const enters = Math.max(block.from[0] - x, block.from[1] - y, 0);
    if (enters >= soonest || enters >= Math.min(block.to[0] - x, block.to[1] - y)) continue;
    hit = block;
    soonest = enters;
  }
  return hit ? cornersOf(hit) : [size];
}

export const legTime = (from: Point, to: Point): number => Math.max(to[0] - from[0], to[1] - from[1]);

/** All operations, in the order that a path from corner to corner starts them. */
export function operationsAlong(problem: Problem, { axes }: Plane, path: Point[]): number[] {
  const order = path
    .slice(1)
    .flatMap((to, leg) =>
      axes
        .flatMap((stretches, axis) =>
          stretches
            .filter(({ from }) => from >= path[leg][axis] && from < to[axis])
            .map(({ op, from }) => ({ op, start: from - path[leg][axis] })),
        )
        .sort((a, b) => a.start - b.start),
    );
  return [...order.map(({ op }) => op), ...problem.operations.keys()];
}

export function planeSection(problem: Problem, { blocks, size }: Plane, corners: Point[]): PlaneSection {
  // Each leg runs diagonally for as long as both jobs can move, then straight on.
  const path = corners.flatMap((to, index): Point[] => {
    const from = corners[index - 1] ?? to;
    const together = Math.min(to[0] - from[0], to[1] - from[1]);
    return [[from[0] + together, from[1] + together], to];
  });
  const shown = blocks.slice(0, MOST_ROWS);
  return {
    kind: 'plane',
    jobs: [problem.jobs[0].id, problem.jobs[1].id],
    size,
    blocks: shown.map(({ machine, from, to }) => ({ machine: problem.machines[machine].id, from, to })),
    omitted: blocks.length - shown.length,
    path,
  };
}
