// All that is printed comes from the catalogue in ./languages, which holds each message under its English text.
import { IntlMessageFormat } from 'intl-messageformat';
import type es from './languages/es.json';
import { numberWords } from './numbers.ts';

export const LANGUAGES = {
  en: { name: 'English', locale: 'en-GB' },
  es: { name: 'Spanish', locale: 'es' },
  de: { name: 'German', locale: 'de' },
  fr: { name: 'French', locale: 'fr' },
  pt: { name: 'Portuguese', locale: 'pt-BR' },
  zh: { name: 'Chinese', locale: 'zh-Hans' },
};
export type Language = keyof typeof LANGUAGES;

export const UNREVIEWED = 'The translations were made by a language model, and no person has reviewed them.';

/** In ICU's syntax. An ending such as `|task` tells two meanings of one English text apart, and is not shown. */
export type Message = keyof typeof es;

export type Values = Record<string, string | number | boolean | undefined>;

export type Translations = Record<Message, string>;

let current: Language = 'en';
let translations: Translations | undefined;

export const language = (): Language => current;
export const locale = (): string => LANGUAGES[current].locale;

export function withTranslations<Result>(code: Language, given: Translations | undefined, work: () => Result): Result {
  const own = [current, translations] as const;
  [current, translations] = [code, given];
  try {
    return work();
  } finally {
    [current, translations] = own;
  }
}

const compiled = new Map<string, IntlMessageFormat>();
const plurals = new Map<Language, Intl.PluralRules>();

/** Numbers keep the region's marks in every language, as they have them on the floor's drawings and gauges. */
const formatters = {
  getNumberFormat: () => ({ format: (value: number) => numberWords(value, 2) }) as Intl.NumberFormat,
  getDateTimeFormat: () => new Intl.DateTimeFormat(locale()),
  getPluralRules: () => plurals.get(current) ?? plurals.set(current, new Intl.PluralRules(locale())).get(current)!,
};

export function say(message: Message, values?: Values): string {
  const text = translations?.[message] ?? message.replace(/\|\w+$/, '');
  if (!values) return text;
  if (!compiled.has(text))
    compiled.set(text, new IntlMessageFormat(text, locale(), undefined, { formatters, ignoreTag: true }));
  return compiled.get(text)!.format(values) as string;
}

/** For a name that comes as text from a plan or another process, such as a rule's. One that is not known stays. */
export const sayIfKnown = (text: string): string =>
  translations && Object.hasOwn(translations, text) && !text.includes('{') ? say(text as Message) : text;
