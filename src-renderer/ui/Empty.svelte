<!-- Fills a screen that has nothing to show yet, and says what to do next. Its children are the buttons for that. -->
<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  const {
    icon: Icon,
    title,
    hint,
    children,
  }: { icon?: Component; title: string; hint: string; children?: Snippet } = $props();
</script>

<div class="empty">
  {#if Icon}<span class="picture"><Icon /></span>{/if}
  <h2>{title}</h2>
  <p class="muted">{hint}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 6px;
    align-items: center;
    justify-content: center;
    padding: 32px;
    text-align: center;
  }
  .picture {
    display: grid;
    margin-bottom: 6px;
    padding: 12px;
    border-radius: 12px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .picture :global(svg) {
    width: 24px;
    height: 24px;
  }
  p {
    max-width: 440px;
    margin-bottom: 8px;
  }
</style>
