import { NONE } from '#shared/schedule/problem.ts';
import { larger } from '../larger.ts';
import type { Graph } from './graph.ts';

/** An option for each node, and an order of all nodes that keeps the job links and gives the machines' sequences. */
export interface Solution {
  order: Int32Array;
  option: Int32Array;
  makespan: number;
}

/** A solution that is being changed, with its longest paths kept up to date. */
export class Sequencing {
  readonly graph: Graph;
  readonly option: Int32Array;
  readonly work: Int32Array;
  readonly holds: Int32Array;
  readonly machinePrev: Int32Array;
  readonly machineNext: Int32Array;
  readonly firstOn: Int32Array;
  /** The longest paths up to a node's end, and from its start. Both include its own work. */
  readonly end: Int32Array;
  readonly tail: Int32Array;
  /** A topological order, and each node's place in it. */
  readonly order: Int32Array;
  readonly place: Int32Array;
  makespan = 0;

  readonly #dragged: Int32Array;
  readonly #isDragged: Uint8Array;

  constructor(graph: Graph) {
    const perNode = (): Int32Array => new Int32Array(graph.size + 1);
    this.graph = graph;
    this.option = new Int32Array(graph.size);
    this.order = new Int32Array(graph.size);
    this.work = perNode();
    this.holds = perNode().fill(NONE);
    this.machinePrev = perNode();
    this.machineNext = perNode();
    this.firstOn = new Int32Array(graph.machines);
    this.end = perNode();
    this.tail = perNode();
    this.place = perNode();
    this.#dragged = perNode();
    this.#isDragged = new Uint8Array(graph.size + 1);
  }

  load({ order, option }: Pick<Solution, 'order' | 'option'>): void {
    const { graph, machinePrev, machineNext, firstOn } = this;
    const none = graph.size;
    this.order.set(order);
    this.option.set(option);
    machinePrev.set(graph.secondPrev);
    machineNext.set(graph.secondNext);
    firstOn.fill(none);
    for (let place = none - 1; place >= 0; place--) {
      const node = order[place];
      const machine = (this.holds[node] = graph.optionHolds[option[node]]);
      this.work[node] = graph.optionWork[option[node]];
      this.place[node] = place;
      if (machine !== NONE) this.#link(node, none, firstOn[machine]);
    }
    this.#retime(0, none - 1);
  }

  save(): Solution {
    return { order: this.order.slice(), option: this.option.slice(), makespan: this.makespan };
  }

  saveInto(solution: Solution): void {
    solution.order.set(this.order);
    solution.option.set(this.option);
    solution.makespan = this.makespan;
  }

  /** Gives an operation this option, directly after `prev` on its machine. The caller rules out a cycle. */
  move(op: number, option: number, prev: number): void {
    const { graph, place } = this;
    const none = graph.size;
    if (this.holds[op] !== NONE) this.#unlink(op);
    const machine = (this.holds[op] = graph.optionHolds[option]);
    this.option[op] = option;
    this.work[op] = graph.optionWork[option];
    let from = place[op];
    let to = from;
    if (machine !== NONE) {
      const next = prev === none ? this.firstOn[machine] : this.machineNext[prev];
      this.#link(op, prev, next);
      if (prev !== none && place[prev] > from) this.#drag(from, (to = place[prev]), 1, graph.jobPrev, this.machinePrev);
      else if (next !== none && place[next] < to) {
        this.#drag(to, (from = place[next]), -1, graph.jobNext, this.machineNext);
      }
    }
    this.#retime(from, to);
  }

  #link(op: number, prev: number, next: number): void {
    this.machinePrev[op] = prev;
    this.machineNext[op] = next;
    if (prev === this.graph.size) this.firstOn[this.holds[op]] = op;
    else this.machineNext[prev] = op;
    if (next !== this.graph.size) this.machinePrev[next] = op;
  }

  #unlink(op: number): void {
    const none = this.graph.size;
    const prev = this.machinePrev[op];
    const next = this.machineNext[op];
    if (prev === none) this.firstOn[this.holds[op]] = next;
    else this.machineNext[prev] = next;
    if (next !== none) this.machinePrev[next] = prev;
    this.machinePrev[op] = this.machineNext[op] = none;
  }

  /** Repairs the order: the node at `from` goes just past `to`, and takes along what must stay on that side of it. */
  #drag(from: number, to: number, step: number, jobLink: Int32Array, machineLink: Int32Array): void {
    const { order, place } = this;
    const dragged = this.#dragged;
    const isDragged = this.#isDragged;
    dragged[0] = order[from];
    isDragged[order[from]] = 1;
    let count = 1;
    let free = from;
    for (let at = from + step; at !== to + step; at += step) {
      const node = order[at];
      if (isDragged[jobLink[node]] | isDragged[machineLink[node]]) {
        isDragged[node] = 1;
        dragged[count++] = node;
      } else {
        order[free] = node;
        place[node] = free;
        free += step;
      }
    }
    for (let index = 0; index < count; index++, free += step) {
      const node = dragged[index];
      isDragged[node] = 0;
      order[free] = node;
      place[node] = free;
    }
  }

  /** Nothing before `from` in the order has a new end, and nothing after `to` a new tail. */
  #retime(from: number, to: number): void {
    const { order, work, end, tail, machinePrev, machineNext } = this;
    const { size, jobPrev, jobNext, sinks } = this.graph;
    for (let at = from; at < size; at++) {
      const node = order[at];
      end[node] = larger(end[jobPrev[node]], end[machinePrev[node]]) + work[node];
    }
    for (let at = to; at >= 0; at--) {
      const node = order[at];
      tail[node] = larger(tail[jobNext[node]], tail[machineNext[node]]) + work[node];
    }
    let makespan = 0;
    for (let index = 0; index < sinks.length; index++) makespan = larger(makespan, end[sinks[index]]);
    this.makespan = makespan;
  }
}
