<!-- The names that the cell being typed in could hold. The focus stays in the cell. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Draft } from './draft.svelte.ts';
  import { saveEditing } from './editing.ts';
  import type { GridState } from './grid-state.svelte.ts';

  const { grid, draft }: { grid: GridState; draft: Draft } = $props();
  const id = $props.id();

  function show(list: HTMLElement): () => void {
    const { input } = draft;
    input.style.setProperty('anchor-name', '--cell-editor');
    Object.assign(input, { role: 'combobox', ariaExpanded: 'true', ariaAutoComplete: 'both' });
    input.setAttribute('aria-controls', id);
    list.showPopover();
    return () => {
      for (const name of ['role', 'aria-expanded', 'aria-autocomplete', 'aria-controls']) input.removeAttribute(name);
    };
  }

  $effect(() => {
    const option = document.getElementById(`${id}-${draft.highlighted}`);
    draft.input.ariaActiveDescendantElement = option;
    option?.scrollIntoView({ block: 'nearest' });
  });

  function choose(event: MouseEvent, index: number): void {
    event.preventDefault();
    const { canvas } = grid;
    draft.highlighted = index;
    saveEditing(grid, { addsNames: index < 0 });
    canvas.focus();
  }
</script>

<div
  {id}
  class="menu"
  role="listbox"
  aria-label="Suggestions"
  tabindex="-1"
  popover="manual"
  onmousedown={(event) => event.preventDefault()}
  {@attach show}
>
  {#each draft.options as option, index (option)}
    <div
      id="{id}-{index}"
      class="menu-item"
      role="option"
      tabindex="-1"
      aria-selected={index === draft.highlighted}
      onmousedown={(event) => choose(event, index)}
    >
      {option}
    </div>
  {/each}
  {#if draft.unknown}
    <div
      class="menu-item add"
      role="option"
      tabindex="-1"
      aria-selected="false"
      onmousedown={(event) => choose(event, -1)}
    >
      <span class="row"><Plus />Add {draft.column.adds} “{draft.unknown}”</span>
      <span class="muted">Alt+Enter</span>
    </div>
  {/if}
</div>

<style>
  .menu {
    position-anchor: --cell-editor;
    position-area: bottom span-right;
    position-try-fallbacks:
      flip-block,
      flip-inline,
      flip-block flip-inline;
    inset: auto;
    min-width: 160px;
    max-width: 420px;
    max-height: 236px;
    margin: 3px 0;
    border: 0;
    color: inherit;
  }
  .menu-item:hover,
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .add {
    color: var(--accent);
  }
  .row {
    gap: 4px;
  }
</style>
