import type { Command } from 'commander';
import { type ScheduleView, storedSchedule, type StoredSchedule, viewOf } from '#shared/plan/stored-schedule.ts';
import { standingOf } from '#shared/plan/standing.ts';
import { summaryWords } from '#shared/plan/summary.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { staysOf } from '#shared/schedule/work-in-progress.ts';
import { durationWords, fixedWords, momentWords, numberWords, someOf } from '#shared/words.ts';
import { withSafeDates } from '#main/simulation/safe-dates.ts';
import { spawnChild } from '#main/workers/child-process.ts';
import { lanesFor, type Solved } from '#main/workers/solve.ts';
import { Spares } from '#main/workers/spares.ts';
import { readInput } from './input.ts';
import { type InputFlags, withInputFlags } from './input-flags.ts';
import { printColumns, printJson } from './output.ts';
import { solveAsFlagged, type SolveFlags, withJustInTimeFlag, withSolveFlags } from './solve-flags.ts';
import { withWorkingFlags, type WorkingFlags, writeWorking } from './working.ts';
import { shortagesOf } from '#shared/shop/stock.ts';
import { stockFlowOf } from '#shared/schedule/stock-flow.ts';

function printShortages({ problem, schedule }: ScheduleView): void {
  const rows = stockFlowOf(problem, schedule).items.flatMap(({ item, movements }) =>
    movements
      .filter(({ supply }) => supply?.kind === 'shortage')
      .map(({ time, quantity, pegs }) => [
        item.id,
        `${numberWords(quantity)} ${item.unit ?? ''}`.trim(),
        momentWords(time, problem.clock),
        someOf([...new Set(pegs.map(({ op }) => problem.jobs[problem.jobOf[op]].id))]),
      ]),
  );
  console.log('');
  printColumns([['To buy', 'Quantity', 'Here if ordered now', 'For'], ...rows]);
}

function printSafeDates(view: ScheduleView, safe: Int32Array): void {
  const { jobs, clock } = view.problem;
  const rows = jobs.map(({ id }, job) => [
    id,
    momentWords(view.completions[job], clock),
    momentWords(safe[job], clock),
    standingOf(view, job),
  ]);
  console.log('');
  printColumns([['Job', 'Finish', 'Safe date', 'Standing'], ...rows]);
}

/** The lanes start while the file is read, on the cores that would stand idle. */
async function readAndSolve(file: string, flags: InputFlags & SolveFlags): Promise<Solved & { problem: Problem }> {
  const lanes = new Spares(spawnChild, { givesWay: false });
  lanes.fill(lanesFor(flags));
  try {
    const { problem, plan } = await readInput(file, flags);
    return { problem, ...(await solveAsFlagged(problem, flags, plan?.record<StoredSchedule>('schedule'), lanes.take)) };
  } finally {
    lanes.dismiss();
  }
}

async function solveFile(
  file: string,
  flags: InputFlags & SolveFlags & WorkingFlags & { json?: boolean },
): Promise<void> {
  const { problem, working, ...outcome } = await readAndSolve(file, flags);
  const stored = withSafeDates(storedSchedule(problem, outcome, flags.permutation));
  await writeWorking(flags, stored, working);
  const shortages = shortagesOf(problem.shop);
  if (flags.json) return printJson({ ...outcome, ...(problem.shop.items?.length && { shortages }), jobs: stored.jobs });

  const at = (minute: number): string => momentWords(minute, problem.clock);
  printColumns([
    ['Machine', 'Job', 'Step', 'Start', 'End'],
    ...outcome.operations
      .toSorted((a, b) => a.machine.localeCompare(b.machine, 'en', { numeric: true }) || a.start - b.start)
      .map(({ machine, job, seq, sublot, start, end }) => [
        machine,
        job,
        sublot ? `${seq}/${sublot}` : String(seq),
        at(start),
        at(end),
      ]),
  ]);
  const { objective, value, bound, status, method, seconds } = outcome;
  const view = viewOf(stored, problem);
  if (shortages.length) printShortages(view);
  if (view.safe) printSafeDates(view, view.safe);
  console.log(`\n${summaryWords(view)}.`);
  if (outcome.justInTime) {
    const [was, is] = [outcome.justInTime.before, staysOf(problem, view.schedule)].map(({ earliness }) =>
      durationWords(earliness, problem.clock),
    );
    console.log(`Just in time: jobs are early by ${is} in all, down from ${was}.`);
  }
  console.log(
    `${objective} ${numberWords(value)}, bound ${numberWords(bound)}: ${status} (${method}, ${fixedWords(seconds, 1)} s)`,
  );
  if (outcome.stillImproving) console.log('It was still getting better. A longer --time would help.');
}

export function addSolve(program: Command): void {
  const command = program.command('solve').argument('<file>').description('schedule a shop and print the result');
  withWorkingFlags(withInputFlags(withJustInTimeFlag(withSolveFlags(command))))
    .option('--json', 'print one JSON object')
    .action(solveFile);
}
