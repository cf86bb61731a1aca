/** Keeps the lowest of many keys, each with a tag, at a constant cost for each. */
export class Shortlist {
  /** A key must be below this to have a chance. */
  limit = Infinity;
  readonly keys: Float64Array;
  readonly tags: Int32Array;
  #wanted = 0;
  #count = 0;

  constructor(most: number) {
    this.keys = new Float64Array(2 * most);
    this.tags = new Int32Array(2 * most);
  }

  begin(wanted: number): void {
    this.#wanted = wanted;
    this.#count = 0;
    this.limit = Infinity;
  }

  add(key: number, tag: number): void {
    this.keys[this.#count] = key;
    this.tags[this.#count] = tag;
    if (++this.#count < 2 * this.#wanted) return;
    this.#count = this.#wanted;
    this.#rank(0, 2 * this.#wanted - 1, this.#wanted - 1);
    this.limit = this.keys[this.#wanted - 1];
  }

  /** Sorts the keys that made it to the front, and gives their number. */
  close(): number {
    const count = Math.min(this.#count, this.#wanted);
    this.#rank(0, this.#count - 1, 0);
    return count;
  }

  /** A quicksort that only sees to the places from `from` to the last one wanted. */
  #rank(low: number, high: number, from: number): void {
    const { keys, tags } = this;
    while (low < high && low < this.#wanted) {
      const pivot = keys[(low + high) >> 1];
      let left = low;
      let right = high;
      while (left <= right) {
        while (keys[left] < pivot) left++;
        while (keys[right] > pivot) right--;
        if (left > right) break;
        const key = keys[left];
        const tag = tags[left];
        keys[left] = keys[right];
        tags[left++] = tags[right];
        keys[right] = key;
        tags[right--] = tag;
      }
      if (right >= from) this.#rank(low, right, from);
      low = left;
    }
  }
}
