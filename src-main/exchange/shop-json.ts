import { quote } from '#shared/shop/fault.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { parseShop, warningsOfUnknownFields } from '#shared/shop/parse.ts';
import type { Shop } from '#shared/shop/shop.ts';
import { UserError } from '#shared/user-error.ts';
import { countUpTo, MOST_VALUES, pastLimit, tooManyRows } from './file-limits.ts';

const MOST_RECORDS = 12 * LIMITS.operations;
const SPACE = /[ \t\n\r]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex -- JSON forbids just these inside a string.
const STRING_PART = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where a text stops being JSON, and what should stand there. JSON.parse gives the place only now and then. */
function findSyntaxError(text: string): { at: number; expected: string } {
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const takeMark = (mark: string): boolean => take(SPACE) && text[at] === mark && ++at > 0;
  const endString = (): boolean => {
    while (take(STRING_PART));
    return text[at] === '"' && ++at > 0;
  };
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}') {
      if (!takeMark('"')) return { at, expected: 'a name in double quotes' };
      if (!endString()) return { at, expected: 'a closing quote' };
      if (!takeMark(':')) return { at, expected: 'a colon' };
    }
    const closer = takeMark('{') ? '}' : takeMark('[') ? ']' : undefined;
    if (closer && !takeMark(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && takeMark('"')) {
      if (!endString()) return { at, expected: 'a closing quote or a valid escape' };
    } else if (!closer && !take(SCALAR)) return { at, expected: 'a value' };
    while (closers.length && takeMark(closers.at(-1)!)) closers.pop();
    if (closers.length === 0) return (take(SPACE), { at, expected: 'the end of the file' });
    if (!takeMark(',')) return { at, expected: `a comma or ${closers.at(-1)}` };
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { at, expected } = findSyntaxError(text);
    const before = text.slice(0, at).replace(/\r\n?/g, '\n');
    const place = `line ${countUpTo(before, '\n', Infinity) + 1}, column ${before.length - before.lastIndexOf('\n')}`;
    const found =
      at < text.length ? quote(/^.{1,20}/.exec(text.slice(at, at + 20))?.[0] ?? 'a line break') : 'the end of the file';
    throw new UserError(
      `The file is not valid JSON at ${place}: expected ${expected}, found ${found}. Correct it there.`,
    );
  }
}

const lengthOf = (list: unknown): number => (Array.isArray(list) ? list.length : 0);

/** The shop has the right form, but is not yet validated. */
export function parseShopJson(text: string, warn?: (warning: string) => void): Shop {
  // Counted in the text, because parsing is what takes the memory.
  if (countUpTo(text, '"seq"', LIMITS.operations) > LIMITS.operations) throw tooManyRows();
  if (countUpTo(text, ',', MOST_VALUES) > MOST_VALUES) throw pastLimit('values', MOST_VALUES);
  if (countUpTo(text, '{', MOST_RECORDS) + countUpTo(text, '[', MOST_RECORDS) > MOST_RECORDS) {
    throw pastLimit('records and lists', MOST_RECORDS);
  }
  const data = parseJson(text) as Partial<Record<keyof Shop, ({ operations?: unknown } | null)[]>> | null;
  const jobs = Array.isArray(data?.jobs) ? data.jobs : [];
  if (jobs.reduce((sum, job) => sum + (lengthOf(job?.operations) || 1), 0) > LIMITS.operations) throw tooManyRows();
  for (const list of ['machines', 'calendars'] as const) {
    if (lengthOf(data?.[list]) > LIMITS[list]) throw pastLimit(list, LIMITS[list]);
  }
  const shop = parseShop(data);
  if (warn) for (const warning of warningsOfUnknownFields(data)) warn(warning);
  return shop;
}
