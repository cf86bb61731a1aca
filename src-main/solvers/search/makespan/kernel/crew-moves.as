// Moves where work holds a person too: an operation takes any option, and a place in both of its sequences at once.
import { choice } from './choice';
import { Node, nodeAt, none, Option, size } from './graph';
import { lift, machineNext, machinePrev, personNext, personPrev, putBack } from './lifting';
import { below } from '../../engine/source/random';
import { makespan, move } from './sequencing';
import { forbidOption, forbidOrder, forbidsOption, forbidsOrder } from './tabu-list';

/** For how many moves, at least and at most, an operation stays put, its old option is tabu, and its old links are. */
const LEAST_REST = 3;
const MOST_REST = 12;
const LEAST_OPTION_TENURE = 20;
const MOST_OPTION_TENURE = 40;
const LEAST_LINK_TENURE = 2;
const MOST_LINK_TENURE = 3;
const THRIFT_UNIT = 16;

/** How much of the work that a move adds or saves counts on top, in sixteenths: other paths will feel it. */
let thrift = 0;
/** Only moves that give a shorter path through the operation than this are considered. */
let ceiling = i32.MAX_VALUE;

export function setThrift(share: f64): void {
  thrift = i32(share * THRIFT_UNIT);
}

function estimateOf(length: i32, addedWork: i32): i64 {
  return i64(length) * THRIFT_UNIT + i64(addedWork) * thrift;
}

/** An order of an operation and itself stands for moving it at all. */
function isResting(op: Node): bool {
  return forbidsOrder(op, op);
}

/** Tries the places on each machine that can be best (see machine-moves.as), and within each those of each person. */
export function tryCrews(op: Node): void {
  if (op.work == 0 && op.firstOption.next == op.optionsEnd) return;
  if (choice.op != none && isResting(op)) return;
  lift(op);
  const head = op.jobPrev.end;
  const rest = op.jobNext.tail;
  for (let quickest = op.firstOption; quickest != op.optionsEnd; quickest = quickest.nextMachine) {
    const added = quickest.work - op.work;
    if (estimateOf(head + quickest.work + rest, added) > choice.estimate) continue;
    const machine = quickest.machine;
    for (let prev = machine.lastEndingBy(head); ;) {
      const next = machine.after(prev);
      tryPeople(op, quickest, prev, next);
      if (next.tail <= rest) break;
      prev = next;
    }
  }
  putBack(op);
}

/** Tries the options of one machine, between `before` and `behind` on it. */
function tryPeople(op: Node, quickest: Option, before: Node, behind: Node): void {
  const head = max(op.jobPrev.end, before.end);
  const rest = max(op.jobNext.tail, behind.tail);
  // Where its job and machine alone keep it critical, only less work can help.
  const isStuck = quickest.machine == op.option.machine && before == machinePrev && head + op.work + rest == makespan;
  for (let option = quickest; option != quickest.nextMachine; option = option.next) {
    const added = option.work - op.work;
    if ((isStuck && added >= 0) || estimateOf(head + option.work + rest, added) > choice.estimate) return;
    const person = option.person;
    for (let prev = person.lastEndingBy(head); ;) {
      const next = person.after(prev);
      const length = max(head, prev.end) + option.work + max(rest, next.tail);
      if (estimateOf(length, added) <= choice.estimate) consider(op, option, before, behind, prev, next, length);
      if (next.tail <= rest) break;
      prev = next;
    }
  }
}

function bringsLinkBack(prev: Node, op: Node, next: Node, oldPrev: Node, oldNext: Node): bool {
  return (prev != oldPrev && forbidsOrder(prev, op)) || (next != oldNext && forbidsOrder(op, next));
}

function consider(op: Node, option: Option, before: Node, behind: Node, prev: Node, next: Node, length: i32): void {
  if (length >= ceiling || (option == op.option && before == machinePrev && prev == personPrev)) return;
  const added = option.work - op.work;
  // Shuffling work within a critical block gains nothing, and would always beat the moves that lead somewhere.
  const keepsOne = option.machine == op.option.machine || option.person == op.option.person;
  if (keepsOne && added >= 0 && length - added == makespan) return;
  if (op.jobNext.mayLeadTo(before) || op.jobNext.mayLeadTo(prev)) return;
  if (behind.mayLeadTo(op.jobPrev) || behind.mayLeadTo(prev)) return;
  if (next.mayLeadTo(op.jobPrev) || next.mayLeadTo(before)) return;
  // No promise lifts a tabu here: the path through one operation says too little about the makespan.
  const isTabu =
    isResting(op) ||
    (option != op.option && forbidsOption(option)) ||
    bringsLinkBack(before, op, behind, machinePrev, machineNext) ||
    bringsLinkBack(prev, op, next, personPrev, personNext);
  choice.consider(estimateOf(length, added), isTabu, op, option, before, prev, 0);
}

function between(least: i32, most: i32): i32 {
  return least + below(most - least + 1);
}

function forbidLinks(prev: Node, op: Node, next: Node): void {
  const tenure = between(LEAST_LINK_TENURE, MOST_LINK_TENURE);
  if (prev != none) forbidOrder(prev, op, tenure);
  if (next != none) forbidOrder(op, next, tenure);
}

export function forbidUndoingCrewMove(op: Node): void {
  forbidOrder(op, op, between(LEAST_REST, MOST_REST));
  if (choice.option != op.option) forbidOption(op.option, between(LEAST_OPTION_TENURE, MOST_OPTION_TENURE));
  if (choice.machinePrev != op.machinePrev) forbidLinks(op.machinePrev, op, op.machineNext);
  if (choice.personPrev != op.personPrev) forbidLinks(op.personPrev, op, op.personNext);
}

/** Gives one operation that is not critical more slack or less work, if it can: that frees room for those that are. */
export function easeAnyOperation(): void {
  const op = nodeAt(below(size));
  const length = op.end + op.tail - op.work;
  if (length == makespan || isResting(op)) return;
  choice.reset(0);
  choice.estimate = estimateOf(length, 0) - 1;
  ceiling = makespan;
  tryCrews(op);
  ceiling = i32.MAX_VALUE;
  if (choice.op != none) move(op, choice.option, choice.machinePrev, choice.personPrev);
}
