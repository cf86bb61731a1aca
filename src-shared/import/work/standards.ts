import { MINUTES_IN } from '../choices.ts';
import { senseOf } from '../titles/sense.ts';
import { squashed } from '../titles/words.ts';
import type { Fields } from './found.ts';

/** Epicor's codes, and the one run method of JobBOSS that does not spell itself out. */
const CODES = new Map(
  Object.entries({
    ph: 'pcs/h',
    pm: 'pcs/min',
    hp: 'hours/pc',
    mp: 'min/pc',
    sp: 'sec/pc',
    hr: 'hours/lot',
    fixedhrs: 'hours/lot',
    fixedhours: 'hours/lot',
  }),
);

const GLUED = /^(parts|pieces|pcs|hours|hrs?|minutes|mins?|seconds|secs?)(?:per)?(\w+)$/;

/** Epicor's codes for a base quantity. */
export const BASES = new Map(Object.entries({ E: 1, C: 100, M: 1000, T: 10_000 }));

/** The field that a run time belongs in, by a cell such as `per piece` or `fixed`. */
export function runFieldOf(basis: string): 'run-per-piece' | 'run-lot' | undefined {
  const word = squashed(basis).replace(/^(per|pro|je|par|por)/, '');
  if (/^(pieces?|pcs?|each|ea|unit|part|item|variable|stuck|pieza)$/.test(word)) return 'run-per-piece';
  return /^(lot|batch|fixed|fix|order|job|total|los|lote)$/.test(word) ? 'run-lot' : undefined;
}

/** The run time that a standard stands for, if its format is a known code or reads like `Parts/Hr` or `min per 100`. */
export function minutesOfStandard(standard: number, format: string): Fields | undefined {
  const { unit, per, base, isRate } = senseOf(
    CODES.get(squashed(format)) ?? (/^[A-Z]+$/.test(format) ? squashed(format).replace(GLUED, '$1/$2') : format),
  );
  if (!unit || !(per ?? isRate)) return undefined;
  const minutes = isRate ? MINUTES_IN[unit] / standard : MINUTES_IN[unit] * standard;
  return {
    [per === 'lot' ? 'run-lot' : 'run-per-piece']: minutes,
    ...((isRate ?? base) && { 'base-quantity': base ?? 1 }),
  };
}
