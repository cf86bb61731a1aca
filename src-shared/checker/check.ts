import { type Clock, clockOf, minuteOf } from '../shop/clock.ts';
import { stepPlace } from '../shop/fault.ts';
import type { Objective } from '../shop/objective.ts';
import type { Placement, Shop } from '../shop/shop.ts';
import { type Complain, type Entry, matchPlacements } from './entries.ts';
import { partsComeFirst, startsAfterRelease, stepsRunInOrder } from './job-rules.ts';
import { gatherLoads, loadsHoldTogether } from './load-rules.ts';
import {
  chargeChangeovers,
  decisionsAreKept,
  machineIsEligible,
  oneAtATime,
  oneJobOrder,
  queuesOf,
} from './machine-rules.ts';
import { HoursBook } from './opening-hours.ts';
import { Roster, sharesAddUp } from './people-rules.ts';
import { toolsSuffice } from './tool-rules.ts';
import { workFillsItsTime } from './working-time.ts';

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
  const byJob = matchPlacements(shop, clock, placements, violations);
  const entries = [...byJob.values()].flat();
  const leads = gatherLoads(entries);
  const queues = queuesOf(leads);
  const lastEnd = entries.reduce((latest, { end }) => Math.max(latest, end), 0);
  const hours = new HoursBook(shop, clock, lastEnd);

  machineIsEligible(shop, entries, complain);
  oneAtATime(queues, complain);
  chargeChangeovers(shop, queues);
  loadsHoldTogether(leads, complain);
  const turns = workFillsItsTime(leads, hours, new Roster(shop, hours), complain);
  sharesAddUp(turns, complain);
  toolsSuffice(shop, entries, complain);
  decisionsAreKept(clock, entries, complain);
  startsAfterRelease(clock, entries, complain);
  stepsRunInOrder(byJob, complain);
  partsComeFirst(shop, byJob, complain);
  if (permutation) oneJobOrder(queues, violations);
  return { violations, values: measure(clock, byJob) };
}

function measure(clock: Clock | undefined, byJob: Map<string, Entry[]>): Verdict['values'] {
  const values = { makespan: 0, 'weighted-tardiness': 0, 'late-jobs': 0, 'flow-time': 0, changeover: 0 };
  let worst: number | undefined;
  for (const steps of byJob.values()) {
    const last = steps.at(-1);
    if (!last) continue;
    const { release, due, weight = 1 } = last.job;
    values.makespan = Math.max(values.makespan, last.over);
    values['flow-time'] += last.over - minuteOf(release ?? 0, clock);
    for (const { changeover } of steps) values.changeover += changeover;
    if (due === undefined) continue;
    const lateness = last.over - minuteOf(due, clock, 'end');
    worst = Math.max(worst ?? lateness, lateness);
    if (lateness <= 0) continue;
    values['late-jobs']++;
    values['weighted-tardiness'] += weight * lateness;
  }
  // Decimal weights leave floating-point dust.
  values['weighted-tardiness'] = Number(values['weighted-tardiness'].toFixed(6));
  return { ...values, 'max-lateness': worst ?? 0 };
}
