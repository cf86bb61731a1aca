import type { PublicHoliday } from '#shared/commands/plan.ts';
import type { RowEdit } from '#shared/plan/edit.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { type Cells, newRow } from '#shared/plan/sheets.ts';

/** Gives each calendar those of the holidays that it does not have yet. */
export function addHolidays(plan: Plan, calendars: string[], holidays: PublicHoliday[]): RowEdit[] {
  const sheet = 'exceptions';
  const known = plan.rows(sheet).map(({ cells }) => cells);
  const edits: RowEdit[] = [];
  for (const calendar of calendars) {
    for (const { name, from, to } of holidays) {
      const covers = (cells: Cells): boolean =>
        cells.calendar === calendar && cells.kind === 'holiday' && cells.from <= from && (cells.to ?? cells.from) >= to;
      if (known.some(covers)) continue;
      const cells = { calendar, kind: 'holiday', from, to: to === from ? undefined : to, name };
      const put = newRow(plan.nextOrder(sheet) + edits.length, cells);
      known.push(put.cells);
      edits.push({ sheet, put });
    }
  }
  return edits;
}
