import { VALUE_TOLERANCE } from '#shared/schedule/score.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Objective } from '#shared/shop/objective.ts';
import { hasFeature } from '#shared/problem/features.ts';
import { type Phrase, phrase } from '#shared/working/phrase.ts';
import { ROOT } from '#shared/working/working.ts';
import { TreeLog } from '../tree.ts';
import { type Branching, conflictSet, everySequencing, possibleMoves } from './branching.ts';
import { partialBound } from './partial-bound.ts';
import type { Move, PartialSchedule } from './partial-schedule.ts';

/** The search goes one call deeper for each operation. */
export const MOST_OPERATIONS = 2000;

interface ShopSearchSettings {
  objective: Objective;
  /** The jobs to place, parts first. */
  jobs: number[];
  /** Without it every schedule is visited. */
  prune: boolean;
  /** Called with the partial schedule complete. */
  onBetter?(): void;
  goOn(): boolean;
}

/** The branchings that together are sure to meet a best schedule, the quicker first. */
export const completeBranchings = ({ problem }: PartialSchedule): Branching[] =>
  hasFeature(problem, 'changeovers') ? [conflictSet, everySequencing] : [conflictSet];

/** Depth-first search for the best way to add some jobs to a partial schedule, which it leaves as it found it. */
export class ShopSearch {
  readonly tree = new TreeLog();
  /** The moves that complete the best schedule found, and its value. */
  best: Move[] | undefined;
  value = Infinity;
  schedules = 0;
  stopped = false;
  readonly #partial: PartialSchedule;
  readonly #settings: ShopSearchSettings;
  readonly #bound: () => number;
  readonly #base: number;
  #branching = conflictSet;

  constructor(partial: PartialSchedule, settings: ShopSearchSettings) {
    this.#partial = partial;
    this.#settings = settings;
    this.#bound = partialBound(partial, settings.objective, settings.jobs);
    this.#base = partial.moves.length;
  }

  /** Searches each branching in turn, and gives a value that no schedule of the last one beats. */
  minimise(branchings: Branching[]): number {
    let open = Infinity;
    for (const branching of branchings) {
      this.#branching = branching;
      open = this.#branch(this.#bound(), ROOT, undefined);
      this.#partial.rewind(this.#base);
    }
    return Math.min(open, this.value);
  }

  /** Gives the least bound of the nodes below that are left unexplored. The caller takes its moves back. */
  #branch(bound: number, node: number, last: Move | undefined): number {
    const partial = this.#partial;
    const { jobs, prune, goOn } = this.#settings;
    let choices: Move[];
    // Where there is no conflict there is no node.
    do {
      if ((this.stopped ||= !goOn())) return bound;
      const possible = possibleMoves(partial, jobs);
      if (possible.length === 0) return this.#complete(node);
      choices = this.#branching(possible, partial, last).filter(({ end }) => end < NEVER);
      if (choices.length === 1) partial.make((last = choices[0]));
    } while (choices.length === 1);

    const depth = partial.moves.length;
    const children = [];
    for (const move of choices) {
      if ((this.stopped ||= !goOn())) return bound;
      partial.make(move);
      const childBound = prune || !this.tree.full ? Math.max(bound, this.#bound()) : bound;
      partial.rewind(depth);
      children.push({ move, bound: childBound, node: this.tree.add(node, childBound, () => this.#describe(move)) });
    }
    this.tree.settle(node, children.length ? 'branched' : 'pruned');
    let open = Infinity;
    for (const child of children.sort((a, b) => a.bound - b.bound || a.move.start - b.move.start)) {
      if (this.stopped) return Math.min(open, child.bound);
      if (prune && child.bound >= this.value - VALUE_TOLERANCE) {
        this.tree.settle(child.node, 'pruned');
        continue;
      }
      partial.make(child.move);
      open = Math.min(open, this.#branch(child.bound, child.node, child.move));
      partial.rewind(depth);
    }
    return open;
  }

  #complete(node: number): number {
    this.schedules++;
    this.tree.settle(node, 'complete');
    const value = this.#bound();
    if (value < this.value - VALUE_TOLERANCE) {
      this.value = value;
      this.best = this.#partial.moves.slice(this.#base);
      this.#settings.onBetter?.();
    }
    return Infinity;
  }

  #describe({ op, machine, start, end }: Move): { label: Phrase; figures: number[] } {
    const { jobs, jobOf, machines } = this.#partial.problem;
    return {
      label: phrase('{job} on {machine}', { job: jobs[jobOf[op]].id, machine: machines[machine].id }),
      figures: [start, end],
    };
  }
}
