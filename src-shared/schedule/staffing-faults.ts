import type { Fault } from '../shop/fault.ts';
import { skillsOf } from '../shop/skills.ts';
import { Parts } from '../timing/parts.ts';
import { listWords } from './features.ts';
import type { Crew } from './floor.ts';
import { isIn } from './crews.ts';
import type { Problem } from './problem.ts';

const MOST_NAMED = 4;

const someOf = (names: string[]): string =>
  listWords(names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names);

/** A warning for each person who is never there while a machine that they are listed for is open. */
export function peopleOutOfHours({ shop, floor, machines }: Problem): Fault[] {
  if (!floor || !shop.operators) return [];
  const missed = shop.operators.map(() => new Set<string>());
  skillsOf(shop).forEach(({ setters, runners }, machine) => {
    const at = floor.machines[machine];
    for (const person of machines[machine].timetable.totalOpen ? [...setters, ...runners] : []) {
      if (!isIn(at.setters!, person) && !isIn(at.runners!, person)) missed[person].add(machines[machine].id);
    }
  });
  return shop.operators.flatMap((record, person): Fault[] => {
    const names = [...missed[person]];
    const open = `${someOf(names)} ${names.length > 1 ? 'are' : 'is'} open`;
    const message = `they are never on shift while ${open}, so they get no work there. Change either calendar, or the skill.`;
    return names.length
      ? [{ severity: 'warning', place: `Person ${record.id}`, message, record, field: 'calendar' }]
      : [];
  });
}

/** The field and the message, if people are why an operation can never be done on its first machine. */
export function whyUnattended(problem: Problem, op: number): [field: string, message: string] | undefined {
  const machine = problem.eligible[op][0];
  const { id, timetable } = problem.machines[machine];
  const choice = problem.choices[op]?.[0];
  const parts = new Parts(problem);
  parts.describe(op, machine, 0, undefined, choice);
  const { setters, runners, setup, run, uninterrupted } = parts;
  const named = problem.people[choice?.person ?? -1] ?? problem.people[problem.floor?.givenTo[op] ?? -1];
  const skills = skillsOf(problem.shop)[machine];

  function lack(crew: Crew | undefined, skilled: number[], verb: string): string | undefined {
    if (!crew || crew.teams.length > 0) return undefined;
    if (named)
      return `it is for ${named.id}, who is never on shift while ${id} is open. Change either calendar, or the person.`;
    if (!skilled.length)
      return `nobody can ${verb} ${id}. Give somebody that skill, or enter 0 as the share of a person it takes.`;
    const names = someOf(skilled.map((person) => problem.people[person].id));
    return `nobody who can ${verb} ${id} (${names}) is ever on shift while it is open. Change a calendar, or give another person the skill.`;
  }

  const nobody = lack(setters, skills.setters, 'set up') ?? lack(runners, skills.runners, 'run');
  if (nobody) return ['on', nobody];
  if (!setters && !runners) return undefined;
  if (!uninterrupted)
    return [
      'run',
      `its ${setup + run} minutes on ${id} cannot end within the hours of its people. Check its times, and their shifts and absences.`,
    ];
  if (setup + run > timetable.longestStretch) return undefined;
  const longest = Math.min(...[setters, runners].map((crew) => crew?.cover.longestStretch ?? Infinity));
  const shifts =
    longest < setup + run
      ? `its people are there for at most ${longest} at a stretch`
      : 'its setter and its runner never follow each other so';
  return [
    'uninterrupted',
    `it needs ${setup + run} minutes with no pause, but ${shifts}. Allow pauses, split the lot, or train somebody on the next shift.`,
  ];
}
