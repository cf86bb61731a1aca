import { orderOfRows } from '../../daily/step-order.ts';
import { isWaitRow } from '../../daily/waits.ts';
import { isSame } from '../../is-same.ts';
import type { Tell } from '../../plan/file-side.ts';
import type { Cell, Cells, Row } from '../../plan/sheets.ts';
import { stepKey } from '../../plan/steps.ts';
import type { Machines } from './machines.ts';
import { isAway, returnOf } from './moments.ts';
import { difference } from './outcome.ts';
import { cellsOf, type Pair } from './pairs.ts';
import { columnsOf, type Merging, staysDeleted } from './rows.ts';

export interface MergingWork extends Merging {
  machines: Machines;
  removesGone: boolean;
  /** The plan's start once the file is in. */
  start?: string;
  plannedOn?: Map<string, string>;
  /** What this file and earlier ones have been seen to report. */
  tells: Set<Tell>;
}

/** What a morning needs to know of the file's steps, by the keys of their rows. */
export interface StepNews {
  /** What the file says of each step that it lists. */
  listed: Map<string, Cells>;
  /** Open steps that the file had and now lacks: those at the head of a job, which are done, and the others. */
  passed: string[];
  dropped: string[];
  /** Running on a machine that the file does not name, and away until a return that it does not give. */
  guessedMachines: Set<string>;
  guessedReturns: Set<string>;
}

const bySeq = (a: Cells, b: Cells): number => Number(a.seq) - Number(b.seq);

/** With no step numbers, and finished steps left out of tomorrow's file, steps are recognised by their machines. */
function renumber(steps: Cells[], known: Cells[]): void {
  const left = known.toSorted(bySeq);
  const numbers: Cell[] = [];
  for (const { on } of steps.toReversed()) {
    const place = left.findLastIndex((cells) => isSame(cells.on, on));
    if (place < 0) return;
    numbers.push(left.splice(place)[0].seq);
  }
  for (const step of steps) step.seq = numbers.pop()!;
}

/** Merges the steps of one job after another, by number. */
export class StepMerger {
  readonly news: StepNews = {
    listed: new Map(),
    passed: [],
    dropped: [],
    guessedMachines: new Set(),
    guessedReturns: new Set(),
  };
  /** Jobs that have steps which the file lacks. */
  readonly lacking = new Set<string>();
  readonly #merging: MergingWork;
  readonly #read = new Set<Cells[]>();
  readonly #columns: Set<string>;
  /** A step at a vendor has its return from the day it was sent, though the file has no column for that. */
  readonly #withReturn: Set<string>;
  /** Pasted rows that say of no step that it runs do not stop one. */
  readonly #keepsRunning: boolean;
  readonly #jobsOfLinkedSteps: Set<Cell>;

  constructor(merging: MergingWork) {
    const { draft, incoming } = (this.#merging = merging);
    const steps = incoming.sheets.routings ?? [];
    if (!incoming.isOwn) this.#doubtSeveralRunning();
    this.#columns = columnsOf(incoming, 'routings', steps);
    this.#withReturn = new Set([...this.#columns, 'back']);
    this.#keepsRunning = draft.isPlanners && !incoming.heading && steps.every(({ status }) => status !== 'running');
    const linking = [...draft.plan.rows('uses'), ...draft.plan.rows('routings').filter(({ cells }) => cells.after)];
    this.#jobsOfLinkedSteps = new Set(linking.map(({ cells }) => cells.job));
    if (steps.length) draft.speaksFor('routings', this.#columns);
  }

  /** The steps of a job that the file has not listed so far. */
  left(id: string): Pair[] {
    return this.#merging.draft.pairs('routings').left(id);
  }

  /** Some systems put the order's status on every step. Only pieces sent ahead, or branches, let two steps run at once. */
  #doubtSeveralRunning(): void {
    const { incoming, report } = this.#merging;
    for (const [id, steps] of Map.groupBy(incoming.sheets.routings ?? [], ({ job }) => job)) {
      const running = steps.filter(({ status }) => status === 'running');
      if (running.length < 2) continue;
      const known = this.left(String(id)).flatMap(({ row }) => (row ? [row.cells] : []));
      if ([...steps, ...known].some(({ sendAhead, after }) => sendAhead ?? after)) continue;
      report.note('Several steps are marked as started, so none is taken as running', String(id));
      for (const cells of running) delete cells.status;
    }
  }

  /** A running step needs its machine, which a report by work center does not give. Tells whether it has one. */
  #placeRunning(cells: Cells, key = ''): boolean {
    const { incoming, machines, plannedOn, report } = this.#merging;
    if (cells.status !== 'running' || incoming.heading || cells.machine || cells.pinMachine) return true;
    const [eligible, planned] = [machines.eligible(cells.on), plannedOn?.get(key)];
    if (eligible.length < 2) return true;
    if (planned !== undefined && eligible.includes(planned)) {
      cells.machine = planned;
      this.news.guessedMachines.add(key);
      return true;
    }
    delete cells.status;
    report.note('Started, but on an unknown machine, so planned again', `${cells.job} step ${cells.seq}`);
    return false;
  }

  #vendorOf({ status, machine, on }: Cells): Cells | undefined {
    const { machines } = this.#merging;
    const place = status === 'running' ? machines.cellsOf(machine ?? machines.eligible(on)[0]) : undefined;
    return place?.unlimited ? place : undefined;
  }

  /** Gives a job's steps the plan's machines and numbers, and notes what the file reports of them. */
  read(id: string, steps: Cells[]): void {
    const { incoming, machines, tells } = this.#merging;
    if (this.#read.has(steps)) return;
    this.#read.add(steps);
    for (const step of steps) {
      step.on = machines.resolve(step.on ?? '', step.status === 'done');
      if (step.status === 'running') tells.add(this.#vendorOf(step) ? 'away' : 'started');
      if (step.status === 'done' && !incoming.closed.has(id)) tells.add('stepsDone');
      if (step.doneQuantity && step.status !== 'done') tells.add('pieces');
    }
    const pairs = this.left(id);
    const filed = pairs.flatMap((pair) => (pair.filed ? [pair.filed] : []));
    if (incoming.isNumberedByRow) renumber(steps, filed.length ? filed : pairs.map(cellsOf));
    const first = Math.min(...steps.map(({ seq }) => Number(seq)));
    if (steps.length && !incoming.damaged.has(id) && filed.some(({ seq }) => Number(seq) < first))
      tells.add('stepsDone');
  }

  /** A step that was sent to a vendor is back its lead time later. */
  #dateReturn(step: Cells, quantity: number): void {
    const vendor = this.#vendorOf(step);
    const sent = vendor && this.#merging.incoming.facts.get(step)?.sent;
    if (sent && step.back === undefined && isAway(step, vendor)) step.back = returnOf(step, vendor, quantity, sent);
  }

  /** Only a step at a vendor has a return. Unless the file gives one, it counts from when it was first seen away. */
  #fixReturn(cells: Cells, quantity: number, key = ''): void {
    const { incoming, start, report } = this.#merging;
    const vendor = this.#vendorOf(cells);
    if (incoming.heading && cells.status === 'running') return;
    if (!vendor) delete cells.back;
    else if (cells.back === undefined && start && isAway(cells, vendor)) {
      cells.back = returnOf(cells, vendor, quantity, start);
      this.news.guessedReturns.add(key);
      if (this.#merging.plannedOn?.has(key)) return;
      report.note(
        'At a vendor since a day that the file does not give, so the lead time counts from the start',
        `${cells.job} step ${cells.seq}`,
      );
    }
  }

  #update(pair: Pair, row: Row, step: Cells, quantity: number): string[] {
    const { draft, machines, report } = this.#merging;
    const cells = draft.merged('routings', pair, step, 'back' in step ? this.#withReturn : this.#columns);
    if (row.cells.status === 'running' && this.#keepsRunning) cells.status ??= 'running';
    for (const column of isSame(row.cells.on, cells.on) ? [] : ['pinMachine', 'machine']) {
      if (!cells[column] || machines.eligible(cells.on).includes(String(cells[column]))) continue;
      delete cells[column];
      if (column === 'machine') continue;
      delete cells.pinStart;
      delete cells.pinOperator;
      report.note('Unpinned, because the step moved to another machine', `${step.job} step ${step.seq}`);
    }
    // Tomorrow's file then counts as the first to say that it is started.
    if (step.status === 'running' && !this.#placeRunning(cells, row.key))
      draft.file('routings', pair, cells, ['status']);
    this.#fixReturn(cells, quantity, row.key);
    this.news.listed.set(row.key, step);
    const changed = draft.update('routings', row, cells);
    return changed.map((column) => `step ${step.seq} ${difference('routings', column, row.cells, cells)}`);
  }

  #add(step: Cells, quantity: number, order?: number): void {
    this.#placeRunning(step);
    const cells = step.status === 'running' || 'back' in step ? { ...step } : step;
    this.#fixReturn(cells, quantity);
    this.news.listed.set(this.#merging.draft.add('routings', cells, order, step).key, step);
  }

  /** For a job that has left the plan: remembers the file's steps, and gives those that are new or changed work. */
  passOver(id: string, steps: Cells[]): Cells[] {
    const { draft } = this.#merging;
    this.read(id, steps);
    return steps.filter((step) => {
      const pair = draft.pairs('routings').find(step);
      const isNews = !pair || draft.news(pair, step, this.#columns).length > 0;
      const isReopened = pair?.filed?.status === 'done';
      draft.file('routings', pair ?? { key: stepKey(step) }, step, this.#columns);
      return step.status !== 'done' && (isNews || isReopened);
    });
  }

  /** Gives what changed, in words. */
  merge(id: string, steps: Cells[], quantity: number): string[] {
    const { draft, incoming } = this.#merging;
    this.read(id, steps);
    const first = this.left(id)[0]?.row;
    let order = first && first.order - 1e-3;
    const details = steps.flatMap((step) => {
      const pair = draft.pairs('routings').take(step);
      this.#dateReturn(step, quantity);
      if (pair?.row) {
        order = pair.row.order;
        return this.#update(pair, pair.row, step, quantity);
      }
      if (pair && step.status === 'done') draft.file('routings', pair, step, this.#columns);
      if (pair && (step.status === 'done' || staysDeleted(draft, 'routings', pair, step, this.#columns))) return [];
      this.#add(step, quantity, order === undefined ? undefined : (order += 1e-5));
      return `step ${step.seq} is new`;
    });
    if (steps.length === 0 || incoming.damaged.has(id)) return details;
    return details.concat(this.left(id).flatMap((pair) => this.#lack(pair, steps)));
  }

  /** A report of open work says that a step is done by leaving it out. */
  #lack(pair: Pair, listed: Cells[]): string[] {
    const { draft, incoming, removesGone, tells } = this.#merging;
    const { row, filed } = pair;
    const cells = cellsOf(pair);
    if (!row) return (draft.forget('routings', pair), []);
    if (!draft.isFiles(pair)) return [];
    // A branch may be done while one with a lower number is still listed.
    const isPassed = listed.every(({ seq }) => Number(seq) > Number(cells.seq)) || this.#isSideBranch(row, listed);
    if (isPassed && !incoming.heading && !isWaitRow(row)) {
      tells.add('stepsDone');
      if (row.cells.status === 'done') draft.confirm(row, 'status');
      draft.file('routings', pair, { ...cells, status: 'done' }, [...(filed ? [] : this.#columns), 'status']);
    }
    // The plan keeps the record of what is done, and the wait after it.
    if ((row.cells.status === 'done' || isWaitRow(row)) && !incoming.heading) return [];
    this.lacking.add(String(cells.job));
    this.news[isPassed ? 'passed' : 'dropped'].push(row.key);
    // Other rows may name it, and what it used would be taken again by the step that then comes first.
    if (removesGone && isPassed && this.#jobsOfLinkedSteps.has(cells.job) && !incoming.heading)
      draft.update('routings', row, { ...row.cells, status: 'done' });
    else if (removesGone) draft.remove('routings', pair);
    return [`step ${cells.seq} is gone${removesGone ? '' : ' (kept)'}`];
  }

  /** Whether a step of a routing with branches was free to begin, as nothing that it waits for is listed. */
  #isSideBranch(step: Row, listed: Cells[]): boolean {
    const steps = this.#merging.draft
      .pairs('routings')
      .group(step.cells.job)
      .flatMap(({ row }) => row ?? []);
    if (!steps.some(({ cells }) => cells.after)) return false;
    const open = new Set(listed.filter(({ status }) => status !== 'done').map(({ seq }) => seq));
    return !orderOfRows(steps)
      .upstream(step)
      .some(({ cells }) => open.has(cells.seq));
  }

  close(id: string): string[] {
    const { draft } = this.#merging;
    const open = this.left(id).flatMap((pair) => {
      if (!pair.row || isWaitRow(pair.row)) return [];
      const { back, ...cells } = pair.row.cells;
      draft.confirm(pair.row, 'status');
      if (pair.filed) draft.file('routings', pair, { ...cells, status: 'done' }, ['status']);
      return cells.status === 'done' ? [] : draft.update('routings', pair.row, { ...cells, status: 'done' });
    });
    return open.length ? ['closed: every step is done'] : [];
  }
}
