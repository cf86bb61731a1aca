import type { Handlers } from '../../src-shared/commands/command.ts';
import type { exchangeCommands } from '../../src-shared/commands/exchange.ts';
import type { Planner } from './planner.ts';

export const exchangeHandlers: (planner: Planner) => Handlers<typeof exchangeCommands> = () => ({});
