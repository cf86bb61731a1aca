<!-- The methods that fit the shop, the chosen one's settings, and why the others do not fit. -->
<script lang="ts">
  import type { MethodFit, MethodOptions } from '#shared/solving.ts';
  import { capitalised, countWords } from '#shared/words.ts';
  import MethodOptionFields from './MethodOptionFields.svelte';

  let {
    fits,
    method = $bindable(),
    options = $bindable(),
  }: { fits: MethodFit[]; method: string; options: MethodOptions } = $props();

  const chosen = $derived(fits.find(({ id }) => id === method));
  const fitting = $derived(fits.filter(({ applies }) => applies));
  const others = $derived(fits.filter(({ applies }) => !applies));
  // The many dispatching rules go last, so that they do not bury the methods made for this shop's shape.
  const groups = $derived(
    [...Map.groupBy(fitting, ({ group }) => group)].sort(([a], [b]) => Number(a === 'Rules') - Number(b === 'Rules')),
  );

  function showChosen(list: HTMLElement): void {
    requestAnimationFrame(() => list.querySelector('label:has(:checked)')?.scrollIntoView({ block: 'nearest' }));
  }
</script>

<div class="field">
  <span id="methods-that-fit">Methods that fit this shop</span>
  <div class="picker">
    <div class="list" role="radiogroup" aria-labelledby="methods-that-fit" {@attach showChosen}>
      {#each groups as [group, methods] (group)}
        <h3 class="muted">{group}</h3>
        {#each methods as { id, name, summary, exact } (id)}
          <label>
            <input
              type="radio"
              name="method"
              value={id}
              aria-label={name}
              aria-describedby="summary-{id}"
              bind:group={method}
              onchange={() => (options = {})}
            />
            <span class="row">
              <strong>{name}</strong>{#if exact}<span class="badge good">Exact</span>{/if}
            </span>
            <small id="summary-{id}" class="muted">{summary}</small>
          </label>
        {/each}
      {/each}
    </div>
    {#if chosen}
      <section class="stack" aria-label="Chosen method">
        <div>
          <h3>{chosen.name}</h3>
          {#if chosen.authors}<p class="muted">{chosen.authors}</p>{/if}
        </div>
        {#if !chosen.applies}
          <p class="banner warning">This method does not fit: {chosen.reason}. Choose another.</p>
        {:else if chosen.exact}
          <p>Exact: given time, it proves the best schedule of a shop that its model covers.</p>
        {:else}
          <p>Not exact: a better schedule may exist, unless the result says that it is proven.</p>
        {/if}
        <MethodOptionFields known={chosen.options ?? []} bind:options />
      </section>
    {/if}
  </div>
</div>
{#if others.length}
  <details>
    <summary>{countWords(others.length, 'method does', 'methods do')} not fit this shop</summary>
    <table class="table">
      <tbody>
        {#each others as { id, name, summary, reason } (id)}
          <tr><th scope="row" title={summary}>{name}</th><td>{capitalised(reason ?? '')}</td></tr>
        {/each}
      </tbody>
    </table>
  </details>
{/if}

<style>
  .picker {
    display: grid;
    grid-template: 300px / 3fr 2fr;
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
  .list {
    padding: 0 4px 4px;
    overflow: auto;
  }
  .list h3 {
    padding: 8px 8px 2px;
    font-size: 11px;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0 8px;
    align-items: center;
    padding: 4px 8px;
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:hover {
    background: var(--hover);
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
  strong,
  th {
    font-weight: 500;
  }
  th {
    white-space: nowrap;
  }
  small {
    grid-column: 2;
    font-size: 12px;
  }
  section {
    gap: 8px;
    padding: 12px;
    overflow: auto;
    border-left: 1px solid var(--border);
    background: var(--surface-alt);
  }
  .banner {
    padding: 7px 10px;
    border-radius: var(--radius);
  }
  summary {
    width: fit-content;
    color: var(--accent);
    cursor: pointer;
  }
</style>
