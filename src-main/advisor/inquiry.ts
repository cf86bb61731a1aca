import type { AdviceRequest } from '#shared/advice/advice.ts';
import { type Fix, hoursOf, isOpening, subjectOf } from '#shared/advice/fix.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import type { Placement } from '#shared/shop/shop.ts';
import { UserError } from '#shared/user-error.ts';
import { goesWith } from './candidates.ts';
import { cheapest, Findings, troubleOf } from './findings.ts';
import type { Effort, Tried, Workshop } from './workshop.ts';

/** A workshop, in this process or another. */
export type Lane = {
  [Name in keyof Workshop]: (asked: Parameters<Workshop[Name]>[0]) => Promise<Awaited<ReturnType<Workshop[Name]>>>;
};

/** Shares of the time: when each stage ends, and what one search and one screening take. */
const ENDS = { firstBase: 0.15, firstLook: 0.2, base: 0.42, package: 0.64, control: 0.7, singles: 0.94 };
const TAKES = { search: 1 / 75, screening: 1 / 40 };
/** Milliseconds. The first look is hurried, so that the planner soon has something to read. */
const FIRST = { base: 1500, search: 300, screening: 400 };
const MOST_TRIALS = { firstLook: 6, singles: 24 };
const MOST_IN_PACKAGE = 8;
/** A round of the package adds up to so many fixes at once, of the first so many on its shortlist. */
const AT_ONCE = { room: 3, of: 16 };

interface Setting {
  problem: Problem;
  request: AdviceRequest;
  /** The job that is asked about, or -1. */
  job: number;
  lanes: Lane[];
  /** A timestamp. */
  startedAt: number;
  report(findings: Findings): void;
}

/** The order in which things are tried, and the time that each gets. docs/advisor.md gives the reasons. */
export class Inquiry {
  readonly #setting: Setting;
  #findings!: Findings;
  #seed: number;
  #searchMs: number;
  #screeningMs: number;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#seed = setting.request.seed;
    this.#searchMs = Math.min(FIRST.search, this.#ms(TAKES.search));
    this.#screeningMs = Math.min(FIRST.screening, this.#ms(TAKES.screening));
  }

  /** The planner's `current` schedule stands for the unchanged shop until a better one is found. */
  async run(current: Tried | undefined): Promise<Findings> {
    const { problem, job, lanes, report } = this.#setting;
    const first = cheapest([
      current,
      await this.#solve(current?.operations, Math.min(FIRST.base, this.#left(ENDS.firstBase))),
    ]);
    if (!first)
      throw new UserError(
        'There is no schedule that keeps every pin and fits the calendars. Clear some pins, or add open time.',
      );
    const findings = (this.#findings = new Findings(problem, job, first));
    const isAnyLate = (): boolean =>
      findings.base.cost > 0 && findings.base.completions.some((time, at) => time > problem.due[at]);
    report(findings);
    if (isAnyLate()) await this.#trySingles(ENDS.firstLook, MOST_TRIALS.firstLook);

    this.#searchMs = this.#ms(TAKES.search);
    this.#screeningMs = this.#ms(TAKES.screening);
    // A solve gives the one job priority by making all anew. Small steps from the planner's schedule may spare the others.
    if (job >= 0)
      findings.note(
        await lanes[0].improve({ fixes: [], from: [current!], effort: this.#effort(this.#left(ENDS.base) / 4) }),
      );
    if (isAnyLate()) findings.note(await this.#solve(findings.base.operations, this.#left(ENDS.base)));
    if (isAnyLate()) await this.#settle().then(() => this.#buildPackage());
    if (isAnyLate()) await this.#trySingles(ENDS.singles, MOST_TRIALS.singles).then(() => this.#settle());
    return findings;
  }

  async #solve(from: Placement[] | undefined, ms: number): Promise<Tried | undefined> {
    const solving = this.#setting.lanes.map((each, lane) => each.solve({ from, effort: this.#effort(ms), lane }));
    return cheapest(await Promise.all(solving));
  }

  /** The fixes to try on top of those that are held: the best of each kind, then the best on each other subject. */
  async #shortlist(held: Tried, leastHours?: number): Promise<Fix[]> {
    const { lanes, request } = this.#setting;
    const hours = request.hours - hoursOf(held.fixes);
    const drawn = await lanes[0].draw({ held, hours, effort: this.#effort(this.#screeningMs / 4) });
    const screening = lanes.map(async (lane, index) => {
      const fixes = drawn.filter((_, at) => at % lanes.length === index);
      const gains = await lane.screen({ held, fixes, effort: this.#effort(this.#screeningMs) });
      return gains.map((gain, at) => ({
        fix: fixes[at],
        rate: Math.max(0, gain) / troubleOf([fixes[at]], leastHours),
      }));
    });
    const screened = (await Promise.all(screening)).flat();
    screened.sort((a, b) => b.rate - a.rate || drawn.indexOf(a.fix) - drawn.indexOf(b.fix));
    const firstOfEach = (keyOf: (fix: Fix) => string, list = screened): Fix[] =>
      [...Map.groupBy(list, ({ fix }) => keyOf(fix)).values()].map(([{ fix }]) => fix);
    const gaining = screened.filter(({ rate }) => rate > 0);
    const kindOf = ({ kind }: Fix): string => kind;
    // A fix that gains nothing in the old order of work may still gain in another, so each kind gets a turn.
    const ranks = [
      firstOfEach(kindOf, gaining),
      firstOfEach(subjectOf, gaining).slice(0, MOST_TRIALS.firstLook),
      firstOfEach(kindOf),
      firstOfEach(subjectOf, gaining),
      firstOfEach(subjectOf),
      screened.map(({ fix }) => fix),
    ];
    return [...new Set(ranks.flat())];
  }

  /**
   * Optimises with more fixes. Where that gains, the schedule is carried back to the shop without them and gets the same
   * effort there: what is left of the gain is the fixes' own.
   */
  async #trial(lane: Lane, held: Tried, more: Fix[]): Promise<{ tried?: Tried; control?: Tried }> {
    const search = () => ({ effort: this.#effort(), rescues: this.#findings.needsRescue });
    const tried = await lane.improve({ fixes: [...held.fixes, ...more], from: [held], ...search() });
    if (!tried || !this.#findings.helps(tried, held)) return {};
    return { tried, control: await lane.improve({ fixes: held.fixes, from: [tried], orElse: held, ...search() }) };
  }

  /** All go on from the same schedule, and so does the unchanged shop before any is offered. */
  async #trySingles(ends: number, most: number): Promise<void> {
    const findings = this.#findings;
    const held = findings.base;
    const fixes = (await this.#shortlist(held)).slice(0, most);
    const [first, ...others] = this.#setting.lanes;
    const plain = first
      .improve({ fixes: [], from: [held], effort: this.#effort() })
      .then((tried) => findings.note(tried));
    let took = 0;
    const work = async (lane: Lane): Promise<void> => {
      if (lane === first) await plain;
      while (fixes.length && (took === 0 ? this.#left(1) > 0 : this.#left(ends) > took)) {
        const begun = Date.now();
        const { tried, control } = await this.#trial(lane, held, [fixes.shift()!]);
        await plain;
        took = Date.now() - begun + 1;
        for (const each of [control, tried]) findings.note(each);
        this.#setting.report(findings);
      }
    };
    await Promise.all([first, ...others].map(work));
  }

  /** Adds the fixes that gain most for their hours, draws again from the schedule that comes of it, and so on. */
  async #buildPackage(): Promise<void> {
    const { lanes, request } = this.#setting;
    const findings = this.#findings;
    const isDone = (tried: Tried): boolean => (findings.needsRescue ? findings.delay(tried) : tried.cost) <= 0;
    const failed = new Set<string>();
    let held = findings.base;
    for (let [round, took] = [0, 0]; round < MOST_IN_PACKAGE && this.#left(ENDS.package) > took / 2; round++) {
      const begun = Date.now();
      const [room, hours] = [MOST_IN_PACKAGE - held.fixes.length, request.hours - hoursOf(held.fixes)];
      if (room === 0 || isDone(held)) break;
      // With few places left in the package, a fix that uses more of the hours is the better one.
      const leastHours = Math.max(1, hours / room);
      const [best, ...others] = await this.#shortlist(held, leastHours);
      // What has helped alone may need a search to show it. Hours are drawn afresh, as they depend on those that are held.
      const proven = findings.offers
        .flatMap(({ fixes }) => fixes)
        .filter((fix) => !isOpening(fix) && goesWith(fix, held.fixes));
      const fixes = [best, ...proven, ...others]
        .filter((fix) => fix && !failed.has(JSON.stringify(fix)))
        .slice(0, AT_ONCE.of);
      if (fixes.length === 0) break;
      const several = await lanes[0].combine({
        held,
        fixes,
        hours,
        room: Math.min(room, AT_ONCE.room),
        least: findings.leastGain,
      });
      const tries = [...(several.length > 1 ? [several] : []), ...fixes.map((fix) => [fix])].slice(
        0,
        Math.max(2, lanes.length),
      );
      const trials = await Promise.all(tries.map((more, at) => this.#trial(lanes[at % lanes.length], held, more)));
      const without = cheapest([held, ...trials.map(({ control }) => control)])!;
      const helping = trials.flatMap(({ tried }) => (tried && findings.helps(tried, without) ? [tried] : []));
      for (const tried of [without, ...helping]) if (tried.fixes.length < 2) findings.note(tried);
      trials.forEach(({ tried }, at) => {
        if (!tried || !helping.includes(tried)) failed.add(JSON.stringify(tries[at][0]));
      });
      held = cheapest(helping) ?? without;
      took = Date.now() - begun;
    }
    if (held.fixes.length < 2) return;
    // The package has had several searches, so the unchanged shop gets a longer one from its schedule.
    const effort = this.#effort(
      Math.max(this.#searchMs, (0.7 * this.#left(ENDS.control)) / (lanes.length > 1 ? 1 : 2)),
    );
    const both = [
      lanes[0].improve({ fixes: [], from: [held], orElse: findings.base, effort }),
      lanes.at(-1)!.improve({ fixes: held.fixes, from: [held], effort, rescues: findings.needsRescue }),
    ];
    for (const tried of [held, ...(await Promise.all(both))]) findings.note(tried);
    this.#setting.report(findings);
  }

  /** The unchanged shop's schedule has improved since most remedies were tried, so each gets the benefit of it. */
  async #settle(): Promise<void> {
    const findings = this.#findings;
    const { base } = findings;
    const waiting = [...new Set([...findings.offers, ...findings.singles])];
    const work = async (lane: Lane): Promise<void> => {
      while (waiting.length && this.#left(1) > 0) {
        const tried = waiting.shift()!;
        findings.note(await lane.improve({ fixes: tried.fixes, from: [tried, base] }));
      }
    };
    await Promise.all(this.#setting.lanes.map(work));
    this.#setting.report(findings);
  }

  #effort(ms = this.#searchMs): Effort {
    return { ms, seed: this.#seed++ };
  }

  #ms(share: number): number {
    return share * this.#setting.request.seconds * 1000;
  }

  /** Milliseconds until this share of the time is spent. */
  #left(share: number): number {
    return Math.max(0, this.#setting.startedAt + this.#ms(share) - Date.now());
  }
}
