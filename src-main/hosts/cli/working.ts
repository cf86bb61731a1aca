import type { Command } from 'commander';
import type { StoredSchedule } from '../../../src-shared/plan/stored-schedule.ts';
import type { Working } from '../../../src-shared/working/working.ts';

export type WorkingFlags = Record<never, never>;

export const withWorkingFlags = (command: Command): Command => command;

export const writeWorking: (
  flags: WorkingFlags,
  schedule: StoredSchedule,
  working: Working | undefined,
) => Promise<void> = async () => {};
