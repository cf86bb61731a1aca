<!-- What the work really took, offered to plan with. -->
<script lang="ts">
  import type { BookingsPreview } from '#shared/commands/learn.ts';
  import { keptBookings } from '#shared/learn/bookings.ts';
  import { learn, type Lesson, lessonEdits, lessonWords, verdictOn } from '#shared/learn/learn.ts';
  import { countWords, fixedWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import FileButton from '../import/FileButton.svelte';
  import { toBase64 } from '../import/given-files.ts';
  import { attempt, notify } from '../ui/notices.svelte.ts';
  import BookingsDialog from './BookingsDialog.svelte';

  const MOST_PARTS = 12;

  let importing = $state.raw<{ id: number; first: BookingsPreview }>();

  const { shop, problem } = $derived(app.reading);
  const bookings = $derived(keptBookings(app.plan));
  const lessons = $derived(problem && learn(app.plan, shop, bookings));
  const known = $derived(lessons?.workCenters.filter(({ steps }) => steps > 0) ?? []);
  const offers = $derived(known.filter((lesson) => verdictOn(lesson, shop) === 'offer'));

  async function open([file, other]: File[]): Promise<void> {
    if (other) return notify('Choose one file of bookings at a time. Each adds to those before it.', 'warning');
    const { id } = await call('holdImport', { name: file.name, content: await toBase64(file) });
    importing = { id, first: await call('previewBookings', { id, choices: {} }) };
  }

  async function planWith(chosen: Lesson[]): Promise<void> {
    await app.edit('Plan with real times', lessonEdits(app.plan, chosen));
    notify('The Machines sheet has the time factor and the spread. Schedule again to see the new dates.');
  }
</script>

<div class="row">
  <p class="spacer muted">
    {#if !problem}Correct the errors in the sheets to see what the work really took.
    {:else if bookings.length}From {countWords(bookings.length, 'booking')} and the mornings’ reports. Nothing changes until
      you say so.
    {:else}Import the hours that were booked on each job and step, to see where the routings are off.{/if}
  </p>
  <FileButton onchoose={(files) => attempt(() => open(files))}>Import bookings…</FileButton>
  {#if offers.length > 1}
    <button class="button primary" onclick={() => attempt(() => planWith(offers))}>
      Plan with all {offers.length}
    </button>
  {/if}
</div>
{#if known.length}
  <table class="table" aria-label="Real times">
    <thead>
      <tr><th>Work center</th><th class="number">Time factor</th><th class="number">Spread</th><th>In the plan</th></tr>
    </thead>
    <tbody>
      {#each known as lesson (lesson.id)}
        <tr>
          <td>{lessonWords(lesson)}</td>
          <td class="number">{fixedWords(lesson.timeFactor, 2)}</td>
          <td class="number">{Math.round(100 * lesson.spread)}%</td>
          <td>
            {#if offers.includes(lesson)}
              <button class="link" onclick={() => attempt(() => planWith([lesson]))}>Plan with that?</button>
            {:else}<span class="muted">
                {verdictOn(lesson, shop) === 'too few' ? 'Too few steps to be sure' : 'The plan agrees'}
              </span>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{#if lessons?.leftOut}<p class="muted">{lessons.leftOut}</p>{/if}
{#if lessons?.parts.length}
  <h3>Parts that stand out: check their routings</h3>
  {#each lessons.parts.slice(0, MOST_PARTS) as part (part)}<p>{lessonWords(part)}</p>{/each}
{/if}
{#if importing}<BookingsDialog {...importing} onclose={() => (importing = undefined)} />{/if}

<style>
  .table thead th {
    position: static;
  }
</style>
