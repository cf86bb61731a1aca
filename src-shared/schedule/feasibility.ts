import { momentOf } from '../shop/clock.ts';
import { type Fault, quote, stepPlace } from '../shop/fault.ts';
import { LIMITS, NEVER } from '../shop/limits.ts';
import { timesAlone } from './alone.ts';
import { fixedByMachine } from './builder.ts';
import { NONE, type Problem, startFrom, workOn } from './problem.ts';

const placeOf = (problem: Problem, op: number): string =>
  stepPlace(problem.jobs[problem.jobOf[op]], problem.operations[op]);

function stepFault(problem: Problem, op: number, field: string, message: string): Fault {
  return { severity: 'error', place: placeOf(problem, op), message, record: problem.operations[op], field };
}

/** What makes every schedule impossible, as far as that can be told without searching. */
export function feasibilityFaults(problem: Problem): Fault[] {
  const closed = calendarsThatNeverOpen(problem);
  return closed.length ? closed : [...workThatNeverFits(problem), ...clashingPins(problem)];
}

function calendarsThatNeverOpen(problem: Problem): Fault[] {
  const used = new Set([...new Set(problem.eligible)].flatMap((machines) => [...machines]));
  const faults = new Map<object, Fault>();
  problem.shop.machines.forEach((machine, index) => {
    if (!used.has(index) || problem.machines[index].timetable.totalOpen > 0 || machine.down?.length) return;
    const record = problem.shop.calendars.find(({ id }) => id === machine.calendar)!;
    const message = `it never opens, so ${machine.id} can do no work. Add a shift, or give the machine another calendar.`;
    faults.set(record, { severity: 'error', place: `Calendar ${record.id}`, message, record, field: 'id' });
  });
  return [...faults.values()];
}

function workThatNeverFits(problem: Problem): Fault[] {
  const { ready, end } = timesAlone(problem);
  const limit = problem.clock ? LIMITS.horizon : NEVER - 1;
  const faults: Fault[] = [];
  problem.operations.forEach((operation, op) => {
    const fixed = problem.fixedStart[op];
    const machine = problem.eligible[op][0];
    const work = workOn(problem, op, machine);
    const { id, timetable } = problem.machines[machine];
    const fail = (field: string, message: string): number => faults.push(stepFault(problem, op, field, message));
    // Only the first step that fails is worth naming.
    if (ready[op] > limit) return;
    if (end[op] + problem.wait[op] > limit) {
      if (problem.uninterrupted[op] && work > timetable.longestStretch && timetable.totalOpen > 0) {
        const longest = `the longest open stretch of ${id} is ${timetable.longestStretch}`;
        fail('uninterrupted', `it needs ${work} minutes with no pause, but ${longest}. Allow pauses or split the lot.`);
      } else {
        const horizon = problem.clock ? 'within ten years' : 'within the time limit';
        fail('run', `its ${work} minutes on ${id} cannot end ${horizon}. Check its times, the calendar and downtime.`);
      }
    } else if (fixed !== NONE && ready[op] > fixed) {
      const earliest = quote(momentOf(ready[op], problem.clock));
      const pinned = quote(operation.pin?.start ?? 0);
      fail('pin start', `it is pinned at ${pinned}, but cannot be ready before ${earliest}. Move or clear the pin.`);
    } else if (fixed !== NONE && startFrom(problem, op, machine, fixed, work) !== fixed) {
      fail('pin start', `${id} closes before its ${work} minutes with no pause are over. Move or clear the pin.`);
    }
  });
  return faults;
}

function clashingPins(problem: Problem): Fault[] {
  return fixedByMachine(problem).flatMap((fixed, machine) =>
    fixed.slice(1).flatMap((op, index) => {
      const before = fixed[index];
      const { id, timetable } = problem.machines[machine];
      const end = timetable.finish(problem.fixedStart[before], workOn(problem, before, machine));
      if (end <= problem.fixedStart[op]) return [];
      const [pinned, other] = problem.running[op] ? [before, op] : [op, before];
      const clash = `its pin on ${id} clashes with ${placeOf(problem, other).replace('Job', 'job')}`;
      return stepFault(problem, pinned, 'pin start', `${clash}, which holds the machine then. Move or clear a pin.`);
    }),
  );
}
