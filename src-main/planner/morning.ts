import type { Handlers } from '#shared/commands/command.ts';
import type { morningCommands } from '#shared/commands/morning.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { UserError } from '#shared/user-error.ts';
import { requireSettled } from '../exchange/shop-file.ts';
import { currentSchedule } from './by-hand.ts';
import type { HeldImport } from './held-import.ts';
import { morningOf, publishedAs, runMorning } from './morning-run.ts';
import type { Planner } from './planner.ts';

export const morningHandlers = (planner: Planner, held: HeldImport): Handlers<typeof morningCommands> => ({
  async previewMorning({ id, choices, answers }) {
    const { made, preview } = morningOf(planner.session, await held.read(id, choices), answers);
    requireSettled(made);
    return preview;
  },

  runMorning: ({ id, choices, answers, ...solving }) =>
    planner.activity('schedule', async (signal) => {
      const file = await held.read(id, choices);
      const { session } = planner;
      const morning = morningOf(session, file, answers);
      requireSettled(morning.made);
      const { doubt } = morning.preview;
      if (doubt && !choices.gone) throw new UserError(`${doubt} Say whether those jobs are finished.`);
      const warn = (message: string): void => planner.emit('notice', { message });
      const isChanged = await runMorning(session, morning, solving, { spawn: planner.host.spawn, signal, warn });
      held.remember(file);
      return isChanged;
    }),

  publishedAs: () => publishedAs(planner.session),

  async erpFiles() {
    const { stored, problem } = currentSchedule(planner);
    const { erpFiles } = await import('../exchange/erp-files.ts');
    const { files, warning } = await erpFiles(planner.session.plan, viewOf(stored, problem));
    return { files: files.map(({ name, bytes }) => ({ name, content: bytes.toString('base64') })), warning };
  },
});
