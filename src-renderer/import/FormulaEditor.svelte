<!-- A column that is worked out from others, as in Excel. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { FUNCTION_NAMES } from '#shared/import/formulas/parse.ts';
  import type { Card } from '#shared/import/recipe/cards.ts';
  import type { TableRecipe } from '#shared/import/recipe/recipe.ts';
  import { importing } from './importing.svelte.ts';
  import { nameOf, referenceTo } from './meanings.ts';
  import Pick from './Pick.svelte';

  interface Props {
    card: Card;
    title?: string;
    /** What else is to be said once the column is there, such as its meaning. */
    also?: (title: string) => TableRecipe[];
    onclose: () => void;
  }

  const { card, title: given = '', also = () => [], onclose }: Props = $props();

  const old = untrack(() => (Object.hasOwn(card.formulas, given) ? card.formulas[given] : undefined));
  let title = $state(untrack(() => given));
  let formula = $state(old ?? '');
  let error = $state<string>();
  let field: HTMLTextAreaElement;

  const columns = $derived(
    [card, ...importing.preview!.cards.filter(({ name, role }) => name !== card.name && role !== 'ignore')].flatMap(
      ({ name, columns }) =>
        columns.map(({ title, samples }): [string, string] => [
          referenceTo(name, title, card.name),
          `${name === card.name ? '' : `${nameOf(name)} › `}${title} (${samples[0] ?? 'empty'})`,
        ]),
    ),
  );

  function insert(text: string): void {
    field.setRangeText(text, field.selectionStart, field.selectionEnd, 'end');
    formula = field.value;
    field.focus();
  }

  async function say(...patches: TableRecipe[]): Promise<void> {
    error = await importing.attempt(...patches);
    if (!error) onclose();
  }

  const save = (): Promise<void> =>
    say({ name: card.name, formulas: { ...card.formulas, [title.trim()]: formula.trim() } }, ...also(title.trim()));

  /** A column of the file that was only corrected keeps its meaning. */
  function remove(): Promise<void> {
    const formulas = Object.fromEntries(Object.entries(card.formulas).filter(([name]) => name !== given));
    return say({
      name: card.name,
      formulas,
      ...(!old!.includes(`[${given}]`) && { columns: { [given]: { means: 'ignore' } } }),
    });
  }
</script>

<div class="card editor" role="group" aria-label="Formula">
  <label class="row">
    <span>Column</span>
    <input
      class="input spacer"
      aria-label="Title of the formula's column"
      placeholder="A new title, or that of a column to correct"
      disabled={old !== undefined}
      bind:value={title}
      {@attach (input) => void (given || input.focus())}
    />
  </label>
  <textarea
    class="input"
    aria-label="Formula for the column"
    rows="3"
    maxlength="4000"
    spellcheck="false"
    placeholder="[Load] + [Cut] * [Length] / 1000"
    bind:this={field}
    bind:value={formula}
    {@attach (input) => void (given && input.focus())}></textarea>
  <div class="row">
    <Pick
      class="spacer"
      label="Insert a column"
      prompt="Insert a column…"
      options={columns}
      value={undefined}
      onpick={insert}
    />
    <Pick
      label="Insert a function"
      prompt="Function…"
      options={FUNCTION_NAMES.toSorted().map((name) => [`${name}(`, name])}
      value={undefined}
      onpick={insert}
    />
  </div>
  {#if error}<p class="wrong" role="alert">{error}</p>{/if}
  <div class="row">
    {#if old !== undefined}<button class="link" onclick={remove}>Remove the formula</button>{/if}
    <span class="spacer"></span>
    <button class="button" onclick={onclose}>Close</button>
    <button class="button primary" disabled={!title.trim() || !formula.trim() || importing.isBusy} onclick={save}>
      Work it out
    </button>
  </div>
</div>

<style>
  .editor {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px 10px;
  }
  textarea {
    height: auto;
    padding-block: 4px;
    font-family: ui-monospace, monospace;
    font-size: 12px;
    resize: vertical;
  }
  .editor :global(.spacer) {
    min-width: 0;
  }
  .wrong {
    color: var(--danger);
  }
</style>
