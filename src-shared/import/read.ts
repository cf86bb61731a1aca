import { folded } from '../folded.ts';
import type { Alternative } from '../shop/shop.ts';
import type { ReadingContext } from './cell-reader.ts';
import { readChangeovers } from './changeovers.ts';
import { readHours } from './floor/hours.ts';
import { readPeople } from './floor/people.ts';
import type { RowsOf } from './join.ts';
import { has, type Join, type MappedTable } from './mapped-column.ts';
import { addMaterials, readMaterials } from './materials.ts';
import { Report } from './report.ts';
import { readSheet } from './sheet-rows.ts';
import type { Incoming } from './source.ts';
import { addPartRoutings, readWork } from './work/read-work.ts';
import { addMachineNeeds } from './floor/machine-needs.ts';

/** A list of downtime may be of the whole plant, and a machine that the plan lacks would be a fault in it. */
function dropStrayDowntime({ sheets, groupedMachines }: Incoming, { known, report }: ReadingContext): void {
  const ofSteps = (sheets.routings ?? []).flatMap(({ on }) =>
    Array.isArray(on) ? (on as Alternative[]).map(({ machine }) => machine) : on,
  );
  const listed = [...(sheets.machines ?? []), ...groupedMachines].map(({ id }) => id);
  const names = new Set([
    ...known.machines,
    ...[...new Set([...ofSteps, ...listed])].map((name) => folded(String(name))),
  ]);
  sheets.downtime &&= sheets.downtime.filter(({ machine }) => {
    if (!names.has(folded(String(machine))))
      report.note('Passed over the downtime of machines that nothing else names', String(machine));
    return names.has(folded(String(machine)));
  });
}

/**
 * Runs a recipe: reads each table as its role, links and meanings say. Nothing here guesses at a title.
 * Gives the joins that went into the routings of parts.
 */
export function read(
  tables: MappedTable[],
  joins: Join[],
  rowsOf: RowsOf,
  incoming: Incoming,
  context: ReadingContext,
): Join[] {
  // Beside the orders, a bad row of a side table is named and left out, and stops nothing.
  const aside = joins.length && !context.isOwn ? { ...context, report: new Report(context.report.choices) } : context;
  const isOwnSheet = ({ sheet }: MappedTable): boolean => sheet !== undefined && incoming.heading !== undefined;
  const having = (...roles: string[]): MappedTable[] =>
    tables.filter((table) => roles.includes(table.role!) && !isOwnSheet(table));

  const plain = having('machines', 'absences', 'tools', 'downtime');
  const lists = [...tables.filter(isOwnSheet), ...plain].map((table) => ({
    table,
    rows: readSheet(table, incoming, aside),
  }));
  if (having('people').length) readPeople(having('people'), incoming, aside);
  if (!incoming.heading) readHours(having('calendars'), having('exceptions'), incoming, aside);
  const materials = incoming.heading ? undefined : readMaterials(tables, incoming, aside);
  const ofUses = having('bill').length || tables.some((table) => has(table, 'uses')) ? materials : undefined;
  const found = readWork(joins, tables, rowsOf, ofUses?.usesOf, incoming, context);
  const stored = addPartRoutings(tables, rowsOf, incoming, context);
  addMachineNeeds(
    lists.flatMap(({ table, rows }) => (table.role === 'machines' ? rows : [])),
    incoming,
  );
  if (aside !== context && incoming.sheets.downtime) dropStrayDowntime(incoming, aside);
  for (const table of having('changeovers')) readChangeovers(table, incoming, aside);
  if (materials) addMaterials(ofUses, found, incoming, aside);
  if (aside !== context) context.report.takeAsNotes(aside.report);
  return stored;
}
