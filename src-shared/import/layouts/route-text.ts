import { parseNames } from '../../plan/cell-text-lists.ts';
import { unbracketed } from '../cell-reader.ts';

/** The machines that may do one step, each with its time. */
export type RouteStep = [machine: string, time: string][];

const LONGEST_ROUTE = 5000;
const UNIT = String.raw`(?: ?(?:h|hrs?|hours?|m|mins?|s|secs?|d)\b)`;
const NAME = String.raw`[^\s>→,;|/()[\]{}:=-][^>→,;|/()[\]{}:=\n]{0,60}?`;
const AMOUNT = String.raw`\d+(?:\.\d+)?`;
/** `(Saw, 10)`, `Saw(10)`, `Saw: 10`, `Saw 10 min` */
const PAIR = new RegExp(
  [
    String.raw`[([] ?(${NAME}) ?[,;] ?(${AMOUNT}${UNIT}?) ?[)\]]`,
    String.raw`(${NAME}) ?[([] ?(\d+(?:[.,:]\d+)?${UNIT}?) ?[)\]]`,
    String.raw`(?=[^:=]{0,60}\p{L})(${NAME}) ?[:=] ?(${AMOUNT}${UNIT}?)`,
    String.raw`(${NAME}) (${AMOUNT}${UNIT})`,
  ].join('|'),
  'giu',
);
const LOOSE_PAIR = /^(\p{L}[^/,]{0,60}?)( ?[/,] ?|[ -])(\d{1,3}(?:[.,]\d+)?)$/u;
const ARROW = /\s*(?:-+>|=>|>|→| - )\s*/;

/** `Saw/10; Mill/45` or `M1,10`. Only under a title with a unit is the 10 of `Saw 10` a time, not part of the name. */
function loosePairsIn(text: string, hasUnit: boolean): RouteStep[] | undefined {
  const pairs = text
    .split(ARROW)
    .flatMap((part) => part.split(/\s*[;|]\s*/))
    .map((item) => LOOSE_PAIR.exec(item));
  const isPair = (pair: RegExpExecArray | null): boolean => pair !== null && (hasUnit || /[/,]/.test(pair[2]));
  return pairs.every(isPair) ? pairs.map((pair) => [[pair![1], pair![3]]]) : undefined;
}

/** The steps in a cell such as `Saw(10) > Mill(45)/Lathe(50)`; nothing if it holds anything else. */
export function stepsIn(text: string, hasUnit = false): RouteStep[] | undefined {
  if (text.length > LONGEST_ROUTE) return undefined;
  if (/[^\s>→,;|/()[\]{}=-]/.test(text.replace(PAIR, ''))) return loosePairsIn(text, hasUnit);
  const steps: RouteStep[] = [];
  let end = 0;
  for (const pair of text.matchAll(PAIR)) {
    const [name, time] = pair.slice(1).filter((part) => part !== undefined);
    const isChoice = steps.length > 0 && (text.slice(end, pair.index).includes('/') || /^or /i.test(name));
    const option: RouteStep[number] = [name.replace(/^or |^['"]|['"]$/gi, ''), time];
    if (isChoice) steps.at(-1)!.push(option);
    else steps.push([option]);
    end = pair.index + pair[0].length;
  }
  return steps;
}

/** The machines of `Saw > Mill` or `M1-M2`, or the times of `5, 10`. */
export function itemsIn(given: string): string[] {
  const text = unbracketed(given.slice(0, LONGEST_ROUTE)).trim();
  if (ARROW.test(text)) return text.split(ARROW);
  if (/[;|]/.test(text)) return text.split(/\s*[;|]\s*/);
  if (text.includes(',')) return parseNames(text);
  // Lathe-1 is one machine, and M1-M2 two.
  const items = text.split(/\s+|-/);
  const areAlike = items.every((item) => /\d$/.test(item)) || text.split('-').every((item) => /^\p{L}+$/u.test(item));
  return areAlike ? items : [text];
}

/** A cell that a program filled with a JSON list of records. */
export function recordsIn(text: string): Record<string, unknown>[] | undefined {
  if (!/^\[\s*\{/.test(text)) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).map((record) => ({ ...(record as object) }));
  } catch {
    return undefined;
  }
}
