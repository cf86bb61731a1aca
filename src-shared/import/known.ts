import type { Cells } from '../plan/sheets.ts';

/** What the plan has already, which a file may refer to. */
export interface Known {
  /** Folded, as are the people. */
  machines: Set<string>;
  people: Set<string>;
  /** By machine, folded. */
  workCenters: Map<string, string>;
  /** Each job's part. */
  jobs: Map<string, string>;
  items: Set<string>;
  /** Whether any of them has been counted. */
  hasStock?: boolean;
  /** Whether anything uses an item. */
  hasBills: boolean;
  /** The part stands in for a family. */
  stepsWithFamilies: Cells[];
}
