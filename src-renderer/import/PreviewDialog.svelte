<script lang="ts">
  import type { Preview } from '#shared/import/preview.ts';
  import { countWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import { hasDates } from '../daily/morning.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { importing } from './importing.svelte.ts';
  import Mapping from './Mapping.svelte';
  import Outcome from './Outcome.svelte';
  import Questions from './Questions.svelte';

  const { preview }: { preview: Preview } = $props();

  const open = $derived(preview.questions.filter(({ answer }) => answer === undefined).length);
  const status = $derived.by(() => {
    if (importing.isBusy) return 'Working…';
    if (preview.obstacle) return 'Say what the columns mean.';
    if (open) return `Answer ${open === 1 ? 'the question' : `the ${open} questions`} to go on.`;
    if (!preview.hasEdits) return 'The plan already has everything in this file.';
    return preview.summary + (preview.badRowCount ? `; ${countWords(preview.badRowCount, 'bad row')} left out` : '');
  });

  /** The focus starts on what is to be done next: the first open question, else the Import button. */
  function focusNext(button: HTMLButtonElement): void {
    requestAnimationFrame(() =>
      (button.closest('dialog')?.querySelector<HTMLElement>('.open :is(input, select)') ?? button).focus(),
    );
  }
</script>

<Dialog title="Import {importing.name}" width={1200} onclose={() => importing.close()}>
  <div class="panes" class:whole={preview.tables.length === 0}>
    {#if preview.tables.length}<Mapping tables={preview.tables} />{/if}
    <div class="result">
      {#if importing.error ?? preview.obstacle}
        <p class="banner" class:danger={importing.error || !open} role="alert">{importing.error ?? preview.obstacle}</p>
      {/if}
      <Questions {preview} />
      {#if preview.example}<p class="example">{preview.example}</p>{/if}
      {#if !preview.obstacle}<Outcome {preview} />{/if}
    </div>
  </div>
  {#snippet actions()}
    {#if app.path}
      <Segmented
        label="Import into"
        options={{ merge: 'Merge into this plan', fresh: 'Make a new plan' }}
        bind:value={
          () => (importing.merge ? 'merge' : 'fresh'),
          (into) => importing.choose({ calendar: undefined }, into === 'merge')
        }
      />
    {/if}
    <span class="spacer clipped muted" role="status">{status}</span>
    <button class="button" onclick={() => importing.open()}>Another file…</button>
    <button class="button" onclick={() => importing.close()}>Cancel</button>
    {#if importing.merge && hasDates()}
      <button
        class="button"
        title="Also move the start to today, replan, publish and print"
        disabled={!importing.isSettled}
        onclick={() => importing.goOnToMorning()}
      >
        Morning run…
      </button>
    {/if}
    <button
      class="button primary"
      disabled={!importing.canImport}
      onclick={() => importing.apply()}
      {@attach focusNext}
    >
      {preview.badRowCount && !preview.obstacle ? 'Import the good rows' : 'Import'}
    </button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template: minmax(0, 1fr) / 440px minmax(0, 1fr);
    gap: 18px;
    height: min(640px, 100vh - 150px);
  }
  .whole {
    grid-template-columns: minmax(0, 1fr);
  }
  .result {
    display: flex;
    flex-direction: column;
    gap: 10px;
    margin: -3px;
    padding: 3px;
    overflow: auto;
  }
  .example {
    padding: 7px 12px;
    border-radius: 8px;
    background: var(--accent-soft);
  }
  .banner {
    border-radius: var(--radius);
  }
</style>
