<!-- The tables as cards, each under the one that it links to. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import type { Card } from '#shared/import/recipe/cards.ts';
  import { countWords, numberWords } from '#shared/words.ts';
  import { asTree, holdsWork, nameOf } from './meanings.ts';
  import { ROLES } from '#shared/import/recipe/recipe.ts';

  let { cards, picked = $bindable() }: { cards: Card[]; picked: string } = $props();

  const MOST_OPEN = 8;
  const {
    used = [],
    left = [],
    waiting = [],
    hidden = [],
  } = $derived(
    Object.groupBy(cards, ({ role, isHidden, isWaiting }) =>
      role !== 'ignore' ? 'used' : isWaiting ? 'waiting' : isHidden ? 'hidden' : 'left',
    ),
  );
</script>

{#snippet others(some: Card[], words: string, open: boolean)}
  {#if some.length}
    <details {open}>
      <summary>{words}</summary>
      {#each some as { name, rowCount, reason } (name)}
        <button class="other row" aria-pressed={name === picked} title={reason} onclick={() => (picked = name)}>
          <span class="clipped spacer">{nameOf(name)}</span><span class="muted">{numberWords(rowCount)}</span>
        </button>
      {/each}
    </details>
  {/if}
{/snippet}

<section aria-label="Tables">
  {#each asTree(used) as { card, depth } (card.name)}
    {@const { name, role, rowCount, links, matched, filters } = card}
    <button
      class="card"
      class:linked={depth > 0}
      style:margin-left="{Math.min(depth, 4) * 10}px"
      aria-pressed={name === picked}
      onclick={() => (picked = name)}
    >
      <span class="row">
        <strong class="clipped spacer" title={name}>{nameOf(name)}</strong>
        <span class="badge" class:accent={holdsWork(card)}>{ROLES[role].split(':')[0]}</span>
      </span>
      {#each links as { column, table, key, limit }, index (index)}
        {@const sign = limit ? { least: '≤', most: '≥', range: 'covers' }[limit] : '='}
        {@const words = key === column && !limit ? `${column}, as in ${table}` : `${column} ${sign} ${key} of ${table}`}
        <span class="row line" title={words}><Link /><span class="clipped">{words}</span></span>
      {/each}
      <span class="row line muted">
        {countWords(rowCount, 'row')}{filters.length ? ', filtered' : ''}{card.isKept ? ', kept' : ''}
        {#if links.length && matched}
          <span class="spacer"></span>
          <span class:short={matched.found < matched.of}>
            {numberWords(matched.found)} of {numberWords(matched.of)} found
          </span>
        {/if}
      </span>
    </button>
  {/each}
  {@render others(waiting, `${countWords(waiting.length, 'table')} kept for later`, true)}
  {@render others(left, `${countWords(left.length, 'table')} left out`, true)}
  {@render others(hidden, `${countWords(hidden.length, 'hidden sheet')} left out`, hidden.length <= MOST_OPEN)}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 6px;
    margin: -3px;
    padding: 3px;
    overflow: auto;
  }
  button {
    text-align: left;
    cursor: pointer;
  }
  .card {
    position: relative;
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 1px;
    padding: 6px 8px 6px 10px;
  }
  .linked::before {
    position: absolute;
    top: -7px;
    left: -7px;
    width: 5px;
    height: 22px;
    border: solid var(--border-strong);
    border-width: 0 0 1.5px 1.5px;
    content: '';
  }
  .line {
    gap: 4px;
    font-size: 11.5px;
  }
  .line :global(svg) {
    flex: none;
    width: 11px;
    height: 11px;
    color: var(--muted);
  }
  .short {
    color: var(--warning);
    font-weight: 600;
  }
  summary {
    padding-block: 4px;
    color: var(--muted);
    cursor: pointer;
  }
  .other {
    width: 100%;
    padding: 2px 8px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
