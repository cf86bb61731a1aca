import { phrase, type Said } from '#shared/working/phrase.ts';
import { type Fate, MOST_ROWS, ROOT, type TreeNode, type TreeSection } from '#shared/working/working.ts';

/** The number of a node that was counted but not kept. */
const UNKEPT = -2;

/** Keeps the first nodes of a search for the working, and counts the rest. */
export class TreeLog {
  count = 0;
  readonly #nodes: TreeNode[] = [];

  get full(): boolean {
    return this.#nodes.length >= MOST_ROWS;
  }

  /** `describe` is called only while there is room, so a long search pays nothing for it. */
  add(parent: number, bound: number, describe: () => Pick<TreeNode, 'label' | 'figures'>): number {
    this.count++;
    return this.full ? UNKEPT : this.#nodes.push({ parent, bound, fate: 'open', ...describe() }) - 1;
  }

  settle(node: number, fate: Fate): void {
    if (node > ROOT) this.#nodes[node].fate = fate;
  }

  section(note: Said, columns: Said[] = []): TreeSection {
    const words = { note: phrase(note), columns: columns.map((said) => phrase(said)) };
    return { kind: 'tree', ...words, nodes: this.#nodes, omitted: this.count - this.#nodes.length };
  }
}
