<!-- The routings as a textbook prints them: a time for each job on each machine. -->
<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import type { Snippet } from 'svelte';
  import type { RowEdit } from '#shared/plan/edit.ts';
  import type { CellFault } from '#shared/plan/row-reader.ts';
  import type { Cell, Row } from '#shared/plan/sheets.ts';
  import { folded } from '#shared/folded.ts';
  import {
    columnOf,
    isPlain,
    nextMachines,
    tableEdits,
    tableMachines,
    tableRows,
    timesIn,
    VISITS,
  } from './edits/machine-table.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import Empty from '../ui/Empty.svelte';
  import { attempt } from '../ui/notices.svelte.ts';
  import { plainColumn, sheetColumn, timeUnit } from './columns.ts';
  import Grid from './grid/Grid.svelte';
  import type { Change, GridColumn } from './grid/types.ts';
  import { saveChange } from './save-change.ts';

  const { heading }: { heading: Snippet } = $props();

  const FEWEST_COLUMNS = 3;

  const [name, ...jobColumns] = ['id', 'release', 'due', 'weight'].map((id) => sheetColumn(() => app.plan, 'jobs', id));
  const machines = $derived(tableMachines(app.plan));
  const rows = $derived(tableRows(app.plan, machines));
  const readOnly = $derived(!isPlain(app.plan));

  function timeColumn(machine: string): GridColumn {
    const column = plainColumn(columnOf(machine), { title: machine, kind: 'minutes' });
    const parse = (text: string): Cell | undefined => {
      const times = text.split('+').map(column.parse);
      return times.length > 1 && times.every((time) => typeof time === 'number')
        ? times.join(VISITS)
        : column.parse(text);
    };
    const hint = machines.includes(machine)
      ? `The job’s time on ${machine}. Empty skips the machine, and 5 + 3 visits it twice.`
      : `A time here adds the machine ${machine}.`;
    /** Several visits are kept as one text, in minutes. */
    const eachVisit = (write: (row: Row) => string) => (row: Row) =>
      timesIn(row.cells[column.id])
        .map((time) => write({ ...row, cells: { [column.id]: time } }))
        .join(VISITS);
    return {
      ...column,
      parse,
      text: eachVisit(column.text),
      display: eachVisit(column.display!),
      hint,
      isSpare: !machines.includes(machine),
    };
  }

  const plainRoute = plainColumn('route', { title: 'Order of machines', kind: 'names' });
  const route: GridColumn = {
    ...plainRoute,
    width: 150,
    hint: 'Empty is left to right. Otherwise name the machines, or count them: M2, M1, M3 or 2 1 3.',
    parse(text) {
      const typed = plainRoute.parse(/^[\d\s]+$/.test(text) ? text.trim().replace(/\s+/g, ',') : text) as
        | string[]
        | undefined;
      return typed?.map(
        (one) => machines.find((machine) => folded(machine) === folded(one)) ?? machines[Number(one) - 1] ?? one,
      );
    },
  };

  const withMachines = (more: string[]): GridColumn[] => [
    name,
    ...[...machines, ...more].map(timeColumn),
    route,
    ...jobColumns,
  ];
  const columns = $derived(
    withMachines(readOnly ? [] : nextMachines(machines, Math.max(1, FEWEST_COLUMNS - machines.length))),
  );

  /** A pasted table brings its own machines: those in its line of titles, or as many as it has columns of times. */
  function columnsForPaste([first, ...rest]: string[][], left: number): GridColumn[] {
    const isTime = (text: string): boolean => typeof timeColumn('').parse(text) === 'number';
    const titles = first.slice(1).map((text) => text.trim());
    if (left === 0 && rest.length > 0 && titles.length > 0 && titles.every((text) => text && !isTime(text))) {
      const known = new Set(withMachines([]).map(({ title }) => folded(title)));
      const [, ...others] = withMachines([...new Set(titles.filter((text) => !known.has(folded(text))))]);
      return [{ ...name, title: first[0] }, ...others];
    }
    if (left > machines.length + 1) return columns;
    const beyond = first.map((_, index) => index).slice(machines.length + 1 - left);
    const end = beyond.findIndex((index) => ![first, ...rest].some((cells) => isTime(cells[index] ?? '')));
    return withMachines(nextMachines(machines, Math.max(end < 0 ? beyond.length : end, beyond.length ? 1 : 0)));
  }

  const faults = $derived(
    app.status.faults.map((fault): CellFault => {
      const step = fault.cell?.sheet === 'routings' ? app.plan.row('routings', fault.cell.key) : undefined;
      const job = step && rows.find(({ cells }) => cells.id === step.cells.job);
      return job ? { ...fault, cell: { sheet: 'jobs', key: job.key, column: columnOf(String(step.cells.on)) } } : fault;
    }),
  );

  function onchange({ label, edits }: Change): void {
    // The first machines of a textbook problem keep no shifts.
    const isWanted = (edit: RowEdit): boolean => machines.length > 0 || !(edit.sheet === 'machines' && 'set' in edit);
    const save = (_: string, all: RowEdit[]): unknown => app.edit(label, all.filter(isWanted));
    void saveChange(app.plan, save, { label, edits: tableEdits(app.plan, rows, edits) });
  }

  const duplicatesOf = (chosen: readonly Row[]) => ({
    contents: chosen.map(({ cells: { id, ...cells } }) => cells),
    further: [],
  });

  const mayDropDates = $derived(
    app.heading.start !== undefined &&
      machines.length > 0 &&
      app.rows('machines').every(({ cells }) => cells.calendar === undefined) &&
      rows.every(({ cells }) => typeof cells.due !== 'string' && typeof cells.release !== 'string'),
  );
</script>

<Grid
  label="Jobs × machines"
  sheet="jobs"
  {columns}
  {rows}
  {faults}
  {readOnly}
  canAdd
  prompt="New job"
  {onchange}
  {duplicatesOf}
  {columnsForPaste}
  toolbar={heading}
  isMain
>
  {#snippet empty()}
    <Empty
      icon={Table}
      title="Type a textbook problem"
      hint="One row a job and one column a machine, with the times in between. Type or paste them above: jobs and machines are added as you go."
    />
  {/snippet}
  {#snippet footer()}
    {#if readOnly}
      <p class="banner">
        Each job’s time at each work center. This plan has setups, times per piece or a choice of machines, so change
        them under By job.
      </p>
    {:else if mayDropDates}
      <p class="banner accent">
        Times are {timeUnit()} from the plan’s start date.
        <button class="link" onclick={() => attempt(() => call('setHeading', { ...app.heading, start: undefined }))}>
          <strong>Count plain time units from 0</strong>
        </button>
      </p>
    {/if}
  {/snippet}
</Grid>
