import type { Unit } from './choices.ts';
import { type FieldName, FIELDS } from './fields.ts';

/** What a column's title says. */
export interface TitleSense {
  field?: FieldName;
  /** The known name that it was matched to, and that name's place in its field's list. */
  name?: string;
  rank: number;
  unit?: Unit;
  per?: 'piece' | 'lot';
  /** The 2 of "Machine 2". */
  step?: number;
}

const UNIT_WORDS: [RegExp, Unit][] = [
  [/^(m|mins?|minutes?|minuten?|minutos?|minuti|mm ss|мин|分|分钟|분)$/, 'min'],
  [/^(h|hrs?|hours?|std|stunden?|heures?|horas?|ore|hh? mm( ss)?|ч|час|小时)$/, 'h'],
  [/^(s|secs?|seconds?|sek|sekunden?|秒)$/, 's'],
  [/^(d|days?|tage?|jours?|dias?)$/, 'd'],
];
const PER_PIECE =
  / (?:(?:per|pro|je|par|por) )?(?:pieces?|pcs?|each|ea|stk|stuck|pieza)(?= )| (?:per|pro|je) (?:unit|part|item|st)(?= )/;
const PER_LOT =
  / (?:(?:per|pro|je|par|whole) )?(?:lot|batch|los|total|gesamt)(?= )| (?:per|pro|je) (?:job|order|auftrag)(?= )/;
const FILLER = /^(est|estimated|planned|plan|expected|standard|soll|in)$/;
const STEP_WORD = /^(step|op|operation|stage|schritt|ag)$/;

export const wordsOf = (title: string): string[] =>
  title
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .normalize()
    .match(/[\p{L}\p{M}\d]+/gu) ?? [];

/** Ü and UE are both met, so both become U. */
export const squashed = (title: string): string =>
  wordsOf(title)
    .join('')
    .replace(/([aou])e/g, '$1');

const KNOWN = new Map(
  Object.entries(FIELDS).flatMap(([field, { names }]) =>
    (names.match(/\S+/g) ?? []).map((name, rank) => [squashed(name), { field: field as FieldName, name, rank }]),
  ),
);

export function unitNamed(text: string): Unit | undefined {
  const words = wordsOf(text).join(' ');
  return UNIT_WORDS.find(([names]) => names.test(words))?.[1];
}

const withoutBrackets = (title: string): string => title.replace(/[([][^()[\]]*[)\]]/g, ' ');

/** "Cut (min)" as the name of a machine. */
export function withoutUnit(title: string): string {
  const name = title.replace(/\s*[([（][^()[\]]*[)\]）]$|[\s_/]+(?:mins?|minutes|hrs|hours)$/i, (end) =>
    qualifiersOf(end.normalize('NFKC')).unit ? '' : end,
  );
  return name || title;
}

/** Splits a title into what it says about unit and lot, and the words that are left. */
function qualifiersOf(title: string): Pick<TitleSense, 'unit' | 'per'> & { rest: string[] } {
  const spaced = ` ${wordsOf(title.replaceAll('/', ' per ')).join(' ')} `.replace(/ hh? mm( ss)? /, ' h ');
  const per = PER_PIECE.test(spaced) ? 'piece' : PER_LOT.test(spaced) ? 'lot' : undefined;
  const words = spaced.replace(PER_PIECE, '').replace(PER_LOT, '').replace(' mm ss ', ' min ').match(/\S+/g) ?? [];
  // A lone letter is a unit only at the end: "M 1" and "D" are machines. "Std" in front is "standard".
  const isUnit = (word: string, index: number): boolean =>
    unitNamed(word) !== undefined &&
    (/^([a-z]|std)$/.test(word) ? /[([/]/.test(title) && index === words.length - 1 : true);
  const unit = words.findLast(isUnit);
  const rest = words.filter((word, index) => !isUnit(word, index) && word !== 'per' && word !== 'std');
  return { unit: unit === undefined ? undefined : unitNamed(unit), per, rest };
}

function lookUp(title: string): Pick<TitleSense, 'field' | 'name' | 'rank'> | undefined {
  const whole = KNOWN.get(squashed(title));
  if (whole) return whole;
  const { unit, per, rest } = qualifiersOf(title);
  const stem = rest.filter((word) => !FILLER.test(word)).join(' ');
  const time = stem === '' && unit ? KNOWN.get('time') : KNOWN.get(squashed(stem));
  if (time?.field && FIELDS[time.field].kind === 'minutes') return { ...time, rank: time.rank + 0.5 };
  // "Pieces per hour" is a rate, and "Qty (pcs)" a quantity.
  return unit && per ? undefined : KNOWN.get(squashed(withoutBrackets(title)));
}

export function senseOf(given: string): TitleSense {
  const title = given.slice(0, 100).normalize('NFKC');
  const { unit, per } = qualifiersOf(title);
  const known = lookUp(title);
  if (known) return { ...known, unit, per };

  const number = /\d+/.exec(withoutBrackets(title))?.[0];
  if (number !== undefined) {
    const unnumbered = title.replace(number, ' ');
    const [first, ...others] = wordsOf(unnumbered);
    const repeated = lookUp(unnumbered) ?? (STEP_WORD.test(first) ? lookUp(others.join(' ')) : undefined);
    if (repeated?.field && FIELDS[repeated.field].of === 'step') return { ...repeated, unit, per, step: +number };
  }
  // Queries put the table's name in front: JobOper_OpCode, Job.Status, Operations/Work Center.
  const prefix =
    /^(?:Job(?:Oper|Head|Asmbl|OpDtl|_Operation)|Calculated|Part|Customer|AF[A-Z]{2})[_-]|^[\w ]+[./](?=\p{L}{3})/iu;
  const unprefixed = prefix.test(title) ? lookUp(title.replace(prefix, '')) : undefined;
  return unprefixed ? { ...unprefixed, rank: unprefixed.rank + 0.5, unit, per } : { rank: 0, unit, per };
}
