import type { Handlers } from '../../src-shared/commands/command.ts';
import type { whatIfCommands } from '../../src-shared/commands/what-if.ts';
import type { Planner } from './planner.ts';

export const whatIfHandlers: (planner: Planner) => Handlers<typeof whatIfCommands> = () => ({});
