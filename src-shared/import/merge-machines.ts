import { daysText } from '../plan/cell-text-dates.ts';
import { planOfShop } from '../plan/from-shop.ts';
import type { Cell, Cells } from '../plan/sheets.ts';
import { emptyShop } from '../samples/sample-shop.ts';
import { quote } from '../shop/fault.ts';
import type { Alternative } from '../shop/shop.ts';
import { UserError } from '../user-error.ts';
import { ALWAYS_OPEN } from './choices.ts';
import type { Draft } from './draft.ts';
import type { Report } from './report.ts';
import { folded, type Incoming } from './source.ts';

/** The shifts of a new plan's calendar. */
const USUAL_SHIFTS = planOfShop(emptyShop(0, 'UTC')).sheets.calendars!.map(({ cells }) => cells);

/** The plan's machines as a merge goes on: it matches names to them, and adds those that are missing. */
export class Machines {
  readonly added: string[] = [];
  /** The calendars that new machines can be given, and the one they get. */
  readonly calendars: string[];
  readonly calendar: string;
  /** Whether any new machine took that calendar. */
  usesCalendar = false;
  readonly #draft: Draft;
  readonly #report: Report;
  readonly #incoming: Incoming;
  /** The machines that each name stands for: a work center's, else the one. */
  readonly #named = new Map<string, string[]>();
  readonly #ids = new Set<string>();
  readonly #spellings = new Map<string, string>();
  readonly #shifts: Cells[];
  /** Machines, folded, for which the usual shifts are no safe guess. */
  readonly #unpausing = new Set<string>();

  constructor(draft: Draft, incoming: Incoming, hasDates: boolean, report: Report) {
    [this.#draft, this.#incoming, this.#report] = [draft, incoming, report];
    const { plan } = draft;
    const known = plan.rows('machines').map(({ cells }) => cells);
    const shifts = [...plan.rows('calendars').map(({ cells }) => cells), ...(incoming.sheets.calendars ?? [])];
    this.#shifts = shifts.length ? shifts : USUAL_SHIFTS;
    this.calendars = hasDates ? [...new Set(this.#shifts.map(({ id }) => String(id)))] : [];
    const byUse = Map.groupBy(
      known.filter(({ unlimited }) => !unlimited),
      ({ calendar = ALWAYS_OPEN }) => String(calendar),
    );
    const mostUsed = [...byUse].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
    const { calendar = mostUsed ?? this.calendars[0] ?? ALWAYS_OPEN } = report.choices;
    this.calendar = calendar;
    if (report.choices.calendar && calendar !== ALWAYS_OPEN && !this.calendars.includes(calendar)) {
      const choices = [...this.calendars, ALWAYS_OPEN].map(quote).join(', ');
      throw new UserError(`There is no calendar ${quote(calendar)} for new machines. Choose from ${choices}.`);
    }
    const isGuess = hasDates && !shifts.length && !report.choices.calendar;
    for (const { on, uninterrupted } of isGuess ? (incoming.sheets.routings ?? []) : []) {
      if (!uninterrupted) continue;
      for (const name of typeof on === 'string' ? [on] : this.eligible(on)) this.#unpausing.add(folded(name));
    }
    for (const cells of known) this.#learn(cells);
    this.#mergeListed();
    for (const { id, workCenter } of incoming.groupedMachines) {
      if (this.#find(String(id)) === undefined)
        this.#add({ id, workCenter: this.#find(String(workCenter)) ?? workCenter });
    }
  }

  /** The plan's spelling of a step's machines. Those it lacks are added, unless the step is done. */
  resolve(on: Cell, isDone: boolean): Cell {
    const nameOf = (name: string): string =>
      this.#find(name) ?? (isDone && this.#incoming.heading ? name : this.#add({ id: name }));
    if (typeof on === 'string') return nameOf(on);
    return (on as Alternative[]).map((option) => ({ ...option, machine: nameOf(option.machine) }));
  }

  eligible(on: Cell | undefined): string[] {
    if (!Array.isArray(on)) return this.#named.get(String(on)) ?? (this.#ids.has(String(on)) ? [String(on)] : []);
    return (on as Alternative[]).map(({ machine }) => machine);
  }

  #find(name: string): string | undefined {
    if (this.#ids.has(name) || this.#named.has(name)) return name;
    const known = this.#spellings.get(folded(name));
    if (known !== undefined) this.#report.note('Matched machine names', `${quote(name)} to ${quote(known)}`);
    return known;
  }

  #learn({ id, workCenter = id }: Cells): void {
    if (id === undefined) return;
    this.#ids.add(String(id));
    if (!this.#named.has(String(workCenter))) this.#named.set(String(workCenter), []);
    this.#named.get(String(workCenter))!.push(String(id));
    for (const name of [workCenter, id].map(String)) {
      if (!this.#spellings.has(folded(name))) this.#spellings.set(folded(name), name);
    }
  }

  #mergeListed(): void {
    const { sheets, columns, heading } = this.#incoming;
    const rows = new Map(this.#draft.plan.rows('machines').map((row) => [folded(String(row.cells.id)), row]));
    const governed = [...(columns.machines ?? [])].filter((column) => column !== 'id');
    for (const cells of sheets.machines ?? []) {
      const row = rows.get(folded(String(cells.id)));
      if (!row) this.#add(cells, heading !== undefined || governed.includes('calendar'));
      else if (this.#draft.update('machines', row, cells, governed).length) {
        this.#report.note('Machines changed as the file says', String(row.cells.id));
        if (cells.workCenter !== row.cells.workCenter) this.#regroup({ ...cells, id: row.cells.id });
      }
    }
  }

  #regroup(cells: Cells): void {
    for (const [name, ids] of this.#named) {
      if (ids.includes(String(cells.id)))
        this.#named.set(
          name,
          ids.filter((id) => id !== cells.id),
        );
    }
    this.#learn(cells);
  }

  #add(given: Cells, isComplete = false): string {
    const [cells, id] = [{ ...given }, String(given.id)];
    if (!isComplete && this.#incoming.vendors.has(folded(id))) {
      cells.unlimited = true;
      this.#report.note('Outside work, always open and for any number of jobs at once (a lead day is 24 hours)', id);
    } else if (!isComplete && [id, cells.workCenter].some((name) => this.#unpausing.has(folded(String(name))))) {
      this.#report.note('Left always open, as they have uninterrupted steps that a shift might not hold', id);
    } else if (!isComplete) {
      if (this.calendar !== ALWAYS_OPEN) cells.calendar = this.calendar;
      if (this.calendars.length) this.#report.note(`New machines ${this.#useCalendar()}`, id);
    }
    this.#draft.add('machines', cells);
    this.#learn(cells);
    this.added.push(id);
    return id;
  }

  /** Makes sure that the plan has the calendar, and describes it. */
  #useCalendar(): string {
    const isFirstUse = !this.usesCalendar;
    this.usesCalendar = true;
    if (this.calendar === ALWAYS_OPEN) return 'are always open';
    const shifts = this.#shifts.filter(({ id }) => id === this.calendar);
    if (isFirstUse && this.#shifts === USUAL_SHIFTS) for (const cells of shifts) this.#draft.add('calendars', cells);
    const hours = shifts.flatMap(({ days, from, to }) =>
      Array.isArray(days) ? `${daysText(days as string[])} ${from}-${to}` : [],
    );
    return `get the calendar ${this.calendar} (${[...new Set(hours)].join(', ')})`;
  }
}
