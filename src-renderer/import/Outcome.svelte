<!-- What the plan will hold after the import, what changes, and what is left out. -->
<script lang="ts">
  import type { Preview } from '#shared/import/preview.ts';
  import { cellText } from '#shared/plan/cell-text.ts';
  import { type Cell, type Column, SHEETS } from '#shared/plan/sheets.ts';
  import { isBareDate, parseWall } from '#shared/shop/clock.ts';
  import { capitalised, countWords, dateWords, numberWords, timeWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import Tallies from '../daily/Tallies.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Hours from './Hours.svelte';
  import { importing } from './importing.svelte.ts';

  const { preview }: { preview: Preview } = $props();

  type Tab = 'hours' | 'steps' | 'people' | 'changes' | 'bad';
  const SHOWN = {
    job: ['id', 'quantity', 'due'],
    step: ['seq', 'on', 'setup', 'run', 'runPerPiece', 'wait', 'status'],
  };
  const TONES = { new: 'good', changed: 'accent', gone: 'danger' };
  const notation = $derived({ ...app.notation, timeUnit: preview.timeUnit });

  const changeCount = $derived(preview.counts.new + preview.counts.changed + preview.counts.gone);
  const tabs: Partial<Record<Tab, string>> = $derived({
    ...(preview.hours.stepCount > 0 && { hours: 'Hours by work center' }),
    ...((preview.stepCount > 0 || !preview.people.length) && { steps: countWords(preview.stepCount, 'step') }),
    ...(preview.people.length > 0 && { people: countWords(preview.people.length, 'person', 'people') }),
    ...(importing.merge &&
      (changeCount > 0 || !preview.people.length) && { changes: countWords(changeCount, 'change') }),
    ...(preview.badRowCount > 0 && { bad: countWords(preview.badRowCount, 'bad row') }),
  });
  let picked = $state<Tab>();
  const usual = $derived(
    tabs.bad ? 'bad' : preview.counts.changed + preview.counts.gone ? 'changes' : (Object.keys(tabs)[0] as Tab),
  );
  const tab = $derived(picked && tabs[picked] ? picked : usual);
  const hidden = $derived(
    {
      steps: preview.stepCount - preview.steps.length,
      hours: 0,
      people: 0,
      changes: changeCount - preview.changes.length,
      bad: preview.badRowCount - preview.badCells.length,
    }[tab],
  );

  const columns = $derived(
    (['job', 'step'] as const).flatMap((of) =>
      SHOWN[of]
        .filter((id) => preview.steps.some((row) => id in row[of]))
        .map((id) => ({ of, id, ...SHEETS[of === 'job' ? 'jobs' : 'routings'].columns[id] })),
    ),
  );
  const isNumber = ({ kind }: Column): boolean => kind === 'number' || kind === 'minutes';

  /** Months are named, so that a date read in the wrong order shows. */
  function shown(cell: Cell | undefined, column: Column): string {
    const wall = column.kind === 'moment' ? parseWall(String(cell)) : undefined;
    if (wall === undefined) return cellText(typeof cell === 'number' ? +cell.toFixed(3) : cell, column, notation);
    return `${dateWords(wall, 'day', 'month', 'year')} ${isBareDate(String(cell)) ? '' : timeWords(wall)}`.trim();
  }
</script>

<div class="row">
  {#if Object.keys(tabs).length > 1}<Segmented
      label="Show"
      options={tabs}
      bind:value={() => tab, (id) => (picked = id)}
    />{:else}<h3>{tabs[tab]}</h3>{/if}
  <span class="spacer"></span>
  {#if tab === 'steps'}<span class="muted">Times are in {preview.timeUnit}</span>{/if}
</div>
{#if importing.merge}<Tallies tallies={preview.tallies} />{/if}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<section class="list" aria-label="Preview" tabindex="0">
  <table class="table">
    {#if tab === 'hours'}
      <Hours hours={preview.hours} />
    {:else if tab === 'steps'}
      <thead>
        <tr>
          {#each columns as column (column.id)}<th class:number={isNumber(column)}>{column.title}</th>{/each}
        </tr>
      </thead>
      <tbody class="steps">
        {#each preview.steps as row, index (index)}
          {@const isSameJob = row.job.id === preview.steps[index - 1]?.job.id}
          <tr class:muted={row.step.status === 'done'}>
            {#each columns as column (column.id)}
              <td class:number={isNumber(column)}>
                {column.of === 'job' && isSameJob ? '' : shown(row[column.of][column.id], column)}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    {:else if tab === 'people'}
      {@const known = Object.entries(SHEETS.people.columns)}
      <thead>
        <tr>
          {#each known as [id, { title }] (id)}<th>{title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each preview.people as cells, index (index)}
          <tr>
            {#each known as [id, column] (id)}<td>{shown(cells[id], column)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    {:else if tab === 'changes'}
      <thead><tr><th>Change</th><th>Job</th><th>Detail</th></tr></thead>
      <tbody>
        {#each preview.changes as { kind, job, detail }, index (index)}
          <tr>
            <td><span class="badge {TONES[kind]}">{capitalised(kind)}</span></td>
            <td class="whole">{job}</td>
            <td>{detail}</td>
          </tr>
        {/each}
      </tbody>
    {:else}
      <thead><tr><th>Row</th><th>Column</th><th>Value</th><th>What is wrong</th></tr></thead>
      <tbody>
        {#each preview.badCells as { sheet, row, column, letter = '', value, message }, index (index)}
          <tr><td class="whole">{sheet} {letter}{row}</td><td>{column}</td><td>{value}</td><td>It {message}</td></tr>
        {/each}
      </tbody>
    {/if}
  </table>
  {#if hidden > 0}<p class="muted more">…and {numberWords(hidden)} more</p>{/if}
</section>

{#if preview.notes.length + preview.faults.length}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <ul class="muted" aria-label="Notes" tabindex="0">
    {#each new Set(preview.faults) as fault (fault)}<li class="fault">To mend after the import: {fault}</li>{/each}
    {#each preview.notes as note (note)}<li>{note}</li>{/each}
  </ul>
{/if}

<style>
  .list {
    flex: 1;
    min-height: 150px;
    border: 1px solid var(--border);
    border-radius: 8px;
    overflow: auto;
  }
  thead,
  .whole,
  .steps {
    white-space: nowrap;
  }
  .steps td {
    max-width: 180px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .more {
    padding: 6px 8px;
  }
  ul {
    flex: none;
    max-height: 11vh;
    margin: 0;
    padding-left: 18px;
    overflow: auto;
    font-size: 12px;
  }
  .fault {
    color: var(--danger);
  }
</style>
