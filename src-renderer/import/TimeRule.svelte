<!-- How a step's time is worked out, from the columns of whichever tables. -->
<script lang="ts">
  import type { Card } from '#shared/import/recipe/cards.ts';
  import type { TableRecipe } from '#shared/import/recipe/recipe.ts';
  import FormulaEditor from './FormulaEditor.svelte';
  import { importing } from './importing.svelte.ts';
  import { type CardColumn, holdsWork, nameOf, withConstant } from './meanings.ts';
  import Pick from './Pick.svelte';
  import UnitPick from './UnitPick.svelte';

  const { cards, shown }: { cards: Card[]; shown: Card } = $props();

  const SLOTS: Record<string, string> = {
    quantity: 'Quantity',
    'run-per-piece': 'Time',
    'run-lot': 'Time for the lot',
    cavities: 'Pieces a cycle',
    'base-quantity': 'Base quantity',
    multiplier: 'Units in a piece, if the rate is not in pieces',
    rate: 'Rate',
    'day-hours': 'Hours in a day, if the rate is by the day',
    start: 'Start',
    end: 'End',
    setup: 'Setup, which is added',
  };
  const RULES: Record<string, { words: string; slots: string[] }> = {
    span: { words: 'End less start', slots: ['start', 'end'] },
    rate: { words: 'Quantity ÷ a rate', slots: ['quantity', 'rate', 'multiplier', 'day-hours'] },
    cycle: {
      words: 'Quantity ÷ pieces a cycle × a time for a cycle',
      slots: ['quantity', 'run-per-piece', 'cavities'],
    },
    base: {
      words: 'Quantity ÷ a base quantity × a time for that many',
      slots: ['quantity', 'run-per-piece', 'base-quantity'],
    },
    piece: { words: 'Quantity × a time for one piece', slots: ['quantity', 'run-per-piece', 'run-lot'] },
    lot: { words: 'A time for the whole lot', slots: ['run-lot'] },
  };
  const [NONE, FIXED, FORMULA] = ['none', 'fixed', 'formula'];

  const tables = $derived(
    [...new Set([shown, ...cards])].filter((card) => holdsWork(card) || card.role === 'machines'),
  );
  const slotOf = ({ means, per }: CardColumn): string | undefined =>
    means === 'run' ? (per === 'piece' ? 'run-per-piece' : 'run-lot') : means;
  const columnsIn = (slot: string): { card: Card; column: CardColumn }[] =>
    tables.flatMap((card) => card.columns.flatMap((column) => (slotOf(column) === slot ? { card, column } : [])));
  const constantIn = (slot: string): Card | undefined => tables.find(({ constants }) => slot in constants);
  const isSet = (slot: string): boolean => columnsIn(slot).length > 0 || !!constantIn(slot);

  /** A rule that was picked stays while its columns are still to be chosen. */
  let picked = $state<string>();
  let typed = $state<string>();
  let worked = $state<string>();
  const found = $derived.by(() => {
    if (isSet('rate')) return 'rate';
    if (isSet('run-per-piece')) return isSet('cavities') ? 'cycle' : isSet('base-quantity') ? 'base' : 'piece';
    return isSet('run-lot') ? 'lot' : isSet('start') && isSet('end') ? 'span' : undefined;
  });
  const rule = $derived(picked ?? found);
  const timeSlot = (id: string | undefined): string | undefined =>
    RULES[id!]?.slots.find((slot) => /^(run|rate)/.test(slot));

  /** A second list of orders keeps its own column. */
  const emptied = (slot: string, to?: Card): TableRecipe[] => [
    ...columnsIn(slot).flatMap(({ card, column }) =>
      card !== to && card.role === 'orders' && to?.role === 'orders'
        ? []
        : { name: card.name, columns: { [column.title]: { means: 'ignore' } } },
    ),
    ...tables.flatMap((card) => (slot in card.constants ? withConstant(card, slot, undefined) : [])),
  ];

  /** The column of times keeps its place under the new rule. */
  function setRule(id: string): Promise<unknown> {
    const [from, to, { slots }] = [timeSlot(found), timeSlot(id), RULES[id]];
    const dropped = Object.keys(SLOTS).filter((slot) => !slots.includes(slot) && !/^(quantity|setup)$/.test(slot));
    const moved = from && to && !isSet(to) ? columnsIn(from) : [];
    picked = id;
    return importing.say(
      ...dropped.flatMap((slot) => emptied(slot)),
      ...moved.map(({ card, column: { title, unit, step } }) => ({
        name: card.name,
        columns: { [title]: { means: to, step, ...(from !== 'rate' && to !== 'rate' && { unit }) } },
      })),
    );
  }

  function setSlot(slot: string, value: string): Promise<unknown> | void {
    typed = value === FIXED ? slot : undefined;
    worked = value === FORMULA ? slot : undefined;
    if (value === FIXED || value === FORMULA) return;
    const [name, title] = value === NONE ? [] : (JSON.parse(value) as string[]);
    const role = tables.every((card) => card.name !== name) && { role: 'details' as const };
    return importing.say(
      ...emptied(
        slot,
        tables.find((card) => card.name === name),
      ),
      ...(title === undefined ? [] : [{ name, ...role, columns: { [title]: { means: slot } } }]),
    );
  }

  /** The table that a value goes into which no column of the file holds. */
  const hostOf = (slot: string): Card =>
    tables.find(({ role }) => role === (slot === 'quantity' ? 'orders' : 'steps')) ??
    tables.find(({ meanings }) => slot in meanings) ??
    tables[0];

  function setFixed(slot: string, text: string): void {
    const card = constantIn(slot) ?? hostOf(slot);
    void importing.say(...emptied(slot), withConstant(card, slot, text.trim() || undefined));
  }

  const optionsFor = (slot: string): [string, string][] => [
    [NONE, 'None'],
    [FIXED, 'The same for all…'],
    [FORMULA, 'A formula of several columns…'],
    ...cards
      .filter((card) => tables.includes(card) || (card.role === 'ignore' && !card.isHidden))
      .flatMap(({ name, columns, meanings }) =>
        (slot in meanings ? columns : []).map(({ title, samples }): [string, string] => [
          JSON.stringify([name, title]),
          `${cards.length > 1 ? `${nameOf(name)} › ` : ''}${title} (${samples[0] ?? 'empty'})`,
        ]),
      ),
  ];
</script>

<label class="field">
  <span>The run time of a step is</span>
  <Pick
    label="Time rule"
    prompt="As the columns say"
    options={Object.entries(RULES)
      .reverse()
      .map(([id, { words }]) => [id, words])}
    value={rule}
    onpick={setRule}
  />
</label>
{#each [...(RULES[rule!]?.slots ?? []), 'setup'] as slot (slot)}
  {@const [first, ...more] = columnsIn(slot)}
  {@const constant = constantIn(slot)?.constants[slot]}
  {@const isFixed = typed === slot || (!first && constant !== undefined)}
  {@const words = rule === 'piece' && slot === 'run-lot' ? 'Time for the lot, which is added' : SLOTS[slot]}
  <div class="field">
    <span>{words}</span>
    <div class="row">
      <Pick
        class="spacer"
        label="Column for {SLOTS[slot]}"
        options={optionsFor(slot)}
        value={worked === slot
          ? FORMULA
          : isFixed
            ? FIXED
            : first
              ? JSON.stringify([first.card.name, first.column.title])
              : NONE}
        onpick={(value) => setSlot(slot, value)}
      />
      {#if isFixed}
        <input
          class="input"
          aria-label="{SLOTS[slot]} for all"
          placeholder={/^(run|setup)/.test(slot) ? '15 min' : ''}
          size="8"
          value={constant ?? ''}
          onchange={(event) => setFixed(slot, event.currentTarget.value)}
        />
      {:else if first?.column.isTime}<UnitPick {...first} />{/if}
    </div>
    {#if worked === slot}
      {@const card = hostOf(slot)}
      <FormulaEditor
        {card}
        title="{card.meanings[slot]} by formula"
        also={(title) => [...emptied(slot), { name: card.name, columns: { [title]: { means: slot } } }]}
        onclose={() => (worked = undefined)}
      />
    {/if}
    {#if more.length}<p class="muted">
        Also {more
          .map(({ card, column }) => `${column.title}${card === first.card ? '' : ` of ${card.name}`}`)
          .join(', ')}
      </p>{/if}
  </div>
{/each}
<p class="muted">Check the sums of the order beside this.</p>

<style>
  .field {
    grid-template-columns: minmax(0, 1fr);
  }
</style>
