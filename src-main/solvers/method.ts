import type { Problem } from '#shared/schedule/problem.ts';
import type { Schedule } from '#shared/schedule/schedule.ts';
import type { Objective } from '#shared/shop/objective.ts';
import type { MethodInfo, MethodOptions } from '#shared/solving.ts';
import type { Run } from './run.ts';

/** The problem as asked. */
export interface Task {
  problem: Problem;
  objective: Objective;
  /** One job order on all machines. Only ever asked of a flow shop. */
  permutation: boolean;
  /** The chosen method's options, checked and with defaults filled in. */
  options: MethodOptions;
  /** A schedule to go on from. The shop may have changed since, so pass it through followSequence. */
  previous?: Schedule;
}

export interface Method extends MethodInfo {
  /** Whether it gains from one process a core. */
  parallel?: boolean;
  /** Why it does not apply, as in "needs exactly two machines; this shop has five". Must be quick on any shop. */
  whyNot(task: Task): string | undefined;
  /** Hands schedules, bounds and working to the run, until it is finished or the run's budget is spent. */
  solve(task: Task, run: Run): void | Promise<void>;
}
