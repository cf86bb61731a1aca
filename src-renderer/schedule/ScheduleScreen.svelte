<script lang="ts">
  import ChartGantt from '@lucide/svelte/icons/chart-gantt';
  import Alert from '@lucide/svelte/icons/triangle-alert';
  import { runAction } from '../app/actions.ts';
  import { app } from '../app/app.svelte.ts';
  import Gantt from '../gantt/Gantt.svelte';
  import Empty from '../ui/Empty.svelte';
  import Result from './Result.svelte';
  import { scheduling } from './scheduling.svelte.ts';
</script>

<div class="screen">
  <h1 class="visually-hidden">Schedule</h1>
  {#if app.view}
    {#if !app.status.scheduleIsCurrent && !scheduling.isRunning}
      <p class="banner warning">
        <Alert />Out of date: the data changed after this schedule was made.
        <button class="link" onclick={() => runAction('schedule')}>Schedule again</button>
      </p>
    {/if}
    <Result view={app.view} />
    <Gantt view={app.view} />
  {:else if scheduling.isRunning}
    <Empty
      icon={ChartGantt}
      title="Scheduling…"
      hint="The first schedule appears in a moment, and gets better from there."
    />
  {:else if app.rows('routings').length === 0}
    <Empty
      icon={ChartGantt}
      title="Nothing to schedule yet"
      hint="A schedule needs jobs, and a routing for each: its steps, machines and times."
    >
      <button class="button primary" onclick={() => runAction('import')}>Import a file</button>
      <button class="button" onclick={() => (app.screen = 'jobs')}>Type jobs</button>
    </Empty>
  {:else}
    <Empty
      icon={ChartGantt}
      title="No schedule yet"
      hint={app.refusal ??
        'Shopwright looks for the best order of work on every machine. You can stop it at any time and keep the best so far.'}
    >
      <button class="button primary" onclick={() => runAction('schedule')}>Make a schedule</button>
    </Empty>
  {/if}
</div>
