import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS } from '#shared/shop/limits.ts';
import { OBJECTIVES, type Objective } from '#shared/shop/objective.ts';
import type { StoredSchedule } from '#shared/plan/stored-schedule.ts';
import type { Problem } from '#shared/problem/problem.ts';
import type { MethodOptions, SolveRequest } from '#shared/solving.ts';
import { fixedWords, numberWords } from '#shared/words.ts';
import { spawnChild } from '#main/workers/child-process.ts';
import { goesOnFrom, noWorse } from '#main/workers/no-worse.ts';
import { solve, type SolveContext } from '#main/workers/solve.ts';
import { warn } from './output.ts';
import { stoppable } from './stoppable.ts';

export interface SolveFlags {
  method: string;
  objective?: Objective;
  time: number;
  threads?: number;
  seed: number;
  iterations?: number;
  permutation?: boolean;
  option?: MethodOptions;
  justInTime?: number;
}

/** The time limit includes start-up, so the launcher says when that began. */
export const STARTED_AT = Number(process.env.SHOPWRIGHT_STARTED_AT) || performance.timeOrigin;

/** A parser for a flag's number. */
export const numberFlag =
  (least: number, most: number, { whole = true } = {}) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };

function addOption(text: string, options: MethodOptions = {}): MethodOptions {
  const [id, ...value] = text.split('=');
  return { ...options, [id]: value.length ? value.join('=') : true };
}

/** The flags that say which problem is asked. */
export const withProblemFlags = (command: Command): Command =>
  command
    .addOption(new Option('--objective <objective>', 'what to minimise').choices(OBJECTIVES))
    .option('--permutation', 'keep one job order on all machines of a flow shop');

export const withSolveFlags = (command: Command): Command =>
  withProblemFlags(command)
    .option('--method <id>', 'the method; see "shopwright methods"', 'auto')
    .option('--option <id=value>', 'a setting of the method; may be repeated', addOption)
    .option('--time <seconds>', 'the time limit, start-up included', numberFlag(0.01, 86_400, { whole: false }), 10)
    .option('--threads <count>', 'processes to search with (default: one a core)', numberFlag(1, 64))
    .option('--seed <number>', 'the seed of all random choices', numberFlag(-(2 ** 31), 2 ** 32), 1)
    .option(
      '--iterations <count>',
      'end a search after this many steps; one thread then replays exactly',
      numberFlag(1, 1e15),
    );

export const withJustInTimeFlag = (command: Command): Command =>
  command.option(
    '--just-in-time <minutes>',
    'start early jobs later, to be complete no less than this long before they are due',
    numberFlag(0, LIMITS.plainTime),
  );

export function requestOf(flags: SolveFlags): SolveRequest {
  const { method, objective, time: seconds, threads, seed, iterations, permutation = false, option = {} } = flags;
  return {
    method,
    objective,
    seconds,
    threads,
    seed,
    iterations,
    permutation,
    options: option,
    justInTime: flags.justInTime,
  };
}

/**
 * Solves as the flags say, with progress on a terminal, and does no worse than the plan's own schedule, `held`.
 * Ctrl+C stops and keeps the best so far.
 */
export const solveAsFlagged = (
  problem: Problem,
  flags: SolveFlags,
  held?: StoredSchedule,
  spawn = spawnChild,
): ReturnType<typeof solve> =>
  stoppable(async (signal, status) => {
    const request = requestOf(flags);
    const context: SolveContext = {
      spawn,
      startedAt: STARTED_AT,
      previous: goesOnFrom(problem, request, held) ? held!.operations : undefined,
      signal,
      warn,
      onProgress({ seconds, value, bound }) {
        if (value !== undefined && process.stderr.isTTY)
          status(`${fixedWords(seconds, 1)} s: ${numberWords(value)}, bound ${numberWords(bound)}`);
      },
    };
    return noWorse(problem, request, held, await solve(problem, request, context), context);
  });
