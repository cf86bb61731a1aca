<script lang="ts">
  import type { MethodFit, MethodOptions } from '../../src-shared/solving.ts';

  let {
    fits,
    method = $bindable(),
    options = $bindable(),
  }: { fits: MethodFit[]; method: string; options: MethodOptions } = $props();
</script>

<label class="field">
  <span>Method</span>
  <select class="input" bind:value={method} onchange={() => (options = {})}>
    {#each fits as { id, name, applies } (id)}<option value={id} disabled={!applies}>{name}</option>{/each}
  </select>
</label>
