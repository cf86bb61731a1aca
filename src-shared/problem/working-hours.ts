import { NEVER } from '../shop/limits.ts';
import { type Timetable, unionOf } from '../shop/timetable.ts';
import type { Problem } from './problem.ts';

/** The hours of all the machines and people that have any. It is never open in a shop that never closes. */
export const shopHours = ({ machines, people }: Pick<Problem, 'machines' | 'people'>): Timetable =>
  unionOf([...machines, ...people].map(({ timetable }) => timetable).filter(({ totalOpen }) => totalOpen < NEVER / 2));

/** A step that takes no time needs no open minute, but somebody still has to do it. These are the hours for that. */
export class WorkingHours {
  readonly #problem: Problem;
  #ofShop: Timetable | undefined;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  /** The time itself if somebody is there, closing time included; else when they come. */
  next(machine: number, time: number): number {
    const hours = this.#of(machine);
    const opens = hours.nextOpen(time);
    return opens === NEVER || hours.nextOpen(time - 1) < time ? time : opens;
  }

  /** The last working minute up to this time, or 0. */
  last(machine: number, time: number): number {
    const hours = this.#of(machine);
    return hours.totalOpen === 0 ? time : Math.max(0, hours.timeAtOpen(hours.openBefore(time + 1)) - 1);
  }

  /** The machine's own; for one that never closes, those of all the machines and people that do. */
  #of(machine: number): Timetable {
    const { timetable } = this.#problem.machines[machine];
    return timetable.alwaysOpen ? (this.#ofShop ??= shopHours(this.#problem)) : timetable;
  }
}
