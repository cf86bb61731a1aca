import type { Machine } from './shop.ts';

export const workCenterOf = (machine: Machine): string => machine.workCenter ?? machine.id;

/** The machines, by index, that each name in a step's `on` stands for: a work center, else one machine. */
export function machinesByName(machines: Machine[]): Map<string, number[]> {
  const names = Map.groupBy(machines.keys(), (index) => workCenterOf(machines[index]));
  machines.forEach(({ id }, index) => {
    if (!names.has(id)) names.set(id, [index]);
  });
  return names;
}
