<!-- Excel's AutoFilter: sort by a column, or tick the values to show. -->
<script lang="ts">
  import Ascending from '@lucide/svelte/icons/arrow-down-a-z';
  import Descending from '@lucide/svelte/icons/arrow-down-z-a';
  import { Popover } from 'bits-ui';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { filteredBy, sortedBy } from '../edits/arrangement.ts';
  import { numberWords } from '#shared/words.ts';
  import type { GridState } from './grid-state.svelte.ts';
  import type { GridColumn } from './types.ts';

  const MOST_LISTED = 200;

  const props: { grid: GridState; at: DOMRect; column: GridColumn } = $props();
  const { grid, at, column } = untrack(() => ({ ...props }));

  const { [column.id]: current, ...otherFilters } = grid.memory.filters;
  const rows = Map.groupBy(sortedBy(filteredBy(grid.source.rows, grid.columns, otherFilters), column), column.text);
  const unticked = new SvelteSet([...rows.keys()].filter((text) => current && !current.has(text)));

  let search = $state('');
  let searchBox = $state<HTMLInputElement>();
  const listed = $derived([...rows.keys()].filter((text) => text.toLowerCase().includes(search.trim().toLowerCase())));
  const ticked = $derived(listed.filter((text) => !unticked.has(text)));

  function tick(texts: string[], isTicked: boolean): void {
    for (const text of texts) unticked[isTicked ? 'delete' : 'add'](text);
  }

  function sort(descending: boolean): void {
    const isSame = isSorted(descending);
    void grid
      .closePanel()
      .then(() => grid.arrange({ sorting: isSame ? undefined : { column: column.id, descending } }));
  }

  const isSorted = (descending: boolean): boolean =>
    grid.memory.sorting?.column === column.id && grid.memory.sorting.descending === descending;

  function filter(texts?: string[]): void {
    void grid
      .closePanel()
      .then(() => grid.filterBy(column.id, texts && texts.length < rows.size ? new Set(texts) : undefined));
  }
</script>

<Popover.Root open onOpenChange={() => grid.closePanel()}>
  <Popover.Content
    class="menu"
    role="dialog"
    aria-label="Sort and filter {column.title}"
    customAnchor={{ getBoundingClientRect: () => at }}
    strategy="fixed"
    align="start"
    collisionPadding={8}
    onOpenAutoFocus={(event) => (event.preventDefault(), searchBox?.focus())}
    onCloseAutoFocus={(event) => event.preventDefault()}
  >
    <form onsubmit={(event) => (event.preventDefault(), filter(ticked))}>
      <div class="row">
        <button type="button" class="button spacer" aria-pressed={isSorted(false)} onclick={() => sort(false)}>
          <Ascending />Ascending
        </button>
        <button type="button" class="button spacer" aria-pressed={isSorted(true)} onclick={() => sort(true)}>
          <Descending />Descending
        </button>
      </div>
      <input
        class="input"
        type="search"
        placeholder="Search"
        aria-label="Search the values"
        bind:value={search}
        bind:this={searchBox}
      />
      <div class="values">
        <label class="row">
          <input
            type="checkbox"
            checked={ticked.length === listed.length}
            indeterminate={ticked.length > 0 && ticked.length < listed.length}
            onchange={(event) => tick(listed, event.currentTarget.checked)}
          />
          <strong>{search ? 'All that match' : 'All'}</strong>
        </label>
        {#each listed.slice(0, MOST_LISTED) as text (text)}
          <label class="row">
            <input
              type="checkbox"
              checked={!unticked.has(text)}
              onchange={(event) => tick([text], event.currentTarget.checked)}
            />
            <span class="clipped spacer">{text || '(empty)'}</span>
            <span class="muted" aria-hidden="true">{numberWords(rows.get(text)!.length)}</span>
          </label>
        {/each}
        {#if listed.length > MOST_LISTED}<p class="muted">
            Search to find the other {numberWords(listed.length - MOST_LISTED)}.
          </p>{/if}
      </div>
      <div class="row">
        <button type="button" class="button" disabled={!current} onclick={() => filter()}>Clear filter</button>
        <span class="spacer"></span>
        <button class="button primary" disabled={ticked.length === 0}>Filter</button>
      </div>
    </form>
  </Popover.Content>
</Popover.Root>

<style>
  form {
    display: grid;
    grid-template-columns: 240px;
    gap: 8px;
    padding: 6px;
  }
  .button.spacer {
    flex: 1;
  }
  .values {
    max-height: 240px;
    overflow: auto;
  }
  label,
  p {
    padding: 2px 4px;
  }
  strong {
    font-weight: 600;
  }
</style>
