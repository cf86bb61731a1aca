import { NONE, operationsOf, predecessorsOf, type Problem, successorsOf, workOn } from '#shared/problem/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { LINEAR_FEATURES } from '#shared/problem/features.ts';
import { needsAtMost } from '#main/solvers/needs.ts';
import { waysOf } from './ways.ts';

/**
 * A shop as a disjunctive graph in which every node has two links in and two out, so that the hot loops never branch.
 * The operations come first. Releases and waits are extra nodes that hold no machine, and so are the joins and forks of
 * assemblies, which use their idle machine link as a second job link.
 */
export interface Graph {
  operations: number;
  /** The number of nodes, and also the node that stands for "none": its head, tail and work are 0. */
  size: number;
  machines: number;
  /** 0 where the shop has no use for people. */
  people: number;
  jobPrev: Int32Array;
  jobNext: Int32Array;
  secondPrev: Int32Array;
  secondNext: Int32Array;
  /** The nodes that no job link leaves. */
  sinks: Int32Array;
  /** Node n has the options from firstOption[n] up to firstOption[n + 1]: machine by machine, quickest first. */
  firstOption: Int32Array;
  optionMachine: Int32Array;
  /** The machine that the option keeps other work off, or NONE. */
  optionHolds: Int32Array;
  /** Who is at it from start to end, or NONE. */
  optionPerson: Int32Array;
  optionWork: Int32Array;
  flexible: boolean;
  /** All nodes, each after those that its job links lead from. */
  jobOrder: Int32Array;
  /** What the makespan of the graph is more than the objective's value. */
  offset: number;
  /** The waits that stand for due dates. */
  dueWaits: { job: number; node: number }[];
  /** With calendars, `optionWork` is the time that an option is likely to take up to a known makespan. */
  timed?: { problem: Problem; makespan: number; optionMinutes: Int32Array };
}

export const GRAPH_FEATURES = LINEAR_FEATURES;

/** No path may overflow 32 bits, however poor the sequences that a search passes through. */
export function needsTimesInRange(problem: Problem, changeovers = 0): string | undefined {
  let total = changeovers + problem.release.reduce((a, b) => Math.max(a, b), 0);
  problem.eligible.forEach((machines, op) => {
    const works =
      problem.choices[op]?.map(({ work }) => work) ?? machines.map((machine) => workOn(problem, op, machine));
    total += problem.wait[op] + Math.max(...works);
  });
  return needsAtMost(NEVER - 1, 'minutes of work and waiting', total);
}

/** The graph of a shop, leaving out its calendars, changeovers and fixed starts. `byDueDate`, each job ends in a wait up to the last due date. */
export function graphOf(problem: Problem, byDueDate = false): Graph {
  const offset = byDueDate ? problem.due.reduce((a, b) => Math.max(a, b)) : 0;
  const operations = problem.operations.length;
  const links = (): number[] => new Array<number>(operations).fill(NONE);
  const [jobPrev, jobNext, secondPrev, secondNext] = [links(), links(), links(), links()];
  const dueWaits: Graph['dueWaits'] = [];
  const delays: number[] = [];
  const jobOrder: number[] = [];

  function addNode(delay: number, prev: number, second = NONE): number {
    const node = operations + delays.length;
    delays.push(delay);
    jobPrev.push(prev);
    secondPrev.push(second);
    jobNext.push(NONE);
    secondNext.push(NONE);
    jobOrder.push(node);
    if (prev !== NONE) linkOut(prev, node);
    if (second !== NONE) linkOut(second, node);
    return node;
  }

  function linkOut(from: number, to: number): void {
    (jobNext[from] === NONE ? jobNext : secondNext)[from] = to;
  }

  /** The node that ends when each operation's job may move on, and how many successors have yet to link to it. */
  const exit = new Int32Array(operations);
  const takers = new Int32Array(operations);
  function takeExit(op: number): number {
    if (--takers[op] > 0) exit[op] = addNode(0, exit[op]);
    return exit[op];
  }

  for (const job of problem.partsFirst) {
    let released = 0;
    for (const op of operationsOf(problem, job)) {
      const awaited = predecessorsOf(problem, op).map(takeExit);
      if (problem.release[op] > released) awaited.push(addNode((released = problem.release[op]), NONE));
      if (awaited.length) {
        jobPrev[op] = awaited.reduce((joined, node) => addNode(0, joined, node));
        linkOut(jobPrev[op], op);
      }
      jobOrder.push(op);
      exit[op] = problem.wait[op] ? addNode(problem.wait[op], op) : op;
      takers[op] = successorsOf(problem, op).length;
      if (!byDueDate || !problem.isLast[op]) continue;
      takers[op]++;
      dueWaits.push({ job, node: addNode(offset - problem.due[job], takeExit(op)) });
    }
  }

  const size = jobOrder.length;
  const closed = (list: number[]): Int32Array => Int32Array.from([...list, NONE], (to) => (to === NONE ? size : to));
  const options = optionsOf(problem, delays);
  return {
    operations,
    size,
    machines: problem.machines.length,
    people: problem.floor ? problem.people.length : 0,
    jobPrev: closed(jobPrev),
    jobNext: closed(jobNext),
    secondPrev: closed(secondPrev),
    secondNext: closed(secondNext),
    sinks: Int32Array.from(jobOrder.filter((node) => jobNext[node] === NONE)),
    ...options,
    flexible: options.optionWork.length > size,
    jobOrder: Int32Array.from(jobOrder),
    offset,
    dueWaits,
  };
}

function optionsOf(problem: Problem, delays: number[]) {
  const firstOption = [0];
  const [machines, holds, people, works]: number[][] = [[], [], [], []];
  function add(machine: number, person: number, work: number): void {
    machines.push(machine);
    holds.push(work > 0 && machine !== NONE && !problem.machines[machine].unlimited ? machine : NONE);
    people.push(work > 0 ? person : NONE);
    works.push(work);
  }
  for (let op = 0; op < problem.operations.length; op++) {
    for (const { machine, person, work } of waysOf(problem, op)) add(machine, person, work);
    firstOption.push(works.length);
  }
  for (const delay of delays) {
    add(NONE, NONE, delay);
    firstOption.push(works.length);
  }
  return {
    firstOption: Int32Array.from(firstOption),
    optionMachine: Int32Array.from(machines),
    optionHolds: Int32Array.from(holds),
    optionPerson: Int32Array.from(people),
    optionWork: Int32Array.from(works),
  };
}

export function quickestOptions({ size, firstOption, optionWork }: Graph): Int32Array {
  return firstOption.slice(0, size).map((quickest, node) => {
    for (let option = quickest + 1; option < firstOption[node + 1]; option++) {
      if (optionWork[option] < optionWork[quickest]) quickest = option;
    }
    return quickest;
  });
}

/** The longest paths over job links alone: up to each node's end, and from its start. */
export function jobPaths(graph: Graph, option: Int32Array): { end: Int32Array; tail: Int32Array } {
  const end = new Int32Array(graph.size + 1);
  const tail = new Int32Array(graph.size + 1);
  for (const node of graph.jobOrder) {
    end[node] = Math.max(end[graph.jobPrev[node]], end[graph.secondPrev[node]]) + graph.optionWork[option[node]];
  }
  for (const node of graph.jobOrder.toReversed()) {
    tail[node] = Math.max(tail[graph.jobNext[node]], tail[graph.secondNext[node]]) + graph.optionWork[option[node]];
  }
  return { end, tail };
}
