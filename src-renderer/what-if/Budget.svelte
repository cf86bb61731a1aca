<script lang="ts">
  import { app } from '../app/app.svelte.ts';
  import { openTrials } from './trials.svelte.ts';

  const { label }: { label: string } = $props();
  const trials = openTrials();
</script>

<label class="row muted">
  {label}
  <select class="input" bind:value={() => trials.seconds, (seconds) => app.setPreference('whatIfSeconds', seconds)}>
    {#each [1, 2, 5, 10, 30, 60] as seconds (seconds)}<option value={seconds}>{seconds} s</option>{/each}
  </select>
</label>
