<script lang="ts">
  import Dialog from './Dialog.svelte';
  import { pending } from './question.svelte.ts';

  const answer = (choice?: string): void => pending.question?.answer(choice);
</script>

{#if pending.question}
  {@const { title, message, choices } = pending.question}
  <Dialog {title} onclose={() => answer()}>
    <p>{message}</p>
    {#snippet actions()}
      <button class="button" onclick={() => answer()}>Cancel</button>
      {#each choices as choice, index (choice)}
        {@const isMain = index === choices.length - 1}
        <!-- svelte-ignore a11y_autofocus -->
        <button class="button" class:primary={isMain} autofocus={isMain} onclick={() => answer(choice)}>
          {choice}
        </button>
      {/each}
    {/snippet}
  </Dialog>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
