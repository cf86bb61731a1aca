<!-- The File menu's work on plans, which is there with or without an open one. -->
<script lang="ts">
  import { onAction } from '../app/actions.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import BackupsDialog from './BackupsDialog.svelte';
  import FolderDialog from './FolderDialog.svelte';
  import { choosePlan, fileDialogs, newPlan } from './plan-files.svelte.ts';

  onAction('new', () => newPlan());
  onAction('open', () => choosePlan('open'));
  onAction('saveAs', () => choosePlan('save'));
  onAction('backups', () => (fileDialogs.backups = app.path));
  onAction('close', () => call('closePlan', {}));
</script>

{#if fileDialogs.browse}
  <FolderDialog purpose={fileDialogs.browse} onclose={() => (fileDialogs.browse = undefined)} />
{/if}
{#if fileDialogs.backups}
  <BackupsDialog path={fileDialogs.backups} onclose={() => (fileDialogs.backups = undefined)} />
{/if}
