<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { menuOf } from './actions.ts';
  import type { GridState } from './grid-state.svelte.ts';
  import type { GridAction } from './types.ts';

  const { grid, at }: { grid: GridState; at: DOMRect } = $props();
  const groups = $derived(menuOf(grid));

  /** The action runs once the menu has let go of the focus, since it may want to move it. */
  async function close(action?: GridAction): Promise<void> {
    if (grid.panel?.kind !== 'menu') return;
    await grid.closePanel();
    action?.run();
  }
</script>

<DropdownMenu.Root open onOpenChange={() => close()}>
  <DropdownMenu.Content
    class="menu"
    aria-label="Cells"
    customAnchor={{ getBoundingClientRect: () => at }}
    strategy="fixed"
    side="right"
    align="start"
    collisionPadding={8}
    preventScroll={false}
    onCloseAutoFocus={(event) => event.preventDefault()}
    oncontextmenu={(event) => event.preventDefault()}
  >
    {#each groups as group, index (index)}
      {#if index > 0}<DropdownMenu.Separator class="menu-separator" />{/if}
      {#each group as action (action.label)}
        <DropdownMenu.Item class="menu-item" disabled={action.disabled} onSelect={() => close(action)}>
          {action.label}
          {#if action.shortcut}<span class="muted">{action.shortcut}</span>{/if}
        </DropdownMenu.Item>
      {/each}
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>
