import { isSame } from '../../is-same.ts';
import { daysText } from '../../plan/cell-text-dates.ts';
import { planOfShop } from '../../plan/from-shop.ts';
import type { Cells } from '../../plan/sheets.ts';
import { emptyShop } from '../../samples/sample-shop.ts';
import { quote } from '../../shop/fault.ts';
import { UserError } from '../../user-error.ts';
import { ALWAYS_OPEN } from '../choices.ts';
import type { Report } from '../report.ts';
import { folded } from '../../folded.ts';
import { type Incoming } from '../source.ts';
import type { Draft } from './draft.ts';
import { VENDOR_WEEK } from './moments.ts';

/** The shifts of a new plan's calendar. */
const USUAL_SHIFTS = planOfShop(emptyShop(0, 'UTC')).sheets.calendars!.map(({ cells }) => cells);
const WORKING_WEEK = ['mon', 'tue', 'wed', 'thu', 'fri'];
/** The hours that a shift's name suggests. */
const NAMED_HOURS: [RegExp, from: string, to: string][] = [
  [new RegExp(`^${VENDOR_WEEK}$`), '00:00', '24:00'],
  [/early|morning|first|fr[uü]h|matin|ma[nñ]ana|^(shift ?)?1(st)?( shift)?$/i, '06:00', '14:00'],
  [/late|afternoon|evening|second|swing|sp[aä]t|soir|tarde|^(shift ?)?2(nd)?( shift)?$/i, '14:00', '22:00'],
  [/night|third|nacht|nuit|noche|^(shift ?)?3(rd)?( shift)?$/i, '22:00', '06:00'],
];

/** The plan's calendars as a merge goes on. */
export class Calendars {
  /** Those that new machines can be given, and the one they get. */
  readonly options: string[];
  readonly chosen: string;
  /** Whether any new machine took that calendar. */
  isUsed = false;
  /** The machines that leave the usual shifts, by the key of their row, since people now bring their own. */
  readonly freed = new Set<string>();
  /** Neither the plan, the file nor the planner gave a calendar. */
  readonly isGuess: boolean;
  readonly #draft: Draft;
  readonly #report: Report;
  /** Those that the plan will have. */
  readonly #shifts: Cells[];
  #words: string | undefined;

  constructor(draft: Draft, incoming: Incoming, hasDates: boolean, report: Report) {
    [this.#draft, this.#report] = [draft, report];
    const { plan } = draft;
    this.#shifts = [...plan.rows('calendars').map(({ cells }) => cells), ...(incoming.sheets.calendars ?? [])];
    const offered = this.#shifts.filter(({ id }) => id !== VENDOR_WEEK);
    this.options = hasDates ? [...new Set((offered.length ? offered : USUAL_SHIFTS).map(({ id }) => String(id)))] : [];
    // Where people come in shifts, it is they who keep a machine from running.
    const isStaffed = incoming.sheets.people?.some(({ calendar }) => calendar);
    if (isStaffed && !incoming.heading && !report.choices.calendar) this.#free(incoming);
    const byUse = Map.groupBy(
      plan.rows('machines').filter(({ cells }) => !cells.unlimited),
      ({ key, cells: { calendar = ALWAYS_OPEN } }) => (this.freed.has(key) ? ALWAYS_OPEN : String(calendar)),
    );
    const mostUsed = [...byUse].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
    const hasShiftWorkers = isStaffed || plan.rows('people').some(({ cells }) => cells.calendar);
    const usual = mostUsed ?? (hasShiftWorkers ? ALWAYS_OPEN : this.options[0]) ?? ALWAYS_OPEN;
    const { calendar = usual } = report.choices;
    this.chosen = calendar;
    if (report.choices.calendar && calendar !== ALWAYS_OPEN && !this.options.includes(calendar)) {
      const choices = [...this.options, ALWAYS_OPEN].map(quote).join(', ');
      throw new UserError(`There is no calendar ${quote(calendar)} for new machines. Choose from ${choices}.`);
    }
    this.isGuess = hasDates && !offered.length && !report.choices.calendar;
  }

  /** A plan's first roster leaves the machines as it would have, had it come with the orders. */
  #free({ sheets }: Incoming): void {
    const { plan, side } = this.#draft;
    const { id } = USUAL_SHIFTS[0];
    const isUsual = isSame(
      this.#shifts.filter((shift) => shift.id === id),
      USUAL_SHIFTS,
    );
    const isFirst = plan.rows('people').every(({ cells }) => cells.calendar === undefined);
    const isSpokenFor = side.columns.machines?.includes('calendar') || sheets.machines?.some((one) => one.calendar);
    if (!isUsual || !isFirst || isSpokenFor) return;
    const machines = plan.rows('machines').filter(({ cells }) => cells.calendar === id && !cells.unlimited);
    const note = `People now set the hours, so these machines leave the calendar ${id} (${this.#hoursOf(String(id))})`;
    for (const { key, cells } of machines) {
      this.freed.add(key);
      this.#report.note(note, String(cells.id));
    }
  }

  #hoursOf(name: string): string {
    const hours = this.#shifts.flatMap(({ id, days, from, to }) =>
      id === name && Array.isArray(days) ? `${daysText(days as string[])} ${from}-${to}` : [],
    );
    return [...new Set(hours)].join(', ');
  }

  #add(id: string): void {
    const [, from, to] = NAMED_HOURS.find(([names]) => names.test(id)) ?? [];
    for (const shift of from && to ? [{ days: WORKING_WEEK, from, to }] : USUAL_SHIFTS) {
      this.#shifts.push({ ...shift, id });
      this.#draft.add('calendars', { ...shift, id });
    }
  }

  /** The plan's spelling of a calendar. One that it lacks is added, with the hours that its name suggests. */
  resolve(name: string): string {
    const stemOf = (text: unknown): string => folded(String(text)).replace(/(?<=.{3})(shift|s)$/, '');
    const known =
      this.#shifts.find(({ id }) => id === name) ?? this.#shifts.find(({ id }) => stemOf(id) === stemOf(name));
    if (known) return String(known.id);
    this.#add(name);
    const note = 'The file gives no hours for these shifts, so check them on the Calendars sheet';
    if (name !== VENDOR_WEEK) this.#report.note(note, `${name} (${this.#hoursOf(name)})`);
    return name;
  }

  /** An exception that names no calendar holds for all that the plan has by now. */
  spread(exceptions: Cells[]): Cells[] {
    const all = [...new Set(this.#shifts.map(({ id }) => id))].filter((id) => id !== VENDOR_WEEK);
    if (all.length === 0 && exceptions.some(({ calendar }) => !calendar))
      this.#report.note('The plan has no calendar yet for these holidays. Import them again once it has.');
    return exceptions.flatMap((cells): Cells[] =>
      cells.calendar ? [cells] : all.map((calendar) => ({ ...cells, calendar })),
    );
  }

  /** Makes sure that the plan has the calendar of new machines, and describes it. */
  use(): string {
    this.isUsed = true;
    if (this.chosen === ALWAYS_OPEN) return 'are always open';
    if (!this.#shifts.some(({ id }) => id === this.chosen)) this.#add(this.chosen);
    return (this.#words ??= `get the calendar ${this.chosen} (${this.#hoursOf(this.chosen)})`);
  }
}
