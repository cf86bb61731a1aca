import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Choices, UNITS } from '#shared/import/choices.ts';
import { BENCHMARK_FORMATS, type BenchmarkFormat } from '#main/exchange/benchmark-text.ts';
import { withRecipeFlags } from './recipe-flags.ts';

const GROUP = 'Reading the file:';

export interface InputFlags extends Omit<Choices, 'columns' | 'units'> {
  format?: BenchmarkFormat;
  column?: Choices['columns'];
  columnUnit?: Choices['units'];
  /** Further files, which join FILE as the sheets of one workbook do. */
  with?: string[];
  into?: string;
  saveRecipe?: string;
}

/** A parser for `TITLE=VALUE`, which may be repeated. */
export const byColumn =
  (values?: string[]) =>
  (text: string, earlier: Record<string, string> = {}): Record<string, string> => {
    const [, title, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
    if (title && (!values || values.includes(value))) return { ...earlier, [title]: value };
    throw new InvalidArgumentError(`Give a column's title or letter, = and ${values?.join(', ') ?? 'its meaning'}.`);
  };

function rowNumber(text: string): number {
  if (/^\d{1,7}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a row number, or 0.');
}

function separatorOf(text: string): string {
  if (text === 'tab' || text === '\\t') return '\t';
  if (/^[^"\n\r]$/.test(text)) return text;
  throw new InvalidArgumentError('Give one character, or tab.');
}

/** The flags of every command that reads a FILE. */
export function withInputFlags(command: Command): Command {
  const units = Object.keys(UNITS);
  const options = [
    new Option('--format <format>', 'read FILE as benchmark text').choices(BENCHMARK_FORMATS),
    new Option('--with <file>', 'a table that joins FILE, as a further sheet would; may be repeated').argParser(
      (file, earlier: string[] = []) => [...earlier, file],
    ),
    new Option('--into <plan>', 'merge FILE into this plan, by job and step'),
    new Option('--gone <what>', 'jobs and steps of that plan that FILE lacks').choices(['remove', 'keep']),
    new Option('--start <moment>', "the plan's start (for a table with dates: 06:00 on the next working day)"),
    new Option('--time-zone <zone>', "the shop's time zone (for a table with dates: UTC)"),
    new Option('--calendar <name>', 'the calendar of new machines; none is always open'),
    new Option('--unit <unit>', 'the unit of times that have none').choices(units),
    new Option('--run-per <what>', 'what a run time covers, where its title does not say').choices(['piece', 'lot']),
    new Option('--date-order <order>', 'how dates such as 03/04/2027 are written').choices(['dmy', 'mdy', 'ymd']),
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
    new Option('--urgent <end>', 'the urgent end of a scale of priorities').choices(['low', 'high', 'none']),
    new Option('--lead-days <days>', 'the days that a lead time counts').choices(['calendar', 'working']),
    new Option('--made-parts <what>', 'parts that bills need and no order makes').choices(['jobs', 'short']),
    new Option('--times-by <what>', 'how times stand beside an order of machines').choices(['step', 'machine']),
    new Option('--skill-level <level>', 'the least level in a skills matrix at which a person works alone'),
    new Option('--other-columns <what>', 'keep columns with no meaning as your own').choices(['keep', 'ignore']),
    new Option('--column <title=meaning>', 'what a column means, or ignore; may be repeated').argParser(byColumn()),
    new Option('--column-unit <title=unit>', "one column's unit; may be repeated").argParser(byColumn(units)),
    new Option('--header-row <number>', 'the row of the titles; 0 for none').argParser(rowNumber),
    new Option('--sheet <name>', 'the worksheet that holds the steps; * for all'),
    new Option('--encoding <name>', 'the encoding of a text file, such as windows-1251'),
    new Option('--separator <character>', 'the separator of a text file, or tab').argParser(separatorOf),
    new Option('--skip-bad-rows', 'take the good rows of a table that has bad ones'),
    new Option('--keep-for-later', 'keep tables that need other files in the plan, until those are merged into it'),
  ];
  for (const option of options) command.addOption(option.helpGroup(GROUP));
  withRecipeFlags(command, GROUP);
  // Files that are simply named one after another join too.
  return command.allowExcessArguments().hook('preAction', () => {
    const further = command.registeredArguments.at(-1)?.variadic
      ? []
      : command.args.slice(command.registeredArguments.length);
    if (further.length) command.setOptionValue('with', [...further, ...(command.getOptionValue('with') ?? [])]);
  });
}
