import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { Plan } from '#shared/plan/plan.ts';
import { UserError } from '#shared/user-error.ts';
import { readLimited } from '#main/exchange/file-limits.ts';
import { readSource } from '#main/exchange/read-source.ts';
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

/** The last of several files is written, so a forgotten OUT would cost an export. */
async function requireReplaceable(path: string): Promise<void> {
  if (!existsSync(path) || !/\.(csv|tsv|xlsx)$/i.test(path)) return;
  const { isOwnFile } = await import('#shared/import/own-files.ts');
  const source = await readSource(path, readLimited(path)).catch(() => undefined);
  if (!source || isOwnFile(source.tables)) return;
  throw new UserError(
    `${path} is named last, so it would be overwritten. Name the file to write after it, or delete it first.`,
  );
}

async function convert(from: string, others: string[], given: InputFlags): Promise<void> {
  const to = others.at(-1) ?? given.into;
  const flags = others.length > 1 ? { ...given, with: [...others.slice(0, -1), ...(given.with ?? [])] } : given;
  if (others.length > (given.into ? 0 : 1)) await requireReplaceable(to!);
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
    .argument(
      '[out...]',
      'more tables to join, then the file to write, or - for shop JSON; with --into, that plan itself',
    );
  withInputFlags(command)
    .description('convert between shop JSON, .shopplan, CSV and xlsx, by extension')
    .action(convert);
}
