import { NONE } from '#shared/problem/problem.ts';
import type { Graph } from './graph.ts';
import { type Kernel, newKernel, type Table } from './kernel.ts';
import { defineMachines } from './timed.ts';

/** An option for each node, and an order of all nodes that keeps the job links and gives the resources' sequences. */
export interface Solution {
  order: Int32Array;
  option: Int32Array;
  makespan: number;
}

/** A solution that the kernel changes by tabu search, with its longest paths kept up to date. */
export class Sequencing {
  readonly graph: Graph;
  readonly #kernel: Kernel;
  /** The order and options of the walk's best solution, and of the present one. */
  readonly #best: [Table, Table];
  readonly #present: [Table, Table];

  /** An undone order is tabu for at least `tenure` moves. */
  constructor(graph: Graph, tenure = 0, seed = 0) {
    this.graph = graph;
    const { timed } = graph;
    const kernel = (this.#kernel = newKernel(timed !== undefined));
    const table = (values: ArrayLike<number>): Table => {
      const address = kernel.newTable(values.length);
      this.#view(address, values.length).set(values);
      return address;
    };
    const person = graph.optionPerson.map((person) => (person === NONE ? NONE : graph.machines + person));
    kernel.defineResources(graph.machines, graph.people);
    if (timed) defineMachines(kernel, graph, table);
    const work = table(timed?.optionMinutes ?? graph.optionWork);
    kernel.defineOptions(table(graph.optionMachine), table(graph.optionHolds), table(person), work);
    const { jobPrev, jobNext, secondPrev, secondNext, firstOption } = graph;
    kernel.defineNodes(table(jobPrev), table(jobNext), table(secondPrev), table(secondNext), table(firstOption));
    if (timed) kernel.defineSteps(table(timed.problem.family), table(timed.problem.uninterrupted));
    kernel.prepare(tenure);
    kernel.seed(seed);
    this.#best = [kernel.newTable(graph.size), kernel.newTable(graph.size)];
    this.#present = [kernel.newTable(graph.size), kernel.newTable(graph.size)];
  }

  get makespan(): number {
    return this.#kernel.makespan.value;
  }

  /** The longest paths up to each node's end, and from its start. Both include its own work. */
  get end(): Int32Array {
    return new Int32Array(this.graph.size).map((_, node) => this.endOf(node));
  }

  get tail(): Int32Array {
    return new Int32Array(this.graph.size).map((_, node) => this.#kernel.tailAt(node));
  }

  endOf(node: number): number {
    return this.#kernel.endAt(node);
  }

  /** Of a wait, from the next walk on. */
  setDelay(node: number, minutes: number): void {
    this.#kernel.setDelay(node, minutes);
  }

  get bestMakespan(): number {
    return this.#kernel.best.value;
  }

  /** Begins a walk, with nothing tabu. With people, a move is also charged the share `thrift` of the work that it adds. */
  load({ order, option }: Pick<Solution, 'order' | 'option'>, thrift = 0): void {
    this.#kernel.setThrift(thrift);
    this.#view(this.#best[0]).set(order);
    this.#view(this.#best[1]).set(option);
    this.#kernel.begin(...this.#best);
  }

  /** Makes the best move that is not tabu or promises less than `aspiration`, and says whether there was one. */
  step(aspiration: number): boolean {
    return this.#kernel.step(aspiration) === 1;
  }

  /** Makes at most so many moves, until `patience` in a row have not bettered the walk's best, and counts them. */
  walk(most: number, patience: number): number {
    return this.#kernel.walk(most, patience, ...this.#best);
  }

  save(): Solution {
    this.#kernel.saveSolution(...this.#present);
    return this.#solution(this.#present, this.makespan);
  }

  saveBest(): Solution {
    return this.#solution(this.#best, this.bestMakespan);
  }

  #solution([order, option]: [Table, Table], makespan: number): Solution {
    return { order: this.#view(order).slice(), option: this.#view(option).slice(), makespan };
  }

  /** Good only until the kernel's memory grows. */
  #view(table: Table, length = this.graph.size): Int32Array {
    return new Int32Array(this.#kernel.memory.buffer, table, length);
  }
}
