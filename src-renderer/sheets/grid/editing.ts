import { linesOver, writeLines } from '../edits/block-edits.ts';
import { Draft } from './draft.svelte.ts';
import type { GridState } from './grid-state.svelte.ts';

/** `amend` starts from the cell's text, as F2 does; `type` and `erase` from nothing, as a letter and Backspace do. */
export function startEditing(grid: GridState, mode: 'amend' | 'type' | 'erase'): Draft | undefined {
  const { active } = grid;
  if (grid.rowCount === 0 || !grid.isWritable(active.column)) return undefined;
  const text = mode === 'amend' ? grid.textAt(active) : '';
  const draft = new Draft(grid.columns[active.column], grid.shown[active.row]?.key, text, mode === 'amend');
  draft.input.addEventListener('blur', () => grid.draft === draft && saveEditing(grid));
  draft.awaitsText = mode === 'type';
  grid.draft = draft;
  grid.canvas.openEditor();
  return draft;
}

export function cancelEditing(grid: GridState): void {
  grid.draft = undefined;
  grid.canvas.closeEditor();
}

/** With `everywhere`, the text goes into every selected cell. */
export function saveEditing(grid: GridState, { everywhere = false, addsNames = false } = {}): void {
  const { draft, surface, range } = grid;
  if (!draft) return;
  const { text, column, key } = draft;
  cancelEditing(grid);
  const row = key === undefined ? surface.shown.length : surface.shown.findIndex((shown) => shown.key === key);
  if (row < 0 || (draft.awaitsText && text === '')) return;
  const edits = everywhere
    ? writeLines(
        surface,
        range.top,
        linesOver(surface, range, (field) => field.parse(text)),
      )
    : writeLines(surface, row, [{ [column.id]: column.parse(text) }]);
  if (edits.length) grid.source.onchange({ label: `Edit ${column.title}`.slice(0, 80), edits, addsNames });
}
