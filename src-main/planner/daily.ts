import type { Handlers } from '../../src-shared/commands/command.ts';
import type { dailyCommands } from '../../src-shared/commands/daily.ts';
import type { Planner } from './planner.ts';

export const dailyHandlers: (planner: Planner) => Handlers<typeof dailyCommands> = () => ({});
