<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Row } from '#shared/plan/sheets.ts';
  import { stepsOf } from './edits/routings.ts';
  import { NEVER } from '#shared/shop/limits.ts';
  import { durationWords, momentWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import { computedColumn } from './columns.ts';
  import type { GridColumn } from './grid/types.ts';
  import { jobActions } from './job-actions.ts';
  import PlanSheet from './PlanSheet.svelte';

  const { heading }: { heading: Snippet } = $props();

  const routings = $derived(app.rows('routings'));
  const isCurrent = $derived(app.status.scheduleIsCurrent);

  const stepCount = ({ cells }: Row): number | undefined =>
    cells.id === undefined ? undefined : stepsOf(app.plan, 'routings', cells.id).length;

  const steps = computedColumn({
    id: 'steps',
    title: 'Steps',
    kind: 'number',
    hint: 'How many steps its routing has. The context menu leads to them.',
    value: stepCount,
    tone: (row) => (stepCount(row) === 0 ? 'danger' : undefined),
  });

  const planned = $derived.by((): GridColumn[] => {
    if (!app.view) return [];
    const { problem, completions } = app.view;
    const places = new Map<unknown, number>(problem.jobs.map(({ id }, job) => [id, job]));
    const finish = ({ cells }: Row): number | undefined => completions[places.get(cells.id) ?? -1];
    const delay = (row: Row): number | undefined => {
      const due = problem.due[places.get(row.cells.id) ?? -1] ?? NEVER;
      return due === NEVER ? undefined : finish(row)! - due;
    };
    const finishText = (row: Row): string =>
      finish(row) === undefined ? '' : momentWords(finish(row)!, problem.clock);
    const delayText = (minutes?: number): string =>
      minutes === undefined ? '' : minutes > 0 ? durationWords(minutes, problem.clock) : 'on time';
    const source = 'By the last schedule. It is grey once the data has changed since.';
    return [
      computedColumn({
        id: 'finish',
        title: 'Finish',
        kind: 'text',
        hint: `When the job is planned to be complete. ${source}`,
        value: finish,
        text: finishText,
        tone: () => (isCurrent ? undefined : 'muted'),
      }),
      computedColumn({
        id: 'late',
        width: 68,
        title: 'Late by',
        kind: 'text',
        hint: `How long after its due date the job is complete. ${source}`,
        value: delay,
        text: (row) => delayText(delay(row)),
        tone: (row) => (!isCurrent ? 'muted' : delay(row)! > 0 ? 'danger' : 'good'),
      }),
    ];
  });

  // A new list has the grid drawn again, which it must be when what these columns look up changes.
  const computed = $derived((void [routings, isCurrent], [steps, ...planned]));
</script>

<PlanSheet sheet="jobs" {computed} toolbar={heading} actions={(rows) => jobActions(rows, 'jobs')} />
