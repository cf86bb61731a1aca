// Links by which one table's column sets a limit on a measure in another, such as a machine's on an order's width.
import type { Link } from './recipe/recipe.ts';

type Test = (measure: number) => boolean;

const NUMBER = /(?<![\p{L}\d.,])-\d[\d.,]*|\d[\d.,]*/gu;

/** A comma before other than three digits shows a decimal comma. Without that, `1,200` is over a thousand. */
function numberReader(texts: string[]): (digits: string) => number {
  const hasCommas = texts.some((text) => /\d,(\d\d?|\d{4,})(?!\d)|(?<!\d)0,\d/.test(text));
  const grouped = hasCommas ? /(?<=[1-9]\d*)\.(?=\d{3}(?!\d))/g : /,/g;
  return (digits) => parseFloat(digits.replace(grouped, '').replace(',', '.'));
}

/** `>4, <8`, `8-12 mm`, `1 to 5`, `6+`, `up to 5`, or one number. Keys have no spaces. */
function rangeTest(key: string, numberOf: (digits: string) => number): Test {
  const plain = key
    .replace(/≤|^(upto|max\.?|bis)/g, '<=')
    .replace(/≥|^(min\.?|ab)(?=\d)/g, '>=')
    .replace(/^(under|below|lessthan|unter)/, '<')
    .replace(/^(over|above|morethan|über)/, '>')
    .replace(/^(?:from|von)?(\d[\d.,]*?)\p{L}*?(?:[-–~]|\.\.+|to|bis|à)(\d)/u, '>=$1<=$2')
    .replace(/^(\d[\d.,]*)\p{L}*(\+|andover|andup|ormore)$/u, '>=$1');
  const bounds = [...plain.matchAll(/([<>]?=?)(\d[\d.,]*)/g)].map(
    ([, sign, digits]) => [sign, numberOf(digits)] as const,
  );
  return (measure) =>
    bounds.every(([sign, bound]) =>
      measure === bound ? !/^[<>]$/.test(sign) : sign[0] === (measure < bound ? '<' : '>'),
    );
}

/**
 * Whether a row of limits allows a row of measures. In a text the first number counts, such as the 10 of `Class-10K`.
 * An empty limit, or an order with no such measure, rules nothing out.
 */
export function limitTest(limit: NonNullable<Link['limit']>, limits: string[], measures: string[]) {
  const numberOf = numberReader([...new Set([...limits, ...measures])]);
  const firstIn = (key: string): number => numberOf(key.match(NUMBER)?.[0] ?? '');
  const tests = limits.map((key): Test => {
    const bound = firstIn(key);
    return limit === 'range'
      ? rangeTest(key, numberOf)
      : (measure) => !(limit === 'most' ? measure > bound : measure < bound);
  });
  const numbers = measures.map(firstIn);
  return (own: number, other: number): boolean => Number.isNaN(numbers[other] ?? NaN) || tests[own](numbers[other]);
}
