<!-- A list of rows of one height, of which only those in sight are made. -->
<script lang="ts" generics="Item extends { id: string }">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    items: Item[];
    rowHeight: number;
    rowsInSight: number;
    row: Snippet<[Item]>;
  }

  const { label, items, rowHeight, rowsInSight, row }: Props = $props();

  /** Rows beyond those in sight, so that Tab always has one to go to. */
  const SPARE = 2;
  let scrolled = $state(0);
  const first = $derived(Math.max(0, Math.min(items.length - rowsInSight, Math.floor(scrolled / rowHeight)) - SPARE));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  tabindex="0"
  role="group"
  aria-label={label}
  style:max-height="{(rowsInSight + 0.5) * rowHeight}px"
  onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollTop)}
>
  <ul style:height="{items.length * rowHeight}px" style:padding-top="{first * rowHeight}px">
    {#each items.slice(first, first + rowsInSight + 2 * SPARE + 1) as item, index (item.id)}
      <li style:height="{rowHeight}px" aria-setsize={items.length} aria-posinset={first + index + 1}>
        {@render row(item)}
      </li>
    {/each}
  </ul>
</div>

<style>
  div {
    overflow: hidden auto;
    scrollbar-gutter: stable;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
