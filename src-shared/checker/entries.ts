import { stepPlace } from '../shop/fault.ts';
import type { Job, Machine, Operation, Placement, Shop } from '../shop/shop.ts';

/** An operation that is left to do, with its placement. */
export interface Entry {
  job: Job;
  operation: Operation;
  machine: Machine;
  start: number;
  end: number;
  /** Setup and run minutes on that machine, from the shop's own figures. */
  work: number;
  changeover: number;
}

export type Complain = (entry: Pick<Entry, 'job' | 'operation'>, message: string) => void;

export const roundUp = (minutes: number): number => {
  const nearest = Math.round(minutes);
  return Math.abs(minutes - nearest) <= 1e-7 ? nearest : Math.ceil(minutes);
};

function workOf(job: Job, operation: Operation, machine: Machine): number {
  const own = Array.isArray(operation.on) ? operation.on.find((option) => option.machine === machine.id) : undefined;
  const minutes = (field: 'setup' | 'run' | 'runPerPiece'): number => own?.[field] ?? operation[field] ?? 0;
  const quantity = job.quantity ?? 1;
  const share = operation.doneQuantity ? Math.max(0, quantity - operation.doneQuantity) / quantity : 1;
  const run = (share * (minutes('run') + minutes('runPerPiece') * quantity)) / (machine.speed ?? 1);
  return roundUp(operation.status === 'running' ? run : minutes('setup') + run);
}

/** Pairs every operation that is left with exactly one placement. Each job's entries are in step order. */
export function matchPlacements(shop: Shop, placements: Placement[], violations: string[]): Map<string, Entry[]> {
  const machines = new Map(shop.machines.map((machine) => [machine.id, machine]));
  const placedJobs = Map.groupBy(placements, ({ job }) => job);
  const entries = new Map<string, Entry[]>();
  let expected = 0;
  for (const job of shop.jobs) {
    const placed = new Map(placedJobs.get(job.id)?.map((placement) => [placement.seq, placement]));
    const steps: Entry[] = [];
    for (const operation of job.operations.toSorted((a, b) => a.seq - b.seq)) {
      if (operation.status === 'done') continue;
      expected++;
      const placement = placed.get(operation.seq);
      const machine = placement && machines.get(placement.machine);
      if (!placement || !machine) violations.push(`${stepPlace(job, operation)} is on no machine of the shop`);
      else if (!Number.isInteger(placement.start) || !Number.isInteger(placement.end)) {
        violations.push(`${stepPlace(job, operation)} is not timed in whole minutes`);
      } else {
        const { start, end } = placement;
        steps.push({ job, operation, machine, start, end, work: workOf(job, operation, machine), changeover: 0 });
      }
    }
    entries.set(job.id, steps);
  }
  if (placements.length !== expected) violations.push(`${placements.length} operations are placed, not ${expected}`);
  return entries;
}
