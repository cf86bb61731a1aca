import type { Measures } from '../schedule/measures.ts';

/** One line of a comparison: a method or a scenario, with the measures of its checked schedule or why it has none. */
export interface Contender {
  id: string;
  name: string;
  measures?: Measures;
  /** Of the objective that was asked for. */
  value?: number;
  failure?: string;
  /** Left out, the search found nothing. */
  failedBy?: 'faults' | 'stop';
}

/** The best first. Of equals, the one that finishes work sooner leads, and one with no schedule comes last. */
export function byMerit(a: Contender, b: Contender): number {
  if (!a.measures || !b.measures) return Number(!a.measures) - Number(!b.measures);
  const sooner = a.measures.makespan - b.measures.makespan || a.measures.flowTime - b.measures.flowTime;
  return a.value! - b.value! || sooner || a.id.localeCompare(b.id, 'en');
}

/** The ids of the plan's own schedule among methods, and of the unchanged plan among scenarios. */
export const CURRENT = 'current';
export const UNCHANGED = 'unchanged';
