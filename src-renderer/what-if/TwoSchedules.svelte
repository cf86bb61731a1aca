<!-- Fetches the schedules of two lines of a comparison, and shows what differs from `base` to `picked`. -->
<script lang="ts">
  import { type ScheduleView, viewOf } from '#shared/plan/stored-schedule.ts';
  import type { Contender } from '#shared/what-if/comparison.ts';
  import { call } from '../app/back-end.ts';
  import ScheduleDifference from './ScheduleDifference.svelte';

  const { picked, base }: { picked: Contender; base: Contender } = $props();

  let shown = $state.raw<ScheduleView[]>();
  const load = async ({ id }: Contender): Promise<ScheduleView> => viewOf(await call('contenderSchedule', { id }));
  // Apart, so that picking another line does not fetch and check the base again.
  const before = $derived(load(base));
  const after = $derived(load(picked));

  $effect(() => {
    let isWanted = true;
    Promise.all([before, after]).then(
      (both) => isWanted && (shown = both),
      // A comparison that has begun anew will send them again.
      () => isWanted && (shown = undefined),
    );
    return () => (isWanted = false);
  });
</script>

{#if shown}<ScheduleDifference before={shown[0]} after={shown[1]} />{/if}
