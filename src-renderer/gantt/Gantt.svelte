<script lang="ts">
  import type { ScheduleView } from '../../src-shared/plan/stored-schedule.ts';

  const { view }: { view: ScheduleView } = $props();
</script>

<div class="content">{view.problem.operations.length} operations</div>
