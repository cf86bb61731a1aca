import { say } from '../../language.ts';
import { archiver } from '../../daily/archive.ts';
import { isOwnColumn, ownColumn } from '../../plan/own-columns.ts';
import { routingCopy, stepsOf } from '../../plan/routings.ts';
import type { Cell, Cells, Row } from '../../plan/sheets.ts';
import { countWords, someOf } from '../../words.ts';
import type { Origin } from '../source.ts';
import { DUE_AS_WRITTEN } from '../work/vague-dates.ts';
import { difference, valueWords } from './outcome.ts';
import { cellsOf, type Pair } from './pairs.ts';
import { type MergingWork, StepMerger, type StepNews } from './steps.ts';
import { endedByGuess, unarchive } from './unarchive.ts';

export interface Change {
  kind: 'new' | 'changed' | 'gone';
  job: string;
  detail: string;
  /** The file lacks the job, or one of its steps. */
  lacksSome?: boolean;
  /** Gone because the file says that it was called off. */
  isCancelled?: boolean;
}

/** The rows of the file that a step of the plan came from. */
export interface StepOrigin {
  job: string;
  seq: number;
  rows: Origin[];
}

const AS_WRITTEN = ownColumn(DUE_AS_WRITTEN);

/** `ASAP` means the day it was first seen, and `TBD` does not take back a date that the plan has. */
function withDueKept(job: Cells, known: Cells): Cells {
  const isKept = job[AS_WRITTEN] !== undefined && (job.due === undefined || job[AS_WRITTEN] === known[AS_WRITTEN]);
  return isKept && known.due !== undefined ? { ...job, due: known.due } : job;
}

/** Merges jobs by id and steps by number. */
export class JobMerger {
  readonly changes: Change[] = [];
  readonly origins: StepOrigin[] = [];
  /** Jobs that have just got their steps, and so get their part's bill: this one, where it was scaled to their lot. */
  readonly routed = new Map<Cell, Cells[] | undefined>();
  readonly #merging: MergingWork;
  readonly #steps: StepMerger;
  readonly #stepsByJob: Map<Cell, Cells[]>;
  readonly #archived: Map<Cell, Row>;
  readonly #partSteps: Map<Cell, Cells[]>;
  /** Jobs that will not be in the plan, so that nothing waits for them. */
  readonly #out = new Set<Cell>();

  constructor(merging: MergingWork) {
    const { draft, incoming, report, tells } = (this.#merging = merging);
    const { sheets, closed, cancelled, damaged } = incoming;
    this.#steps = new StepMerger(merging);
    this.#stepsByJob = Map.groupBy(sheets.routings ?? [], ({ job }) => job);
    this.#archived = new Map(draft.plan.rows('archivedJobs').map((row) => [row.cells.id, row]));
    this.#partSteps = Map.groupBy(sheets.partRoutings ?? [], ({ part }) => part);
    const listed = new Set(sheets.jobs?.map(({ id }) => id));
    const unlisted = [...this.#stepsByJob.keys()].filter((id) => !listed.has(id) && !damaged.has(String(id)));
    const jobs = [...(sheets.jobs ?? []), ...unlisted.map((id) => ({ id }) as Cells)];
    const columns = new Set(incoming.columns.jobs);
    for (const job of jobs)
      for (const column in job) if (column === 'after' || isOwnColumn('jobs', column)) columns.add(column);
    if (columns.has('due') && !incoming.heading) columns.add(AS_WRITTEN);
    if (listed.size) draft.speaksFor('jobs', columns);

    const pairs = draft.pairs('jobs');
    const given = jobs.map((job) => ({ job, id: String(job.id), pair: pairs.take(job) }));
    const ids = new Set(jobs.map(({ id }) => id));
    const others = pairs.all.filter((pair) => !ids.has(cellsOf(pair).id) && cellsOf(pair).id !== undefined);
    const lacking = new Set(
      others.filter((pair) => jobs.length && !damaged.has(String(cellsOf(pair).id)) && draft.isFiles(pair)),
    );
    const isWhole = !!sheets.routings && given.some(({ pair }) => pair?.row);
    if (isWhole && [...lacking].some(({ filed }) => filed)) tells.add('jobsDone');
    if (given.some(({ id, pair }) => pair && closed.has(id) && !cancelled.has(id))) tells.add('jobsDone');
    for (const { id, pair } of given)
      if (pair?.row && !closed.has(id)) this.#steps.read(id, this.#stepsByJob.get(id) ?? []);

    const awaited = new Set(jobs.flatMap(({ after }) => (after as string[] | undefined) ?? []));
    for (const id of this.#archived.keys()) if (!ids.has(id) && !pairs.find({ id })?.row) this.#out.add(id);
    for (const pair of others)
      if (!pair.row || (merging.removesGone && lacking.has(pair))) this.#out.add(cellsOf(pair).id);
    for (const { job, id, pair } of given) {
      if (pair?.row ? !cancelled.has(id) : !closed.has(id) && this.#comesIn(job, pair, columns)) continue;
      const isNeeded = closed.has(id) && awaited.has(id) && !pair && !cancelled.has(id) && !this.#archived.has(id);
      if (!isNeeded) this.#out.add(id);
    }

    const archive = archiver(draft.plan);
    for (const { job, id, pair } of given) {
      if (!this.#out.has(id)) {
        const known = pair ?? pairs.take(job);
        if (known?.row) this.#update(known, job, listed.has(id) ? columns : new Set());
        else this.#add(job);
      } else if (pair?.row) {
        draft.edits.push(...archive(pair.row, { outcome: 'cancelled' }));
        this.#forget(pair);
        this.changes.push({ kind: 'gone', job: id, detail: 'cancelled', isCancelled: true });
      } else if (closed.has(id)) {
        if (pair) this.#forget(pair);
        report.routine('Passed over closed jobs', id);
      }
    }
    for (const pair of others) {
      if (lacking.has(pair) && (pair.row ?? isWhole)) this.#lack(pair);
      if (pair.row && !this.#out.has(pair.row.cells.id)) this.#keep(pair);
    }
  }

  get news(): StepNews {
    return this.#steps.news;
  }

  #withoutOut(cells: Cells): Cells {
    if (!Array.isArray(cells.after) || !cells.after.some((id) => this.#out.has(id as string))) return cells;
    const { after, ...others } = cells;
    const left = (after as string[]).filter((id) => !this.#out.has(id));
    return left.length ? { ...cells, after: left } : others;
  }

  /** Whether an open job that the plan lacks is added. One that it had comes back only for a reason. */
  #comesIn(job: Cells, pair: Pair | undefined, columns: Set<string>): boolean {
    const { draft, incoming, report, tells } = this.#merging;
    const [id, archived] = [String(job.id), this.#archived.get(job.id)];
    if (draft.isPlanners || !(pair ?? archived)) return true;
    const work = pair ? this.#steps.passOver(id, this.#stepsByJob.get(id) ?? []) : [];
    let comesIn: boolean;
    if (archived) {
      const saysDone = tells.has('stepsDone') || tells.has('jobsDone');
      const saysOpen = saysDone || ['status', 'doneQuantity'].some((column) => incoming.columns.routings?.has(column));
      const { outcome } = archived.cells;
      const wasNotFinished = outcome === 'cancelled' || outcome === 'unlisted';
      const isUnproven = outcome === 'presumed' || outcome === undefined;
      comesIn = pair ? work.length > 0 || (isUnproven && saysDone) : saysOpen || wasNotFinished;
      report.note(comesIn ? 'Ended earlier, but open in the file' : 'Finished earlier, so passed over', id);
    } else {
      const changed = draft.news(pair!, withDueKept(job, pair!.filed!), columns).filter((column) => column !== 'after');
      const news = (): string =>
        [changed.length && valueWords('jobs', changed, job), work.length && say('its steps have changed')]
          .filter(Boolean)
          .join(', ');
      comesIn = draft.comesBack('jobs', pair!, changed.length || work.length ? news : undefined);
    }
    if (comesIn && archived && endedByGuess(archived)) unarchive(draft, archived);
    else if (pair && comesIn) this.#forget(pair);
    else if (pair)
      draft.file(
        'jobs',
        pair,
        withDueKept(job, pair.filed!),
        [...columns].filter((one) => one !== 'after'),
      );
    return comesIn;
  }

  #forget(pair: Pair): void {
    const { draft } = this.#merging;
    draft.forget('jobs', pair);
    for (const sheet of ['routings', 'uses'] as const) draft.forgetAll(sheet, cellsOf(pair).id);
  }

  /** The file's steps, else the part's for a job that never had any. */
  #stepsOf({ id, part, quantity }: Cells): Cells[] {
    const { draft, incoming, report } = this.#merging;
    const own = this.#stepsByJob.get(id);
    this.#stepsByJob.delete(id);
    const isFirst = this.#steps.left(String(id)).length === 0;
    if (isFirst) this.routed.set(id, undefined);
    if (own || !isFirst) return own ?? [];
    const saved = this.#partSteps.has(part) ? [] : stepsOf(draft.plan, 'partRoutings', part);
    const copy = saved.length ? routingCopy(draft.plan, saved, 'routings', Number(quantity ?? 1)) : undefined;
    const steps = (copy?.steps ?? this.#partSteps.get(part) ?? []).map((cells) => {
      const { part, ...step }: Cells = { job: id, ...cells };
      if (incoming.facts.has(cells)) incoming.facts.set(step, incoming.facts.get(cells)!);
      return step;
    });
    if (steps.length) report.note("Took their part's routing", String(id));
    this.routed.set(id, copy?.uses);
    return steps;
  }

  #mergeSteps(job: Cells, steps: Cells[]): string[] {
    const details = this.#steps.merge(String(job.id), steps, Number(job.quantity ?? 1));
    for (const step of steps) {
      const rows = this.#merging.incoming.facts.get(step)?.origins;
      if (rows?.length) this.origins.push({ job: String(job.id), seq: Number(step.seq), rows });
    }
    return details;
  }

  #add(job: Cells): void {
    const { draft, report } = this.#merging;
    const [id, steps] = [String(job.id), this.#stepsOf(job)];
    draft.add('jobs', this.#withoutOut(job));
    this.#mergeSteps(job, steps);
    if (steps.length === 0) report.note('Jobs with no steps yet', id);
    this.changes.push({ kind: 'new', job: id, detail: countWords(steps.length, 'step') });
  }

  #update(pair: Pair, job: Cells, columns: Set<string>): void {
    const { draft, incoming } = this.#merging;
    const [id, row] = [String(job.id), pair.row!];
    const sides = {
      key: pair.key,
      row: { ...row, cells: this.#withoutOut(row.cells) },
      filed: pair.filed && this.#withoutOut(pair.filed),
    };
    const cells = draft.merged('jobs', sides, withDueKept(this.#withoutOut(job), cellsOf(pair)), columns);
    const details = [
      ...draft.update('jobs', row, cells).map((column) => difference('jobs', column, row.cells, cells)),
      ...(incoming.closed.has(id) ? this.#steps.close(id) : this.#mergeSteps(cells, this.#stepsOf(cells))),
    ];
    if (details.length)
      this.changes.push({ kind: 'changed', job: id, detail: someOf(details), lacksSome: this.#steps.lacking.has(id) });
  }

  #lack(pair: Pair): void {
    const { draft, removesGone } = this.#merging;
    const job = String(cellsOf(pair).id);
    if (pair.row)
      this.changes.push({ kind: 'gone', job, detail: removesGone ? 'removed' : 'kept in the plan', lacksSome: true });
    if (pair.row && !removesGone) return;
    draft.remove('jobs', pair);
    for (const sheet of ['routings', 'uses'] as const)
      for (const one of draft.pairs(sheet).group(job)) draft.remove(sheet, one);
  }

  /** A job that the file does not list may still wait for one that leaves, or get its part's routing from the file. */
  #keep({ row }: Pair): void {
    const { draft, incoming } = this.#merging;
    draft.update('jobs', row!, this.#withoutOut(row!.cells));
    const steps = incoming.sheets.partRoutings?.length ? this.#stepsOf(row!.cells) : [];
    if (steps.length === 0) return;
    this.#mergeSteps(row!.cells, steps);
    this.changes.push({ kind: 'changed', job: String(row!.cells.id), detail: countWords(steps.length, 'new step') });
  }
}
