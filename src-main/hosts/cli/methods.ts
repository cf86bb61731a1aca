import type { Command } from 'commander';
import type { MethodFit, MethodInfo } from '#shared/solving.ts';
import { infoOf, methodFits, METHODS } from '#main/solvers/catalogue.ts';
import { readInput } from './input.ts';
import { type InputFlags, withInputFlags } from './input-flags.ts';
import { printColumns, printJson } from './output.ts';
import { type SolveFlags, withProblemFlags } from './solve-flags.ts';

type Flags = InputFlags & Pick<SolveFlags, 'objective' | 'permutation'> & { json?: boolean };

async function listMethods(file: string | undefined, flags: Flags): Promise<void> {
  const asked = { objective: flags.objective, permutation: flags.permutation ?? false };
  const methods: (MethodInfo & Partial<MethodFit>)[] =
    file === undefined ? METHODS.map(infoOf) : methodFits((await readInput(file, flags)).problem, asked);
  if (flags.json) return printJson(methods);
  printColumns([
    ['Method', 'Kind', 'What it does'],
    ...methods.map(({ id, exact, summary, reason }) => [
      id,
      exact ? 'exact' : 'heuristic',
      reason ? `Does not apply: ${reason}.` : summary,
    ]),
  ]);
}

export function addMethods(program: Command): void {
  const command = program.command('methods').argument('[file]').description('list the methods, and which fit a shop');
  withInputFlags(withProblemFlags(command)).option('--json', 'print a JSON list').action(listMethods);
}
