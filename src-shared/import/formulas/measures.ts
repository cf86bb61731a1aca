// Dates and durations are numbers of days inside a formula. As Excel does by a cell's format, the result says which it is.
import { parseMinutes, parseNumber } from '../../plan/cell-text-numbers.ts';
import type { Notation } from '../../plan/cell-text-notation.ts';
import { parseWall } from '../../shop/clock.ts';
import { MINUTES_A_DAY } from '../../shop/limits.ts';
import { minutesOfDuration } from '../cell-reader.ts';
import { EXCEL_EPOCH, isWrittenDate, parseExportedDate } from '../dates.ts';
import type { MappedColumn } from '../mapped-column.ts';
import { type Raw, shownText, textOf } from '../source.ts';
import type { NumberReader } from './functions.ts';
import type { Term } from './parse.ts';

export type Measure = 'date' | 'duration' | undefined;

/** What an Excel user multiplies a duration by to have its hours, minutes or seconds. */
const IN_A_DAY: Raw[] = [24, 1440, 86_400];

export const isDuration = (raw: Raw): boolean => /^\d+(:\d\d)+$/.test(shownText(textOf(raw)));

export const measureIn = ({ values }: MappedColumn): Measure =>
  values.judged.some(isDuration) ? 'duration' : values.dates > 0.5 ? 'date' : undefined;

export function measureOf(term: Term, ofColumn: (name: string) => Measure): Measure {
  if ('value' in term) return isDuration(term.value) ? 'duration' : undefined;
  if ('column' in term) return ofColumn(term.column);
  const measures = term.terms.map((one) => measureOf(one, ofColumn));
  const [first, second] = measures;
  switch (term.name) {
    case '*':
      return term.terms.some((one) => 'value' in one && IN_A_DAY.includes(one.value)) ? undefined : (first ?? second);
    case '/':
      return second ? undefined : first;
    case '-':
      return second === 'date' ? first && 'duration' : (first ?? second);
    case 'IF':
      return second ?? measures[2];
    case 'SWITCH':
      return measures.find((measure, at) => measure && at > 0 && (at % 2 === 0 || at === measures.length - 1));
    default:
      return /^(\+|SUM|MIN|MAX|ABS|IFERROR|ROUND.*)$/.test(term.name) ? measures.sort()[0] : undefined;
  }
}

export const measured = (days: number, measure: Measure): Raw =>
  measure ? new Date(Math.round((EXCEL_EPOCH + days * MINUTES_A_DAY) * 60_000)) : days;

export function numberReader(notation: Notation): NumberReader {
  return (raw) => {
    if (typeof raw === 'number' || typeof raw === 'boolean') return +raw;
    const text = textOf(raw).normalize('NFKC');
    if (text === '' || text.length > 60) return undefined;
    const minutes =
      raw instanceof Date ? minutesOfDuration(raw) : isDuration(text) ? parseMinutes(text, notation) : undefined;
    if (minutes !== undefined) return minutes / MINUTES_A_DAY;
    const number = /^(true|false)$/i.test(text) ? +/true/i.test(text) : parseNumber(text, notation);
    if (number !== undefined || !isWrittenDate(text)) return number;
    const wall = parseWall(String(parseExportedDate(text, notation, 'UTC')));
    return wall && (wall - EXCEL_EPOCH) / MINUTES_A_DAY;
  };
}
