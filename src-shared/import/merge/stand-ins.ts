// A file that comes before the one that explains it leaves stand-ins in the plan. They give way when that one comes.
import { folded } from '../../folded.ts';
import type { Edit } from '../../plan/edit.ts';
import { type FileSide, fileSideOf, respeller, withEachFiled } from '../../plan/file-side.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Cell, type Cells, newRow, type Row, type SheetName, SHEETS } from '../../plan/sheets.ts';
import type { Report } from '../report.ts';
import type { Incoming } from '../source.ts';

/** Takes rows out of the plan so that they do not count as deleted by the planner. */
function withdrawn(side: FileSide, rows: Partial<Record<SheetName, Row[]>>): Edit[] {
  const filed = { ...side.rows };
  const edits = (Object.keys(rows) as SheetName[]).flatMap((sheet) => {
    const keys = new Set(rows[sheet]!.map(({ key }) => key));
    filed[sheet] = Object.fromEntries(Object.entries(filed[sheet] ?? {}).filter(([key]) => !keys.has(key)));
    return [...keys].map((remove) => ({ sheet, remove }));
  });
  return [...edits, { record: 'fileSide', value: { ...side, rows: filed } }];
}

/** Machines that only a roster has named, by keys that today's list of machines explains. */
export function replaceMachineKeys(plan: Plan, { machineAliases, sheets }: Incoming, report: Report): Edit[] {
  if (machineAliases.size === 0) return [];
  const side = fileSideOf(plan);
  const machines = plan.rows('machines');
  const spellings = new Map(machines.map(({ cells }) => [folded(String(cells.id)), String(cells.id)]));
  const real = new Set(sheets.machines?.map(({ id }) => folded(String(id))));
  const noteReal = (name: string): string => (real.add(folded(name)), name);
  for (const sheet of ['routings', 'partRoutings', 'downtime', 'changeovers'] as const) {
    const visit = respeller(sheet, noteReal);
    for (const { cells } of plan.rows(sheet)) visit({ ...cells });
  }
  const meant = new Map<Cell, string>();
  const keys = machines.filter(({ key, cells: { id, workCenter } }) => {
    const name = machineAliases.get(folded(String(id)));
    const isKey = name !== undefined && !workCenter && side.rows.machines?.[key] && !real.has(folded(String(id)));
    return isKey && meant.set(id, spellings.get(folded(name)) ?? name);
  });
  if (keys.length === 0) return [];
  for (const name of meant.values()) report.note('The list of machines says which the roster meant', name);
  const respell = respeller('people', (name, kind) => (kind !== 'person' && meant.get(name)) || name);
  const people = plan.rows('people').map((row): Edit => {
    const cells = { ...row.cells };
    respell(cells);
    return { sheet: 'people', put: { ...row, cells } };
  });
  const respelt = withEachFiled(side, (sheet) => (sheet === 'people' ? respell : () => {}));
  return [...people, ...withdrawn(respelt, { machines: keys })];
}

/** Routings by part that came alone were taken as a job for each part. Orders for those parts show what they are. */
export function replacePartJobs(plan: Plan, { sheets, replacesPartJobs }: Incoming, report: Report): Edit[] {
  const hasRoutings = sheets.routings?.length || sheets.partRoutings?.length || plan.rows('partRoutings').length;
  if (hasRoutings && !replacesPartJobs) return [];
  const side = fileSideOf(plan);
  const steps = Map.groupBy(plan.rows('routings'), ({ cells }) => cells.job);
  const isUntouched = ({ cells }: Row): boolean => !cells.status && !cells.doneQuantity;
  const jobs = plan.rows('jobs').filter(({ key, cells: { id, part = id, due, quantity } }) => {
    return side.rows.jobs?.[key] && part === id && !(due ?? quantity) && steps.get(id)?.every(isUntouched);
  });
  const parts = new Set(jobs.map(({ cells }) => cells.id));
  if (!sheets.jobs?.some(({ part }) => parts.has(part)) || sheets.jobs.some(({ id }) => parts.has(id))) return [];
  for (const part of parts) report.note('These were routings of parts, so they are jobs no longer', String(part));
  const routings = jobs.flatMap(({ cells }) => steps.get(cells.id)!);
  const ofPart = ({ job, ...cells }: Cells): Cells => ({
    part: job,
    ...Object.fromEntries(Object.entries(cells).filter(([column]) => column in SHEETS.partRoutings.columns)),
  });
  return [
    ...(hasRoutings ? [] : routings).map(({ cells }, at): Edit => ({
      sheet: 'partRoutings',
      put: newRow(at + 1, ofPart(cells)),
    })),
    ...withdrawn(side, { jobs, routings, uses: plan.rows('uses').filter(({ cells }) => parts.has(cells.job)) }),
  ];
}
