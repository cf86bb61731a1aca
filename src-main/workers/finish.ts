import { checkSchedule } from '#shared/checker/check.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { fromPlacements, toPlacements } from '#shared/problem/schedule.ts';
import type { Outcome, SolveRequest } from '#shared/solving.ts';
import { withoutLateStarts } from '../solvers/finish/late-starts.ts';
import { type Finishing, madeJustInTime } from './just-in-time.ts';

const MOST_MS = 400;

/**
 * What a search found, made fit for the floor: just in time if that is asked for, and with no start at closing time.
 * What the search took beyond the timestamp `limit` comes off that last pass.
 */
export async function finished<Kind extends Outcome>(
  problem: Problem,
  found: Kind,
  request: SolveRequest,
  context: Finishing,
  limit = Infinity,
): Promise<Kind> {
  const outcome = await madeJustInTime(problem, found, request, context);
  // A method that is asked for by name shows its own result.
  if (request.method !== 'auto' || !problem.clock) return outcome;
  // A run that is to replay exactly must not depend on the clock.
  const deadline = request.iterations ? Infinity : Math.min(Date.now(), limit) + MOST_MS;
  if (Date.now() >= deadline) return outcome;
  const given = fromPlacements(problem, outcome.operations);
  const schedule = withoutLateStarts(problem, given, () => Date.now() < deadline);
  if (schedule === given) return outcome;
  const operations = toPlacements(problem, schedule);
  const { violations, values } = checkSchedule(problem.shop, operations, { permutation: request.permutation });
  return violations.length === 0 && values[outcome.objective] === outcome.value ? { ...outcome, operations } : outcome;
}
