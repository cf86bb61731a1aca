import type { CpModelProto } from 'or-tools-wasm/cp-sat';

type Constraint = NonNullable<CpModelProto['constraints']>[number];
/** A coefficient and a variable. */
export type Term = [number, number];

/** Wider than any sum of the model. */
export const WIDE = 2 ** 52;

export const not = (literal: number): number => -literal - 1;

/** Writes CP-SAT's model format directly, which is much quicker than the library's expression objects. */
export class Proto {
  readonly variables: { domain: number[] }[] = [];
  readonly constraints: Constraint[] = [];
  readonly yes = this.integer(1, 1);

  integer(least: number, most: number): number {
    return this.variables.push({ domain: [least, Math.max(least, most)] }) - 1;
  }

  flag(): number {
    return this.integer(0, 1);
  }

  /** Gives the constraint's index. */
  add(constraint: Constraint, onlyIf = this.yes): number {
    return (
      this.constraints.push(onlyIf === this.yes ? constraint : { ...constraint, enforcementLiteral: [onlyIf] }) - 1
    );
  }

  between(least: number, terms: Term[], most: number, onlyIf?: number): void {
    const [coeffs, vars] = [terms.map((term) => term[0]), terms.map((term) => term[1])];
    this.add({ linear: { vars, coeffs, domain: [least, most] } }, onlyIf);
  }

  /** later ≥ earlier + gap */
  after(later: number, earlier: number, gap: number, onlyIf?: number): void {
    this.between(
      gap,
      [
        [1, later],
        [-1, earlier],
      ],
      WIDE,
      onlyIf,
    );
  }

  /** later = earlier + gap */
  apart(later: number, earlier: number, gap: number, onlyIf?: number): void {
    this.between(
      gap,
      [
        [1, later],
        [-1, earlier],
      ],
      gap,
      onlyIf,
    );
  }

  /** Flags of which exactly one is set if `when` is, and none otherwise. */
  oneOf(count: number, when = this.yes): number[] {
    if (count === 1) return [when];
    const flags = Array.from({ length: count }, () => this.flag());
    this.add({ exactlyOne: { literals: [...flags, not(when)] } });
    return flags;
  }
}
