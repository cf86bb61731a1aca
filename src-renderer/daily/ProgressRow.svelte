<script lang="ts">
  import type { ProgressLine } from '#shared/daily/progress.ts';
  import { stepWords } from '#shared/daily/steps.ts';
  import type { Clock } from '#shared/shop/clock.ts';
  import { momentWords, numberWords } from '#shared/words.ts';
  import Segmented from '../ui/Segmented.svelte';
  import type { ProgressSheet } from './progress-sheet.svelte.ts';

  interface Props {
    sheet: ProgressSheet;
    line: ProgressLine;
    clock: Clock;
    isFirstOfJob: boolean;
    /** Whether the job's next step is begun, so that this one's wait is over. */
    hasMovedOn: boolean;
  }

  const { sheet, line, clock, isFirstOfJob, hasMovedOn }: Props = $props();

  const { job, operation, machines, planned } = $derived(line);
  const report = $derived(sheet.reportOf(line));
  const step = $derived(stepWords({ job: job.id, seq: operation.seq }));
</script>

<tr class:first={isFirstOfJob} class:corrected={sheet.isCorrected(line)}>
  <td class="clipped">
    {#if isFirstOfJob}<b>{job.id}</b> <span class="muted">{job.part}</span>{/if}
  </td>
  <td class="clipped">{operation.seq} {operation.name}</td>
  <td class="clipped">
    {#if machines.length > 1 && report.status !== 'planned'}
      <select
        class="input"
        aria-label="Machine of {step}"
        bind:value={() => report.machine, (machine) => sheet.correct(line, { machine })}
      >
        {#each machines as machine (machine)}<option>{machine}</option>{/each}
      </select>
    {:else}{report.machine}{/if}
  </td>
  <td class="clipped muted">{planned ? momentWords(planned.end, clock) : ''}</td>
  <td>
    {#if line.recorded.status === 'done'}
      <span class="badge">Away</span>
    {:else}
      <Segmented
        label="Status of {step}"
        options={{ planned: 'To do', running: 'Running', done: 'Done' }}
        bind:value={() => report.status, (status) => sheet.setStatus(line, status)}
      />
    {/if}
  </td>
  <td class="muted">
    {#if report.status !== 'done'}
      <input
        class="input pieces"
        type="number"
        min="0"
        max={job.quantity ?? 1}
        step="any"
        aria-label="Pieces finished of {step}"
        bind:value={() => report.doneQuantity, (pieces) => sheet.correct(line, { doneQuantity: pieces ?? undefined })}
      />
      of {numberWords(job.quantity ?? 1)}
    {:else if operation.wait && !hasMovedOn}
      back
      <input
        class="input"
        type="datetime-local"
        aria-label="Return of {step}"
        bind:value={() => report.back, (back) => sheet.correct(line, { back })}
      />
    {/if}
  </td>
</tr>

<style>
  tr td {
    height: 33px;
    padding-block: 0;
    border-bottom: 0;
    white-space: nowrap;
  }
  .first td {
    border-top: 1px solid var(--border);
  }
  .corrected td:first-child {
    box-shadow: inset 3px 0 var(--accent);
  }
  b {
    font-weight: 600;
  }
  .input {
    max-width: 100%;
    min-height: 26px;
    padding-block: 1px;
    color: var(--text);
  }
  select {
    width: 100%;
  }
  .pieces {
    width: 76px;
  }
</style>
