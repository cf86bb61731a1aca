<!-- A click sorts, and the button opens the column's filter. The keyboard reaches both from the cells. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Funnel from '@lucide/svelte/icons/funnel';
  import { openFilter } from './actions.ts';
  import type { GridState } from './grid-state.svelte.ts';

  const { grid, id, cell }: { grid: GridState; id: string; cell: HTMLElement } = $props();

  const index = $derived(grid.columns.findIndex((column) => column.id === id));
  const column = $derived(grid.columns.at(index));
  const sorting = $derived(grid.memory.sorting?.column === id ? grid.memory.sorting : undefined);
  const isFiltered = $derived(Object.hasOwn(grid.memory.filters, id));

  $effect(() => {
    cell.setAttribute('aria-sort', sorting ? (sorting.descending ? 'descending' : 'ascending') : 'none');
    cell.classList.toggle('in-selection', index >= grid.range.left && index <= grid.range.right);
  });

  function onclick(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey) grid.selectColumns(index, index);
    else if (event.shiftKey) grid.selectColumns(Math.min(index, grid.range.left), Math.max(index, grid.range.right));
    else grid.arrange({ sorting: sorting?.descending ? undefined : { column: id, descending: !!sorting } });
  }
</script>

<button
  class="title"
  title={column?.hint}
  class:numeric={column?.kind === 'number' || column?.kind === 'minutes'}
  tabindex="-1"
  {onclick}
>
  <span class="clipped" class:spare={column?.isSpare} data-unit={column?.unit}>{column?.title}</span>
  {#if sorting?.descending}<ArrowDown />{:else if sorting}<ArrowUp />{/if}
</button>
<button
  class="filter"
  class:isFiltered
  tabindex="-1"
  aria-label="Sort and filter"
  onclick={() => openFilter(grid, index)}
>
  {#if isFiltered}<Funnel />{:else}<ChevronDown />{/if}
</button>

<style>
  button {
    display: flex;
    align-items: center;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    cursor: pointer;
  }
  button :global(svg.lucide) {
    width: 13px;
    height: 13px;
    color: var(--accent);
  }
  .title {
    flex: 1;
    gap: 2px;
    min-width: 0;
    height: 100%;
  }
  .numeric {
    justify-content: flex-end;
  }
  [data-unit]::after {
    content: ' ' attr(data-unit);
    font-size: 11px;
    font-weight: 400;
  }
  .spare {
    font-style: italic;
    font-weight: 400;
  }
  .spare::before {
    content: '+ ';
  }
  .filter {
    position: absolute;
    right: 5px;
    padding: 3px 2px;
    border-radius: 4px;
    background: var(--hover);
    opacity: 0;
  }
  :global(.ag-header-cell:hover) .filter {
    opacity: 1;
  }
  .isFiltered {
    position: static;
    background: var(--accent-soft);
    opacity: 1;
  }
</style>
