<script lang="ts">
  import Sheet from '@lucide/svelte/icons/file-spreadsheet';
  import Printer from '@lucide/svelte/icons/printer';
  import type { Table } from '#shared/documents/table.ts';
  import { printTables, saveTables } from '../app/files.ts';
  import { attempt } from '../ui/notices.svelte.ts';

  const { title, tables }: { title: string; tables: () => Table[] } = $props();
</script>

<button type="button" class="button" onclick={() => attempt(() => saveTables(title, tables()))}><Sheet />Excel</button>
<button type="button" class="button" onclick={() => printTables(title, tables())}><Printer />Print</button>
