import { type FieldName, FIELDS, isAmong, isField, PLACES, RUNS } from '../fields.ts';
import type { MappedColumn } from '../mapped-column.ts';
import { claimTo, STRENGTH } from '../titles/sense.ts';
import { inContext } from './context.ts';
import { candidatesOf, columnFor, PLAUSIBLE, type Reading } from './fit.ts';
import { machineColumns } from './machine-columns.ts';
import { Grouping } from './values.ts';
import { assign, byEvidence, type Candidate, CHOSEN } from './assign.ts';

/** A table stands alone, or beside others that may hold its steps, or is linked by a column, which may name a job or a part. */
export type Standing = 'alone' | 'beside' | { column?: MappedColumn; field?: 'job' | 'part' };

/** What a reading gains by giving steps both a machine and a time. */
const WHOLE_STEPS = 1.5;
const MOST_KEYS = 4;

/** The columns that may name the job. In a table that stands alone, its parts or its first column may have to. */
function keysOf(columns: MappedColumn[], isAlone: boolean): Candidate[] {
  const chosen = columns.find(({ chosen }) => chosen === 'job');
  if (chosen) return [{ column: chosen, field: 'job', score: CHOSEN }];
  const ungrouped = new Grouping(undefined);
  const possible = columns.filter((column) => column.index === 0 || claimTo(column, 'job', 'part', 'part-description'));
  const keys = possible.flatMap((column): Candidate[] => {
    const others = columns.filter((other) => other !== column);
    const any = (meaning: FieldName): boolean => others.some((other) => claimTo(other, meaning) > STRENGTH.inside);
    if (!column.values.filled && others.some(({ values }) => values.filled > 1)) return [];
    if (column.chosen || (column.number !== undefined && any('job'))) return [];
    // Beside a part, "Op" numbers its steps, unless another column does.
    if (column.claims[0]?.meaning === 'step' && any('part') && !any('step')) return [];
    const scoreAs = (field: FieldName): number =>
      candidatesOf(column, ungrouped).find((candidate) => candidate.field === field)?.score ?? 0;
    const isCorner =
      column.index === 0 &&
      (column.claims.every(({ meaning }) => meaning === 'other') || /^jobs? ?[/\\]/i.test(column.title));
    const standIn = isAlone
      ? Math.max(0.55 * scoreAs('part'), 0.5 * scoreAs('part-description'), isCorner ? 0.3 : 0)
      : 0;
    const score = Math.max(scoreAs('job') >= PLAUSIBLE ? scoreAs('job') : 0, standIn);
    return score >= 0.3
      ? [{ column, field: 'job', score, rank: column.claims.find(({ meaning }) => /^(job|part)/.test(meaning))?.rank }]
      : [];
  });
  const best = keys.sort(byEvidence).slice(0, MOST_KEYS);
  // What only might be the job never outweighs a column that says it is.
  return best.filter(({ score }) => score > STRENGTH.inside || best[0].score < STRENGTH.whole);
}

/** Gives the columns of steps that stand side by side their numbers. Equal titles count off from the left. */
function sideBySide(candidates: Candidate[]): Map<MappedColumn, number> | undefined {
  const best = assign(candidates, ({ column }) => column.index).meanings;
  const ofSteps = [...best.values()]
    .filter(({ field }) => FIELDS[field].of === 'step' && field !== 'status' && field !== 'unit')
    .sort((a, b) => a.column.index - b.column.index);
  const repeats = (fields: FieldName[]): boolean =>
    [...Map.groupBy(ofSteps, ({ field }) => field)].some(
      ([field, same]) =>
        fields.includes(field) &&
        same.length > 1 &&
        same.some(
          ({ column }, at) =>
            column.number !== undefined ||
            column.title === same[at + 1]?.column.title ||
            (column.chosen && same.some((one) => one.column !== column && one.column.chosen)),
        ),
    );
  if (!repeats(['machine', 'work-center', 'step', 'step-code', 'description']) || !repeats(RUNS)) return undefined;
  const numbers = new Map(
    ofSteps.flatMap(({ column }) => (column.number === undefined ? [] : [[column, column.number]])),
  );
  // "Machine, Time, Machine 2, Time 2" leaves only its first step without a number.
  const least = Math.min(2, ...numbers.values());
  const unnumbered = ofSteps.filter(({ column }) => column.number === undefined);
  if (!unnumbered.some(({ field }) => isAmong(PLACES, field))) return numbers;
  for (const same of Map.groupBy(unnumbered, ({ field }) => field).values()) {
    same.forEach(({ column }, index) => numbers.set(column, least - 1 + index));
  }
  return numbers;
}

function scoreOf({ meanings, grouping, key }: Omit<Reading, 'score'>): number {
  const sum = [...meanings.values()].reduce((total, { score, field }) => total + (field === 'own' ? 0 : score), 0);
  const isTimed = columnFor({ meanings }, ...RUNS) && columnFor({ meanings }, ...PLACES, 'machine-time');
  // Steps that are numbered 1, 2, 1, 2 are not the only steps of four jobs.
  const steps = columnFor({ meanings }, 'step')?.values;
  const isSplit = key && steps && steps.distinct > 1 && steps.filled > steps.distinct && !grouping.within(steps);
  return sum + (isTimed ? WHOLE_STEPS : 0) - (isSplit ? 0.5 : 0);
}

function readingsBy(key: Candidate | undefined, columns: MappedColumn[], standing: Standing): Reading[] {
  const link = typeof standing === 'object' ? standing : undefined;
  // Steps that belong to no job belong to their part.
  const owner =
    key?.column ??
    link?.column ??
    (standing === 'beside' ? columns.find((one) => claimTo(one, 'part') > STRENGTH.inside) : undefined);
  const grouping = new Grouping(owner?.values);
  const candidates = columns.flatMap((column): Candidate[] => {
    if (column === key?.column) return [key];
    if (column.chosen) return isField(column.chosen) ? [{ column, field: column.chosen, score: CHOSEN }] : [];
    if (column === link?.column) return link.field ? [{ column, field: link.field, score: STRENGTH.whole }] : [];
    return candidatesOf(column, grouping).filter(({ field, score }) => field !== 'job' && score >= PLAUSIBLE);
  });
  const readings: Omit<Reading, 'score'>[] = [];
  const add = (layout: Reading['layout'], given: Candidate[], slotOf: (one: Candidate) => unknown): void => {
    readings.push({ layout, key: key?.column, grouping, ...assign(given, slotOf) });
  };
  const isOfStep = ({ field }: Candidate): boolean => FIELDS[field].of === 'step' && !/^(status|unit)$/.test(field);

  const matrix = standing !== 'beside' || columns.some(({ chosen }) => chosen === 'machine-time');
  const corner = key?.column ?? link?.column;
  const times = matrix && corner ? machineColumns(columns, corner, candidates) : [];
  if (times.length) {
    const others = candidates.filter((one) => !isOfStep(one) || /^(step|step-code|description)$/.test(one.field));
    const timed = new Set(times.map(({ column }) => column));
    add('matrix', [...others.filter(({ column }) => !timed.has(column)), ...times], (one) =>
      timed.has(one.column) ? one.column.index : undefined,
    );
  }
  // A first column that only stands in the corner names the jobs of a matrix, and of nothing else.
  if (key && key.score <= 0.3) return readings.map((reading) => ({ ...reading, score: scoreOf(reading) }));

  const numbers = sideBySide(candidates);
  if (numbers) {
    // Where a job has a row for each numbered step, the machines side by side are a choice.
    const numbersRows = ({ field, column }: Candidate): boolean =>
      /^step(-code)?$/.test(field) && grouping.within(column.values)?.unique === 1;
    const placed = candidates.filter((one) => !isOfStep(one) || numbers.has(one.column) || numbersRows(one));
    add('wide', placed, ({ column }) => numbers.get(column));
    for (const [column, candidate] of readings.at(-1)!.meanings) {
      readings.at(-1)!.meanings.set(column, { ...candidate, number: numbers.get(column) });
    }
  }
  // "Machine 1" and "Machine 2" beside one time are a choice of two.
  const choices = candidates.filter(
    ({ field, column }) => field === 'machine' && column.number !== undefined && !column.chosen,
  );
  const plain = candidates.flatMap((one): Candidate | [] =>
    choices.length < 2 || !choices.includes(one)
      ? one
      : one.column.values.numeric < 0.5
        ? { ...one, field: 'machines' }
        : [],
  );
  if (!numbers) add('rows', plain, () => undefined);
  return readings.map((reading) => ({ ...reading, score: scoreOf(reading) }));
}

function allReadings(columns: MappedColumn[], standing: Standing): Reading[] {
  const keys = typeof standing === 'object' ? [] : keysOf(columns, standing === 'alone');
  const readings = keys.flatMap((key) => readingsBy(key, columns, standing));
  // Beside a list of jobs, a table with an id on each row and a part is the routings of those parts.
  const isByPart =
    standing === 'beside' &&
    keys.every(({ score }) => score < STRENGTH.inside) &&
    columns.some((one) => claimTo(one, 'part') > STRENGTH.inside);
  const keyless = readings.length && !isByPart ? [] : readingsBy(undefined, columns, standing);
  return readings.length && !keyless.some((reading) => columnFor(reading, ...PLACES)) ? readings : keyless;
}

/** Every reading of a table that its titles allow, the best first. */
export function readingsOf(columns: MappedColumn[], standing: Standing): Reading[] {
  const [best, ...others] = allReadings(columns, standing).sort((a, b) => b.score - a.score);
  return [inContext(best, columns), ...others];
}
