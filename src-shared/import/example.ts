// The file's work in words and hours, so that a wrong link or unit is seen at a glance.
import { folded } from '../folded.ts';
import type { Plan } from '../plan/plan.ts';
import type { Cells } from '../plan/sheets.ts';
import { parseWall } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Alternative } from '../shop/shop.ts';
import { countWords, dayWords, numberWords, someOf } from '../words.ts';
import { MINUTES_IN } from './choices.ts';
import type { Import } from './import.ts';
import { fieldsOf, type MappedColumn } from './mapped-column.ts';
import { type Origin, shownText, textOf } from './source.ts';

const JOBS_SEARCHED = 50;
const MOST_STEPS = 100;
const MOST_OPTIONS = 30;
const MOST_TRAIL_ROWS = 8;
const RATE_UNITS = { s: 'a second', min: 'a minute', h: 'an hour', d: 'a day' };

/** A row of the file, with those of its cells that mean something. */
export interface TrailRow extends Origin {
  cells: { title: string; meaning: string; text: string }[];
}

/** One order, followed through to its steps, machines and hours. */
export interface Followed {
  id: string;
  /** `120 pieces of Axle, due Tue 15 Jun` */
  facts: string;
  steps: {
    seq: string;
    name: string;
    /** The quickest first. */
    options: { machine: string; time: string }[];
    optionCount: number;
    /** Of the quickest: `15 min setup + 120 pieces × 2 min` */
    arithmetic: string;
    trail: TrailRow[];
  }[];
  stepCount: number;
  total: string;
  /** All of it as a sentence. */
  words: string;
}

/** The work still to do. Each step counts on its quickest machine. */
export interface Hours {
  /** `hours`, or nothing where the file's times have no unit. */
  unit: string;
  total: number;
  /** With each step on its slowest machine. */
  slowest: number;
  jobCount: number;
  stepCount: number;
  /** Of those, the ones that the file gives no step. */
  bareCount: number;
  firstBare?: string;
  /** `bound` are the hours that no other work center could take. */
  workCenters: { name: string; hours: number; bound: number; stepCount: number }[];
}

interface Option {
  machine: string;
  setup: number;
  run: number;
  runPerPiece: number;
  pieces: number;
  minutes: number;
}

function hourWords(minutes: number): string {
  const whole = Math.round(minutes);
  if (minutes < 60)
    return minutes > 0 && minutes < 1 ? `${numberWords(minutes * 60, 2)} s` : `${numberWords(minutes, 2)} min`;
  return `${numberWords(Math.floor(whole / 60))} h${whole % 60 ? ` ${whole % 60} min` : ''}`;
}

/** The quickest first. A step that has begun has its setup behind it. */
function optionsOf(step: Cells, job: Cells): Option[] {
  const all = Number(step.quantity ?? job.quantity ?? 1);
  const pieces = Math.max(0, all - Number(step.doneQuantity ?? 0));
  const given = Array.isArray(step.on) ? (step.on as Alternative[]) : [{ machine: String(step.on ?? '') }];
  const options = given.map(({ machine, ...own }: Alternative) => {
    const timeOf = (id: 'setup' | 'run' | 'runPerPiece'): number => Number(own[id] ?? step[id]) || 0;
    const setup = step.status === 'running' ? 0 : timeOf('setup');
    const [run, runPerPiece] = [timeOf('run') * (all ? pieces / all : 1), timeOf('runPerPiece')];
    return { machine, setup, run, runPerPiece, pieces, minutes: setup + run + runPerPiece * pieces };
  });
  return options.sort((a, b) => a.minutes - b.minutes);
}

type FileCell = { column: MappedColumn; text: string };

/** The run time as a sum of the file's own numbers, if such a sum gives it. */
function sumInFile(cells: FileCell[], { pieces, run, runPerPiece }: Option, isChoice: boolean): string | undefined {
  const numbers = cells.flatMap(({ column, text }) => {
    const value = Number(text.replace(',', '.'));
    return value > 0 ? { ...column, value, words: numberWords(value, 4) } : [];
  });
  const those = (...fields: string[]): typeof numbers => numbers.filter(({ field }) => fields.includes(field!));
  const [over, under] = [those('multiplier'), those('cavities', 'base-quantity').slice(-1)];
  const units = over.reduce((product, { value }) => product * value, pieces);
  for (const { field, unit, base, value: written } of those('rate', 'run', 'run-per-piece')) {
    if (!unit) continue;
    const isRate = field === 'rate';
    const perUnit = isRate && unit === 'd' ? 60 * (those('day-hours')[0]?.value ?? 24) : MINUTES_IN[unit];
    // The rows are those of the machine that is listed first, and each machine has a rate of its own.
    const value = isRate && isChoice && !run ? (units * perUnit) / (runPerPiece * pieces) : written;
    const words = numberWords(value, 4);
    const divisor = isRate ? 1 : (base ?? under[0]?.value ?? 1);
    const minutes = (units / divisor) * perUnit * (isRate ? 1 / value : value);
    // A last cycle that is not full counts whole.
    const slack = isRate || divisor === 1 ? 0 : value * perUnit;
    if (!(minutes > 0 && Math.abs(run + runPerPiece * pieces - minutes) <= slack + minutes / 1000)) continue;
    const share = under[0]?.field === 'cavities' ? `${under[0].words} a cycle` : numberWords(divisor, 4);
    return [
      numberWords(pieces, 3) + (isRate || over.length ? '' : pieces === 1 ? ' piece' : ' pieces'),
      ...over.map((factor) => `× ${factor.words}`),
      ...(divisor === 1 ? [] : [`÷ ${share}${run + runPerPiece * pieces > 1.001 * minutes ? ', rounded up,' : ''}`]),
      isRate ? `÷ ${words} ${RATE_UNITS[unit]}` : `× ${words} ${unit}`,
    ].join(' ');
  }
  return undefined;
}

/** The open work of an import, as the file gives it. A job that the file only lists has the steps that the plan gives it. */
export class Work {
  readonly #made: Import;
  readonly #jobs: Map<string, { job: Cells; steps: Cells[] }>;
  readonly #workCenters = new Map<string, string>();
  readonly #hasUnits: boolean;

  constructor(made: Import, result: Plan) {
    const { incoming, tables } = (this.#made = made);
    const byJob = (steps: Cells[]): Map<string, Cells[]> => Map.groupBy(steps, ({ job }) => String(job));
    const own = byJob(incoming.sheets.routings ?? []);
    let planned: typeof own | undefined;
    const jobs = (incoming.sheets.jobs ?? []).flatMap((job) => {
      const id = String(job.id);
      const all =
        (!incoming.isProgressReport && own.get(id)?.every(({ on }) => on)
          ? own
          : (planned ??= byJob(result.rows('routings').map(({ cells }) => cells)))
        ).get(id) ?? [];
      const steps = all.filter(({ status }) => status !== 'done');
      return incoming.closed.has(id) || (all.length && !steps.length) ? [] : [[id, { job, steps }] as const];
    });
    this.#jobs = new Map(jobs);
    for (const { cells } of result.rows('machines')) {
      const center = String(cells.workCenter ?? cells.id);
      this.#workCenters.set(folded(center), center).set(folded(String(cells.id)), center);
    }
    this.#hasUnits =
      result.heading.start !== undefined ||
      tables.some(({ columns }) =>
        columns.some(({ unit, unitColumn, field }) => unit ?? unitColumn ?? field === 'standard'),
      );
  }

  get jobIds(): string[] {
    return [...this.#jobs.keys()];
  }

  get hours(): Hours {
    const perUnit = this.#hasUnits ? 60 : 1;
    const centers = new Map<string, Hours['workCenters'][number]>();
    const sums = { total: 0, slowest: 0, stepCount: 0 };
    const byMachine = new Map<string, string | undefined>();
    for (const { job, steps } of this.#jobs.values()) {
      for (const step of steps) {
        const options = optionsOf(step, job);
        const { machine = '', minutes = 0 } = options[0] ?? {};
        sums.stepCount++;
        if (!byMachine.has(machine)) {
          // A vendor's lead time is no work of ours.
          const isVendor = this.#made.incoming.weekdayVendors.has(folded(machine));
          byMachine.set(machine, isVendor ? undefined : (this.#workCenters.get(folded(machine)) ?? machine));
        }
        const name = byMachine.get(machine);
        if (name === undefined) continue;
        const center = centers.get(name) ?? centers.set(name, { name, hours: 0, bound: 0, stepCount: 0 }).get(name)!;
        center.hours += minutes / perUnit;
        if (options.length === 1) center.bound += minutes / perUnit;
        center.stepCount++;
        sums.total += minutes / perUnit;
        sums.slowest += (options.at(-1)?.minutes ?? 0) / perUnit;
      }
    }
    const bare = [...this.#jobs].flatMap(([id, { steps }]) => (steps.length ? [] : id));
    return {
      ...sums,
      unit: this.#hasUnits ? 'hours' : '',
      jobCount: this.#jobs.size,
      bareCount: bare.length,
      firstBare: bare[0],
      workCenters: [...centers.values()].sort((a, b) => b.hours - a.hours),
    };
  }

  /** Without a job of that name, one of several pieces and steps, which shows whether a time was taken for one or for all. */
  follow(wanted?: string): Followed | undefined {
    const routed = [
      ...this.#jobs
        .values()
        .filter(({ steps }) => steps.length)
        .take(JOBS_SEARCHED),
    ];
    const usual = routed.find(({ job, steps }) => Number(job.quantity) > 1 && steps.length > 1) ?? routed[0];
    const { job, steps } = this.#jobs.get(wanted!) ?? usual ?? this.#jobs.values().next().value ?? {};
    if (!job || !steps) return undefined;
    const due = parseWall(String(job.due));
    const facts = [
      job.quantity === undefined
        ? job.part
        : countWords(Number(job.quantity), 'piece') + (job.part ? ` of ${job.part}` : ''),
      job.due !== undefined && `due ${due === undefined ? `at ${job.due}` : dayWords(due)}`,
    ].filter(Boolean);
    const route = steps.map((step, at) => (at ? 'then ' : '') + this.#stepWords(step, optionsOf(step, job)));
    return {
      id: String(job.id),
      facts: facts.join(', '),
      steps: steps.slice(0, MOST_STEPS).map((step) => this.#followStep(step, optionsOf(step, job))),
      stepCount: steps.length,
      total: this.#time(steps.reduce((sum, step) => sum + (optionsOf(step, job)[0]?.minutes ?? 0), 0)),
      words: `Job ${job.id}${facts.length ? ` (${facts.join(', ')})` : ''} takes ${someOf(route, 5)}.`,
    };
  }

  #time(minutes: number): string {
    return this.#hasUnits ? hourWords(minutes) : numberWords(minutes, 2);
  }

  #waitWords({ wait }: Cells): string {
    const minutes = Number(wait);
    return minutes >= MINUTES_A_DAY && this.#hasUnits
      ? countWords(minutes / MINUTES_A_DAY, 'day')
      : this.#time(minutes);
  }

  #stepWords(step: Cells, options: Option[]): string {
    const { minutes = 0, setup, runPerPiece, pieces = 0 } = options[0] ?? {};
    const place = options
      .slice(0, 3)
      .map(({ machine }) => machine)
      .join(' or ');
    if (!minutes && step.wait) return `${this.#waitWords(step)} at ${place}`;
    const parts = [
      setup && `${this.#time(setup)} setup`,
      runPerPiece && pieces > 1 && `${this.#time(runPerPiece)} a piece`,
    ].filter(Boolean);
    return `${this.#time(minutes)} on ${place}${parts.length ? ` (${parts.join(', ')})` : ''}${step.wait ? ` and a wait of ${this.#waitWords(step)}` : ''}`;
  }

  #cellsAt({ table: name, row }: Origin): (FileCell & { meaning: string })[] {
    const table = this.#made.tables.find((one) => one.name === name);
    const cells = table?.rows[table.origins ? table.origins.indexOf(row) : row - 1];
    if (!table || !cells) return [];
    return table.columns.flatMap((column) => {
      const text = column.constant ?? textOf(cells[column.index]);
      const meaning = column.field && column.field !== 'own' && fieldsOf(table)[column.field]?.title;
      return meaning && text ? { column, meaning, text } : [];
    });
  }

  #followStep(step: Cells, options: Option[]): Followed['steps'][number] {
    const { origins = [], trail = origins } = this.#made.incoming.facts.get(step) ?? {};
    const rows = [...new Map(trail.map((origin) => [`${origin.row} ${origin.table}`, origin])).values()]
      .slice(0, MOST_STEPS)
      .map((origin) => ({ ...origin, cells: this.#cellsAt(origin) }));
    const [quickest] = options;
    const { setup = 0, run = 0, runPerPiece = 0, pieces = 0 } = quickest ?? {};
    const inFile =
      quickest &&
      sumInFile(
        rows.flatMap(({ cells }) => cells),
        quickest,
        options.length > 1,
      );
    const terms = [
      setup && `${this.#time(setup)} setup`,
      inFile || (run && `${this.#time(run)} for the lot`),
      !inFile && runPerPiece && `${countWords(pieces, 'piece')} × ${this.#time(runPerPiece)}`,
    ].filter(Boolean);
    const after = [
      step.doneQuantity && `${numberWords(Number(step.doneQuantity))} are made already`,
      step.wait && `${terms.length ? 'then ' : ''}a wait of ${this.#waitWords(step)}`,
    ];
    return {
      seq: String(step.seq ?? ''),
      name: String(step.name ?? ''),
      options: options
        .slice(0, MOST_OPTIONS)
        .map(({ machine, minutes }) => ({ machine, time: minutes ? this.#time(minutes) : '' })),
      optionCount: options.length,
      arithmetic: [terms.join(' + '), ...after].filter(Boolean).join('; ') || 'no time',
      trail: rows.slice(0, MOST_TRAIL_ROWS).map(({ cells, ...origin }) => ({
        ...origin,
        cells: cells.map(({ column, meaning, text }) => ({
          title: column.title,
          meaning,
          text: shownText(text).slice(0, 60),
        })),
      })),
    };
  }
}

/** One job of a table as a sentence. A file that Shopwright wrote cannot be misread. */
export function exampleOf(made: Import, followed = new Work(made, made.base).follow()): string | undefined {
  return !made.obstacle && !made.incoming.heading && made.tables.length && followed?.stepCount
    ? followed.words
    : undefined;
}
