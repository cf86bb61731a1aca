<script lang="ts">
  import type { ScheduleView } from '../../src-shared/plan/stored-schedule.ts';
  import type { Working } from '../../src-shared/working/working.ts';

  const { view, working }: { view: ScheduleView; working: Working | undefined } = $props();
</script>

{#if working}<span class="muted">{view.stored.method}</span>{/if}
