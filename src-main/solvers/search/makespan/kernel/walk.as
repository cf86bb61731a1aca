// The tabu search's hot loop, in AssemblyScript. This file's exports are the module's; ../kernel.ts describes them.
import { tryBlocks } from './block-moves';
import { choice, path, preparePath, tracePath } from './choice';
import { isFlexible, nodeAt, none, size, Table } from './graph';
import { tryMachines } from './machine-moves';
import { below } from './random';
import { loadSolution, makespan, move, prepareSequencing, saveSolution } from './sequencing';
import { clearTabus, forbidOption, forbidOrder, tick } from './tabu-list';

export { defineNodes, defineOptions, defineResources } from './graph';
export { seed } from './random';
export { makespan, saveSolution };

/** By how many moves a tenure varies, and how much longer a machine that was left is tabu. */
const TENURE_SPREAD = 7;
const MACHINE_TENURE = 5;

let leastTenure = 0;
/** The makespan of the walk's best solution, and the moves since that was found. */
export let best = 0;
let idle = 0;

export function newTable(length: i32): Table {
  return new StaticArray<i32>(length);
}

export function prepare(tenure: i32): void {
  leastTenure = tenure;
  prepareSequencing();
  preparePath();
}

export function begin(order: Table, option: Table): void {
  loadSolution(order, option);
  clearTabus();
  best = makespan;
  idle = 0;
}

/** Makes the best move that is not tabu or promises less than `aspiration`, else any. False if there is none. */
export function step(aspiration: i32): bool {
  choice.reset(aspiration);
  const first = tracePath();
  tryBlocks(first);
  if (isFlexible) for (let at = first; at < size; at++) tryMachines(path[at]);
  const op = choice.op;
  if (op == none) return false;

  const tenure = leastTenure + below(TENURE_SPREAD);
  tick();
  if (choice.option != op.option) forbidOption(op.option, tenure + MACHINE_TENURE);
  for (let count = 0, other = op; count < choice.passes; count++) forbidOrder(op, (other = other.machineNext), tenure);
  for (let count = 0, other = op; count > choice.passes; count--) forbidOrder((other = other.machinePrev), op, tenure);
  move(op, choice.option, choice.machinePrev, choice.personPrev);
  return true;
}

/** Makes at most so many moves, until `patience` in a row bring nothing, and counts them. The tables keep the best. */
export function walk(most: i32, patience: i32, order: Table, option: Table): i32 {
  let moves = 0;
  for (; moves < most && idle < patience && step(best); moves++) {
    idle++;
    if (makespan >= best) continue;
    saveSolution(order, option);
    best = makespan;
    idle = 0;
  }
  return moves;
}

export function endAt(node: i32): i32 {
  return nodeAt(node).end;
}

export function tailAt(node: i32): i32 {
  return nodeAt(node).tail;
}
