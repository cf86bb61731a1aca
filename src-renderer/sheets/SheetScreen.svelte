<script lang="ts">
  import { SCREENS } from '../../src-shared/menu.ts';
  import PlanSheet from './PlanSheet.svelte';

  const { screen }: { screen: 'jobs' | 'routings' | 'machines' | 'calendars' | 'changeovers' } = $props();
</script>

<PlanSheet sheet={screen}>
  {#snippet toolbar()}<h1>{SCREENS[screen]}</h1>{/snippet}
</PlanSheet>
