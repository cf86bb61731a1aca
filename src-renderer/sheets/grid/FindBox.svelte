<!-- Marks the cells that hold a text. Enter goes to the next, and Escape back to the grid. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { Position } from '../edits/range.ts';
  import { numberWords } from '#shared/words.ts';
  import type { GridState } from './grid-state.svelte.ts';

  const { grid }: { grid: GridState } = $props();
  let input: HTMLInputElement;

  const matches = $derived([...grid.found()]);
  const fromActive = ({ row, column }: Position): number => row - grid.active.row || column - grid.active.column;
  const current = $derived(matches.findIndex((match) => fromActive(match) === 0));

  export function focus(): void {
    input.focus();
    input.select();
  }

  /** Step 0 stays on the active cell if that matches. */
  function go(step: number): void {
    const next =
      step < 0
        ? matches.findLast((match) => fromActive(match) < 0)
        : matches.find((match) => fromActive(match) >= step);
    const match = next ?? matches.at(step < 0 ? -1 : 0);
    if (!match) return;
    grid.memory.selection = { anchor: match, extent: match, active: match };
    grid.canvas.scrollTo(match);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') go(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape') {
      event.preventDefault();
      grid.sought = input.value = '';
      grid.canvas.focus();
    }
  }
</script>

<label class="input row muted">
  <Search />
  <input
    type="search"
    aria-label="Find"
    placeholder="Find"
    bind:this={input}
    oninput={() => ((grid.sought = input.value.toLowerCase()), go(0))}
    {onkeydown}
  />
  <output>
    {#if grid.sought}{current < 0 ? '' : `${numberWords(current + 1)} of `}{matches.length
        ? numberWords(matches.length)
        : 'None'}{/if}
  </output>
</label>

<style>
  label {
    flex: 0 1 190px;
    gap: 6px;
    min-width: 90px;
  }
  label:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  input {
    flex: 1;
    width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    color: var(--text);
  }
  input::-webkit-search-cancel-button {
    display: none;
  }
  output {
    font-size: 12px;
    white-space: nowrap;
  }
</style>
