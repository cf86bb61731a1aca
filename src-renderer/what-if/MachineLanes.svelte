<!-- One machine in two schedules, the earlier above the later. -->
<script lang="ts">
  import type { ComparedBar, JobShift, MachineDifference } from '#shared/what-if/differences.ts';
  import { countWords } from '#shared/words.ts';
  import type { TimeWindow } from './time-window.svelte.ts';

  interface Props {
    machine: MachineDifference;
    time: TimeWindow;
    trends: Map<string, JobShift['trend']>;
    picked: string | undefined;
    onpick: (job: string) => void;
  }

  const { machine, time, trends, picked, onpick }: Props = $props();

  const [LANE, BAR, LETTER] = [17, 14, 6.2];
  const INKS: Record<string, string> = { accent: 'var(--on-accent)', same: 'var(--text)' };
  let pointed = $state<string>();
  const { x } = $derived(time);
  const lanes = $derived.by(() => {
    const [first, last] = [time.from, time.from + time.span];
    return [machine.before, machine.after].map((bars) => bars.filter(({ from, to }) => to > first && from < last));
  });

  function colourOf({ job, isSame }: ComparedBar): string {
    if (picked !== undefined) return job === picked ? 'accent' : 'same';
    const trend = trends.get(job) ?? 'same';
    return isSame ? 'same' : trend === 'same' ? 'bar' : trend;
  }

  /** One path for all bars of a colour, which keeps thousands of them quick. */
  const pathOf = (bars: ComparedBar[]): string =>
    bars
      .map(({ from, to }) => {
        const length = Math.max(1, x(to) - x(from) - 0.7).toFixed(1);
        return `M${x(from).toFixed(1)},0h${length}v${BAR}h-${length}z`;
      })
      .join('');

  /** The bars with room for their job's name. Those of a load or at a vendor lie over each other, and one is named. */
  function labelled(bars: ComparedBar[]): ComparedBar[] {
    let free = 0;
    return bars.filter(({ job, from, to }) => {
      const left = Math.max(0, x(from));
      const fits = left >= free && x(to) - left > LETTER * job.length + 6;
      if (fits) free = left + LETTER * job.length + 6;
      return fits;
    });
  }

  function onpointermove({ offsetX, offsetY }: PointerEvent): void {
    const bars = lanes[Number(offsetY > LANE + 2)];
    pointed = bars.find(({ from, to }) => x(from) - 1 <= offsetX && offsetX <= x(to) + 1)?.job;
  }
</script>

<div class="lane">
  <div class="words">
    <b class="clipped">{machine.id}</b><span class="muted">before</span>
    <span class="muted">{countWords(machine.differing, 'step differs', 'steps differ')}</span><span class="muted">
      after
    </span>
  </div>
  <!-- The list of jobs does the same by keyboard. -->
  <svg
    width={time.width}
    height={2 * LANE + 4}
    aria-hidden="true"
    {onpointermove}
    onclick={() => pointed && onpick(pointed)}
  >
    <title>{pointed}</title>
    {#each lanes as bars, lane (lane)}
      <g transform="translate(0 {3 + lane * LANE})">
        <!-- What is picked or has moved lies on top. -->
        {#each [...Map.groupBy(bars, colourOf)].sort(([a], [b]) => Number(b === 'same') - Number(a === 'same')) as [colour, some] (colour)}
          <path class={colour} fill="var(--{colour})" d={pathOf(some)} />
        {/each}
        {#each labelled(bars) as bar (bar)}
          <text x={Math.max(0, x(bar.from)) + 3} y="11" fill={INKS[colourOf(bar)] ?? '#0d1420'}>
            {bar.job}
          </text>
        {/each}
      </g>
    {/each}
  </svg>
</div>

<style>
  .lane {
    border-top: 1px solid var(--border);
  }
  .words {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    line-height: 17px;
  }
  b {
    font-weight: 600;
  }
  /* The picked job's work must show however short it is. */
  .accent {
    stroke: var(--accent);
    stroke-width: 2;
  }
  g {
    font-size: 10px;
    pointer-events: none;
  }
</style>
