// How the meanings that titles put up become the meanings of columns, in every kind of table.
import { type FieldName, isAmong, PLACES, RUNS, SHARED } from '../fields.ts';
import type { MappedColumn } from '../mapped-column.ts';
import { STRENGTH } from '../titles/sense.ts';

/** A meaning that a column may have, and how well its title, its values and the table's structure agree on it. */
export interface Candidate<Field extends string = FieldName> {
  column: MappedColumn;
  field: Field;
  score: number;
  rank?: number;
  /** Where a row holds several steps, the one that it belongs to. */
  number?: number;
  /** Where each machine has its columns, the one that it belongs to. */
  machine?: string;
}

/** The planner's word outweighs any evidence. */
export const CHOSEN = 2;
const VAGUE = 0.62;

/** The stronger first, and of equals the likelier title. */
export const byEvidence = (a: Candidate<string>, b: Candidate<string>): number =>
  b.score - a.score || (a.rank ?? 0) - (b.rank ?? 0);

/** Gives each column at most one meaning and each meaning one column, the best agreed first. */
export function assign<Field extends string>(
  candidates: Candidate<Field>[],
  slotOf: (candidate: Candidate<Field>) => unknown = () => '',
): { meanings: Map<MappedColumn, Candidate<Field>>; losers: Candidate<Field>[] } {
  const meanings = new Map<MappedColumn, Candidate<Field>>();
  const taken = new Set<string>();
  for (const candidate of candidates.toSorted(byEvidence)) {
    const { column, field, score } = candidate;
    const kin = field === 'run' ? 'run-lot' : field === 'step-code' ? 'step' : field;
    const isPlace = isAmong(PLACES, field) && field !== 'vendor';
    const kind = isAmong(RUNS, field) ? 'a run' : isPlace ? 'a place' : kin;
    const [slot, kindSlot] = [kin, kind].map((name) => `${name} ${slotOf(candidate)}`);
    // A vague title gives the run time or the machine only for want of any other.
    const isSpare =
      (score < VAGUE || (kind === 'a run' && score <= STRENGTH.inside && field === 'run' && !column.per)) &&
      kind !== kin &&
      field !== 'standard' &&
      column.values.filled > 0 &&
      taken.has(kindSlot);
    const isFree = score === CHOSEN || ((isAmong(SHARED, field) || !taken.has(slot)) && !isSpare);
    if (meanings.has(column) || !isFree) continue;
    meanings.set(column, candidate);
    taken.add(slot);
    if (column.values.filled) taken.add(kindSlot);
  }
  return { meanings, losers: candidates.filter(({ column }) => !meanings.has(column)) };
}
