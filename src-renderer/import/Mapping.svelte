<!-- What each column of the file is taken to mean. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Help from '@lucide/svelte/icons/circle-help';
  import { type Unit, UNITS } from '#shared/import/choices.ts';
  import { SHARED } from '#shared/import/fields.ts';
  import type { TablePreview } from '#shared/import/preview.ts';
  import { importing } from './importing.svelte.ts';

  const { tables }: { tables: TablePreview[] } = $props();

  let picked = $state(0);
  const table = $derived(tables[picked] ?? tables[0]);
  const keepsOthers = $derived(importing.choices.otherColumns === 'keep');

  function setField(key: string, field: string): void {
    // The column that had this meaning by an earlier choice gives it up, unless a row may hold it several times.
    const { step, title } = table.columns.find((column) => column.key === key)!;
    const isShared =
      step !== undefined || /\d/.test(title) || ['ignore', 'skill', 'weekday', 'date', ...SHARED].includes(field);
    const rivals = isShared ? [] : table.columns.filter((column) => column.field === field && !column.step);
    const freed = Object.fromEntries(rivals.map((column) => [column.key, 'ignore']));
    void importing.choose({ columns: { ...importing.choices.columns, ...freed, [key]: field } });
  }

  function setUnit(key: string, unit: string): void {
    void importing.choose({ units: { ...importing.choices.units, [key]: unit as Unit } });
  }

  function setHeaderRow({ valueAsNumber: row }: HTMLInputElement): void {
    const headerRow = Number.isInteger(row) && row >= 0 ? row : undefined;
    void importing.choose({ headerRow, columns: undefined, units: undefined });
  }
</script>

<section aria-label="Columns">
  <div class="row">
    {#if tables.length > 1}
      <select class="input" aria-label="Sheet" bind:value={picked}>
        {#each tables as { name }, index (index)}<option value={index}>{name}</option>{/each}
      </select>
    {/if}
    <h3 class="spacer clipped" title={table.layout}>{table.layout === table.name ? '' : table.layout}</h3>
    {#if tables.length === 1}
      <label class="row muted header-row">
        Header in row
        <input
          class="input"
          type="number"
          min="0"
          value={table.headerRow}
          onchange={(event) => setHeaderRow(event.currentTarget)}
        />
      </label>
    {/if}
  </div>
  <div class="list">
    <table class="table">
      <thead><tr><th>Column in the file</th><th class="meaning">Means</th></tr></thead>
      <tbody>
        {#each table.columns as { key, title, field, step, isSure, isTime, unit, samples } (key)}
          <tr>
            <th scope="row" title="{title}: {samples.join(' · ')}">
              <div class="clipped" class:muted={!field}>{title}</div>
              <div class="clipped muted samples">{samples.join(' · ') || 'empty'}</div>
            </th>
            <td>
              <div class="row">
                {#if field}
                  {@const words = isSure ? 'Sure' : 'Likely: check it'}
                  <span class="mark" class:sure={isSure} role="img" aria-label={words} title={words}>
                    {#if isSure}<Check />{:else}<Help />{/if}
                  </span>
                {:else}<span class="mark"></span>{/if}
                <select
                  class="input spacer"
                  class:muted={!field}
                  aria-label="Meaning of {title}"
                  value={field ?? 'ignore'}
                  onchange={(event) => setField(key, event.currentTarget.value)}
                >
                  <option value="ignore">Not imported</option>
                  {#each Object.entries(table.fields) as [id, words] (id)}
                    <option value={id}>
                      {words}{id === field && step && id !== 'machine-time' ? `, step ${step}` : ''}
                    </option>
                  {/each}
                </select>
                {#if isTime}
                  <select
                    class="input unit"
                    aria-label="Unit of {title}"
                    value={unit ?? ''}
                    onchange={(event) => setUnit(key, event.currentTarget.value)}
                  >
                    <option value="" disabled>unit</option>
                    {#each Object.keys(UNITS) as id (id)}<option>{id}</option>{/each}
                  </select>
                {/if}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if 'own' in table.fields && (keepsOthers || table.columns.some(({ field, samples }) => !field && samples.length))}
    <label class="row">
      <input
        type="checkbox"
        checked={keepsOthers}
        onchange={(event) => importing.choose({ otherColumns: event.currentTarget.checked ? 'keep' : undefined })}
      />Keep the other columns as my own
    </label>
  {/if}
  {#if importing.isRemembered}
    <p class="muted">
      As you set it last time for this header. <button class="link" onclick={() => importing.forget()}>
        Start afresh
      </button>
    </p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 10px;
  }
  .list {
    flex: 1;
    min-height: 0;
    border: 1px solid var(--border);
    border-radius: 8px;
    overflow: auto;
  }
  table {
    table-layout: fixed;
  }
  .meaning {
    width: 256px;
  }
  .mark {
    display: flex;
    flex: none;
    width: 15px;
    color: var(--warning);
  }
  .mark :global(svg) {
    width: 15px;
    height: 15px;
  }
  .sure {
    color: var(--good);
  }
  tbody th {
    padding-block: 3px;
    font-weight: 500;
    line-height: 1.3;
  }
  .samples {
    font-size: 11.5px;
    font-weight: 400;
  }
  td .row {
    gap: 4px;
  }
  .unit {
    flex: none;
    padding-inline: 4px 0;
  }
  .header-row {
    flex: none;
  }
  .header-row input {
    width: 56px;
  }
</style>
