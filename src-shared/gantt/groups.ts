import type { ScheduleView } from '../plan/stored-schedule.ts';

/** Machines that stand together under a heading. */
export interface MachineGroup {
  /** The same from day to day. */
  key: string;
  kind: 'department' | 'workCenter' | 'vendors';
  title: string;
  machines: number[];
}

export interface GroupedMachine {
  machine: number;
  /** The outermost first. Machines of one group share the object, so a heading is due wherever it changes. */
  groups: MachineGroup[];
}

/**
 * The order of machines on screen and on paper: by department, then by work center, each where the Machines sheet
 * first names it, and vendors last. A work center of one machine is no group.
 */
export function groupedMachines({ problem, machineOrder }: ScheduleView): GroupedMachine[] {
  const { machines, shop } = problem;
  const byWorkCenter = (list: number[]) => Map.groupBy(list, (machine) => machines[machine].workCenter);
  const own = machineOrder.filter((machine) => !machines[machine].unlimited);
  const departments = Map.groupBy(own, (machine) => shop.machines[machine].department ?? '');
  const hasDepartments = [...departments.keys()].some(Boolean);

  const inHouse = [...departments].flatMap(([name, members]) => {
    const centers = byWorkCenter(members);
    const department: MachineGroup = {
      key: JSON.stringify([name]),
      kind: 'department',
      title: name || 'No department',
      machines: [...centers.values()].flat(),
    };
    return [...centers].flatMap(([title, machines]) => {
      const groups = hasDepartments ? [department] : [];
      if (machines.length > 1) groups.push({ key: JSON.stringify([name, title]), kind: 'workCenter', title, machines });
      return machines.map((machine) => ({ machine, groups }));
    });
  });
  const outside = [...byWorkCenter(machineOrder.filter((machine) => machines[machine].unlimited)).values()].flat();
  const groups: MachineGroup[] = [{ key: 'vendors', kind: 'vendors', title: 'Vendors', machines: outside }];
  return [...inHouse, ...outside.map((machine) => ({ machine, groups }))];
}
