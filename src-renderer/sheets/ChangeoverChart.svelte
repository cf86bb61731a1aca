<!-- One work center's changeovers, from each family down the side to each along the top. -->
<script lang="ts">
  import Changeovers from '@lucide/svelte/icons/arrow-left-right';
  import type { Snippet } from 'svelte';
  import type { CellFault } from '#shared/plan/row-reader.ts';
  import type { Row } from '#shared/plan/sheets.ts';
  import {
    ANY_OTHER,
    columnIdOf,
    familiesOn,
    matrixEdits,
    matrixRows,
    pairOf,
    rowKeyOf,
  } from './edits/changeover-matrix.ts';
  import { namesOf, textsIn } from '#shared/plan/names.ts';
  import { app } from '../app/app.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import { computedColumn, plainColumn } from './columns.ts';
  import Grid from './grid/Grid.svelte';
  import type { GridColumn } from './grid/types.ts';

  const { heading }: { heading: Snippet } = $props();

  const workCenters = $derived([...namesOf(app.plan, 'workCenter')]);
  let picked = $state([...textsIn(app.rows('changeovers'), 'on')].at(0));
  const workCenter = $derived(workCenters.find((name) => name === picked) ?? workCenters.at(0));
  const families = $derived(familiesOn(app.plan, workCenter ?? ''));
  const rows = $derived(matrixRows(app.plan, workCenter ?? '', families));

  const familyWords = (family: unknown): string => (family === ANY_OTHER ? 'any other' : String(family) || 'no family');

  function familyColumn(to: string): GridColumn {
    const column = plainColumn(columnIdOf(to), { title: `To ${familyWords(to)}`, kind: 'minutes' });
    const toOther = plainColumn(columnIdOf(ANY_OTHER), column);
    /** The first match wins, in the shop model's order; `*` never stands for the same family. */
    const display = (row: Row): string => {
      const fromOther = rows.at(-1)!;
      const own = column.display!(row);
      return own || row.cells.from === to
        ? own
        : toOther.display!(row) || column.display!(fromOther) || toOther.display!(fromOther);
    };
    return {
      ...column,
      display,
      tone: (row) => (column.value(row) === undefined ? 'muted' : undefined),
      hint: 'Extra setup. A grey figure comes from “any other”; type over it to make an exception.',
    };
  }

  const from = computedColumn({
    id: 'from',
    title: 'From family',
    kind: 'text',
    width: 130,
    value: ({ cells }) => familyWords(cells.from),
  });
  const columns = $derived([from, ...families.map(familyColumn)]);

  const faults = $derived(
    app.status.faults.flatMap((fault): CellFault[] => {
      const rule = fault.cell?.sheet === 'changeovers' ? app.plan.row('changeovers', fault.cell.key) : undefined;
      if (!rule || rule.cells.on !== workCenter) return [];
      const [before, after] = pairOf(rule);
      return [{ ...fault, cell: { sheet: 'changeovers', key: rowKeyOf(before), column: columnIdOf(after) } }];
    }),
  );
</script>

{#if workCenter === undefined}
  <div class="screen">
    <div class="toolbar">{@render heading()}</div>
    <Empty
      icon={Changeovers}
      title="No machines yet"
      hint="Changeovers belong to a work center, so add the machines first."
    >
      <button class="button primary" onclick={() => (app.screen = 'machines')}>Go to Machines</button>
    </Empty>
  </div>
{:else}
  <Grid
    label="From-to chart"
    sheet="changeovers"
    {columns}
    {rows}
    {faults}
    canAdd={false}
    onchange={({ label, edits }) => app.edit(label, matrixEdits(app.plan, workCenter, edits))}
    isMain
  >
    {#snippet toolbar()}
      {@render heading()}
      <select class="input" aria-label="Work center" bind:value={() => workCenter, (name) => (picked = name)}>
        {#each workCenters as name (name)}<option>{name}</option>{/each}
      </select>
    {/snippet}
    {#snippet footer()}
      {#if families.length === 1}
        <p class="banner">
          No step on {workCenter} has a family yet. Give them families under Routings, and they appear here.
        </p>
      {/if}
    {/snippet}
  </Grid>
{/if}
