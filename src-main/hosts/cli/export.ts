import { type Command, InvalidArgumentError, Option } from 'commander';
import { statSync } from 'node:fs';
import { dirname, extname, parse, resolve } from 'node:path';
import { type Choices, DOCUMENT_TITLES, type DocumentKind, PAPERS } from '#shared/documents/choices.ts';
import type { Edition } from '#shared/documents/printout.ts';
import { dayOfWall, parseShift } from '#shared/documents/selection.ts';
import {
  isCurrent,
  type ScheduleView,
  type StoredSchedule,
  storedSchedule,
  viewOf,
} from '#shared/plan/stored-schedule.ts';
import type { Problem } from '#shared/schedule/problem.ts';
import { summaryWords } from '#shared/schedule/summary.ts';
import { isBareDate, parseWall } from '#shared/shop/clock.ts';
import { quote } from '#shared/shop/fault.ts';
import { LIMITS, MINUTES_A_DAY } from '#shared/shop/limits.ts';
import { machinesByName } from '#shared/shop/work-centers.ts';
import { UserError } from '#shared/user-error.ts';
import { onFile } from '#main/file-errors.ts';
import { writeWholeFile } from '#main/replace-file.ts';
import { installedBrowser, pdfByBrowser } from '../browser/pdf.ts';
import { readInput } from './input.ts';
import { type InputFlags, withInputFlags } from './input-flags.ts';
import { plain, warn } from './output.ts';
import { numberFlag, solveAsFlagged, type SolveFlags, withJustInTimeFlag, withSolveFlags } from './solve-flags.ts';

interface ExportFlags
  extends InputFlags, SolveFlags, Pick<Choices, 'paper' | 'days' | 'shift' | 'per' | 'rows' | 'daysAPage'> {
  as: DocumentKind;
  out: string;
  /** Wall time. */
  from?: number;
  machine?: string[];
  job?: string[];
}

const dayCount = numberFlag(1, LIMITS.horizon / MINUTES_A_DAY);
const collect = (name: string, names: string[] = []): string[] => [...names, name];

function dateFlag(text: string): number {
  const wall = isBareDate(text) ? parseWall(text) : undefined;
  if (wall === undefined) throw new InvalidArgumentError('Give a date such as 2027-03-15.');
  return wall;
}

function shiftFlag(text: string): Choices['shift'] {
  const shift = parseShift(text);
  if (!shift) throw new InvalidArgumentError('Give two times of day, such as 06:00-14:00.');
  return shift;
}

function extensionOf({ as, out }: ExportFlags): string {
  const extension = extname(out).toLowerCase();
  const suited = ['.html', '.pdf', ...(as === 'gantt' ? ['.svg'] : ['.xlsx', '.csv'])];
  if (!suited.includes(extension)) {
    throw new UserError(`--as ${as} cannot be written to ${out}. End the name in one of ${suited.join(', ')}.`);
  }
  if (extension === '.pdf' && !installedBrowser()) {
    throw new UserError(
      'A PDF needs Chrome, Edge or Chromium, and none was found. Name one in SHOPWRIGHT_CHROMIUM, or export .html and print that.',
    );
  }
  return extension;
}

function choicesOf({ shop, clock, jobs }: Problem, flags: ExportFlags): Choices {
  const { paper, from, days, shift, per, rows, daysAPage } = flags;
  if (!clock && (from !== undefined || days || shift || typeof daysAPage === 'number')) {
    throw new UserError('This shop has no dates, so days and shifts cannot be chosen. Leave those flags out.');
  }
  const names = machinesByName(shop.machines);
  const machines = flags.machine?.flatMap((name) => {
    const found = names.get(name);
    if (found) return found.map((machine) => shop.machines[machine].id);
    const some = [...names.keys()].slice(0, 12).map(quote).join(', ');
    throw new UserError(`--machine ${quote(name)} is no machine or work center. Name one such as ${some}.`);
  });
  const unknown = flags.job?.find((name) => !jobs.some(({ id }) => id === name));
  if (unknown !== undefined) {
    throw new UserError(`--job ${quote(unknown)} is no job with work left. Give its id as the shop has it.`);
  }
  const firstDay = clock && from !== undefined ? dayOfWall(clock, from) : undefined;
  return { paper, firstDay, days, shift, machines, jobs: flags.job, per, rows, daysAPage };
}

/** The documents and their libraries are loaded only here, so that other commands start fast. */
async function contentOf(
  kind: DocumentKind,
  extension: string,
  view: ScheduleView,
  choices: Choices,
  edition: Edition,
): Promise<string | Buffer> {
  const { printoutOf, TABLES } = await import('#shared/documents/documents.ts');
  if (extension === '.html' || extension === '.pdf') {
    const { printoutHtml } = await import('#shared/documents/printout.ts');
    const page = printoutHtml(printoutOf(kind, view, choices, edition));
    return extension === '.html' ? page : (await pdfByBrowser(page))!;
  }
  if (kind === 'gantt') return (await import('#shared/documents/gantt.ts')).ganttSvg(view, choices, edition);
  const { tableAsCsv, tablesAsXlsx } = await import('#main/exchange/table-files.ts');
  const table = TABLES[kind](view, choices);
  return extension === '.csv' ? tableAsCsv(table) : tablesAsXlsx([table]);
}

async function exportFile(file: string, flags: ExportFlags, command: Command): Promise<void> {
  // Whatever can be refused is refused before any time goes into solving.
  const extension = extensionOf(flags);
  onFile(flags.out, () => statSync(dirname(flags.out)));
  if (resolve(file) === resolve(flags.out)) throw new UserError(`--out would overwrite ${file}. Choose another name.`);
  const { problem, plan } = await readInput(file, flags);
  const choices = choicesOf(problem, flags);

  let stored = plan?.record<StoredSchedule>('schedule');
  if (!stored || !isCurrent(stored, problem)) {
    if (stored) warn("The plan's schedule is out of date, so a new one is made. The plan is not changed.");
    stored = storedSchedule(problem, await solveAsFlagged(problem, flags), flags.permutation);
  } else if (['method', 'objective', 'permutation'].some((flag) => command.getOptionValueSource(flag) === 'cli')) {
    warn('The plan holds a current schedule, which is exported as it is. The flags for solving have no effect.');
  }
  const view = viewOf(stored, problem);
  const edition = { name: problem.shop.name || parse(file).name, printedAt: Date.now() };
  await writeWholeFile(flags.out, await contentOf(flags.as, extension, view, choices, edition));
  console.error(plain(`Wrote ${flags.out}. ${summaryWords(view)}.`));
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .argument('<file>')
    .description('write a document of the schedule; solves unless a plan holds a current one')
    .addOption(
      new Option('--as <document>', 'the document').choices(Object.keys(DOCUMENT_TITLES)).makeOptionMandatory(),
    )
    .requiredOption('--out <path>', '.html or .pdf; .xlsx or .csv for a list; .svg for the Gantt')
    .option('--from <date>', "the first day (default: the plan's start)", dateFlag)
    .option('--days <count>', 'how many days (default: all)', dayCount)
    .option('--shift <from-to>', 'only these hours of each day, such as 06:00-14:00', shiftFlag)
    .option('--machine <name>', 'only this machine or work center; may be repeated', collect)
    .option('--job <id>', 'only this job; may be repeated', collect)
    .addOption(new Option('--paper <size>', 'the paper').choices(Object.keys(PAPERS)).default('A4'))
    .addOption(
      new Option('--per <what>', 'what starts a new page of the dispatch list').choices(['machine', 'work-center']),
    )
    .addOption(new Option('--rows <what>', "the Gantt's rows").choices(['machine', 'job']))
    .option('--days-a-page <count>', 'days across a Gantt page, or "all" (default: as labels allow)', (text) =>
      text === 'all' ? text : dayCount(text),
    );
  withInputFlags(withJustInTimeFlag(withSolveFlags(command))).action(exportFile);
}
