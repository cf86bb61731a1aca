import type { Measures } from '../schedule/measures.ts';

/** One line of a comparison: a method or a scenario, with the measures of its checked schedule or why it has none. */
export interface Contender {
  id: string;
  name: string;
  measures?: Measures;
  /** Of the objective that was asked for. */
  value?: number;
  failure?: string;
}

/** The ids of the plan's own schedule among methods, and of the unchanged plan among scenarios. */
export const CURRENT = 'current';
export const UNCHANGED = 'unchanged';
