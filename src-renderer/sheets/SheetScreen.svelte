<script lang="ts">
  import { SCREENS } from '../../src-shared/menu.ts';

  const { screen }: { screen: 'jobs' | 'routings' | 'machines' | 'calendars' | 'changeovers' } = $props();
</script>

<div class="screen"><div class="toolbar"><h1>{SCREENS[screen]}</h1></div></div>
