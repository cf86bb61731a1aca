<script lang="ts">
  import type { Publication } from '#shared/plan/stored-schedule.ts';
  import { wallAt } from '#shared/shop/clock.ts';
  import { stampWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import { printing } from './printing.svelte.ts';

  const { publications, oncompare }: { publications: Publication[]; oncompare: (number: number) => void } = $props();

  const timeZone = $derived(app.view?.stored.shop.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone);

  function reprint(number: number): void {
    printing.version = number;
    app.screen = 'paper';
  }
</script>

{#if publications.length}
  <table class="table" aria-label="Published versions">
    <thead>
      <tr><th>Version</th><th>Published</th><th>Result</th><th><span class="visually-hidden">Actions</span></th></tr>
    </thead>
    <tbody>
      {#each publications as { number, publishedAt, summary } (number)}
        <tr>
          <th scope="row">{number}</th>
          <td class="whole">{stampWords(wallAt(publishedAt, timeZone))}</td>
          <td>{summary}</td>
          <td class="number whole">
            <button class="button quiet" aria-label="Compare version {number}" onclick={() => oncompare(number)}>
              Compare
            </button>
            <button class="button quiet" aria-label="Reprint version {number}" onclick={() => reprint(number)}>
              Reprint
            </button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <p class="muted">Nothing is published yet. Publish the schedule when it goes to the floor.</p>
{/if}

<style>
  .whole {
    white-space: nowrap;
  }
  .table thead th {
    position: static;
  }
</style>
