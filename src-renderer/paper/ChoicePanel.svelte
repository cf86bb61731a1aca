<script lang="ts">
  import type { Choices, DocumentKind } from '#shared/documents/choices.ts';
  import { parseShift, shiftsOf, shiftWords, wallOfDay } from '#shared/documents/selection.ts';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { countWords, dayWords } from '#shared/words.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { lastDayOf, remember } from './choices.ts';
  import MachineChoice from './MachineChoice.svelte';

  const { kind, view, choices }: { kind: DocumentKind; view: ScheduleView; choices: Choices } = $props();

  type Options = [value: string | number, words: string][];

  const clock = $derived(view.problem.clock);
  const shifts = $derived(shiftsOf(view.problem).map(shiftWords));
  const dayCounts = (counts: number[]): Options => counts.map((count) => [count, countWords(count, 'day')]);
  const firstDays: Options = $derived(
    clock ? Array.from({ length: lastDayOf(view) + 1 }, (_, day) => [day, dayWords(wallOfDay(clock, day))]) : [],
  );
  const choose = (change: Partial<Choices>): void => remember(kind, change);
  const numberIn = (text: string): number | undefined => Number(text) || undefined;
</script>

{#snippet list(name: string, options: Options, value: string | number, onchoose: (value: string) => void)}
  <label class="field">
    <span>{name}</span>
    <select class="input" value={String(value)} onchange={({ currentTarget }) => onchoose(currentTarget.value)}>
      {#each options as [id, words] (id)}<option value={String(id)}>{words}</option>{/each}
    </select>
  </label>
{/snippet}

{#if clock}
  <div class="pair">
    {@render list('From', firstDays, choices.firstDay ?? 0, (day) => choose({ firstDay: numberIn(day) }))}
    {@render list('Days', [['', 'All'], ...dayCounts([1, 2, 3, 4, 5, 7, 14, 28])], choices.days ?? '', (days) =>
      choose({ days: numberIn(days) }),
    )}
  </div>
  {#if shifts.length > 0}
    {@render list(
      'Shift',
      [['', 'Whole day'], ...shifts.map((shift): Options[number] => [shift, shift])],
      choices.shift ? shiftWords(choices.shift) : '',
      (shift) => choose({ shift: parseShift(shift) }),
    )}
  {/if}
{/if}
{#if kind === 'dispatch'}
  <div class="field">
    <span>New page for each</span>
    <Segmented
      label="New page for each"
      options={{ machine: 'Machine', 'work-center': 'Work center' }}
      bind:value={() => choices.per ?? 'machine', (per) => choose({ per })}
    />
  </div>
{:else if kind === 'gantt'}
  <div class="pair">
    {@render list(
      'Time on a page',
      [['', 'To suit labels'], ...dayCounts(clock ? [1, 2, 3, 7, 14] : []), ['all', 'All of it']],
      choices.daysAPage ?? '',
      (days) => choose({ daysAPage: days === 'all' ? days : numberIn(days) }),
    )}
    {@render list(
      'Rows',
      [
        ['machine', 'Machines'],
        ['job', 'Jobs'],
      ],
      choices.rows ?? 'machine',
      (rows) => choose({ rows: rows as Choices['rows'] }),
    )}
  </div>
{/if}
<div class="field">
  <span>Paper</span>
  <Segmented
    label="Paper"
    options={{ A4: 'A4', A3: 'A3', Letter: 'Letter' }}
    bind:value={() => choices.paper, (paper) => choose({ paper })}
  />
</div>
<MachineChoice
  machines={view.problem.machines}
  chosen={choices.machines}
  onchange={(machines) => choose({ machines })}
/>

<style>
  .pair {
    grid-template-columns: minmax(0, 4fr) minmax(0, 3fr);
    gap: 8px;
  }
  .field > :global([role='radiogroup']) {
    justify-self: start;
  }
  select {
    padding-inline: 4px;
  }
</style>
