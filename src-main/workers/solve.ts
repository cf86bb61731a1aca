import { availableParallelism } from 'node:os';
import { restated } from '#shared/daily/restate.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { emptySchedule, fromPlacements, type Schedule } from '#shared/problem/schedule.ts';
import { hoursToSend } from '#shared/schedule/prepare.ts';
import type { Placement } from '#shared/shop/shop.ts';
import type { Outcome, Progress, SolveRequest } from '#shared/solving.ts';
import { messageOf, UserError } from '#shared/user-error.ts';
import type { Working } from '#shared/working/working.ts';
import { bentFor, replayedLateness } from '../simulation/aim.ts';
import { lowerBound } from '../solvers/bounds/lower-bound.ts';
import { methodNamed, taskFor, whyNot } from '../solvers/catalogue.ts';
import type { Finding } from '../solvers/run.ts';
import { isMaximum } from '../solvers/search/goal.ts';
import { finished } from './finish.ts';
import { Incumbent } from './incumbent.ts';
import { searchFirst } from './just-in-time.ts';
import type solveLane from './tasks/solve.ts';
import { type Spawn, startWorker } from './worker.ts';

/** How long lanes may run past their deadline, or past a proof while they make work finish sooner. */
const GRACE_MS = 350;
const MOST_LANES = 8;
const MOST_BOUNDED_FIRST = 300;
/** A larger shop that was finished at leisure could pass its time limit by more than a second. */
const MOST_FINISHED_LATE = 1000;
/** A value that fell by this share in the second half of the time is still falling. */
const STILL_FALLING = 0.02;
/** Where times vary, a shop of up to this many operations is solved as written too, and then bent for this long at most. */
const MOST_FOR_BOTH = 60;
const BENDING_SECONDS = 2;
/** The share of the lateness in replays that a bent schedule must stay under, to take the other's place. */
const LEAST_GAIN = 0.99;

export interface SolveContext {
  spawn: Spawn;
  /** The timestamp from which the time limit counts; now, unless given. */
  startedAt?: number;
  /** A schedule to go on from. */
  previous?: Placement[];
  /** Stops at once, keeping the best so far. */
  signal?: AbortSignal;
  /** Called on every better schedule or bound. The outcome has passed the checker. */
  onProgress?: (progress: Progress, outcome: Outcome | undefined) => void;
  warn?: (message: string) => void;
}

/** `bent` is what `bentFor` gives. */
type Searching = SolveContext & { startedAt: number; bent?: Problem };
export type Solved = Outcome & { working?: Working };

interface Found {
  outcome: Solved;
  /** Its schedule in the times of the bent problem, if it was found there. */
  bentSchedule?: Schedule;
}

export const lanesFor = ({ method, threads }: Pick<SolveRequest, 'method' | 'threads'>): number =>
  methodNamed(method).parallel ? (threads ?? Math.min(availableParallelism(), MOST_LANES)) : 1;

/** Runs a method in its own processes and gives the best checked schedule. */
export async function solve(problem: Problem, request: SolveRequest, given: SolveContext): Promise<Solved> {
  const context = { ...given, startedAt: given.startedAt ?? Date.now(), bent: bentFor(problem, request) };
  const { outcome } = await searchBest(problem, request, context);
  const limit = problem.operations.length > MOST_FINISHED_LATE ? context.startedAt + request.seconds * 1000 : Infinity;
  return finished(problem, outcome, request, context, limit);
}

/** The search alone, before its schedule is made fit for the floor. */
export async function searchBest(problem: Problem, request: SolveRequest, context: Searching): Promise<Found> {
  if (!context.bent) return search(problem, request, context);
  if (problem.operations.length <= MOST_FOR_BOTH) return searchBothWays(problem, request, context);
  return search(problem, request, context).catch((error: unknown) => {
    if (context.signal?.aborted) throw error;
    // The calendars may have no room for padded times.
    return search(problem, request, { ...context, bent: undefined });
  });
}

/** In a small shop the best schedule as written can often be proven. It stays unless replays show another to do better. */
async function searchBothWays(problem: Problem, request: SolveRequest, context: Searching): Promise<Found> {
  const half = { ...request, seconds: request.seconds / 2 };
  const { outcome: plain } = await search(problem, half, { ...context, bent: undefined });
  if (context.signal?.aborted) return { outcome: plain };
  const seconds = Math.min(request.seconds, request.iterations ? Infinity : plain.seconds + BENDING_SECONDS);
  const { spawn, startedAt, bent, signal, warn } = context;
  const again = { spawn, startedAt, bent, signal, warn, previous: context.previous ?? plain.operations };
  // The first schedule stands if there is no time for a second.
  const second = await search(problem, { ...request, seconds }, again).catch((): Found => ({ outcome: plain }));
  const [kept, other] = [plain, second.outcome].map(({ operations }) => fromPlacements(problem, operations));
  const latenessOf = (schedule: Schedule): number => replayedLateness(problem, bent!.aim!, schedule);
  return latenessOf(other) < LEAST_GAIN * latenessOf(kept)
    ? { ...second, outcome: restated(second.outcome, problem, other, plain.bound) }
    : { outcome: { ...plain, seconds: second.outcome.seconds } };
}

async function search(problem: Problem, request: SolveRequest, context: Searching): Promise<Found> {
  const { startedAt, bent } = context;
  const { shop, aim } = bent ?? problem;
  const elapsed = (): number => (Date.now() - startedAt) / 1000;
  const method = methodNamed(request.method);
  const task = taskFor(problem, method, request);
  const reason = whyNot(method, task);
  if (reason) throw new UserError(`The method ${method.id} does not apply: ${reason}. Choose another, or use auto.`);

  const count = problem.operations.length;
  const processes = Array.from({ length: count === 0 ? 0 : lanesFor(request) }, context.spawn);
  // On a large floor the bound takes a while, so the lanes wait for it only where they steer by it: for a maximum.
  let isBoundOwed =
    problem.floor !== undefined && count > MOST_BOUNDED_FIRST && !request.iterations && !isMaximum(task.objective);
  const incumbent = new Incumbent(task, isBoundOwed ? -Infinity : lowerBound(task), bent);
  if (count === 0) incumbent.accept(emptySchedule(0));

  // The last schedule still has to be sent, checked and printed, which takes time in proportion to its size.
  const deadline = startedAt + searchFirst(problem, request).seconds * 1000 - count / (problem.floor ? 20 : 100);
  const ended = new AbortController();
  const signal = AbortSignal.any([ended.signal, ...(context.signal ? [context.signal] : [])]);
  let stopAt = deadline + GRACE_MS + count / 200;
  // A first schedule is waited for. On a floor so is the first lane's rule, as a roll that had no time can be worse.
  let isRuleOwed = problem.floor !== undefined;
  const watch = setInterval(() => incumbent.best && !isRuleOwed && Date.now() >= stopAt && ended.abort(), 25);
  let working: Working | undefined;
  /** The value at half time. */
  let halfWay = Infinity;

  function take(finding: Finding, from: number): void {
    if ('working' in finding) return void (working = finding.working);
    if (from === 0 && 'schedule' in finding) isRuleOwed = false;
    // With an aim, a lane's bound is one on the aim.
    if ('bound' in finding && aim) return;
    if ('bound' in finding) incumbent.prove(finding.bound);
    else if (!incumbent.accept(finding.schedule)) return;
    if (isBoundOwed) {
      isBoundOwed = false;
      incumbent.prove(lowerBound(task));
      for (const lane of lanes) lane.send({ bound: incumbent.bound });
    }
    if (2 * Date.now() < startedAt + deadline) halfWay = incumbent.best?.score.value ?? Infinity;
    lanes.forEach((lane, index) => index !== from && lane.send(finding));
    if (incumbent.proven && !aim && lanes.length > 1) stopAt = Math.min(stopAt, Date.now() + GRACE_MS);
    const progress = { seconds: elapsed(), value: incumbent.best?.value, bound: incumbent.bound };
    context.onProgress?.(progress, incumbent.outcome(method.id, progress.seconds));
  }

  const { objective, permutation, options } = task;
  const previous = context.previous && fromPlacements(problem, context.previous);
  const { seed, iterations } = request;
  const lanes = processes.map((worker, lane) =>
    startWorker<typeof solveLane>(
      worker,
      'solve',
      {
        shop,
        hours: hoursToSend(bent ?? problem),
        aim,
        method: method.id,
        task: { objective, permutation, options, previous },
        settings: { seed, iterations, deadline, bound: incumbent.bound, lane, lanes: processes.length },
      },
      { signal, onMessage: (finding) => take(finding, lane) },
    ),
  );
  const endings = await Promise.allSettled(
    lanes.map(({ done }, lane) => done.finally(() => (isRuleOwed &&= lane > 0))),
  );
  clearInterval(watch);

  const failure: unknown = endings.find((ending) => ending.status === 'rejected')?.reason;
  const outcome = incumbent.outcome(method.id, elapsed());
  if (!outcome) throw failure ?? noSchedule(method.id, incumbent, context);
  if (failure) context.warn?.(`A solver failed, and the best schedule so far was kept: ${messageOf(failure)}`);
  if (incumbent.violation) context.warn?.(`The checker refused a schedule: ${incumbent.violation}.`);
  const { value } = incumbent.best!.score;
  const isFalling =
    method.parallel && !incumbent.proven && !iterations && halfWay - value > STILL_FALLING * Math.abs(value);
  return {
    outcome: { ...outcome, working, ...(isFalling && { stillImproving: true }) },
    bentSchedule: bent && incumbent.best!.searched,
  };
}

function noSchedule(method: string, { violation }: Incumbent, { signal, previous }: SolveContext): UserError {
  if (signal?.aborted)
    return new UserError(
      previous
        ? 'Stopped before anything better was found, so the schedule stays.'
        : 'Stopped before there was a schedule.',
    );
  if (violation)
    return new UserError(`The checker refused the schedule of ${method}: ${violation}. Try another method.`);
  return new UserError(
    `The method ${method} found no schedule that keeps every pin and fits the calendars. Clear some pins, or add working hours.`,
  );
}
