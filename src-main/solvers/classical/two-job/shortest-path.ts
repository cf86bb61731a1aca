import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { Heap } from '#shared/heap.ts';
import { phrase, type Said } from '#shared/working/phrase.ts';
import { type Point, type Section, table, text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import { timeOperations } from '#shared/schedule/orders.ts';
import { conclude } from '../verdict.ts';
import {
  cornersOf,
  legTime,
  needsTwoJobs,
  nextPoints,
  operationsAlong,
  type Plane,
  planeDoubt,
  planeOf,
  planeSection,
} from './plane.ts';

const MOST_BLOCKS = 3000;
const ORIGIN: Point = [0, 0];

const nameOf = ([x, y]: Point): string => `(${x}, ${y})`;

function concludePath(task: Task, run: Run, plane: Plane, path: Point[]): Section[] {
  const { problem } = task;
  const schedule = timeOperations(problem, operationsAlong(problem, plane, path));
  return [conclude(task, run, schedule, planeDoubt(problem)), planeSection(problem, plane, path)];
}

export const graphical: Method = {
  id: 'graphical',
  name: 'Graphical method',
  group: 'Two jobs',
  summary: "Draws one job's progress against the other's, and finds the shortest way round their clashes.",
  authors: 'Akers (1956); Hardgrave and Nemhauser (1963)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsTwoJobs(task, MOST_BLOCKS),
  solve(task, run) {
    const plane = planeOf(task.problem);
    // Branches are followed in order of time, so the first to reach a point is the shortest way there.
    const branches: { point: Point; time: number; path: Point[] }[] = [{ point: ORIGIN, time: 0, path: [] }];
    const reached = new Map<string, (typeof branches)[number]>();
    const open = new Heap();
    open.push(0, 0);
    while (open.size) {
      const branch = branches[open.pop()];
      if (reached.has(nameOf(branch.point))) continue;
      reached.set(nameOf(branch.point), branch);
      const path = [...branch.path, branch.point];
      for (const point of nextPoints(plane, branch.point)) {
        const time = branch.time + legTime(branch.point, point);
        if (!reached.has(nameOf(point)) || point === plane.size)
          open.push(time, branches.push({ point, time, path }) - 1);
      }
    }
    const path = [...reached.get(nameOf(plane.size))!.path, plane.size];
    const legs = branches.filter(
      (branch) => branch.path.length && nameOf(branch.path.at(-1)!) !== nameOf(branch.point),
    );
    const rows = legs.map((leg) => [nameOf(leg.path.at(-1)!), nameOf(leg.point), leg.time]);
    const onPath = new Set(path.map((point) => reached.get(nameOf(point))));
    const marked = [...legs.keys()].filter((row) => onPath.has(legs[row]));
    const note = 'Each branch runs diagonally until it meets a block, then goes round it on either side.';
    const working = table('Branches', ['From|place', 'To|place', 'Time on arrival'], rows, { note, marked });
    run.show({ title: graphical.name, sections: [...concludePath(task, run, plane, path), working] });
  },
};

export const szwarc: Method = {
  id: 'szwarc',
  name: "Szwarc's dynamic program",
  group: 'Two jobs',
  summary: 'Works back from the end over the corners of the clashes, keeping the least waiting from each.',
  authors: 'Szwarc (1960)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsTwoJobs(task, MOST_BLOCKS),
  solve(task, run) {
    const plane = planeOf(task.problem);
    const nodes = new Map([plane.size, ...plane.blocks.flatMap(cornersOf), ORIGIN].map((node) => [nameOf(node), node]));
    const backwards = [...nodes.values()].sort((a, b) => b[0] + b[1] - a[0] - a[1]);
    // A distance is the time for which the job on the abscissa stands still.
    const onward = new Map<string, { distance: number; via?: Point }>([[nameOf(plane.size), { distance: 0 }]]);
    const rows = backwards.slice(1).map((node) => {
      const ways = nextPoints(plane, node).map((via) => {
        const leg = Math.max(0, via[1] - node[1] - (via[0] - node[0]));
        return { via, leg, distance: leg + onward.get(nameOf(via))!.distance };
      });
      const best = ways.reduce((a, b) => (b.distance < a.distance ? b : a));
      onward.set(nameOf(node), best);
      const adjacent = ways.map(({ via, leg, distance }) => `${nameOf(via)}: ${leg} + ${distance - leg}`);
      return [nameOf(node), adjacent.join('; '), best.distance, nameOf(best.via)];
    });
    const path: Point[] = [];
    for (let node: Point | undefined = ORIGIN; node; node = onward.get(nameOf(node))!.via) path.push(node);

    const { distance } = onward.get(nameOf(ORIGIN))!;
    const total = phrase('Job {job} takes {time} and stands still for {distance}, which makes {total}.', {
      job: task.problem.jobs[0].id,
      time: plane.size[0],
      distance,
      total: plane.size[0] + distance,
    });
    const onPath = new Set(path.map(nameOf));
    const marked = [...rows.keys()].filter((row) => onPath.has(String(rows[row][0])));
    const columns: Said[] = ['Node', 'Adjacent nodes: distance there + from there', 'Least distance', 'Through'];
    const sections = [text(total), ...concludePath(task, run, plane, path), table('Nodes', columns, rows, { marked })];
    run.show({ title: szwarc.name, sections });
  },
};
