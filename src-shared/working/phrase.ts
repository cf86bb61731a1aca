// A method works in another process, before anyone has chosen a language, so its messages travel unworded.
import { type Message, say } from '../language.ts';
import { listWords } from '../problem/features.ts';
import { sentences } from '../words.ts';

/** Text is the shop's own, or worded already. */
export type Words = string | Phrase;
export type Values = Record<string, Words | number>;
export type Phrase = { say: Message; values?: Values } | { sentences: Words[] } | { list: Words[] };

/** Where only the catalogue may speak. */
export type Said = Message | Phrase;

export const phrase = (said: Said, values?: Values): Phrase =>
  typeof said === 'string' ? { say: said, values } : said;

export const inTurn = (...all: (Said | false)[]): Phrase => ({
  sentences: all.flatMap((said) => (said ? phrase(said) : [])),
});

/** A name of the shop's, or a formula. */
export const verbatim = (text: string): Phrase => ({ sentences: [text] });

export function spoken(words: Words): string {
  if (typeof words === 'string') return words;
  if ('sentences' in words) return sentences(...words.sentences.map(spoken));
  if ('list' in words) return listWords(words.list.map(spoken));
  return say(words.say, worded(words.values) as Record<string, string | number> | undefined);
}

/** A copy of plain data, with every phrase put into the present language. */
export function worded<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(worded) as Data;
  if ('say' in data || 'sentences' in data || 'list' in data) return spoken(data as Phrase) as Data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, worded(value)])) as Data;
}
