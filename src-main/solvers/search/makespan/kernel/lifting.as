// Takes an operation out of its sequences for a while, so that places for it can be judged without it.
import { Node, Nodes, none, size } from './graph';
import { assign, endOf, tailOf } from './sequencing';

/** Its neighbours when it was lifted. */
export let machinePrev = none;
export let machineNext = none;
export let personPrev = none;
export let personNext = none;

let changed = changetype<Nodes>(0);
/** The first so many of them have a new end, and the rest a new tail. */
let newEnds = 0;
let changes = 0;

export function prepareLifting(): void {
  changed = Nodes.of(size);
}

/** Re-times only the work in its own two sequences that it could change places with. Other times stay a little long. */
export function lift(op: Node): void {
  machineNext = op.machineNext;
  personNext = op.personNext;
  machinePrev = op.option.machine.remove(op);
  personPrev = op.option.person.remove(op);
  let count = 0;

  const rest = op.jobNext.tail;
  for (let byMachine = machineNext, byPerson = personNext; max(byMachine.tail, byPerson.tail) > rest;) {
    const node = byMachine.tail > byPerson.tail ? byMachine : byPerson;
    if (node == byMachine) byMachine = node.machineNext;
    if (node == byPerson) byPerson = node.personNext;
    changed[count++] = node;
    node.end = endOf(node);
  }
  newEnds = count;

  const head = op.jobPrev.end;
  for (let byMachine = machinePrev, byPerson = personPrev; max(byMachine.end, byPerson.end) > head;) {
    const node = byMachine.end > byPerson.end ? byMachine : byPerson;
    if (node == byMachine) byMachine = node.machinePrev;
    if (node == byPerson) byPerson = node.personPrev;
    changed[count++] = node;
    node.tail = tailOf(node);
  }
  changes = count;
}

export function putBack(op: Node): void {
  assign(op, op.option, machinePrev, personPrev);
  for (let index = 0; index < newEnds; index++) changed[index].end = endOf(changed[index]);
  for (let index = newEnds; index < changes; index++) changed[index].tail = tailOf(changed[index]);
}
