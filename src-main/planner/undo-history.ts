import type { History } from '#shared/commands/plan.ts';
import type { Edit } from '#shared/plan/edit.ts';
import type { StoredSchedule } from '#shared/plan/stored-schedule.ts';

interface Step {
  label: string;
  edits: Edit[];
  /** Rows and placements held, as a measure of memory. */
  size: number;
}

const MOST_STEPS = 500;
const MOST_HELD = 1_500_000;

const sizeOf = (edit: Edit): number =>
  ('record' in edit && (edit.value as Partial<StoredSchedule> | undefined)?.operations?.length) || 1;

const stepOf = (label: string, edits: Edit[]): Step => ({
  label,
  edits,
  size: edits.reduce((sum, edit) => sum + sizeOf(edit), 0),
});

export class UndoHistory {
  readonly #steps: Record<'undo' | 'redo', Step[]> = { undo: [], redo: [] };

  get labels(): History {
    return { undo: this.#steps.undo.at(-1)?.label, redo: this.#steps.redo.at(-1)?.label };
  }

  record(label: string, inverse: Edit[]): void {
    const { undo, redo } = this.#steps;
    undo.push(stepOf(label, inverse));
    redo.length = 0;
    let held = undo.reduce((sum, { size }) => sum + size, 0);
    while (undo.length > MOST_STEPS || (held > MOST_HELD && undo.length > 1)) held -= undo.shift()!.size;
  }

  /** Takes one step through `commit`, and gives its edits. If `commit` throws, the step stays where it was. */
  step(direction: 'undo' | 'redo', commit: (edits: Edit[]) => Edit[]): Edit[] | undefined {
    const step = this.#steps[direction].at(-1);
    if (!step) return undefined;
    const inverse = commit(step.edits);
    this.#steps[direction].pop();
    this.#steps[direction === 'undo' ? 'redo' : 'undo'].push(stepOf(step.label, inverse));
    return step.edits;
  }
}
