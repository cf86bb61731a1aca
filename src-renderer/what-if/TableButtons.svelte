<script lang="ts">
  import Sheet from '@lucide/svelte/icons/file-spreadsheet';
  import Printer from '@lucide/svelte/icons/printer';
  import type { Table } from '#shared/documents/table.ts';
  import { inLanguage } from '#shared/catalogue.ts';
  import { type Message, say, type Values } from '#shared/language.ts';
  import { printTables, saveTables } from '../app/files.ts';
  import { languageFor, remember } from '../paper/choices.ts';
  import LanguageChoice from '../paper/LanguageChoice.svelte';
  import { attempt } from '../ui/notices.svelte.ts';

  /** `tables` is called in the chosen language, so it must make them afresh. */
  const { title, values, tables }: { title: Message; values?: Values; tables: () => Table[] } = $props();

  const send = (to: typeof printTables | typeof saveTables): unknown =>
    attempt(async () => inLanguage(languageFor('tables'), () => to(say(title, values), tables())));
</script>

<div class="row">
  <LanguageChoice isSmall bind:value={() => languageFor('tables'), (language) => remember('tables', { language })} />
  <button type="button" class="button" onclick={() => send(saveTables)}><Sheet />Excel</button>
  <button type="button" class="button" onclick={() => send(printTables)}><Printer />Print</button>
</div>
