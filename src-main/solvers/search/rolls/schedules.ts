import type { Staff } from '#shared/problem/floor.ts';
import { NONE } from '#shared/problem/problem.ts';
import { emptySchedule, type Schedule } from '#shared/problem/schedule.ts';
import { appendStint } from '#shared/problem/staff.ts';
import { Stretches } from '#shared/timing/stretches.ts';
import type { Model } from './model.ts';

/** Writes these steps into an empty list, in this order, as a valid schedule has them. They are not yet booked. */
export function writeKnown(model: Model, schedule: Schedule, order: number[]): void {
  const { problem, engine, steps } = model;
  const { calls } = engine;
  const stretches = new Stretches(problem, schedule);
  const begun = new Set<number>();
  for (const op of order.filter((each) => problem.fixedStart[each] === NONE)) {
    const [lead] = stretches.loadOf(op);
    const next = problem.after.to[problem.after.first[op]];
    const end = schedule.end[op];
    engine.write('Step', steps[op], {
      way: model.wayIn(schedule, op),
      joins: Number(begun.has(lead)),
      start: schedule.start[op],
      end,
      sent: problem.floor!.sender[next] === op ? Math.min(end, stretches.readyAt(next) - problem.wait[op]) : end,
      knownChangeover: stretches.changeovers[lead],
    });
    begun.add(lead);
    calls.beginStints();
    for (const { person, mates, from, to, share } of stretches.of(op)) {
      for (const one of person === NONE ? [] : [person, ...mates]) model.addStint({ person: one, from, to, share });
    }
    calls.keepStints(steps[op]);
  }
  engine.ints(engine.read('Shop', model.shop, 'list')).set(order.map((op) => steps[op]));
}

/** Who is at each step. */
function staffIn({ engine, steps }: Model): Staff {
  const first = new Int32Array(steps.length + 1);
  const stints: number[] = [];
  steps.forEach((step, op) => {
    const lead = engine.read('Step', step, 'lead');
    const end = engine.read('Step', lead, 'stintsEnd');
    for (let stint = engine.read('Step', lead, 'stints'); stint < end; stint += engine.bytesOf('Stint')) {
      const record = engine.read('Stint', stint, 'person');
      if (!record) continue;
      const person = engine.read('Person', record, 'index');
      const [from, to] = [engine.read('Stint', stint, 'from'), engine.read('Stint', stint, 'to')];
      appendStint(stints, first[op], person, from, to);
    }
    first[op + 1] = stints.length;
  });
  return { first, stints: Int32Array.from(stints) };
}

/** The schedule that the engine holds, once all is booked. */
export function scheduleIn(model: Model): Schedule {
  const { engine, steps } = model;
  const schedule = emptySchedule(steps.length);
  steps.forEach((step, op) => {
    const machine = engine.read('Way', engine.read('Step', step, 'way'), 'machine');
    schedule.machine[op] = engine.read('Machine', machine, 'index');
    schedule.start[op] = engine.read('Step', step, 'start');
    schedule.end[op] = engine.read('Step', step, 'end');
  });
  return { ...schedule, staff: staffIn(model) };
}
