<!-- Chooses two schedules to compare: the plan's own, the day before's, or published versions. -->
<script lang="ts">
  import { type Publication, type ScheduleView, type StoredSchedule, viewOf } from '#shared/plan/stored-schedule.ts';
  import { messageOf } from '#shared/user-error.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import Changes from './Changes.svelte';

  /** `from` is a version's number or a key of `choices`; left out, it is the last schedule that the floor saw. */
  let { publications, from = $bindable() }: { publications: Publication[]; from?: string } = $props();

  let to = $state('current');

  const dayBefore = $derived(app.record<StoredSchedule>('earlierSchedule'));
  const choices = $derived([
    ...(app.view ? [['current', 'the plan’s schedule']] : []),
    ...(dayBefore ? [['dayBefore', 'the schedule before this day']] : []),
    ...publications.map(({ number }) => [String(number), `version ${number}`]),
  ]);
  const lastSeen = $derived(
    publications.length && publications[0].publishedAt >= (dayBefore?.madeAt ?? 0)
      ? String(publications[0].number)
      : 'dayBefore',
  );

  async function viewNamed(name: string): Promise<ScheduleView | undefined> {
    if (name === 'current') return app.view;
    const stored = name === 'dayBefore' ? dayBefore : await call('publishedSchedule', { number: Number(name) });
    return stored && viewOf(stored);
  }

  const views = $derived(Promise.all([viewNamed(from ?? lastSeen), viewNamed(to)]));
</script>

{#snippet options()}
  {#each choices as [name, words] (name)}<option value={name}>{words}</option>{/each}
{/snippet}

{#if publications.length || dayBefore}
  <div class="row">
    <label class="row">
      From <select class="input" bind:value={() => from ?? lastSeen, (name) => (from = name)}>
        {@render options()}
      </select>
    </label>
    <label class="row">to <select class="input" bind:value={to}>{@render options()}</select></label>
  </div>
  {#await views then [earlier, later]}
    {#if earlier && later}<Changes {earlier} {later} />{/if}
  {:catch error}
    <p class="banner danger">{messageOf(error)}</p>
  {/await}
{:else}
  <p class="muted">
    There is nothing to compare with yet. Publish a schedule or start a new day, and what changes after that shows here.
  </p>
{/if}
