// Programs that write workbooks often leave the formulas for Excel to work out. Plain arithmetic is done here.
import { NO_STORED_VALUE } from '#shared/import/sheet-errors.ts';
import type { Raw } from '#shared/import/source.ts';
import { type NumberReader, serialOf } from './formats.ts';
import { placeOf, type Worksheet } from './worksheet.ts';

/** A cell's value: a date as its number, and nothing where it cannot be known. */
type LookUp = (sheet: string | undefined, row: number, column: number) => Raw;

const TOKEN =
  /(?:'(?:[^']|'')+'!|[\p{L}\d_.]+!)?[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+|(?![\w(]))|[\d.]+(?:E[+-]?\d+)?|[A-Z]+\(|\S/gu;
const REFERENCE = /^(?:'?(.+?)'?!)?([A-Z]+\d+)(?::(\w+))?$/;
/** How many formulas in a row may wait on one another. Those that refer upwards never wait. */
const MOST_NESTED = 100;
const MOST_CHARACTERS = 500;
const MOST_IN_A_RANGE = 1000;

/** As Excel rounds: away from zero, and by the 15 digits that it keeps. */
const rounding =
  (round: (size: number) => number) =>
  ([value, digits = 0]: number[]): number =>
    (Math.sign(value) * round(Number((Math.abs(value) * 10 ** digits).toPrecision(15)))) / 10 ** digits;

const FUNCTIONS: Record<string, (values: number[]) => number> = {
  'SUM(': (values) => values.reduce((sum, value) => sum + value, 0),
  'MIN(': (values) => Math.min(...values),
  'MAX(': (values) => Math.max(...values),
  'ROUND(': rounding(Math.round),
  'ROUNDUP(': rounding(Math.ceil),
  'ROUNDDOWN(': rounding(Math.floor),
};

/** The value of a reference, or of + − × ÷ and the functions above on numbers. Nothing for any other formula. */
function valueOfFormula(formula: string, lookUp: LookUp): Raw {
  if (formula.length > MOST_CHARACTERS) return undefined;
  const tokens: string[] = formula.replace(/^=|\$/g, '').match(TOKEN) ?? [];
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[0]) ? tokens.shift() : undefined);
  const numberOf = (raw: Raw): number => (typeof raw === 'number' ? raw : raw === null ? 0 : NaN);

  function cellsOf(token: string): Raw[] {
    const [, sheet, from, to = from] = REFERENCE.exec(token) ?? [];
    if (!from) return [undefined];
    const [[top, left], [bottom, right]] = [placeOf(from), placeOf(to)];
    const [height, width] = [bottom - top + 1, right - left + 1];
    if (height < 1 || width < 1 || height * width > MOST_IN_A_RANGE) return [undefined];
    return Array.from({ length: height * width }, (_, at) =>
      lookUp(sheet?.replaceAll("''", "'"), top + Math.floor(at / width), left + (at % width)),
    );
  }
  /** Functions pass over the empty cells that they are given. */
  function argument(name: string): number[] {
    const isCells = !name.startsWith('ROUND') && REFERENCE.test(tokens[0]) && /^[,)]$/.test(tokens[1]);
    return isCells ? cellsOf(tokens.shift()!).flatMap((raw) => (raw === null ? [] : numberOf(raw))) : [sum()];
  }
  function operand(): number {
    const token = tokens.shift() ?? '';
    if (token === '-' || token === '+') return token === '-' ? -operand() : operand();
    if (/^[\d.]+(E.*)?$/.test(token)) return Number(token);
    if (!token.endsWith('(')) return token.includes(':') ? NaN : numberOf(cellsOf(token)[0]);
    const values = token === '(' ? [sum()] : argument(token);
    while (token !== '(' && take(',')) values.push(...argument(token));
    return !take(')') ? NaN : token === '(' ? values[0] : (FUNCTIONS[token]?.(values) ?? NaN);
  }
  function product(): number {
    let value = operand();
    for (let sign; (sign = take('*', '/'));) value = sign === '*' ? value * operand() : value / operand();
    return value;
  }
  function sum(): number {
    let value = product();
    for (let sign; (sign = take('+', '-'));) value = sign === '+' ? value + product() : value - product();
    return value;
  }

  if (tokens.length === 1 && REFERENCE.test(tokens[0]) && !tokens[0].includes(':')) {
    const [raw] = cellsOf(tokens[0]);
    return raw === null ? 0 : raw;
  }
  const value = sum();
  return tokens.length === 0 && Number.isFinite(value) ? Number(value.toPrecision(15)) : undefined;
}

export interface Formula {
  sheet: Worksheet;
  row: number;
  column: number;
  text: string;
  reader?: NumberReader;
  /** The stored value, where it may be a true one. */
  otherwise?: Raw;
}

/** A formula that cannot be worked out is a bad cell, never an empty one. */
export function workOut(formulas: Formula[], sheets: Worksheet[]): void {
  const keyOf = (sheet: Worksheet, row: number, column: number): string => `${sheet.name}!${row},${column}`;
  const waiting = new Map(formulas.map((one) => [keyOf(one.sheet, one.row, one.column), one]));
  const byName = new Map(sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
  const settle = (sheet: Worksheet, row: number, column: number, depth: number): Raw => {
    const formula = waiting.get(keyOf(sheet, row, column));
    if (formula) {
      if (depth > MOST_NESTED) return undefined;
      waiting.delete(keyOf(sheet, row, column));
      sheet.put(row, column, NO_STORED_VALUE);
      const value = valueOfFormula(formula.text, (name, ...place) => {
        const other = name === undefined ? sheet : byName.get(name.toLowerCase());
        return other && settle(other, ...place, depth + 1);
      });
      if (value === undefined) sheet.rows[row]![column] = 'otherwise' in formula ? formula.otherwise : NO_STORED_VALUE;
      else sheet.rows[row]![column] = typeof value === 'number' && formula.reader ? formula.reader(value) : value;
    }
    const raw = sheet.rows[row]?.[column] ?? null;
    if (!(raw instanceof Date)) return raw === NO_STORED_VALUE ? undefined : raw;
    return serialOf(raw, sheet.isFrom1904 && raw.getUTCFullYear() >= 1904);
  };
  for (const { sheet, row, column } of formulas) settle(sheet, row, column, 0);
}
