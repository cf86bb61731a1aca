import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Notation } from './cell-text-notation.ts';

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};
const UNGROUPED = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

const UNITS: [name: RegExp, minutes: number][] = [
  [/^(w|wks?|weeks?)$/, 7 * MINUTES_A_DAY],
  [/^(d|days?)$/, MINUTES_A_DAY],
  [/^(h|hrs?|hours?|std)$/, 60],
  [/^(m|mins?|minutes?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1 / 60],
];

/** Drops the noise of binary arithmetic, so that 1.1 h is 66 minutes. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** The other decimal mark is taken too, wherever it cannot be a thousands separator. */
function parseDecimal(text: string, { decimal }: Notation): number | undefined {
  let digits = text.replace('−', '-').replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
  if (GROUPED[decimal].test(digits)) digits = digits.replaceAll(decimal === '.' ? ',' : '.', '');
  const value = UNGROUPED.test(digits) ? Number(digits.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** `1,250.5`, `$40`, `80%` */
export function parseNumber(text: string, notation: Notation): number | undefined {
  const value = parseDecimal(text.replace(/^\p{Sc}|[\p{Sc}%]$/u, '').trim(), notation);
  return value !== undefined && text.endsWith('%') ? tidy(value / 100) : value;
}

export const numberText = (value: number, { decimal }: Notation): string => String(value).replace('.', decimal);

export const shareText = (share: number, notation: Notation): string => `${numberText(tidy(share * 100), notation)}%`;

/** A time in the notation's unit that reads back as the very same minutes. If hours cannot say it in `digits`, `10m`. */
export function minutesText(minutes: number, notation: Notation, digits = 15): string {
  if (notation.timeUnit !== 'hours') return numberText(minutes, notation);
  const hours = Number((minutes / 60).toPrecision(digits));
  return tidy(hours * 60) === minutes ? numberText(hours, notation) : `${numberText(minutes, notation)}m`;
}

/** `90`, `1.5h`, `1:30`, `1h30`, `2d 4h`, `45s` as minutes. A day is 24 hours. */
export function parseMinutes(text: string, notation: Notation): number | undefined {
  const exact = text.endsWith('m') ? parseDecimal(text.slice(0, -1), notation) : undefined;
  if (exact !== undefined) return exact;
  const plain = parseDecimal(text, notation);
  if (plain !== undefined) return notation.timeUnit === 'hours' ? tidy(plain * 60) : plain;
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) return tidy(Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3] ?? 0) / 60);

  let [total, read, unit] = [0, 0, -1];
  for (const [whole, digits, name] of text.toLowerCase().matchAll(/([\d.,]+)\s*(?:([a-z]+)\.?)?\s*/gy)) {
    // A number with no unit takes the next smaller one: 1h30.
    const next = name ? UNITS.findIndex(([names]) => names.test(name)) : unit < 0 ? -1 : unit + 1;
    const amount = parseDecimal(digits, notation);
    if (amount === undefined || next <= unit || next >= UNITS.length) return undefined;
    [total, read, unit] = [total + amount * UNITS[next][1], read + whole.length, next];
  }
  return read > 0 && read === text.length && Number.isFinite(total) ? tidy(total) : undefined;
}
