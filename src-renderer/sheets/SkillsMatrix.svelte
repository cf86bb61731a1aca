<!-- Who runs and who sets each work center, ticked like the chart on the shop's wall. -->
<script lang="ts">
  import People from '@lucide/svelte/icons/users';
  import type { Snippet } from 'svelte';
  import { namesWords } from '#shared/plan/renames.ts';
  import type { Row } from '#shared/plan/sheets.ts';
  import { capitalised } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import {
    coverOf,
    machinesFor,
    peopleOf,
    type Skill,
    SKILLS,
    toggleSkill,
    type WorkCenter,
    workCentersOf,
  } from './edits/skills.ts';

  const { heading }: { heading: Snippet } = $props();

  const people = $derived(peopleOf(app.plan));
  const centers = $derived(workCentersOf(app.plan));
  const columns = $derived(
    centers.flatMap((center) => SKILLS.map((skill) => ({ center, skill, cover: coverOf(people, skill, center) }))),
  );
  const gaps = $derived(
    ['Nobody', 'Only one person'].flatMap((who, count) => {
      const lacking = (center: WorkCenter): string =>
        columns
          .flatMap((one) => (one.center === center && one.cover === count ? one.skill : []))
          .join(count ? ' and one ' : ' or ');
      return [...Map.groupBy(centers, lacking)].flatMap(([skills, some]) =>
        skills ? `${who} ${skills} ${namesWords(some.map(({ name }) => name))}.` : [],
      );
    }),
  );

  /** The matrix is one stop for Tab, and the arrows move within it. */
  let wanted = $state({ row: 0, column: 0 });
  const active = $derived({
    row: Math.max(0, Math.min(people.length - 1, wanted.row)),
    column: Math.max(0, Math.min(columns.length - 1, wanted.column)),
  });

  function onkeydown(event: KeyboardEvent): void {
    const { row, column } = active;
    const moves: Partial<Record<string, typeof wanted>> = {
      ArrowUp: { row: row - 1, column },
      ArrowDown: { row: row + 1, column },
      Enter: { row: row + 1, column },
      ArrowLeft: { row, column: column - 1 },
      ArrowRight: { row, column: column + 1 },
      Home: { row, column: 0 },
      End: { row, column: Infinity },
    };
    const target = moves[event.key];
    if (!target || event.altKey) return;
    event.preventDefault();
    wanted = target;
    const body = (event.target as Element).closest('tbody')!;
    body.rows[active.row].querySelectorAll('input')[active.column].focus();
  }

  function toggle(person: Row, skill: Skill, center: WorkCenter): void {
    void app.edit('Change skill', [toggleSkill(person, skill, center)]);
  }
</script>

<div class="screen">
  <div class="toolbar">{@render heading()}</div>
  {#if people.length === 0 || centers.length === 0}
    <Empty
      icon={People}
      title={people.length ? 'No machines yet' : 'No people yet'}
      hint="Type the people under People and the machines under Machines. Then tick here who runs and who sets what."
    />
  {:else}
    <div class="matrix">
      <table aria-label="Skills">
        <thead>
          <tr>
            <th rowspan="2" scope="col" class="person">Person</th>
            {#each centers as { name }, index (name)}
              <th colspan="2" scope="colgroup" class="center" class:active={index === active.column >> 1}>{name}</th>
            {/each}
          </tr>
          <tr>
            {#each columns as { skill }, column (column)}<th scope="col" class={skill}>{capitalised(skill)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each people as person, row (person.key)}
            <tr>
              <th scope="row" class="person" class:active={row === active.row}>{person.cells.id}</th>
              {#each columns as { center, skill }, column (column)}
                {@const able = machinesFor(person, skill, center)}
                {@const isPartly = able.length > 0 && able.length < center.machines.length}
                {@const words = `${person.cells.id} ${skill} ${center.name}`}
                <td class={skill} class:follows={skill === 'sets' && person.cells.sets === undefined}>
                  <label title={isPartly ? `${words}: only ${able.map(({ id }) => id).join(', ')}` : words}>
                    <input
                      type="checkbox"
                      aria-label={words}
                      tabindex={row === active.row && column === active.column ? 0 : -1}
                      indeterminate={isPartly}
                      bind:checked={() => able.length === center.machines.length, () => toggle(person, skill, center)}
                      onfocus={() => (wanted = { row, column })}
                      {onkeydown}
                    />
                  </label>
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" class="person">Can do it</th>
            {#each columns as { skill, cover }, column (column)}
              <td class={skill} class:nobody={cover === 0} class:one={cover === 1}>
                {#if cover === undefined}<span title="It needs nobody">–</span>{:else}{cover}{/if}
              </td>
            {/each}
          </tr>
        </tfoot>
      </table>
    </div>
    {#if gaps.length}<p class="banner warning" role="status">{gaps.join(' ')}</p>{/if}
    <p class="banner muted hint">
      Click, or use the arrows and Space. People set what they run (grey) until you change one of their Sets ticks. A
      machine with no tick at all is planned as if it needed nobody.
    </p>
  {/if}
</div>

<style>
  .matrix {
    flex: 1;
    min-height: 0;
    overflow: auto;
    scroll-padding: 80px 8px 36px 180px;
  }
  table {
    border-spacing: 0;
  }
  th,
  td {
    padding: 0;
    border-bottom: 1px solid var(--border);
    text-align: center;
  }
  thead,
  tfoot {
    position: sticky;
    z-index: 2;
    background: var(--surface-alt);
    color: var(--muted);
    font-size: 12px;
    font-weight: 600;
  }
  thead {
    top: 0;
  }
  tfoot {
    bottom: 0;
  }
  thead :is(.runs, .sets) {
    min-width: 40px;
    padding-bottom: 3px;
    font-size: 11px;
    font-weight: 400;
  }
  .center {
    width: 80px;
    padding: 6px 4px 2px;
    border-bottom: 0;
    font-weight: 600;
    line-height: 1.25;
    vertical-align: bottom;
  }
  .center,
  .sets,
  .person {
    border-right: 1px solid var(--border-strong);
  }
  .person {
    position: sticky;
    left: 0;
    z-index: 1;
    min-width: 120px;
    max-width: 172px;
    padding: 4px 12px 4px 16px;
    overflow: hidden;
    background: var(--surface-alt);
    font-weight: 500;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  table:focus-within .active {
    color: var(--accent);
  }
  tbody tr:hover,
  tbody tr:hover .person {
    background: var(--hover);
  }
  label {
    display: grid;
    place-content: center;
    height: 28px;
    cursor: pointer;
  }
  input {
    width: 15px;
    height: 15px;
    cursor: inherit;
  }
  .follows input {
    accent-color: var(--muted);
  }
  .nobody {
    background: var(--danger-soft);
    color: var(--danger);
  }
  .one {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .hint {
    border-top: 1px solid var(--border);
    background: var(--surface-alt);
    font-size: 12px;
  }
</style>
