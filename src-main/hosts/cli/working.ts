import type { Command } from 'commander';
import type { Language } from '#shared/language.ts';
import { type StoredSchedule, viewOf } from '#shared/plan/stored-schedule.ts';
import { UserError } from '#shared/user-error.ts';
import type { Working } from '#shared/working/working.ts';
import { writeWholeFile } from '#main/replace-file.ts';
import { languageFlag } from './language-flag.ts';

export interface WorkingFlags {
  working?: string;
  language?: Language;
  lp?: string;
}

export const withWorkingFlags = (command: Command): Command =>
  command
    .option('--working <path>', "write the method's working as a printable HTML page")
    .addOption(languageFlag('that page'))
    .option('--lp <path>', 'write the model of an integer-programming method as an LP file');

export async function writeWorking(
  flags: WorkingFlags,
  stored: StoredSchedule,
  working: Working | undefined,
): Promise<void> {
  if (flags.lp !== undefined) {
    if (working?.lp === undefined) {
      throw new UserError(`--lp: the method ${stored.method} has no model. Use bowman, wagner, manne or lp-rounding.`);
    }
    await writeWholeFile(flags.lp, working.lp);
  }
  if (flags.working === undefined) return;
  const { inLanguage } = await import('#shared/catalogue.ts');
  const { workingPage, workingsOf } = await import('#shared/working/render.ts');
  const { problem, schedule } = viewOf(stored);
  const workings = workingsOf(problem, schedule, working);
  if (workings.length === 0) {
    throw new UserError(
      `--working: the method ${stored.method} has none for this shop. Use a classical one, such as monte-carlo.`,
    );
  }
  await writeWholeFile(
    flags.working,
    inLanguage(flags.language, () => workingPage(workings, stored.shop.name ?? 'Shopwright')),
  );
}
