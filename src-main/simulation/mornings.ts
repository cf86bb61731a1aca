import { type Links, linksOf } from '#shared/problem/links.ts';
import { changeoverOn, holdsMachine, isFallback, NONE, type Problem, workOn } from '#shared/problem/problem.ts';
import { shopHours } from '#shared/problem/working-hours.ts';
import { startOfDay } from '#shared/shop/clock.ts';
import { MINUTES_A_DAY, NEVER } from '#shared/shop/limits.ts';
import type { Timetable } from '#shared/shop/timetable.ts';
import { worksInLoads } from '#shared/timing/loads.ts';
import type { Lists } from './lists.ts';
import type { Progress } from './progress.ts';

/** Minutes of the day: the replan, and the hours in which a shop must be at work for the day to have one. */
const MORNING = 6 * 60;
const DAYTIME = [8 * 60, 18 * 60];
/** A step that is behind tries this many other machines, and goes to one where it ends this many minutes sooner. */
const MOST_TRIED = 4;
const WORTH_MOVING = 60;

/**
 * Stands in for the replan of each working morning, at a thousandth of its cost. Steps keep their priority. Those that
 * were to start by tomorrow get the start that can now be expected, on another machine if that is well sooner.
 */
export class Mornings {
  readonly #problem: Problem;
  readonly #lists: Lists;
  readonly #hours: Timetable;
  readonly #times: number[] = [];
  #days = 0;
  /** By machine: the hours in which its runs can advance, when it is expected to be free, and set up for what. */
  readonly #manned: Timetable[];
  readonly #free: Int32Array;
  readonly #family: Int32Array;
  /** By operation: the machines that it may go to, and its expected end. */
  readonly #others: Links;
  readonly #end: Int32Array;

  constructor(problem: Problem, lists: Lists) {
    const { machines, floor } = problem;
    this.#problem = problem;
    this.#lists = lists;
    this.#hours = shopHours(problem);
    this.#manned = machines.map(({ timetable }, machine) => {
      const { runners, runShare } = floor?.machines[machine] ?? {};
      return runShare && runners?.teams.length ? runners.cover : timetable;
    });
    this.#free = new Int32Array(machines.length);
    this.#family = new Int32Array(machines.length);
    this.#others = linksOf(lists.order.length, (op) => this.#othersFor(op, lists.entries[op].choice.machine));
    this.#end = new Int32Array(lists.order.length);
  }

  /** The time of a morning, counted from 0. A shop with no dates has none. */
  timeOf(morning: number): number {
    const { clock } = this.#problem;
    while (clock && this.#times.length <= morning) {
      const day = startOfDay(clock.wallOf(0)) + ++this.#days * MINUTES_A_DAY;
      const manned = this.#hours.nextOpen(clock.minuteOf(day + DAYTIME[0]));
      // A shop that never closes has no hours of its own.
      if (manned === NEVER || manned < clock.minuteOf(day + DAYTIME[1]) || this.#days % 7 === 0)
        this.#times.push(clock.minuteOf(day + MORNING));
    }
    return this.#times[morning] ?? NEVER;
  }

  replan(progress: Progress, morning: number): void {
    const problem = this.#problem;
    const { order, start: planned, holds } = this.#lists;
    const others = this.#others;
    const { machine: machineOf, start, end } = progress.schedule;
    const [now, tomorrow] = [this.timeOf(morning), this.timeOf(morning + 1)];
    this.#free.fill(now);
    this.#family.set(progress.family);
    while (progress.front < order.length && end[order[progress.front]] <= now) progress.front++;
    for (let place = progress.front; place < progress.reach; place++) {
      const op = order[place];
      if (start[op] === NEVER || end[op] <= now) continue;
      const machine = machineOf[op];
      this.#end[op] = end[op] < NEVER ? end[op] : this.#manned[machine].finish(now, progress.left[op]);
      if (!problem.machines[machine].unlimited) this.#free[machine] = this.#end[op];
    }
    for (let place = progress.front; place < order.length; place++) {
      const op = order[place];
      if (planned[op] >= tomorrow) break;
      if (start[op] < NEVER) continue;
      const ready = this.#readyOf(op, progress, now);
      let machine = machineOf[op];
      let finish = this.#endOn(op, machine, ready);
      if (ready < tomorrow && Math.max(ready, this.#free[machine]) > planned[op] + WORTH_MOVING) {
        for (let at = others.first[op]; at < others.first[op + 1]; at++) {
          const other = others.to[at];
          if (other === machineOf[op] || Math.max(ready, this.#free[other]) + WORTH_MOVING >= finish) continue;
          const there = this.#endOn(op, other, ready);
          if (there + WORTH_MOVING >= finish) continue;
          machine = other;
          finish = there;
        }
        if (machine !== machineOf[op]) this.#move(op, machine, progress);
      }
      progress.listed[op] = Math.max(planned[op], this.#manned[machine].nextOpen(ready));
      this.#end[op] = finish;
      if (ready >= tomorrow || !holds[op] || worksInLoads(problem, machine)) continue;
      this.#free[machine] = finish;
      this.#family[machine] = problem.family[op];
    }
  }

  #readyOf(op: number, { ready, listed, schedule }: Progress, now: number): number {
    const { before, wait, floor } = this.#problem;
    let time = Math.max(now, ready[op]);
    for (let at = before.first[op]; at < before.first[op + 1]; at++) {
      const other = before.to[at];
      if (schedule.end[other] < NEVER) continue;
      time = Math.max(time, (floor?.sender[op] === other ? listed[other] : this.#end[other]) + wait[other]);
    }
    return Math.min(time, NEVER);
  }

  #endOn(op: number, machine: number, ready: number): number {
    const work = workOn(this.#problem, op, machine) + changeoverOn(this.#problem, op, machine, this.#family[machine]);
    return this.#manned[machine].finish(Math.max(ready, this.#free[machine]), work);
  }

  #move(op: number, machine: number, { queues, schedule }: Progress): void {
    const { rank } = this.#lists;
    const [from, to] = [queues[schedule.machine[op]], queues[machine]];
    from.splice(from.indexOf(op), 1);
    let place = 0;
    while (place < to.length && rank[to[place]] < rank[op]) place++;
    to.splice(place, 0, op);
    schedule.machine[op] = machine;
  }

  /** Plain machines only, on which the step is sure to find its people. */
  #othersFor(op: number, planned: number): number[] {
    const problem = this.#problem;
    const isPlain = (machine: number): boolean => {
      const { setters, runners } = problem.floor?.machines[machine] ?? {};
      const isManned = (setters?.teams.length ?? 1) > 0 && (runners?.teams.length ?? 1) > 0;
      return isManned && holdsMachine(problem, op, machine) && !worksInLoads(problem, machine);
    };
    const eligible = problem.eligible[op];
    const isBound = problem.choices[op]?.some(({ person }) => person !== NONE) || (problem.floor?.crew[op] ?? 1) > 1;
    if (eligible.length === 1 || isBound || !isPlain(planned)) return [];
    const tried = Array.from(
      { length: Math.min(MOST_TRIED, eligible.length) },
      (_, index) => eligible[(op + index) % eligible.length],
    );
    return tried.filter((machine) => isPlain(machine) && (machine === planned || !isFallback(problem, op, machine)));
  }
}
