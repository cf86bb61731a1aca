import type { TitleSense } from './column-titles.ts';
import type { Raw } from './source.ts';

export interface MappedColumn extends Omit<TitleSense, 'field'> {
  index: number;
  title: string;
  /** Names it in the planner's choices. */
  key: string;
  /** One of FIELDS, or in a table that is one of the plan's sheets, a column of that sheet. */
  field?: string;
  /** The machine that this time is on, where the title does not name it. */
  machine?: string;
  /** The column that gives this time's unit row by row. */
  unitColumn?: MappedColumn;
  /** Its first few values. */
  samples: Raw[];
}
