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

/** The run time that a standard stands for, if its format is a known code or reads like `Parts/Hr` or `min per 100`. */
export function minutesOfStandard(standard: number, format: string): Fields | undefined {
  const { unit, per, base, isRate } = senseOf(CODES.get(squashed(format)) ?? format);
  if (!unit || !(per ?? isRate)) return undefined;
  const minutes = isRate ? MINUTES_IN[unit] / standard : MINUTES_IN[unit] * standard;
  return { [per === 'lot' ? 'run-lot' : 'run-per-piece']: minutes, ...(base && { 'base-quantity': base }) };
}
