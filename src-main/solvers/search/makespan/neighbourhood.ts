import type { Random } from '#shared/random.ts';
import { NONE } from '#shared/schedule/problem.ts';
import { larger } from '../larger.ts';
import type { Sequencing } from './sequencing.ts';
import type { TabuList } from './tabu-list.ts';

/** How much of the work that a change of machine adds or saves counts on top: other paths will feel it. */
const THRIFT = 0.5;
const NO_ESTIMATE = 2 ** 30 - 1;

/**
 * Chooses a move on one critical path: to or from the ends of a block (N7 of Zhang, Li, Guan and Rao, 2007), or to
 * another machine (Mastrolilli and Gambardella, 2000). A move is judged by the longest path through the operations
 * that it shifts, given the present heads and tails of all others (Balas and Vazacopoulos, 1998).
 */
export class Neighbourhood {
  /** The chosen move, as Sequencing.move takes it. `passes` is how many operations it overtakes; negative is earlier. */
  op = NONE;
  option = 0;
  prev = 0;
  passes = 0;

  readonly #state: Sequencing;
  readonly #tabu: TabuList;
  readonly #random: Random;
  /** The critical path fills the end of these: its nodes, and their work, heads and tails by job links alone. */
  readonly #path: Int32Array;
  readonly #work: Int32Array;
  readonly #jobHead: Int32Array;
  readonly #jobTail: Int32Array;
  /** On each machine, the operation at which the last look for a place began. */
  readonly #cursor: Int32Array;
  #estimate = 0;
  #ties = 0;
  #tabuMoves = 0;
  #aspiration = 0;

  constructor(state: Sequencing, tabu: TabuList, random: Random) {
    const { size, machines } = state.graph;
    this.#state = state;
    this.#tabu = tabu;
    this.#random = random;
    this.#path = new Int32Array(size);
    this.#work = new Int32Array(size);
    this.#jobHead = new Int32Array(size);
    this.#jobTail = new Int32Array(size);
    this.#cursor = new Int32Array(machines).fill(size);
  }

  /** Takes the best move that is not tabu or promises less than `aspiration`, else any. False if there is none. */
  choose(aspiration: number): boolean {
    const { holds, graph } = this.#state;
    const path = this.#path;
    this.op = NONE;
    this.#estimate = NO_ESTIMATE;
    this.#tabuMoves = 0;
    this.#aspiration = aspiration;
    const begin = this.#tracePath();
    for (let first = begin, last = begin; first < graph.size; first = ++last) {
      const machine = holds[path[first]];
      if (machine === NONE) continue;
      while (last + 1 < graph.size && holds[path[last + 1]] === machine) last++;
      if (last === first) continue;
      // A new first operation cannot shorten a path that starts at 0 with this block; likewise at the end.
      const front = first > begin;
      const back = last < graph.size - 1;
      if (front || back) this.#tryBlock(first, last, front, back);
    }
    if (graph.flexible) for (let at = begin; at < graph.size; at++) this.#tryMachines(at);
    return this.op !== NONE;
  }

  #tracePath(): number {
    const { end, tail, work, machinePrev, makespan } = this.#state;
    const { size, sinks, jobPrev, jobNext } = this.#state.graph;
    const path = this.#path;
    const pathWork = this.#work;
    const jobHead = this.#jobHead;
    const jobTail = this.#jobTail;
    let node = size;
    for (let index = 0, ties = 0; index < sinks.length; index++) {
      if (end[sinks[index]] === makespan && (++ties === 1 || this.#random.below(ties) === 0)) node = sinks[index];
    }
    let at = size;
    while (node !== size) {
      const byJob = jobPrev[node];
      const byMachine = machinePrev[node];
      path[--at] = node;
      pathWork[at] = work[node];
      jobHead[at] = end[byJob];
      jobTail[at] = tail[jobNext[node]];
      const lead = end[byJob] - end[byMachine];
      node = lead > 0 || (lead === 0 && this.#random.below(2) === 0) ? byJob : byMachine;
    }
    return at;
  }

  /**
   * The operations that a move overtakes keep their order, so four numbers sum them up: their `total` work, the longest
   * path from a job link `into` their end, from their start `outOf` a job link, and `within` them from link to link.
   * Growing that run by one operation at a time makes each estimate O(1).
   */
  #tryBlock(first: number, last: number, front: boolean, back: boolean): void {
    const { end, tail, machinePrev, machineNext } = this.#state;
    const path = this.#path;
    const work = this.#work;
    const jobHead = this.#jobHead;
    const jobTail = this.#jobTail;
    const before = end[machinePrev[path[first]]];
    const after = tail[machineNext[path[last]]];

    if (front) {
      // The first operation goes after `at`.
      for (let at = first + 1, into = before, within = 0; at <= last; at++) {
        into = larger(into, jobHead[at]) + work[at];
        within = larger(within, into + jobTail[at]);
        if (within > this.#estimate) break;
        const rest = larger(jobTail[first], tail[machineNext[path[at]]]);
        const estimate = larger(within, larger(into, jobHead[first]) + work[first] + rest);
        if (estimate <= this.#estimate) this.#considerLater(first, at, estimate);
      }
      // The operation `at` goes to the front.
      for (let at = first + 1, total = work[first], outOf = total + jobTail[first]; at <= last; at++) {
        const own = larger(before, jobHead[at]) + work[at];
        const rest = larger(outOf, total + tail[machineNext[path[at]]]);
        // The block is critical, so no job link into it is later than its first operation's.
        const estimate = larger(larger(own, jobHead[first]) + rest, own + jobTail[at]);
        if (estimate <= this.#estimate && at > first + 1) this.#considerEarlier(at, first, estimate);
        total += work[at];
        outOf = larger(outOf, total + jobTail[at]);
      }
    }
    if (back && !(front && last === first + 1)) {
      // The last operation goes before `at`.
      const least = front ? first + 1 : first;
      for (let at = last - 1, outOf = after, within = 0; at >= least; at--) {
        outOf = larger(outOf, jobTail[at]) + work[at];
        within = larger(within, outOf + jobHead[at]);
        if (within > this.#estimate) break;
        const ready = larger(jobHead[last], end[machinePrev[path[at]]]);
        const estimate = larger(within, ready + work[last] + larger(outOf, jobTail[last]));
        if (estimate <= this.#estimate) this.#considerEarlier(last, at, estimate);
      }
      // The operation `at` goes to the back.
      for (let at = last - 1, total = work[last], into = total + jobHead[last]; at >= least; at--) {
        const own = larger(after, jobTail[at]) + work[at];
        const ready = larger(into, total + end[machinePrev[path[at]]]);
        const estimate = larger(ready + larger(own, jobTail[last]), own + jobHead[at]);
        if (estimate <= this.#estimate && at < last - 1) this.#considerLater(at, last, estimate);
        total += work[at];
        into = larger(into, total + jobHead[at]);
      }
    }
  }

  #considerLater(from: number, to: number, estimate: number): void {
    const { tail, end, work, option, graph } = this.#state;
    const path = this.#path;
    const op = path[from];
    const target = path[to];
    const next = graph.jobNext[op];
    // Past work with a shorter tail than the job's, the estimate is not to be trusted.
    if (to > from + 1 && tail[next] > tail[target]) return;
    // A path from the job's next step to the target would close a cycle; these lengths rule one out.
    if (next === target || (tail[next] - work[next] >= tail[target] && end[next] <= end[target] - work[target])) return;
    let tabu = false;
    if (estimate >= this.#aspiration) {
      for (let at = from + 1; at <= to && !tabu; at++) tabu = this.#tabu.forbidsOrder(path[at], op);
    }
    if (this.#wins(estimate, tabu)) this.#take(op, option[op], target, to - from);
  }

  #considerEarlier(from: number, to: number, estimate: number): void {
    const { tail, end, work, option, machinePrev, graph } = this.#state;
    const path = this.#path;
    const op = path[from];
    const target = path[to];
    const prev = graph.jobPrev[op];
    if (to < from - 1 && end[prev] > end[target]) return;
    if (prev === target || (end[prev] - work[prev] >= end[target] && tail[prev] <= tail[target] - work[target])) return;
    let tabu = false;
    if (estimate >= this.#aspiration) {
      for (let at = from - 1; at >= to && !tabu; at--) tabu = this.#tabu.forbidsOrder(op, path[at]);
    }
    if (this.#wins(estimate, tabu)) this.#take(op, option[op], machinePrev[target], to - from);
  }

  /**
   * On another machine, only the places after all work that ends by the operation's head, and before all work whose
   * tail is within its own, can be best. None of those places closes a cycle.
   */
  #tryMachines(at: number): void {
    const { end, tail, holds, firstOn, machinePrev, machineNext, graph } = this.#state;
    const { size: none, firstOption, optionHolds, optionWork } = graph;
    const op = this.#path[at];
    const head = this.#jobHead[at];
    const rest = this.#jobTail[at];
    for (let option = firstOption[op]; option < firstOption[op + 1]; option++) {
      const work = optionWork[option];
      const extra = ((work - this.#work[at]) * THRIFT) | 0;
      if (option === this.#state.option[op] || head + work + rest + extra > this.#estimate) continue;
      const machine = optionHolds[option];
      let prev = none;
      let next = none;
      if (machine !== NONE) {
        if (holds[this.#cursor[machine]] === machine) prev = this.#cursor[machine];
        while (end[prev] > head) prev = machinePrev[prev];
        next = prev === none ? firstOn[machine] : machineNext[prev];
        while (next !== none && end[next] <= head) next = machineNext[(prev = next)];
        this.#cursor[machine] = prev;
      }
      for (; ; next = machineNext[(prev = next)]) {
        const estimate = larger(head, end[prev]) + work + larger(rest, tail[next]) + extra;
        if (estimate <= this.#estimate) {
          const tabu = estimate - extra >= this.#aspiration && this.#tabu.forbidsOption(option);
          if (this.#wins(estimate, tabu)) this.#take(op, option, prev, 0);
        }
        if (tail[next] <= rest) break;
      }
    }
  }

  /** Ties are drawn by lot, and so is a tabu move while there is no other. */
  #wins(estimate: number, tabu: boolean): boolean {
    if (tabu) return this.#estimate === NO_ESTIMATE && this.#random.below(++this.#tabuMoves) === 0;
    if (estimate === this.#estimate) return this.#random.below(++this.#ties) === 0;
    this.#estimate = estimate;
    this.#ties = 1;
    return true;
  }

  #take(op: number, option: number, prev: number, passes: number): void {
    this.op = op;
    this.option = option;
    this.prev = prev;
    this.passes = passes;
  }
}
