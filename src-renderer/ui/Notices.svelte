<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { dismiss, notices } from './notices.svelte.ts';

  let corner: HTMLElement;

  // Shown anew with each notice, which lifts it above any dialog that opened since.
  $effect(() => {
    corner.togglePopover(false);
    if (notices.at(-1)) corner.showPopover();
  });
</script>

<div class="corner" popover="manual" bind:this={corner}>
  {#each notices as { message, kind } (message)}
    <div class="notice {kind}" role={kind === 'info' ? 'status' : 'alert'}>
      <p>{message}</p>
      <button class="button quiet icon" aria-label="Dismiss" onclick={() => dismiss(message)}><X /></button>
    </div>
  {/each}
</div>

<style>
  .corner {
    /* Clear of a screen's footer and its buttons. */
    inset: auto 16px 56px auto;
    width: 420px;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }
  /* A dialog has buttons all along its foot, and none in the middle of its head. */
  :global(body:has(dialog[open])) .corner {
    inset: 0 0 auto;
  }
  /* Nothing else can lie above a popover. */
  :global(body:has([role='menu'])) .corner {
    visibility: hidden;
  }
  .notice {
    display: flex;
    gap: 8px;
    margin-top: 8px;
    padding: 6px 6px 6px 12px;
    border-left: 3px solid var(--accent);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .warning {
    border-color: var(--warning);
  }
  .error {
    border-color: var(--danger);
  }
  p {
    flex: 1;
    max-height: 200px;
    padding: 4px 0;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
