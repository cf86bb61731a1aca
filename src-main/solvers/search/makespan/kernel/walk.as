// The tabu search's hot loop, in AssemblyScript. This file's exports are the module's; ../kernel.ts describes them.
import { tryBlocks } from './block-moves';
import { choice, path, preparePath, tracePath } from './choice';
import { easeAnyOperation, forbidUndoingCrewMove, tryCrews } from './crew-moves';
import { isFlexible, isStaffed, Node, nodeAt, none, size, Table } from './graph';
import { prepareLifting } from './lifting';
import { tryMachines } from './machine-moves';
import { below } from '../../engine/source/random';
import { aimAt, loadSolution, makespan, move, prepareSequencing, saveSolution } from './sequencing';
import { clearTabus, forbidOption, forbidOrder, tick } from './tabu-list';

export { setThrift } from './crew-moves';
export { defineHours } from './calendar';
export {
  defineChangeovers,
  defineMachine,
  defineNodes,
  defineOptions,
  defineResources,
  defineSteps,
  defineUnheld,
} from './graph';
export { seed } from '../../engine/source/random';
export { makespan, saveSolution };

/** By how many moves a tenure varies, and how much longer a machine that was left is tabu. */
const TENURE_SPREAD = 7;
const MACHINE_TENURE = 5;
/** With people, so many operations off the critical path are looked at after each move. */
const EASINGS = 8;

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
  prepareLifting();
}

export function begin(order: Table, option: Table): void {
  loadSolution(order, option);
  clearTabus();
  takeAsBest();
}

function takeAsBest(): void {
  best = makespan;
  idle = 0;
  if (TIMED) aimAt(best - 1);
}

function forbidUndoing(op: Node): void {
  const tenure = leastTenure + below(TENURE_SPREAD);
  if (choice.option != op.option) forbidOption(op.option, tenure + MACHINE_TENURE);
  for (let count = 0, other = op; count < choice.passes; count++) forbidOrder(op, (other = other.machineNext), tenure);
  for (let count = 0, other = op; count > choice.passes; count--) forbidOrder((other = other.machinePrev), op, tenure);
}

/** Makes the best move that is not tabu or promises less than `aspiration`, else any. False if there is none. */
export function step(aspiration: i32): bool {
  choice.reset(aspiration);
  const first = tracePath();
  if (!TIMED && isStaffed) {
    for (let at = first; at < size; at++) tryCrews(path[at]);
  } else {
    tryBlocks(first);
    if (isFlexible) for (let at = first; at < size; at++) tryMachines(path[at]);
  }
  const op = choice.op;
  if (op == none) return false;
  tick();
  if (!TIMED && isStaffed) forbidUndoingCrewMove(op);
  else forbidUndoing(op);
  move(op, choice.option, choice.machinePrev, choice.personPrev);
  if (!TIMED && isStaffed) for (let count = 0; count < EASINGS; count++) easeAnyOperation();
  return true;
}

/** Makes at most so many moves, until `patience` in a row bring nothing, and counts them. The tables keep the best. */
export function walk(most: i32, patience: i32, order: Table, option: Table): i32 {
  let moves = 0;
  for (; moves < most && idle < patience && step(TIMED ? 1 : best); moves++) {
    idle++;
    if (makespan >= best) continue;
    saveSolution(order, option);
    takeAsBest();
  }
  return moves;
}

/** Of a node that holds nothing. It counts from the next `begin`. */
export function setDelay(node: i32, minutes: i32): void {
  nodeAt(node).firstOption.work = minutes;
}

export function endAt(node: i32): i32 {
  return TIMED ? nodeAt(node).realEnd : nodeAt(node).end;
}

export function tailAt(node: i32): i32 {
  return TIMED ? none.latest - nodeAt(node).latest : nodeAt(node).tail;
}
