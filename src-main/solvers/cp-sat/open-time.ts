import type { Timetable } from '#shared/shop/timetable.ts';
import type { Proto } from './proto.ts';

/** Variables for a start and an end. */
export interface Span {
  start: number;
  end: number;
}

export type Window = [from: number, to: number];

/** By how much a time keeps clear of its stretch's opening and closing: a first minute, the end of a last one, or either. */
const MARGINS = { start: [0, 1], end: [1, 0], either: [0, 0] };

/** A variable for the open minutes before a time, which has to lie in an open stretch. */
export function openMinutesAt(
  proto: Proto,
  time: number,
  kind: keyof typeof MARGINS,
  timetable: Timetable,
  [from, to]: Window,
  when: number,
): number {
  if (timetable.alwaysOpen) return time;
  const stretches = timetable.openBetween(from, to);
  const open = proto.integer(timetable.openBefore(from), timetable.openBefore(to));
  proto.oneOf(stretches.length, when).forEach((isHere, index) => {
    const [opens, closes] = stretches[index];
    proto.between(opens + MARGINS[kind][0], [[1, time]], closes - MARGINS[kind][1], isHere);
    proto.apart(time, open, opens - timetable.openBefore(opens), isHere);
  });
  return open;
}
