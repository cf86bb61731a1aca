import { region } from './region.ts';

/** By their decimals. Making one takes far longer than using it. */
const numberFormats: Intl.NumberFormat[] = [];

/** Puts the region's marks in a number that is written as `1,234.5`. */
export function withMarks(english: string): string {
  const { decimal, thousands } = region();
  return english.replace(/[.,]/g, (mark) => (mark === '.' ? decimal : thousands));
}

/** `12,345.6` */
export const numberWords = (value: number, decimals = 1): string =>
  Number.isInteger(value) && value > 0 && value < 1000
    ? String(value)
    : withMarks(
        (numberFormats[decimals] ??= new Intl.NumberFormat('en', { maximumFractionDigits: decimals })).format(value),
      );

/** `1.50`, for a column in which the marks stand under one another. */
export const fixedWords = (value: number, decimals: number): string => withMarks(value.toFixed(decimals));
