import type { Alternative } from '../shop/shop.ts';
import type { Notation } from './cell-text-notation.ts';
import { numberText, parseMinutes } from './cell-text-numbers.ts';

const TIME_WORDS = { setup: 'setup', run: 'run', runPerPiece: 'per piece' } as const;
type Time = keyof typeof TIME_WORDS;
const TIMES = Object.keys(TIME_WORDS) as Time[];

/** Separators count only outside quotes and brackets. A quote inside a name, as in 6" saw, is just a character. */
const ITEM = /\s*((?:"(?:[^"]|"")*")?(?:\([^()]*\)|[^,;|\n])*)[,;|\n]?/gy;

const itemsOf = (text: string): string[] => [...text.matchAll(ITEM)].map(([, item]) => item.trim()).filter(Boolean);
const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const unquoted = (item: string): string =>
  /^"(?:[^"]|"")*"$/.test(item) ? item.slice(1, -1).replaceAll('""', '"') : item;
const listed = (name: string): string => (/^$|^["\s]|[,;|\n()]|\s$/.test(name) ? quoted(name) : name);

export const parseNames = (text: string): string[] => itemsOf(text).map(unquoted);
export const namesText = (names: readonly string[]): string => names.map(listed).join(', ');

function parseTimes(text: string, notation: Notation): Omit<Alternative, 'machine'> | undefined {
  const [lead, ...parts] = text.toLowerCase().split(/(setup|(?:run )?per piece|run)/);
  if (lead.trim()) return undefined;
  const times: Omit<Alternative, 'machine'> = {};
  for (let index = 0; index < parts.length; index += 2) {
    const minutes = parseMinutes(parts[index + 1].replace(/^[\s:=]+|[\s,;]+$/g, ''), notation);
    if (minutes === undefined) return undefined;
    times[TIMES.findLast((time) => parts[index].endsWith(TIME_WORDS[time]))!] = minutes;
  }
  return times;
}

/** One name, or alternatives: `Mill 1, Mill 2 (setup 10; run 1h; per piece 2)`. `Mill 1 ()` is a list of one. */
export function parseMachines(text: string, notation: Notation): string | Alternative[] {
  let hasTimes = false;
  const alternatives = itemsOf(text).map((item) => {
    const match = /^(.+)\(([^()]*)\)$/s.exec(item);
    const times = match && parseTimes(match[2], notation);
    if (!times) return { machine: unquoted(item) };
    hasTimes = true;
    return { machine: unquoted(match[1].trim()), ...times };
  });
  return alternatives.length > 1 || hasTimes ? alternatives : (alternatives[0]?.machine ?? text);
}

export function machinesText(on: string | readonly Alternative[], notation: Notation): string {
  if (typeof on === 'string') return parseMachines(on.trim(), notation) === on ? on : quoted(on);
  const texts = on.map((alternative) => {
    const times = TIMES.filter((time) => alternative[time] !== undefined)
      .map((time) => `${TIME_WORDS[time]} ${numberText(alternative[time]!, notation)}`)
      .join('; ');
    return listed(alternative.machine) + (times || on.length === 1 ? ` (${times})` : '');
  });
  return texts.join(', ');
}
