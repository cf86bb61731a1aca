<script lang="ts">
  import { bestOf, MEASURE_NAMES, type MeasureName, MEASURES } from '#shared/schedule/measures.ts';
  import type { Clock } from '#shared/shop/clock.ts';
  import type { Contender } from '#shared/what-if/comparison.ts';
  import { titleWithUnit } from '#shared/what-if/tables.ts';
  import SortHeader from './SortHeader.svelte';
  import { Sorting } from './sorting.svelte.ts';
  import { figure } from './words.ts';

  interface Props {
    kind: string;
    contenders: Contender[];
    clock: Clock | undefined;
    picked: string | undefined;
    onpick: (id: string) => void;
  }

  const { kind, contenders, clock, picked, onpick }: Props = $props();

  const sorting = new Sorting<MeasureName | 'name'>();
  const rows = $derived(
    sorting.sorted(contenders, (row, column) => (column === 'name' ? row.name : row.measures?.[column])),
  );
  /** A column in which all are equal has no best. */
  const bests = $derived(
    MEASURE_NAMES.map((name) => {
      const values = contenders.flatMap(({ measures }) => measures?.[name] ?? []);
      return values.some((value) => value !== values[0]) ? bestOf(MEASURES[name], values) : undefined;
    }),
  );
  const group = $props.id();
</script>

<div class="scroller">
  <table class="table" aria-label="{kind}s compared">
    <thead>
      <tr>
        <SortHeader {sorting} column="name" title={kind} />
        {#each MEASURE_NAMES as column (column)}
          <SortHeader
            {sorting}
            {column}
            title={titleWithUnit(MEASURES[column], clock)}
            hint={MEASURES[column].meaning}
            isNumber
          />
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, name, measures, failure } (id)}
        <tr class:picked={id === picked} onclick={() => measures && onpick(id)}>
          <th scope="row">
            <label class="row" title={name}>
              <input
                type="radio"
                name={group}
                checked={id === picked}
                disabled={!measures}
                onchange={() => onpick(id)}
              />
              <span class="clipped">{name}</span>
            </label>
          </th>
          {#if measures}
            {#each MEASURE_NAMES as measure, column (measure)}
              {@const isBest = measures[measure] === bests[column]}
              <td class="number" class:best={isBest}>
                {figure(measures[measure], MEASURES[measure].unit, clock)}{#if isBest}<span class="visually-hidden">
                    , best
                  </span>{/if}
              </td>
            {/each}
          {:else}
            <td class="late" colspan={MEASURE_NAMES.length}>{failure}</td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    max-height: max(200px, 100vh - 505px);
  }
  .table {
    font-size: 12px;
  }
  .table :global(:is(th, td)) {
    padding: 3px 5px;
  }
  .table :global(thead th) {
    font-size: 11px;
  }
  label {
    gap: 6px;
    width: 196px;
  }
  tbody tr {
    cursor: pointer;
  }
</style>
