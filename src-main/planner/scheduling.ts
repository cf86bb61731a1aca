import type { Handlers } from '#shared/commands/command.ts';
import type { schedulingCommands } from '#shared/commands/scheduling.ts';
import { type StoredSchedule, storedSchedule } from '#shared/plan/stored-schedule.ts';
import type { Problem } from '#shared/problem/problem.ts';
import type { SolveRequest } from '#shared/solving.ts';
import { worded } from '#shared/working/phrase.ts';
import { methodFits, methodNamed } from '../solvers/catalogue.ts';
import { goesOnFrom, noWorse } from '../workers/no-worse.ts';
import { solve, type SolveContext } from '../workers/solve.ts';
import type { Planner } from './planner.ts';
import { knownSchedule, solveAgain } from './replan.ts';

/** What the planner's usual rule gives, to show the gain where the bound is too weak to mean anything. */
async function baselineOf(
  problem: Problem,
  request: SolveRequest,
  rule: string,
  context: SolveContext,
): Promise<StoredSchedule['baseline']> {
  if (rule === request.method) return undefined;
  try {
    const asked = { ...request, method: rule, options: {}, threads: 1, justInTime: undefined };
    const { value } = await solve(problem, asked, context);
    return { name: methodNamed(rule).name, value };
  } catch {
    // The comparison is an extra: the schedule stands without it.
    return undefined;
  }
}

/** Passes progress on to the window, with the best schedule so far as often as its size allows. */
function progressReporter(
  planner: Planner,
  problem: Problem,
  permutation: boolean,
): Required<SolveContext>['onProgress'] {
  let nextDraftAt = 0;
  return (progress, outcome) => {
    const isDue = outcome !== undefined && progress.seconds >= nextDraftAt;
    if (isDue) nextDraftAt = progress.seconds + 1 + problem.operations.length / 2000;
    planner.emit('progress', { ...progress, draft: isDue ? storedSchedule(problem, outcome, permutation) : undefined });
  };
}

export const schedulingHandlers = (planner: Planner): Handlers<typeof schedulingCommands> => ({
  methods: (asked) => methodFits(planner.session.problem(), asked),

  schedule: ({ request, keepImproving, usualRule, replan }) =>
    planner.activity('schedule', async (signal) => {
      const { session } = planner;
      const problem = session.problem();
      const context = { spawn: planner.host.spawn, signal };
      const report = progressReporter(planner, problem, request.permutation);
      // The usual rule waits its turn, so that it does not hold up the first schedule.
      const underWay = Promise.withResolvers<void>();
      const watched: SolveContext = {
        ...context,
        onProgress(progress, outcome) {
          report(progress, outcome);
          underWay.resolve();
        },
        warn: (message) => planner.emit('notice', { message }),
      };
      const known = replan.afresh ? undefined : knownSchedule(session);
      // A rule looks at the last schedule only for a way to keep the pins.
      const held = session.schedule;
      const goesOn =
        keepImproving || request.method.startsWith('rule:') || (!replan.afresh && goesOnFrom(problem, request, held));
      const previous = goesOn ? held?.operations : undefined;
      const solving = known
        ? solveAgain(problem, request, { ...replan, known, calms: !keepImproving }, watched)
        : solve(problem, request, { ...watched, previous });
      const [outcome, baseline] = await Promise.all([
        solving.then((found) => noWorse(problem, request, held, found, watched)),
        Promise.race([underWay.promise, solving]).then(() => baselineOf(problem, request, usualRule, context)),
      ]);
      // It is stored with the shop it was made for, so after an edit meanwhile it shows as out of date.
      const value = { ...storedSchedule(problem, outcome, request.permutation), baseline };
      session.commit('Schedule', [{ record: 'schedule', value }]);
      return { working: worded(outcome.working), phrased: outcome.working };
    }),
});
