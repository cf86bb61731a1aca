import type { Handlers } from '#shared/commands/command.ts';
import type { dailyCommands } from '#shared/commands/daily.ts';
import { newDay } from '#shared/daily/new-day.ts';
import { UserError } from '#shared/user-error.ts';
import { byHandHandlers, currentSchedule, requireIdle } from './by-hand.ts';
import { publish } from './morning-run.ts';
import type { Planner } from './planner.ts';

export const dailyHandlers = (planner: Planner): Handlers<typeof dailyCommands> => ({
  ...byHandHandlers(planner),

  startNewDay({ start, reports }) {
    requireIdle(planner);
    planner.session.commit('Start a new day', newDay(planner.session.plan, start, reports));
  },

  publish() {
    currentSchedule(planner);
    return publish(planner.session);
  },
  publications: () => planner.session.file.publications(),
  publishedSchedule({ number }) {
    const stored = planner.session.file.publishedSchedule(number);
    if (!stored) throw new UserError(`This plan has no published version ${number}. Choose one from the list.`);
    return stored;
  },
});
