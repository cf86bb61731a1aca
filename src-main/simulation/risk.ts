import { peggedAs } from '#shared/problem/pegging.ts';
import { finalStep, type Problem } from '#shared/problem/problem.ts';
import { completionsIn, type Schedule } from '#shared/problem/schedule.ts';
import { Random } from '#shared/random.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { spreadsOf } from '#shared/shop/spread.ts';
import { Parts } from '#shared/timing/parts.ts';
import { UserError } from '#shared/user-error.ts';
import type { Risk, RiskSettings } from '#shared/what-if/simulation.ts';
import { numberWords } from '#shared/words.ts';
import { Lists } from './lists.ts';
import { type Hazards, Luck } from './luck.ts';
import { Mornings } from './mornings.ts';
import { exponential } from './statistics.ts';
import { type Setting, WorkingFloor } from './working-floor.ts';

const MOST_COMPLETIONS_KEPT = 50_000_000;
/**
 * A real replan reorders work that the model leaves in order. For each unit of spread, that costs a job these
 * working minutes on average. They are set by bench/weeks.ts.
 */
const REORDERING = { machines: 400, people: 1200 };

type Chances = Pick<RiskSettings, 'spread' | 'breakdownEvery' | 'repair'>;

/** Runs a schedule again and again with other times, on a floor that works down its lists. Every step keeps its supplies. */
export class Replay {
  readonly #setting: Setting;
  readonly #reordering: number;
  /** Over all steps. */
  readonly #meanSpread: number;

  constructor(compiled: Problem, planned: Schedule) {
    const problem = peggedAs(compiled, planned);
    const lists = new Lists(problem, planned);
    const parts = problem.operations.map(() => new Parts(problem));
    this.#setting = { problem, planned, lists, mornings: new Mornings(problem, lists), parts };
    this.#reordering = REORDERING[problem.people.length > 0 ? 'people' : 'machines'];
    const spreads = spreadsOf(problem.shop);
    this.#meanSpread = planned.machine.reduce((sum, machine) => sum + spreads[machine], 0) / planned.machine.length;
    const certain = { spreads: problem.machines.map(() => 0), breakdownEvery: 0, repair: 0 };
    new WorkingFloor(this.#setting, new Luck(certain, planned.machine, new Random(1)), true).run(false);
  }

  run({ spread, breakdownEvery, repair }: Chances, random: Random): Schedule {
    const { problem, planned } = this.#setting;
    const spreads = spreadsOf(problem.shop).map((own) => spread ?? own);
    const hazards: Hazards = { spreads, breakdownEvery, repair };
    // Where all goes to plan, a morning leaves the plan as it is.
    const isReplanned = breakdownEvery > 0 || spreads.some((one) => one > 0);
    return new WorkingFloor(this.#setting, new Luck(hazards, planned.machine, random)).run(isReplanned);
  }

  /** By job, in one more replay. */
  completions(chances: Chances, random: Random): Int32Array {
    const { problem, mornings } = this.#setting;
    const { machine, end } = this.run(chances, random);
    return problem.due.map((_, job) => {
      const op = finalStep(problem, job, end);
      const delay = exponential(random, this.#reordering * (chances.spread ?? this.#meanSpread));
      const { timetable } = problem.machines[machine[op]];
      const over = end[op] > mornings.timeOf(0) ? timetable.finish(end[op], Math.round(delay)) : end[op];
      return over + problem.wait[op];
    });
  }
}

/** Replays a schedule, and after each replay yields a function that gives the result so far. */
export function* simulateRisk(problem: Problem, schedule: Schedule, settings: RiskSettings): Generator<() => Risk> {
  const mostRuns = Math.floor(MOST_COMPLETIONS_KEPT / problem.jobs.length);
  if (settings.runs > mostRuns) {
    throw new UserError(`${numberWords(settings.runs)} replays are too many for this shop. Use at most ${mostRuns}.`);
  }
  const replay = new Replay(problem, schedule);
  const random = new Random(settings.seed);
  const planned = completionsIn(problem, schedule);
  const completions = problem.jobs.map(() => new Int32Array(settings.runs));

  function resultAfter(runs: number): Risk {
    const jobs = problem.jobs.map(({ id }, job) => {
      const sorted = completions[job].slice(0, runs).sort();
      const due = problem.due[job] === NEVER ? null : problem.due[job];
      const onTime = due === null ? 1 : (sorted.findLastIndex((completion) => completion <= due) + 1) / runs;
      const [finish50, finish90] = [50, 90].map((percent) => sorted[Math.ceil((percent * runs) / 100) - 1]);
      return { job: id, due, planned: planned[job], onTime, finish50, finish90: Math.max(finish90, planned[job]) };
    });
    return { runs, meanLateJobs: jobs.reduce((sum, { onTime }) => sum + 1 - onTime, 0), jobs };
  }

  for (let run = 0; run < settings.runs; run++) {
    replay.completions(settings, random).forEach((time, job) => (completions[job][run] = time));
    yield () => resultAfter(run + 1);
  }
}
