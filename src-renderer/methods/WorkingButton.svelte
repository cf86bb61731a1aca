<script lang="ts">
  import Sigma from '@lucide/svelte/icons/sigma';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { isPlain } from '#shared/working/algebra.ts';
  import type { Working } from '#shared/working/working.ts';
  import WorkingDialog from './WorkingDialog.svelte';

  const { view, working }: { view: ScheduleView; working: Working | undefined } = $props();

  let isOpen = $state(false);
</script>

{#if working || isPlain(view.problem)}
  <button class="button" onclick={() => (isOpen = true)}><Sigma />Show the working</button>
  {#if isOpen}<WorkingDialog {view} {working} onclose={() => (isOpen = false)} />{/if}
{/if}
