import type { Command } from 'commander';
import type { Table } from '#shared/documents/table.ts';
import { inLanguage } from '#shared/catalogue.ts';
import type { Language } from '#shared/language.ts';
import { isCurrent, requireValid, type StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { defaultObjective } from '#shared/shop/objective.ts';
import { UserError } from '#shared/user-error.ts';
import { byMerit, type Contender } from '#shared/what-if/comparison.ts';
import {
  riskRequestSchema,
  riskSettingsFor,
  riskSettingsSchema,
  studySettingsSchema,
} from '#shared/what-if/simulation.ts';
import { comparisonTable, riskTable, studyTable } from '#shared/what-if/tables.ts';
import { numberWords, stampWords } from '#shared/words.ts';
import { writeWholeFile } from '#main/replace-file.ts';
import { compareMethods, compareScenarios, type Entry } from '#main/workers/compare.ts';
import { type Context, runRisk, runStudy } from '#main/workers/simulate.ts';
import { spawnChild } from '#main/workers/child-process.ts';
import { readInput } from './input.ts';
import { type InputFlags, withInputFlags } from './input-flags.ts';
import { languageFlag } from './language-flag.ts';
import { printColumns, printJson, warn } from './output.ts';
import { numberFlag, requestOf, solveAsFlagged, type SolveFlags, STARTED_AT, withSolveFlags } from './solve-flags.ts';
import { stoppable } from './stoppable.ts';

type Flags = InputFlags & SolveFlags & { json?: boolean; out?: string; language?: Language };

const withProgress = <Result>(work: (context: Required<Context>) => Promise<Result>): Promise<Result> =>
  stoppable((signal, status) =>
    work({ spawn: spawnChild, signal, onProgress: (share) => status(`${Math.round(100 * share)}%`) }),
  );

function checkOut({ out }: Flags): void {
  if (out !== undefined && !/\.(xlsx|csv)$/i.test(out))
    throw new UserError(`--out is ${out}. End it in .xlsx or .csv.`);
}

async function deliver({ json, out, language }: Flags, result: object, tableOf: () => Table): Promise<void> {
  const table = inLanguage(language, tableOf);
  if (out) {
    const { tableAsCsv, tablesAsXlsx } = await import('#main/exchange/table-files.ts');
    await writeWholeFile(out, /\.csv$/i.test(out) ? tableAsCsv(table) : await tablesAsXlsx([table]));
  }
  if (json) return printJson(result);
  const words = (cell: string | number | null, column: number): string =>
    typeof cell !== 'number'
      ? (cell ?? '')
      : table.columns[column].kind === 'moment'
        ? stampWords(cell)
        : numberWords(cell, 2);
  console.log(`${table.title}\n`);
  printColumns([table.columns.map(({ title }) => title), ...table.rows.map((row) => row.map(words))]);
}

async function compare(file: string, flags: Flags & { scenarios?: boolean }): Promise<void> {
  checkOut(flags);
  if (flags.method !== 'auto') throw new UserError('compare runs every rule and the optimiser. Leave out --method.');
  const { problem, plan } = await readInput(file, flags);
  if (flags.scenarios && !plan) throw new UserError(`${file} holds no scenarios. Give a .shopplan file.`);
  const rows: Contender[] = [];
  await withProgress(({ onProgress, ...context }) => {
    function report({ contender }: Entry, share: number): void {
      rows.push(contender);
      onProgress(share);
    }
    if (!flags.scenarios)
      return compareMethods(problem, requestOf(flags), { ...context, report, warn, startedAt: STARTED_AT });
    const previous = plan!.record<StoredSchedule>('schedule')?.operations;
    return compareScenarios(plan!, requestOf(flags), { ...context, report, warn, previous });
  });
  if (!flags.scenarios) rows.sort(byMerit);
  const objective = flags.objective ?? defaultObjective(problem.shop);
  await deliver(flags, { objective, rows }, () =>
    comparisonTable(flags.scenarios ? 'Scenario' : 'Method', rows, problem.clock),
  );
}

async function simulate(file: string, flags: Flags & { study?: boolean }): Promise<void> {
  checkOut(flags);
  const { problem, plan } = await readInput(file, flags);
  if (flags.study) {
    const settings = studySettingsSchema.parse(flags);
    const study = await withProgress((context) => runStudy(problem.shop, settings, context));
    return deliver(flags, { settings, ...study }, () => studyTable(study, problem.clock));
  }
  const settings = riskSettingsFor(problem, riskRequestSchema.parse(flags));
  const stored = plan?.record<StoredSchedule>('schedule');
  const current = isCurrent(stored, problem) ? stored : undefined;
  if (current) requireValid(current);
  const { operations } = current ?? (await solveAsFlagged(problem, flags));
  const risk = await withProgress((context) => runRisk({ shop: problem.shop, operations }, settings, context));
  await deliver(flags, { settings, ...risk }, () => riskTable(risk, problem.clock));
}

export function addWhatIf(program: Command): void {
  const commandNamed = (name: string, description: string): Command =>
    withInputFlags(withSolveFlags(program.command(name).argument('<file>').description(description)))
      .option('--json', 'print one JSON object')
      .option('--out <path>', 'also write the table as .xlsx or .csv')
      .addOption(languageFlag('the table'));
  const decimal = (least: number, most: number): ((text: string) => number) =>
    numberFlag(least, most, { whole: false });
  const [risk, study] = [riskSettingsSchema.parse({}), studySettingsSchema.parse({})];

  commandNamed('compare', 'run every rule and the optimiser, and print their measures')
    .option('--scenarios', 'compare the scenarios of a plan instead')
    .action(compare);

  commandNamed('simulate', 'replay a schedule with uncertain times, or study the rules on arriving jobs')
    .option(
      '--spread <share>',
      `standard deviation of working times over their mean (default: the shop's, else ${risk.spread})`,
      decimal(0, 2),
    )
    .option(
      '--runs <count>',
      `replays of the schedule (default: as for safe dates, else ${risk.runs})`,
      numberFlag(1, 100_000),
    )
    .option(
      '--breakdown-every <minutes>',
      `mean work between breakdowns; 0 for none (default: none in a shop with a spread, else ${risk.breakdownEvery})`,
      numberFlag(0, 1e9),
    )
    .option('--repair <minutes>', 'mean repair time', decimal(0, 1e6), risk.repair)
    .option('--study', 'compare the rules on a Poisson stream of jobs instead')
    .option('--load <share>', 'study: the load of the busiest machine, people or tool', decimal(0.05, 0.99), study.load)
    .option('--jobs <count>', 'study: jobs measured in each replication', numberFlag(10, 200_000))
    .option('--replications <count>', 'study: streams of jobs', numberFlag(2, 1000), study.replications)
    .option('--allowance <factor>', "study: a job's lead time over its time alone", decimal(1, 100), study.allowance)
    .option('--rules <ids>', 'study: these rules only, with commas between', (text) => text.split(','))
    .action(simulate);
}
