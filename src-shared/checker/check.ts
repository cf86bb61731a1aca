import { type Clock, clockOf, minuteOf } from '../shop/clock.ts';
import { stepPlace } from '../shop/fault.ts';
import type { Objective } from '../shop/objective.ts';
import type { Placement, Shop } from '../shop/shop.ts';
import { type Complain, type Entry, matchPlacements, roundUp } from './entries.ts';
import {
  chargeChangeovers,
  decisionsAreKept,
  machineIsEligible,
  oneAtATime,
  oneJobOrder,
  queuesOf,
  workFillsOpenTime,
} from './machine-rules.ts';

export interface Verdict {
  /** Empty for a valid schedule. */
  violations: string[];
  values: Record<Objective, number>;
}

/** Judges a schedule by the (settled) shop alone. It shares no code with the solvers, so they cannot share a fault. */
export function checkSchedule(shop: Shop, placements: Placement[], { permutation = false } = {}): Verdict {
  const violations: string[] = [];
  const complain: Complain = ({ job, operation }, message) =>
    violations.push(`${stepPlace(job, operation)} ${message}`);
  const clock = clockOf(shop);
  const byJob = matchPlacements(shop, placements, violations);
  const entries = [...byJob.values()].flat();
  const queues = queuesOf(entries);

  machineIsEligible(shop, entries, complain);
  oneAtATime(queues, complain);
  chargeChangeovers(shop, queues);
  workFillsOpenTime(shop, clock, entries, complain);
  decisionsAreKept(clock, entries, complain);
  startsAfterRelease(clock, entries, complain);
  stepsRunInOrder(byJob, complain);
  partsComeFirst(shop, byJob, complain);
  if (permutation) oneJobOrder(queues, violations);
  return { violations, values: measure(clock, byJob) };
}

const overAt = ({ end, operation }: Entry): number => end + roundUp(operation.wait ?? 0);

function startsAfterRelease(clock: Clock | undefined, entries: Entry[], complain: Complain): void {
  for (const entry of entries) {
    const releases = entry.operation.status === 'running' ? [0] : [0, entry.job.release, entry.operation.release];
    if (releases.some((release) => entry.start < minuteOf(release ?? 0, clock))) {
      complain(entry, 'starts before its release');
    }
  }
}

function stepsRunInOrder(byJob: Map<string, Entry[]>, complain: Complain): void {
  for (const steps of byJob.values()) {
    for (let index = 1; index < steps.length; index++) {
      if (steps[index].start < overAt(steps[index - 1]))
        complain(steps[index], 'starts before the step before is over');
    }
  }
}

function partsComeFirst(shop: Shop, byJob: Map<string, Entry[]>, complain: Complain): void {
  const jobs = new Map(shop.jobs.map((job) => [job.id, job]));
  for (const job of shop.jobs) {
    const first = byJob.get(job.id)![0];
    if (!first || !job.after) continue;
    const parts = new Set(job.after);
    for (const id of parts) {
      const last = byJob.get(id)?.at(-1);
      if (last && first.start < overAt(last)) complain(first, `starts before job ${id} is complete`);
      const part = jobs.get(id);
      if (part?.operations.length === 0) part.after?.forEach((inner) => parts.add(inner));
    }
  }
}

function measure(clock: Clock | undefined, byJob: Map<string, Entry[]>): Verdict['values'] {
  const values = { makespan: 0, 'weighted-tardiness': 0, 'late-jobs': 0, 'flow-time': 0, changeover: 0 };
  let worst: number | undefined;
  for (const steps of byJob.values()) {
    const last = steps.at(-1);
    if (!last) continue;
    const { release, due, weight = 1 } = last.job;
    values.makespan = Math.max(values.makespan, overAt(last));
    values['flow-time'] += overAt(last) - minuteOf(release ?? 0, clock);
    for (const { changeover } of steps) values.changeover += changeover;
    if (due === undefined) continue;
    const lateness = overAt(last) - minuteOf(due, clock, 'end');
    worst = Math.max(worst ?? lateness, lateness);
    if (lateness <= 0) continue;
    values['late-jobs']++;
    values['weighted-tardiness'] += weight * lateness;
  }
  // Decimal weights leave floating-point dust.
  values['weighted-tardiness'] = Number(values['weighted-tardiness'].toFixed(6));
  return { ...values, 'max-lateness': worst ?? 0 };
}
