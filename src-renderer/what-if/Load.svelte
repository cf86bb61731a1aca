<!-- Load against capacity, by work center and day. -->
<script lang="ts">
  import { type CenterLoad, loadOf } from '#shared/explain/load.ts';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { loadTable } from '#shared/what-if/tables.ts';
  import { dayWords, numberWords } from '#shared/words.ts';
  import TableButtons from './TableButtons.svelte';
  import { figureWithUnit } from './words.ts';

  const { view }: { view: ScheduleView } = $props();

  const [HEIGHT, NAMES, MOST_DRAWN] = [46, 170, 60];
  let width = $state(0);
  const { clock } = $derived(view.problem);
  const load = $derived(loadOf(view.problem, view.schedule));
  const periods = $derived([...load.edges.keys()].slice(0, -1));
  const step = $derived(Math.min(140, Math.max(0, width - NAMES) / periods.length));
  const bottleneck = $derived(load.centers.at(0));

  const nameOf = (period: number): string =>
    clock ? dayWords(clock.wallOf(load.edges[period])) : numberWords(load.edges[period]);
  const time = (minutes: number): string => figureWithUnit(minutes, 'time', clock);
  const share = ({ utilisation }: CenterLoad): string => `${Math.round(100 * utilisation)}%`;
</script>

<div class="content">
  <div class="row">
    <div class="spacer">
      <h2 class="answer" role="status">
        {#if bottleneck?.utilisation}
          {bottleneck.workCenter} is the bottleneck: at work for {share(bottleneck)} of its open time until all is done.
        {:else}No machine has work to do.{/if}
      </h2>
      <p class="legend">
        <span><span class="swatch" style:background="var(--border)"></span>Capacity</span>
        <span><span class="swatch" style:background="var(--bar)"></span>Scheduled work</span>
        <span>
          <span class="swatch" style:background="var(--queue)"></span>Work left waiting at the end of the {!clock ||
          load.daysAPeriod > 1
            ? 'period'
            : 'day'}
        </span>
      </p>
    </div>
    <TableButtons title="Load against capacity" tables={() => [loadTable(load, clock)]} />
  </div>

  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div bind:clientWidth={width} role="region" aria-label="Load by work center" tabindex="0">
    <svg class="chart days" {width} height="20" aria-hidden="true">
      {#each periods.filter((period) => period % Math.ceil(72 / (step || 1)) === 0) as period (period)}
        <line class="rule" x1={NAMES + period * step} x2={NAMES + period * step} y1="4" y2="20" />
        {#if NAMES + period * step < width - 62}<text x={NAMES + period * step + 3} y="14">{nameOf(period)}</text>{/if}
      {/each}
    </svg>
    {#each load.centers.slice(0, MOST_DRAWN) as center (center.workCenter)}
      {@const most = Math.max(1, ...center.capacity)}
      <!-- A long backlog is cut off, or it would flatten the capacity that it is to be read against. -->
      {@const y = (minutes: number) => HEIGHT * (1 - Math.min(1, minutes / (1.5 * most)))}
      <div class="center">
        <div style:width="{NAMES}px">
          <h3 class="clipped">{center.workCenter}</h3>
          <span class="muted">{share(center)} busy</span>
          {#if center === bottleneck}<span class="badge warning">Bottleneck</span>{/if}
        </div>
        <svg
          class="chart"
          width={step * periods.length}
          height={HEIGHT}
          role="img"
          aria-label="{center.workCenter}: {share(center)} busy"
        >
          {#each periods as period (period)}
            {@const [open, work, waiting] = [center.capacity[period], center.load[period], center.backlog[period]]}
            {@const [x, width] = [period * step, Math.max(1, step - 2)]}
            <g>
              <title>{nameOf(period)}: {time(work)} of {time(open)}, {time(waiting)} left waiting</title>
              <rect {x} {width} y={y(open)} height={HEIGHT - y(open)} fill="var(--border)" />
              <rect {x} {width} y={y(work)} height={HEIGHT - y(work)} fill="var(--bar)" />
              {#if open}
                <rect
                  x={x + width / 4}
                  width={width / 2}
                  y={y(work + waiting)}
                  height={y(work) - y(work + waiting)}
                  fill="var(--queue)"
                />
              {/if}
            </g>
          {/each}
        </svg>
      </div>
    {/each}
  </div>
  {#if load.centers.length > MOST_DRAWN}<p class="muted">
      These are the {MOST_DRAWN} busiest. The Excel file has all.
    </p>{/if}
</div>

<style>
  .legend {
    margin-top: 4px;
  }
  .days {
    position: sticky;
    top: -12px;
    background: var(--surface);
  }
  .center {
    display: flex;
    align-items: end;
    padding-top: 7px;
    border-bottom: 1px solid var(--border);
  }
  .center div {
    flex: none;
    padding: 0 8px 4px 0;
  }
</style>
