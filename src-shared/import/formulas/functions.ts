// The operators and functions of a formula. They work as Excel's do, so that nobody has to learn them.
import { folded } from '../../folded.ts';
import { type Raw, textOf } from '../source.ts';

/** One of Excel's errors. It ends the formula, unless IFERROR or the like stands around it. */
export class Failure extends Error {}

/** Worked out only when it is needed, so that IF can guard a division. */
export type Argument = () => Raw;

/** A cell as a number; nothing if it is none. */
export type NumberReader = (raw: Raw) => number | undefined;

type Work = (...given: Argument[]) => Raw;

export function fail(error: string): never {
  throw new Failure(error);
}

export function tried(argument: Argument, otherwise: (failure: Failure) => Raw): Raw {
  try {
    return argument();
  } catch (error) {
    if (error instanceof Failure) return otherwise(error);
    throw error;
  }
}

const MOST_CHARACTERS = 2000;

/** By name or sign: the fewest and the most arguments, and what is done with them. */
export function functionsWith(numberOf: NumberReader, isYes: (text: string) => boolean) {
  const text = (argument: Argument): string => textOf(argument());
  // Text that is being put together keeps its spaces.
  const spaced = (argument: Argument, raw = argument()): string => (typeof raw === 'string' ? raw : textOf(raw));
  const number = (argument: Argument, raw = argument()): number =>
    textOf(raw) === '' ? 0 : (numberOf(raw) ?? fail('#VALUE!'));
  const holds = (argument: Argument, raw = argument()): boolean => !!(numberOf(raw) ?? isYes(textOf(raw)));
  const filled = (given: Argument[]): number[] => given.flatMap((one) => (text(one) ? number(one) : []));

  const sum =
    (work: (...numbers: number[]) => number): Work =>
    (...given) => {
      const result = work(...given.map((one) => number(one)));
      return Number.isFinite(result) ? Number(result.toPrecision(14)) : fail('#NUM!');
    };
  const rounded = (round: (value: number) => number): Work =>
    sum(
      (value, digits = 0) =>
        (Math.sign(value) * round(+(Math.abs(value) * 10 ** digits).toPrecision(14))) / 10 ** digits,
    );
  const short = (result: string): string => (result.length > MOST_CHARACTERS ? fail('#VALUE!') : result);
  const placeOf = (part: Argument, whole: Argument): number =>
    text(whole).toLowerCase().indexOf(spaced(part).toLowerCase());
  const found = (place: number): number => (place < 0 ? fail('#VALUE!') : place);

  /** An empty cell equals both 0 and "". */
  function order(first: Argument, second: Argument): number {
    const cells = [first(), second()];
    const [a, b] = cells.map((raw) => (textOf(raw) ? numberOf(raw) : undefined));
    const [x, y] = cells.map((raw) => folded(textOf(raw)));
    const areNumbers = (a ?? b) !== undefined && (a !== undefined || !x) && (b !== undefined || !y);
    return areNumbers && cells.every((raw) => raw !== '') ? (a ?? 0) - (b ?? 0) : x < y ? -1 : +(x > y);
  }

  function switched(value: Argument, ...cases: Argument[]): Raw {
    if (cases.length < 2) return cases[0] ? cases[0]() : fail('#N/A');
    return order(value, cases[0]) === 0 ? cases[1]() : switched(value, ...cases.slice(2));
  }

  const MANY = Infinity;
  return {
    '+': [2, 2, sum((a, b) => a + b)],
    '-': [2, 2, sum((a, b) => a - b)],
    '*': [2, 2, sum((a, b) => a * b)],
    '/': [2, 2, sum((a, b) => (b === 0 ? fail('#DIV/0!') : a / b))],
    '^': [2, 2, sum((a, b) => a ** b)],
    '&': [2, 2, (a, b) => short(spaced(a) + spaced(b))],
    '=': [2, 2, (a, b) => order(a, b) === 0],
    '<>': [2, 2, (a, b) => order(a, b) !== 0],
    '<': [2, 2, (a, b) => order(a, b) < 0],
    '>': [2, 2, (a, b) => order(a, b) > 0],
    '<=': [2, 2, (a, b) => order(a, b) <= 0],
    '>=': [2, 2, (a, b) => order(a, b) >= 0],
    IF: [2, 3, (test, yes, no) => (holds(test) ? yes() : no?.())],
    IFERROR: [2, 2, tried],
    SWITCH: [3, MANY, switched],
    AND: [1, MANY, (...tests) => tests.every((test) => holds(test))],
    OR: [1, MANY, (...tests) => tests.some((test) => holds(test))],
    NOT: [1, 1, (test) => !holds(test)],
    ISNUMBER: [
      1,
      1,
      (value) =>
        tried(
          () => numberOf(value()) !== undefined,
          () => false,
        ),
    ],
    N: [1, 1, (value) => numberOf(value()) ?? 0],
    VALUE: [1, 1, (value) => number(value)],
    SUM: [1, MANY, sum((...numbers) => numbers.reduce((a, b) => a + b))],
    MIN: [1, MANY, (...given) => filled(given).sort((a, b) => a - b)[0]],
    MAX: [1, MANY, (...given) => filled(given).sort((a, b) => b - a)[0]],
    ABS: [1, 1, sum(Math.abs)],
    ROUND: [1, 2, rounded(Math.round)],
    ROUNDUP: [1, 2, rounded(Math.ceil)],
    ROUNDDOWN: [1, 2, rounded(Math.floor)],
    LEN: [1, 1, (value) => text(value).length],
    LEFT: [1, 2, (value, count = () => 1) => text(value).slice(0, found(number(count)))],
    RIGHT: [
      1,
      2,
      (value, count = () => 1) => text(value).slice(Math.max(0, text(value).length - found(number(count)))),
    ],
    MID: [
      3,
      3,
      (value, from, count) =>
        text(value)
          .slice(found(number(from) - 1))
          .slice(0, found(number(count))),
    ],
    SEARCH: [2, 2, (part, whole) => 1 + found(placeOf(part, whole))],
    TEXTBEFORE: [2, 2, (whole, mark) => text(whole).slice(0, found(placeOf(mark, whole)))],
    TEXTAFTER: [2, 2, (whole, mark) => text(whole).slice(found(placeOf(mark, whole)) + spaced(mark).length)],
    SUBSTITUTE: [
      3,
      3,
      (whole, old, fresh) =>
        short(
          text(whole)
            .split(spaced(old) || '\n\n')
            .join(spaced(fresh)),
        ),
    ],
    TEXTJOIN: [
      3,
      MANY,
      (mark, skips, ...parts) =>
        short(
          parts
            .map(text)
            .filter((part) => part || !holds(skips))
            .join(spaced(mark)),
        ),
    ],
  } satisfies Record<string, [fewest: number, most: number, work: Work]> as Functions;
}

export type Functions = Record<string, [fewest: number, most: number, work: Work]>;
