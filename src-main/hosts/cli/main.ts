import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { messageOf, UserError } from '#shared/user-error.ts';
import { addConvert } from './convert.ts';
import { addExport } from './export.ts';
import { addMethods } from './methods.ts';
import type { OpenFlags } from './open.ts';
import { plain } from './output.ts';
import { addSolve } from './solve.ts';
import { addWhatIf } from './what-if.ts';

const program = new Command('shopwright')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .helpCommand(true)
  .argument('[plan]', 'a plan or shop file to open')
  .option('--browser', 'run in a web browser, and print the address')
  .option('--no-open', 'do not start the browser')
  .action(async (plan: string | undefined, flags: OpenFlags) => (await import('./open.ts')).openApp(plan, flags));
for (const add of [addSolve, addMethods, addConvert, addExport, addWhatIf]) add(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  if (process.env.SHOPWRIGHT_DEBUG) console.error(error);
  const own = `Shopwright ran into a fault of its own: ${messageOf(error).split('\n')[0]}. SHOPWRIGHT_DEBUG=1 shows more.`;
  console.error(plain(error instanceof UserError ? error.message : own));
  process.exitCode = 1;
});
