import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { phrase } from '#shared/working/phrase.ts';
import { type Cell, MOST_ROWS, orderWords, table, text } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import { timeOperations } from '#shared/schedule/orders.ts';
import { conclude, OUT_OF_TIME } from '../verdict.ts';
import { needsTwoJobs, type Plane, planeDoubt, planeOf } from './plane.ts';

const MOST_BLOCKS = 60;

/** For each block, the job that has the machine first: 0 or 1. */
type Sequencing = number[];

/** Whether `job` going first in some block keeps it ahead at these steps, leaving out the block `except`. */
function isAhead({ blocks }: Plane, leaders: Sequencing, job: number, steps: number[], except = -1): boolean {
  return leaders.some(
    (leader, index) =>
      leader === job &&
      index !== except &&
      blocks[index].steps[job] >= steps[job] &&
      blocks[index].steps[1 - job] <= steps[1 - job],
  );
}

/** The first theorem: no job may lead on a machine that it reaches only after one where it has to follow later. */
function* feasibleSequencings(plane: Plane, leaders: Sequencing = []): Generator<Sequencing> {
  if (leaders.length === plane.blocks.length) return yield leaders;
  for (const job of [0, 1]) {
    if (isAhead(plane, leaders, 1 - job, plane.blocks[leaders.length].steps)) continue;
    yield* feasibleSequencings(plane, [...leaders, job]);
  }
}

/**
 * Whether taking the lead in this block from `job` costs nothing, whatever the times: the other job's step before it and
 * this job's step after it are held by other blocks anyway. The paper's table of rules lists the cases of this.
 */
function canGiveWay(plane: Plane, leaders: Sequencing, index: number, job: number): boolean {
  const { steps } = plane.blocks[index];
  const held = (axis: number, step: number): boolean =>
    !plane.axes[axis][step] || isAhead(plane, leaders, 1 - job, steps.with(axis, step), index);
  return held(job, steps[job] + 1) && held(1 - job, steps[1 - job] - 1);
}

/** The second theorem: a sequencing with a free machine can always be bettered. Gives that block, or -1. */
const freeBlock = (plane: Plane, leaders: Sequencing): number =>
  leaders.findIndex(
    (job, index) => canGiveWay(plane, leaders, index, job) && !canGiveWay(plane, leaders, index, 1 - job),
  );

function operationsIn(plane: Plane, leaders: Sequencing): number[] {
  const { axes } = plane;
  const steps = [0, 0];
  return Array.from({ length: axes[0].length + axes[1].length }, () => {
    const job = steps[0] < axes[0].length && !isAhead(plane, leaders, 1, steps) ? 0 : 1;
    return axes[job][steps[job]++].op;
  });
}

export const akersFriedman: Method = {
  id: 'akers-friedman',
  name: 'Akers-Friedman rules',
  group: 'Two jobs',
  summary: 'Rules out sequencings from the routings alone, then times only the few that could be best.',
  authors: 'Akers and Friedman (1955)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsTwoJobs(task, MOST_BLOCKS),
  solve(task, run) {
    const { problem } = task;
    const plane = planeOf(problem);
    const names = plane.blocks.map(({ machine }) => problem.machines[machine].id);
    const [kept, dropped]: Cell[][][] = [[], []];
    let [feasible, surviving, complete] = [0, 0, true];
    for (const leaders of feasibleSequencings(plane)) {
      if (run.best && !run.spend()) {
        complete = false;
        break;
      }
      const free = freeBlock(plane, leaders);
      const rows = free < 0 ? kept : dropped;
      feasible++;
      // The dropped ones are timed only for the working, to show that nothing was lost.
      if (free >= 0 && rows.length === MOST_ROWS && run.best) continue;
      const schedule = timeOperations(problem, [...operationsIn(plane, leaders), ...problem.operations.keys()]);
      if (free < 0) surviving++;
      if (schedule) run.offer(schedule);
      if (rows.length === MOST_ROWS) continue;
      const leads = [0, 1].map((job) => orderWords(names.filter((_, index) => leaders[index] === job)) || '—');
      const makespan = schedule ? Math.max(...schedule.end.map((end, op) => end + problem.wait[op])) : '';
      rows.push([...leads, ...(free < 0 ? [] : [names[free]]), makespan]);
    }
    const columns = problem.jobs.map(({ id }) => phrase('Job {job} goes first on', { job: id }));
    const marked = [...kept.keys()].filter((row) => kept[row].at(-1) === run.best?.score.makespan);
    const counts = phrase(
      'Of {all, plural, one {# sequencing} other {# sequencings}}, {feasible} were found feasible and {surviving} possibly optimal, without looking at a time.',
      { all: 2 ** names.length, feasible, surviving },
    );
    const note = 'On a free machine the other job can go first at no cost, whatever the times.';
    run.show({
      title: akersFriedman.name,
      sections: [
        text(counts),
        conclude(task, run, run.best?.schedule, complete ? planeDoubt(problem) : OUT_OF_TIME),
        table('Possibly optimal sequencings', [...columns, 'Makespan'], kept, { marked, total: surviving }),
        table('Feasible, but ruled out', [...columns, 'Free machine', 'Makespan'], dropped, {
          note,
          total: feasible - surviving,
        }),
      ],
    });
  },
};
