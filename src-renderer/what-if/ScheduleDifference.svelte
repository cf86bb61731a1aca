<!-- What differs between any two schedules: first the jobs, then the machines, on one time axis. It works on any screen. -->
<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { timeTicks } from '#shared/gantt/ticks.ts';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { MINUTES_A_DAY } from '#shared/shop/limits.ts';
  import { differencesBetween, differenceWords } from '#shared/what-if/differences.ts';
  import { countWords } from '#shared/words.ts';
  import JobShiftLine from './JobShiftLine.svelte';
  import LongList from './LongList.svelte';
  import MachineLanes from './MachineLanes.svelte';
  import { TimeWindow } from './time-window.svelte.ts';
  import './what-if.css';

  const { before, after }: { before: ScheduleView; after: ScheduleView } = $props();

  /** In pixels: what a day's and an hour's label need, and a letter. */
  const [TICK_ROOM, LETTER] = [[18, 36], 6.4];
  let sought = $state('');
  let picked = $state<string>();
  let axis = $state<HTMLElement>();
  const differences = $derived(differencesBetween(before, after));
  const { jobs, machines } = $derived(differences);
  const { clock } = $derived(after.problem);
  const trends = $derived(new Map(jobs.map(({ id, trend }) => [id, trend])));
  const listed = $derived(jobs.filter(({ id }) => id.toLowerCase().includes(sought.toLowerCase())));
  const visited = $derived(
    machines.filter(
      (machine) =>
        picked === undefined || [machine.before, machine.after].some((bars) => bars.some(({ job }) => job === picked)),
    ),
  );
  const legend = $derived(
    picked === undefined
      ? { gain: 'Job sooner', loss: 'Job later', bar: 'Other moves', same: 'Not moved' }
      : { accent: picked, same: 'Other jobs' },
  );
  // A margin, so that the first and the last arrow are whole.
  const time = new TimeWindow(() => ({
    from: differences.from,
    to: differences.to + (differences.to - differences.from) / 50,
  }));
  const { x } = $derived(time);
  const ticks = $derived.by(() => {
    const [forDay, forHour] = TICK_ROOM.map((pixels) => (pixels * time.span) / (time.width || 1));
    const step = clock ? Math.min(forHour, Math.max(forDay, MINUTES_A_DAY)) : 1.5 * forHour;
    return timeTicks(clock, time.from, time.from + time.span, step);
  });

  /** The picked job's finish, which zooming keeps in sight. */
  const focus = $derived.by(() => {
    const shift = jobs.find(({ id }) => id === picked);
    return shift?.now ?? shift?.was;
  });

  function pick(job: string): void {
    picked = picked === job ? undefined : job;
  }

  function pickAndShow(job: string): void {
    pick(job);
    if (focus !== undefined && (x(focus) < 0 || x(focus) > time.width)) time.from = focus - time.span / 2;
  }

  const zoom = (factor: number): void => time.zoom(factor, Math.max(0, Math.min(time.width, x(focus ?? time.from))));

  function onwheel(event: WheelEvent): void {
    const sideways = event.shiftKey
      ? event.deltaX || event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    if (event.ctrlKey || event.metaKey)
      time.zoom(2 ** (-event.deltaY / 200), Math.max(0, event.clientX - axis!.getBoundingClientRect().left));
    else if (sideways) time.from = time.minuteAt(sideways);
    else return;
    event.preventDefault();
  }
</script>

<div class="what-if difference" {onwheel}>
  <div class="row">
    <p class="spacer summary">{differenceWords(differences)}</p>
    {#if jobs.length + machines.length > 0}
      {#if time.isZoomed}
        <input
          type="range"
          aria-label="Move along the time axis"
          {...time.reach}
          step={time.span / 20}
          bind:value={time.from}
        />
      {/if}
      <button class="button quiet icon" aria-label="Zoom out" disabled={!time.isZoomed} onclick={() => zoom(1 / 2)}>
        <ZoomOut />
      </button>
      <button class="button quiet icon" aria-label="Zoom in" title="Or Ctrl and the wheel" onclick={() => zoom(2)}>
        <ZoomIn />
      </button>
      <button class="button quiet" disabled={!time.isZoomed} onclick={() => time.fit()}>Fit</button>
    {/if}
  </div>
  {#if jobs.length + machines.length > 0}
    <div class="plot">
      <div class="lane scale">
        <div class="words">
          <input class="input" type="search" aria-label="Find a job" placeholder="Find a job" bind:value={sought} />
        </div>
        <div class="ticks" aria-hidden="true" bind:this={axis} bind:clientWidth={time.width}>
          {#each [ticks.major, ticks.minor] as tier, level (level)}
            {#each tier as { minute, labels }, index (minute)}
              {@const left = Math.max(level ? -Infinity : 0, x(minute))}
              {@const room = Math.min(time.width, x(tier[index + 1]?.minute ?? Infinity)) - left}
              {#if left >= 0 && room > 0}
                <span class:minor={level} style:left="{left}px">
                  {labels.find(({ length }) => LETTER * length < room + 2)}
                </span>
              {/if}
            {/each}
          {/each}
        </div>
      </div>
      <LongList label="Jobs that change" items={listed} rowHeight={22} rowsInSight={10}>
        {#snippet row(shift)}
          <JobShiftLine {shift} {clock} {time} isPicked={shift.id === picked} onpick={() => pickAndShow(shift.id)} />
        {/snippet}
      </LongList>
      <div class="row between">
        <h4 class="spacer">
          {countWords(visited.length, 'machine differs', 'machines differ')}
          {#if picked !== undefined}with work of {picked}
            <button class="link" onclick={() => (picked = undefined)}>Show all</button>{/if}
        </h4>
        <p class="legend">
          <span>○ Old finish</span><span><b class="late">|</b> Due</span>
          {#each Object.entries(legend) as [colour, words] (colour)}
            <span><span class="swatch" style:background="var(--{colour})"></span>{words}</span>
          {/each}
        </p>
      </div>
      <LongList label="Machines that differ" items={visited} rowHeight={39} rowsInSight={7}>
        {#snippet row(machine)}<MachineLanes {machine} {time} {trends} {picked} onpick={pick} />{/snippet}
      </LongList>
    </div>
  {/if}
</div>

<style>
  .difference {
    --words: 330px;
    margin-top: 6px;
    font-size: 12px;
  }
  .summary {
    font-size: 13px;
  }
  .plot {
    position: relative;
    overflow: hidden;
  }
  .plot :global(.lane) {
    position: relative;
    display: grid;
    grid-template-columns: var(--words) minmax(0, 1fr);
    align-items: center;
    width: 100%;
  }
  .plot :global(.words) {
    padding: 0 10px 0 4px;
  }
  .scale {
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    scrollbar-gutter: stable;
  }
  .ticks {
    position: relative;
    height: 34px;
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
  }
  .ticks span {
    position: absolute;
    height: 17px;
    padding-left: 3px;
    border-left: 1px solid var(--border-strong);
  }
  .minor {
    top: 17px;
  }
  .between {
    padding: 10px 0 4px 4px;
  }
  h4 {
    margin: 0;
    font-weight: 600;
  }
</style>
