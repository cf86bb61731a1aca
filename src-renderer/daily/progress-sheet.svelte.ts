import { type ProgressLine, progressLines, type Report } from '#shared/daily/progress.ts';
import { parseWall } from '#shared/shop/clock.ts';
import { app } from '../app/app.svelte.ts';

/** The progress sheet while it is being filled in: what is expected of each step, and the planner's corrections. */
export class ProgressSheet {
  start = $state('');
  asPlanned = $state(true);
  /** By the key of the step's row. They outlast a change of the start. */
  #corrections = $state.raw<Record<string, Partial<Report>>>({});

  readonly lines = $derived(
    parseWall(this.start) === undefined ? [] : progressLines(app.plan, app.reading.shop, app.view, this.start),
  );

  reportOf(line: ProgressLine): Report {
    return { ...(this.asPlanned ? line.asPlanned : line.recorded), ...this.#corrections[line.recorded.key] };
  }

  isCorrected(line: ProgressLine): boolean {
    return line.recorded.key in this.#corrections;
  }

  /** Whether the line is worth the planner's look: it was to be begun by now, or something is reported of it. */
  isDue(line: ProgressLine): boolean {
    return line.asPlanned.status !== 'planned' || line.recorded.doneQuantity !== undefined || this.isCorrected(line);
  }

  correct(line: ProgressLine, change: Partial<Report>): void {
    const { key } = line.recorded;
    this.#corrections = { ...this.#corrections, [key]: { ...this.#corrections[key], ...change } };
  }

  /** Keeps the job's steps in order: what is begun has its earlier steps done, and what is not done has no later one begun. */
  setStatus(line: ProgressLine, status: Report['status']): void {
    const put = (target: ProgressLine, wanted: Report['status']): void => {
      if (this.reportOf(target).status === wanted) return;
      this.correct(target, { status: wanted, doneQuantity: target.recorded.doneQuantity });
    };
    put(line, status);
    for (const other of this.lines) {
      if (other.job !== line.job || other.recorded.status === 'done') continue;
      if (other.operation.seq < line.operation.seq && status !== 'planned') put(other, 'done');
      if (other.operation.seq > line.operation.seq && status !== 'done') put(other, 'planned');
    }
  }

  get reports(): Report[] {
    return this.lines.filter((line) => this.isDue(line)).map((line) => this.reportOf(line));
  }
}
