import type { RowEdit } from '#shared/plan/edit.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { type Cell, newRow, type Row } from '#shared/plan/sheets.ts';
import { parseTimeOfDay } from '#shared/shop/clock.ts';
import { MINUTES_A_DAY } from '#shared/shop/limits.ts';
import { type Shift, type Weekday, WEEKDAYS } from '#shared/shop/shop.ts';

const onDays = (count: number, ...changes: string[]): Shift[] =>
  changes.slice(1).map((to, index) => ({ days: WEEKDAYS.slice(0, count), from: changes[index], to }));

export const SHIFT_PRESETS: Record<string, Shift[]> = {
  'One shift': onDays(5, '06:00', '14:00'),
  'Two shifts': onDays(5, '06:00', '14:00', '22:00'),
  'Three shifts': onDays(5, '06:00', '14:00', '22:00', '06:00'),
  'Around the clock': onDays(7, '00:00', '24:00'),
};

export const shiftRows = (plan: Plan, calendar: Cell | undefined): Row[] =>
  plan.rows('calendars').filter(({ cells }) => cells.id === calendar);

const daysOf = ({ cells }: Row): string[] => (Array.isArray(cells.days) ? (cells.days as string[]) : []);

export const startsOn = (rows: Row[], day: Weekday): boolean => rows.some((row) => daysOf(row).includes(day));

/** Minutes of a day. */
type Stretch = [from: number, to: number];

/** The open stretches of each day from Monday, merged. A night shift is split at midnight. */
export function openWeek(rows: Row[]): Stretch[][] {
  const week = WEEKDAYS.map((): Stretch[] => []);
  for (const row of rows) {
    const [from, to] = [row.cells.from, row.cells.to].map((time) => parseTimeOfDay(String(time)));
    if (from === undefined || to === undefined) continue;
    WEEKDAYS.forEach((day, index) => {
      if (!daysOf(row).includes(day)) return;
      week[index].push([from, to > from ? to : MINUTES_A_DAY]);
      if (to <= from) week[(index + 1) % 7].push([0, to]);
    });
  }
  return week.map((stretches) => {
    const merged: Stretch[] = [];
    for (const [from, to] of stretches.filter(([from, to]) => to > from).sort(([a], [b]) => a - b)) {
      const last = merged.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else merged.push([from, to]);
    }
    return merged;
  });
}

export const hoursIn = (stretches: Stretch[]): number => stretches.reduce((sum, [from, to]) => sum + to - from, 0) / 60;

/** Gives a calendar these shifts in place of its own, where its rows stand. An unknown calendar is added. */
export function setShifts(plan: Plan, id: Cell, shifts: Shift[]): RowEdit[] {
  const old = shiftRows(plan, id);
  const first = old[0]?.order ?? plan.nextOrder('calendars');
  const next = plan.rows('calendars').find(({ order, cells }) => order > first && cells.id !== id)?.order ?? first + 1;
  const rows = shifts.map((shift, index) => newRow(first + ((next - first) * index) / shifts.length, { id, ...shift }));
  return [
    ...old.map(({ key }) => ({ sheet: 'calendars' as const, remove: key })),
    ...rows.map((put) => ({ sheet: 'calendars' as const, put })),
  ];
}

/** Makes a working day free, or gives a free day the shifts of the working day before it. */
export function toggleDay(rows: Row[], day: Weekday): RowEdit[] {
  const sheet = 'calendars';
  if (!startsOn(rows, day)) {
    const place = WEEKDAYS.indexOf(day);
    const model = [...WEEKDAYS.slice(place), ...WEEKDAYS.slice(0, place)].findLast((other) => startsOn(rows, other));
    if (!model) return [{ sheet, key: rows[0].key, set: { ...SHIFT_PRESETS['One shift'][0], days: [day] } }];
    return rows
      .filter((row) => daysOf(row).includes(model))
      .map((row) => ({
        sheet,
        key: row.key,
        set: { days: WEEKDAYS.filter((one) => one === day || daysOf(row).includes(one)) },
      }));
  }
  const emptied = rows.filter((row) => daysOf(row).length === 1 && daysOf(row)[0] === day);
  return rows
    .filter((row) => daysOf(row).includes(day))
    .map((row): RowEdit => {
      if (!emptied.includes(row))
        return { sheet, key: row.key, set: { days: daysOf(row).filter((one) => one !== day) } };
      // One row must stay, or the calendar would go with its last shift.
      const stays = emptied.length === rows.length && row === rows[0];
      return stays ? { sheet, key: row.key, set: { days: null, from: null, to: null } } : { sheet, remove: row.key };
    });
}
