import { Command } from 'commander';
import { existsSync } from 'node:fs';
import { enableCompileCache } from 'node:module';
import manifest from '../../../package.json' with { type: 'json' };
import { quote } from '#shared/shop/fault.ts';
import { nearestName } from '#shared/shop/unknown-fields.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import { addFormats } from './formats.ts';
import type { OpenFlags } from './open.ts';
import { plain } from './output.ts';

enableCompileCache();

const program = new Command('shopwright')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .helpCommand(true)
  .argument('[plan]', 'a plan or shop file to open')
  .option('--browser', 'run in a web browser, and print the address')
  .option('--no-open', 'do not start the browser')
  .option('--retry-download', "try again to download the desktop window's runtime")
  .action(async (plan: string | undefined, flags: OpenFlags) => (await import('./open.ts')).openApp(plan, flags));

/** Each adds its commands. One that is named is loaded alone, as the others would take from its time limit. */
const ADDERS: Record<string, () => Promise<(program: Command) => void>> = {
  solve: async () => (await import('./solve.ts')).addSolve,
  methods: async () => (await import('./methods.ts')).addMethods,
  convert: async () => (await import('./convert.ts')).addConvert,
  export: async () => (await import('./export.ts')).addExport,
  morning: async () => (await import('./morning.ts')).addMorning,
  learn: async () => (await import('./learn.ts')).addLearn,
  compare: async () => (await import('./what-if.ts')).addWhatIf,
  advise: async () => (await import('./advise.ts')).addAdvise,
};

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

/** The first word may be a plan to open, so Commander takes a mistyped command for one. */
async function run(): Promise<void> {
  const [word = '', ...others] = process.argv.slice(2);
  const needed = Object.hasOwn(ADDERS, word) ? [ADDERS[word]] : Object.values(ADDERS);
  for (const add of await Promise.all(needed.map((load) => load()))) add(program);
  addFormats(program);
  const commands = [...program.commands.map((command) => command.name()), 'help'];
  if (/^\p{L}[\p{L}-]*$/u.test(word) && !commands.includes(word) && !existsSync(word)) {
    const nearest = nearestName(word, commands, 0.5);
    const remedy = nearest ? `Did you mean ${nearest}?` : `Choose from ${commands.join(', ')}.`;
    if (nearest || others.length) throw new UserError(`${quote(word)} is neither a file nor a command. ${remedy}`);
  }
  // Left to itself, Commander would look for the words elsewhere when Electron is the runtime.
  await program.parseAsync(process.argv.slice(2), { from: 'user' });
}

run().catch((error: unknown) => {
  if (process.env.SHOPWRIGHT_DEBUG) console.error(error);
  const own = `Shopwright ran into a fault of its own: ${messageOf(error).split('\n')[0]}. SHOPWRIGHT_DEBUG=1 shows more.`;
  console.error(plain(error instanceof UserError ? error.message : own));
  process.exitCode = 1;
});
