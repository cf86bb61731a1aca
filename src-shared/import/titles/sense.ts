import { FIELDS, isAmong, isField, PLACES } from '../fields.ts';
import { entriesOf, type Entry, isFiller, isLink, type Span, spansOf, uncompounded } from './lexicon.ts';
import { isPiecesACycle, type Qualifiers, qualifiersOf, unitNamed } from './qualifiers.ts';
import { type Meaning, wordsOf } from './words.ts';

/** Something that a title may mean. */
export type Claim = Pick<Entry, 'meaning' | 'name' | 'strength'> & { rank?: number };

export interface TitleSense extends Qualifiers {
  /** The strongest first. None if no word of the title is known. */
  claims: Claim[];
  /** The 2 of "Machine 2". */
  number?: number;
}

/** The strength of a claim, by how the known name stands in the title. */
export const STRENGTH = {
  /** The least of a whole title, once units and fillers are taken off. */
  whole: 0.9,
  /** At the head of a longer title: "Plant Workcenter". */
  head: 0.8,
  /** Followed by words that are not known, or a common word behind them: "Machine used", "Acme status". */
  inside: 0.65,
  /** Some time, of who knows what: "Cure time". */
  someTime: 0.5,
  /** Beside a word that decides otherwise: the machine of "Machine cost". */
  aside: 0.2,
};

/** Things, as against what is said of them. In "Job quantity" and "Quantity job" alike, the column is a quantity. */
const THINGS: Meaning[] = [...PLACES, 'job', 'part', 'customer', 'step', 'assembly', 'route', 'tools'];
/** Queries put the table's name in front: JobOper_OpCode, Job.Status, Operations/Work Center. */
const TABLE = /^(?:Job(?:Oper|Head|Asmbl|OpDtl|_Operation)|Calculated|AF[A-Z]{2})[_-]|^[\w ]+[./](?=\p{L}{3})/iu;

const OUTPUT =
  /output|cycles|strokes|shots|hits|sheets|impressions|bottles|boxes|cases|cartons|packs|produc|leistung|ausbringung/i;
/** Words that make a machine one of a choice, and a time that machine's. */
const OTHER_CHOICE =
  /^(alt|altern\w+|backup|secondary|fallback|substitute|ausweich|optional|eligible|poss?ib\w+|possive\w+|moe?gliche|mogelijke|mozliwe|dostepne)$/;

const isTime = (meaning: Meaning): boolean => isField(meaning) && FIELDS[meaning].kind === 'minutes';
const isCounted = (meaning: Meaning): boolean => isTime(meaning) || /^(due|release|other|own)$/.test(meaning);
const scaled = (claims: Claim[], factor: number): Claim[] =>
  claims.map(({ meaning, name, strength, rank }) => ({ meaning, name, rank, strength: strength * factor }));
/** A name that had to be cut out of its title comes just after the same name standing alone. */
const trimmed = (claims: Claim[]): Claim[] => claims.map((claim) => ({ ...claim, rank: (claim.rank ?? 0) + 0.5 }));
const withoutBrackets = (title: string): string => title.replace(/[([][^()[\]]*[)\]]/g, ' ');

/** The claims of a title that is one known name, perhaps with fillers, a unit or brackets. */
function wholeClaims(title: string, { unit, per, isRate, rest }: ReturnType<typeof qualifiersOf>): Claim[] {
  const exact = [title, title.replace('/', ' per ')].flatMap((text) => entriesOf(wordsOf(text)));
  if (exact.length && !(unit && exact[0].meaning === 'days')) return scaled(exact, 1);
  if (isRate) return [];
  const stem = uncompounded(rest).filter((word) => !isFiller(word));
  if (unit && stem.length === 0)
    return trimmed([...entriesOf([/total|gesamt/i.test(title) ? 'totaltime' : 'time']), ...exact]);
  const suits = ({ meaning }: Entry): boolean => isCounted(meaning) || (!unit && !(per && THINGS.includes(meaning)));
  const stems = [rest, stem, stem.length > 2 ? stem.filter((word) => !isLink(word)) : stem].map((words) =>
    entriesOf(words).filter(suits),
  );
  const found = stems.find(({ length }) => length);
  if (found) return trimmed(found);
  const isMeasure = /[([](kg|g|lbs?|t|tons?|\p{Sc}|%)[)\]]/iu.test(title);
  const bare = unit ? [] : entriesOf(wordsOf(withoutBrackets(title)).filter((word) => !isFiller(word)));
  return trimmed(bare).filter(({ meaning }) => !(isMeasure && /^(weight|rate)$/.test(meaning)));
}

/** The claims of the known names inside a longer title. The one that heads it counts, and the others step aside. */
function partialClaims(given: string[], { unit, per }: Qualifiers): Claim[] {
  const words = uncompounded(given);
  const all = spansOf(words).filter(
    ({ from, to, entries }) =>
      to - from > 1 || !(isFiller(words[from]) || (entries[0].isCommon && isLink(words[from]))),
  );
  const spans = all.filter(({ entries }) => entries[0].name.length > 2 || !entries[0].isCommon);
  const says = ({ entries }: Span, test: (meaning: Meaning) => boolean): boolean =>
    entries.some(({ meaning }) => test(meaning));
  const isThing = ({ entries }: Span): boolean => THINGS.includes(entries[0].meaning);
  const isWeak = ({ entries }: Span): boolean => /^(name|date|type|line|group|total|gesamt)$/.test(entries[0].name);
  // "Required machine" and "Target quantity" are no dates.
  const isHint = ({ entries }: Span): boolean => entries[0].meaning === 'due' && entries[0].strength < STRENGTH.inside;
  const veto = spans.find((span) => !isWeak(span) && says(span, (meaning) => /^(other|own|from|to)$/.test(meaning)));
  const traits = spans.filter((span) => !isThing(span) && !isWeak(span) && !isHint(span));
  const telling = traits.filter(({ entries }) => !entries[0].isCommon);
  const things = unit || per ? [] : spans.filter(isThing);
  const rivals = [telling, traits, things].find(({ length }) => length) ?? [];
  const head = veto ?? rivals.find(({ to }) => isLink(words[to])) ?? rivals.at(-1);
  const isFollowed = (span: Span): boolean => !isLink(words[span.to]) && !words.slice(span.to).every(isFiller);

  function strengthOf(span: Span, { meaning, isCommon }: Entry): number {
    const isPlace = isAmong(PLACES, meaning) && head !== undefined && says(head, (one) => isAmong(PLACES, one));
    // In "Work center & vendor", either way round, the vendor is the exception.
    const isException =
      meaning === 'vendor' && things.some((one) => one !== span && says(one, (other) => isAmong(PLACES, other)));
    if (isPlace && head !== veto) return isException ? STRENGTH.inside : STRENGTH.head;
    if (span !== head || (unit && !isCounted(meaning))) return STRENGTH.aside;
    if (meaning === 'run' && isCommon) return STRENGTH.someTime;
    if (isCommon) return isFollowed(span) || spans.length > 1 ? STRENGTH.aside : STRENGTH.inside;
    // "Order type" and "Operation date" are no order and no operation.
    if (isThing(span) && spans.some((one) => isWeak(one) && one.entries[0].name !== 'name')) return STRENGTH.aside;
    return isFollowed(span) && span !== veto ? STRENGTH.inside : STRENGTH.head;
  }

  const claims = spans.flatMap((span) => span.entries.flatMap((entry) => scaled([entry], strengthOf(span, entry))));
  if (!unit || veto || (head && says(head, isCounted))) return claims;
  // "Machine hours" is a run time. "Oven hours" may be one, or the time on that machine.
  const isOfWork = per || spans.some((span) => says(span, (meaning) => /^(machine|step|description)$/.test(meaning)));
  return [...claims, { meaning: 'run', name: '', strength: isOfWork ? STRENGTH.inside : STRENGTH.someTime }];
}

/** "Backup machine", and the "Alt time" beside it. */
function choiceClaims(words: string[]): Claim[] {
  const rest = words.filter((word) => !OTHER_CHOICE.test(word) && !isFiller(word));
  if (!words.some((word) => OTHER_CHOICE.test(word))) return [];
  const { meaning: of, name } = entriesOf(rest.length ? rest : ['time'])[0] ?? {};
  const isPlace = isAmong(PLACES, of) && of !== 'vendor';
  const meaning = isPlace ? 'machines' : of === 'setup' ? 'alt-setup' : /^(run|total)/.test(of) && 'alt-run';
  return meaning ? [{ meaning, name, strength: STRENGTH.whole }] : [];
}

/** "Matl due", "Mtl. promise date" */
function isMaterialDue([first = '', ...rest]: string[]): boolean {
  const meaning = /^(eta|date|avail\w*)$/.test(rest.join('')) ? 'due' : entriesOf(rest)[0]?.meaning;
  return (
    /^(materials?|matl|mtl|mat|rm)$/.test(first) &&
    /^(due|release)$/.test(meaning) &&
    !/^(d|r|required|needed)$/.test(rest.join(''))
  );
}

function claimsOf(title: string): Claim[] {
  if (isPiecesACycle(title)) return [{ meaning: 'cavities', name: '', strength: 1 }];
  const qualifiers = qualifiersOf(title);
  const whole = wholeClaims(title, qualifiers);
  if (whole.length) return whole;
  // A remark in brackets may hold any words.
  const remarked = /^(.+?) ?\([^()]*,[^()]*\)$/.exec(title)?.[1];
  if (remarked && qualifiersOf(remarked).unit) return claimsOf(remarked);
  if (isMaterialDue(qualifiers.rest)) return [{ meaning: 'material-due', name: '', strength: STRENGTH.whole }];
  const isBare = qualifiers.rest.length < 2 && !qualifiers.unit;
  const choice = qualifiers.isRate || isBare ? [] : choiceClaims(qualifiers.rest);
  if (choice.length) return choice;
  const bare = title.replace(TABLE, '');
  const unprefixed = bare === title || qualifiers.isRate ? [] : wholeClaims(bare, qualifiersOf(bare));
  // "Work center/Vendor" names no table.
  if (unprefixed.length && unprefixed[0].meaning !== 'vendor') return trimmed(unprefixed);
  // Databases glue their words: reqqty, procseq.
  const tail = /^[a-z]{2,8}(qty|seq)$/.exec(title.toLowerCase())?.[1];
  if (tail && spansOf(uncompounded(qualifiers.rest)).length === 0) return scaled(entriesOf([tail]), STRENGTH.inside);
  const claims = partialClaims(qualifiers.rest, qualifiers.isRate ? {} : qualifiers);
  if (!qualifiers.isRate) return claims;
  const isOther = claims.some(({ meaning, name }) => meaning === 'other' && !/^(rate|speed)$/.test(name));
  // "Rate/hr" may be money.
  const isOfPieces = claims.some(({ meaning }) => /^(quantity|rate|run)$/.test(meaning)) || OUTPUT.test(title);
  return isOther ? claims : [{ meaning: 'rate', name: '', strength: isOfPieces ? 1 : 2 * STRENGTH.aside }];
}

function readTitle(given: string): TitleSense {
  // A title in two languages says what the clearer of them says.
  const [, native, latin] = /^(.*[^ -~].*?) ?\(([a-z][\w ]{3,})\)?$/i.exec(given) ?? [];
  if (
    latin &&
    !unitNamed(latin) &&
    !/ (per|pro|je|par|por) /.test(` ${latin} `) &&
    /[^\p{sc=Latin}\P{L}]/u.test(native)
  ) {
    const both = [latin, native]
      .map(readTitle)
      .sort((a, b) => (b.claims[0]?.strength ?? 0) - (a.claims[0]?.strength ?? 0));
    return { ...both[0], unit: both[0].unit ?? both[1].unit };
  }
  // "Machine B" is the second of several.
  const title = given.replace(/(?<=^\p{L}{4,}[ _])[A-G](?=$| ?\()/u, (letter) => String(letter.charCodeAt(0) - 64));
  const { rest, ...qualifiers } = qualifiersOf(title);
  const number = entriesOf(wordsOf(title)).length ? undefined : rest.find((word) => /^\d{1,4}$/.test(word));
  const unnumbered = number === undefined ? title : title.replace(number, ' ');
  // "Op1 Machine" and "Step 2 time" are about a step, not its number.
  const ofStep = unnumbered.replace(/^(step|op|operation|stage|schritt|ag)(?=[ _.-]+\p{L})/iu, '');
  const claims = claimsOf(number === undefined ? title : ofStep).sort(
    (a, b) => b.strength - a.strength || (a.rank ?? 0) - (b.rank ?? 0),
  );
  return { ...qualifiers, claims, number: number === undefined ? undefined : Number(number) };
}

const MOST_REMEMBERED = 20_000;
/** The search for the header and the separator reads the same cells many times. */
const remembered = new Map<string, TitleSense>();

/** What a column's title says. */
export function senseOf(given: string): TitleSense {
  const title = given.slice(0, 100);
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(title)) remembered.set(title, readTitle(title.normalize('NFKC')));
  return remembered.get(title)!;
}

/** How strongly a title claims any of some meanings. */
export const claimTo = ({ claims }: Pick<TitleSense, 'claims'>, ...meanings: Meaning[]): number =>
  claims.find(({ meaning }) => meanings.includes(meaning))?.strength ?? 0;

/** Whether a title does more than hint at any of them. */
export const claims = (title: Pick<TitleSense, 'claims'> | undefined, ...meanings: Meaning[]): boolean =>
  title !== undefined && claimTo(title, ...meanings) > STRENGTH.someTime;
