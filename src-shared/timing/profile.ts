import { NEVER } from '../shop/limits.ts';

/** How much of one person or tool is taken, over time. */
export class Profile {
  /** Pairs of a time and what is taken from then on. The first and the last time lie beyond any booking. */
  #steps = Int32Array.of(-NEVER, 0, 2 * NEVER, 0);
  #length = 4;
  /** Where the last look ended. Work is placed roughly in order of time, so the next look is close by. */
  #at = 0;
  /** The steps as of the last mark, and how many of them still stand. */
  #marked = this.#steps.slice();
  #markedLength = 4;
  #unchanged = NEVER;

  takenAt(time: number): number {
    return this.#steps[this.#find(time) + 1];
  }

  /** The end of the last time within [from, to) in which more than `most` is taken; `from` if there is none. */
  busyUntil(from: number, to: number, most: number): number {
    const steps = this.#steps;
    let until = from;
    for (let at = this.#find(from); steps[at] < to; at += 2) if (steps[at + 1] > most) until = steps[at + 2];
    return until;
  }

  /** A negative amount gives back. */
  take(from: number, to: number, amount: number): void {
    if (from >= to) return;
    const first = this.#split(from);
    const last = this.#split(to);
    const steps = this.#steps;
    for (let at = first; at < last; at += 2) steps[at + 1] += amount;
    this.#mend(last);
    this.#mend(first);
    this.#at = first - 2;
    if (first < this.#unchanged) this.#unchanged = first;
  }

  mark(): void {
    if (this.#unchanged === NEVER) return;
    if (this.#marked.length < this.#length) [this.#marked, this.#unchanged] = [new Int32Array(this.#steps.length), 0];
    for (let at = this.#unchanged; at < this.#length; at++) this.#marked[at] = this.#steps[at];
    this.#markedLength = this.#length;
    this.#unchanged = NEVER;
  }

  /** Goes back to the last mark. */
  rewind(): void {
    if (this.#unchanged === NEVER) return;
    for (let at = this.#unchanged; at < this.#markedLength; at++) this.#steps[at] = this.#marked[at];
    this.#length = this.#markedLength;
    this.#at = this.#unchanged - 2;
    this.#unchanged = NEVER;
  }

  #find(time: number): number {
    const steps = this.#steps;
    let at = this.#at;
    while (steps[at] > time) at -= 2;
    while (steps[at + 2] <= time) at += 2;
    return (this.#at = at);
  }

  /** Makes a step begin at this time, and gives its place. */
  #split(time: number): number {
    const at = this.#find(time);
    if (this.#steps[at] === time) return at;
    if (this.#length === this.#steps.length) {
      const full = this.#steps;
      (this.#steps = new Int32Array(4 * full.length)).set(full);
    }
    const steps = this.#steps;
    for (let from = this.#length - 1; from > at; from--) steps[from + 2] = steps[from];
    steps[at + 2] = time;
    this.#length += 2;
    return at + 2;
  }

  /** Drops a step that changes nothing. */
  #mend(at: number): void {
    const steps = this.#steps;
    if (steps[at + 1] !== steps[at - 1]) return;
    this.#length -= 2;
    for (let to = at; to < this.#length; to++) steps[to] = steps[to + 2];
  }
}
