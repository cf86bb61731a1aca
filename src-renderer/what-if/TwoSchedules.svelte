<!-- Two schedules on one time axis, with the jobs that gain and lose from the second to the first. -->
<script lang="ts">
  import { type ScheduleView, viewOf } from '#shared/plan/stored-schedule.ts';
  import type { Contender } from '#shared/what-if/comparison.ts';
  import { countWords, durationWords, momentWords } from '#shared/words.ts';
  import { call } from '../app/back-end.ts';
  import { timeMarks } from './time-axis.ts';

  const { picked, base }: { picked: Contender; base: Contender } = $props();

  const [LANE_HEIGHT, CAPTION, MOST_LISTED] = [88, 18, 200];
  const KINDS = ['same', 'gain', 'loss'] as const;
  let width = $state(0);
  let lit = $state<string>();
  let shown = $state.raw<{ name: string; view: ScheduleView }[]>([]);

  $effect(() => {
    let isWanted = true;
    const load = async ({ id, name }: Contender) => ({ name, view: viewOf(await call('contenderSchedule', { id })) });
    Promise.all([picked, base].map(load)).then(
      (both) => isWanted && (shown = both),
      // A comparison that has begun anew will send them again.
      () => isWanted && (shown = []),
    );
    return () => (isWanted = false);
  });

  const clock = $derived(shown[0]?.view.problem.clock);
  const end = $derived(Math.max(1, ...shown.map(({ view }) => view.values.makespan)));
  const x = (minute: number): number => (minute / end) * width;

  const shifts = $derived.by(() => {
    if (shown.length === 0) return [];
    const [{ view }, { view: other }] = shown;
    const before = new Map(other.problem.jobs.map(({ id }, job) => [id, other.completions[job]]));
    return view.problem.jobs
      .map(({ id }, job) => {
        const finish = view.completions[job];
        return { id, finish, by: finish - (before.get(id) ?? finish), isLate: finish > view.problem.due[job] };
      })
      .filter(({ by }) => by !== 0)
      .sort((a, b) => Math.abs(b.by) - Math.abs(a.by));
  });
  const kindOf = $derived(new Map(shifts.map(({ id, by }) => [id, by < 0 ? 'gain' : 'loss'])));
  const lists = $derived([
    { word: 'sooner', kind: 'gain', jobs: shifts.filter(({ by }) => by < 0) },
    { word: 'later', kind: 'loss', jobs: shifts.filter(({ by }) => by > 0) },
  ]);

  /** One path for all bars of a colour, which keeps thousands of them quick. */
  function bars({ problem, schedule, stretches }: ScheduleView, isDrawn: (job: string) => boolean): string {
    const row = LANE_HEIGHT / problem.machines.length;
    const height = row > 3 ? Math.min(row - 1, 16) : Math.max(row, 0.5);
    let path = '';
    schedule.machine.forEach((machine, op) => {
      if (!isDrawn(problem.jobs[problem.jobOf[op]].id)) return;
      for (const { from, to } of stretches.of(op)) {
        const length = Math.max(0.6, x(to - from) - 0.5).toFixed(1);
        path += `M${x(from).toFixed(1)},${(machine * row).toFixed(1)}h${length}v${height.toFixed(1)}h-${length}z`;
      }
    });
    return path;
  }
</script>

<div class="two">
  <div class="plot" bind:clientWidth={width}>
    <svg
      class="chart"
      {width}
      height={2 * (LANE_HEIGHT + CAPTION) + 18}
      role="img"
      aria-label="Both schedules, with a row for each machine"
    >
      {#each shown.length ? timeMarks(end, width / 80, clock) : [] as { minute, label } (minute)}
        <line class="rule" x1={x(minute)} x2={x(minute)} y1={CAPTION} y2="100%" />
        {#if x(minute) < width - 60}<text x={x(minute) + 3} y="98%">{label}</text>{/if}
      {/each}
      {#each shown as { name, view }, lane (lane)}
        <text class="strong" y={lane * (LANE_HEIGHT + CAPTION) + 13}>{name}</text>
        <g transform="translate(0 {lane * (LANE_HEIGHT + CAPTION) + CAPTION})">
          {#each KINDS as kind (kind)}
            <path
              fill="var(--{kind})"
              opacity={lit ? 0.25 : 1}
              d={bars(view, (job) => (kindOf.get(job) ?? 'same') === kind)}
            />
          {/each}
          {#if lit}<path fill="var(--accent)" d={bars(view, (job) => job === lit)} />{/if}
        </g>
      {/each}
    </svg>
  </div>
  {#each lists as { word, kind, jobs } (kind)}
    <div>
      <h3><span class="swatch" style:background="var(--{kind})"></span>{countWords(jobs.length, 'job')} {word}</h3>
      <ul aria-label="Jobs that finish {word}">
        {#each jobs.slice(0, MOST_LISTED) as { id, by, finish, isLate } (id)}
          <li>
            <button
              title="Finishes {momentWords(finish, clock)}, {isLate ? 'late' : 'on time'}"
              onpointerenter={() => (lit = id)}
              onpointerleave={() => (lit = undefined)}
              onfocus={() => (lit = id)}
              onblur={() => (lit = undefined)}
            >
              <span class="clipped" class:late={isLate}>{id}</span><span class="muted">
                {durationWords(Math.abs(by), clock)}
              </span>
            </button>
          </li>
        {/each}
      </ul>
    </div>
  {/each}
</div>

<style>
  .two {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 132px 132px;
    gap: 10px;
    margin-top: 8px;
    font-size: 12px;
  }
  h3 {
    font-size: 12px;
  }
  ul {
    max-height: 208px;
    margin: 3px 0 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  button {
    display: flex;
    gap: 4px;
    justify-content: space-between;
    width: 100%;
    padding: 3px 2px;
    border: 0;
    outline-offset: -2px;
    background: none;
    white-space: nowrap;
  }
  button:hover {
    background: var(--hover);
  }
</style>
