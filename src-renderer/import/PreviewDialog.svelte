<script lang="ts">
  import type { Preview } from '#shared/import/preview.ts';
  import { countWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import Conflicts from '../daily/Conflicts.svelte';
  import { hasDates } from '../daily/morning.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Cards from './Cards.svelte';
  import Defaults from './Defaults.svelte';
  import Followed from './Followed.svelte';
  import { importing } from './importing.svelte.ts';
  import Outcome from './Outcome.svelte';
  import Questions from './Questions.svelte';
  import RecipeBar from './RecipeBar.svelte';
  import TableEditor from './TableEditor.svelte';

  const { preview }: { preview: Preview } = $props();

  const { cards } = $derived(preview);
  let picked = $state<string>();
  const card = $derived(cards.find(({ name }) => name === picked) ?? cards.at(0));
  const open = $derived(preview.questions.filter(({ answer }) => answer === undefined).length);
  const status = $derived.by(() => {
    if (importing.isBusy) return 'Working…';
    if (preview.obstacle)
      return cards.length > 1 ? 'Say what the tables hold, and how they link.' : 'Say what the columns mean.';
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

<Dialog
  topic="import"
  title="Import {importing.name}"
  width={cards.length > 1 ? 1560 : 1200}
  onclose={() => importing.close()}
>
  <div class="panes" class:whole={!card} class:linked={cards.length > 1} aria-busy={importing.isBusy}>
    {#if card}
      <div class="recipe">
        <div class="tables">
          {#if cards.length > 1}<Cards {cards} bind:picked={() => card.name, (name) => (picked = name)} />{/if}
          <TableEditor {card} {preview} />
        </div>
        <RecipeBar {preview} />
      </div>
    {/if}
    <div class="result">
      {#each importing.warnings as warning (warning)}<p class="banner warning">{warning}</p>{/each}
      {#if importing.error ?? preview.obstacle}
        <p class="banner" class:danger={importing.error || !open} role="alert">{importing.error ?? preview.obstacle}</p>
      {/if}
      {#if !preview.obstacle && !preview.hours.jobCount && cards.some(({ role, isHidden, isWaiting, rowCount }) => role === 'ignore' && !isHidden && !isWaiting && rowCount)}
        <p class="banner warning">
          No table is taken for orders. If one that is left out lists them, click it and say so.
        </p>
      {/if}
      <Questions />
      {#if preview.overload && !open}<p class="banner warning">{preview.overload}</p>{/if}
      <Conflicts conflicts={preview.conflicts} onchoose={(conflicts) => importing.choose({ conflicts })} />
      {#if preview.followed && card}<Followed followed={preview.followed} jobIds={preview.jobIds} />{/if}
      {#if !preview.obstacle}
        <Outcome {preview} />
        <Defaults {preview} />
      {/if}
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
    height: min(760px, 100vh - 150px);
  }
  .linked {
    grid-template-columns: minmax(0, 11fr) minmax(0, 9fr);
  }
  .recipe {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: 8px;
  }
  .tables {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    gap: 14px;
  }
  .linked .tables {
    grid-template-columns: minmax(0, 3fr) minmax(0, 5fr);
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
  .banner {
    border-radius: var(--radius);
    white-space: pre-line;
  }
</style>
