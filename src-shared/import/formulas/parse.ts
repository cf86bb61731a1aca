import { quote } from '../../shop/fault.ts';
import { UserError } from '../../user-error.ts';
import type { Raw } from '../source.ts';
import { type Functions, functionsWith } from './functions.ts';

export type Term = { value: Raw } | { column: string } | { name: string; terms: Term[] };

/** The loosest first. */
const LEVELS = [['=', '<>', '<', '>', '<=', '>='], ['&'], ['+', '-'], ['*', '/'], ['^']];
/** Pasted from a manual, or typed as on paper. */
const SIGNS: Record<string, string> = { '×': '*', '÷': '/', '−': '-', ';': ',' };
const QUOTED = String.raw`"(?:[^"]|"")*"|\[(?:[^[\]]|\[[^[\]]*\])*\]`;
const MOST_DEPTH = 40;

const KNOWN: Functions = functionsWith(Number, Boolean);
export const FUNCTION_NAMES = Object.keys(KNOWN).filter((name) => /^\w/.test(name));

/** With semicolons between arguments, as most of Europe writes them, a comma is a decimal mark. */
function tokensOf(formula: string): string[] {
  const bare = formula.replace(new RegExp(QUOTED, 'g'), '');
  const mark = bare.includes(';') || !/\w\s*\(/.test(bare) ? '[.,]' : String.raw`\.`;
  const token = new RegExp(String.raw`${QUOTED}|\d+(?:${mark}\d+)?|\.\d+|\p{L}[\p{L}\d_]*|<>|<=|>=|\S`, 'gu');
  return (formula.replace(/^\s*=/, '').match(token) ?? []).map((text) =>
    Object.hasOwn(SIGNS, text) ? SIGNS[text] : text,
  );
}

/** Reads `[Layout] + [Pour] * [orders!Molds]`. `what` names the formula in an error. */
export function parseFormula(formula: string, what: string): Term {
  const tokens = tokensOf(formula);
  let [at, depth] = [0, 0];
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[at]) ? tokens[at++] : undefined);
  function refuse(words: string): never {
    throw new UserError(`${what} ${words}`);
  }
  const lack = (wanted: string): never =>
    refuse(
      at < tokens.length
        ? `has ${quote(tokens[at])} where ${wanted} should stand.`
        : `ends where ${wanted} should stand.`,
    );

  function call(name: string): Term {
    if (!FUNCTION_NAMES.includes(name)) refuse(`has no function ${name}. Choose from ${FUNCTION_NAMES.join(', ')}.`);
    const terms = [chain()];
    while (take(',')) terms.push(chain());
    if (!take(')')) lack('a comma or )');
    const [fewest, most] = KNOWN[name];
    const count = fewest === most ? fewest : `${fewest} or ${most === Infinity ? 'more' : most}`;
    if (terms.length < fewest || terms.length > most)
      refuse(`must give ${name} ${count} of its arguments, not ${terms.length}.`);
    return { name, terms };
  }

  function single(): Term {
    const token = tokens[at] ?? '';
    if (!/^([-+(\d\p{L}]|["[.].)/su.test(token)) lack('a number, a "text" or a [column]');
    at++;
    if (token === '-' || token === '+') return { name: token, terms: [{ value: 0 }, operand()] };
    if (token[0] === '[') return { column: token.slice(1, -1).replace(/^@/, '') };
    if (token[0] === '"') return { value: token.slice(1, -1).replaceAll('""', '"') };
    if (/^[1-9]\d{0,2},\d{3}$/.test(token))
      refuse(`has ${token}, which can be read two ways. Write it with a point or with no mark.`);
    if (/^[\d.]/.test(token)) return { value: Number(token.replace(',', '.')) };
    if (/^(true|false)$/i.test(token)) return { value: /true/i.test(token) };
    if (token !== '(' && take('(')) return call(token.toUpperCase());
    if (token !== '(') refuse(`has the bare word ${token}. Write a column as [${token}], and a text as "${token}".`);
    const term = chain();
    return take(')') ? term : lack(')');
  }

  function operand(): Term {
    if (++depth > MOST_DEPTH) refuse('is nested too deeply. Put a part of it in a column of its own.');
    const term = single();
    depth--;
    return take('%') ? { name: '/', terms: [term, { value: 100 }] } : term;
  }

  function chain(level = 0): Term {
    if (level === LEVELS.length) return operand();
    let term = chain(level + 1);
    for (let name; (name = take(...LEVELS[level]));) term = { name, terms: [term, chain(level + 1)] };
    return term;
  }

  const term = chain();
  return at < tokens.length ? lack('a sign such as + or *') : term;
}

export const columnsIn = (term: Term): string[] =>
  'column' in term ? [term.column] : 'terms' in term ? term.terms.flatMap(columnsIn) : [];

/** The term as a function of the cells of one row. */
export function compiled(term: Term, functions: Functions, cellOf: (column: string) => Raw): () => Raw {
  if ('value' in term) return () => term.value;
  if ('column' in term) return () => cellOf(term.column);
  const terms = term.terms.map((one) => compiled(one, functions, cellOf));
  return () => functions[term.name][2](...terms.map(once));
}

/** A function may look at an argument twice, which would double the work at every level. */
function once(work: () => Raw): () => Raw {
  let known: [Raw] | undefined;
  return () => (known ??= [work()])[0];
}
