import type { Operator, Shop } from '../shop/shop.ts';
import { type Timetable, unionOf } from '../shop/timetable.ts';
import { skillsOf } from '../shop/skills.ts';
import { type Crew, type FloorMachine, type Team, WHOLE } from './floor.ts';
import type { Problem } from './problem.ts';

export const unitsOf = (share: number): number => share && Math.max(1, Math.ceil(share * WHOLE - 1e-3));

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  return known.get(key) ?? known.set(key, make()).get(key)!;
}

class SkilledCrew implements Crew {
  readonly skilled: number[];
  readonly teams: Team[];
  #cover: Timetable | undefined;

  constructor(skilled: number[], teams: Team[]) {
    this.skilled = skilled;
    this.teams = teams;
  }

  /** It takes a while to make, and not every shop needs it. */
  get cover(): Timetable {
    return (this.#cover ??= unionOf(this.teams.map(({ timetable }) => timetable)));
  }
}

/** Makes crews. Machines with the same hours and the same people share one. */
class Crews {
  readonly #people: Problem['people'];
  /** By person: the first person with the same skills and hours. */
  readonly #teamOf: number[];
  readonly #overlaps = new Map<Timetable, Map<Timetable, Timetable>>();
  readonly #crews = new Map<Timetable, Map<string, Crew>>();

  constructor(operators: Operator[], people: Problem['people']) {
    this.#people = people;
    const kinds = new Map<Timetable, Map<string, number>>();
    this.#teamOf = operators.map(({ runs, sets = runs }, person) => {
      const bySkills = remembered(kinds, people[person].timetable, () => new Map<string, number>());
      return remembered(bySkills, JSON.stringify([runs?.toSorted(), sets?.toSorted()]), () => person);
    });
  }

  of(open: Timetable, people: number[]): Crew {
    const crews = remembered(this.#crews, open, () => new Map<string, Crew>());
    return remembered(crews, people.join(), () => this.#make(open, people));
  }

  #make(open: Timetable, people: number[]): Crew {
    const overlaps = remembered(this.#overlaps, open, () => new Map<Timetable, Timetable>());
    const teams = [...Map.groupBy(people, (person) => this.#teamOf[person]).values()]
      .map((members) => {
        const shifts = this.#people[members[0]].timetable;
        const timetable = remembered(overlaps, shifts, () => shifts.overlapWith(open));
        return { timetable, people: Int32Array.from(members) };
      })
      .filter(({ timetable }) => timetable.totalOpen > 0);
    return new SkilledCrew(people, teams);
  }
}

export function floorMachines(shop: Shop, { machines, people }: Pick<Problem, 'machines' | 'people'>): FloorMachine[] {
  const crews = new Crews(shop.operators ?? [], people);
  return skillsOf(shop).map(({ setters, runners }, machine) => {
    const { attendSetup = 1, attendRun = 1, capacity = 0 } = shop.machines[machine];
    const { timetable } = machines[machine];
    const isStaffed = setters.length + runners.length > 0;
    const alone: Crew[] = [];
    return {
      setters: isStaffed ? crews.of(timetable, setters) : undefined,
      runners: isStaffed ? crews.of(timetable, runners) : undefined,
      setupShare: unitsOf(attendSetup),
      runShare: unitsOf(attendRun),
      capacity,
      only: (person) => (alone[person] ??= crews.of(timetable, [person])),
    };
  });
}

export const isIn = (crew: Crew, person: number): boolean => crew.teams.some(({ people }) => people.includes(person));
