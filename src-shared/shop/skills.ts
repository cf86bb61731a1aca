import type { Shop } from './shop.ts';
import { machinesByName } from './work-centers.ts';

/** By machine: the people, by index, who can set it up and who can run it. With neither it needs nobody. */
export function skillsOf({ machines, operators = [] }: Shop): { setters: number[]; runners: number[] }[] {
  const names = machinesByName(machines);
  const listed = (skills: string[]): Set<number> => new Set(skills.flatMap((name) => names.get(name) ?? []));
  const skills = machines.map(() => ({ setters: [] as number[], runners: [] as number[] }));
  operators.forEach(({ runs = [], sets = runs }, person) => {
    for (const machine of listed(sets)) skills[machine].setters.push(person);
    for (const machine of listed(runs)) skills[machine].runners.push(person);
  });
  return skills;
}
