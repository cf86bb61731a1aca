<script lang="ts">
  import { app } from '../app/app.svelte.ts';
  import { replanSetting } from './replan.svelte.ts';

  const { disabled = false }: { disabled?: boolean } = $props();

  const hasDates = $derived(app.heading.start !== undefined);
  const minutesAUnit = $derived(hasDates ? 60 : 1);

  function set(name: string, input: HTMLInputElement, convert: (typed: number) => number): void {
    if (input.reportValidity()) app.setPreference(name, convert(input.valueAsNumber || 0));
  }
</script>

<label class="row" title="Work that was to start in this period keeps its machine and time">
  Freeze the first
  <input
    class="input"
    type="number"
    min="0"
    max="100000"
    step="any"
    {disabled}
    value={replanSetting('frozen') / minutesAUnit}
    onchange={(event) => set('frozen', event.currentTarget, (typed) => Math.round(typed * minutesAUnit))}
  />
  {hasDates ? 'hours' : 'time units'}
</label>
<label class="row" title="The result may be this much worse than the best found, if that leaves more work where it was">
  Give up to
  <input
    class="input"
    type="number"
    min="0"
    max="100"
    step="any"
    {disabled}
    value={Number((replanSetting('tolerance') * 100).toFixed(4))}
    onchange={(event) => set('tolerance', event.currentTarget, (typed) => typed / 100)}
  />
  % to move less
</label>

<style>
  label {
    gap: 6px;
    white-space: nowrap;
  }
  input {
    width: 58px;
  }
</style>
