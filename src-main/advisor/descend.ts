import { ScheduleBuilder } from '#shared/schedule/builder.ts';
import { NONE, type Problem } from '#shared/schedule/problem.ts';
import { completionsIn, orderByStart, type Schedule } from '#shared/schedule/schedule.ts';
import type { Run } from '../solvers/run.ts';
import { ListDraft } from '../solvers/search/floor/list-draft.ts';
import { ListMoves } from '../solvers/search/floor/list-moves.ts';
import { List } from '../solvers/search/floor/list.ts';
import { tryMove } from '../solvers/search/floor/sweep.ts';
import { WholeTariff } from '../solvers/search/floor/tariffs.ts';
import { Goal } from '../solvers/search/goal.ts';
import { searchShop } from '../solvers/search/shop/search.ts';
import { TUNING } from '../solvers/search/tuning.ts';
import type { Task } from '../solvers/task.ts';

/** In the goal's units: the temperature, and the rise in cost at which a move is given up half timed. */
const [COLD, HOPELESS] = [0.01, 2];

/**
 * The problem in which this order of work gives this very schedule. A step that leaves its person to a later one would
 * otherwise start sooner, and in a large shop that undoes most of what the optimiser had gained.
 */
function withWaitsKept(problem: Problem, schedule: Schedule, order: number[]): Problem {
  const release = problem.release.slice();
  const builder = new ScheduleBuilder(problem, false, schedule);
  for (const op of order) {
    const [machine, start] = [schedule.machine[op], schedule.start[op]];
    if (problem.fixedStart[op] !== NONE) builder.place(op, machine);
    else if (builder.schedule.machine[op] === NONE) {
      builder.probe(op, machine);
      if (builder.start !== start || builder.end !== schedule.end[op]) release[op] = start;
      builder.place(op, machine, Math.max(start, builder.ready(op)));
    }
  }
  return { ...problem, release };
}

/** Improves the run's best schedule by small steps, so that the result can be compared with where it came from. */
export async function descend(task: Task, run: Run): Promise<void> {
  const count = task.problem.operations.length;
  if (!run.best || run.proven) return;
  if (!task.problem.floor || count < TUNING.floor.rollsFrom) return searchShop(task, run);
  const start = run.best.schedule;
  const order = orderByStart(task.problem, start);
  const problem = withWaitsKept(task.problem, start, order);
  const goal = new Goal(problem, task.objective, 'search');
  goal.aimAt(completionsIn(problem, start));
  const list = new List(problem, problem.floor!.need);
  list.write(0, order, start);
  const draft = new ListDraft(list, goal, new WholeTariff(goal), start);
  const moves = new ListMoves(draft, run.random);
  draft.reach(count);
  let least = draft.cost;
  for (draft.restart(); run.spend() && !run.proven; draft.advance()) {
    if (draft.cursor === count) draft.restart();
    if (!tryMove(draft, moves, run.random, COLD * goal.unit, HOPELESS * goal.unit) || draft.cost >= least) continue;
    least = draft.cost;
    if (draft.builder.overrun === 0) run.offer(draft.builder.schedule);
  }
}
