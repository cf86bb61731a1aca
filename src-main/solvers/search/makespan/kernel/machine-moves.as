import { choice } from './choice';
import { Node, none } from './graph';
import { forbidsOption } from './tabu-list';

/**
 * Moves to another machine (Mastrolilli and Gambardella, 2000). Only the places after all work that ends by the
 * operation's head, and before all work whose tail is within its own, can be best. None of those places closes a cycle.
 */
export function tryMachines(op: Node): void {
  const head = op.jobPrev.end;
  const rest = op.jobNext.tail;
  for (let option = op.firstOption; option != op.optionsEnd; option = option.next) {
    // Half of the work that it adds or saves counts on top: other paths will feel it.
    const extra = (option.work - op.work) / 2;
    if (option == op.option || head + option.work + rest + extra > choice.estimate) continue;
    const machine = option.machine;
    for (let prev = machine.lastEndingBy(head); ;) {
      const next = machine.after(prev);
      const length = max(head, prev.end) + option.work + max(rest, next.tail);
      if (length + extra <= choice.estimate) {
        const isTabu = length >= choice.aspiration && forbidsOption(option);
        choice.consider(length + extra, isTabu, op, option, prev, none, 0);
      }
      if (next.tail <= rest) break;
      prev = next;
    }
  }
}
