import { isWaitRow } from '../../daily/waits.ts';
import { isOwnColumn } from '../../plan/own-columns.ts';
import type { Cell, Cells, Row } from '../../plan/sheets.ts';
import type { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import { difference, type Draft, isSame, planGroups } from './draft.ts';
import type { Machines } from './machines.ts';
import { isAway, returnOf } from './moments.ts';

/** The planner's own decisions and reports, which an empty cell in a file does not take back. */
const KEPT = ['pinMachine', 'pinStart', 'pinOperator', 'machine', 'back'];

/** With no step numbers, and finished steps left out of tomorrow's file, steps are recognised by their machines. */
function renumber(steps: Cells[], known: Row[]): void {
  const left = known.map(({ cells }) => cells).sort((a, b) => Number(a.seq) - Number(b.seq));
  const numbers: Cell[] = [];
  for (const { on } of steps.toReversed()) {
    const place = left.findLastIndex((cells) => isSame(cells.on, on));
    if (place < 0) return;
    numbers.push(left.splice(place)[0].seq);
  }
  for (const step of steps) step.seq = numbers.pop()!;
}

export interface Merging {
  draft: Draft;
  incoming: Incoming;
  machines: Machines;
  removesGone: boolean;
  /** The plan's start once the file is in. */
  start?: string;
  report: Report;
}

/** Merges the steps of one job after another, by number. */
export class StepMerger {
  readonly known: Map<Cell, Row[]>;
  /** Jobs that have steps which the file lacks. */
  readonly lacking = new Set<string>();
  readonly #merging: Merging;
  readonly #governed: string[];
  readonly #saysRunning: boolean;

  constructor(merging: Merging) {
    const { draft, incoming } = (this.#merging = merging);
    this.known = planGroups(draft, 'routings');
    this.#governed = [...new Set([...(incoming.columns.routings ?? []), ...KEPT])];
    if (!incoming.isOwn) this.#doubtSeveralRunning();
    this.#saysRunning = !!(incoming.heading || incoming.sheets.routings?.some(({ status }) => status === 'running'));
  }

  /** Some systems put the order's status on every step. Only pieces that are sent ahead let two steps run at once. */
  #doubtSeveralRunning(): void {
    const { incoming, report } = this.#merging;
    const running = (incoming.sheets.routings ?? []).filter(({ status }) => status === 'running');
    for (const [id, steps] of Map.groupBy(running, ({ job }) => job)) {
      const known = (this.known.get(id) ?? []).map(({ cells }) => cells);
      if (steps.length < 2 || [...steps, ...known].some(({ sendAhead }) => sendAhead)) continue;
      report.note('Several steps are marked as started, so none is taken as running', String(id));
      for (const cells of steps) delete cells.status;
    }
  }

  /** A running step needs its machine, which a report by work center does not give. */
  #placeRunning(step: Cells): void {
    const { incoming, machines, report } = this.#merging;
    if (step.status !== 'running' || incoming.heading || step.machine || step.pinMachine) return;
    if (machines.eligible(step.on).length < 2) return;
    delete step.status;
    report.note('Started, but on an unknown machine, so planned again', `${step.job} step ${step.seq}`);
  }

  /** A step at a vendor is back when the file says, else its lead time after it was sent or was first seen away. */
  #fixReturn(cells: Cells, given: Cells, quantity: number): void {
    const { incoming, machines, start, report } = this.#merging;
    const vendor =
      cells.status === 'running' ? machines.cellsOf(cells.machine ?? machines.eligible(cells.on)[0]) : undefined;
    if (given.back !== undefined && (incoming.heading || vendor?.unlimited)) return;
    const sent = incoming.facts.get(given)?.sent;
    if (!vendor?.unlimited) delete cells.back;
    else if (sent && isAway(cells, vendor)) cells.back = returnOf(cells, vendor, quantity, sent);
    else if (cells.back === undefined && start && !incoming.heading && isAway(cells, vendor)) {
      cells.back = returnOf(cells, vendor, quantity, start);
      report.note(
        'At a vendor since a day that the file does not give, so the lead time counts from the start',
        `${cells.job} step ${cells.seq}`,
      );
    }
  }

  #update(row: Row, step: Cells, quantity: number): string[] {
    const { draft, machines, report } = this.#merging;
    const cells: Cells = { ...step };
    for (const column of KEPT) if (column in row.cells) cells[column] ??= row.cells[column];
    const saysStatus = this.#governed.includes('status');
    if (row.cells.status === 'running' && !this.#saysRunning) cells.status ??= 'running';
    if (!saysStatus && row.cells.status) cells.status = cells.status === 'done' ? 'done' : row.cells.status;
    for (const column of isSame(row.cells.on, step.on) ? [] : ['pinMachine', 'machine']) {
      if (!cells[column] || machines.eligible(step.on).includes(String(cells[column]))) continue;
      delete cells[column];
      if (column === 'machine') continue;
      delete cells.pinStart;
      delete cells.pinOperator;
      report.note('Unpinned, because the step moved to another machine', `${step.job} step ${step.seq}`);
    }
    if (saysStatus) this.#placeRunning(cells);
    const whole = { ...row.cells, ...cells };
    for (const column of this.#governed) if (!(column in cells)) delete whole[column];
    this.#fixReturn(whole, step, quantity);
    const own = Object.keys(step).filter((column) => isOwnColumn('routings', column));
    const changed = draft.update('routings', row, whole, new Set([...this.#governed, 'status', ...own]));
    return changed.map((column) => `step ${step.seq} ${difference('routings', column, row.cells, whole)}`);
  }

  /** Gives what changed, in words. */
  merge(id: string, steps: Cells[], quantity: number): string[] {
    const { draft, incoming, removesGone } = this.#merging;
    const rows = this.known.get(id) ?? [];
    if (incoming.isNumberedByRow) renumber(steps, rows);
    const bySeq = new Map(rows.map((row) => [row.cells.seq, row]));
    let order = rows.length ? rows[0].order - 1e-3 : undefined;
    const details = steps.flatMap((step) => {
      const row = bySeq.get(step.seq);
      bySeq.delete(step.seq);
      if (row) order = row.order;
      if (row) return this.#update(row, step, quantity);
      this.#placeRunning(step);
      this.#fixReturn(step, step, quantity);
      draft.add('routings', step, order === undefined ? undefined : (order += 1e-5));
      return `step ${step.seq} is new`;
    });
    for (const row of steps.length && !incoming.damaged.has(id) ? bySeq.values() : []) {
      // Reports of open work leave out what is done, and the plan keeps that record and the wait after it.
      if ((row.cells.status === 'done' || isWaitRow(row)) && !incoming.heading) continue;
      if (removesGone) draft.remove('routings', row);
      details.push(`step ${row.cells.seq} is gone${removesGone ? '' : ' (kept)'}`);
      this.lacking.add(id);
    }
    return details;
  }

  close(id: string): string[] {
    const open = (this.known.get(id) ?? []).filter((row) => row.cells.status !== 'done' && !isWaitRow(row));
    for (const row of open) this.#merging.draft.update('routings', row, { status: 'done' }, ['status', 'back']);
    return open.length ? ['closed: every step is done'] : [];
  }
}
