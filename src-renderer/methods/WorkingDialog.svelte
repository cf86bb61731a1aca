<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Printer from '@lucide/svelte/icons/printer';
  import { inLanguage } from '#shared/catalogue.ts';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { WORKING_STYLE, workingHtml, workingPage, workingsOf } from '#shared/working/render.ts';
  import type { Working } from '#shared/working/working.ts';
  import { download, printDocument, printFooter } from '../app/files.ts';
  import { languageFor, remember } from '../paper/choices.ts';
  import LanguageChoice from '../paper/LanguageChoice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';

  const { view, working, onclose }: { view: ScheduleView; working: Working | undefined; onclose: () => void } =
    $props();

  const workings = $derived(workingsOf(view.problem, view.schedule, working));
  let title = $derived(workings[0].title);
  const shown = $derived(workings.find((candidate) => candidate.title === title) ?? workings[0]);

  /** The same markup and style as on paper. The `html` tag has made users' text safe. */
  function fill(element: HTMLElement): void {
    element.innerHTML = `<style>${WORKING_STYLE}</style>${workingHtml(shown)}`;
    element.scrollTop = 0;
  }

  const print = (): void => printDocument(inLanguage(languageFor('tables'), () => workingPage([shown], printFooter())));
</script>

<Dialog title="The working" width={1100} {onclose}>
  <div class="stack">
    {#if workings.length > 1}
      <div class="row">
        <Segmented
          label="Part"
          options={Object.fromEntries(workings.map(({ title }) => [title, title]))}
          bind:value={title}
        />
      </div>
    {:else}
      <h3>{shown.title}</h3>
    {/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="sheet" role="region" aria-label={shown.title} tabindex="0" {@attach fill}></div>
  </div>
  {#snippet actions()}
    {#if working?.lp}
      {@const { lp } = working}
      <button
        class="button"
        onclick={() => download(`${view.stored.shop.name ?? 'Plan'} ${view.stored.method}.lp`, lp)}
      >
        <Download />Export LP file
      </button>
    {/if}
    <LanguageChoice isSmall bind:value={() => languageFor('tables'), (language) => remember('tables', { language })} />
    <button class="button" onclick={print}><Printer />Print</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .sheet {
    height: calc(100vh - 196px);
    overflow: auto;
    outline-offset: 3px;
  }
</style>
