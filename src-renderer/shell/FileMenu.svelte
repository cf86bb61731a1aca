<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { DropdownMenu } from 'bits-ui';
  import icon from '../../resources/icon.svg';
  import { FILE_MENU } from '#shared/menu.ts';
  import { runAction, shortcutWords } from '../app/actions.ts';
  import { app } from '../app/app.svelte.ts';

  // A browser never hands Ctrl+N to a page.
  const works = (action: string): boolean => action !== 'new' || app.state?.host === 'electron';
</script>

<div>
  <DropdownMenu.Root>
    <DropdownMenu.Trigger class="button quiet">
      <img src={icon} alt="" width="20" height="20" />File<ChevronDown />
    </DropdownMenu.Trigger>
    <DropdownMenu.Content class="menu" align="start" sideOffset={4} preventScroll={false}>
      {#each FILE_MENU as group, index (index)}
        {#if index > 0}<DropdownMenu.Separator class="menu-separator" />{/if}
        {#each group as { action, label, shortcut } (action)}
          <DropdownMenu.Item class="menu-item" onSelect={() => runAction(action)}>
            {label}
            {#if shortcut && works(action)}<span class="muted">{shortcutWords(shortcut)}</span>{/if}
          </DropdownMenu.Item>
        {/each}
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Root>
</div>

<style>
  div {
    flex: none;
    width: 150px;
  }
  img {
    margin: 0 1px 0 -3px;
  }
</style>
