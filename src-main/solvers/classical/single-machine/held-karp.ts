import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { inTurn, phrase } from '#shared/working/phrase.ts';
import { type Cell, table } from '#shared/working/working.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { needsAtMost } from '#main/solvers/needs.ts';
import { timeJobs } from '#shared/schedule/orders.ts';
import { blindSpot, conclude, jobOrder, jobWords, OUT_OF_TIME } from '../verdict.ts';
import { dueDateOrder, jobTimes, needsOneMachine, orderTable } from './model.ts';

/** The table takes nine bytes for each set of jobs: 150 MB here. */
const MOST_JOBS = 24;
const SETS_A_BATCH = 4096;

/** The value of a set of jobs, from that of the set without its last job and the time at which that job ends. */
function recurrence({ problem, objective }: Task): (before: number, job: number, end: number) => number {
  const { due, weight, jobRelease } = problem;
  if (objective === 'makespan') return (_before, _job, end) => end;
  if (objective === 'flow-time') return (before, job, end) => before + end - jobRelease[job];
  if (objective === 'late-jobs') return (before, job, end) => before + (end > due[job] ? 1 : 0);
  if (objective === 'max-lateness') return (before, job, end) => Math.max(before, end - due[job]);
  return (before, job, end) => before + weight[job] * Math.max(0, end - due[job]);
}

const lowestJob = (set: number): number => 31 - Math.clz32(set & -set);

export const heldKarp: Method = {
  id: 'held-karp',
  name: 'Held-Karp dynamic program',
  group: 'One machine',
  summary: 'Finds the best order of every set of jobs from the smaller sets, keeping parts before their assemblies.',
  authors: 'Held and Karp (1962)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: (task) => needsOneMachine(task) ?? needsAtMost(MOST_JOBS, 'jobs', task.problem.jobs.length),
  solve(task, run) {
    const { problem } = task;
    const times = jobTimes(problem);
    const valueWith = recurrence(task);
    const partsOf = problem.parts.map((parts) => parts.reduce((set, part) => set | (1 << part), 0));
    const all = 2 ** times.length - 1;
    const values = new Float64Array(all + 1);
    const lastJobs = new Uint8Array(all + 1);
    values[0] = task.objective === 'max-lateness' ? -NEVER : 0;
    for (let set = 1; set <= all; set++) {
      if (set % SETS_A_BATCH === 0 && !run.spend()) {
        const stopped = inTurn(OUT_OF_TIME, 'The due-date order stands in.');
        const verdict = conclude(task, run, timeJobs(problem, dueDateOrder(problem)), stopped);
        return run.show({ title: heldKarp.name, sections: [verdict] });
      }
      let end = 0;
      for (let rest = set; rest; rest &= rest - 1) end += times[lowestJob(rest)];
      let least = Infinity;
      for (let rest = set; rest; rest &= rest - 1) {
        const job = lowestJob(rest);
        const before = set ^ (1 << job);
        if (partsOf[job] & ~before || values[before] === Infinity) continue;
        const value = valueWith(values[before], job, end);
        if (value > least) continue;
        least = value;
        lastJobs[set] = job;
      }
      values[set] = least;
    }

    const order: number[] = [];
    const rows: Cell[][] = [];
    for (let set = all; set; set ^= 1 << lastJobs[set]) {
      order.unshift(lastJobs[set]);
      const members = [...times.keys()].filter((job) => set & (1 << job));
      rows.unshift([
        jobWords(problem, members),
        problem.jobs[lastJobs[set]].id,
        values[set] < -NEVER / 2 ? '' : values[set],
      ]);
    }
    const note = phrase(
      'These are the sets on the way to the best order, of {all, plural, one {# set} other {# sets}} in the table.',
      { all },
    );
    const least = phrase('Least {objective}', { objective: phrase(task.objective) });
    run.show({
      title: heldKarp.name,
      sections: [
        jobOrder(problem, order),
        conclude(task, run, timeJobs(problem, order), blindSpot(problem, ['assemblies'])),
        table('Sets of jobs', ['Set|jobs', 'Best last job', least], rows, { note }),
        orderTable(problem, times, order),
      ],
    });
  },
};
