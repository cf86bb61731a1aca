<!-- The settings for replanning, inside the Schedule options. -->
<script lang="ts">
  import { hasEarlierDay } from '#shared/daily/replan.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { replanning } from './replan.svelte.ts';
  import ReplanSettings from './ReplanSettings.svelte';

  const published = call('publications', {});
</script>

{#await published then publications}
  {#if publications.length || hasEarlierDay(app.plan)}
    <div class="row">
      <Segmented
        label="Replanning"
        options={{ calm: 'Replan calmly', afresh: 'Start afresh' }}
        bind:value={() => (replanning.afresh ? 'afresh' : 'calm'), (way) => (replanning.afresh = way === 'afresh')}
      />
      <ReplanSettings disabled={replanning.afresh} />
    </div>
  {/if}
{/await}

<style>
  div {
    flex-wrap: wrap;
    gap: 8px 20px;
  }
</style>
