import type { Changeover } from '../shop/shop.ts';

/** The family of a machine that is not yet set up for anything: its first operation pays no changeover. */
export const NOT_SET_UP = -1;

/** One work center's changeovers, by family number. Families that its rules never name share one row and column. */
export class ChangeoverTable {
  readonly #rowOf: Int16Array;
  readonly #size: number;
  readonly #minutes: Int32Array;
  readonly longest: number;

  constructor(rules: Changeover[], familyNumber: (name: string) => number) {
    const named = [...new Set(rules.flatMap(({ from, to }) => [from, to]))].filter((name) => name !== '*');
    const numbers = named.map(familyNumber);
    this.#rowOf = new Int16Array(Math.max(-1, ...numbers) + 1);
    numbers.forEach((number, index) => (this.#rowOf[number] = index + 1));

    const rows = new Map(['*', ...named].map((name, row) => [name, row]));
    const size = (this.#size = rows.size);
    const given = new Map<number, number>();
    for (const { from, to, minutes } of rules.toReversed()) {
      given.set(rows.get(from)! * size + rows.get(to)!, Math.ceil(minutes));
    }
    this.#minutes = Int32Array.from({ length: size * size }, (_, cell) => {
      const [from, to] = [Math.floor(cell / size), cell % size];
      if (from === to) return given.get(cell) ?? 0;
      return given.get(cell) ?? given.get(from * size) ?? given.get(to) ?? given.get(0) ?? 0;
    });
    this.longest = this.#minutes.reduce((a, b) => Math.max(a, b));
  }

  /** The minutes from the families of each row to those of each row. */
  get rows(): Int32Array[] {
    const size = this.#size;
    return Array.from({ length: size }, (_, row) => this.#minutes.subarray(row * size, (row + 1) * size));
  }

  rowOf(family: number): number {
    return family < this.#rowOf.length ? this.#rowOf[family] : 0;
  }

  between(from: number, to: number): number {
    if (from === NOT_SET_UP) return 0;
    const row = this.rowOf(from);
    if (row === 0 && from === to) return 0;
    return this.#minutes[row * this.#size + this.rowOf(to)];
  }
}

/** Each table of a shop, with its row for each of the shop's families. */
export function changeoverTablesOf(problem: {
  family: Iterable<number>;
  machines: { family: number; changeovers?: ChangeoverTable }[];
}): Map<ChangeoverTable, number[]> {
  const { family, machines } = problem;
  const length = 1 + [...family, ...machines.map((machine) => machine.family)].reduce((a, b) => Math.max(a, b));
  const tables = [...new Set(machines.flatMap(({ changeovers }) => changeovers ?? []))];
  return new Map(tables.map((table) => [table, Array.from({ length }, (_, each) => table.rowOf(each))]));
}
