<!-- Methods or scenarios side by side: their measures, a chart of any two, and the picked one against another. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Clock } from '#shared/shop/clock.ts';
  import type { Contender } from '#shared/what-if/comparison.ts';
  import ContenderTable from './ContenderTable.svelte';
  import Scatter from './Scatter.svelte';
  import TwoSchedules from './TwoSchedules.svelte';

  interface Props {
    kind: 'Method' | 'Scenario';
    contenders: Contender[];
    clock: Clock | undefined;
    /** What the picked one is set against at first: the first of these ids that has a schedule. */
    bases: string[];
    action: Snippet<[Contender]>;
  }

  const { kind, contenders, clock, bases, action }: Props = $props();

  let pickedId = $state<string>();
  let baseId = $state<string>();
  const solved = $derived(contenders.filter(({ measures }) => measures));
  const withId = (id: string | undefined): Contender | undefined => solved.find((contender) => contender.id === id);
  const base = $derived([baseId, ...bases].map(withId).find(Boolean) ?? solved.at(-1));
  const others = $derived(solved.filter((contender) => contender !== base));
  /** At first the best method, which stands first, or the newest scenario. */
  const picked = $derived(withId(pickedId) ?? others.at(kind === 'Method' ? 0 : -1));
  const onpick = (id: string): void => void (pickedId = id);
</script>

<ContenderTable {kind} {contenders} {clock} picked={picked?.id} {onpick} />
{#if picked && base}
  <div class="charts">
    <section class="card" aria-label="Two schedules">
      <div class="row">
        <h3 class="clipped">{picked.name}</h3>
        <label class="row muted">
          against
          <select class="input" bind:value={() => base.id, (id) => (baseId = id)}>
            {#each solved as { id, name } (id)}<option value={id}>{name}</option>{/each}
          </select>
        </label>
        <span class="spacer"></span>
        {@render action(picked)}
      </div>
      <TwoSchedules {picked} {base} />
    </section>
    <div class="scatter"><Scatter contenders={solved} {clock} picked={picked.id} base={base.id} {onpick} /></div>
  </div>
{/if}

<style>
  .charts {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
    align-items: start;
  }
  section {
    flex: 1 1 900px;
    min-width: 0;
  }
  .scatter {
    width: 300px;
  }
  select {
    max-width: 170px;
    color: var(--text);
  }
</style>
