// The translations are loaded only by what prints, and so not by a solver.
import { type Language, type Translations, withTranslations } from './language.ts';
import de from './languages/de.json' with { type: 'json' };
import es from './languages/es.json' with { type: 'json' };
import fr from './languages/fr.json' with { type: 'json' };
import pt from './languages/pt.json' with { type: 'json' };
import zh from './languages/zh.json' with { type: 'json' };

const CATALOGUE: Record<Exclude<Language, 'en'>, Translations> = { es, de, fr, pt, zh };

/** Does synchronous work in a language. Outside it, as in the window, all is English. */
export const inLanguage = <Result>(code: Language = 'en', work: () => Result): Result =>
  withTranslations(code, code === 'en' ? undefined : CATALOGUE[code], work);

/** For text that is stored, and printed later in a language that is not yet chosen. */
export const inEveryLanguage = <Result>(work: () => Result): Partial<Record<Language, Result>> =>
  Object.fromEntries(Object.keys(CATALOGUE).map((code) => [code, inLanguage(code as Language, work)]));
