import { folded } from '../../folded.ts';
import type { Cell, Cells } from '../../plan/sheets.ts';
import type { Alternative } from '../../shop/shop.ts';
import type { Incoming } from '../source.ts';

const named = (machines: Cells[], name: Cell): Cells[] =>
  machines.filter(({ id, workCenter }) => [id, workCenter].some((one) => folded(String(one)) === folded(String(name))));

/** A list of machines may say how many people each needs, and with which skill. The plan says that of steps and people. */
export function addMachineNeeds(machines: Cells[], { sheets, columns }: Incoming): void {
  const bySkill = Map.groupBy(
    machines.filter(({ skill }) => skill),
    ({ skill }) => folded(String(skill)),
  );
  for (const person of bySkill.size ? (sheets.people ?? []) : []) {
    for (const column of ['runs', 'sets'].filter((one) => one in person)) {
      const places = (person[column] as string[]).flatMap(
        (name) => bySkill.get(folded(name))?.map(({ id }) => String(id)) ?? name,
      );
      person[column] = [...new Set(places)];
    }
  }
  if (!machines.some(({ crew }) => Number(crew) > 1)) return;
  const crews = new Map<string, number>();
  const crewAt = (name: string): number =>
    crews.get(name) ??
    crews.set(name, Math.max(1, ...named(machines, name).map(({ crew = 1 }) => Math.ceil(Number(crew))))).get(name)!;
  for (const step of [...(sheets.routings ?? []), ...(sheets.partRoutings ?? [])]) {
    const places = Array.isArray(step.on)
      ? (step.on as Alternative[]).map(({ machine }) => machine)
      : [String(step.on)];
    const crew = Math.max(...places.map(crewAt));
    if (crew > 1) step.crew ??= crew;
  }
  columns.routings?.add('crew');
}
