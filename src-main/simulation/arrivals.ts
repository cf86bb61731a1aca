import type { Random } from '#shared/random.ts';
import { timesAlone } from '#shared/schedule/alone.ts';
import { compile } from '#shared/schedule/compile.ts';
import { type Problem, wholeMinutes, workOn } from '#shared/schedule/problem.ts';
import { completionsIn } from '#shared/schedule/schedule.ts';
import { LIMITS, NEVER } from '#shared/shop/limits.ts';
import type { Job } from '#shared/shop/shop.ts';
import { UserError } from '#shared/user-error.ts';
import type { StudySettings } from '#shared/what-if/simulation.ts';
import { exponential, timeFactor } from './statistics.ts';

/** A job as if it were ordered anew: nothing done, pinned, dated or waited for. */
const afresh = ({ due, release, after, operations, ...job }: Job): Job => ({
  ...job,
  operations: operations.map(({ status, machine, doneQuantity, pin, release, back, ...step }) => step),
});

/** Draws Poisson streams of jobs from a shop's own routings. */
export class Arrivals {
  readonly bottleneck: string;
  /** The most jobs that one stream can hold. */
  readonly mostJobs: number;
  readonly #source: Problem;
  readonly #routings: Job[];
  readonly #settings: StudySettings;
  readonly #meanGap: number;

  constructor(source: Problem, settings: StudySettings) {
    this.#source = source;
    this.#settings = settings;
    this.#routings = source.shop.jobs.filter(({ operations }) => operations.length).map(afresh);
    const mix = this.#problemOf(this.#routings);
    // Half the calendars' reach, so that the last queues have time to clear.
    const span = (source.clock ? LIMITS.horizon : NEVER) / 2;
    const openShare = mix.machines.map(({ timetable }) => timetable.openBefore(span) / span);
    // The machines that can do an operation share such work by their pace, so each is taken up equally long.
    const takenUp = mix.machines.map(() => 0);
    mix.eligible.forEach((machines, op) => {
      if (machines.some((machine) => mix.machines[machine].unlimited || workOn(mix, op, machine) === 0)) return;
      const pace = machines.reduce((sum, machine) => sum + openShare[machine] / workOn(mix, op, machine), 0);
      for (const machine of machines) takenUp[machine] += 1 / pace;
    });
    const longest = Math.max(0, ...takenUp);
    if (longest === 0)
      throw new UserError('No step takes up a machine, so nothing would queue. Enter run times first.');
    this.bottleneck = mix.machines[takenUp.indexOf(longest)].workCenter;
    this.#meanGap = longest / mix.jobs.length / settings.load;
    this.mostJobs = Math.floor(
      Math.min(span / this.#meanGap, (LIMITS.operations * mix.jobs.length) / mix.operations.length),
    );
  }

  /** A problem whose jobs are numbered in order of arrival. Its times are varied in the index only, not in its shop. */
  draw(count: number, random: Random): Problem {
    const { spread, allowance } = this.#settings;
    let time = 0;
    const problem = this.#problemOf(
      Array.from({ length: count }, (_, index) => ({
        ...this.#routings[random.below(this.#routings.length)],
        id: String(index),
        release: Math.round((time += exponential(random, this.#meanGap))),
      })),
    );
    for (let op = 0; spread > 0 && op < problem.operations.length; op++) {
      const factor = timeFactor(random, spread);
      const machine = problem.eligible[op][0];
      // Work is rounded up later on. Taking off a random part of a minute keeps the mean, and so the load, as planned.
      const roundedUp = workOn(problem, op, machine) - problem.run[op] / problem.machines[machine].speed;
      const offset = random.next();
      problem.setup[op] = roundedUp * factor - offset;
      problem.run[op] *= factor;
      problem.listedWork[op] = problem.listedWork[op]?.map((work) => wholeMinutes(work * factor - offset));
      problem.choices[op] = problem.choices[op]?.map((choice) => {
        const work = wholeMinutes(choice.work * factor - offset);
        return { ...choice, work, setup: Math.min(work, Math.round(choice.setup * factor)) };
      });
      const fits = (on: number): boolean =>
        workOn(problem, op, on) <= problem.machines[on].timetable.longestStretch / 2;
      if (problem.uninterrupted[op] && factor > 1 && !problem.eligible[op].some(fits)) problem.uninterrupted[op] = 0;
    }
    completionsIn(problem, timesAlone(problem)).forEach((alone, job) => {
      const release = problem.jobRelease[job];
      problem.due[job] = Math.min(NEVER, Math.round(release + allowance * (alone - release)));
    });
    return problem;
  }

  #problemOf(jobs: Job[]): Problem {
    const { shop, clock, machines, people } = this.#source;
    return compile(
      { ...shop, jobs },
      clock,
      [...machines, ...people].map(({ timetable }) => timetable),
    );
  }
}
