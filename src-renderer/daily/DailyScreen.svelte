<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Stamp from '@lucide/svelte/icons/stamp';
  import Sunrise from '@lucide/svelte/icons/sunrise';
  import { hasEarlierDay } from '#shared/daily/replan.ts';
  import type { Publication } from '#shared/plan/stored-schedule.ts';
  import { clockOf, isTimeZone, parseWall } from '#shared/shop/clock.ts';
  import { momentWords } from '#shared/words.ts';
  import { runAction } from '../app/actions.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import { attempt, notify } from '../ui/notices.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import Archive from './Archive.svelte';
  import Comparison from './Comparison.svelte';
  import NewDayDialog from './NewDayDialog.svelte';
  import { replanning } from './replan.svelte.ts';
  import ReplanSettings from './ReplanSettings.svelte';
  import Versions from './Versions.svelte';

  const TABS = { changes: 'What changed', versions: 'Published versions', archive: 'Finished jobs' };
  let tab = $state<keyof typeof TABS>('changes');
  let publications = $state.raw<Publication[]>([]);
  let compared = $state<string>();
  let startsDay = $state(false);

  const hasDates = $derived(
    parseWall(app.heading.start ?? '') !== undefined && isTimeZone(app.heading.timeZone ?? 'UTC'),
  );
  const isBusy = $derived(app.activities.includes('schedule'));
  const isKnown = $derived(publications.length > 0 || hasEarlierDay(app.plan));
  const notes = $derived(app.record<string[]>('dayNotes') ?? []);

  void attempt(async () => (publications = await call('publications', {})));

  function schedule(afresh: boolean): void {
    replanning.afresh = afresh;
    runAction('schedule');
  }

  async function publish(): Promise<void> {
    const publication = await call('publish', {});
    publications = [publication, ...publications];
    tab = 'versions';
    notify(`Published as version ${publication.number}.`);
  }

  function compare(number: number): void {
    compared = String(number);
    tab = 'changes';
  }
</script>

<div class="screen">
  <div class="toolbar"><h1>Day to day</h1></div>
  <div class="content stack">
    <ol>
      <li class="card">
        <h2>Record progress</h2>
        {#if hasDates}
          <p class="muted">
            The plan starts {momentWords(0, clockOf(app.heading))}. Move its start on, and correct what did not go as
            planned.
          </p>
          <button class="button primary" disabled={isBusy} onclick={() => (startsDay = true)}>
            <Sunrise />Start a new day
          </button>
        {:else}
          <p class="muted">A new day needs a plan in real dates.</p>
          <button class="button" onclick={() => runAction('settings')}>Give the plan a start</button>
        {/if}
      </li>
      <li class="card">
        <h2>Replan</h2>
        <div class="settings"><ReplanSettings /></div>
        <div class="row">
          <button class="button" disabled={isBusy} onclick={() => schedule(false)}>
            <Play />{isKnown ? 'Replan calmly' : 'Make a schedule'}
          </button>
          {#if isKnown}
            <button
              class="button quiet"
              title="Pay no heed to the earlier schedule; pins stay"
              disabled={isBusy}
              onclick={() => schedule(true)}
            >
              Start afresh
            </button>
          {/if}
        </div>
      </li>
      <li class="card">
        <h2>Publish</h2>
        <p class="muted">
          {#if app.status.scheduleIsCurrent}Keep a numbered copy of the schedule for the floor. It never changes, and
            can be reprinted and compared.
          {:else if app.view}The schedule is out of date. Replan before you publish it.
          {:else}Make a schedule first.{/if}
        </p>
        <button class="button" disabled={isBusy || !app.status.scheduleIsCurrent} onclick={() => attempt(publish)}>
          <Stamp />Publish version {(publications[0]?.number ?? 0) + 1}
        </button>
      </li>
    </ol>
    {#if notes.length}
      <details class="card" open={notes.length <= 5}>
        <summary>Resolved when this day was started</summary>
        <ul>
          {#each notes as note, index (index)}<li>{note}</li>{/each}
        </ul>
      </details>
    {/if}
    <div><Segmented label="Show" options={TABS} bind:value={tab} /></div>
    {#if tab === 'changes'}<Comparison {publications} bind:from={compared} />
    {:else if tab === 'versions'}<Versions {publications} oncompare={compare} />
    {:else}<Archive />{/if}
  </div>
</div>
{#if startsDay}<NewDayDialog onclose={() => (startsDay = false)} />{/if}

<style>
  ol {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px;
    margin: 0;
    padding: 0;
  }
  ol > li {
    display: grid;
    grid-template-rows: auto 1fr auto;
    gap: 8px;
    justify-items: start;
    background: var(--surface-alt);
    counter-increment: stage;
  }
  h2::before {
    display: inline-block;
    width: 20px;
    margin-right: 8px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
    content: counter(stage);
    font-size: 12px;
    line-height: 20px;
    text-align: center;
  }
  .settings {
    display: grid;
    gap: 4px;
    color: var(--muted);
  }
  summary {
    font-weight: 600;
    cursor: pointer;
  }
  ul {
    margin: 4px 0 0;
    padding-left: 18px;
  }
</style>
