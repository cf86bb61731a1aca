import { ENGLISH, PROCESSES } from './english.ts';
import { LANGUAGES } from './languages.ts';
import { joined, type Meaning, squashed, wordsOf } from './words.ts';

export interface Entry {
  meaning: Meaning;
  name: string;
  /** How much it says as a whole title, up to 1. */
  strength: number;
  /** Its place among the names for its meaning, the likeliest first. */
  rank: number;
  /** Whether it says little inside a longer title. */
  isCommon: boolean;
}

/** Some words of a title that make a known name. */
export interface Span {
  from: number;
  to: number;
  entries: Entry[];
}

const VAGUE = 0.6;
const LONGEST_NAME = 5;
const setOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(squashed));
/** Words that change no meaning. */
const FILLERS = setOf(`est estimated planned plan expected standard std soll in no nr num number numero numer nummer n
  id code cd cod codigo codice kod the 号 號 编号 编码 代码 番号 コード 번호 номер 计划 标准 予定`);
/** After one of these, the word before it is the head: "Cantidad de orden". */
const LINKS = /^(de|di|da|do|du|del|della|of)$/;
const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]/u;

const withoutLinks = (name: string): string => name.replace(/(?<=.{4})d[ei](?=.{5})/, '');

const KNOWN = new Map<string, Entry[]>();
const counts = new Map<string, number>();
for (const [meaning, names] of [ENGLISH, ...LANGUAGES].flatMap(Object.entries<string>)) {
  for (const [, mark, name] of names.matchAll(/([=~]?)(\S+)/g)) {
    const rank = counts.get(meaning) ?? 0;
    counts.set(meaning, rank + 1);
    const isCommon = mark !== '' || (/^[a-z]{1,2}$/.test(name) && !/^(wc|wo|op|po|qt)$/.test(name));
    const entry = { meaning: meaning as Meaning, name, strength: mark === '~' ? VAGUE : 1, rank, isCommon };
    for (const key of new Set([squashed(name), squashed(withoutLinks(name))])) {
      KNOWN.set(key, [...(KNOWN.get(key) ?? []), entry]);
    }
  }
}

export const isFiller = (word: string): boolean => FILLERS.has(word);
export const isLink = (word: string | undefined): boolean => LINKS.test(word ?? '');
export const entriesOf = (words: string[]): Entry[] => KNOWN.get(joined(words)) ?? [];

/** Splits a compound into known parts, the longest first: "Auftragsnummer", "単位時間". */
function partsOf(word: string): string[] | undefined {
  if (word === '') return [];
  const least = UNSPACED.test(word) ? 1 : 3;
  for (let length = word.length; length > 0; length--) {
    const [part, rest] = [word.slice(0, length), word.slice(length)];
    if (!(length >= least && entriesOf([part]).length) && !(isFiller(part) && (length > 1 || least === 1))) continue;
    const parts = partsOf(rest) ?? (rest.length > 2 && rest[0] === 's' ? partsOf(rest.slice(1)) : undefined);
    if (parts) return [part, ...parts];
  }
  return least === 1 ? [word[0], ...(partsOf(word.slice(1)) ?? [word.slice(1)])] : undefined;
}

export const uncompounded = (words: string[]): string[] =>
  words.flatMap((word) => (word.length < 40 && partsOf(word)) || word);

/** The known names among some words. A longer name hides those that it overlaps. */
export function spansOf(words: string[]): Span[] {
  const spans: Span[] = [];
  for (let length = Math.min(LONGEST_NAME, words.length); length > 0; length--) {
    for (let to = words.length; to >= length; to--) {
      const from = to - length;
      const entries = entriesOf(words.slice(from, to));
      if (entries.length && spans.every((span) => span.to <= from || span.from >= to))
        spans.push({ from, to, entries });
    }
  }
  return spans.sort((a, b) => a.from - b.from);
}

const PROCESS = new RegExp(`^(${PROCESSES.split(/\s+/).join('|')})|.{3}ing$`);

export const namesProcess = (title: string): boolean =>
  wordsOf(title).some(
    (word) =>
      PROCESS.test(word) &&
      !/^(formula\w*|format|routing|remaining|processing|running|waiting|setting|opening|spacing|drawing|rating)$/.test(
        word,
      ),
  );
