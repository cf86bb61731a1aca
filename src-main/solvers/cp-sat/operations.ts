import { holdsMachine, NONE, type Problem, workOn } from '#shared/schedule/problem.ts';
import type { Timetable } from '#shared/shop/timetable.ts';
import type { Proto } from './proto.ts';
import type { Windows } from './windows.ts';

/** Variables for a start and an end. */
interface Span {
  start: number;
  end: number;
}

/** An operation on one machine, timed in that machine's open minutes, in which its length does not depend on its start. */
export interface Booking extends Span {
  op: number;
  machine: number;
  chosen: number;
  interval: number;
  /** Only where the operation can pay one. */
  changeover?: number;
}

export interface OperationVariables extends Span {
  /** For each eligible machine. */
  chosen: number[];
  bookings: Booking[];
}

/** Ties clock time to open minutes: the start lies in one stretch, and so does the last working minute. */
function inOpenMinutes(proto: Proto, span: Span, timetable: Timetable, [from, to]: number[], when: number): Span {
  if (timetable.alwaysOpen) return span;
  const stretches = timetable.openBetween(from, to);
  const tie = (time: number, isEnd: 0 | 1): number => {
    const open = proto.integer(timetable.openBefore(from), timetable.openBefore(to));
    proto.oneOf(stretches.length, when).forEach((isHere, index) => {
      const [opens, closes] = stretches[index];
      proto.between(opens + isEnd, [[1, time]], closes - 1 + isEnd, isHere);
      proto.apart(time, open, opens - timetable.openBefore(opens), isHere);
    });
    return open;
  };
  return { start: tie(span.start, 0), end: tie(span.end, 1) };
}

export function addOperation(proto: Proto, problem: Problem, op: number, windows: Windows): OperationVariables {
  const [from, to] = [windows.from[op], windows.to[op]];
  const fixed = problem.fixedStart[op];
  const span = {
    start: fixed === NONE ? proto.integer(from, to) : proto.integer(fixed, fixed),
    end: proto.integer(from, to),
  };
  const eligible = [...problem.eligible[op]];
  const works = eligible.map((machine) => workOn(problem, op, machine));
  proto.after(span.end, span.start, Math.min(...works));

  // Machines that share a timetable share the tie to it. With no work there is no need of open time.
  const groups = [
    ...Map.groupBy(eligible.keys(), (index) => works[index] > 0 && problem.machines[eligible[index]].timetable),
  ];
  const chosen = eligible.map(() => NONE);
  const bookings: Booking[] = [];
  proto.oneOf(groups.length).forEach((inGroup, group) => {
    const [timetable, indexes] = groups[group];
    const open = timetable ? inOpenMinutes(proto, span, timetable, [from, to], inGroup) : span;
    if (problem.uninterrupted[op] && open !== span) {
      proto.between(
        0,
        [
          [1, span.end],
          [-1, span.start],
          [-1, open.end],
          [1, open.start],
        ],
        0,
        inGroup,
      );
    }
    proto.oneOf(indexes.length, inGroup).forEach((isChosen, member) => {
      const index = indexes[member];
      const [machine, work] = [eligible[index], works[index]];
      chosen[index] = isChosen;
      const holds = holdsMachine(problem, op, machine);
      const longest = holds && !problem.running[op] ? problem.machines[machine].changeovers?.longest : undefined;
      const changeover = longest === undefined ? undefined : proto.integer(0, longest);
      const start = { vars: [open.start], coeffs: [1] };
      if (changeover === undefined) proto.apart(open.end, open.start, work, isChosen);
      else
        proto.between(
          work,
          [
            [1, open.end],
            [-1, open.start],
            [-1, changeover],
          ],
          work,
          isChosen,
        );
      if (!holds) return;
      const interval =
        changeover === undefined
          ? { start, size: { offset: work }, end: { ...start, offset: work } }
          : { start, size: { vars: [changeover], coeffs: [1], offset: work }, end: { vars: [open.end], coeffs: [1] } };
      bookings.push({
        ...open,
        op,
        machine,
        chosen: isChosen,
        interval: proto.add({ interval }, isChosen),
        changeover,
      });
    });
  });
  return { ...span, chosen, bookings };
}
