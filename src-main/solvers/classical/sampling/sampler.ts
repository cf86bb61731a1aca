import type { Schedule } from '#shared/problem/schedule.ts';
import { type Score, scoreOf } from '#shared/schedule/score.ts';
import { numberWords } from '#shared/words.ts';
import { phrase } from '#shared/working/phrase.ts';
import { type HistogramSection, type Section, text } from '#shared/working/working.ts';
import type { Task } from '#main/solvers/task.ts';
import { offerRuleSchedules } from '#main/solvers/rules/starts.ts';
import type { Run } from '#main/solvers/run.ts';
import { inOneJobOrder } from '#shared/schedule/orders.ts';
import { activeSchedule, type Chooser, OperationGraph, pinsFirst } from './generator.ts';

const MOST_BARS = 30;

function histogramOf(values: number[]): HistogramSection {
  const from = values.reduce((a, b) => Math.min(a, b));
  const range = values.reduce((a, b) => Math.max(a, b)) - from + 1;
  const width = Math.ceil(range / MOST_BARS);
  const counts = Array<number>(Math.ceil(range / width)).fill(0);
  for (const value of values) counts[Math.floor((value - from) / width)]++;
  const mean = values.reduce((a, b) => a + b) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return {
    kind: 'histogram',
    from,
    width,
    counts,
    mean,
    deviation: Math.sqrt(squares / Math.max(1, values.length - 1)),
  };
}

/** Draws schedules of the real shop, hands them to the run and keeps their makespans. */
export class Sampler {
  readonly graph: OperationGraph;
  readonly #task: Task;
  readonly #run: Run;
  readonly #makespans: number[] = [];
  #drawn = 0;
  #missedPin = false;

  constructor(task: Task, run: Run) {
    this.graph = new OperationGraph(task.problem);
    this.#task = task;
    this.#run = run;
  }

  /** Counts one more sample, if the budget and the `samples` option allow it. */
  next(): boolean {
    const goOn = this.#drawn === 0 || (this.#drawn < Number(this.#task.options.samples) && this.#run.spend());
    if (goOn) this.#drawn++;
    return goOn;
  }

  /** Draws an active schedule. Once a sample has missed a pin, work that leads to pins wins its conflicts. */
  draw(choose: Chooser): Score | undefined {
    const chooser = this.#missedPin ? pinsFirst(this.graph, choose) : choose;
    const schedule = activeSchedule(this.#task.problem, this.graph, chooser, () => this.#run.spend(0));
    this.#missedPin ||= !schedule;
    return this.take(schedule);
  }

  take(drawn: Schedule | undefined): Score | undefined {
    const { problem, objective } = this.#task;
    const schedule = drawn && this.#task.permutation ? inOneJobOrder(this.#task.problem, drawn) : drawn;
    if (!schedule) return undefined;
    const score = scoreOf(problem, objective, schedule);
    this.#makespans.push(score.makespan);
    this.#run.offer(schedule);
    return score;
  }

  /** The working. If no sample fitted, it has a dispatching rule give a schedule. */
  finish(): Section[] {
    const { best } = this.#run;
    if (!best || this.#makespans.length === 0) {
      offerRuleSchedules(this.#task, this.#run);
      return [text('No sample both kept the pins and was ready in time, so a dispatching rule stands in.')];
    }
    return [
      text(
        'The best of {samples, plural, one {# sample} other {# samples}} has {objective} {value}. Sampling proves nothing.',
        {
          samples: this.#makespans.length,
          objective: phrase(this.#task.objective),
          value: numberWords(best.score.value),
        },
      ),
      histogramOf(this.#makespans),
    ];
  }
}
