import { ScheduleBuilder } from '#shared/schedule/builder.ts';
import { recompile } from '#shared/schedule/prepare.ts';
import { NONE, predecessorsOf, type Problem } from '#shared/schedule/problem.ts';
import { orderByStart, type Schedule } from '#shared/schedule/schedule.ts';
import type { Operation } from '#shared/shop/shop.ts';

/**
 * The same problem, with the work that was to start before `until` pinned where it was, or as soon after as today
 * allows. Work that a breakdown or a delay pushes out of the period is free again.
 */
export function freeze(problem: Problem, previous: Schedule, until: number): Problem {
  const builder = new ScheduleBuilder(problem);
  const settled = new Uint8Array(problem.operations.length);
  const pinned = new Map<Operation, Operation>();
  const starts = previous.start.map((start, op) => (problem.fixedStart[op] === NONE ? start : problem.fixedStart[op]));
  for (const op of orderByStart(problem, { ...previous, start: starts })) {
    if (!predecessorsOf(problem, op).every((before) => settled[before])) continue;
    if (problem.fixedStart[op] !== NONE) {
      if (starts[op] >= until) continue;
      builder.place(op, problem.eligible[op][0]);
    } else {
      const machine = previous.machine[op];
      if (!problem.eligible[op].includes(machine)) continue;
      const ready = Math.max(builder.ready(op), starts[op]);
      builder.probe(op, machine, ready);
      if (builder.start >= until) continue;
      builder.place(op, machine, ready);
      const pin = { machine: problem.machines[machine].id, start: builder.schedule.start[op] };
      pinned.set(problem.operations[op], { ...problem.operations[op], pin });
    }
    settled[op] = 1;
  }
  if (pinned.size === 0) return problem;
  const jobs = problem.shop.jobs.map((job) => ({
    ...job,
    operations: job.operations.map((operation) => pinned.get(operation) ?? operation),
  }));
  return recompile({ ...problem.shop, jobs });
}
