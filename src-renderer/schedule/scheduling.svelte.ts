import { tick, untrack } from 'svelte';
import type { StoredSchedule } from '#shared/plan/stored-schedule.ts';
import type { Objective } from '#shared/shop/objective.ts';
import type { MethodOptions, Progress } from '#shared/solving.ts';
import type { Working } from '#shared/working/working.ts';
import { app } from '../app/app.svelte.ts';
import { call, on } from '../app/back-end.ts';
import { replanRequest } from '../daily/replan.svelte.ts';
import { panels } from '../shell/panels.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';

/** What the Schedule button will run. */
export interface Choice {
  method: string;
  options: MethodOptions;
  objective: Objective | undefined;
  permutation: boolean;
  /** The margin in minutes, if early jobs are to start later. */
  justInTime: number | undefined;
}

class Scheduling {
  /** Each plan starts with the optimiser, since a method that suited one shop may not apply to the next. */
  readonly choice = $derived.by((): Choice => {
    void app.opening;
    // A plan that is run just in time stays so, tomorrow and on another computer.
    const justInTime = untrack(() => app.record<StoredSchedule>('schedule')?.justInTime?.margin);
    const choice = $state({ method: 'auto', options: {}, objective: undefined, permutation: false, justInTime });
    return choice;
  });
  readonly isRunning = $derived(app.activities.includes('schedule'));
  /** Value and bound over time, of the running or the last solve. */
  trace = $state.raw<Progress[]>([]);
  /** A timestamp. */
  startedAt = $state(0);
  /** When the schedule that `trace` and `working` belong to was made. */
  #madeAt = $state<number>();
  #working = $state.raw<Working>();

  constructor() {
    on('progress', ({ draft, ...progress }) => {
      this.trace = [...this.trace, progress];
      if (draft) app.draft = draft;
    });
    on('activities', (activities) => {
      if (!activities.includes('schedule')) app.draft = undefined;
    });
  }

  get seconds(): number {
    return app.preference('seconds', 10);
  }

  get usualRule(): string {
    return app.preference('usualRule', 'rule:edd');
  }

  /** Whether the schedule on show is the one that this window last solved for. */
  get isShown(): boolean {
    return this.#madeAt !== undefined && this.#madeAt === app.view?.stored.madeAt;
  }

  /** The working of the schedule on show, if its method gave any. */
  get working(): Working | undefined {
    return this.isShown ? this.#working : undefined;
  }

  async start({ keepImproving = false } = {}): Promise<void> {
    if (this.isRunning) return;
    // A cell that is still being typed in is saved when it loses the focus.
    if (document.activeElement?.matches('input')) (document.activeElement as HTMLElement).blur();
    await tick();
    if (app.rows('routings').length === 0) {
      app.screen = app.rows('jobs').length ? 'routings' : 'jobs';
      return notify('There is nothing to schedule yet. Enter or import jobs and their routings first.');
    }
    const stored = keepImproving ? app.view?.stored : undefined;
    const asked = stored
      ? {
          method: 'auto',
          objective: stored.objective,
          permutation: stored.permutation,
          justInTime: stored.justInTime?.margin,
        }
      : this.choice;
    const request = { ...asked, seconds: this.seconds, seed: stored ? stored.madeAt % 1e9 : 1 };
    this.trace = [];
    this.startedAt = Date.now();
    app.highlight = undefined;
    const screen = app.screen;
    app.screen = 'schedule';
    try {
      const { phrased } = await call('schedule', {
        request,
        keepImproving,
        usualRule: this.usualRule,
        ...replanRequest(),
      });
      this.#working = phrased;
      this.#madeAt = app.view?.stored.madeAt;
    } catch (error) {
      if (app.status.errorCount === 0) throw error;
      app.screen = screen;
      panels.faults = true;
    }
  }

  stop(): Promise<void> {
    return call('stop', { activity: 'schedule' });
  }
}

export const scheduling = new Scheduling();
