import type { Handlers } from '#shared/commands/command.ts';
import type { dailyCommands } from '#shared/commands/daily.ts';
import { newDay } from '#shared/daily/new-day.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { summaryWords } from '#shared/schedule/summary.ts';
import { UserError } from '#shared/user-error.ts';
import { byHandHandlers, currentSchedule, requireIdle } from './by-hand.ts';
import type { Planner } from './planner.ts';

export const dailyHandlers = (planner: Planner): Handlers<typeof dailyCommands> => ({
  ...byHandHandlers(planner),

  startNewDay({ start, reports }) {
    requireIdle(planner);
    planner.session.commit('Start a new day', newDay(planner.session.plan, start, reports));
  },

  publish() {
    const { stored, problem } = currentSchedule(planner);
    // The copy carries the name that the plan has now.
    const copy = { ...stored, shop: problem.shop };
    return planner.session.file.publish(copy, summaryWords(viewOf(copy, problem)));
  },
  publications: () => planner.session.file.publications(),
  publishedSchedule({ number }) {
    const stored = planner.session.file.publishedSchedule(number);
    if (!stored) throw new UserError(`This plan has no published version ${number}. Choose one from the list.`);
    return stored;
  },
});
