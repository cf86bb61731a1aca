<!-- The canvas with its row names, inside a scroller that lends it the system's scroll bars and wheel. -->
<script lang="ts">
  import Late from '@lucide/svelte/icons/clock-alert';
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { delayOf } from '#shared/gantt/bars.ts';
  import type { GanttRow } from '#shared/gantt/rows.ts';
  import { NONE } from '#shared/schedule/problem.ts';
  import { currentTheme } from '../app/theme.svelte.ts';
  import { type Chart, NAMES_WIDTH, SCALE_HEIGHT } from './chart.svelte.ts';
  import { detailsOf } from './details.ts';
  import type { Hand } from './hand.svelte.ts';
  import { pressKey } from './keys.ts';
  import { paint } from './paint.ts';
  import { readPalette } from './palette.ts';
  import { Pointer } from './pointer.svelte.ts';
  import Tip from './Tip.svelte';

  const { chart, hand }: { chart: Chart; hand: Hand } = $props();

  const pointer = untrack(() => new Pointer(chart, hand));
  let scroller: HTMLElement;
  let canvas: HTMLCanvasElement;
  let fontsLoaded = $state(0);
  /** The keyboard's bar shows its details too, until the mouse takes over. */
  let followsKeys = $state(false);

  const palette = $derived(readPalette(currentTheme()));
  const { layout, view } = $derived(chart);
  const spoken = $derived(chart.cursor === NONE ? undefined : detailsOf(view, chart.cursor));
  const tipped = $derived(hand.move ? NONE : followsKeys ? chart.cursor : pointer.hovered);

  export const focus = (): void => scroller.focus();

  $effect(() => on(document.fonts, 'loadingdone', () => fontsLoaded++));
  $effect(() => on(scroller, 'wheel', (event) => pointer.wheel(event), { passive: false }));
  $effect(() => {
    void fontsLoaded;
    if (chart.width > 0) paint(canvas, chart, hand, palette, pointer.hovered);
  });
  $effect(() => {
    const { left, top } = chart;
    if (Math.abs(scroller.scrollLeft - left) > 1 || Math.abs(scroller.scrollTop - top) > 1)
      scroller.scrollTo(left, top);
  });

  function onscroll(): void {
    const { scrollLeft, scrollTop } = scroller;
    if (Math.abs(scrollLeft - chart.left) > 1 || Math.abs(scrollTop - chart.top) > 1)
      chart.scrollTo(scrollLeft, scrollTop);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') {
      if (hand.move || hand.downtime) pointer.abandon();
      else if (hand.marksDown) hand.marksDown = false;
      else chart.select(NONE);
    } else if (pressKey(chart, hand, event)) {
      event.preventDefault();
      followsKeys = true;
    }
  }

  function open({ job, title }: GanttRow): void {
    if (job !== NONE) chart.selectJob(job);
    else chart.viewpoint.listed = chart.viewpoint.listed === title ? undefined : title;
  }
</script>

<div class="plot">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="scroller"
    role="application"
    aria-label="Gantt chart"
    aria-describedby="gantt-keys"
    tabindex="0"
    bind:this={scroller}
    bind:clientWidth={null, (width: number) => (chart.width = Math.max(0, width - NAMES_WIDTH))}
    bind:clientHeight={null, (height: number) => (chart.height = Math.max(0, height - SCALE_HEIGHT))}
    {onscroll}
    {onkeydown}
    onblur={() => {
      followsKeys = false;
      pointer.abandon();
    }}
  >
    <div
      class="extent"
      style:width="{NAMES_WIDTH + Math.floor(chart.extent)}px"
      style:height="{SCALE_HEIGHT + layout.height}px"
    >
      <div class="window" style:width="{NAMES_WIDTH + chart.width}px" style:height="{SCALE_HEIGHT + chart.height}px">
        <div class="names" style:width="{NAMES_WIDTH}px">
          {#each layout.rowsBetween(chart.top, chart.top + chart.height) as index, slot (slot)}
            {@const row = layout.rows[index]}
            <button
              tabindex="-1"
              class:chosen={row.job === NONE ? row.title === chart.viewpoint.listed : row.job === chart.job}
              title={row.job === NONE ? `${row.title}: open its list` : `${row.title} ${row.note}`}
              style:top="{SCALE_HEIGHT + layout.tops[index] - Math.round(chart.top)}px"
              style:height="{layout.tops[index + 1] - layout.tops[index]}px"
              onclick={() => open(row)}
            >
              <span class="clipped title">{row.title}</span>
              <span class="clipped muted note">{row.note}</span>
              {#if row.job !== NONE && delayOf(view, row.job) > 0}<span class="late">
                  <Late aria-label="late" />
                </span>{/if}
            </button>
          {/each}
          <p class="corner muted" style:height="{SCALE_HEIGHT}px">{chart.by === 'job' ? 'Job' : 'Machine'}</p>
        </div>
        <canvas
          bind:this={canvas}
          style:width="{chart.width}px"
          style:cursor={hand.marksDown
            ? 'crosshair'
            : pointer.isDragging
              ? 'grabbing'
              : pointer.hovered === NONE
                ? 'grab'
                : 'pointer'}
          onpointerdown={(event) => pointer.down(event)}
          onpointermove={(event) => {
            followsKeys = false;
            pointer.move(event);
          }}
          onpointerup={() => pointer.up()}
          onpointercancel={() => pointer.abandon()}
          onpointerleave={() => (pointer.at = undefined)}
        ></canvas>
      </div>
    </div>
  </div>
  {#if tipped !== NONE}<Tip {chart} op={tipped} x={followsKeys ? undefined : pointer.at?.x} />{/if}
  <p id="gantt-keys" hidden>Arrow keys go from bar to bar. Enter lights up the job, and Space picks the bar up.</p>
  <p class="visually-hidden" aria-live="polite">
    {#if spoken}{spoken.title}. {spoken.facts.map((fact) => fact.join(' ')).join('. ')}{/if}
  </p>
</div>

<style>
  .plot {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  .scroller {
    position: absolute;
    inset: 0;
    overflow: scroll;
    outline: none;
    overscroll-behavior: none;
    user-select: none;
  }
  .plot:has(.scroller:focus-visible)::after {
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    content: '';
    pointer-events: none;
  }
  .extent {
    min-height: 100%;
  }
  .window {
    position: sticky;
    top: 0;
    left: 0;
    display: flex;
    overflow: clip;
  }
  .names {
    position: relative;
    flex: none;
    border-right: 1px solid var(--border);
    background: var(--surface-alt);
  }
  button,
  .corner {
    position: absolute;
    display: flex;
    gap: 6px;
    align-items: center;
    width: 100%;
    padding: 0 6px 0 16px;
    border: 0;
    border-bottom: 1px solid var(--border);
    background: var(--surface-alt);
    font-size: 12px;
    text-align: left;
  }
  button {
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  button.chosen {
    background: var(--accent-soft);
  }
  .title {
    font-weight: 500;
  }
  .note {
    flex: 1;
    font-size: 11px;
  }
  .late {
    display: grid;
    color: var(--danger);
  }
  .corner {
    align-items: end;
    padding-bottom: 2px;
    border-color: var(--border-strong);
    font-size: 11px;
    font-weight: 600;
  }
  canvas {
    flex: none;
    height: 100%;
    touch-action: none;
  }
</style>
