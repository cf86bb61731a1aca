<script lang="ts">
  import type { Snippet } from 'svelte';
  import { type Remedy, REMEDY_KINDS } from '#shared/advice/advice.ts';
  import { capitalised } from '#shared/words.ts';

  interface Props {
    remedy: Remedy;
    /** The plan has changed since, so it can only be looked at. */
    isStale: boolean;
    isOpen: boolean;
    onadopt: () => void;
    onkeep: () => void;
    /** What it changes in the schedule. */
    children: Snippet;
  }

  let { remedy, isStale, isOpen = $bindable(), onadopt, onkeep, children }: Props = $props();
</script>

<li class="card">
  <div class="head">
    <span class="badge" class:good={remedy.kind === 'package'}>{REMEDY_KINDS[remedy.kind]}</span>
    <div>
      {#each remedy.actions as action, index (index)}<p class="action">{action}</p>{/each}
      <p class="muted"><strong>{capitalised(remedy.price)}</strong> · {remedy.effects.join(' · ')}</p>
    </div>
    <div class="row">
      <button class="button quiet" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>What changes</button>
      {#if remedy.kind !== 'sequence'}
        <button class="button" disabled={isStale} onclick={onkeep}>Open as scenario</button>
      {/if}
      <button class="button" disabled={isStale} onclick={onadopt}>Adopt</button>
    </div>
  </div>
  {#if isOpen}{@render children()}{/if}
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    padding: 10px 12px;
  }
  .head {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr) auto;
    gap: 12px;
    align-items: start;
  }
  .badge {
    justify-self: start;
  }
  p {
    margin: 0 0 2px;
    overflow-wrap: anywhere;
  }
  .action {
    font-weight: 600;
  }
  strong {
    color: var(--text);
    font-weight: 500;
  }
</style>
