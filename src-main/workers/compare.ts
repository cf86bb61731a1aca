import type { Plan } from '#shared/plan/plan.ts';
import { type StoredSchedule, storedSchedule } from '#shared/plan/stored-schedule.ts';
import { readPlan, requireProblem } from '#shared/plan/to-shop.ts';
import { measuresOf } from '#shared/schedule/measures.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { fromPlacements } from '#shared/problem/schedule.ts';
import { scoreOf } from '#shared/schedule/score.ts';
import { defaultObjective, type Objective } from '#shared/shop/objective.ts';
import type { SolveRequest } from '#shared/solving.ts';
import { UserError } from '#shared/user-error.ts';
import { type Contender, UNCHANGED } from '#shared/what-if/comparison.ts';
import { editsOf, scenariosOf } from '#shared/plan/scenario.ts';
import { methodNamed, ruleMethods, taskFor, whyNot } from '../solvers/catalogue.ts';
import { solve, type SolveContext } from './solve.ts';
import type rulesTask from './tasks/rules.ts';
import { startWorker } from './worker.ts';

export interface Entry {
  contender: Contender;
  stored?: StoredSchedule;
}

/** `report` gets each entry as it is finished, with the share of the work that is then done. */
type CompareContext = SolveContext & { report(entry: Entry, share: number): void };

export function entryOf(
  id: string,
  name: string,
  problem: Problem,
  stored: StoredSchedule,
  objective: Objective,
): Entry {
  const schedule = fromPlacements(problem, stored.operations);
  const { value } = scoreOf(problem, objective, schedule);
  return { contender: { id, name, value, measures: measuresOf(problem, schedule) }, stored };
}

/** A shop that cannot be scheduled is a finding of the comparison, and does not end it. */
async function optimised(
  id: string,
  name: string,
  read: () => Problem,
  request: SolveRequest,
  context: SolveContext,
): Promise<Entry> {
  let problem: Problem | undefined;
  try {
    problem = read();
    const outcome = await solve(problem, { ...request, method: 'auto', options: {} }, context);
    return entryOf(id, name, problem, storedSchedule(problem, outcome, request.permutation), outcome.objective);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const failedBy = !problem ? 'faults' : context.signal?.aborted ? 'stop' : undefined;
    return { contender: { id, name, failure: error.message, failedBy } };
  }
}

/** Runs every rule, under the request's options, and the optimiser beside them. */
export async function compareMethods(problem: Problem, request: SolveRequest, context: CompareContext): Promise<void> {
  const reason = whyNot(ruleMethods[0], taskFor(problem, ruleMethods[0], request));
  if (reason) throw new UserError(`The rules do not apply: ${reason}.`);
  let finished = 0;
  const report = (entry: Entry): void => context.report(entry, ++finished / (ruleMethods.length + 1));
  const rules = startWorker<typeof rulesTask>(
    context.spawn(),
    'rules',
    { shop: problem.shop, request, previous: context.previous },
    {
      signal: context.signal,
      onMessage: ({ contender, outcome }) =>
        report({ contender, stored: outcome && storedSchedule(problem, outcome, request.permutation) }),
    },
  );
  const optimiser = optimised('auto', methodNamed('auto').name, () => problem, request, context).then(report);
  // Neither may outlive the call, even when the other fails.
  await Promise.allSettled([rules.done, optimiser]);
  await Promise.all([rules.done, optimiser]);
}

/** Solves the plan and each scenario in turn, with the same objective, seed, start and time. */
export async function compareScenarios(plan: Plan, request: SolveRequest, context: CompareContext): Promise<void> {
  const asked = { ...request, objective: request.objective ?? defaultObjective(readPlan(plan).shop) };
  const variants = [{ id: UNCHANGED, name: 'The plan as it is', changes: [] }, ...scenariosOf(plan)];
  for (const [index, scenario] of variants.entries()) {
    const read = (): Problem => requireProblem(readPlan(plan.with(editsOf(scenario))));
    const entry = await optimised(scenario.id, scenario.name, read, asked, context);
    // A search that was cut short had less time than the others, so it is not shown beside them.
    if (context.signal?.aborted) return;
    context.report(entry, (index + 1) / variants.length);
  }
}
