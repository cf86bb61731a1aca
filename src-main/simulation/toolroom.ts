import type { Problem } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';

/** Who has the tools, in a replay. */
export class Toolroom {
  readonly #problem: Problem;
  readonly #end: Int32Array;
  /** By tool: the steps that have taken one, and the stations that asked in vain. */
  readonly #holders: number[][];
  readonly #askers: Set<number>[];

  /** `end` is the replay's own, where an end is NEVER until it is known. */
  constructor(problem: Problem, end: Int32Array) {
    this.#problem = problem;
    this.#end = end;
    this.#holders = problem.tools.map(() => []);
    this.#askers = problem.tools.map(() => new Set());
  }

  /** `now` if the step can have its tools; else when to ask again, as far as that is known. */
  freeFor(op: number, station: number, now: number): number {
    if (!this.#problem.floor?.tools[op].length) return now;
    let free = now;
    for (const tool of this.#problem.floor.tools[op]) {
      const holders = this.#holders[tool];
      let [kept, first] = [0, NEVER];
      for (const holder of holders) {
        if (this.#end[holder] <= now) continue;
        holders[kept++] = holder;
        first = Math.min(first, this.#end[holder]);
      }
      holders.length = kept;
      if (kept < this.#problem.tools[tool].count) continue;
      this.#askers[tool].add(station);
      free = Math.max(free, first);
    }
    return free;
  }

  take(op: number): void {
    if (!this.#problem.floor?.tools[op].length) return;
    for (const tool of this.#problem.floor.tools[op]) this.#holders[tool].push(op);
  }

  /** Tells those who asked, now that the step's end is known. */
  giveBack(op: number, tell: (station: number) => void): void {
    if (!this.#problem.floor?.tools[op].length) return;
    for (const tool of this.#problem.floor.tools[op]) {
      for (const station of this.#askers[tool]) tell(station);
      this.#askers[tool].clear();
    }
  }
}
