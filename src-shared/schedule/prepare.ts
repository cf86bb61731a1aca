import { clockOf } from '../shop/clock.ts';
import { describeFault, errorListing, type Fault } from '../shop/fault.ts';
import { timetablesOf } from '../shop/open-time.ts';
import { type Settled, settleShop } from '../shop/settle.ts';
import type { Shop } from '../shop/shop.ts';
import { Timetable } from '../shop/timetable.ts';
import { validateShop } from '../shop/validate.ts';
import { compile } from '../problem/compile.ts';
import { feasibilityFaults, runningAmiss } from './feasibility.ts';
import type { Problem } from '../problem/problem.ts';
import { peopleOutOfHours } from './staffing-faults.ts';

/** Validates, settles and indexes a shop. There is a problem unless some fault is an error. */
export function prepare(shop: Shop): { problem?: Problem; faults: Fault[] } {
  const invalid = validateShop(shop);
  if (invalid.length) return { faults: invalid };
  const clock = clockOf(shop);
  const timetables = timetablesOf(shop, clock);
  const amiss = { overtaking: new Set<object>(), pausing: new Set<object>() };
  let settled: Settled;
  let problem: Problem;
  for (;;) {
    settled = settleShop(shop, clock, timetables, amiss);
    problem = compile(settled.shop, clock, timetables);
    const { overtaking, pausing } = runningAmiss(problem);
    if (overtaking.length + pausing.length === 0) break;
    for (const step of overtaking) amiss.overtaking.add(settled.entered.get(step)!);
    for (const step of pausing) amiss.pausing.add(settled.entered.get(step)!);
  }
  const errors = feasibilityFaults(problem).map((fault) => ({
    ...fault,
    record: settled.entered.get(fault.record) ?? fault.record,
  }));
  return {
    problem: errors.length ? undefined : problem,
    faults: [...errors, ...settled.warnings, ...peopleOutOfHours(problem)],
  };
}

/** The problem of a shop, or a UserError that lists what is wrong with it. */
export function problemOf(shop: Shop, warn?: (message: string) => void): Problem {
  const { problem, faults } = prepare(shop);
  if (!problem) throw errorListing(faults.filter(({ severity }) => severity === 'error').map(describeFault));
  for (const fault of faults) warn?.(describeFault(fault));
  return problem;
}

/** The hours of its machines and people. They take far less time to send to another process than to work out there. */
export const hoursToSend = ({ machines, people }: Problem): Int32Array[] =>
  [...machines, ...people].map(({ timetable }) => timetable.edges);

function hoursSent(sent: Int32Array[]): Timetable[] {
  const timetables = new Map([...new Set(sent)].map((edges) => [edges, new Timetable(edges)]));
  return sent.map((edges) => timetables.get(edges)!);
}

/** Indexes `problem.shop` again, in another process, with no need to validate it twice. */
export function recompile(settled: Shop, peg?: (problem: Problem) => Problem, hours?: Int32Array[]): Problem {
  const clock = clockOf(settled);
  return compile(settled, clock, hours ? hoursSent(hours) : timetablesOf(settled, clock), peg);
}
