<script lang="ts" generics="Column extends string">
  import type { Sorting } from './sorting.svelte.ts';

  interface Props {
    sorting: Sorting<Column>;
    column: Column;
    title: string;
    hint?: string;
    isNumber?: boolean;
  }

  const { sorting, column, title, hint, isNumber = false }: Props = $props();
  const direction = $derived(sorting.column !== column ? undefined : sorting.isDescending ? 'descending' : 'ascending');
</script>

<th class:number={isNumber} aria-sort={direction} title={hint}>
  <button onclick={() => sorting.toggle(column)}>
    {title}{#if direction}<span aria-hidden="true">&nbsp;{sorting.isDescending ? '↓' : '↑'}</span>{/if}
  </button>
</th>

<style>
  th {
    vertical-align: bottom;
  }
  button {
    width: 100%;
    padding: 0;
    border: 0;
    background: none;
    line-height: 1.25;
    text-align: inherit;
    cursor: pointer;
  }
  button:hover,
  [aria-sort] button {
    color: var(--accent);
  }
</style>
