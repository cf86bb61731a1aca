import type { Command } from 'commander';
import { extname, resolve } from 'node:path';
import { planOfShop } from '../../../src-shared/plan/from-shop.ts';
import { UserError } from '../../../src-shared/user-error.ts';
import { writeWholeFile } from '../../replace-file.ts';
import { type InputFlags, readInput, withInputFlags } from './input.ts';

async function convert(from: string, to: string, flags: InputFlags): Promise<void> {
  const { shop } = await readInput(from, flags);
  const extension = extname(to).toLowerCase();
  if (to === '-') console.log(JSON.stringify(shop, null, 1));
  else if (extension === '.json') await writeWholeFile(to, `${JSON.stringify(shop, null, 1)}\n`);
  else if (extension === '.shopplan') {
    const { writePlanFile } = await import('../../store/plan-file.ts');
    await writePlanFile(resolve(to), planOfShop(shop));
  } else throw new UserError(`The format of ${to} is unknown. End its name in .json or .shopplan, or give -.`);
}

export function addConvert(program: Command): void {
  const command = program.command('convert').argument('<in>').argument('<out>', 'a file, or - for shop JSON');
  withInputFlags(command).description('convert a shop between formats, by extension').action(convert);
}
