import type { Command } from 'commander';
import { extname } from 'node:path';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { UserError } from '#shared/user-error.ts';
import { writeWholeFile } from '#main/replace-file.ts';
import { changesFile, isPlan, readInput } from './input.ts';
import { type InputFlags, withInputFlags } from './input-flags.ts';
import { warn } from './output.ts';

const FORMATS = ['.json', '.shopplan', '.xlsx', '.csv', '.tsv'];

async function writeTable(path: string, plan: Plan, separator: string): Promise<void> {
  const { beyondCsv, operationRows } = await import('#shared/import/own-files.ts');
  const { writeCsv } = await import('#main/exchange/spreadsheets.ts');
  await writeWholeFile(path, writeCsv(operationRows(plan), separator));
  warn(
    `A CSV holds only jobs and their steps, so it lacks ${beyondCsv(plan).join(', ')}. An .xlsx or .json file holds those too.`,
  );
}

async function convert(from: string, given: string | undefined, flags: InputFlags): Promise<void> {
  const to = given ?? flags.into;
  if (to === undefined) throw new UserError('Name the file to write, or give - for shop JSON, or --into PLAN.');
  const extension = extname(to).toLowerCase();
  if (to !== '-' && !FORMATS.includes(extension)) {
    throw new UserError(`The format of ${to} is unknown. End its name in one of ${FORMATS.join(' ')}, or give -.`);
  }
  const planFiles = (): Promise<typeof import('#main/exchange/plan-files.ts')> =>
    import('#main/exchange/plan-files.ts');
  if (isPlan(from) && isPlan(to) && !changesFile(flags)) return (await planFiles()).copyPlan(from, to);

  const { shop, edits = [], ...input } = await readInput(from, flags);
  const plan = (): Plan => input.plan ?? new Plan(planOfShop(shop));
  if (to === '-') console.log(JSON.stringify(shop, null, 1));
  else if (extension === '.json') await writeWholeFile(to, `${JSON.stringify(shop, null, 1)}\n`);
  else if (extension === '.xlsx') {
    const { writeWorkbook } = await import('#main/exchange/spreadsheets.ts');
    await writeWholeFile(to, await writeWorkbook(plan()));
  } else if (!isPlan(to)) await writeTable(to, plan(), extension === '.tsv' ? '\t' : ',');
  else if (flags.into) await (await planFiles()).copyPlan(flags.into, to, edits);
  else await (await planFiles()).writePlan(to, plan());
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .argument('<in>')
    .argument('[out]', 'a file, or - for shop JSON; with --into, that plan itself');
  withInputFlags(command)
    .description('convert between shop JSON, .shopplan, CSV and xlsx, by extension')
    .action(convert);
}
