// One critical path, and the best move on it that has been seen so far.
import { isStaffed, Node, Nodes, none, Option, sinkCount, sinks, size, unheld } from './graph';
import { below } from '../../engine/source/random';
import { makespan } from './sequencing';

const NO_ESTIMATE = i64.MAX_VALUE;

@unmanaged
class Choice {
  /** The move, as `move` takes it. */
  op: Node;
  option: Option;
  machinePrev: Node;
  personPrev: Node;
  /** How many operations it overtakes in a block; negative is earlier. */
  passes: i32;
  estimate: i64;
  /** A move that promises less than this is never tabu. */
  aspiration: i32;
  ties: i32;
  tabuMoves: i32;

  reset(aspiration: i32): void {
    this.op = none;
    this.estimate = NO_ESTIMATE;
    this.aspiration = aspiration;
    this.tabuMoves = this.ties = 0;
  }

  /** Takes a move whose estimate is no worse. Ties are drawn by lot, and so is a tabu move while there is no other. */
  consider(
    estimate: i64,
    isTabu: bool,
    op: Node,
    option: Option,
    machinePrev: Node,
    personPrev: Node,
    passes: i32,
  ): void {
    if (isTabu) {
      if (this.estimate != NO_ESTIMATE || below(++this.tabuMoves) != 0) return;
    } else if (estimate < this.estimate) {
      this.estimate = estimate;
      this.ties = 1;
    } else if (below(++this.ties) != 0) return;
    this.op = op;
    this.option = option;
    this.machinePrev = machinePrev;
    this.personPrev = personPrev;
    this.passes = passes;
  }
}

export const choice = changetype<Choice>(memory.data(offsetof<Choice>()));
/** The critical path fills the end of this. */
export let path = changetype<Nodes>(0);

export function preparePath(): void {
  path = Nodes.of(size);
}

/** The one that ends later, or either. */
function later(one: Node, other: Node): Node {
  return one.end == other.end ? select(one, other, below(2)) : select(one, other, one.end > other.end);
}

/** The node whose end decides this one's, unless that comes soon enough for the deadline. */
function causeOf(node: Node): Node {
  const ahead = node.machinePrev;
  let isAhead = ahead.realEnd > node.jobPrev.realEnd;
  if (node.option.machine != unheld) isAhead = ahead != none && ahead.end + below(2) > node.head;
  const cause = isAhead ? ahead : node.jobPrev;
  return cause != none && cause.end + cause.tail - cause.work > cause.option.hours.limit ? cause : none;
}

/** Draws a critical path, and gives the place in `path` at which it begins. */
export function tracePath(): i32 {
  let node = none;
  for (let index = 0, ties = 0; index < sinkCount; index++) {
    if ((TIMED ? sinks[index].realEnd : sinks[index].end) == makespan && below(++ties) == 0) node = sinks[index];
  }
  let at = size;
  while (node != none) {
    path[--at] = node;
    if (TIMED) node = causeOf(node);
    else node = later(node.jobPrev, isStaffed ? later(node.machinePrev, node.personPrev) : node.machinePrev);
  }
  return at;
}
