<!-- One sheet of a plan, which may be the open one or a scenario's copy. It fills a flex column. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Plan } from '#shared/plan/plan.ts';
  import type { CellFault } from '#shared/plan/row-reader.ts';
  import { type SheetName, SHEETS } from '#shared/plan/sheets.ts';
  import { duplicatesOf } from './edits/fill-ins.ts';
  import { BEGINNINGS } from './beginnings.ts';
  import { sheetColumn } from './columns.ts';
  import type { GridMemory, GridState } from './grid/grid-state.svelte.ts';
  import Grid from './grid/Grid.svelte';
  import type { GridColumn, GridSource } from './grid/types.ts';
  import MissingNames from './MissingNames.svelte';
  import { saveChange, type SaveEdits } from './save-change.ts';

  interface Props {
    /** Pass `app.plan` as it is: it stays the same object, so a `$derived` of it would hide its edits. */
    plan: Plan;
    /** Wrap the grid in `{#key sheet}` if this changes. */
    sheet: SheetName;
    faults: readonly CellFault[];
    edit: SaveEdits;
    /** The sheet's own columns by id, and any made with `computedColumn`. Without it, all of the sheet's. */
    columns?: (string | GridColumn)[];

    actions?: GridSource['actions'];
    memory?: GridMemory;
    toolbar?: Snippet;
    empty?: Snippet;
    aside?: Snippet<[GridState]>;
    isMain?: boolean;
  }

  const { plan, sheet, faults, edit, columns, ...rest }: Props = $props();

  let grid = $state<Grid>();
  export const getState = (): GridState => grid!.getState();

  const rows = $derived(plan.rows(sheet));
  const shownColumns = $derived(
    (columns ?? Object.keys(SHEETS[sheet].columns))
      .filter(
        (column) =>
          typeof column !== 'string' ||
          !SHEETS[sheet].columns[column].isExtra ||
          rows.some(({ cells }) => column in cells),
      )
      .map((column) => (typeof column === 'string' ? sheetColumn(() => plan, sheet, column) : column)),
  );
</script>

<Grid
  bind:this={grid}
  label={SHEETS[sheet].title}
  {sheet}
  columns={shownColumns}
  {rows}
  {faults}
  canAdd
  prompt={BEGINNINGS[sheet]?.prompt}
  onchange={(change) => saveChange(plan, edit, change)}
  duplicatesOf={(chosen) => duplicatesOf(plan, sheet, chosen)}
  {...rest}
>
  {#snippet footer()}
    <MissingNames {plan} {sheet} {faults} {edit} ondone={() => getState().canvas.focus()} />
  {/snippet}
</Grid>
