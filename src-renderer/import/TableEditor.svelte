<!-- All that the recipe says of one table. -->
<script lang="ts">
  import type { Preview } from '#shared/import/preview.ts';
  import type { Card } from '#shared/import/recipe/cards.ts';
  import NumberInput from '../ui/NumberInput.svelte';
  import { LAYOUTS, type Role, ROLES } from '#shared/import/recipe/recipe.ts';
  import Segmented from '../ui/Segmented.svelte';
  import Columns from './Columns.svelte';
  import { importing } from './importing.svelte.ts';
  import Links from './Links.svelte';
  import { holdsWork } from './meanings.ts';
  import Pick from './Pick.svelte';
  import Rows from './Rows.svelte';
  import TimeRule from './TimeRule.svelte';

  const { card, preview }: { card: Card; preview: Preview } = $props();

  const { cards } = $derived(preview);
  const isAlone = $derived(cards.length === 1);
  const file = $derived(importing.files.find(({ tables }) => tables.includes(card.name))?.name);
  const tabs = $derived({ columns: 'Columns', ...(cards.some(holdsWork) && { time: 'Time' }), rows: 'Rows' });
  let picked = $state<'columns' | 'time' | 'rows'>('columns');
  const tab = $derived(card.role !== 'ignore' && picked in tabs ? picked : 'columns');

  /** A table that is only added to the orders and their steps must not be taken in their place. */
  function setRole(role: Role): Promise<unknown> {
    const isMain = (one: Role): boolean => one === 'orders' || one === 'steps';
    const kept = isMain(role) || isMain(card.role) ? [] : cards.filter((other) => isMain(other.role));
    return importing.say(...kept.map((other) => ({ name: other.name, role: other.role })), { name: card.name, role });
  }

  function setLayout(id: string): Promise<unknown> {
    const layout = id in LAYOUTS ? (id as Card['layout']) : undefined;
    const role = layout && layout !== 'turned' && { role: 'orders' as const };
    return importing.say({ name: card.name, layout, asItStands: id === 'plain', ...role });
  }

  function setHeaderRow(headerRow: number | undefined): void {
    // Another row has other titles.

    const others = importing.choices.recipe?.tables.filter(({ name }) => name !== card.name) ?? [];
    const role = importing.choices.recipe?.tables.find(({ name }) => name === card.name)?.role;
    void importing.choose({
      recipe: { tables: [...others, { name: card.name, role, headerRow, layout: card.layout, formulas: {} }] },
      ...(isAlone && { headerRow: undefined, columns: undefined, units: undefined }),
    });
  }
</script>

<section aria-label="Columns">
  <div class="row">
    <h3 class="clipped" title={file}>{isAlone ? (preview.tables[0]?.layout ?? card.name) : card.name}</h3>
    <Pick
      class="spacer role"
      label="What this table holds"
      options={Object.entries(ROLES)}
      prompt="Kept for later"
      value={card.isWaiting ? undefined : card.role}
      onpick={(role) => setRole(role as Role)}
    />
  </div>
  <div class="row">
    {#if card.role === 'ignore'}
      <p class="muted spacer">{card.reason ?? ''} {card.isWaiting ? '' : 'To take it in, say above what it holds.'}</p>
    {:else}
      <Segmented label="Edit" options={tabs} bind:value={() => tab, (id) => (picked = id)} />
      <span class="spacer"></span>
    {/if}
    <label class="row muted header-row">
      Header in row
      <NumberInput whole min={0} value={card.headerRow} onchange={setHeaderRow} />
    </label>
  </div>
  {#if tab === 'rows' || card.role === 'ignore'}
    <Pick
      label="How the table lies"
      options={Object.entries({
        found: 'The layout is found from the table',
        plain: 'As it stands: never turned, or split into steps',
        ...LAYOUTS,
      })}
      value={card.layout ?? (card.asItStands ? 'plain' : 'found')}
      onpick={setLayout}
    />
  {/if}
  {#if tab === 'time'}
    <div class="stack"><TimeRule {cards} shown={card} /></div>
  {:else}
    {#key card.name}
      {#if tab === 'rows'}
        <div class="stack"><Rows {card} /></div>
      {:else}
        {#if !isAlone && (card.links.length || /^(steps|details|machines|bill)$/.test(card.role))}<Links
            {card}
            {cards}
          />{/if}
        <Columns {card} />
      {/if}
    {/key}
  {/if}
  {#if card.isKept}
    <p class="muted">
      It came earlier, and the plan has kept it. A newer file takes its place. Leave it out to drop it.
    </p>
  {:else if file && importing.files.length > 1}
    <p class="row muted">
      <span class="clipped">From {file}</span>
      <button class="link remove" onclick={() => importing.remove(file)}>Remove this file</button>
    </p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  h3 {
    max-width: 50%;
  }
  .stack {
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    margin: -3px;
    padding: 3px;
    overflow: auto;
  }
  .header-row,
  .remove {
    flex: none;
  }
  .header-row :global(input) {
    width: 56px;
  }
</style>
