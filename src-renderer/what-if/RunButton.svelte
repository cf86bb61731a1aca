<!-- Submits its form, and turns into Stop with the progress beside it while the trial runs. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import { call } from '../app/back-end.ts';
  import type { Trial } from './trials.svelte.ts';

  const { trial, label }: { trial: Trial<unknown>; label: string } = $props();

  function onclick(event: MouseEvent): void {
    if (!trial.isRunning) return;
    event.preventDefault();
    void call('stop', { activity: trial.activity });
  }
</script>

<div class="row">
  <button class="button" class:primary={!trial.isRunning} {onclick}>
    {#if trial.isRunning}<Square />Stop{:else}<Play />{label}{/if}
  </button>
  {#if trial.isRunning}
    <progress aria-label="Progress" value={trial.share}></progress>
  {:else if trial.isStale}
    <span class="badge warning">The plan has changed since</span>
  {/if}
</div>
