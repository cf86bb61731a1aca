<!-- One choice of a few, side by side: the tabs of a screen, or a mode. Arrow keys move through it. -->
<script lang="ts" generics="Id extends string">
  interface Props {
    label: string;
    options: Partial<Record<Id, string>>;
    value: Id;
  }

  let { label, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.keys(options) as Id[] as id (id)}
    <label><input type="radio" {name} checked={value === id} onchange={() => (value = id)} />{options[id]}</label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: 7px;
    background: var(--hover);
  }
  label {
    position: relative;
    padding: 0 10px;
    border-radius: 5px;
    color: var(--muted);
    font-weight: 500;
    line-height: 24px;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
