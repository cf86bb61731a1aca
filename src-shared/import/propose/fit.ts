import { type FieldName, FIELDS, isAmong, isField, PLACES, RUNS } from '../fields.ts';
import type { MappedColumn } from '../mapped-column.ts';
import { unitNamed } from '../titles/qualifiers.ts';
import { type Claim, claimTo, STRENGTH } from '../titles/sense.ts';
import { BASES, minutesOfStandard, runFieldOf } from '../work/standards.ts';
import { type Grouping, shareOf, type Values } from './values.ts';
import type { Candidate } from './assign.ts';
import type { ColumnKind } from '../../plan/sheets.ts';

/** One way to read a table of jobs or steps. */
export interface Reading {
  /** `rows` has one step a row, or none; `wide` has steps side by side; `matrix` has a column for each machine. */
  layout: 'rows' | 'wide' | 'matrix';
  key?: MappedColumn;
  grouping: Grouping;
  meanings: Map<MappedColumn, Candidate>;
  /** The plausible meanings that lost to others. */
  losers: Candidate[];
  score: number;
}

export const columnFor = ({ meanings }: Pick<Reading, 'meanings'>, ...fields: FieldName[]): MappedColumn | undefined =>
  [...meanings.values()].find(({ field }) => fields.includes(field))?.column;

/** Below this score a column is given no meaning. */
export const PLAUSIBLE = 0.45;
/** A fit that only a whole title survives. */
const POOR = 0.52;

/** Fits that only give way to others as good. */
const [SECOND, THIRD] = [0.96, 0.92];

const MOST_FORMATS = 12;

const STEP_NUMBER = /^(?:op|ag|step)?[ .-]?\d+([.,]\d+(e\+?\d+)?|st|nd|rd|th)?$/i;
const COUNT = /^\p{Sc}?\s?[-+]?[\d.,' ]*\d\s?(%|\p{Sc}|pcs?|ea|stk?|stück)?\.?$/iu;
const RAW_STOCK =
  /\b(rnd|round|bar|plt|plate|sht|sheet|tube|hex|steel|stahl|stainless|alumin\w*|alu?|brass|iron|ss|crs|a36|10[14][58]|414\d|30[34]l?|316l?|606\d|7075|1\.\d{4}|s[23]\d5\w*)\b/i;
/** A bad cell in one of these is reported, where any other column would just lose its meaning. */
const NEEDED: FieldName[] = [...RUNS, 'setup', 'wait', 'teardown', 'quantity', 'due'];

const skeletonOf = (text: string): string => text.replace(/\d+/g, '#');

/** What a title implies beyond its own words. */
function impliedBy(claim: Claim, column: MappedColumn): Claim[] {
  const as = (meaning: FieldName, factor: number): Claim => ({ ...claim, meaning, strength: claim.strength * factor });
  const isOfOperation = claim.strength > STRENGTH.inside;
  switch (claim.meaning) {
    case 'step':
      // "Operation" may head numbers, codes or names, and "Op 1" beside "Time 1" heads machines.
      return isOfOperation ? [claim, as('step-code', SECOND), as('description', THIRD)] : [claim];
    case 'description':
      return /^(op|step|task|process|kurztextv|vorgang|ltxa)/.test(claim.name)
        ? [claim]
        : [claim, as('part-description', SECOND)];
    case 'status':
      return /^(status|sta|est|eta)/.test(claim.name) ? [claim, as('job-status', THIRD)] : [claim];
    case 'quantity':
      // A lot size is the order's quantity only for want of another.
      return [/^(lot|batch)/.test(claim.name) ? as('quantity', SECOND) : claim];
    case 'after':
      return [claim, { ...claim, meaning: 'after-steps' }];
    case 'run':
    case 'run-lot':
      return [column.per ? as(column.per === 'lot' ? 'run-lot' : 'run-per-piece', 1) : claim];
    case 'rate':
    case 'other':
      // A "rate" in minutes a piece is a time.
      return [
        /rate|speed/.test(claim.name) && column.unit && column.per === 'piece' && !column.isRate
          ? as('run-per-piece', 1)
          : claim,
      ];
    case 'run-per-piece':
      return [column.per === 'lot' ? as('run-lot', 1) : claim];
    default:
      return [claim];
  }
}

/** Whether the values are such as the field holds: 1 if they are, 0 if they cannot be. */
function fieldFit(field: FieldName, values: Values): number {
  const { judged, numeric, dates, flags, whole } = values;
  const most = (test: (text: string) => unknown): number => +(shareOf(judged, test) >= 0.5);
  const isStep = most((text) => STEP_NUMBER.test(text));
  switch (field) {
    case 'step':
      return isStep;
    case 'step-code':
      return +(
        !isStep &&
        /\d$/.test(judged[0]) &&
        shareOf(judged, (text) => skeletonOf(text) === skeletonOf(judged[0])) > 0.8
      );
    case 'description':
    case 'part-description':
      return isStep || dates > 0.5 ? 0 : 1;
    case 'machines':
      if (flags === 1 && numeric === 0 && judged.some((text) => text.length > 1)) return 0;
      return numeric < 1 || most((text) => /\d\D+\d/.test(text)) ? 1 : POOR;
    case 'after-steps':
      return 1;
    case 'split':
    case 'machine-count':
    case 'cavities':
      return +(whole >= 0.5);
    case 'base-quantity':
      return most((text) => COUNT.test(text) || BASES.has(text));
    case 'unit':
      return most(unitNamed);
    case 'tools':
      return +(flags < 1 || numeric === 1);
    case 'own':
    case 'priority':
      return 1;
  }
  return kindFit(FIELDS[field].kind, values);
}

/** The same for any column of its kind, in a list too. */
export function kindFit(kind: ColumnKind, { judged, numeric, dates, flags, whole }: Values): number {
  switch (kind) {
    case 'minutes':
      return +(numeric >= 0.5);
    case 'number':
      return +(shareOf(judged, (text) => COUNT.test(text)) >= 0.5);
    case 'time':
      return +(dates < 0.5 || judged.every((text) => /^(1899|1904)/.test(text)));
    case 'days':
      return +(numeric < 0.5);
    case 'moment':
      return dates >= 0.3 ? 1 : numeric >= 0.5 ? 0.9 : 0;
    case 'flag':
      return +(flags >= 0.8);
    default:
      // Names are neither dates, nor yes and no, nor fractions.
      return dates > 0.5 ||
        (flags === 1 && judged.some((text) => /^n|../i.test(text)) && numeric === 0) ||
        (numeric === 1 && whole < 0.5 && !judged.every((text) => /^\d{4,}[A-Z]$/.test(text)))
        ? POOR
        : 1;
  }
}

/** Whether the values lie across the jobs as the field's would. */
function structureFit(field: FieldName, claim: Claim, values: Values, grouping: Grouping): number {
  const within = grouping.within(values);
  const isVague = claim.strength < STRENGTH.inside;
  if (isAmong(PLACES, field) && isVague && (values.numeric > 0.5 || values.distinct === values.filled)) return 0;
  if (isAmong(PLACES, field)) return values.filled > 30 && values.distinct > 0.8 * values.filled ? 0.7 : 1;
  // "Required" over numbers is no date.
  if (field === 'due' && isVague && claim.name.length > 1) return +(values.dates > 0.5);
  // A part is not a raw material.
  if (field === 'part' && isVague && shareOf(values.judged, (text) => RAW_STOCK.test(text.replaceAll('_', ' '))) > 0.3)
    return 0;
  // Those are the steps before a step, not the jobs before a job.
  const isOfSteps = (): boolean => grouping.startsLate(values) || (grouping.hasSeveral && !grouping.namesJobs(values));
  if (field === 'after' && isOfSteps()) return 0;
  if (field === 'after-steps') return +(/step|op|block/.test(claim.name) || isOfSteps());
  if (field === 'own')
    return +(claim.strength > STRENGTH.someTime || values.flags + values.numeric < 0.5 || claim.name !== 'material');
  if (!within) return field === 'step' && isVague ? 0 : 1;
  const [isOfJob, varies] = [within.same > 0.9, within.same < 0.7];
  if (field === 'step' || field === 'step-code') return isOfJob || (isVague && within.unique < 0.7) ? POOR : 1;
  if (field === 'description') return isOfJob ? THIRD : 1;
  if (field === 'status') return isOfJob ? SECOND : 1;
  if (field === 'quantity' || field === 'due') return varies ? SECOND : 1;
  if (field === 'part-description' || field === 'job-status') return varies ? 0 : 1;
  return FIELDS[field].of === 'job' && !/^(assembly|material-due)$/.test(field) && varies ? POOR : 1;
}

/** Whether the values say how a standard is counted. One code alone may be a shift or a customer, and `HR` a unit. */
function holdsFormats({ values, title, claims }: MappedColumn): boolean {
  const isFree = claims.every(
    ({ meaning, strength }) => strength < STRENGTH.whole || isAmong([...RUNS, 'unit', 'base-quantity'], meaning),
  );
  if (!isFree || values.numeric || values.distinct > MOST_FORMATS) return false;
  const isTelling = (text: string): boolean =>
    text.length > 2 || (!/^hr$/i.test(text) && (values.distinct > 1 || /format|basis|unit|uom|method/i.test(title)));
  return values.judged.some(isTelling) && shareOf(values.judged, (text) => minutesOfStandard(1, text)) >= 0.8;
}

/** Every meaning that a column's title puts up, scored. */
export function candidatesOf(column: MappedColumn, grouping: Grouping): Candidate[] {
  const { values, title } = column;
  const claims = column.claims.flatMap((claim) => impliedBy(claim, column));
  if (/unit|uom|einh|^eh$|^column/i.test(title) && values.filled && !claimTo(column, 'unit')) {
    claims.push({ meaning: 'unit', name: '', strength: STRENGTH.whole });
  }
  if (/basis|\bper$|(time|run).?(type|method)/i.test(title) && shareOf(values.judged, runFieldOf) === 1) {
    claims.push({ meaning: 'run-basis', name: '', strength: 1 });
  }
  // What is empty on a first step and filled on later ones names what those wait for.
  if (
    /predecess|preceding|prerequis|vorg.nger/i.test(title) &&
    !column.unit &&
    !claimTo(column, 'after-steps') &&
    grouping.startsLate(values)
  )
    claims.push({ meaning: 'after-steps', name: '', strength: STRENGTH.inside });
  if (holdsFormats(column)) claims.push({ meaning: 'standard-format', name: '', strength: 1 });
  return claims.flatMap((claim) => {
    const { meaning: field, strength, rank } = claim;
    if (!isField(field)) return [];
    // "Changeover number" names a changeover, and is not its time.
    if (FIELDS[field].kind === 'minutes' && /(number|code|[ _]id|Id)$|Number$/.test(title) && !column.unit) return [];
    // "Min. run days" is a limit.
    if (isAmong(RUNS, field) && /^min(\.|imum)? run/i.test(title) && column.unit !== 'min') return [];
    // Of two columns with one meaning, the empty one gives way.
    if (!values.filled) return field === 'step-code' ? [] : { column, field, rank, score: strength * 0.6 };
    const kind = fieldFit(field, values) || (isAmong(NEEDED, field) ? POOR : 0);
    return { column, field, rank, score: strength * kind * structureFit(field, claim, values, grouping) };
  });
}
