<!-- What the file leaves open, and the defaults that the import would take. -->
<script lang="ts">
  import { ALWAYS_OPEN, type Choices } from '#shared/import/choices.ts';
  import type { Preview } from '#shared/import/preview.ts';
  import type { Question } from '#shared/import/report.ts';
  import { importing } from './importing.svelte.ts';

  const { preview }: { preview: Preview } = $props();

  const MOST_SIDE_BY_SIDE = 4;
  const { start, calendar } = $derived(preview);
  const zones = $derived([...new Set([start?.timeZone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort());

  function answerWith(choice: Question['choice'], value: string): void {
    const [, column, meaning] = /^(.*)=(.*)$/s.exec(value) ?? [];
    const answer = choice === 'columns' ? { ...importing.choices.columns, [column]: meaning } : value;
    // Another encoding may spell the titles differently.
    const byTitle = choice === 'encoding' ? { columns: undefined, units: undefined } : {};
    void importing.choose({ ...byTitle, [choice]: answer });
  }
</script>

{#each preview.questions as { choice, text, options, answer } (text)}
  <div class="question" class:open={answer === undefined} role="group" aria-label={text}>
    <p>{text}</p>
    {#if Object.keys(options).length > MOST_SIDE_BY_SIDE && choice !== 'columns'}
      <select
        class="input"
        aria-label={text}
        value={answer ?? ''}
        onchange={(event) => answerWith(choice, event.currentTarget.value)}
      >
        <option value="" disabled>Choose…</option>
        {#each Object.entries(options) as [value, words] (value)}<option {value}>{words}</option>{/each}
      </select>
    {:else}
      <div class="row options" class:stacked={choice === 'columns'}>
        {#each Object.entries(options) as [value, words] (value)}
          <label class="row">
            <input
              type="radio"
              name={choice}
              checked={answer === value}
              onchange={() => answerWith(choice, value)}
            />{words}
          </label>
        {/each}
      </div>
    {/if}
  </div>
{/each}

{#if !preview.obstacle && (start || calendar || preview.hasGone)}
  <div class="row defaults">
    {#if start}
      <label class="field">
        <span>The plan starts</span>
        <input
          class="input"
          type="datetime-local"
          max="8999-12-31T00:00"
          value={start.start}
          onchange={({ currentTarget: { value } }) => value >= '1900' && importing.choose({ start: value })}
        />
      </label>
      <label class="field">
        <span>Time zone of the shop</span>
        <select
          class="input"
          value={start.timeZone}
          onchange={(event) => importing.choose({ timeZone: event.currentTarget.value })}
        >
          {#each zones as zone (zone)}<option>{zone}</option>{/each}
        </select>
      </label>
    {/if}
    {#if calendar}
      <label class="field">
        <span>Calendar of new machines</span>
        <select
          class="input"
          value={calendar.chosen}
          onchange={(event) => importing.choose({ calendar: event.currentTarget.value })}
        >
          {#each calendar.options as name (name)}<option>{name}</option>{/each}
          <option value={ALWAYS_OPEN}>Always open</option>
        </select>
      </label>
    {/if}
    {#if preview.hasGone}
      <label class="field">
        <span>Jobs and steps that are not in the file</span>
        <select
          class="input"
          value={preview.gone}
          onchange={(event) => importing.choose({ gone: event.currentTarget.value as Choices['gone'] })}
        >
          <option value="remove">Remove them from the plan</option>
          <option value="keep">Keep them</option>
        </select>
      </label>
    {/if}
  </div>
{/if}

<style>
  .question {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 16px;
    align-items: center;
    justify-content: space-between;
    padding: 7px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface-alt);
  }
  .open {
    border-color: var(--warning);
    background: var(--warning-soft);
  }
  .options {
    flex-wrap: wrap;
    gap: 4px 16px;
    font-weight: 500;
  }
  .stacked {
    display: grid;
    flex-basis: 100%;
  }
  .options label {
    gap: 6px;
  }
  .defaults {
    flex-wrap: wrap;
    gap: 8px 12px;
  }
  .defaults .input {
    max-width: 230px;
    height: 28px;
  }
</style>
