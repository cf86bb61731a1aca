import { type Crew, type Staff, WHOLE } from '../schedule/floor.ts';
import { NONE, type Problem } from '../schedule/problem.ts';
import { NEVER } from '../shop/limits.ts';
import type { Timetable } from '../shop/timetable.ts';
import { Profile } from './profile.ts';
import type { Stints } from './stints.ts';

/** What speaks for one of several people who are free as soon. The need for them elsewhere counts up to 1. */
const MERIT = { favoured: 8, halfBusy: 4, there: 2 };

/** Finds the people for attended work. */
export class People {
  readonly profiles: Profile[];
  /** Of people who are free as soon, the one with the least goes first. From 0 to 1. */
  readonly need: Float64Array;
  /** Whether work that takes part of a person goes to one who tends a machine already, before the one who is there. */
  packs = true;
  /** Who goes first among those who are free as soon, or NONE. */
  favoured = NONE;

  /** The stint that was last found. */
  #person = NONE;
  #from = 0;
  #to = 0;
  /** The earlier stints of the operation in hand, and whether they are still being repeated to the minute. */
  #script: Int32Array | undefined;
  #line = 0;
  #lastLine = 0;
  #repeats = false;

  constructor({ people, floor }: Problem) {
    this.profiles = people.map(() => new Profile());
    const most = floor!.need.reduce((a, b) => Math.max(a, b), 1e-9);
    this.need = floor!.need.map((need) => need / most);
  }

  /** Begins an operation. It favours the people that it had in `earlier`, and with `repeats`, their very times. */
  begin(op: number, earlier: Staff | undefined, repeats: boolean): void {
    this.#person = NONE;
    this.#script = earlier?.stints;
    this.#line = earlier ? earlier.first[op] : 0;
    this.#lastLine = earlier ? earlier.first[op + 1] : 0;
    this.#repeats = repeats;
  }

  /** Adds the stints in which a part is done from `time` on, and gives its end, or NEVER. */
  attend(crew: Crew, share: number, time: number, minutes: number, stints: Stints): number {
    while (minutes > 0) {
      if (!this.#repeats || !this.#repeat(crew, share, time, minutes)) this.#choose(crew, share, time, minutes);
      if (this.#from >= NEVER) return NEVER;
      stints.add(this.#person, this.#from, this.#to, share);
      minutes -= this.#to - this.#from;
      time = this.#to;
    }
    return time;
  }

  /** The first time from `time` on at which one of the crew could take up a part of that length, or NEVER. */
  firstFree(crew: Crew, share: number, time: number, minutes: number): number {
    this.begin(0, undefined, false);
    this.#choose(crew, share, time, minutes);
    return this.#from;
  }

  #repeat(crew: Crew, share: number, time: number, minutes: number): boolean {
    const script = this.#script!;
    while (this.#line < this.#lastLine && script[this.#line + 2] <= time) this.#line += 3;
    if (this.#line < this.#lastLine) {
      const person = script[this.#line];
      const from = Math.max(time, script[this.#line + 1]);
      for (const { people, timetable } of crew.teams) {
        if (!people.includes(person)) continue;
        if (this.#freeFrom(person, timetable, timetable.stretchFrom(from), share, from, minutes, from) > from) break;
        this.#take(person, timetable, from, minutes);
        return true;
      }
    }
    return (this.#repeats = false);
  }

  #choose({ teams }: Crew, share: number, time: number, minutes: number): void {
    const there = this.#person;
    const favoured = this.#line < this.#lastLine ? this.#script![this.#line] : this.favoured;
    const packs = this.packs && share < WHOLE;
    let bestFrom = NEVER;
    let bestMerit = -Infinity;
    let bestPerson = NONE;
    let bestTeam = 0;
    // Those on shift are asked first, which mostly spares the others.
    for (let turn = 0; turn < 2 * teams.length; turn++) {
      if (turn === teams.length && bestFrom === time) break;
      const team = turn < teams.length ? turn : turn - teams.length;
      const { people, timetable } = teams[team];
      const stretch = timetable.stretchFrom(time);
      if (stretch === timetable.ends.length) continue;
      const opens = Math.max(time, timetable.starts[stretch]);
      if ((opens === time) !== turn < teams.length) continue;
      for (let index = 0; index < people.length && opens <= bestFrom; index++) {
        const person = people[index];
        let merit = (person === favoured ? MERIT.favoured : person === there ? MERIT.there : 0) - this.need[person];
        if (opens === bestFrom && merit + (packs ? MERIT.halfBusy : 0) <= bestMerit) continue;
        const from = this.#freeFrom(person, timetable, stretch, share, opens, minutes, bestFrom);
        if (from > bestFrom) continue;
        if (packs && this.profiles[person].takenAt(from) > 0) merit += MERIT.halfBusy;
        if (from === bestFrom && merit <= bestMerit) continue;
        bestFrom = from;
        bestMerit = merit;
        bestPerson = person;
        bestTeam = team;
      }
    }
    this.#from = NEVER;
    if (bestFrom < NEVER) this.#take(bestPerson, teams[bestTeam].timetable, bestFrom, minutes);
    if (this.#line + 3 < this.#lastLine) this.#line += 3;
  }

  #take(person: number, timetable: Timetable, from: number, minutes: number): void {
    this.#person = person;
    this.#from = from;
    this.#to = Math.min(from + minutes, timetable.ends[timetable.stretchFrom(from)]);
  }

  /** When the person can take up the part and stay to its end or their stretch's. Past `limit` it gives NEVER. */
  #freeFrom(
    person: number,
    timetable: Timetable,
    stretch: number,
    share: number,
    time: number,
    minutes: number,
    limit: number,
  ): number {
    const { starts, ends } = timetable;
    const profile = this.profiles[person];
    while (stretch < ends.length) {
      if (time < starts[stretch]) time = starts[stretch];
      if (time > limit) break;
      const until = profile.busyUntil(time, Math.min(time + minutes, ends[stretch]), WHOLE - share);
      if (until === time) return time;
      time = until;
      while (stretch < ends.length && ends[stretch] <= time) stretch++;
    }
    return NEVER;
  }
}
