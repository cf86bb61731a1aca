import { prepare } from '../schedule/prepare.ts';
import type { Problem } from '../problem/problem.ts';
import { isBareDate, parseWall, wallText } from '../shop/clock.ts';
import { describeFault, errorListing, quote, quoteMoment } from '../shop/fault.ts';
import { LIMITS, MINUTES_A_DAY } from '../shop/limits.ts';
import type {
  Calendar,
  Changeover,
  Item,
  Job,
  Machine,
  Moment,
  Operation,
  Operator,
  Period,
  Pin,
  Receipt,
  Shift,
  Shop,
  Tool,
  Use,
} from '../shop/shop.ts';
import { SHOP_FORMAT } from '../shop/shop.ts';
import type { Plan } from './plan.ts';
import { type CellFault, RowReader } from './row-reader.ts';
import type { Row, SheetName } from './sheets.ts';

export interface Reading {
  /** The shop that the sheets describe, less any row or cell that could not be read. */
  shop: Shop;
  /** Errors first. */
  faults: CellFault[];
  /** Present unless some fault is an error. */
  problem?: Problem;
}

interface PinFields {
  pinMachine?: string;
  pinStart?: Moment;
  pinOperator?: string;
}

type OpenPeriod = Omit<Period, 'to'> & { to?: Moment };

const unknown = (noun: string, name: string): string =>
  `there is no ${noun} ${quote(name)}. Add it, or correct the name.`;

function readHolidays(reader: RowReader, row: Row, { from, to = from }: { from: Moment; to?: Moment }): string[] {
  const [first, last] = [from, to].map((day) => (isBareDate(day) ? parseWall(String(day)) : undefined));
  if (first === undefined || last === undefined) {
    const [column, value] = first === undefined ? ['from', from] : ['to', to];
    reader.fail('exceptions', row, column, `${quoteMoment(value)} is not a day. Enter a date with no time.`);
    return [];
  }
  if (last < first || last - first > LIMITS.horizon) {
    reader.fail(
      'exceptions',
      row,
      'to',
      `${quoteMoment(to)} must lie within ten years after ${quoteMoment(from)}. Correct it.`,
    );
    return [];
  }
  const days = (last - first) / MINUTES_A_DAY + 1;
  return Array.from({ length: days }, (_, day) => wallText(first + day * MINUTES_A_DAY).slice(0, 10));
}

function readCalendars(reader: RowReader): Calendar[] {
  const calendars = new Map<string, Calendar>();
  reader.each<{ id: string } & Partial<Shift>>('calendars', ({ id, ...shift }, row) => {
    if (!calendars.has(id)) calendars.set(id, reader.from('calendars', row, { id, shifts: [] }));
    const rotates = row.cells.first !== undefined || row.cells.every !== undefined;
    const needed: (keyof Shift)[] = rotates ? ['first', 'every', 'from', 'to'] : ['days', 'from', 'to'];
    const empty = needed.filter((column) => row.cells[column] === undefined);
    if (needed.every((column) => shift[column] !== undefined))
      calendars.get(id)!.shifts.push(reader.from('calendars', row, shift as Shift));
    else if (empty.length < needed.length) for (const column of empty) reader.missing('calendars', row, column);
  });
  reader.each<{ calendar: string; kind: string } & OpenPeriod>('exceptions', (fields, row) => {
    const { from, to, every } = fields;
    const calendar = calendars.get(fields.calendar);
    if (!calendar) reader.fail('exceptions', row, 'calendar', unknown('calendar', fields.calendar));
    else if (fields.kind === 'holiday' && every !== undefined)
      reader.fail('exceptions', row, 'every', 'a holiday cannot repeat. Enter each day, or a repeating downtime.');
    else if (fields.kind === 'holiday') (calendar.holidays ??= []).push(...readHolidays(reader, row, fields));
    else if (to === undefined) reader.missing('exceptions', row, 'to');
    else
      (calendar.overtime ??= []).push(
        reader.from('exceptions', row, { from, to, ...(every !== undefined && { every }) }),
      );
  });
  return [...calendars.values()];
}

function readMachines(reader: RowReader): Machine[] {
  const machines: Machine[] = [];
  reader.each<Machine>('machines', (machine, row) => machines.push(reader.from('machines', row, machine)));
  const byId = new Map(machines.map((machine) => [machine.id, machine]));
  reader.each<{ machine: string } & Period>('downtime', ({ machine: id, ...period }, row) => {
    const machine = byId.get(id);
    if (machine) (machine.down ??= []).push(reader.from('downtime', row, period));
    else reader.fail('downtime', row, 'machine', unknown('machine', id));
  });
  return machines;
}

function readChangeovers(reader: RowReader): Changeover[] {
  const changeovers: Changeover[] = [];
  reader.each<Changeover>('changeovers', ({ on, from = '', to = '', minutes }, row) => {
    changeovers.push(reader.from('changeovers', row, { on, from, to, minutes }));
  });
  return changeovers;
}

/** A shop with no people or tools has no key for them, so that it is the very shop that older schedules were made for. */
function readPeopleAndTools(reader: RowReader): Pick<Shop, 'operators' | 'tools'> {
  const [operators, tools]: [Operator[], Tool[]] = [[], []];
  reader.each<Operator>('people', (person, row) => operators.push(reader.from('people', row, person)));
  const byId = new Map(operators.map((person) => [person.id, person]));
  reader.each<{ operator: string } & OpenPeriod>('absences', ({ operator, from, to, ...repeat }, row) => {
    const person = byId.get(operator);
    if (!person) reader.fail('absences', row, 'operator', unknown('person', operator));
    else if (row.cells.to === undefined && !isBareDate(from)) reader.missing('absences', row, 'to');
    else (person.away ??= []).push(reader.from('absences', row, { from, to: to ?? from, ...repeat }));
  });
  reader.each<Tool>('tools', (tool, row) => tools.push(reader.from('tools', row, tool)));
  return { ...(operators.length > 0 && { operators }), ...(tools.length > 0 && { tools }) };
}

function readItems(reader: RowReader): Pick<Shop, 'items'> {
  const items: Item[] = [];
  reader.each<Item>('items', (item, row) => items.push(reader.from('items', row, item)));
  const byId = new Map(items.map((item) => [item.id, item]));
  reader.each<{ item: string } & Receipt>('receipts', ({ item: id, ...receipt }, row) => {
    const item = byId.get(id);
    if (item) (item.receipts ??= []).push(reader.from('receipts', row, receipt));
    else reader.fail('receipts', row, 'item', unknown('item', id));
  });
  return items.length > 0 ? { items } : {};
}

function readUses(reader: RowReader, jobs: Map<string, Job>): void {
  reader.each<{ job: string; seq?: number } & Use>('uses', ({ job: id, seq, ...use }, row) => {
    const steps = jobs.get(id)?.operations;
    if (!steps) return reader.fail('uses', row, 'job', unknown('job', id));
    const wanted = seq ?? steps.reduce((least, step) => Math.min(least, step.seq), Infinity);
    const step = steps.find((step) => step.seq === wanted);
    if (step) (step.uses ??= []).push(reader.from('uses', row, use));
    else if (seq !== undefined)
      reader.fail('uses', row, 'seq', `job ${id} has no step ${seq}. Enter one of its steps, or none for its first.`);
  });
}

function readStepNumbers(reader: RowReader, row: Row, texts: string[]): number[] {
  const odd = texts.find((text) => !text.trim() || !Number.isFinite(Number(text)));
  if (odd === undefined) return texts.map(Number);
  reader.fail('routings', row, 'after', `${quote(odd)} is no step number. Enter steps such as 10, 20, or none.`);
  return [];
}

function readPin(reader: RowReader, sheet: SheetName, row: Row, fields: PinFields): Pin | undefined {
  const { pinMachine: machine, pinStart: start, pinOperator: operator } = fields;
  if (machine !== undefined)
    return { machine, ...(start !== undefined && { start }), ...(operator !== undefined && { operator }) };
  const fail = (message: string): void => reader.fail(sheet, row, 'pinMachine', message);
  if (start !== undefined) fail('a pinned time needs a machine. Enter one, or clear the time.');
  if (operator !== undefined) fail('a step that is given to a person needs a machine. Enter one, or clear the person.');
  return undefined;
}

/** The pin of a step that is gone decides nothing, and is passed over. */
function readSublotPins(reader: RowReader, jobs: Map<string, Job>): void {
  reader.each<{ job: string; seq: number; sublot: number } & PinFields>('sublotPins', (fields, row) => {
    const step = jobs.get(fields.job)?.operations.find(({ seq }) => seq === fields.seq);
    const pin = step && readPin(reader, 'sublotPins', row, fields);
    if (pin) (step.sublotPins ??= []).push(reader.from('sublotPins', row, { ...pin, sublot: fields.sublot }));
  });
}

function readJobs(reader: RowReader): Job[] {
  const jobs: Job[] = [];
  reader.each<Job>('jobs', (job, row) => jobs.push(reader.from('jobs', row, { ...job, operations: [] })));
  const byId = new Map(jobs.toReversed().map((job) => [job.id, job]));
  type Fields = Operation & PinFields & { job: string };
  reader.each<Fields>('routings', ({ job: id, pinMachine, pinStart, pinOperator, ...operation }, row) => {
    if (operation.after) operation.after = readStepNumbers(reader, row, row.cells.after as string[]);
    const pin = readPin(reader, 'routings', row, { pinMachine, pinStart, pinOperator });
    if (pin) operation.pin = pin;
    const job = byId.get(id);
    if (job) job.operations.push(reader.from('routings', row, operation));
    else reader.fail('routings', row, 'job', unknown('job', id));
  });
  readUses(reader, byId);
  readSublotPins(reader, byId);
  return jobs;
}

/** As much of the shop as stock is counted from, with no judgement of it. */
export function materialsOf(plan: Plan): Pick<Shop, 'items' | 'jobs'> {
  const reader = new RowReader(plan);
  return { ...readItems(reader), jobs: plan.rows('items').length > 0 ? readJobs(reader) : [] };
}

/** Reads the sheets as a shop, validates it, and puts each fault on its cell. */
export function readPlan(plan: Plan): Reading {
  const reader = new RowReader(plan);
  const { name, timeZone, start, spread } = plan.heading;
  const shop: Shop = {
    format: SHOP_FORMAT,
    name,
    timeZone,
    start,
    ...(spread !== undefined && { spread }),
    calendars: readCalendars(reader),
    machines: readMachines(reader),
    changeovers: readChangeovers(reader),
    ...readPeopleAndTools(reader),
    ...readItems(reader),
    jobs: readJobs(reader),
  };
  const { problem, faults } = prepare(shop);
  return {
    shop,
    faults: [...reader.faults, ...faults.map((fault) => reader.locate(fault))],
    problem: reader.faults.length ? undefined : problem,
  };
}

/** The problem, or a UserError that lists the plan's errors. */
export function requireProblem({ problem, faults }: Reading): Problem {
  if (!problem) throw errorListing(faults.filter(({ severity }) => severity === 'error').map(describeFault));
  return problem;
}
