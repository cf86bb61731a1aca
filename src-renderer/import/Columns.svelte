<!-- What each column of a table is taken to mean. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Help from '@lucide/svelte/icons/circle-help';
  import { isAmong, PLACES } from '#shared/import/fields.ts';
  import type { Card } from '#shared/import/recipe/cards.ts';
  import NumberInput from '../ui/NumberInput.svelte';
  import FormulaEditor from './FormulaEditor.svelte';
  import { importing } from './importing.svelte.ts';
  import { holdsWork, isOfStep, referenceTo, withEntry, withMeaning, withWidth } from './meanings.ts';
  import Pick from './Pick.svelte';
  import UnitPick from './UnitPick.svelte';

  const { card }: { card: Card } = $props();

  const PAGE = 100;
  let shown = $state(PAGE);
  /** The title of the formula that is open; empty for a new one. */
  let edited = $state<string>();
  const hasFormula = (title: string): boolean => Object.hasOwn(card.formulas, title);
  const columns = $derived(card.columns.toSorted((a, b) => +hasFormula(b.title) - +hasFormula(a.title)));
  const keepsOthers = $derived(importing.choices.otherColumns === 'keep');
  const meanings = $derived<[string, string][]>([['ignore', 'Not imported'], ...Object.entries(card.meanings)]);
  /** The box is ticked before any column has a step. */
  let isTicked = $state(false);
  const isWide = $derived(isTicked || card.columns.some(({ step }) => step !== undefined));
  const isPlaced = (step: number | undefined): boolean =>
    card.columns.some((one) => one.step === step && isAmong(PLACES, one.means));
  const isUsed = (title: string): boolean =>
    importing.preview!.cards.some(({ name, formulas }) =>
      Object.values(formulas).some((text) => text.includes(referenceTo(card.name, title, name))),
    );
  const isLinked = (title: string): boolean =>
    importing.preview!.cards.some(({ name, links }) =>
      links.some(
        ({ column, table, key }) => (name === card.name && column === title) || (table === card.name && key === title),
      ),
    );
</script>

<div class="list">
  <table class="table">
    <thead>
      <tr><th>Column in the file</th><th class="meaning">{card.role === 'ignore' ? 'Holds' : 'Means'}</th></tr>
    </thead>
    <tbody>
      {#each columns.slice(0, shown) as column (column.title)}
        {@const { title, means, step, isSure, isTime, samples } = column}
        {@const held = samples.join(' · ') || 'empty'}
        <tr>
          {#if card.role === 'ignore'}
            <th scope="row" class="clipped" {title}>{title}</th>
            <td class="clipped muted" title={held}>{held}</td>
          {:else}
            <th scope="row" title="{title}: {held}">
              <div class="clipped" class:muted={!means && !isLinked(title) && !isUsed(title)}>
                {title}{#if isLinked(title)}&ensp;<span class="badge">link</span>{:else if isUsed(title)}&ensp;<span
                    class="badge"
                  >
                    in a formula
                  </span>{/if}
              </div>
              <div class="clipped muted samples">{held}</div>
              {#if hasFormula(title)}
                <button
                  class="link clipped samples formula"
                  aria-label="Formula of {title}"
                  title={card.formulas[title]}
                  onclick={() => (edited = title)}
                >
                  = {card.formulas[title]}
                </button>
              {/if}
            </th>
            <td>
              <div class="row">
                {#if means}
                  {@const words = isSure ? 'Sure' : 'Likely: check it'}
                  <span class="mark" class:sure={isSure} role="img" aria-label={words} title={words}>
                    {#if isSure}<Check />{:else}<Help />{/if}
                  </span>
                {:else}<span class="mark"></span>{/if}
                <Pick
                  class="spacer {means ? '' : 'unused'}"
                  label="Meaning of {title}"
                  options={meanings}
                  value={means ?? 'ignore'}
                  onpick={(picked) => importing.say(withMeaning(card, column, picked, isWide && holdsWork(card)))}
                />
                {#if isTime}<UnitPick {card} {column} />{/if}
              </div>
              {#if isWide && isOfStep(means)}
                <div class="row muted entry">
                  In step
                  <NumberInput
                    aria-label="Step of {title}"
                    placeholder="all"
                    whole
                    min={1}
                    value={step}
                    onchange={(step) =>
                      step &&
                      importing.say(
                        withEntry(card, column, { step, ...(means !== 'machine-time' && { machine: undefined }) }),
                      )}
                  />
                  {#if step && (column.machine !== undefined || !isPlaced(step))}
                    on
                    <input
                      class="input machine"
                      aria-label="Machine of {title}"
                      placeholder="machine"
                      value={column.machine ?? ''}
                      onchange={({ currentTarget: { value } }) =>
                        importing.say(withEntry(card, column, { machine: value.trim() || undefined }))}
                    />
                  {/if}
                </div>
              {:else if means === 'has-step' || means === 'may-run'}
                <label class="row muted entry">
                  For
                  <input
                    class="input"
                    aria-label="What {title} is for"
                    value={column.machine}
                    onchange={({ currentTarget: { value } }) =>
                      importing.say(withEntry(card, column, { machine: value.trim() || title }))}
                  />
                </label>
              {/if}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if card.columns.length > shown}
    <button class="link more" onclick={() => (shown += 5 * PAGE)}>
      Show more of the {card.columns.length} columns
    </button>
  {/if}
</div>
{#if edited !== undefined}
  {#key edited}<FormulaEditor {card} title={edited} onclose={() => (edited = undefined)} />{/key}
{:else if card.role !== 'ignore'}
  <p><button class="link" onclick={() => (edited = '')}>Work out a column by a formula</button></p>
{/if}
{#if edited === undefined && holdsWork(card)}
  <label class="row">
    <input
      type="checkbox"
      checked={isWide}
      onchange={({ currentTarget: { checked } }) => importing.say(withWidth(card, (isTicked = checked)))}
    />A row holds several steps, side by side
  </label>
{/if}
{#if edited === undefined && holdsWork(card) && (keepsOthers || card.columns.some(({ means, samples }) => !means && samples.length))}
  <label class="row">
    <input
      type="checkbox"
      checked={keepsOthers}
      onchange={(event) => importing.choose({ otherColumns: event.currentTarget.checked ? 'keep' : undefined })}
    />Keep the other columns as my own
  </label>
{/if}

<style>
  .list {
    flex: 1;
    min-height: 120px;
    border: 1px solid var(--border);
    border-radius: 8px;
    overflow: auto;
  }
  table {
    table-layout: fixed;
  }
  .meaning {
    width: 58%;
  }
  .mark {
    display: flex;
    flex: none;
    width: 15px;
    color: var(--warning);
  }
  .mark :global(svg) {
    width: 15px;
    height: 15px;
  }
  .sure {
    color: var(--good);
  }
  tbody th {
    padding-block: 3px;
    font-weight: 500;
    line-height: 1.3;
  }
  .samples {
    font-size: 11.5px;
    font-weight: 400;
  }
  .formula {
    display: block;
    max-width: 100%;
  }
  td .row {
    gap: 4px;
  }
  .list :global(.unused) {
    color: var(--muted);
  }
  .entry {
    margin: 2px 0 2px 19px;
    font-size: 12px;
    white-space: nowrap;
  }
  .entry :global(input) {
    flex: 1;
    min-width: 0;
    height: 24px;
    color: var(--text);
  }
  .entry .machine {
    flex: 2;
  }
  .more {
    padding: 6px 8px;
  }
</style>
