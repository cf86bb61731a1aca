import type { Message } from '#shared/language.ts';

export type Term = [coefficient: number, variable: string];

const TERMS_A_LINE = 8;

function sumText(terms: Term[]): string {
  const merged = new Map<string, number>();
  for (const [coefficient, variable] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
  return [...merged]
    .map(([variable, coefficient], index) => {
      const size = Math.abs(coefficient) === 1 ? '' : `${Math.abs(coefficient)} `;
      return `${index > 0 && index % TERMS_A_LINE === 0 ? '\n  ' : ''}${coefficient < 0 ? '-' : '+'} ${size}${variable}`;
    })
    .join(' ');
}

/** A linear program to minimise. Its text, in CPLEX LP format, is both what HiGHS solves and what is exported. */
export class LinearModel {
  objective: Term[] = [];
  constant = 0;
  readonly binaries: string[] = [];
  /** How many constraints of each kind there are. */
  readonly kinds = new Map<Message, number>();
  readonly #bounds: string[] = [];
  readonly #constraints: string[] = [];

  get variables(): number {
    return this.#bounds.length;
  }

  get constraints(): number {
    return this.#constraints.length;
  }

  continuous(name: string, least = 0, most = Infinity): string {
    this.#bounds.push(most === Infinity ? `${name} >= ${least}` : `${least} <= ${name} <= ${most}`);
    return name;
  }

  binary(name: string): string {
    this.binaries.push(name);
    return this.continuous(name, 0, 1);
  }

  require(kind: Message, terms: Term[], relation: '<=' | '=' | '>=', value: number): void {
    const number = (this.kinds.get(kind) ?? 0) + 1;
    this.kinds.set(kind, number);
    this.#constraints.push(`${kind.replaceAll(' ', '_')}_${number}: ${sumText(terms)} ${relation} ${value}`);
  }

  /** `comments` must be the product's own words, on one line each. */
  text(comments: string[], { relaxed = false } = {}): string {
    const constant = this.constant ? ` ${this.constant < 0 ? '-' : '+'} ${Math.abs(this.constant)}` : '';
    const indented = (lines: string[]): string[] => lines.map((line) => ` ${line}`);
    return [
      comments.map((comment) => `\\ ${comment}`),
      'Minimize',
      ` value: ${sumText(this.objective)}${constant}`,
      'Subject To',
      indented(this.#constraints),
      'Bounds',
      indented(this.#bounds),
      relaxed || this.binaries.length === 0 ? [] : ['Binaries', ...indented(this.binaries)],
      'End\n',
    ]
      .flat()
      .join('\n');
  }
}
