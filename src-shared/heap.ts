/** Whole numbers, taken in order of least key; of equal keys the least number comes first. */
export class Heap {
  readonly #keys: number[] = [];
  readonly #items: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  get topKey(): number {
    return this.#keys[0];
  }

  get top(): number {
    return this.#items[0];
  }

  push(key: number, item: number): void {
    let index = this.#items.length;
    while (index > 0 && !this.#precedes((index - 1) >> 1, key, item)) index = this.#move((index - 1) >> 1, index);
    this.#keys[index] = key;
    this.#items[index] = item;
  }

  pop(): number {
    const top = this.#items[0];
    const key = this.#keys.pop()!;
    const item = this.#items.pop()!;
    const size = this.#items.length;
    if (size === 0) return top;
    let index = 0;
    for (let child = 1; child < size; child = 2 * index + 1) {
      if (child + 1 < size && this.#precedes(child + 1, this.#keys[child], this.#items[child])) child++;
      if (!this.#precedes(child, key, item)) break;
      index = this.#move(child, index);
    }
    this.#keys[index] = key;
    this.#items[index] = item;
    return top;
  }

  #precedes(index: number, key: number, item: number): boolean {
    return this.#keys[index] < key || (this.#keys[index] === key && this.#items[index] < item);
  }

  #move(from: number, to: number): number {
    this.#keys[to] = this.#keys[from];
    this.#items[to] = this.#items[from];
    return from;
  }
}
