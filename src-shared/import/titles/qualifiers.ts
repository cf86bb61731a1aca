import type { Unit } from '../choices.ts';
import { wordsOf } from './words.ts';

/** What a title says about how a time is counted. */
export interface Qualifiers {
  unit?: Unit;
  per?: 'piece' | 'lot' | 'rate';
  /** The 100 of "Hours per 100". */
  base?: number;
  /** Pieces for a unit of time, rather than time for a piece. */
  isRate?: boolean;
}

const UNIT_WORDS: [RegExp, Unit][] = [
  [/^(m|mn|mins?|minutes?|minuten?|minutos?|minut[iy]?|minuut|dk|dakika|mm ss|мин|分|分钟|分鐘|분)$/, 'min'],
  [
    /^(h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur|uren|saat|godz|godzin[ya]?|hh? mm( ss)?|ч|час|小时|小時)$/,
    'h',
  ],
  [/^(s|secs?|seconds?|sek|sekunden?|seg|segundos?|secondi|secondes|seconden|sekundy?|сек|秒)$/, 's'],
  [/^(d|days?|tage?|jours?|dias?|giorni|gg|dni|dagen|天|日)$/, 'd'],
];
const PER = '(?:per|pro|je|par|por|na|al|a)';
const PIECE =
  '(?:pieces?|pcs?|each|ea|stk|stuck|stuks?|piezas?|pzas?|pz|pezz[oi]|pecas?|pces?|szt|sztuk[ea]?|шт|件|個|个)';
const THING = '(?:units?|parts?|items?|teile?|st|cycle|shot|unidade?s?|unites?|un|uds?)';
const CYCLE = '(?:cycles?|shots?|strokes?|hits?|zyklus|takt|hub|schuss|ciclo|golpe|cyclus|slag|cykl|ショット|模|节拍)';
const FIRST_PER = new RegExp(` ${PER} `);
const PER_CYCLE = new RegExp(`^ (?:\\S+ )?(?:${PIECE}|${THING}|qty|output) ${PER} (?:${CYCLE}|load|charge) $`);
const PER_PIECE = new RegExp(` (?:${PER} )?${PIECE}(?= )| ${PER} ${THING}(?= )`);
const PER_LOT = new RegExp(
  ` (?:(?:${PER}|whole) )?(?:lot|batch|los|lote|lotto|total|gesamt)(?= )| ${PER} (?:job|order|auftrag)(?= )`,
);
const BASES: Record<string, number> = { c: 100, hundred: 100, k: 1000, thousand: 1000 };
const PER_MANY = new RegExp(` ${PER} (10+|${Object.keys(BASES).join('|')})(?: (?:${PIECE}|${THING}))?(?= )`);
const PER_TIME = new RegExp(`(?: (${PIECE}|${THING}))? ${PER} (\\S+)(?= )`);
/** ESTSETHOURS, but not Workdays or Holidays. */
const GLUED_UNIT = /(?<=\p{L}{3})(hours|hrs|mins|minutes|secs|(?<=lead)days)\b/iu;
const MONEY = /[\p{Sc}]|cost|price|wage|kosten|usd|eur\b/iu;

/** "Parts per stroke", "Teile/Zyklus" */
export const isPiecesACycle = (title: string): boolean =>
  /^每(节拍|周期|模|循环).*(数量?|产出)$/.test(title) ||
  PER_CYCLE.test(` ${wordsOf(title.replaceAll('/', ' per ')).join(' ')} `);

export const namesCycle = (title: string): boolean => new RegExp(`${CYCLE}|サイクル|周期|节拍`, 'i').test(title);

export function unitNamed(text: string): Unit | undefined {
  const words = wordsOf(text).join(' ');
  return UNIT_WORDS.find(([names]) => names.test(words))?.[1];
}

/** Splits a title into what it says about unit and lot, and the words that are left. */
export function qualifiersOf(title: string): Qualifiers & { rest: string[] } {
  // In brackets, the Japanese word for time means hours.
  const marked = title
    .replace(/(?<=[([/])時間/, 'h')
    .replace(/每百件|100個(あたり|当たり?|当り)/, ' per 100 ')
    .replace(/1?[個件](あたり|当たり?|当り)|每件/, ' per pc ')
    .replace(/^hourly[ _]?(output|production|qty|quantity|capacity)\w*$|^每小时.*产[量能].*/i, 'qty per h')
    .replace(/^daily[ _]?(output|production|capacity)$/i, 'qty per d')
    .replace(/(?<=quantity|qty)[ _]?(kgs?|lbs?|tons?|cases)$/i, '')
    .replace(/^(?:total|order)(?=[ _]?(?:quantity|qty)$)/i, '')
    .replace(/ (à l|all)['’]/i, ' per ')
    .replace(GLUED_UNIT, ' $&')
    .replaceAll('/', ' per ');
  let spaced = ` ${wordsOf(marked).join(' ')} `.replace(/ hh? mm( ss)? /, ' h ').replace(' mm ss ', ' min ');
  spaced = spaced.replace(/ per (mch|mach|machine|man|lbr|labou?r|working)(?= (h|hr|hour) )/, ' per');
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const found = pattern.exec(spaced);
    spaced = spaced.replace(pattern, '');
    return found;
  };
  const hasTimeFirst = spaced.split(FIRST_PER)[0].split(' ').some(unitNamed);
  // Printers and stampers write M for a thousand.
  if (hasTimeFirst) spaced = spaced.replace(' per m ', ' per 1000 ');
  const [, pieces, period = ''] = PER_TIME.exec(spaced) ?? [];
  const perUnit = unitNamed(period);
  // "Hours per day" and "Cost per hour" are neither times nor rates.
  if (perUnit && (hasTimeFirst || MONEY.test(title))) return { rest: ['cost'] };
  if (perUnit && take(PER_TIME))
    return { unit: perUnit, isRate: true, rest: `${spaced} ${pieces ? 'qty' : ''}`.match(/\S+/g) ?? [] };
  if (/ ([puct]|kg|lbs?)ph /.test(spaced)) return { unit: 'h', isRate: true, rest: ['qty'] };

  const many = take(PER_MANY)?.[1];
  const base = many === undefined ? undefined : (BASES[many] ?? Number(many));
  const per = take(PER_PIECE) || base ? 'piece' : take(PER_LOT) ? 'lot' : undefined;
  const words = spaced.match(/\S+/g) ?? [];
  // A lone letter is a unit only at the end: "M 1" and "D" are machines. "Std" in front is "standard".
  const isUnit = (word: string, index: number): boolean =>
    unitNamed(word) !== undefined &&
    !(word === 'min' && index === 0 && words.length > 1 && !per && !/^(set|run|time)/.test(words[1])) &&
    (!/^([a-z]|std)$/.test(word) ||
      (index === words.length - 1 &&
        !/\([^)]*\d[^)]* [A-Z]\)/.test(title) &&
        (/[([/]/.test(title) || (index > 0 && /[ _][hs]$/i.test(title)))));
  const unit = words.findLast(isUnit);
  const rest = words.filter((word, index) => !isUnit(word, index) && word !== 'per');
  return { unit: unit === undefined ? undefined : unitNamed(unit), per, base, rest };
}

/** "Cut (min)" as the name of a machine. */
export function withoutUnit(title: string): string {
  const name = title.replace(/\s*[([（][^()[\]]*[)\]）]$|[\s_/]+(?:mins?|minutes|hrs|hours)$/i, (end) =>
    qualifiersOf(end.normalize('NFKC')).unit ? '' : end,
  );
  return name || title;
}
