<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    /** Of the column that is being renamed. A new one has none. */
    title?: string;
    faultOf: (title: string) => string | undefined;
    onname: (title: string) => void;
    onremove: () => void;
    onclose: () => void;
  }

  const { title, faultOf, onname, onremove, onclose }: Props = $props();

  let typed = $derived(title ?? '');
  const wanted = $derived(typed.trim());
  const fault = $derived(wanted === title ? undefined : faultOf(wanted));

  function save(event: SubmitEvent): void {
    event.preventDefault();
    onname(wanted);
    onclose();
  }
</script>

<Dialog title="A column of your own" width={420} {onclose}>
  <form id="own-column" class="stack" onsubmit={save}>
    <label class="field"><span>Title</span><input class="input" bind:value={typed} maxlength="60" /></label>
    <p class:muted={!fault} class:fault aria-live="polite">
      {fault ?? 'For notes, a drawing revision or a location. It holds text, and changes no schedule.'}
    </p>
  </form>
  {#snippet actions()}
    {#if title}
      <button class="button danger" onclick={() => (onremove(), onclose())}>Remove the column</button>
      <span class="spacer"></span>
    {/if}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="own-column" disabled={!wanted || !!fault}>{title ? 'Rename' : 'Add'}</button>
  {/snippet}
</Dialog>

<style>
  .fault {
    color: var(--danger);
  }
</style>
