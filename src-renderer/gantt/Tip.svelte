<!-- The details of one bar, beside it and inside the chart. -->
<script lang="ts">
  import { delayOf } from '#shared/gantt/bars.ts';
  import { type Chart, NAMES_WIDTH, SCALE_HEIGHT } from './chart.svelte.ts';
  import { detailsOf } from './details.ts';

  const { chart, bar, op, x }: { chart: Chart; bar: number; op: number; x?: number } = $props();

  const WIDTH = 264;
  const GAP = 14;
  let height = $state(200);

  const { title, facts } = $derived(detailsOf(chart.view, op));
  const isLate = $derived(delayOf(chart.view, chart.view.problem.jobOf[op]) > 0);
  const anchor = $derived(NAMES_WIDTH + (x ?? Math.max(0, chart.xOf(chart.layout.bars[bar].from))));
  const left = $derived(anchor + GAP + WIDTH > NAMES_WIDTH + chart.width ? anchor - GAP - WIDTH : anchor + GAP);
  const top = $derived.by(() => {
    const box = chart.layout.boxOf(bar);
    const y = SCALE_HEIGHT + box.y - chart.top;
    const fitsBelow = y + box.height + 6 + height <= SCALE_HEIGHT + chart.height;
    return fitsBelow ? y + box.height + 6 : Math.max(0, y - 6 - height);
  });
</script>

<div role="tooltip" style:left="{left}px" style:top="{top}px" style:width="{WIDTH}px" bind:offsetHeight={height}>
  <h3>{title}</h3>
  <dl>
    {#each facts as [name, value], index (index)}
      <dt class="muted">{name}</dt>
      <dd class:late={name === 'Overdue' || (isLate && name === 'Due')}>{value}</dd>
    {/each}
  </dl>
</div>

<style>
  div {
    position: absolute;
    z-index: 5;
    padding: 9px 12px;
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 0 12px;
    margin: 4px 0 0;
    font-size: 12px;
  }
  dd {
    margin: 0;
    white-space: pre-line;
  }
  .late {
    color: var(--danger);
    font-weight: 600;
  }
</style>
