import type { Attendance } from '../shop/shop.ts';
import type { Staff } from './floor.ts';
import type { Problem } from './problem.ts';

export interface Stint {
  person: number;
  from: number;
  to: number;
}

/** Who is at an operation, in order of time. */
export function stintsOf(staff: Staff | undefined, op: number): Stint[] {
  const list: Stint[] = [];
  if (!staff) return list;
  const { first, stints } = staff;
  for (let at = first[op]; at < first[op + 1]; at += 3) {
    list.push({ person: stints[at], from: stints[at + 1], to: stints[at + 2] });
  }
  return list;
}

export const attendanceOf = ({ people }: Problem, staff: Staff | undefined, op: number): Attendance[] =>
  stintsOf(staff, op).map(({ person, from, to }) => ({ operator: people[person].id, from, to }));

/** From each operation's attendance. People who have since left are left out. */
export function staffFrom({ people }: Pick<Problem, 'people'>, attendance: (Attendance[] | undefined)[]): Staff {
  const indexOf = new Map(people.map(({ id }, person) => [id, person]));
  const first = new Int32Array(attendance.length + 1);
  const stints: number[] = [];
  for (let op = 0; op < attendance.length; op++) {
    for (const { operator, from, to } of attendance[op] ?? []) {
      if (indexOf.has(operator)) stints.push(indexOf.get(operator)!, from, to);
    }
    first[op + 1] = stints.length;
  }
  return { first, stints: Int32Array.from(stints) };
}

/** How often another person takes over within an operation. */
export function handoversIn(staff: Staff | undefined): number {
  let count = 0;
  for (let op = 0; staff && op < staff.first.length - 1; op++) {
    const { first, stints } = staff;
    for (let at = first[op] + 3; at < first[op + 1]; at += 3)
      if (stints[at] !== stints[at - 3] && stints[at + 1] !== stints[at - 2]) count++;
  }
  return count;
}

/** Adds a stint to those of an operation, which begin at `first`. One person's setup and run that touch are one stint. */
export function appendStint(stints: number[], first: number, person: number, from: number, to: number): void {
  if (stints.length > first && stints.at(-3) === person && stints.at(-1) === from) stints[stints.length - 1] = to;
  else stints.push(person, from, to);
}
