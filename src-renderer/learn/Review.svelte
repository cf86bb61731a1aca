<!-- How did we do? -->
<script lang="ts">
  import { keptBookings } from '#shared/learn/bookings.ts';
  import { reviewTables, weeksOf } from '#shared/learn/review.ts';
  import { app } from '../app/app.svelte.ts';
  import TableButtons from '../what-if/TableButtons.svelte';

  const { shop, problem } = $derived(app.reading);
  const weeks = $derived(problem ? weeksOf(app.plan, shop) : []);
  const tables = $derived(reviewTables(weeks));
</script>

{#if !problem}<p class="muted">Correct the errors in the sheets to see how the weeks went.</p>
{:else if weeks.length === 0}
  <p class="muted">There is nothing to look back on yet. Each morning run or new day adds what the floor reported.</p>
{:else}
  <div class="row">
    <p class="spacer muted">
      From files, scans and bookings. Progress that was only taken from the plan counts as not known.
      {#if !keptBookings(app.plan).length}Import bookings under Real times to see the hours.{/if}
    </p>
    <TableButtons title="How did we do" tables={() => reviewTables(weeks)} />
  </div>
  {#each tables as { title, columns, rows } (title)}
    <h3>{title}</h3>
    <table class="table" aria-label={title}>
      <thead>
        <tr>
          {#each columns as column (column.title)}<th class={column.kind}>{column.title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as [name, ...cells], row (row)}
          <tr>
            <th scope="row">{name}</th>
            {#each cells as cell, at (at)}<td class={columns[at + 1].kind}>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  {/each}
{/if}

<style>
  .table thead th {
    position: static;
  }
</style>
