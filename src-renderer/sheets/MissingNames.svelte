<!-- Offers to add the jobs, machines, people and so on that a sheet names and the plan lacks. It never interrupts typing. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Plan } from '#shared/plan/plan.ts';
  import type { CellFault } from '#shared/plan/row-reader.ts';
  import { type SheetName, SHEETS } from '#shared/plan/sheets.ts';
  import { addNames, missingNames, nounOf } from '#shared/plan/names.ts';
  import { namesWords } from '#shared/plan/renames.ts';
  import { saveChange, type SaveEdits } from './save-change.ts';

  interface Props {
    plan: Plan;
    sheet: SheetName;
    faults: readonly CellFault[];
    edit: SaveEdits;
    ondone: () => void;
  }

  const { plan, sheet, faults, edit, ondone }: Props = $props();

  const pluralOf = (home: SheetName): string => SHEETS[home].title.toLowerCase();
  const find = () => missingNames(plan, sheet, plan.rows(sheet));
  // Looked for when the faults come in rather than at each key, which a long sheet would feel.
  const settled = $derived(faults);
  const missing = $derived([...(void settled, untrack(find))]);
  const label = $derived(
    `Add ${missing.map(([home, { size }]) => (size === 1 ? nounOf(home) : `${size} ${pluralOf(home)}`)).join(' and ')}`,
  );

  function add(): void {
    const edits = addNames(plan, find());
    if (edits.length) void saveChange(plan, edit, { label, edits });
    ondone();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (missing.length && event.altKey && event.key === 'Enter') add();
  }
</script>

<svelte:window {onkeydown} />

{#if missing.length}
  <div class="banner warning" role="status">
    <span class="clipped">
      Not in the plan yet:
      {missing.map(([home, names]) => `${(names.size > 1 ? pluralOf : nounOf)(home)} ${namesWords(names)}`).join('; ')}.
    </span>
    <button class="button" aria-keyshortcuts="Alt+Enter" onclick={add}>{label}</button>
    <span aria-hidden="true">Alt+Enter</span>
  </div>
{/if}

<style>
  .banner {
    gap: 10px;
    padding: 4px 12px;
  }
  .button {
    height: 24px;
    color: var(--text);
  }
</style>
