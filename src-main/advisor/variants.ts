import { withFixes } from '#shared/advice/apply.ts';
import type { Fix, Split } from '#shared/advice/fix.ts';
import { joinedPlacements, splitPlacements } from '#shared/advice/split.ts';
import { compile } from '#shared/schedule/compile.ts';
import { Random } from '#shared/random.ts';
import { followSequence } from '#shared/schedule/follow.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import { fromPlacements, type Schedule } from '#shared/schedule/schedule.ts';
import { MINUTES_A_WEEK } from '#shared/shop/limits.ts';
import { timetablesOf } from '#shared/shop/open-time.ts';
import type { Placement, Shop } from '#shared/shop/shop.ts';
import { Timetable } from '#shared/shop/timetable.ts';
import { scheduleByRule } from '../solvers/rules/lay-out.ts';
import { ruleOfRanks } from '../solvers/search/prices/ranks.ts';
import type { Task } from '../solvers/task.ts';

/** A schedule of the shop with these fixes made. */
export interface Sketch {
  fixes: Fix[];
  operations: Placement[];
}

const ROOM_AFTER = 8 * MINUTES_A_WEEK;

/** Indexes many changed copies of one shop. Ten years of calendars would take most of that time, so they are cut and kept. */
export class Variants {
  readonly #base: Problem;
  readonly #horizon: number;
  readonly #timetables = new Map<string, Timetable>();

  constructor(base: Problem, known: Placement[]) {
    this.#base = base;
    this.#horizon = 2 * known.reduce((latest, { end }) => Math.max(latest, end), 0) + ROOM_AFTER;
  }

  /** It is not validated, and good for trials only. */
  problemWith(fixes: readonly Fix[]): Problem {
    const shop = withFixes(this.#base.shop, fixes);
    const owners = [
      ...shop.machines,
      ...(shop.operators ?? []).map(({ calendar, away }) => ({ calendar, down: away })),
    ];
    return compile(
      shop,
      this.#base.clock,
      owners.map((owner) => this.#timetableOf(shop, owner)),
    );
  }

  #timetableOf({ calendars }: Shop, { calendar, down }: Omit<Shop['machines'][number], 'id'>): Timetable {
    const key = JSON.stringify([calendars.find(({ id }) => id === calendar), down]);
    if (!this.#timetables.has(key)) {
      const [whole] = timetablesOf({ calendars, machines: [{ id: '', calendar, down }] }, this.#base.clock);
      this.#timetables.set(key, calendar === undefined ? whole : new Timetable(whole.openBetween(0, this.#horizon)));
    }
    return this.#timetables.get(key)!;
  }
}

/** Times a sketch's order of work on the shop with other fixes, which `problem` is. There is no search in it. */
export function carried(
  { fixes: had, operations }: Sketch,
  fixes: readonly Fix[],
  problem: Problem,
): Schedule | undefined {
  const splitsOnlyIn = (these: readonly Fix[], others: readonly Fix[]): Split[] =>
    these
      .filter((fix) => fix.kind === 'split')
      .filter(
        ({ job, seq }) => !others.some((other) => other.kind === 'split' && other.job === job && other.seq === seq),
      );
  const joined = splitsOnlyIn(had, fixes).reduce(joinedPlacements, operations);
  const previous = fromPlacements(problem, splitsOnlyIn(fixes, had).reduce(splitPlacements, joined));
  return followSequence(problem, previous);
}

/** The work in the order of this schedule's starts, on whichever machine is free. It finds the idle one that a fix has made usable. */
export const redispatched = (task: Task, { start }: Schedule): Schedule | undefined =>
  scheduleByRule(task, ruleOfRanks(start), new Random(0));
