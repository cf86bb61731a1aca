// What recent moves undid, and may not come back for a while: the order of two operations, or an option.
import { Node, Option, optionAt, optionCount } from './graph';

const PAIR_BITS = 13;
const orderUntil = memory.data(sizeof<i32>() << PAIR_BITS);
let now = 0;

/** Pairs share a small table, which stays in the cache; the rare clash only forbids a move too many. */
function slotOf(first: Node, second: Node): usize {
  const mixed = changetype<u32>(first) * 0x9e3779b1 + changetype<u32>(second) * 0x85ebca6b;
  return orderUntil + (mixed >> (32 - PAIR_BITS)) * sizeof<i32>();
}

export function clearTabus(): void {
  now = 0;
  memory.fill(orderUntil, 0, sizeof<i32>() << PAIR_BITS);
  for (let index = 0; index < optionCount; index++) optionAt(index).tabuUntil = 0;
}

export function tick(): void {
  now++;
}

export function forbidOrder(first: Node, second: Node, moves: i32): void {
  store<i32>(slotOf(first, second), now + moves);
}

export function forbidsOrder(first: Node, second: Node): bool {
  return load<i32>(slotOf(first, second)) > now;
}

export function forbidOption(option: Option, moves: i32): void {
  option.tabuUntil = now + moves;
}

export function forbidsOption(option: Option): bool {
  return option.tabuUntil > now;
}
