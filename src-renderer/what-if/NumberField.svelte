<!-- A setting that is kept in one unit and typed in another: `scale` of the kept unit make one of the typed. -->
<script lang="ts">
  interface Props {
    label: string;
    hint: string;
    value: number;
    scale?: number;
    min: number;
    max: number;
    whole?: boolean;
  }

  let { label, hint, value = $bindable(), scale = 1, min, max, whole = false }: Props = $props();

  function oninput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (currentTarget.validity.valid) value = Number((currentTarget.valueAsNumber * scale).toFixed(6));
  }
</script>

<label class="field" title={hint}>
  <span>{label}</span>
  <input
    class="input"
    type="number"
    required
    {min}
    {max}
    step={whole ? 1 : 'any'}
    value={Number((value / scale).toFixed(4))}
    {oninput}
  />
</label>
