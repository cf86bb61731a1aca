import type { RecordEdit, RowEdit } from '../plan/edit.ts';
import type { Plan } from '../plan/plan.ts';
import { renamer } from '../plan/renames.ts';
import { scenariosOf } from './scenario.ts';

/** The edits that keep every scenario naming the same jobs and machines when these edits rename some. */
export function renamesInScenarios(plan: Plan, edits: readonly RowEdit[]): RecordEdit[] {
  const scenarios = scenariosOf(plan);
  if (scenarios.length === 0) return [];
  const rename = renamer(plan, edits);
  return scenarios.flatMap((scenario) => {
    const changes = scenario.changes.map((change) => ({ ...change, edits: change.edits.map(rename) }));
    const isSame = JSON.stringify(changes) === JSON.stringify(scenario.changes);
    return isSame ? [] : { record: scenario.id, value: { ...scenario, changes } };
  });
}
