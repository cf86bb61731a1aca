<script lang="ts">
  import type { Snippet } from 'svelte';
  import { planDay } from '#shared/plan/absences.ts';
  import { namesOf } from '#shared/plan/names.ts';
  import { app } from '../app/app.svelte.ts';
  import PlanSheet from './PlanSheet.svelte';
  import PublicHolidays from './PublicHolidays.svelte';

  const { heading }: { heading: Snippet } = $props();

  let isChoosing = $state(false);
</script>

<PlanSheet sheet="exceptions">
  {#snippet toolbar()}
    {@render heading()}
    {#if planDay(app.plan) && namesOf(app.plan, 'calendar').size}
      <button class="button" onclick={() => (isChoosing = true)}>Public holidays…</button>
    {/if}
  {/snippet}
</PlanSheet>
{#if isChoosing}<PublicHolidays onclose={() => (isChoosing = false)} />{/if}
