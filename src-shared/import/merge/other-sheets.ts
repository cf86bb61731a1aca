import { type Cells, SHEET_NAMES, SHEETS } from '../../plan/sheets.ts';
import type { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import { type Draft, fileGroups, isSame, planGroups } from './draft.ts';

/** Calendars, downtime and the like: the file replaces the rows of each calendar, machine or part that it names. */
export function mergeOtherSheets(draft: Draft, incoming: Incoming, report: Report): void {
  for (const sheet of SHEET_NAMES) {
    if (/^(jobs|routings|machines|people|tools)$/.test(sheet) || (sheet === 'absences' && !incoming.heading)) continue;
    const known = planGroups(draft, sheet);
    const valuesOf = (cells: Cells): unknown[] => Object.keys(SHEETS[sheet].columns).map((column) => cells[column]);
    for (const [name, rows] of fileGroups(incoming, sheet)) {
      const old = known.get(name) ?? [];
      const oldValues = old.map(({ cells }) => valuesOf(cells));
      if (isSame(oldValues, rows.map(valuesOf))) continue;
      for (const row of old) draft.remove(sheet, row);
      for (const cells of rows) draft.add(sheet, cells);
      if (old.length) report.note(`${SHEETS[sheet].title} replaced by those in the file`, String(name));
    }
  }
}
