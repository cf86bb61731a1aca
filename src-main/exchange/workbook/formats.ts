// What a number stands for, by the format that a workbook shows it in.
import { DAYS_TO_1904, EXCEL_EPOCH } from '#shared/import/dates.ts';
import type { Raw } from '#shared/import/source.ts';

export type NumberReader = (value: number) => Raw;

const MS_A_DAY = 86_400_000;
/** Quoted and escaped text, padding, and colours or languages in brackets. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|General|Standard/gi;
/** Such as `00000`, `000-0000` or `"WO-"0000`. */
const PADDED = /^(?:"([^"]*)")?(0[0-]*0)(?:;.*)?$/;

/** A format of the kind that an id stands for where the workbook does not define it. Those from 27 are Asian dates. */
export function builtInFormat(id: number): string {
  const isIn = (...ranges: [number, number][]): boolean => ranges.some(([from, to]) => id >= from && id <= to);
  if (isIn([18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return 'h:mm';
  return isIn([14, 22], [27, 36], [50, 58], [71, 81]) ? 'yyyy-mm-dd' : 'General';
}

export const serialOf = (date: Date, isFrom1904: boolean): number =>
  (+date - EXCEL_EPOCH * 60_000) / MS_A_DAY - (isFrom1904 ? DAYS_TO_1904 : 0);

export function dateOf(serial: number): Raw {
  const date = new Date(EXCEL_EPOCH * 60_000 + Math.round(serial * MS_A_DAY));
  // A date past the year 9999 has no text, so it is shown as a spreadsheet shows it.
  return Math.abs(date.getUTCFullYear() - 5000) < 5000 ? date : '####';
}

/** As it is written, whatever zone follows it. What is no date stays text. */
export function dateOfIso(text = ''): Raw {
  const [, day, time = 'T00:00'] = /^(\d{4}-\d\d-\d\d)(T[\d:.]+)?/.exec(text) ?? [];
  const date = new Date(`${day}${time}Z`);
  return Number.isNaN(+date) ? text : date;
}

/** Dates and durations become a Date, and an id such as 00731 becomes text. Nothing for a plain number. */
export function readerOf(format: string, isFrom1904: boolean): NumberReader | undefined {
  const [, prefix = '', pattern] = PADDED.exec(format.replace(/\\(?=-)/g, '')) ?? [];
  if (pattern) {
    const width = pattern.replaceAll('-', '').length;
    return (value) => {
      if (!Number.isSafeInteger(value) || value < 0) return value;
      const digits = [...String(value).padStart(width, '0')];
      const over = digits.splice(0, digits.length - width).join('');
      return prefix + over + pattern.replace(/0/g, () => digits.shift()!);
    };
  }
  const codes = format
    .replace(LITERALS, '')
    .split(';')[0]
    .replace(/(?<=s\]?)[.,]0+/i, '');
  if (!/[dmyhs]/i.test(codes) || /[0#?]/.test(codes)) return undefined;
  const isDuration = /[hs]|\[m/i.test(codes) && !/[dy]/i.test(codes);
  const days = isFrom1904 && !isDuration ? DAYS_TO_1904 : 0;
  // Cells with the same date share it, so that the importer reads it once.
  const dates = new Map<number, Raw>();
  return (value) => dates.get(value) ?? dates.set(value, dateOf(value + days)).get(value);
}
