import { type Effect, effectOf } from '#shared/daily/effect.ts';
import { type Move, Mover } from '#shared/daily/move.ts';
import { stepOf } from '#shared/daily/steps.ts';
import { type ScheduleView, viewOf } from '#shared/plan/stored-schedule.ts';
import { NONE } from '#shared/schedule/problem.ts';
import { toPlacements } from '#shared/schedule/schedule.ts';
import { messageOf } from '#shared/user-error.ts';
import { app } from '../app/app.svelte.ts';
import { call } from '../app/back-end.ts';
import { attempt, notify } from '../ui/notices.svelte.ts';
import type { Chart } from './chart.svelte.ts';
import { Layout } from './layout.ts';

export interface Downtime {
  machine: number;
  from: number;
  to: number;
}

/** The changes that the planner makes by hand, each shown before it is made. */
export class Hand {
  readonly #chart: Chart;
  /** A move belongs to the schedule that it was begun on. */
  #held = $state.raw<{ move: Move; view: ScheduleView }>();
  #report = $state.raw<Effect & { view: ScheduleView; cursor: number }>();
  /** Whether a drag on a row marks its machine down. */
  marksDown = $state(false);
  downtime = $state.raw<Downtime>();
  /** Downtime that is being typed in its dialog. */
  askedDowntime = $state.raw<Downtime>();

  constructor(chart: Chart) {
    this.#chart = chart;
  }

  readonly mover = $derived.by(() => new Mover(this.#chart.view.problem, this.#chart.view.schedule));
  readonly move = $derived.by(() => (this.#held?.view === this.#chart.view ? this.#held.move : undefined));

  readonly #tried = $derived.by((): { view?: ScheduleView; refusal?: string } => {
    if (!this.move) return {};
    const result = this.whyLocked ? { refusal: this.whyLocked } : this.mover.try(this.move);
    if ('refusal' in result) return result;
    const { stored, problem } = this.#chart.view;
    try {
      return {
        view: viewOf({ ...stored, permutation: false, operations: toPlacements(problem, result.schedule) }, problem),
      };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  });
  readonly effect = $derived.by(() => this.#tried.view && effectOf(this.#chart.view, this.#tried.view));
  /** The chart as it would be after the move. */
  readonly layout = $derived.by(() => {
    const { by, axis, layout } = this.#chart;
    return this.#tried.view ? new Layout(this.#tried.view, by, axis, layout) : layout;
  });

  /** How the last move went, until the planner turns to something else. */
  get report(): Effect | undefined {
    const { view, cursor } = this.#chart;
    return this.#report?.view === view && this.#report.cursor === cursor ? this.#report : undefined;
  }

  #tell(verdict: Effect['verdict'], words: string): void {
    this.#report = { verdict, words, view: this.#chart.view, cursor: this.#chart.cursor };
  }

  get refusal(): string | undefined {
    return this.#tried.refusal;
  }

  /** Why nothing can be changed by hand just now. */
  get whyLocked(): string | undefined {
    if (app.activities.includes('schedule')) return 'A schedule is being made. Wait for it, or stop it first.';
    return app.status.scheduleIsCurrent ? undefined : 'The schedule is out of date. Schedule again first.';
  }

  propose(move: Move): void {
    this.#chart.hold();
    this.#report = undefined;
    if (JSON.stringify(move) !== JSON.stringify(this.move)) this.#held = { move, view: this.#chart.view };
  }

  /** Picks an operation up where it is, for the arrow keys. */
  pickUp(op: number): void {
    const { machine, start } = this.#chart.view.schedule;
    const refusal = this.whyLocked ?? this.mover.whyFixed(op);
    if (refusal) this.#tell('worse', refusal);
    else this.propose({ op, machine: machine[op], start: start[op] });
  }

  /** Proposes the place in a machine's list that has this many other operations in front. */
  proposePlace(op: number, machine: number, place: number): void {
    const others = this.mover.queues[machine].filter((other) => other !== op);
    this.propose({ op, machine, before: others[Math.max(0, place)] ?? NONE });
  }

  cancel(): void {
    this.#held = this.downtime = undefined;
  }

  async drop(): Promise<void> {
    const { move, refusal, effect } = this;
    const { problem, schedule } = this.#chart.view;
    const moved = this.#tried.view?.schedule;
    if (refusal) this.#tell('worse', `Not moved. ${refusal}`);
    if (
      move &&
      moved &&
      (moved.start[move.op] !== schedule.start[move.op] || move.machine !== schedule.machine[move.op])
    ) {
      const to =
        'start' in move
          ? { start: move.start }
          : { before: move.before === NONE ? undefined : stepOf(problem, move.before) };
      await attempt(async () => {
        await call('moveOperation', {
          step: stepOf(problem, move.op),
          machine: problem.machines[move.machine].id,
          ...to,
        });
        this.#tell(effect!.verdict, `Moved. ${effect!.words}.`);
      });
    }
    if (this.#held?.move === move) this.cancel();
  }

  async pin(ops: number[], pinned: boolean): Promise<void> {
    const steps = ops.map((op) => stepOf(this.#chart.view.problem, op));
    await attempt(() => call('pinOperations', { steps, pinned }));
  }

  async markDown({ machine, from, to }: Downtime): Promise<void> {
    const before = this.#chart.view;
    const { id } = before.problem.machines[machine];
    this.#chart.hold();
    await attempt(async () => {
      const notes = await call('markDown', { machine: id, from, to });
      if (notes.length) notify(notes.join('\n'), 'warning');
      const after = this.#chart.view;
      const effect = after === before ? '' : ` ${effectOf(before, after).words}.`;
      notify(`${id} is marked down.${effect} Schedule again to plan around it.`);
    });
    this.marksDown = false;
    this.cancel();
  }
}
