import type { RowEdit } from '#shared/plan/edit.ts';
import type { Plan } from '#shared/plan/plan.ts';
import type { Cells, Row } from '#shared/plan/sheets.ts';

// The people's lists of work centers and machines, as a matrix of ticks.

export const SKILLS = ['runs', 'sets'] as const;
export type Skill = (typeof SKILLS)[number];

export interface WorkCenter {
  name: string;
  machines: Cells[];
}

const SHARES = { runs: 'attendRun', sets: 'attendSetup' };

export const peopleOf = (plan: Plan): Row[] => plan.rows('people').filter(({ cells }) => cells.id !== undefined);

/** With no list of their own, a person sets what they run. */
function listOf({ cells }: Row, skill: Skill): string[] {
  const list = cells[skill] ?? cells.runs;
  return Array.isArray(list) ? (list as string[]) : [];
}

/** In the order of the Machines sheet. Vendors are left out, unless someone is listed for them. */
export function workCentersOf(plan: Plan): WorkCenter[] {
  const named = plan.rows('machines').flatMap(({ cells }) => (cells.id === undefined ? [] : [cells]));
  const listed = new Set(peopleOf(plan).flatMap((person) => SKILLS.flatMap((skill) => listOf(person, skill))));
  return [...Map.groupBy(named, ({ workCenter, id }) => String(workCenter ?? id))]
    .map(([name, machines]) => ({ name, machines }))
    .filter(
      ({ name, machines }) => listed.has(name) || machines.some((one) => !one.unlimited || listed.has(`${one.id}`)),
    );
}

/** The machines of a work center for which a person has a skill. */
export function machinesFor(person: Row, skill: Skill, { name, machines }: WorkCenter): Cells[] {
  const list = listOf(person, skill);
  return list.includes(name) ? machines : machines.filter(({ id }) => list.includes(String(id)));
}

/** Ticks the whole work center, or clears it if it is ticked. */
export function toggleSkill(person: Row, skill: Skill, center: WorkCenter): RowEdit {
  const names = new Set([center.name, ...center.machines.map(({ id }) => id)]);
  const list = listOf(person, skill).filter((name) => !names.has(name));
  if (machinesFor(person, skill, center).length < center.machines.length) list.push(center.name);
  return { sheet: 'people', key: person.key, set: { [skill]: list.length || skill === 'sets' ? list : null } };
}

/** How many people can do the work center's worst-covered machine. There is no count where the work needs nobody. */
export function coverOf(people: Row[], skill: Skill, center: WorkCenter): number | undefined {
  const able = people.flatMap((person) => machinesFor(person, skill, center));
  const counts = center.machines
    .filter((machine) => machine[SHARES[skill]] !== 0)
    .map((machine) => able.filter((one) => one === machine).length);
  return counts.length ? Math.min(...counts) : undefined;
}
