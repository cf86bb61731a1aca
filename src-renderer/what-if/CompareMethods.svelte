<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import { byMerit, type Contender, CURRENT } from '#shared/what-if/comparison.ts';
  import { RULE_OPTIONS } from '#shared/what-if/rule-options.ts';
  import { comparisonTable } from '#shared/what-if/tables.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import { scheduling } from '../schedule/scheduling.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import { attempt, notify } from '../ui/notices.svelte.ts';
  import Budget from './Budget.svelte';
  import Comparison from './Comparison.svelte';
  import RunButton from './RunButton.svelte';
  import TableButtons from './TableButtons.svelte';
  import { openTrials } from './trials.svelte.ts';

  const trials = openTrials();
  const trial = trials.compareMethods;
  let showsOptions = $state(false);

  const ranked = $derived((trial.result ?? []).toSorted(byMerit));
  const switchedOn = $derived(
    RULE_OPTIONS.filter((option) => (trials.ruleOptions[option.id] ?? option.default) !== option.default),
  );

  const answer = $derived.by(() => {
    const rule = ranked.find(({ id }) => id.startsWith('rule:'));
    if (trial.isRunning || rule?.value === undefined)
      return trial.isRunning ? 'Comparing…' : 'No rule found a schedule.';
    const optimised = ranked.find(({ id }) => id === 'auto')?.value;
    const best = `“${rule.name}” is the best rule for this plan.`;
    if (optimised === undefined) return best;
    if (optimised >= rule.value) return `${best} The optimiser does no better.`;
    const percent = optimised >= 0 ? Math.floor(100 * (1 - optimised / rule.value)) : 0;
    return `${best} The optimiser does ${percent ? `${percent}% ` : ''}better still.`;
  });

  const adopt = ({ id, name }: Contender): Promise<void> =>
    attempt(async () => {
      await call('adoptSchedule', { id });
      notify(`Adopted “${name}”. Undo takes it back.`);
      app.screen = 'schedule';
    });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void trials.runMethods();
  }
</script>

<form class="controls" {onsubmit}>
  <RunButton {trial} label="Compare all" />
  <Budget label="Optimiser’s time" />
  <button
    type="button"
    class="button quiet"
    aria-expanded={showsOptions}
    onclick={() => (showsOptions = !showsOptions)}
  >
    Heuristics{switchedOn.length ? ` (${switchedOn.length} on)` : ''}…
  </button>
  <span class="spacer"></span>
  {#if ranked.length}
    <TableButtons title="Methods compared" tables={() => [comparisonTable('Method', ranked, trial.clock)]} />
  {/if}
</form>
{#if showsOptions}
  <div class="controls" role="group" aria-label="Heuristics for every rule">
    {#each RULE_OPTIONS as option (option.id)}
      {#if option.kind === 'choice'}
        <select
          class="input"
          aria-label={option.name}
          bind:value={
            () => trials.ruleOptions[option.id] ?? option.default, (id) => (trials.ruleOptions[option.id] = id)
          }
        >
          {#each option.choices as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      {:else}
        <label class="row switch">
          <input
            type="checkbox"
            bind:checked={
              () => trials.ruleOptions[option.id] === true, (isOn) => (trials.ruleOptions[option.id] = isOn)
            }
          />{option.name}
        </label>
      {/if}
    {/each}
  </div>
{/if}

{#if ranked.length}
  <div class="content">
    <h2 class="answer" role="status">{answer}</h2>
    <Comparison kind="Method" contenders={ranked} clock={trial.clock} bases={[CURRENT, scheduling.usualRule]}>
      {#snippet action(contender)}
        <button
          class="button primary"
          disabled={trial.isStale || contender.id === CURRENT}
          onclick={() => adopt(contender)}
        >
          Adopt this schedule
        </button>
      {/snippet}
    </Comparison>
  </div>
{:else}
  <Empty
    icon={Scale}
    title={trial.isRunning ? 'Comparing…' : 'Which rule suits my shop?'}
    hint="“Compare all” schedules the plan by every dispatching rule and by the optimiser, and sets them side by side. Your schedule stays as it is until you adopt another."
  />
{/if}

<style>
  .switch {
    gap: 5px;
    height: 28px;
  }
</style>
