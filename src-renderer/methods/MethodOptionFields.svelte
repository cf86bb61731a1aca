<script lang="ts">
  import type { MethodOption, MethodOptions } from '#shared/solving.ts';

  let { known, options = $bindable() }: { known: MethodOption[]; options: MethodOptions } = $props();

  const valueOf = (option: MethodOption): MethodOptions[string] => options[option.id] ?? option.default;
  const set = (id: string, value: MethodOptions[string]): MethodOptions => (options = { ...options, [id]: value });

  function setNumber(option: MethodOption & { kind: 'number' }, input: HTMLInputElement): void {
    const typed = Number.isNaN(input.valueAsNumber) ? option.default : input.valueAsNumber;
    input.valueAsNumber = Math.min(option.most, Math.max(option.least, typed));
    set(option.id, input.valueAsNumber);
  }
</script>

{#each known as option (option.id)}
  {#if option.kind === 'switch'}
    <label class="row">
      <input
        type="checkbox"
        checked={valueOf(option) === true}
        onchange={(event) => set(option.id, event.currentTarget.checked)}
      />{option.name}
    </label>
  {:else}
    <label class="field">
      <span>{option.name}</span>
      {#if option.kind === 'number'}
        <input
          class="input"
          type="number"
          min={option.least}
          max={option.most}
          value={valueOf(option)}
          onchange={(event) => setNumber(option, event.currentTarget)}
        />
      {:else}
        <select class="input" value={valueOf(option)} onchange={(event) => set(option.id, event.currentTarget.value)}>
          {#each option.choices as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      {/if}
    </label>
  {/if}
{/each}
