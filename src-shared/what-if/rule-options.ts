import type { MethodOption } from '../solving.ts';

const heuristic = (id: string, name: string): MethodOption => ({ id, name, kind: 'switch', default: false });

/** The settings of every rule: how it generates a schedule, and Gere's (1966) heuristics. */
export const RULE_OPTIONS: MethodOption[] = [
  {
    id: 'generation',
    name: 'A free machine',
    kind: 'choice',
    default: 'non-delay',
    choices: [
      { id: 'non-delay', name: 'Never waits (non-delay)' },
      { id: 'active', name: 'May wait for a job (active)' },
    ],
  },
  heuristic('alternate', 'Alternate operation'),
  heuristic('look-ahead', 'Look ahead'),
  heuristic('insert', 'Insert'),
  heuristic('critical-subset', 'Critical subset'),
  heuristic('redo', 'Re-do with adjusted due dates'),
  heuristic('flexibility', 'Flexibility'),
  heuristic('manipulation', 'Manipulation (local search)'),
];
